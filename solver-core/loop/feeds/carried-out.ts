import type { Tables, TableSet } from '../../tables/declare.ts';
import type { AnyFeed } from './feed.ts';

/** What a later plan can still change of one that is being carried out. The rest is no cancellation when it is absent. */
export function stillOpen({ deciding }: AnyFeed, decisions: TableSet, earlier: Tables, later: Tables): Tables {
  // Goods are added to, where a later plan of beds or duties states the whole anew.
  if (deciding && deciding.kind !== 'beds') return {};
  const dateIn = (table: string): string => decisions[table].when ?? '';
  const [firstDay = ''] = Object.keys(decisions)
    .flatMap((table) => (later[table] ?? []).flatMap((row) => row[dateIn(table)]?.toString() ?? []))
    .sort();
  return Object.fromEntries(
    Object.keys(decisions).map((table) => [
      table,
      (earlier[table] ?? []).filter((row) => String(row[dateIn(table)] ?? firstDay) >= firstDay),
    ]),
  );
}
