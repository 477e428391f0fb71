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
 * The rows that every plan under these locks must have. A locked shipment that passes on what a closed hospital
 * delivers holds on to as much of that delivery as it needs.
 */
export function committedRows(problem: Problem, { plan, locks }: Guidance<SupplyPlan>): SupplyPlan {
  const Transfers = plan.Transfers.filter((row) => isLocked(decisions, locks, 'Transfers', row));
  const Shipments = plan.Shipments.filter((row) => isLocked(decisions, locks, 'Shipments', row));
  const { gained } = carryOut(problem, { Shipments, Transfers });
  const spareAt = (name: string, supply: number): number => {
    const at = problem.hospitalAt.get(name)!;
    return Math.floor(problem.hospitals[at].spare[supply] + gained[at][supply] + DUST);
  };
  for (const row of plan.Shipments) {
    const supply = problem.supplyAt.get(row.Supply)!;
    const Quantity = Math.min(row.Quantity, -spareAt(row.To, supply), spareAt(row.From, supply));
    if (Quantity <= 0 || isLocked(decisions, locks, 'Shipments', row)) continue;
    Shipments.push({ ...row, Quantity });
    gained[problem.hospitalAt.get(row.From)!][supply] -= Quantity;
    gained[problem.hospitalAt.get(row.To)!][supply] += Quantity;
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
