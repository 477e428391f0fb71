import { keyOf } from '../tables/declare.ts';
import type { Row, Table, Tables, TableSet } from '../tables/declare.ts';

/** An added row has no `before`, and a removed one no `after`. */
export interface Change {
  readonly table: string;
  readonly before?: Row;
  readonly after?: Row;
}

function changesIn(table: string, declared: Table, before: readonly Row[], after: readonly Row[]): Change[] {
  const compared = Object.keys(declared.columns).filter((column) => !declared.columns[column].derived);
  const key = declared.key.length > 0 ? declared.key : compared;
  const unmatched = new Map<string, Row[]>();
  for (const row of before) unmatched.set(keyOf(row, key), [...(unmatched.get(keyOf(row, key)) ?? []), row]);
  const changes: Change[] = [];
  for (const row of after) {
    const earlier = unmatched.get(keyOf(row, key))?.shift();
    if (!earlier) changes.push({ table, after: row });
    else if (keyOf(earlier, compared) !== keyOf(row, compared)) changes.push({ table, before: earlier, after: row });
  }
  return changes.concat([...unmatched.values()].flat().map((row) => ({ table, before: row })));
}

/** What differs between two sets of tables, row by row, matched on their keys. */
export const changesBetween = (declared: TableSet, before: Tables, after: Tables): Change[] =>
  Object.entries(declared).flatMap(([name, table]) => changesIn(name, table, before[name] ?? [], after[name] ?? []));
