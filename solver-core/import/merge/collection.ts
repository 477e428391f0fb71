// Which tables a hospital can fill in for itself.
import { groupBy } from '../../search/numbers.ts';
import { namesIn } from '../../tables/check.ts';
import { decodeCell } from '../../tables/cells.ts';
import type { Row, Schema, Table, Tables } from '../../tables/declare.ts';

import type { Draft, ReadPart } from './parts.ts';
import type { Target } from '../columns/mapping.ts';
import { SOURCE } from '../sheets/origin.ts';

const SENDER_COLUMNS = ['Hospital', 'Site', 'Depot'];

/** The column that says whose a row is: the first of the key or, as for a ward, the hospital that it belongs to. */
export const ownerColumnOf = ({ key, columns }: Table): string | undefined =>
  SENDER_COLUMNS.includes(key[0])
    ? key[0]
    : key.length === 1
      ? SENDER_COLUMNS.find((name) => columns[name]?.references && !columns[name].optional)
      : undefined;

/** The tables whose rows belong to a hospital, a site or a depot. */
export const collectedTables = ({ inputs }: Pick<Schema, 'inputs'>): [string, Table][] =>
  Object.entries(inputs).filter(([, table]) => ownerColumnOf(table));

/** A sender's wards or lots: a list that it makes up itself, and that its form gives whole. */
const isOwnList = (table: Table): boolean =>
  ownerColumnOf(table) !== table.key[0] ||
  table.key.some((name) => table.columns[name].optional && table.columns[name].type === 'text');

/** The rows of such a list whose sender has returned its form. */
export function supersededBy({ context, parts }: Draft, name: string): ((row: Row) => boolean) | undefined {
  const table = context.target.tables[name];
  const owner = ownerColumnOf(table);
  if (!owner || !isOwnList(table)) return undefined;
  const files = new Set(
    parts.filter((part) => part.table === name && part.sheet.isForm).map(({ sheet }) => sheet.file),
  );
  const returned = parts.filter(({ sheet }) => files.has(sheet.file));
  const senders = new Set(
    returned.flatMap((part) =>
      part.entries.map(({ row }) => row[ownerColumnOf(context.target.tables[part.table]) ?? '']),
    ),
  );
  return senders.size > 0 ? (row) => row[owner] !== undefined && senders.has(row[owner]) : undefined;
}

/** Everyone who is asked for a form. */
export function sendersIn(schema: Pick<Schema, 'inputs'>, tables: Tables): string[] {
  const lists = collectedTables(schema).filter(([, table]) => table.key.join() === ownerColumnOf(table));
  return [
    ...namesIn(
      schema.inputs,
      tables,
      lists.map(([name]) => name),
    ),
  ];
}

/** A form, a sheet with its sender in the title, or a stock list that names one hospital throughout. */
export function isFromOneSender(target: Target, { sheet, mapping, table, entries }: ReadPart): boolean {
  const [sender, second] = [ownerColumnOf(target.tables[table]), target.tables[table].key[1]];
  if (!sender) return false;
  if (sheet.isForm || Object.hasOwn(mapping.fixed, sender)) return true;
  return (
    !sheet.madeFor &&
    second !== undefined &&
    entries.length > 0 &&
    entries.every(({ row }) => row[sender] === entries[0].row[sender])
  );
}

/** Who has no rows in this import, if it is a round of returns. Dated reports also count if they came in earlier. */
export function absentSenders({ context: { target }, parts }: Draft, tables: Tables): string[] | undefined {
  const returns = parts.filter((part) => isFromOneSender(target, part));
  const present = new Set(
    returns.flatMap(({ table, entries }) => entries.map(({ row }) => row[ownerColumnOf(target.tables[table]) ?? ''])),
  );
  const senders = new Set(sendersIn(target, tables));
  for (const [name, own] of groupBy(returns, ({ table }) => table)) {
    const table = target.tables[name];
    const [owner, date] = [ownerColumnOf(table), table.key.find((column) => table.columns[column].reportDate)];
    if (!owner || !date) continue;
    const days = own.flatMap(({ entries }) => entries.map(({ row }) => String(row[date] ?? '')));
    const latest = days.reduce((a, b) => (a > b ? a : b), '');
    for (const row of tables[name] ?? []) {
      const sender = row[owner];
      if (typeof sender !== 'string') continue;
      senders.add(sender);
      if (row[date] === latest) present.add(sender);
    }
  }
  return returns.length > 0 ? [...senders].filter((name) => !present.has(name)) : undefined;
}

/** Who has no row that came from one of these files. Going by the rows, an import that was undone does not count. */
export function unanswered(schema: Schema, tables: Tables, files: readonly string[]): string[] {
  const isReturned = (row: Row): boolean => files.some((file) => String(row[SOURCE]).startsWith(`${file} › `));
  const answered = new Set(
    collectedTables(schema).flatMap(([name, table]) =>
      (tables[name] ?? []).filter(isReturned).map((row) => row[ownerColumnOf(table) ?? '']),
    ),
  );
  return sendersIn(schema, tables).filter((name) => !answered.has(name));
}

export interface FormSheet {
  readonly name: string;
  readonly table: Table;
  readonly rows: readonly Row[];
}

/** A sender's own rows, with a row to fill in for each supply or product that it has none for. */
export function formFor(schema: Schema, tables: Tables, sender: string): FormSheet[] {
  return collectedTables(schema).flatMap(([name, table]) => {
    const [first, [, second, third]] = [ownerColumnOf(table) ?? '', table.key];
    const { references: lists } = table.columns[first];
    // A depot has stock, and no needs.
    if (lists && !namesIn(schema.inputs, tables, lists).has(sender)) return [];
    const own = (tables[name] ?? []).filter((row) => decodeCell(table.columns[first], row[first]) === sender);
    const references = second && !third ? table.columns[second].references : undefined;
    const held = new Map(own.map((row) => [String(row[second]), row]));
    const rows = references
      ? [...namesIn(schema.inputs, tables, references)].map(
          (item) => held.get(item) ?? { [first]: sender, [second]: item },
        )
      : own;
    return rows.length > 0 || isOwnList(table) ? [{ name, table, rows }] : [];
  });
}
