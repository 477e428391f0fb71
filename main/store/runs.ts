import type { Database } from 'better-sqlite3';
import type { Planned } from '../../solver-core/loop/feeds/feed.ts';
import type { Lock } from '../../solver-core/plans/guidance.ts';
import type { JudgedPlan, Verdict } from '../../solver-core/plans/result.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { fingerprintOf, pack, unpack } from './encoding.ts';
import { found } from './records.ts';
import type { PlanSummary, Run, RunHeader, RunParticulars, RunSummary, StoredPlan } from './records.ts';

export interface NewRun {
  readonly header: RunHeader;
  readonly particulars: RunParticulars;
  readonly inputs: Tables;
  /** Of the inputs, where it is known. A long outbreak's is made of those of its pages. */
  readonly fingerprint?: string;
  readonly plans: readonly (JudgedPlan & { readonly locks: readonly Lock[] })[];
}

const SUMMARIES = `
  SELECT id, scenario_id AS scenarioId, inputs AS fingerprint, kind, parent_plan_id AS parentPlanId, method, seed,
    seconds, status, created_at AS createdAt,
    (SELECT count(*) FROM runs AS earlier WHERE earlier.scenario_id = runs.scenario_id AND earlier.id <= runs.id) AS number,
    (SELECT count(*) FROM plans WHERE run_id = runs.id) AS planCount
  FROM runs`;

/** Runs with their frozen inputs, and their plans. */
export class Runs {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Newest first: all of them, or those on the inputs with this fingerprint. */
  list(scenarioId: number, fingerprint: string | null = null): RunSummary[] {
    return this.database
      .prepare<[number, string | null], RunSummary>(
        `${SUMMARIES} WHERE scenario_id = ? AND inputs = coalesce(?, inputs) ORDER BY id DESC`,
      )
      .all(scenarioId, fingerprint);
  }

  count(scenarioId: number): number {
    return (
      this.database
        .prepare<[number], number>('SELECT count(*) FROM runs WHERE scenario_id = ?')
        .pluck()
        .get(scenarioId) ?? 0
    );
  }

  summary(id: number): RunSummary {
    return found(this.database.prepare<[number], RunSummary>(`${SUMMARIES} WHERE id = ?`).get(id));
  }

  particulars(id: number): RunParticulars {
    return unpack(
      found(this.database.prepare<[number], Buffer>('SELECT particulars FROM runs WHERE id = ?').pluck().get(id)),
    );
  }

  /** For a run of a release that kept none. */
  setBasis(id: number, basis: RunParticulars['basis']): void {
    this.database
      .prepare('UPDATE runs SET particulars = ? WHERE id = ?')
      .run(pack({ ...this.particulars(id), basis }), id);
  }

  inputs(fingerprint: string): Tables {
    const select = this.database.prepare<[string], Buffer>('SELECT tables FROM frozen_inputs WHERE fingerprint = ?');
    return unpack(found(select.pluck().get(fingerprint)));
  }

  plansOf(runId: number): PlanSummary[] {
    return this.database
      .prepare<[number], { id: number; verdict: string }>('SELECT id, verdict FROM plans WHERE run_id = ? ORDER BY id')
      .all(runId)
      .map(({ id, verdict }) => ({ ...(JSON.parse(verdict) as Verdict), id }));
  }

  open(id: number): Run {
    const summary = this.summary(id);
    return { ...summary, ...this.particulars(id), inputs: this.inputs(summary.fingerprint), plans: this.plansOf(id) };
  }

  plan(id: number): StoredPlan {
    const select = this.database.prepare<[number], { runId: number; locks: string; verdict: string; tables: Buffer }>(
      'SELECT run_id AS runId, locks, verdict, tables FROM plans WHERE id = ?',
    );
    const { runId, locks, verdict, tables } = found(select.get(id));
    return {
      ...(JSON.parse(verdict) as Verdict),
      id,
      runId,
      locks: JSON.parse(locks) as Lock[],
      tables: unpack(tables),
    };
  }

  planned({ runId, planId }: { readonly runId: number; readonly planId: number }): Planned {
    return { inputs: this.inputs(this.summary(runId).fingerprint), plan: this.plan(planId).tables };
  }

  add(scenarioId: number, { header, particulars, inputs, fingerprint = fingerprintOf(inputs), plans }: NewRun): number {
    this.database.prepare('INSERT OR IGNORE INTO frozen_inputs VALUES (?, ?)').run(fingerprint, pack(inputs));
    const { lastInsertRowid } = this.database
      .prepare(
        `INSERT INTO runs (scenario_id, inputs, kind, parent_plan_id, method, seed, seconds, status, created_at, particulars)
         VALUES (@scenarioId, @fingerprint, @kind, @parentPlanId, @method, @seed, @seconds, @status, @createdAt, @particulars)`,
      )
      .run({ ...header, scenarioId, fingerprint, particulars: pack(particulars) });
    const insert = this.database.prepare('INSERT INTO plans (run_id, locks, verdict, tables) VALUES (?, ?, ?, ?)');
    for (const { locks, tables, ...verdict } of plans)
      insert.run(lastInsertRowid, JSON.stringify(locks), JSON.stringify(verdict), pack(tables));
    return Number(lastInsertRowid);
  }

  /** A hand-edited plan takes further edits in place until an approval or another run rests on it. */
  isWorkingCopy(planId: number): boolean {
    const select = this.database.prepare(
      `SELECT 1 FROM plans JOIN runs ON runs.id = run_id WHERE plans.id = @planId AND kind = 'edit'
         AND NOT EXISTS (SELECT 1 FROM approvals WHERE plan_id = @planId)
         AND NOT EXISTS (SELECT 1 FROM runs WHERE parent_plan_id = @planId)`,
    );
    return select.get({ planId }) !== undefined;
  }

  rewrite(planId: number, { tables, ...verdict }: JudgedPlan): void {
    this.database
      .prepare('UPDATE plans SET verdict = ?, tables = ? WHERE id = ?')
      .run(JSON.stringify(verdict), pack(tables), planId);
  }

  setLocks(planId: number, locks: readonly Lock[]): void {
    this.database.prepare('UPDATE plans SET locks = ? WHERE id = ?').run(JSON.stringify(locks), planId);
  }
}
