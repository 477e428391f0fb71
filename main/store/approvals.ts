import type { Database } from 'better-sqlite3';
import type { Approval, Ending, Waiver } from './records.ts';

export type NewApproval = Omit<Approval, 'id' | 'runId' | 'ending' | 'carriedOut'>;

/** Approvals are only ever added; one ends by a second record. Triggers hold the store to that. */
export class Approvals {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Newest first. */
  list(scenarioId: number): Approval[] {
    const endingOf = this.database.prepare<[number], Ending>(
      'SELECT kind, who, note, ended_at AS endedAt FROM approval_endings WHERE approval_id = ?',
    );
    const carriedOut = this.database
      .prepare<[number], string>('SELECT as_of FROM carried_out WHERE approval_id = ?')
      .pluck();
    return this.database
      .prepare<[number], Omit<Approval, 'waivers'> & { waivers: string }>(
        `SELECT approvals.id, number, plan_id AS planId, run_id AS runId, approver, note, waivers, fingerprint,
           approved_at AS approvedAt
         FROM approvals JOIN plans ON plans.id = plan_id JOIN runs ON runs.id = run_id
         WHERE scenario_id = ? ORDER BY approvals.id DESC`,
      )
      .all(scenarioId)
      .map((row) => ({
        ...row,
        waivers: JSON.parse(row.waivers) as Waiver[],
        ending: endingOf.get(row.id),
        carriedOut: carriedOut.get(row.id),
      }));
  }

  withdrawn(scenarioId: number): string[] {
    return this.database
      .prepare<[number], string>(
        `SELECT number FROM approval_endings JOIN approvals ON approvals.id = approval_id JOIN plans ON plans.id = plan_id
           JOIN runs ON runs.id = run_id
         WHERE scenario_id = ? AND approval_endings.kind = 'withdrawn'`,
      )
      .pluck()
      .all(scenarioId);
  }

  countStartingWith(prefix: string): number {
    const count = this.database.prepare<[string], number>(
      `SELECT count(*) FROM (SELECT number FROM approvals UNION SELECT number FROM erased_approvals)
       WHERE instr(number, ?) = 1`,
    );
    return count.pluck().get(prefix) ?? 0;
  }

  add(approval: NewApproval): number {
    const { lastInsertRowid } = this.database
      .prepare(
        `INSERT INTO approvals (number, plan_id, approver, note, waivers, fingerprint, approved_at)
         VALUES (@number, @planId, @approver, @note, @waivers, @fingerprint, @approvedAt)`,
      )
      .run({ ...approval, waivers: JSON.stringify(approval.waivers) });
    return Number(lastInsertRowid);
  }

  carryOut(id: number, asOf: string): void {
    this.database.prepare('INSERT INTO carried_out VALUES (?, ?)').run(id, asOf);
  }

  end(id: number, ending: Ending): void {
    this.database
      .prepare('INSERT INTO approval_endings VALUES (@id, @kind, @who, @note, @endedAt)')
      .run({ ...ending, id });
  }
}
