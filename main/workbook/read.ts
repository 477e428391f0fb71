import { join, resolve } from 'node:path';
import { draftOf, tablesIn } from '../../solver-core/import/merge/draft.ts';
import { ownBatches } from '../../solver-core/import/find/survey.ts';
import type { ReadOptions } from '../../solver-core/import/questions.ts';
import { locate, missingTables } from '../../solver-core/import/review/locate.ts';
import { decisionsOf, inputsOf } from '../../solver-core/import/columns/mapping.ts';
import type { Target } from '../../solver-core/import/columns/mapping.ts';
import { mayHoldSheets, stemOf } from '../../solver-core/import/sheets/file-names.ts';
import { lookUp } from '../../solver-core/import/columns/vocabulary.ts';
import { readScenario } from '../../solver-core/plans/judge.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import { checkInputs } from '../../solver-core/tables/check.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { isError, warning } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { isSameFile } from '../files/same-file.ts';
import { filesUnder, isFolder, openFile, openFolder } from './reading/files.ts';
import type { Opened } from './reading/files.ts';

export type { ReadOptions };

export interface Read {
  /** As they were read: canonical cells under English names, with no defaults filled in. */
  readonly tables: Tables;
  readonly findings: Finding[];
}

export interface ReadPlan extends Read {
  /** Gives findings about these tables their file, sheet and cell. */
  readonly locate: (findings: readonly Finding[]) => Finding[];
}

const isTableIn = (target: Target, name = ''): boolean => lookUp(target.tables, stemOf(name)) !== undefined;

/** The files that are plans which Surgeplan exported, or are for another planner. One often lies beside its inputs. */
function exportsAmong(target: Target, { sheets }: Opened): Set<string> {
  const own = ownBatches(target, sheets);
  const isExport = ({ name = '', batch, madeFor }: Opened['sheets'][number]): boolean =>
    own.has(batch) &&
    ((madeFor !== undefined && madeFor !== target.planner) ||
      Boolean(target.tables.Settings && lookUp(target.others, name)?.exact));
  return new Set(sheets.filter(isExport).map(({ file }) => file));
}

/** Whether writing to `path` would destroy the input, or one of its files. */
export async function isPartOfInput(planner: ScenarioType, input: string, path: string): Promise<boolean> {
  if (resolve(input) === resolve(path) || isSameFile(input, path)) return true;
  const names = isFolder(input) ? filesUnder(input).filter(mayHoldSheets) : [];
  if (!names.some((name) => isSameFile(join(input, name), path))) return false;
  return names.length === 1 || exportsAmong(inputsOf(planner), await openFile(path)).size === 0;
}

/** Among several files, one that cannot be read stops the rest only if it has a table's name. */
async function open(target: Target, path: string): Promise<Opened> {
  const opened = isFolder(path) ? await openFolder(path) : await openFile(path);
  if (!isFolder(path) && !opened.sheets.some(({ file }) => file.includes('/'))) return opened;
  const exports = exportsAmong(target, opened);
  const passed = opened.sheets.some(({ file }) => !exports.has(file)) ? exports : new Set<string>();
  return {
    sheets: opened.sheets.filter(({ file }) => !passed.has(file)),
    findings: [
      ...opened.findings.map((found): Finding =>
        isTableIn(target, found.file) ? found : { ...found, severity: 'warning' },
      ),
      ...[...passed].map((file) => warning('import:passedOver', {}, { file })),
    ],
  };
}

async function readTables(target: Target, path: string, options: ReadOptions & { known?: Tables }): Promise<ReadPlan> {
  const opened = await open(target, path);
  const draft = draftOf(target, opened.sheets, options);
  // A roster that was typed by hand has its duties and nothing else.
  const isTyped =
    !target.tables.Settings && draft.parts.some(({ table, mapping }) => target.tables[table].rota && mapping.across);
  const missing = isTyped ? [] : missingTables(draft);
  const asked = new Set(draft.context.questions.all.map(({ id }) => id));
  const unasked = Object.keys(options.answers ?? {}).filter((id) => !asked.has(id) && target.tables.Settings);
  // A file that cannot be read, or is another planner's, explains every table that it should have held.
  const isExplained =
    opened.findings.some(isError) || draft.findings.some(({ code }) => code === 'import:otherPlanner');
  const absent = new Set([
    ...missing.map(({ table }) => table),
    ...(isExplained && !draft.entries.has('Settings') ? ['Settings'] : []),
  ]);
  return {
    tables: tablesIn(draft),
    findings: [
      ...opened.findings,
      ...(isExplained ? [] : missing),
      ...draft.findings,
      ...unasked.map((id) => warning('import:unasked', { id })),
    ],
    locate: (findings) => locate(draft, findings, undefined, absent),
  };
}

/** Reads a scenario from a workbook, a folder of CSV files or one CSV file, with every finding at once. */
export async function readInput(planner: ScenarioType, path: string, options: ReadOptions = {}): Promise<Read> {
  const { tables, findings, locate: located } = await readTables(inputsOf(planner), path, options);
  // The planner's own checks would only mislead about tables that were not read whole.
  const checked = findings.some(isError) ? checkInputs(planner.schema, tables) : readScenario(planner, tables);
  return { tables, findings: findings.concat(located(checked.findings)) };
}

/** Reads the decision tables of an exported workbook. `known` are the plan's inputs, for the spelling of names. */
export const readPlan = (
  planner: ScenarioType,
  path: string,
  options: ReadOptions & { readonly known?: Tables } = {},
): Promise<ReadPlan> => readTables(decisionsOf(planner), path, options);
