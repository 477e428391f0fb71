// What the import dialog shows of a sheet and of a table's changes, cut down to what a person can look at.
import { isNumeric } from '../../tables/declare.ts';
import type { Table } from '../../tables/declare.ts';
import { isError } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import type { Reason } from '../find/body.ts';
import { isFromOneSender, ownerColumnOf } from '../merge/collection.ts';
import type { Draft, ReadPart } from '../merge/parts.ts';
import type { Ground } from '../find/guess.ts';
import { headingsOf, titleOf } from '../find/headings.ts';
import { columnOf, missingColumns } from '../columns/mapping.ts';
import type { Mapping } from '../columns/mapping.ts';
import type { RowChange } from '../merge/merge.ts';
import type { Entry } from '../sheets/origin.ts';
import { isAbout } from './about.ts';
import { isFilled, sheetKey, sourceOf, textOf } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { MOST_READINGS } from '../find/survey.ts';
import type { Surveyed } from '../find/survey.ts';

const SHOWN = { cells: 150_000, leastRows: 40, mostRows: 250, lastRows: 10, columns: 100, letters: 80, changes: 200 };

export interface LineView {
  readonly line: number;
  readonly cells: readonly string[];
  readonly leftOut?: Reason;
}

export interface SheetView {
  readonly file: string;
  readonly name?: string;
  /** What a correction to it is kept under. */
  readonly key: string;
  readonly cut?: Sheet['cut'];
  readonly reading?: number;
  /** The key for reading its cells for one more table, unless that is done or cannot be. */
  readonly nextKey?: string;
  /** The columns that are read for another table. */
  readonly elsewhere: readonly (string | undefined)[];
  readonly ground: Ground;
  readonly isOwn: boolean;
  /** Decisions that are typed by hand are among the tables to choose from. */
  readonly mayBePlan: boolean;
  readonly mapping: Mapping;
  readonly headings: readonly string[];
  /** The sum of each column that is read as figures, to hold against the sheet's own total. */
  readonly sums: readonly (number | undefined)[];
  /** The table's needed columns that the sheet has no column for. */
  readonly lacking: readonly string[];
  /** The one hospital that the sheet is from. */
  readonly sender?: string;
  readonly lines: readonly LineView[];
  readonly lineCount: number;
  readonly dataLines: number;
  readonly errors: number;
  readonly warnings: number;
}

function sumsOf(part: ReadPart, table: Table): (number | undefined)[] {
  const sums: (number | undefined)[] = [];
  const isSummed = (name: string): boolean =>
    isNumeric(table.columns[name]) && !table.key.includes(name) && (table.columns[name].min ?? 0) >= 0;
  const summed = Object.keys(table.columns).filter(isSummed);
  for (const { row, origin } of part.entries) {
    for (const name of summed) {
      const [value, at] = [row[name], origin.columns.get(name)];
      if (at !== undefined && typeof value === 'number') sums[at] = (sums[at] ?? 0) + value;
    }
  }
  return Array.from(sums);
}

function linesToShow({ rows }: Surveyed['sheet'], most: number, wanted: readonly number[]): number[] {
  const first = Array.from({ length: Math.min(most, rows.length) }, (_, line) => line);
  const last = Array.from({ length: Math.min(SHOWN.lastRows, rows.length) }, (_, back) => rows.length - 1 - back);
  return [...new Set([...first, ...wanted.slice(0, SHOWN.leastRows), ...last])]
    .filter((line) => rows[line])
    .sort((a, b) => a - b);
}

export function sheetViews({ context, sheets, parts }: Draft, findings: readonly Finding[]): SheetView[] {
  return sheets.map(({ sheet, ground, isOwn, mapping }) => {
    const readings = sheets.filter((other) => other.sheet.rows === sheet.rows);
    const part = parts.find((one) => one.sheet === sheet);
    const table = part && context.target.tables[part.table];
    const own = findings.filter((finding) => isAbout({ ...sheet, mapping }, finding));
    const headings = headingsOf(sheet, mapping.header).map(titleOf).slice(0, SHOWN.columns);
    const affordable = Math.floor(SHOWN.cells / sheets.length / Math.max(1, headings.length));
    const rowsAtFault = own.flatMap(({ cell }) => (cell ? [Number(cell.replace(/\D/g, '')) - 1] : []));
    const faulty = sheet.cut
      ? rowsAtFault.slice(0, SHOWN.leastRows).map((line) => sheet.cut?.lines.indexOf(line) ?? line)
      : rowsAtFault;
    const most = Math.max(SHOWN.leastRows, Math.min(SHOWN.mostRows, affordable));
    const lines = linesToShow(sheet, most, [...new Set([...faulty, ...(part?.body.leftOut.keys() ?? [])])]).map(
      (line) => {
        const row = (part?.body.rows ?? sheet.rows)[line];
        const cells = headings.map((_, at) => textOf(row[at], sheet.date1904).slice(0, SHOWN.letters));
        return { line, cells, leftOut: part?.body.leftOut.get(line) };
      },
    );
    const errors = own.filter(isError).length;
    return {
      file: sheet.file,
      name: sheet.name,
      key: sheetKey(sheet),
      cut: sheet.cut,
      reading: sheet.reading,
      nextKey:
        mapping.table && !isOwn && readings.at(-1)?.sheet === sheet && readings.length <= MOST_READINGS
          ? sheetKey({ ...sheet, reading: readings.length })
          : undefined,
      elsewhere: headings.map(
        (_, at) =>
          readings.find((one) => one.sheet !== sheet && columnOf(one.mapping.roles[at] ?? { kind: 'none' }))?.mapping
            .table,
      ),
      ground,
      isOwn,
      mayBePlan: Object.keys(context.target.tables).length > Object.keys(context.target.inputs).length + 1,
      mapping,
      headings,
      sums: part && table ? sumsOf(part, table) : [],
      lacking: part && table ? missingColumns(part.table, table, { ...mapping, fixed: {} }) : [],
      sender:
        part && table && isFromOneSender(context.target, part)
          ? part.entries.at(0)?.row[ownerColumnOf(table) ?? '']?.toString()
          : undefined,
      lines,
      lineCount: sheet.rows.length,
      dataLines: part?.body.lines.length ?? 0,
      errors,
      warnings: own.length - errors,
    };
  });
}

export interface LeftOut {
  readonly reason: Reason | 'name';
  readonly text: string;
  readonly source: string;
}

export interface TableChanges {
  readonly table: string;
  readonly counts: Readonly<Record<RowChange['kind'] | 'leftOut', number>>;
  /** The first of each kind. */
  readonly shown: readonly RowChange[];
  readonly leftOut: readonly LeftOut[];
}

function leftOutOf({ parts }: Draft, table: string, skipped: readonly Entry[]): LeftOut[] {
  const lines = parts
    .filter((part) => part.table === table)
    .flatMap(({ sheet, body }) =>
      [...body.leftOut]
        .filter(([, reason]) => reason !== 'signature' && !sheet.reading)
        .map(([line, reason]) => ({
          reason,
          text: sheet.rows[line]
            .filter(isFilled)
            .map((cell) => textOf(cell, sheet.date1904))
            .join(' · ')
            .slice(0, SHOWN.letters),
          source: sourceOf(sheet, line),
        })),
    );
  const named = skipped.map(({ row, origin, line }): LeftOut => ({
    reason: 'name',
    text: Object.values(row).join(' · '),
    source: sourceOf(origin.sheet, line),
  }));
  return [...lines, ...named];
}

/** `skipped` are the rows of names that the planner chose to leave out. */
export function changesView(
  draft: Draft,
  table: string,
  changes: readonly RowChange[],
  skipped: readonly Entry[],
): TableChanges {
  const leftOut = leftOutOf(draft, table, skipped);
  const ofKind = (kind: RowChange['kind']): RowChange[] => changes.filter((change) => change.kind === kind);
  const [changed, added, removed, same] = (['changed', 'added', 'removed', 'same'] as const).map(ofKind);
  return {
    table,
    counts: {
      added: added.length,
      changed: changed.length,
      removed: removed.length,
      same: same.length,
      leftOut: leftOut.length,
    },
    leftOut: leftOut.slice(0, SHOWN.changes),
    shown: [changed, added, removed].flatMap((kind) => kind.slice(0, SHOWN.changes)),
  };
}
