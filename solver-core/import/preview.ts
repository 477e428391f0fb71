// What an import would do to a scenario, worked out in full before anything is saved.
import { readScenario } from '../plans/judge.ts';
import type { Planner } from '../plans/planner.ts';
import type { Row, Table, Tables } from '../tables/declare.ts';
import { isError, warning } from '../tables/findings.ts';
import type { Finding } from '../tables/findings.ts';
import { absentSenders, isFromOneSender } from './merge/collection.ts';
import { draftOf } from './merge/draft.ts';
import type { Draft, ReadOptions, ReadPart } from './merge/draft.ts';

import { locate, missingTables } from './review/locate.ts';
import { inputsOf, missingColumns } from './columns/mapping.ts';
import { acceptedAfter, layoutsAfter } from './memory.ts';
import type { Memory } from './memory.ts';
import { mergeRows } from './merge/merge.ts';
import type { Merged, Mode } from './merge/merge.ts';

import type { Entry } from './sheets/origin.ts';
import type { Sheet } from './sheets/sheet.ts';
import type { Correction } from './find/survey.ts';
import { reviewNames } from './names/unknown-names.ts';
import type { NameChoice, NameReview } from './names/unknown-names.ts';
import { changesView, sheetViews } from './review/views.ts';
import type { SheetView, TableChanges } from './review/views.ts';

const MOST_FINDINGS = 500;
const QUESTIONS = ['dates', 'decimal', 'repeats'] as const;
export type Question = (typeof QUESTIONS)[number];

/** Everything that the planner has said in the dialog. */
export interface Choices extends ReadOptions {
  readonly mode?: Mode;
  readonly round?: boolean;
  readonly corrections?: Readonly<Record<string, Correction>>;
  readonly names?: readonly NameChoice[];
}

export interface Preview extends Pick<NameReview, 'lists'> {
  readonly mode: Mode;
  readonly sheets: readonly SheetView[];
  readonly changes: readonly TableChanges[];
  /** The first few hundred, errors first. */
  readonly findings: readonly Finding[];
  readonly errors: number;
  readonly warnings: number;
  /** What must be answered before the import, each with its first case. */
  readonly questions: Partial<Record<Question, Finding>>;
  readonly repeats: number;
  /** Cells with a fraction where a whole number is needed. */
  readonly fractions: number;
  readonly names: NameReview['questions'];
  /** Who is not among these files, where hospitals each sent their own. */
  readonly absent?: readonly string[];
  /** Why it cannot be imported yet. Other errors come along, to be mended in the grids. */
  readonly blocker?: 'nothing' | 'question' | 'sheet';
}

export interface Outcome {
  readonly preview: Preview;
  /** The tables that change, whole. */
  readonly tables: Tables;
  readonly memory: Memory;
}

function rounded(table: Table, entries: readonly Entry[], round: boolean): { entries: Entry[]; fractions: number } {
  const whole = Object.keys(table.columns).filter((name) => table.columns[name].type === 'integer');
  let fractions = 0;
  const after = entries.map((entry) => {
    const names = whole.filter((name) => typeof entry.row[name] === 'number' && !Number.isInteger(entry.row[name]));
    fractions += names.length;
    if (!round || names.length === 0) return entry;
    return {
      ...entry,
      row: { ...entry.row, ...Object.fromEntries(names.map((name) => [name, Math.round(Number(entry.row[name]))])) },
    };
  });
  return { entries: after, fractions };
}

/** Only whole tables under their own names replace what was there. Anything less is merged in. */
function likelyMode({ context: { target }, parts }: Draft, current: Tables): Mode {
  const isWhole = (part: ReadPart): boolean =>
    (part.ground === 'name' || part.ground === 'alias') &&
    !isFromOneSender(target, part) &&
    missingColumns(part.table, target.tables[part.table], part.mapping).length === 0 &&
    (part.entries.length > 0 || !current[part.table]?.length);
  return parts.every(isWhole) ? 'replace' : 'merge';
}

/** The findings about the imported rows and their tables. Faults that the scenario had already are not this import's. */
function findingsAbout(planner: Planner, draft: Draft, merged: ReadonlyMap<string, Merged>, tables: Tables): Finding[] {
  const entryAt = (table: string, row: number): Entry | undefined => merged.get(table)?.entries[row];
  const checked = readScenario(planner, tables).findings.filter(({ table = '', row }) =>
    row === undefined ? merged.has(table) : entryAt(table, row),
  );
  const isBlank = (table = '', column = ''): boolean =>
    merged.get(table)?.rows.some((row, at) => entryAt(table, at) && row[column] === undefined) ?? false;
  const own = draft.findings.filter(
    ({ code, table, column }) => code !== 'import:missingColumn' || isBlank(table, column),
  );
  const isFirst = Object.entries(tables).every(([name, rows]) => merged.has(name) || rows.length === 0);
  const absent = isFirst && draft.entries.size > 1 ? missingTables(draft) : [];
  // An unknown name is settled once, for all its rows.
  const named = new Set<unknown>();
  const fresh = checked.filter(
    ({ code, values }) => code !== 'tables:unknownName' || (!named.has(values.value) && named.add(values.value)),
  );
  return [
    ...own,
    ...absent.map((finding): Finding => ({ ...finding, severity: 'warning' })),
    ...locate(draft, fresh, entryAt),
  ];
}

function blockerOf({ context, parts, findings }: Draft): Preview['blocker'] {
  const lacksKey = parts.some(({ table, mapping }) => {
    const declared = context.target.tables[table];
    return missingColumns(table, declared, mapping).some((column) => declared.key.includes(column));
  });
  if (parts.length === 0) return 'nothing';
  if (lacksKey || findings.some(({ code }) => code === 'import:tooManyCells')) return 'sheet';
  return findings.some(({ code }) => code.startsWith('import:ask.')) ? 'question' : undefined;
}

export function previewImport(
  planner: Planner,
  current: Tables,
  opened: { readonly sheets: readonly Sheet[]; readonly findings: readonly Finding[] },
  choices: Choices,
  memory: Memory,
): Outcome {
  const target = inputsOf(planner);
  const accepted = acceptedAfter(memory, choices.names ?? []);
  const draft = draftOf(target, opened.sheets, {
    ...choices,
    known: current,
    accepted,
    attended: true,
    layouts: memory.layouts,
  });
  const review = reviewNames(draft, choices.names ?? []);
  const mode = choices.mode ?? likelyMode(draft, current);
  const merged = new Map<string, Merged>();
  const changes: TableChanges[] = [];
  let fractions = 0;
  for (const [name, table] of Object.entries(target.tables)) {
    const [read, added = []] = [draft.entries.get(name), review.additions.get(name)];
    if (!read && added.length === 0) continue;
    const taken = rounded(table, read?.filter((entry) => !review.isSkipped(entry)) ?? [], choices.round ?? false);
    const result = mergeRows(table, current[name] ?? [], taken.entries, read ? mode : 'merge');

    const all = result.changes.concat(added.map((after: Row) => ({ kind: 'added', after })));
    fractions += taken.fractions;
    merged.set(name, { ...result, rows: result.rows.concat(added) });
    changes.push(changesView(draft, name, all, read?.filter(review.isSkipped) ?? []));
  }
  const tables = Object.fromEntries([...merged].map(([name, { rows }]) => [name, rows]));
  const unfinished = [...review.additions].map(([table, rows]) =>
    warning('import:names.unfinished', { count: rows.length }, { table }),
  );
  const all = [...opened.findings, ...unfinished, ...findingsAbout(planner, draft, merged, { ...current, ...tables })];
  const findings = all.filter(({ code }) => !code.startsWith('import:ask.'));
  const errors = findings.filter(isError);
  const preview: Preview = {
    mode,
    sheets: sheetViews(draft, all),
    changes,
    findings: [
      ...errors.slice(0, MOST_FINDINGS),
      ...findings.filter((finding) => !isError(finding)).slice(0, MOST_FINDINGS),
    ],
    errors: errors.length,
    warnings: findings.length - errors.length,
    questions: Object.fromEntries(
      QUESTIONS.map((topic) => [topic, all.find(({ code }) => code === `import:ask.${topic}`)]),
    ),
    repeats: draft.repeats,
    fractions,
    names: review.questions,
    lists: review.lists,
    absent: absentSenders(draft, { ...current, ...tables }),
    blocker: blockerOf(draft),
  };
  return { preview, tables, memory: { accepted, layouts: layoutsAfter(memory, draft) } };
}
