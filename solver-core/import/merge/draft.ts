// From sheets to rows of tables, with everything that a reader should know about how they were read.
import type { Row, Tables } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import type { Target } from '../columns/mapping.ts';
import { contextOf } from '../context.ts';
import type { Circumstances, Context } from '../context.ts';
import { namingTables, survey } from '../find/survey.ts';
import type { Hints, Surveyed } from '../find/survey.ts';
import { Questions } from '../questions.ts';
import type { Answers, ReadOptions } from '../questions.ts';
import { placeIn } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import type { Clues } from '../values/clues.ts';
import { Decoder } from '../values/decoding.ts';
import { entriesOf } from '../values/entries.ts';
import { partOf } from '../values/fields.ts';
import type { Part } from '../values/fields.ts';
import { remarksOn } from '../values/remarks.ts';
import { oddPositions } from '../values/positions.ts';
import { withFarDatesSettled } from './far-dates.ts';
import { inOneUnit } from './packs.ts';
import type { Draft, ReadPart } from './parts.ts';
import { combine } from './repeats.ts';

export interface DraftOptions extends ReadOptions, Hints, Circumstances {
  /** The scenario so far, for its names and its first day. */
  readonly known?: Tables;
  readonly remembered?: Answers;
}

const cluesOf = ({ fields, labels, reported }: Part): Clues[] =>
  [...fields.filter(({ column }) => !column.incidental || column.within), labels, reported].flatMap(
    (field) => field?.clues ?? [],
  );

function readParts(context: Context, sheets: readonly Surveyed[]): ReadPart[] {
  const parts = sheets.flatMap((one) => (one.mapping.table ? [partOf(context, one, one.mapping.table)] : []));
  const batches = new Map<string, Clues[]>();
  for (const part of parts) batches.set(part.sheet.batch, [...(batches.get(part.sheet.batch) ?? []), ...cluesOf(part)]);
  return parts.map((part) => {
    const decoder = new Decoder(context, part, { sheet: cluesOf(part), batch: batches.get(part.sheet.batch) ?? [] });
    return { ...part, entries: entriesOf(context, part, decoder), findings: decoder.findings };
  });
}

/** Names in one sheet help to read the next, so the sheets that give names are read once beforehand. */
function informedSurvey(
  target: Target,
  sheets: readonly Sheet[],
  options: DraftOptions,
): Pick<Draft, 'context' | 'sheets'> {
  const { known = {}, remembered } = options;
  const first = contextOf(target, known, options, new Questions(options, remembered));
  const naming = namingTables(target);
  const surveyed = survey(first, sheets, options);
  const givers = surveyed.filter(({ mapping }) => naming.has(mapping.table ?? ''));
  if (givers.length === 0) return { context: first, sheets: surveyed };
  const tables: Record<string, readonly Row[]> = { ...known };
  // Any order will do for a first day that only lends its year.
  const quiet = { ...first, questions: new Questions({ dates: 'dmy', ...options }, remembered) };
  for (const { table, entries } of readParts(quiet, givers))
    tables[table] = [...entries.map(({ row }) => row), ...(tables[table] ?? [])];
  const context = {
    ...contextOf(target, tables, options, new Questions(options, remembered)),
    earlierNamesFor: first.namesFor,
  };
  return { context, sheets: survey(context, sheets, options) };
}

function aboutSheets(target: Target, sheets: readonly Surveyed[]): Finding[] {
  const foreign = new Map(
    sheets.flatMap(({ sheet: { file, madeFor } }) => (madeFor && madeFor !== target.planner ? [[file, madeFor]] : [])),
  );
  const passed = sheets.filter(
    ({ sheet, mapping, ground, isOwn, isAsked }) =>
      !mapping.table && !isOwn && !isAsked && !sheet.reading && ground !== 'chosen' && sheet.rows.length > 0,
  );
  return [
    ...[...foreign].map(([file, planner]) => error('import:otherPlanner', { planner }, { file })),
    ...passed.map(({ sheet }) =>
      sheet.cut
        ? warning(
            'import:passedOverBlock',
            {},
            placeIn(
              sheet,
              Math.max(
                0,
                sheet.rows.findIndex((row) => row.length > 0),
              ),
            ),
          )
        : warning('import:passedOver', {}, placeIn(sheet)),
    ),
  ];
}

/** A sheet that is read for two tables has its notes met twice. */
function distinct(findings: readonly Finding[]): Finding[] {
  const keyOf = ({ code, file, sheet, cell, values }: Finding): string =>
    JSON.stringify([code, file, sheet, cell, values]);
  return [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()];
}

export function draftOf(target: Target, given: readonly Sheet[], options: DraftOptions = {}): Draft {
  const { context, sheets } = informedSurvey(target, given, options);
  const parts = withFarDatesSettled(context, readParts(context, sheets));
  const combined = Object.keys(target.tables).flatMap((name) => {
    const own = parts.filter((part) => part.table === name);
    if (own.length === 0) return [];
    const unified = inOneUnit(
      context,
      name,
      own.flatMap((part) => part.entries),
    );
    const { entries, findings, repeats } = combine(context, name, own, unified.entries);
    return [{ name, entries, repeats, findings: [...findings, ...unified.findings] }];
  });
  const entries = new Map(combined.map((one) => [one.name, one.entries]));
  return {
    context,
    sheets,
    parts,
    entries,
    repeats: combined.reduce((count, { repeats }) => count + repeats, 0),
    findings: distinct([
      ...aboutSheets(target, sheets),
      ...parts.flatMap((part) => [...remarksOn(context, part, parts), ...part.findings]),
      ...combined.flatMap(({ findings }) => findings),
      ...oddPositions(entries),
      ...context.questions.findings,
    ]),
  };
}

/** Every table of the target, empty where no sheet gave it. */
export const tablesIn = ({ context, entries }: Draft): Tables =>
  Object.fromEntries(
    Object.keys(context.target.tables).map((name) => [name, entries.get(name)?.map(({ row }) => row) ?? []]),
  );
