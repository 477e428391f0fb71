import { reluctanceAt } from '../../../../../plans/guidance.ts';
import type { Guidance } from '../../../../../plans/guidance.ts';
import { sumOf } from '../../../../../search/numbers.ts';
import { isWorkable, ledgerOf } from '../../../stock/ledger.ts';
import type { Ledger } from '../../../stock/ledger.ts';
import { fixedBy, leastAround, lockedCells, sendsSame } from '../../../locks.ts';
import { asWishes, choosePicks } from '../../../stock/picks.ts';
import type { Picks } from '../../../stock/picks.ts';
import { nudged } from './nudges.ts';
import { policyOf } from '../../../stock/policy.ts';
import type { Policy } from '../../../stock/policy.ts';
import { canOrder, hasCosts, mostOrdered, packsDown } from '../../../problem.ts';
import type { Grid, Problem } from '../../../problem.ts';
import type { Plan } from '../../../tables.ts';

/** At the default strength, a change must save this share of what an average order costs in all. */
const CHANGE_SHARE = 0.3;
const MOST_RELUCTANCE = 30;

/** A problem with what is locked in it, and what it costs to depart from an earlier plan. */
export interface Brief {
  readonly problem: Problem;
  /** What the problem's cost stands for: without any costs, each unit short is given a price of 1. */
  readonly objective: 'cost' | 'shortage';
  readonly earlier: Required<Policy>;
  readonly isOrderLocked: Uint8Array;
  readonly isLevelLocked: Uint8Array;
  /** The lots of the orders whose picks are locked. */
  readonly lockedPicks: Picks;
  /** The earlier orders in whole packs of today, within today's limits. */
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

export function briefOf(given: Problem, guidance?: Guidance<Plan>): Brief {
  const { plan = { Orders: [], Levels: [], Picks: [] }, locks = [], strength = 0 } = guidance ?? {};
  const objective = hasCosts(given) ? 'cost' : 'shortage';
  const problem =
    objective === 'cost' ? given : { ...given, products: given.products.map((own) => ({ ...own, shortageCost: 1 })) };
  const earlier = policyOf(problem, plan);
  const { periods, lines, products } = problem;
  const mostAt = (cell: number): number => mostOrdered(problem, Math.floor(cell / periods), cell % periods);
  const reusable = earlier.orders.map((quantity, cell) => {
    const { product, minimum } = lines[Math.floor(cell / periods)];
    const allowed = Math.min(packsDown(quantity, products[product].pack), mostAt(cell));
    return allowed < minimum ? 0 : allowed;
  });
  const { isOrderLocked, wishes: lockedPicks } = fixedBy(problem, locks, earlier);
  const isLevelLocked = lockedCells(problem, locks, 'Levels', earlier.levels);
  // Where a level is locked its order is held too, if the rules allow, so that the rest is planned around it.
  const withLevels = isOrderLocked.map(
    (flag, cell) => flag | (isLevelLocked[cell] & Number(earlier.levels[cell] >= 0)),
  );
  const isHeld = isWorkable(problem, leastAround(problem, reusable, withLevels, lockedPicks))
    ? withLevels
    : isOrderLocked;
  const { shipment, order, unit, holding } = ledgerOf(nudged(problem), earlier.orders, earlier.picks).costs;
  const perOrder = (shipment + order + unit + holding) / Math.max(1, plan.Orders.length);
  const reluctance = Math.min(MOST_RELUCTANCE, reluctanceAt(strength));
  const held = reusable.map((quantity, cell) => quantity * isHeld[cell]);
  return {
    problem,
    objective,
    earlier,
    isOrderLocked,
    lockedPicks,
    reusable,
    isLevelLocked,
    isHeld,
    isOpen: isHeld.map((flag, cell) =>
      Number(!flag && canOrder(problem, Math.floor(cell / periods), cell % periods) && mostAt(cell) > 0),
    ),
    changePrice: CHANGE_SHARE * perOrder * reluctance,
    shortageWeight: Math.max(1, reluctance),
    // Held orders are taken to get the lots that they had.
    locked: ledgerOf(
      problem,
      held,
      new Map([...earlier.picks].filter(([cell]) => held[cell] === earlier.orders[cell])),
    ),
  };
}

/** The same terms for a search, which needs a reason to prefer one of two equal plans. */
export const withNudges = (brief: Brief): Brief => ({ ...brief, problem: nudged(brief.problem) });

/** What these orders lead to, with the locked picks and as many of the wished ones as the depot can send. */
export const ledgerFor = ({ problem, lockedPicks }: Brief, orders: Grid, wishes?: Picks): Ledger =>
  ledgerOf(problem, orders, choosePicks(problem, orders, wishes ? new Map([...wishes, ...lockedPicks]) : lockedPicks));

/** The earlier plan's lots, for the orders that have not changed. */
export const earlierPicks = ({ earlier }: Brief, orders: Grid): Picks =>
  asWishes(earlier.picks, orders, (cell) => orders[cell] === earlier.orders[cell]);

/** What the methods minimise. Infinite for orders that break a rule or a lock. */
export function scoreOf(brief: Brief, ledger: Ledger): number {
  const { problem, earlier, lockedPicks, changePrice, shortageWeight } = brief;
  const keepsPicks = [...lockedPicks.keys()].every((cell) => sendsSame(ledger.picks, lockedPicks, cell));
  if (!keepsPicks || !isWorkable(problem, ledger)) return Infinity;
  const changes = sumOf(ledger.orders, (quantity, cell) => Number(quantity !== earlier.orders[cell]));
  return ledger.cost + (shortageWeight - 1) * ledger.costs.shortage + changePrice * changes;
}

/** Orders that always obey the rules, since the inputs and the locks were checked against them. */
export const leastOrders = ({ problem, reusable, isHeld, lockedPicks }: Brief): Ledger =>
  leastAround(problem, reusable, isHeld, lockedPicks);
