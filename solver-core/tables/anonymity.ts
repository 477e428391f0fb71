import { rounded } from '../search/numbers.ts';
import { labelOf } from './declare.ts';
import type { Language, Row, Tables, TableSet } from './declare.ts';
import { numbered } from './names.ts';
import { isListing, renamed } from './renaming.ts';

/** Two decimals of a degree are about a kilometre: enough to plan with, and no front door. */
const DEGREE_DECIMALS = 2;

const personalColumns = (declared: TableSet): { table: string; column: string }[] =>
  Object.entries(declared).flatMap(([table, { columns }]) =>
    Object.keys(columns).flatMap((column) => (columns[column].personal ? [{ table, column }] : [])),
  );

export const holdsPeople = (declared: TableSet): boolean => personalColumns(declared).length > 0;

/** The names, addresses and phone numbers in some tables. */
export const personalTexts = (declared: TableSet, tables: Tables): string[] =>
  personalColumns(declared).flatMap(({ table, column }) =>
    declared[table].columns[column].type === 'text'
      ? (tables[table] ?? []).flatMap((row) => row[column]?.toString() ?? [])
      : [],
  );

function listingOf(declared: TableSet, table: string, column: string): string | undefined {
  const isKey = isListing(declared, table) && declared[table].key[0] === column;
  return isKey ? table : declared[table].columns[column].references?.[0];
}

function withoutDetails(declared: TableSet, table: string, row: Row): Row {
  const columns = Object.entries(declared[table]?.columns ?? {});
  // Only declared columns stay: where a row came from, and what it used to be called, may name someone too.
  return Object.fromEntries(
    columns.flatMap(([column, { personal }]) => {
      const cell = row[column];
      if (cell === undefined) return [];
      if (!personal || listingOf(declared, table, column)) return [[column, cell]];
      return typeof cell === 'number' && declared[table].columns[column].type === 'number'
        ? [[column, rounded(cell, DEGREE_DECIMALS)]]
        : [];
    }),
  );
}

/** Gives people and their homes numbers for names, the same in every version, and drops the other personal details. */
export function anonymised(declared: TableSet, versions: readonly Tables[], language: Language): Tables[] {
  const numbering = new Map<string, Map<string, string>>();
  for (const { table, column } of personalColumns(declared)) {
    const listing = listingOf(declared, table, column);
    if (!listing) continue;
    const [key] = declared[listing].key;
    const noun = labelOf(key, declared[listing].columns[key])[language];
    const renames = numbering.get(listing) ?? new Map<string, string>();
    numbering.set(listing, renames);
    for (const name of versions.flatMap((tables) =>
      (tables[table] ?? []).flatMap((row) => row[column]?.toString() ?? []),
    ))
      if (!renames.has(name)) renames.set(name, `#${numbered(noun, renames.size, 3)}`);
  }
  return versions.map((tables) => {
    const next = [...numbering].reduce(
      (current, [listing, renames]) => renamed(declared, current, listing, renames),
      tables,
    );
    return Object.fromEntries(
      Object.entries(next).map(([table, rows]) => [table, rows.map((row) => withoutDetails(declared, table, row))]),
    );
  });
}
