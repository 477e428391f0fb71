import { isLocked } from '../../plans/guidance.ts';
import type { Guidance, Lock } from '../../plans/guidance.ts';
import type { Finding } from '../../tables/findings.ts';
import { ledgerOf } from './stock/ledger.ts';
import type { Ledger } from './stock/ledger.ts';
import { decisionAt, policyOf } from './stock/policy.ts';
import { asWishes, choosePicks } from './stock/picks.ts';
import type { Picks } from './stock/picks.ts';
import type { Policy } from './stock/policy.ts';
import { canOrder, DEPOT, DUST, mostOrdered, packsUp } from './problem.ts';
import type { Grid, Problem } from './problem.ts';
import { relieveDepot } from './stock/relief.ts';
import { capacityFaults, depotFaults, rowFaults } from './rules.ts';
import { decisions } from './tables.ts';
import type { Plan } from './tables.ts';

/** 1 for each cell of a decision table that lies in a locked region. */
export function lockedCells(problem: Problem, locks: readonly Lock[], table: keyof Plan, earlier: Grid): Uint8Array {
  const column = table === 'Levels' ? 'Up to' : 'Quantity';
  return Uint8Array.from(earlier, (value, cell) =>
    Number(locks.length > 0 && isLocked(decisions, locks, table, { ...decisionAt(problem, cell), [column]: value })),
  );
}

/** What the locks fix at the expected demand. */
export interface Fixed {
  readonly isOrderLocked: Uint8Array;
  /** The picks of the orders whose lots are locked. */
  readonly wishes: Picks;
}

/** Locked picks fix their order, and the purchases that they draw on. */
export function fixedBy(problem: Problem, locks: readonly Lock[], { orders, picks }: Required<Policy>): Fixed {
  const { products, lines, periods, sites } = problem;
  const isOrderLocked = lockedCells(problem, locks, 'Orders', orders);
  const productOf = (cell: number): number => lines[Math.floor(cell / periods)].product;
  const isPickLocked = lockedCells(problem, locks, 'Picks', orders).map((flag, cell) =>
    Number(flag && cell >= products.length * periods && products[productOf(cell)].isDated),
  );
  isPickLocked.forEach((flag, cell) => {
    if (!flag) return;
    isOrderLocked[cell] = 1;
    for (const { last } of picks.get(cell) ?? []) {
      const bought = last + 1 - products[productOf(cell)].shelfLife - sites[DEPOT].lead;
      const purchase = productOf(cell) * periods + bought;
      const isAllowed =
        bought >= 0 && bought < periods && orders[purchase] <= mostOrdered(problem, productOf(cell), bought);
      if (isAllowed && orders[purchase] > 0) isOrderLocked[purchase] = 1;
    }
  });
  return { isOrderLocked, wishes: asWishes(picks, orders, (cell) => isPickLocked[cell] === 1) };
}

/** The locked orders, with the least else that they need: each purchase as late as it can be. */
export function leastAround(problem: Problem, earlier: Grid, isCellLocked: Uint8Array, wishes: Picks): Ledger {
  const { products, lines, periods, sites } = problem;
  const orders = earlier.map((quantity, cell) => quantity * isCellLocked[cell]);
  const shortNow = (): Grid => ledgerOf(problem, orders, choosePicks(problem, orders, wishes)).short;
  let short = shortNow();
  products.forEach(({ pack, shelfLife }, product) => {
    for (let period = 0, cell = product * periods; period < periods; period++, cell++) {
      const latest = period - sites[DEPOT].lead;
      for (let placed = latest; placed >= 0 && placed > latest - shelfLife && short[cell] > 0; placed--) {
        const purchase = product * periods + placed;
        if (isCellLocked[purchase] || !canOrder(problem, product, placed)) continue;
        const wanted = Math.max(lines[product].minimum, orders[purchase] + packsUp(short[cell], pack));
        orders[purchase] = Math.min(wanted, mostOrdered(problem, product, placed));
        short = shortNow();
      }
    }
  });
  return relieveDepot(problem, orders, isCellLocked, wishes);
}

/** Whether the depot sends just these lots. */
export const sendsSame = (picks: Picks, wishes: Picks, cell: number): boolean => {
  const sent = picks.get(cell) ?? [];
  const wished = (wishes.get(cell) ?? []).filter(({ last }) => last < Infinity);
  return (
    sent.length === wished.length &&
    sent.every(({ last, units }, at) => last === wished[at].last && Math.abs(units - wished[at].units) < DUST)
  );
};

export function lockConflicts(problem: Problem, { plan, locks }: Guidance<Plan>): Finding[] {
  if (locks.length === 0) return [];
  const isRowLocked = ({ table, row }: Finding): boolean =>
    row !== undefined && isLocked(decisions, locks, table ?? '', plan[table as keyof Plan][row]);
  const earlier = policyOf(problem, plan);
  const { isOrderLocked, wishes } = fixedBy(problem, locks, earlier);
  const least = leastAround(problem, earlier.orders, isOrderLocked, wishes);
  const asLocked = [...wishes.keys()].map((cell) => [cell, earlier.picks.get(cell) ?? []] as const);
  const ledger = ledgerOf(problem, least.orders, new Map([...least.picks, ...asLocked]));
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
