import type { Tables, TableSet } from '../../tables/declare.ts';
import type { Feed } from './feed.ts';

/** What a later plan can still change of one that is being carried out. The rest is no cancellation when it is absent. */
export function stillOpen(feed: Feed, decisions: TableSet, earlier: Tables, later: Tables): Tables {
  if (feed.accumulates) return {};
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
