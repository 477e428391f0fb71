import type { Row, Tables } from './declare.ts';

/** Replaces `remove` rows from position `at` with `rows`. Every change to a scenario is a list of these. */
export interface Splice {
  readonly table: string;
  readonly at: number;
  readonly remove: number;
  readonly rows: readonly Row[];
}

/** Applies the splices in turn, and gives the splices that undo them. */
export function applySplices(tables: Tables, splices: readonly Splice[]): { tables: Tables; inverse: Splice[] } {
  const changed = new Map<string, Row[]>();
  const inverse = splices.map(({ table, at, remove, rows }): Splice => {
    const current = changed.get(table) ?? [...(tables[table] ?? [])];
    if (at + remove > current.length) throw new RangeError('An edit lies beyond the end of its table');
    const removed = current.slice(at, at + remove);
    if (remove === rows.length || at + remove === current.length) {
      if (remove > rows.length) current.length = at;
      rows.forEach((row, offset) => (current[at + offset] = row));
      changed.set(table, current);
    } else changed.set(table, current.slice(0, at).concat(rows, current.slice(at + remove)));
    return { table, at, remove: rows.length, rows: removed };
  });
  return { tables: { ...tables, ...Object.fromEntries(changed) }, inverse: inverse.reverse() };
}

/** Swaps whole tables, as an import does. */
export const replacing = (current: Tables, next: Tables): Splice[] =>
  Object.entries(next).map(([table, rows]) => ({ table, at: 0, remove: current[table]?.length ?? 0, rows }));

/** Removes rows, in runs and from the end, so that the other positions stay true. */
export function removing(table: string, positions: readonly number[]): Splice[] {
  const splices: Splice[] = [];
  for (const at of [...positions].sort((a, b) => b - a)) {
    const last = splices.at(-1);
    if (last?.at === at + 1) splices[splices.length - 1] = { ...last, at, remove: last.remove + 1 };
    else splices.push({ table, at, remove: 1, rows: [] });
  }
  return splices;
}
