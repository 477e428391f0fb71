// Which tables a hospital can fill in for itself.
import { namesIn } from '../tables/check.ts';
import { decodeCell } from '../tables/cells.ts';
import type { Row, Schema, Table, Tables } from '../tables/declare.ts';

const SENDER_COLUMNS = ['Hospital', 'Site'];

/** The tables whose key begins with a hospital or a site. */
export const collectedTables = ({ inputs }: Pick<Schema, 'inputs'>): [string, Table][] =>
  Object.entries(inputs).filter(([, { key }]) => SENDER_COLUMNS.includes(key[0]));

/** Everyone who is asked for a form. */
export function sendersIn(schema: Pick<Schema, 'inputs'>, tables: Tables): string[] {
  const lists = collectedTables(schema).filter(([, { key }]) => key.length === 1);
  return [
    ...namesIn(
      schema.inputs,
      tables,
      lists.map(([name]) => name),
    ),
  ];
}

export interface FormSheet {
  readonly name: string;
  readonly table: Table;
  readonly rows: readonly Row[];
}

/** A sender's own rows, with a row to fill in for each supply or product that it has none for. */
export function formFor(schema: Schema, tables: Tables, sender: string): FormSheet[] {
  return collectedTables(schema).flatMap(([name, table]) => {
    const [first, second, third] = table.key;
    const own = (tables[name] ?? []).filter((row) => decodeCell(table.columns[first], row[first]) === sender);
    const references = second && !third ? table.columns[second].references : undefined;
    const held = new Map(own.map((row) => [String(row[second]), row]));
    const rows = references
      ? [...namesIn(schema.inputs, tables, references)].map(
          (item) => held.get(item) ?? { [first]: sender, [second]: item },
        )
      : own;
    return rows.length > 0 ? [{ name, table, rows }] : [];
  });
}
