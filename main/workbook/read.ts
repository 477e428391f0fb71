import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { draftOf, tablesIn } from '../../solver-core/import/merge/draft.ts';
import type { ReadOptions } from '../../solver-core/import/merge/draft.ts';
import { locate, missingTables } from '../../solver-core/import/review/locate.ts';
import { decisionsOf, inputsOf } from '../../solver-core/import/columns/mapping.ts';
import type { Target } from '../../solver-core/import/columns/mapping.ts';
import { stemOf } from '../../solver-core/import/sheets/sheet.ts';
import { lookUp } from '../../solver-core/import/columns/vocabulary.ts';
import { readScenario } from '../../solver-core/plans/judge.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import { checkInputs } from '../../solver-core/tables/check.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { isError } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { isSameFile } from '../files/same-file.ts';
import { isCsvName, isFolder, isWorkbookName, openFile, openFolder } from './reading/files.ts';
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

/** In a folder, a workbook counts only under a table's name, since an exported plan often lies beside its inputs. */
const isReadIn = (target: Target, name: string): boolean =>
  isCsvName(name) || (isTableIn(target, name) && (isWorkbookName(name) || /\.txt$/i.test(name)));

/** Whether writing to `path` would destroy the input, or one of its files. */
export function isPartOfInput(planner: Planner, input: string, path: string): boolean {
  if (resolve(input) === resolve(path) || isSameFile(input, path)) return true;
  const names = isFolder(input) ? readdirSync(input) : [];
  return names.some((name) => isReadIn(inputsOf(planner), name) && isSameFile(join(input, name), path));
}

async function open(target: Target, path: string): Promise<Opened> {
  if (!isFolder(path)) return openFile(path);
  const { sheets, findings } = await openFolder(path, (name) => isReadIn(target, name));
  return {
    sheets,
    findings: findings.map((found) => (isTableIn(target, found.file) ? found : { ...found, severity: 'warning' })),
  };
}

async function readTables(target: Target, path: string, options: ReadOptions & { known?: Tables }): Promise<ReadPlan> {
  const opened = await open(target, path);
  const draft = draftOf(target, opened.sheets, options);
  const missing = missingTables(draft);
  const absent = new Set(missing.map(({ table }) => table));
  // A file that cannot be read, or is another planner's, explains every table that it should have held.
  const isExplained =
    opened.findings.some(isError) || draft.findings.some(({ code }) => code === 'import:otherPlanner');
  return {
    tables: tablesIn(draft),
    findings: [...opened.findings, ...(isExplained ? [] : missing), ...draft.findings],
    locate: (findings) => locate(draft, findings, undefined, absent),
  };
}

/** Reads a scenario from a workbook, a folder of CSV files or one CSV file, with every finding at once. */
export async function readInput(planner: Planner, path: string, options: ReadOptions = {}): Promise<Read> {
  const { tables, findings, locate: located } = await readTables(inputsOf(planner), path, options);
  // The planner's own checks would only mislead about tables that were not read whole.
  const checked = findings.some(isError) ? checkInputs(planner.schema, tables) : readScenario(planner, tables);
  return { tables, findings: findings.concat(located(checked.findings)) };
}

/** Reads the decision tables of an exported workbook. `known` are the plan's inputs, for the spelling of names. */
export const readPlan = (
  planner: Planner,
  path: string,
  options: ReadOptions & { readonly known?: Tables } = {},
): Promise<ReadPlan> => readTables(decisionsOf(planner), path, options);
