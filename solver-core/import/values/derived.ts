// Figures that a sheet gives only by way of others.
import { addDays } from '../../tables/calendar.ts';
import { keyOf } from '../../tables/declare.ts';
import type { Cell, Row, Table } from '../../tables/declare.ts';
import { readDate } from '../../tables/spellings/dates.ts';
import type { Entry } from '../sheets/origin.ts';
import type { Enquiry } from './enquiry.ts';

/** The last day of leave from the day of return, say, or the beds from those that are free. */
export function restate(enquiry: Enquiry, rows: Iterable<Record<string, Cell>>): void {
  const { name, restated } = enquiry.field;
  if (!restated) return;
  const { times = 1, of, plus, offset = 0 } = restated;
  const { type } = enquiry.context.target.tables[enquiry.part.table].columns[name];
  const worked = (row: Row, cell: Cell): Cell => {
    const from = type === 'date' ? readDate(String(plus ? row[plus] : cell)) : undefined;
    if (from)
      return plus && typeof cell !== 'number' ? cell : addDays(from, (plus ? Math.ceil(Number(cell)) : 0) + offset);
    const value = Number(cell) * times * Number(of ? row[of] : 1) + Number((plus && row[plus]) ?? 0) + offset;
    if (type === 'date' || typeof cell !== 'number' || Number.isNaN(value)) return cell;
    return of && type === 'integer' ? Math.round(value) : Number(value.toPrecision(15));
  };
  for (const row of rows) {
    const cell = row[name];
    if (cell === undefined) continue;
    row[name] = worked(row, cell);
    if (!enquiry.hasTold) enquiry.tell('restated', { value: cell, result: row[name] });
  }
}

/** One row for each place and day, with the number of lines that it had. */
export function counted(entries: readonly Entry[], subject: readonly string[], column: string): Entry[] {
  const counts = new Map<string, Entry>();
  for (const entry of entries) {
    const first = counts.get(keyOf(entry.row, subject)) ?? entry;
    const count = first === entry ? 1 : Number(first.row[column]) + 1;
    counts.set(keyOf(entry.row, subject), { ...first, row: { ...first.row, [column]: count } });
  }
  return [...counts.values()];
}

/** Each day's rise. The first day has none, and is left without a figure. */
export function differenced(
  entries: readonly Entry[],
  table: Table,
  subject: readonly string[],
  columns: readonly string[],
): Entry[] {
  const when = subject.find((name) => table.columns[name].type === 'date' || name === 'Period') ?? '';
  const who = subject.filter((name) => name !== when);
  const before = new Map<string, number>();
  const inOrder = [...entries].sort((a, b) =>
    String(a.row[when]).localeCompare(String(b.row[when]), 'en', { numeric: true }),
  );
  return inOrder.flatMap((entry) => {
    const row = { ...entry.row };
    for (const column of columns) {
      const [key, total] = [`${column} ${keyOf(row, who)}`, row[column]];
      if (typeof total !== 'number') continue;
      const earlier = before.get(key);
      before.set(key, total);
      if (earlier === undefined) delete row[column];
      else row[column] = Number((total - earlier).toPrecision(15));
    }
    const isEmpty = Object.keys(row).every((name) => subject.includes(name));
    return isEmpty || columns.some((name) => row[name] === undefined && !table.columns[name].optional)
      ? []
      : [{ ...entry, row }];
  });
}

/** A ledger may write what goes out with a minus sign. */
export function unsigned(entries: Entry[], enquiries: readonly Enquiry[]): Entry[] {
  const signed = enquiries.filter(
    ({ name }) => entries.some(({ row }) => Number(row[name]) < 0) && !entries.some(({ row }) => Number(row[name]) > 0),
  );
  for (const enquiry of signed) enquiry.tell('unsigned', {});
  const turned = ({ row }: Entry): Row =>
    Object.fromEntries(
      signed.flatMap(({ name }) => (typeof row[name] === 'number' ? [[name, Math.abs(row[name])]] : [])),
    );
  return signed.length === 0
    ? entries
    : entries.map((entry) => ({ ...entry, row: { ...entry.row, ...(turned(entry) as Entry['row']) } }));
}
