// An outbreak's dated tables grow every day, so they are kept in pages, and a morning reads and writes only the last few.
import type { Database } from 'better-sqlite3';
import { outbreak } from '../../solver-core/loop/outbreak.ts';
import { range } from '../../solver-core/search/numbers.ts';
import type { Row, Table, TableSet } from '../../solver-core/tables/declare.ts';
import { applySplices } from '../../solver-core/tables/edits.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';
import { digestOf, pack, sha256, unpack } from './encoding.ts';
import { found } from './records.ts';

export const PAGE_ROWS = 1000;

export interface Page {
  readonly page: number;
  /** Its earliest and latest date. `first` is empty where a date cannot be read, so such a page is never passed over. */
  readonly first: string;
  readonly last: string;
  readonly digest: string;
}

const RECORD: TableSet = outbreak.schema.inputs;

export const dateColumnOf = ({ key, columns }: Table): string | undefined =>
  key.find((name) => columns[name].reportDate);

export const isPaged = (planner: string, table: string): boolean =>
  planner === outbreak.id && Object.hasOwn(RECORD, table) && dateColumnOf(RECORD[table]) !== undefined;

export const reaches = ({ first, last }: Page, date: string): boolean => first === '' || last >= date;

function summaryOf(name: string, rows: readonly Row[]): Record<'first' | 'last' | 'names', string> {
  const table = RECORD[name];
  const valuesIn = (column = ''): string[] => [...new Set(rows.map((row) => String(row[column])))];
  const dates = valuesIn(dateColumnOf(table));
  const readable = dates.filter((date) => /^\d{4}-\d\d-\d\d$/.test(date) && !Number.isNaN(Date.parse(date))).sort();
  return {
    first: readable.length < dates.length ? '' : readable[0],
    last: readable.at(-1) ?? '',
    names: JSON.stringify(table.key.filter((column) => column !== dateColumnOf(table)).flatMap(valuesIn)),
  };
}

export class Pages {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  list(id: number, name: string): Page[] {
    return this.database
      .prepare<[number, string], Page>(
        'SELECT page, first, last, digest FROM scenario_pages WHERE scenario_id = ? AND name = ? ORDER BY page',
      )
      .all(id, name);
  }

  /** The last page on which each hospital or supply is named. */
  lastNaming(id: number, name: string): number[] {
    return this.database
      .prepare<[number, string], number>(
        `SELECT DISTINCT max(page) FROM scenario_pages, json_each(names)
         WHERE scenario_id = ? AND name = ? GROUP BY json_each.value`,
      )
      .pluck()
      .all(id, name);
  }

  packed(id: number, name: string, pages: readonly number[]): Buffer[] {
    const select = this.database
      .prepare<[number, string, number], Buffer>(
        'SELECT rows FROM page_rows WHERE scenario_id = ? AND name = ? AND page = ?',
      )
      .pluck();
    return pages.map((page) => found(select.get(id, name, page)));
  }

  rows(id: number, name: string, from = 0): Row[] {
    const pages = this.list(id, name).map(({ page }) => page);
    return this.packed(id, name, pages.slice(from)).flatMap((bytes) => unpack<Row[]>(bytes));
  }

  /** A table of one page has the digest that it would have unpaged. */
  digest(id: number, name: string): string {
    const digests = this.list(id, name).map(({ digest }) => digest);
    return digests.length > 1 ? sha256(digests) : (digests.at(0) ?? '');
  }

  /** `rows` are the table from the page `from` on. Pages that still hold the very rows of `before` are left alone. */
  write(id: number, name: string, rows: readonly Row[], from = 0, before: readonly Row[] = []): void {
    const count = Math.ceil(rows.length / PAGE_ROWS);
    for (const table of ['scenario_pages', 'page_rows'])
      this.database
        .prepare(`DELETE FROM ${table} WHERE scenario_id = ? AND name = ? AND page >= ?`)
        .run(id, name, from + count);
    const saveSummary = this.database.prepare(
      'INSERT OR REPLACE INTO scenario_pages VALUES (@id, @name, @page, @first, @last, @digest, @names)',
    );
    const saveRows = this.database.prepare('INSERT OR REPLACE INTO page_rows VALUES (?, ?, ?, ?)');
    for (const at of range(count)) {
      const [own, earlier] = [rows, before].map((all) => all.slice(at * PAGE_ROWS, (at + 1) * PAGE_ROWS));
      if (own.length === earlier.length && own.every((row, position) => row === earlier[position])) continue;
      saveSummary.run({ id, name, page: from + at, digest: digestOf(name, own), ...summaryOf(name, own) });
      saveRows.run(id, name, from + at, pack(own));
    }
  }

  /** Applies one table's splices, and gives those that undo them. */
  splice(id: number, name: string, splices: readonly Splice[]): Splice[] {
    const first = splices.reduce((least, { at }) => Math.min(least, at), Infinity);
    const from = Math.max(0, Math.min(Math.floor(first / PAGE_ROWS), this.list(id, name).length - 1));
    const shifted = (all: readonly Splice[], by: number): Splice[] =>
      all.map((each) => ({ ...each, at: each.at + by }));
    const before = this.rows(id, name, from);
    const { tables, inverse } = applySplices({ [name]: before }, shifted(splices, -from * PAGE_ROWS));
    this.write(id, name, tables[name], from, before);
    return shifted(inverse, from * PAGE_ROWS);
  }
}
