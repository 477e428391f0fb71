import { isLocked } from '../../plans/guidance.ts';
import type { Guidance, Lock } from '../../plans/guidance.ts';
import type { Finding } from '../../tables/findings.ts';
import { ledgerOf } from './stock/ledger.ts';
import type { Ledger } from './stock/ledger.ts';
import { decisionAt, policyOf } from './stock/policy.ts';
import { canOrder, DEPOT, packsUp } from './problem.ts';
import type { Grid, Problem } from './problem.ts';
import { relieveDepot } from './stock/relief.ts';
import { capacityFaults, depotFaults, rowFaults } from './rules.ts';
import { decisions } from './tables.ts';
import type { Plan } from './tables.ts';

/** 1 for each cell of a decision table that lies in a locked region. */
export function lockedCells(problem: Problem, locks: readonly Lock[], table: keyof Plan, earlier: Grid): Uint8Array {
  const column = table === 'Orders' ? 'Quantity' : 'Up to';
  return Uint8Array.from(earlier, (value, cell) =>
    Number(locks.length > 0 && isLocked(decisions, locks, table, { ...decisionAt(problem, cell), [column]: value })),
  );
}

/** The locked orders, with the least else that they need: each purchase as late as it can be. */
export function leastAround(problem: Problem, earlier: Grid, isCellLocked: Uint8Array): Ledger {
  const { products, periods, sites } = problem;
  const orders = earlier.map((quantity, cell) => quantity * isCellLocked[cell]);
  let { short } = ledgerOf(problem, orders);
  products.forEach(({ pack }, product) => {
    for (let period = 0; period < periods; period++) {
      if (short[product * periods + period] === 0) continue;
      let placed = period - sites[DEPOT].lead;
      while (placed >= 0 && isCellLocked[product * periods + placed]) placed--;
      if (placed < 0 || !canOrder(problem, product, placed)) continue;
      orders[product * periods + placed] += packsUp(short[product * periods + period], pack);
      ({ short } = ledgerOf(problem, orders));
    }
  });
  return relieveDepot(problem, orders, isCellLocked);
}

export function lockConflicts(problem: Problem, { plan, locks }: Guidance<Plan>): Finding[] {
  if (locks.length === 0) return [];
  const isRowLocked = ({ table, row }: Finding): boolean =>
    row !== undefined && isLocked(decisions, locks, table ?? '', plan[table as keyof Plan][row]);
  const { orders } = policyOf(problem, plan);
  const ledger = leastAround(problem, orders, lockedCells(problem, locks, 'Orders', orders));
  // Unlocked rows stay in place, emptied, so that a finding's row is the row of the earlier plan.
  const Orders = plan.Orders.map((order) =>
    isLocked(decisions, locks, 'Orders', order) ? order : { ...order, Quantity: 0 },
  );
  const locked = { ...plan, Orders };
  return [
    ...rowFaults(problem, plan).filter(isRowLocked),
    ...capacityFaults(problem, locked, ledger),
    ...depotFaults(problem, locked, ledger),
  ];
}
