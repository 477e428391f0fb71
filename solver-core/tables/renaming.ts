// A hospital, supply or person is listed in one table and named in many.
import { itemsOf } from './declare.ts';
import type { Column, Row, Tables, TableSet } from './declare.ts';
import type { Splice } from './edits.ts';

/** From the old name to the new. */
export type Renames = ReadonlyMap<string, string>;

/** Where a listed row keeps its earlier names, for approved plans that still use them. Undo takes it back with the name. */
const FORMERLY = '$formerly';
const BETWEEN_NAMES = '\n';

/** Whether a table lists things by name. */
export function isListing(declared: TableSet, table: string): boolean {
  const { key, columns } = declared[table];
  return key.length === 1 && columns[key[0]].type === 'text' && !columns[key[0]].references;
}

/** The columns of `table` that hold names from `listing`. */
function namingColumns(declared: TableSet, listing: string, table: string): string[] {
  const [noun] = declared[listing].key;
  const names = ([name, { type, references, joins, aliases }]: [string, Column]): boolean => {
    if (table === listing && name === noun) return true;
    if (references || joins) return joins === listing || Boolean(references?.includes(listing));
    // Some columns take names that are listed nowhere too, such as the default shifts, and so declare no reference.
    const isOwnKey = isListing(declared, table) && declared[table].key[0] === name;
    return (
      type === 'text' &&
      !isOwnKey &&
      (name === noun || (declared[table].key.includes(name) && Boolean(aliases?.includes(noun))))
    );
  };
  return Object.entries(declared[table].columns)
    .filter(names)
    .map(([name]) => name);
}

/** The listings whose names stand in a table. */
export const listingsNamedIn = (declared: TableSet, table: string): string[] =>
  Object.hasOwn(declared, table)
    ? Object.keys(declared).filter(
        (listing) => isListing(declared, listing) && namingColumns(declared, listing, table).length > 0,
      )
    : [];

/** Every name of a listing that is in use, whether or not it has a row there. */
export function namesInUse(declared: TableSet, tables: Tables, listing: string): string[] {
  const names = new Set<string>();
  for (const table of Object.keys(declared))
    for (const column of namingColumns(declared, listing, table)) {
      if (table !== listing && !declared[table].columns[column].joins) continue;
      for (const row of tables[table] ?? [])
        if (row[column] !== undefined && !declared[table].columns[column].list) names.add(String(row[column]));
    }
  return [...names];
}

/** The tables with these names of one listing changed wherever they stand. Rows that do not change stay the same objects. */
export function renamed(declared: TableSet, tables: Tables, listing: string, renames: Renames): Tables {
  const inCell = ({ list }: Column, cell: string): string => {
    const items = list && !renames.has(cell) ? itemsOf(cell) : [cell];
    return items.some((item) => renames.has(item)) ? items.map((item) => renames.get(item) ?? item).join(', ') : cell;
  };
  return Object.fromEntries(
    Object.entries(tables).map(([table, rows]) => {
      const columns = Object.hasOwn(declared, table) ? namingColumns(declared, listing, table) : [];
      const inRow = (row: Row): Row =>
        columns.reduce((current, column) => {
          const cell = String(row[column] ?? '');
          const next = inCell(declared[table].columns[column], cell);
          return next === cell ? current : { ...current, [column]: next };
        }, row);
      return [table, rows.map(inRow)];
    }),
  );
}

/** One edit that renames one thing in every table. */
export function renaming(declared: TableSet, tables: Tables, listing: string, from: string, to: string): Splice[] {
  const [noun] = declared[listing].key;
  const next = renamed(declared, tables, listing, new Map([[from, to]]));
  const listed = next[listing] ?? [];
  const noting = (row: Row): Row => ({ ...row, [FORMERLY]: [row[FORMERLY] ?? [], from].flat().join(BETWEEN_NAMES) });
  const after: Tables = {
    ...next,
    [listing]: listed.some((row) => row[noun] === to)
      ? listed.map((row) => (row[noun] === to ? noting(row) : row))
      : [...listed, noting({ [noun]: to })],
  };
  return Object.entries(after).flatMap(([table, rows]) => {
    const before = tables[table] ?? [];
    return rows.flatMap((row, at) =>
      row === before[at] ? [] : [{ table, at, remove: Number(at < before.length), rows: [row] }],
    );
  });
}

/** What the listed things used to be called. A name that is in use again is no longer a former one. */
export function formerNames(declared: TableSet, tables: Tables): Renames {
  const listed = Object.keys(declared)
    .filter((table) => isListing(declared, table))
    .flatMap((table) =>
      (tables[table] ?? []).map((row) => ({ name: String(row[declared[table].key[0]]), former: row[FORMERLY] })),
    );
  const present = new Set(listed.map(({ name }) => name));
  return new Map(
    listed.flatMap(({ name, former }) =>
      (former === undefined ? [] : String(former).split(BETWEEN_NAMES)).flatMap((old) =>
        present.has(old) ? [] : [[old, name] as const],
      ),
    ),
  );
}

/** For tables of another planner, which took their names from this one: every cell that is a former name. */
export function underPresentNames(tables: Tables, renames: Renames): Tables {
  if (renames.size === 0) return tables;
  const inRow = (row: Row): Row =>
    Object.fromEntries(
      Object.entries(row).map(([column, cell]) => [
        column,
        typeof cell === 'string' ? (renames.get(cell) ?? cell) : cell,
      ]),
    );
  return Object.fromEntries(Object.entries(tables).map(([table, rows]) => [table, rows.map(inRow)]));
}
