// From sheets to rows of tables, with everything that a reader should know about how they were read.
import type { Row, Tables } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import type { Answers, Clues } from '../values/clues.ts';
import { contextOf } from '../context.ts';
import type { Context } from '../context.ts';
import { decoderOf } from '../values/decoding.ts';
import { entriesOf } from '../values/entries.ts';
import { partOf } from '../values/fields.ts';
import type { Part } from '../values/fields.ts';
import type { Target } from '../columns/mapping.ts';
import type { Accepted } from '../names/names.ts';
import type { Entry } from '../sheets/origin.ts';
import { remarksOn } from '../values/remarks.ts';
import { combine, differingUnits } from './repeats.ts';
import type { RepeatRule } from './repeats.ts';
import { placeIn } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { namingTables, survey } from '../find/survey.ts';
import type { Hints, Surveyed } from '../find/survey.ts';

export interface ReadOptions extends Answers {
  readonly repeats?: RepeatRule;
}

export interface DraftOptions extends ReadOptions, Hints {
  /** The scenario so far, for its names and its first day. */
  readonly known?: Tables;
  readonly accepted?: Accepted;
  readonly attended?: boolean;
}

export interface ReadPart extends Part {
  readonly entries: readonly Entry[];
  readonly findings: readonly Finding[];
}

export interface Draft {
  readonly context: Context;
  readonly sheets: readonly Surveyed[];
  /** The sheets that are taken for tables, with their rows before repeats are combined. */
  readonly parts: readonly ReadPart[];
  /** Only the tables that some sheet gave. */
  readonly entries: ReadonlyMap<string, readonly Entry[]>;
  readonly repeats: number;
  readonly findings: readonly Finding[];
}

const cluesOf = ({ fields, labels, reported }: Part): Clues[] =>
  [...fields, labels, reported].flatMap((field) => field?.clues ?? []);

function readParts(context: Context, sheets: readonly Surveyed[], options: ReadOptions): ReadPart[] {
  const parts = sheets.flatMap((one) => (one.mapping.table ? [partOf(context, one, one.mapping.table)] : []));
  return parts.map((part) => {
    const batch = parts.filter(({ sheet }) => sheet.batch === part.sheet.batch);

    const decoder = decoderOf(context, part, { sheet: cluesOf(part), batch: batch.flatMap(cluesOf) }, options);
    // An unclear report date is no reason to stop, unless the latest report is wanted.
    const reported = options.repeats === 'latest' ? part.reported : undefined;
    const entries = entriesOf({ ...part, reported }, Object.keys(context.target.tables[part.table].columns), decoder);
    return { ...part, entries, findings: decoder.findings };
  });
}

/** Names in one sheet help to read the next, so the sheets that give names are read once beforehand. */
function informedSurvey(
  target: Target,
  sheets: readonly Sheet[],
  options: DraftOptions,
): Pick<Draft, 'context' | 'sheets'> {
  const { known = {}, attended = false, accepted } = options;
  const first = contextOf(target, known, attended, accepted);
  const naming = namingTables(target);
  const surveyed = survey(first, sheets, options);
  const givers = surveyed.filter(({ mapping }) => naming.has(mapping.table ?? ''));
  if (givers.length === 0) return { context: first, sheets: surveyed };
  const tables: Record<string, readonly Row[]> = { ...known };
  // Any order will do for a first day that only lends its year.
  for (const { table, entries } of readParts(first, givers, { dates: 'dmy', ...options }))
    tables[table] = [...entries.map(({ row }) => row), ...(tables[table] ?? [])];
  const context = { ...contextOf(target, tables, attended, accepted), earlierNamesFor: first.namesFor };
  return { context, sheets: survey(context, sheets, options) };
}

function aboutSheets(target: Target, sheets: readonly Surveyed[]): Finding[] {
  const foreign = new Map(
    sheets.flatMap(({ sheet: { file, madeFor } }) => (madeFor && madeFor !== target.planner ? [[file, madeFor]] : [])),
  );
  const passed = sheets.filter(
    ({ sheet, mapping, ground, isOwn }) => !mapping.table && !isOwn && ground !== 'chosen' && sheet.rows.length > 0,
  );
  return [
    ...[...foreign].map(([file, planner]) => error('import:otherPlanner', { planner }, { file })),
    ...passed.map(({ sheet }) => warning('import:passedOver', {}, placeIn(sheet))),
  ];
}

export function draftOf(target: Target, given: readonly Sheet[], options: DraftOptions = {}): Draft {
  const { context, sheets } = informedSurvey(target, given, options);
  const parts = readParts(context, sheets, options);
  const combined = Object.entries(target.tables).flatMap(([name, table]) => {
    const own = parts.filter((part) => part.table === name);
    return own.length > 0
      ? [
          {
            name,
            ...combine(
              name,
              table,
              own.flatMap((part) => part.entries),
              options.repeats,
            ),
          },
        ]
      : [];
  });
  return {
    context,
    sheets,
    parts,
    entries: new Map(combined.map(({ name, entries }) => [name, entries])),
    repeats: combined.reduce((count, { repeats }) => count + repeats, 0),
    findings: [
      ...aboutSheets(target, sheets),
      ...parts.flatMap((part) => [...remarksOn(context, part), ...part.findings]),
      ...combined.flatMap(({ name, entries, findings }) => [
        ...findings,
        ...differingUnits(name, target.tables[name], entries),
      ]),
    ],
  };
}

/** Every table of the target, empty where no sheet gave it. */
export const tablesIn = ({ context, entries }: Draft): Tables =>
  Object.fromEntries(
    Object.keys(context.target.tables).map((name) => [name, entries.get(name)?.map(({ row }) => row) ?? []]),
  );
