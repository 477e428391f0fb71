import type { Database } from 'better-sqlite3';
import { now } from './records.ts';
import type { ErasedApproval } from './records.ts';

const OWES_REWRITE = 'owesRewrite';

const RUNS = 'SELECT id FROM runs WHERE scenario_id = @id';
const PLANS = `SELECT id FROM plans WHERE run_id IN (${RUNS})`;
const APPROVALS = `SELECT id FROM approvals WHERE plan_id IN (${PLANS})`;

const EMPTYING = [
  `INSERT INTO erased_approvals (number, planner, fingerprint, approved_at, erased_at)
     SELECT number, (SELECT planner FROM scenarios WHERE id = @id), fingerprint, approved_at, @now
     FROM approvals WHERE id IN (${APPROVALS}) ORDER BY id`,
  `DELETE FROM carried_out WHERE approval_id IN (${APPROVALS})`,
  `DELETE FROM approval_endings WHERE approval_id IN (${APPROVALS})`,
  `DELETE FROM approvals WHERE id IN (${APPROVALS})`,
  `DELETE FROM plans WHERE id IN (${PLANS})`,
  ...['runs', 'history', 'edits', 'scenario_tables', 'scenario_pages', 'page_rows', 'ledger_events', 'checkpoints'].map(
    (table) => `DELETE FROM ${table} WHERE scenario_id = @id`,
  ),
  'DELETE FROM frozen_inputs WHERE fingerprint NOT IN (SELECT inputs FROM runs)',
];

/** The one road by which anything leaves the store. Callers wrap it in `Store.atomically`, then call `rewriteIfOwed`. */
export class Erasure {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Leaves a scenario with its name and nothing in it. Its approvals leave their numbers in the register. */
  empty(id: number): void {
    const { database } = this;
    const guards = database
      .prepare<[], { name: string; sql: string }>(
        "SELECT name, sql FROM sqlite_schema WHERE type = 'trigger' AND name GLOB '*_no_delete'",
      )
      .all();
    // Runs and plans refer to each other.
    database.pragma('defer_foreign_keys = ON');
    for (const { name } of guards) database.exec(`DROP TRIGGER ${name}`);
    for (const statement of EMPTYING) database.prepare(statement).run({ id, now: now() });
    for (const { sql } of guards) database.exec(sql);
    database.prepare('DELETE FROM memory WHERE key = ?').run(`forms:${id}`);
    database.prepare("INSERT OR REPLACE INTO memory VALUES (?, 'true')").run(OWES_REWRITE);
  }

  remove(id: number): void {
    this.empty(id);
    this.database.prepare('DELETE FROM links WHERE scenario_id = ?').run(id);
    this.database.prepare('DELETE FROM scenarios WHERE id = ?').run(id);
  }

  /** Deleted text lingers in a database's free space until the file is written anew. A crash before that leaves it owed. */
  rewriteIfOwed(): void {
    if (!this.database.prepare('SELECT 1 FROM memory WHERE key = ?').get(OWES_REWRITE)) return;
    this.database.exec('VACUUM');
    this.database.prepare('DELETE FROM memory WHERE key = ?').run(OWES_REWRITE);
  }

  /** Newest first. */
  approvals(): ErasedApproval[] {
    return this.database
      .prepare<[], ErasedApproval>(
        `SELECT number, planner, fingerprint, approved_at AS approvedAt, erased_at AS erasedAt
         FROM erased_approvals ORDER BY id DESC`,
      )
      .all();
  }
}
