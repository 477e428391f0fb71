// A morning's reports touch only the end of a long dated record, so an import is first tried on that end alone.
import { isDeepStrictEqual } from 'node:util';
import { addDays } from '../../solver-core/tables/calendar.ts';
import type { Row, Tables, TableSet } from '../../solver-core/tables/declare.ts';
import { replacing } from '../../solver-core/tables/edits.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';

const LONG_ROWS = 50_000;
const RECENT_DAYS = 3;

interface Excerpt {
  /** Where its rows stand in the whole table. */
  readonly positions: readonly number[];
  readonly isOld: (row: Row) => boolean;
}

/** By table. A table without one is taken whole. */
export type Excerpts = ReadonlyMap<string, Excerpt>;

export function excerptsOf(declared: TableSet, tables: Tables): Excerpts {
  const excerpts = new Map<string, Excerpt>();
  for (const [name, { key, columns }] of Object.entries(declared)) {
    const rows = tables[name] ?? [];
    const column = key.find((each) => columns[each].reportDate);
    if (!column || rows.length < LONG_ROWS) continue;
    const dates = [...new Set(rows.map((row) => String(row[column])))];
    const readable = dates.filter((date) => /^\d{4}-\d\d-\d\d$/.test(date) && Date.parse(date)).sort();
    if (readable.length < dates.length) continue;
    const since = addDays(readable[readable.length - 1], -RECENT_DAYS);
    const isOld = (row: Row): boolean => String(row[column]) < since;
    excerpts.set(name, { isOld, positions: [...rows.keys()].filter((position) => !isOld(rows[position])) });
  }
  return excerpts;
}

export const excerpted = (tables: Tables, excerpts: Excerpts): Tables => ({
  ...tables,
  ...Object.fromEntries([...excerpts].map(([name, { positions }]) => [name, positions.map((at) => tables[name][at])])),
});

/** Whether rows were merged in that might repeat ones outside the excerpt. */
export const reachesBeyond = (merged: Tables, excerpts: Excerpts): boolean =>
  [...excerpts].some(([name, { isOld }]) => merged[name]?.some(isOld));

/** The edit that makes `merged` of `current`. A merge keeps an excerpt's rows in their order, and adds new ones after them. */
export const splicesFor = (current: Tables, merged: Tables, excerpts: Excerpts): Splice[] =>
  Object.entries(merged).flatMap(([table, rows]) => {
    const positions = excerpts.get(table)?.positions;
    if (!positions) return replacing(current, { [table]: rows });
    const changed = positions.flatMap((at, offset) =>
      isDeepStrictEqual(current[table][at], rows[offset]) ? [] : { table, at, remove: 1, rows: [rows[offset]] },
    );
    return [...changed, { table, at: current[table].length, remove: 0, rows: rows.slice(positions.length) }];
  });
