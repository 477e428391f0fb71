import type { Database } from 'better-sqlite3';
import { groupBy } from '../../solver-core/search/numbers.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';
import { applySplices } from '../../solver-core/tables/edits.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';
import { combineDigests, digestOf, jsonBytes, pack, unpack } from './encoding.ts';
import { isPaged, Pages } from './pages.ts';
import { found, now } from './records.ts';
import type { Scenario, ScenarioState, ScenarioSummary } from './records.ts';

const UNDO_STEPS = 100;
const LONG_ROWS = 20_000;
const LONG_TABLES_KEPT = 3;

interface LongTable {
  readonly id: number;
  readonly name: string;
  readonly digest: string;
  readonly rows: readonly Row[];
}

type Stack = 'undo' | 'redo';
type SummaryRow = Omit<ScenarioSummary, 'archived' | 'sourceId'> & { archived: number; sourceId: number | null };

const SUMMARIES = `
  SELECT id, planner, name, updated_at AS updatedAt, archived,
    (SELECT source_id FROM links WHERE scenario_id = scenarios.id) AS sourceId,
    CASE
      WHEN EXISTS (
        SELECT 1 FROM approvals JOIN plans ON plans.id = plan_id JOIN runs ON runs.id = run_id
        WHERE scenario_id = scenarios.id AND approvals.id NOT IN (SELECT approval_id FROM approval_endings)
          AND approvals.id NOT IN (SELECT approval_id FROM carried_out)
      ) THEN 'approved'
      WHEN EXISTS (SELECT 1 FROM runs WHERE scenario_id = scenarios.id) THEN 'planned'
      ELSE 'data'
    END AS stage
  FROM scenarios`;

const summaryOf = (row: SummaryRow): ScenarioSummary => ({
  ...row,
  archived: row.archived === 1,
  sourceId: row.sourceId ?? undefined,
});

/** Scenarios, their tables and their undo steps. Callers wrap each change in `Store.atomically`. */
export class Scenarios {
  readonly pages: Pages;
  private readonly database: Database;
  /** Kept parsed, since one click may open a long record several times. The digest tells if a change was rolled back. */
  private longTables: readonly LongTable[] = [];

  constructor(database: Database) {
    this.database = database;
    this.pages = new Pages(database);
  }

  list(): ScenarioSummary[] {
    return this.database.prepare<[], SummaryRow>(`${SUMMARIES} ORDER BY id DESC`).all().map(summaryOf);
  }

  summary(id: number): ScenarioSummary {
    return summaryOf(found(this.database.prepare<[number], SummaryRow>(`${SUMMARIES} WHERE id = ?`).get(id)));
  }

  open(id: number): Scenario {
    return { ...this.summary(id), ...this.state(id), tables: this.tables(id) };
  }

  state(id: number): ScenarioState {
    const revision = this.database
      .prepare<[number], number>('SELECT revision FROM scenarios WHERE id = ?')
      .pluck()
      .get(id);
    const digests = this.database
      .prepare<[number], { name: string; digest: string }>(
        'SELECT name, digest FROM scenario_tables WHERE scenario_id = ?',
      )
      .all(id);
    const stacks = this.database
      .prepare<[number], Stack>('SELECT DISTINCT stack FROM edits WHERE scenario_id = ?')
      .pluck()
      .all(id);
    return {
      revision: found(revision),
      fingerprint: combineDigests(digests),
      canUndo: stacks.includes('undo'),
      canRedo: stacks.includes('redo'),
    };
  }

  create(planner: string, name: string, tables: Tables): number {
    const insert = this.database.prepare('INSERT INTO scenarios (planner, name, updated_at) VALUES (?, ?, ?)');
    const id = Number(insert.run(planner, name, now()).lastInsertRowid);
    this.write(id, tables);
    return id;
  }

  rename(id: number, name: string): void {
    this.database.prepare('UPDATE scenarios SET name = ? WHERE id = ?').run(name, id);
  }

  archive(id: number, archived: boolean): void {
    this.database.prepare('UPDATE scenarios SET archived = ? WHERE id = ?').run(Number(archived), id);
  }

  /** One undoable step. */
  edit(id: number, splices: readonly Splice[]): void {
    this.apply(id, splices, 'undo');
    this.database
      .prepare(
        `DELETE FROM edits WHERE scenario_id = @id AND id NOT IN (
           SELECT id FROM edits WHERE scenario_id = @id AND stack = 'undo' ORDER BY id DESC LIMIT ${UNDO_STEPS})`,
      )
      .run({ id });
  }

  /** Swaps in a feed's tables. Nothing before can then be undone, or yesterday's figures would pass for hand changes. */
  replace(id: number, tables: Tables): void {
    this.write(id, tables);
    this.database.prepare('DELETE FROM edits WHERE scenario_id = ?').run(id);
    this.touch(id);
  }

  /** Undoes or redoes one step, and returns what that did. */
  step(id: number, stack: Stack): Splice[] {
    const packed = this.database
      .prepare<[number, Stack], Buffer>(
        'DELETE FROM edits WHERE id = (SELECT max(id) FROM edits WHERE scenario_id = ? AND stack = ?) RETURNING splices',
      )
      .pluck()
      .get(id, stack);
    if (!packed) return [];
    const splices = unpack<Splice[]>(packed);
    this.apply(id, splices, stack === 'undo' ? 'redo' : 'undo');
    return splices;
  }

  tables(id: number, only?: ReadonlySet<string>): Tables {
    const stored = this.database
      .prepare<[number], { name: string; digest: string }>(
        'SELECT name, digest FROM scenario_tables WHERE scenario_id = ?',
      )
      .all(id)
      .filter(({ name }) => only?.has(name) ?? true);
    const planner = this.plannerOf(id);
    return Object.fromEntries(
      stored.map(({ name, digest }) => {
        if (isPaged(planner, name)) return [name, this.pages.rows(id, name)];
        const kept = this.longTables.find((each) => each.id === id && each.name === name && each.digest === digest);
        const rows = kept?.rows ?? this.unpagedRows(id, name);
        this.keep({ id, name, digest, rows });
        return [name, rows];
      }),
    );
  }

  /** Its tables but for the dated ones of an outbreak, which may be very long. */
  unpaged(id: number): Tables {
    const planner = this.plannerOf(id);
    return this.tables(id, new Set(this.tableNames(id).filter((name) => !isPaged(planner, name))));
  }

  pagedNames(id: number): string[] {
    const planner = this.plannerOf(id);
    return this.tableNames(id).filter((name) => isPaged(planner, name));
  }

  /** Moves into pages what a store of version 2 kept whole. */
  repage(id: number): void {
    for (const name of this.pagedNames(id)) this.write(id, { [name]: this.unpagedRows(id, name) });
  }

  private plannerOf(id: number): string {
    return found(this.database.prepare<[number], string>('SELECT planner FROM scenarios WHERE id = ?').pluck().get(id));
  }

  private tableNames(id: number): string[] {
    return this.database
      .prepare<[number], string>('SELECT name FROM scenario_tables WHERE scenario_id = ?')
      .pluck()
      .all(id);
  }

  private unpagedRows(id: number, name: string): Row[] {
    const read = this.database.prepare<[number, string], string>(
      'SELECT rows FROM scenario_tables WHERE scenario_id = ? AND name = ?',
    );
    return JSON.parse(found(read.pluck().get(id, name))) as Row[];
  }

  private write(id: number, tables: Tables): void {
    const planner = this.plannerOf(id);
    for (const [name, rows] of Object.entries(tables))
      if (isPaged(planner, name)) {
        this.pages.write(id, name, rows);
        this.save(id, name, this.pages.digest(id, name), []);
      } else this.save(id, name, digestOf(name, rows), rows);
  }

  private save(id: number, name: string, digest: string, rows: readonly Row[]): void {
    this.database
      .prepare('INSERT OR REPLACE INTO scenario_tables VALUES (?, ?, ?, CAST(? AS TEXT))')
      .run(id, name, digest, jsonBytes(rows));
    this.keep({ id, name, digest, rows });
  }

  private keep(table: LongTable): void {
    const others = this.longTables.filter(({ id, name }) => id !== table.id || name !== table.name);
    this.longTables = (table.rows.length < LONG_ROWS ? others : [...others, table]).slice(-LONG_TABLES_KEPT);
  }

  private apply(id: number, splices: readonly Splice[], inverseGoesTo: Stack): void {
    const planner = this.plannerOf(id);
    const inverse = [...groupBy(splices, ({ table }) => table)].reverse().flatMap(([name, own]) => {
      if (isPaged(planner, name)) {
        const undoing = this.pages.splice(id, name, own);
        this.save(id, name, this.pages.digest(id, name), []);
        return undoing;
      }
      const applied = applySplices(this.tables(id, new Set([name])), own);
      this.write(id, applied.tables);
      return applied.inverse;
    });
    this.database
      .prepare('INSERT INTO edits (scenario_id, stack, splices) VALUES (?, ?, ?)')
      .run(id, inverseGoesTo, pack(inverse));
    this.touch(id);
  }

  private touch(id: number): void {
    this.database.prepare('UPDATE scenarios SET revision = revision + 1, updated_at = ? WHERE id = ?').run(now(), id);
  }
}
