// A morning's reports touch only the end of a long dated record, so an import is first tried on that end alone.
import { isDeepStrictEqual } from 'node:util';
import { outbreak } from '../../solver-core/loop/outbreak.ts';
import { range } from '../../solver-core/search/numbers.ts';
import { addDays } from '../../solver-core/tables/calendar.ts';
import type { Row, Tables, TableSet } from '../../solver-core/tables/declare.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';
import { unpack } from '../store/encoding.ts';
import { dateColumnOf, PAGE_ROWS, reaches } from '../store/pages.ts';
import type { Store } from '../store/store.ts';

const RECENT_DAYS = 7;

/** A scenario's tables, or a part of some of them. */
export interface Excerpt {
  readonly tables: Tables;
  /** For each table that is not whole: where its rows stand in it, and the date from which none is left out. */
  readonly partial: ReadonlyMap<string, { readonly positions: readonly number[]; readonly since: string }>;
}

export const wholly = (tables: Tables): Excerpt => ({ tables, partial: new Map() });

/** The last days, and enough of the earlier ones that every hospital and supply is named. The last page is always there. */
export function recentRowsOf({ scenarios }: Store, id: number): Excerpt {
  const tables: Record<string, readonly Row[]> = { ...scenarios.unpaged(id) };
  const partial = new Map<string, { positions: number[]; since: string }>();
  for (const name of scenarios.pagedNames(id)) {
    const all = scenarios.pages.list(id, name);
    const latest = all
      .map(({ last }) => last)
      .sort()
      .at(-1);
    const since = latest ? addDays(latest, -RECENT_DAYS) : '';
    const naming = new Set(scenarios.pages.lastNaming(id, name));
    const pages = all.flatMap((each) => (reaches(each, since) || naming.has(each.page) ? each.page : []));
    const rows = scenarios.pages.packed(id, name, pages).map((bytes) => unpack<Row[]>(bytes));
    tables[name] = rows.flat();
    const positions = pages.flatMap((page, at) => range(rows[at].length).map((row) => page * PAGE_ROWS + row));
    if (pages.length < all.length) partial.set(name, { positions, since });
  }
  return { tables, partial };
}

/** Whether rows were added that might repeat ones outside the excerpt. A merge puts new rows after the old. */
export const reachesBeyond = (merged: Tables, { partial }: Excerpt): boolean =>
  [...partial].some(([name, { positions, since }]) => {
    const column = dateColumnOf((outbreak.schema.inputs as TableSet)[name]) ?? '';
    return merged[name]?.slice(positions.length).some((row) => !(String(row[column]) >= since));
  });

/** The edit that makes `merged` of the excerpt. Rows that stay as they are take no room in the steps to undo. */
export const splicesFor = ({ tables, partial }: Excerpt, merged: Tables): Splice[] =>
  Object.entries(merged).flatMap(([table, rows]) => {
    const before = tables[table] ?? [];
    if (rows.length < before.length) return { table, at: 0, remove: before.length, rows };
    const positions = partial.get(table)?.positions ?? range(before.length);
    const changed = positions.flatMap((at, offset) =>
      isDeepStrictEqual(before[offset], rows[offset]) ? [] : { table, at, remove: 1, rows: [rows[offset]] },
    );
    return [...changed, { table, at: (positions.at(-1) ?? -1) + 1, remove: 0, rows: rows.slice(positions.length) }];
  });
