// What an import would do to a scenario, worked out in full before anything is saved.
import { readScenario } from '../plans/judge.ts';
import type { ScenarioType } from '../plans/planner.ts';
import { checkDecisions } from '../tables/check.ts';
import type { Language, Row, Table, Tables } from '../tables/declare.ts';
import { isError, warning } from '../tables/findings.ts';
import type { Finding } from '../tables/findings.ts';
import { absentSenders, isFromOneSender, supersededBy } from './merge/collection.ts';
import { draftOf } from './merge/draft.ts';
import type { Draft, ReadPart } from './merge/parts.ts';
import { isOpen } from './questions.ts';
import type { Question, ReadOptions } from './questions.ts';
import { placeIn } from './sheets/sheet.ts';
import { starterFor } from './merge/starter.ts';
import { locate, missingTables } from './review/locate.ts';
import { inputsOf, missingColumns, typedOf } from './columns/mapping.ts';
import { lessonsAfter, namesAfter } from './memory.ts';
import type { Memory } from './memory.ts';
import { mergeRows } from './merge/merge.ts';
import { withUnitsMet } from './merge/packs.ts';
import type { Merged, Merging, Mode } from './merge/merge.ts';

import type { Entry } from './sheets/origin.ts';
import type { Sheet } from './sheets/sheet.ts';
import { ownBatches } from './find/survey.ts';
import type { Correction } from './find/survey.ts';
import { reviewNames } from './names/unknown-names.ts';
import type { NameChoice, NameReview } from './names/unknown-names.ts';
import { changesView, sheetViews } from './review/views.ts';
import type { SheetView, TableChanges } from './review/views.ts';

const MOST_FINDINGS = 500;

/** Everything that the planner has said in the dialog. */
export interface Choices extends ReadOptions {
  readonly mode?: Mode;
  readonly round?: boolean;
  readonly corrections?: Readonly<Record<string, Correction>>;
  readonly names?: readonly NameChoice[];
}

export interface Preview extends Pick<NameReview, 'lists'> {
  readonly mode: Mode;
  readonly isPlan: boolean;
  readonly sheets: readonly SheetView[];
  readonly changes: readonly TableChanges[];
  /** The first few hundred, errors first. */
  readonly findings: readonly Finding[];
  readonly errors: number;
  readonly warnings: number;
  /** Each with its first case. Those that are answered stay, so that the answer can be changed. */
  readonly questions: readonly Question[];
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
  /** Decisions that were typed by hand. */
  readonly plan?: Tables;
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
    // A later report never removes an earlier one.
    (part.isOwn || !Object.values(target.tables[part.table].columns).some(({ reportDate }) => reportDate)) &&
    missingColumns(part.table, target.tables[part.table], part.mapping).length === 0 &&
    (part.entries.length > 0 || !current[part.table]?.length);
  return parts.every(isWhole) ? 'replace' : 'merge';
}

/** The findings about the imported rows and their tables. Faults that the scenario had already are not this import's. */
function findingsAbout(
  planner: ScenarioType,
  draft: Draft,
  merged: ReadonlyMap<string, Merged>,
  current: Tables,
  next: Tables,
): Finding[] {
  const tables = { ...current, ...next };
  const entryAt = (table: string, row: number): Entry | undefined => merged.get(table)?.entries[row];
  const ofPlan = Object.keys(planner.decisions).some((name) => merged.has(name))
    ? checkDecisions(planner.decisions, tables, planner.schema.inputs, tables).findings
    : [];
  const checked = [...readScenario(planner, tables).findings, ...ofPlan].filter(({ table = '', row }) =>
    row === undefined ? merged.has(table) : entryAt(table, row),
  );
  const isBlank = (table = '', column = ''): boolean =>
    merged.get(table)?.rows.some((row, at) => entryAt(table, at) && row[column] === undefined) ?? false;
  const own = draft.findings.filter(
    ({ code, table, column }) => code !== 'import:missingColumn' || isBlank(table, column),
  );
  const isFirst = Object.entries(current).every(([name, rows]) => merged.has(name) || rows.length === 0);
  const absent =
    isFirst && draft.entries.size > 1 ? missingTables(draft).filter(({ table = '' }) => !tables[table]?.length) : [];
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
  return context.questions.all.some((question) => isOpen(question) && !question.canWait) ? 'question' : undefined;
}

/** An older report replaces a newer one only on the planner's word, which is asked once for each day. */
function olderReports({ context }: Draft): Merging['mayReplace'] {
  const answers = new Map<string, boolean>();
  return ({ origin }, values) => {
    const asking = {
      topic: 'older',
      about: [values.date],
      values,
      options: ['keep-newer', 'replace'],
      assumed: 'keep-newer',
      isOneOff: true as const,
    };
    if (!answers.has(values.date))
      answers.set(values.date, context.questions.ask({ ...asking, place: placeIn(origin.sheet) }) === 'replace');
    return answers.get(values.date) ?? false;
  };
}

export function previewImport(
  planner: ScenarioType,
  current: Tables,
  opened: { readonly sheets: readonly Sheet[]; readonly findings: readonly Finding[] },
  choices: Choices,
  memory: Memory,
  /** Given for a new scenario, which starts as the planner would have it where the files say nothing. */
  starting?: Language,
): Outcome {
  const isOwn = ownBatches(inputsOf(planner), opened.sheets).size > 0;
  const target = starting || isOwn ? inputsOf(planner) : typedOf(planner);
  const { accepted, skipped } = namesAfter(memory, choices.names ?? []);
  const draft = draftOf(target, opened.sheets, {
    ...choices,
    known: current,
    accepted,
    attended: true,
    layouts: memory.layouts,
    remembered: memory.answers,
  });
  const review = reviewNames(draft, [...skipped, ...(choices.names ?? [])]);
  const mayReplace = olderReports(draft);
  const mode = choices.mode ?? likelyMode(draft, current);
  const merged = new Map<string, Merged>();
  const changes: TableChanges[] = [];
  const kept = new Map(
    [...draft.entries].map(([name, read]) => [name, read.filter((entry) => !review.isSkipped(entry))]),
  );
  let fractions = 0;
  for (const [name, table] of Object.entries(target.tables)) {
    const [read, added = []] = [draft.entries.get(name), review.additions.get(name)];
    if (!read && added.length === 0) continue;
    const taken = rounded(table, kept.get(name) ?? [], choices.round ?? false);
    const result = mergeRows(table, current[name] ?? [], taken.entries, {
      mode: read ? mode : 'merge',
      mayReplace,
      isSuperseded: supersededBy(draft, name),
    });
    const all = result.changes.concat(added.map((after: Row) => ({ kind: 'added', after })));
    fractions += taken.fractions;
    merged.set(name, { ...result, rows: result.rows.concat(added) });
    changes.push(changesView(draft, name, all, read?.filter(review.isSkipped) ?? []));
  }
  for (const name of Object.keys(target.inputs)) {
    const result = merged.get(name) ?? { rows: current[name] ?? [], entries: [], changes: [] };
    const rows = withUnitsMet(draft.context, kept, name, result.rows);
    if (rows !== result.rows) merged.set(name, { ...result, rows });
  }
  const those = (isPlan: boolean): Tables =>
    Object.fromEntries(
      [...merged].flatMap(([name, { rows }]) => (name in planner.decisions === isPlan ? [[name, rows]] : [])),
    );
  const [given, plan] = [those(false), those(true)];
  const isPlan = Object.keys(plan).length > 0;
  const started =
    starting && !draft.parts.some(({ isOwn }) => isOwn) ? starterFor(planner, starting, given) : undefined;
  const tables = { ...given, ...started?.tables };
  const isListedByStarter = ({ list, written, decision }: NameChoice): boolean =>
    decision.kind === 'keep' &&
    Boolean(started?.tables[list]?.some((row) => row[target.tables[list].key[0]] === written));
  const unfinished = [...review.additions].map(([table, rows]) =>
    warning('import:names.unfinished', { count: rows.length }, { table }),
  );
  const all = [
    ...opened.findings,
    ...unfinished,
    ...(started?.findings ?? []),
    ...findingsAbout(planner, draft, merged, current, { ...tables, ...plan }),
  ];
  // A question that can wait leaves its cells at fault; the others stand above the findings.
  const findings = all.flatMap((finding) =>
    finding.code === 'import:ask.value'
      ? { ...finding, values: { ...finding.values, flags: '' } }
      : finding.code.startsWith('import:ask.')
        ? []
        : finding,
  );
  const errors = findings.filter(isError);
  const preview: Preview = {
    mode,
    isPlan,
    sheets: sheetViews(draft, all),
    changes,
    findings: [
      ...errors.slice(0, MOST_FINDINGS),
      ...findings.filter((finding) => !isError(finding)).slice(0, MOST_FINDINGS),
    ],
    errors: errors.length,
    warnings: findings.length - errors.length,
    questions: draft.context.questions.all,
    fractions,
    names: review.questions.filter((question) => !isListedByStarter(question)),
    lists: review.lists,
    // A new scenario knows of no sender but those in its files.
    absent: starting ? undefined : absentSenders(draft, { ...current, ...tables }),
    blocker: blockerOf(draft),
  };
  return { preview, tables, ...(isPlan && { plan }), memory: { accepted, skipped, ...lessonsAfter(memory, draft) } };
}
