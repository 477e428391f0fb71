import { isLocked } from '../../plans/guidance.ts';
import type { Guidance } from '../../plans/guidance.ts';
import { keyOf } from '../../tables/declare.ts';
import type { Finding } from '../../tables/findings.ts';
import { DUST } from './problem.ts';
import type { Problem } from './problem.ts';
import { brokenRules, carryOut } from './rules.ts';
import { decisions } from './tables.ts';
import type { SupplyPlan } from './tables.ts';

/**
 * The rows that every plan under these locks must have. A locked shipment that passes on what another
 * delivers holds on to as much of that delivery as it needs.
 */
export function committedRows(problem: Problem, { plan, locks }: Guidance<SupplyPlan>): SupplyPlan {
  const Transfers = plan.Transfers.filter((row) => isLocked(decisions, locks, 'Transfers', row));
  const Shipments = plan.Shipments.filter((row) => isLocked(decisions, locks, 'Shipments', row));
  const { drawn } = carryOut(problem, { Shipments, Transfers });
  const spareAt = (name: string, supply: number): number => {
    const at = problem.hospitalAt.get(name)!;
    const { pack } = problem.supplies[supply];
    return Math.floor((problem.hospitals[at].spare[supply] - drawn[at][supply]) / pack + DUST) * pack;
  };
  for (const row of plan.Shipments) {
    const supply = problem.supplyAt.get(row.Supply)!;
    const Quantity = Math.min(row.Quantity, -spareAt(row.To, supply), spareAt(row.From, supply));
    const isPassedOn = problem.hospitals[problem.hospitalAt.get(row.To)!].kind === 'open';
    if (Quantity <= 0 || !isPassedOn || isLocked(decisions, locks, 'Shipments', row)) continue;
    Shipments.push({ ...row, Quantity });
    drawn[problem.hospitalAt.get(row.From)!][supply] += Quantity;
    drawn[problem.hospitalAt.get(row.To)!][supply] -= Quantity;
  }
  return { Shipments, Transfers };
}

export function lockConflicts(problem: Problem, guidance: Guidance<SupplyPlan>): Finding[] {
  const committed = committedRows(problem, guidance);
  const rowInPlan = (table: keyof SupplyPlan, row: number): number => {
    const { key } = decisions[table];
    return guidance.plan[table].findIndex((other) => keyOf(other, key) === keyOf(committed[table][row], key));
  };
  return brokenRules(problem, committed, carryOut(problem, committed)).map((finding) =>
    finding.row === undefined
      ? finding
      : { ...finding, row: rowInPlan(finding.table as keyof SupplyPlan, finding.row) },
  );
}
