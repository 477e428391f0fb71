import { reluctanceAt } from '../../../../../plans/guidance.ts';
import type { Guidance } from '../../../../../plans/guidance.ts';
import { sumOf } from '../../../../../search/numbers.ts';
import { isWorkable, ledgerOf } from '../../../stock/ledger.ts';
import type { Ledger } from '../../../stock/ledger.ts';
import { leastAround, lockedCells } from '../../../locks.ts';
import { noLevels, policyOf } from '../../../stock/policy.ts';
import type { Policy } from '../../../stock/policy.ts';
import { canOrder, emptyGrid, packsDown } from '../../../problem.ts';
import type { Grid, Problem } from '../../../problem.ts';
import type { Plan } from '../../../tables.ts';

/** At the default strength, a change must save this share of what an average order costs in all. */
const CHANGE_SHARE = 0.3;
const MOST_RELUCTANCE = 30;

/** A problem with what is locked in it, and what it costs to depart from an earlier plan. */
export interface Brief {
  readonly problem: Problem;
  readonly earlier: Policy;
  readonly isOrderLocked: Uint8Array;
  readonly isLevelLocked: Uint8Array;
  /** The earlier orders in whole packs of today. */
  readonly reusable: Grid;
  /** 1 where the search keeps the earlier order, or its absence. */
  readonly isHeld: Uint8Array;
  /** 1 where a method may choose the quantity. */
  readonly isOpen: Uint8Array;
  /** Paid for each order that is added, dropped or changed. */
  readonly changePrice: number;
  /** Above 1 at high strengths, so that a shortfall worth a change at the default strength stays worth it. */
  readonly shortageWeight: number;
  /** What happens with the held orders alone. */
  readonly locked: Ledger;
}

export function briefOf(problem: Problem, guidance?: Guidance<Plan>): Brief {
  const { plan, locks = [], strength = 0 } = guidance ?? {};
  const earlier = plan ? policyOf(problem, plan) : { orders: emptyGrid(problem), levels: noLevels(problem) };
  const { periods, lines, products } = problem;
  const reusable = earlier.orders.map((quantity, cell) =>
    packsDown(quantity, products[lines[Math.floor(cell / periods)].product].pack),
  );
  const isOrderLocked = lockedCells(problem, locks, 'Orders', earlier.orders);
  const isLevelLocked = lockedCells(problem, locks, 'Levels', earlier.levels);
  // Where a level is locked its order is held too, if the rules allow, so that the rest is planned around it.
  const withLevels = isOrderLocked.map(
    (flag, cell) => flag | (isLevelLocked[cell] & Number(earlier.levels[cell] >= 0)),
  );
  const isHeld = isWorkable(problem, leastAround(problem, reusable, withLevels)) ? withLevels : isOrderLocked;
  const { cost, costs } = ledgerOf(problem, earlier.orders);
  const perOrder = (cost - costs.shortage) / Math.max(1, plan?.Orders.length ?? 0);
  const reluctance = Math.min(MOST_RELUCTANCE, reluctanceAt(strength));
  return {
    problem,
    earlier,
    isOrderLocked,
    reusable,
    isLevelLocked,
    isHeld,
    isOpen: isHeld.map((flag, cell) => Number(!flag && canOrder(problem, Math.floor(cell / periods), cell % periods))),
    changePrice: CHANGE_SHARE * perOrder * reluctance,
    shortageWeight: Math.max(1, reluctance),
    locked: ledgerOf(
      problem,
      reusable.map((quantity, cell) => quantity * isHeld[cell]),
    ),
  };
}

/** What the methods minimise. Infinite for orders that break a rule. */
export function scoreOf({ problem, earlier, changePrice, shortageWeight }: Brief, orders: Grid): number {
  const ledger = ledgerOf(problem, orders);
  if (!isWorkable(problem, ledger)) return Infinity;
  const changes = sumOf(orders, (quantity, cell) => Number(quantity !== earlier.orders[cell]));
  return ledger.cost + (shortageWeight - 1) * ledger.costs.shortage + changePrice * changes;
}

/** Orders that always obey the rules, since the inputs and the locks were checked against them. */
export const leastOrders = ({ problem, reusable, isHeld }: Brief): Grid =>
  leastAround(problem, reusable, isHeld).orders;
