// A hand change is whatever differs from what the feed last gave, so nothing has to record it.
import { isNumeric, keyOf } from '../../tables/declare.ts';
import type { Row, Table, Tables, TableSet } from '../../tables/declare.ts';

/** An added row has no `fed`, and a removed one no `own`. */
export interface HandChange {
  readonly table: string;
  readonly fed?: Row;
  readonly own?: Row;
}

/** Rows that may repeat are told apart by their names and their turn. */
function byKey({ key, columns }: Table, rows: readonly Row[] = []): Map<string, Row> {
  const naming = key.length > 0 ? key : Object.keys(columns).filter((name) => !isNumeric(columns[name]));
  const turns = new Map<string, number>();
  return new Map(
    rows.map((row) => {
      const name = keyOf(row, naming);
      const turn = turns.get(name) ?? 0;
      turns.set(name, turn + 1);
      return [`${name}\n${turn}`, row];
    }),
  );
}

const changedCells = ({ columns }: Table, fed: Row | undefined, own: Row): string[] =>
  Object.keys(columns).filter((column) => own[column] !== fed?.[column]);

function mergeRows(table: Table, earlier?: readonly Row[], own?: readonly Row[], next?: readonly Row[]): Row[] {
  const [before, mine, after] = [earlier, own, next].map((rows) => byKey(table, rows));
  const fed = [...after].flatMap(([key, row]) => {
    const kept = mine.get(key);
    if (!kept) return before.has(key) ? [] : [row];
    const changed = changedCells(table, before.get(key), kept).map((column) => [column, kept[column]] as const);
    return [{ ...row, ...Object.fromEntries(changed) }];
  });
  return fed.concat([...mine].flatMap(([key, row]) => (before.has(key) || after.has(key) ? [] : [row])));
}

/** The `next` tables of a feed, with the cells that were changed and the rows that were added or removed by hand. */
export const withHandChanges = (declared: TableSet, earlier: Tables, own: Tables, next: Tables): Tables =>
  Object.fromEntries(
    Object.entries(declared).map(([name, table]) => [name, mergeRows(table, earlier[name], own[name], next[name])]),
  );

/** Where the scenario overrules its feed. A table that the feed leaves empty is all the planner's own. */
export function handChanges(declared: TableSet, fed: Tables, own: Tables): HandChange[] {
  return Object.entries(declared).flatMap(([name, table]) => {
    if (!fed[name]?.length) return [];
    const [given, mine] = [byKey(table, fed[name]), byKey(table, own[name])];
    return [...new Set([...given.keys(), ...mine.keys()])]
      .map((key) => ({ table: name, fed: given.get(key), own: mine.get(key) }))
      .filter((change) => !change.own || changedCells(table, change.fed, change.own).length > 0);
  });
}
