// How a table is laid out as a sheet, and how edits to that sheet become splices.
import type { Words } from '../../solver-core/plans/report.ts';
import { headerOf, helpOf } from '../../solver-core/plans/wording.ts';
import { todayInUtc } from '../../solver-core/tables/calendar.ts';
import { decodeCell } from '../../solver-core/tables/cells.ts';
import { SETTINGS, settingsTable } from '../../solver-core/tables/declare.ts';
import type { Column, Columns, Row, Table, Tables } from '../../solver-core/tables/declare.ts';
import { removing } from '../../solver-core/tables/edits.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';
import type { Place } from '../../solver-core/tables/findings.ts';
import type { CellAddress, CellEdit, SheetColumn } from './sheet.ts';

export interface Layout {
  readonly columns: readonly SheetColumn[];
  readonly rows: readonly Row[];
  readonly addressOf: (place: Place) => CellAddress | undefined;
  readonly edit: (edits: readonly CellEdit[]) => Splice[];
  /** Absent where rows can be neither added nor removed. */
  readonly remove?: (positions: readonly number[]) => Splice[];
}

export interface Source {
  readonly name: string;
  readonly table: Table;
  readonly rows: readonly Row[];
  readonly words: Words;
  readonly namesFor: (column: Column) => readonly string[];
  /** The other tables, where a column is `namedIn` one. */
  readonly tables?: Tables;
}

/** What cannot be read is kept as typed, to be marked and corrected. A date with no year is the one nearest today. */
export function withText(row: Row, name: string, column: Column, text: string): Row {
  const decoded = decodeCell(column, text, { near: todayInUtc() });
  const { [name]: _, ...rest } = row;
  return decoded === undefined ? rest : { ...row, [name]: decoded ?? text.trim() };
}

export const isBlank = (row: Row): boolean => Object.keys(row).length === 0;

/** Changed rows in place, then new ones at the end. */
export function splicesFor(table: string, rows: readonly Row[], changed: ReadonlyMap<number, Row>): Splice[] {
  const inOrder = [...changed].sort(([a], [b]) => a - b);
  const added = inOrder.flatMap(([at, row]) => (at >= rows.length && !isBlank(row) ? [row] : []));
  const replaced = inOrder.flatMap(([at, row]): Splice[] =>
    at < rows.length && JSON.stringify(row) !== JSON.stringify(rows[at]) ? [{ table, at, remove: 1, rows: [row] }] : [],
  );
  return added.length > 0 ? [...replaced, { table, at: rows.length, remove: 0, rows: added }] : replaced;
}

export function sheetColumn({ table, words, namesFor, tables }: Source, id: string): SheetColumn {
  const column = table.columns[id];
  const { namedIn } = column;
  return {
    id,
    header: headerOf(words, id, column),
    help: helpOf(words, column),
    declared: () => column,
    suggestions: column.references && (() => namesFor(column)),
    nameOf: namedIn && ((cell) => tables?.[namedIn.table]?.find((row) => row[id] === cell)?.[namedIn.column]),
    readOnly: column.derived,
  };
}

export function flatLayout(source: Source): Layout {
  const { name, table, rows } = source;
  return {
    columns: Object.keys(table.columns).map((id) => sheetColumn(source, id)),
    rows,
    addressOf: ({ row, column }) => (row === undefined ? undefined : { position: row, column }),
    edit: (edits) => {
      const changed = new Map<number, Row>();
      for (const { position, column, text } of edits)
        changed.set(
          position,
          withText(changed.get(position) ?? rows[position] ?? {}, column, table.columns[column], text),
        );
      return splicesFor(name, rows, changed);
    },
    remove: (positions) => removing(name, positions),
  };
}

export function settingsLayout(settings: Columns, rows: readonly Row[], words: Words): Layout {
  const { Setting, Value } = settingsTable.columns;
  // Each declared setting once, then any row that repeats one or is unknown, so that it can be cleared.
  const lines = Object.keys(settings).map((name) => ({ name, at: rows.findIndex((row) => row.Setting === name) }));
  const strays = rows.flatMap((row, at) =>
    lines.some((line) => line.at === at) ? [] : [{ name: String(row.Setting), at }],
  );
  const all = [...lines, ...strays];
  const declared = (position: number): Column => (position < lines.length ? settings[all[position].name] : Value);
  return {
    columns: [
      {
        id: 'Setting',
        header: headerOf(words, 'Setting', Setting),
        declared: () => Setting,
        readOnly: true,
        leastWidth: 260,
      },
      { id: 'Value', header: headerOf(words, 'Value', Value), declared, leastWidth: 140 },
      { id: 'Help', header: words.t('export:help'), declared: () => Setting, readOnly: true, stretches: true },
    ],
    rows: all.map(({ name, at }, position) => ({
      Setting: position < lines.length ? headerOf(words, name, declared(position)) : name,
      Value: rows[at]?.Value,
      Help: position < lines.length ? helpOf(words, declared(position)) : undefined,
    })),
    addressOf: ({ setting, row }) => {
      const position = all.findIndex(({ name, at }) => (setting ? name === setting : at === row));
      return position < 0 ? undefined : { position, column: 'Value' };
    },
    edit: (edits) => {
      const changed = new Map<number, Row>();
      for (const { position, text } of edits) {
        const { name, at } = all[position];
        changed.set(
          at < 0 ? rows.length + position : at,
          withText(rows[at] ?? { Setting: name }, 'Value', declared(position), text),
        );
      }
      const cleared = [...changed].flatMap(([at, row]) => (row.Value === undefined ? [at] : []));
      for (const at of cleared) changed.delete(at);
      return [
        ...splicesFor(SETTINGS, rows, changed),
        ...removing(
          SETTINGS,
          cleared.filter((at) => at < rows.length),
        ),
      ];
    },
  };
}
