import { range, sumOf } from '../../../search/numbers.ts';
import { DUST, needOf, roomFor, routeOf } from '../problem.ts';
import type { Problem } from '../problem.ts';
import type { Position } from '../rules.ts';
import { GROUPS } from '../tables.ts';

/** Why a supply is still short. `spend` means that nothing stands in the way but what this plan chooses to spend. */
export const CAUSES = ['stock', 'intake', 'route', 'budget', 'spend'] as const;
export type Cause = (typeof CAUSES)[number];

export interface SupplyBalance {
  /** Units lacking over all hospitals, before the plan and after it. */
  readonly shortBefore: number;
  readonly short: number;
  readonly hospitalsShort: number;
  /** Units that the military hospitals hold above their reserves, and what the plan leaves of them. */
  readonly spare: number;
  readonly left: number;
  /** The overall satisfaction that this supply's shortfall takes away. */
  readonly loss: number;
  readonly cause?: Cause;
}

/** A plan that leaves less than this share of the budget has spent it. */
const BUDGET_SPENT = 0.01;

/** Whether money would help on any of the routes from the military hospitals to those that are short. */
function causeOnRoutes(
  problem: Problem,
  costs: Float64Array,
  military: number[],
  short: number[],
  unspent: number,
): Cause {
  const hasRouteWithin = (most: number): boolean =>
    short.some((other) => military.some((at) => costs[routeOf(problem, at, other)] <= most));
  if (unspent >= BUDGET_SPENT * problem.budget && hasRouteWithin(unspent)) return 'spend';
  return hasRouteWithin(Number.MAX_VALUE) ? 'budget' : 'route';
}

/** Each supply's shortfall over the whole city, with its cause. */
export function balancesOf(
  problem: Problem,
  position: Position,
  need: Float64Array[],
  met: Float64Array[],
): SupplyBalance[] {
  const { hospitals, civilians, budget } = problem;
  const everyone = range(hospitals.length);
  const military = everyone.slice(civilians);
  const hosts = GROUPS.map((_, group) => military.filter((at) => roomFor(problem, at, position.people[at], group) > 0));
  const unspent = budget - position.shippingCost - position.transferCost;
  const causeOf = (supply: number, short: number[], left: number[]): Cause => {
    const { isMovable, perPerson } = problem.supplies[supply];
    if (isMovable) {
      const senders = military.filter((_, offset) => left[offset] >= 1 - DUST);
      const cause = causeOnRoutes(problem, problem.freight[supply], senders, short, unspent);
      // One open hospital may not ship to another, so its stock is none for that one.
      return senders.length === 0 || (cause === 'route' && short[0] >= civilians) ? 'stock' : cause;
    }
    const causes = GROUPS.flatMap((_, group) => {
      const homes = perPerson[group] > 0 ? short.filter((at) => position.people[at][group] > 0) : [];
      const isPossible = homes.length > 0 && hosts[group].length > 0;
      return isPossible ? causeOnRoutes(problem, problem.fares[group], hosts[group], homes, unspent) : [];
    });
    return CAUSES.findLast((cause) => causes.includes(cause)) ?? 'intake';
  };

  return problem.supplies.map((item, supply) => {
    const short = everyone.filter((at) => unitsLacking(need[at][supply], met[at][supply]) > 0);
    const left = military.map((at) => {
      const { spare, usable } = hospitals[at];
      const onHand = item.isMovable
        ? Math.min(spare[supply], usable[supply] - need[at][supply])
        : spare[supply] - need[at][supply];
      return Math.max(0, onHand + position.gained[at][supply]);
    });
    return {
      shortBefore: sumOf(hospitals, ({ people, usable }) =>
        Math.max(0, needOf(item, people) - Math.max(0, usable[supply])),
      ),
      short: sumOf(short, (at) => need[at][supply] * (1 - met[at][supply])),
      hospitalsShort: short.length,
      spare: sumOf(military, (at) => hospitals[at].spare[supply]),
      left: sumOf(left, (units) => units),
      loss: item.weight * sumOf(short, (at) => hospitals[at].share * (1 - met[at][supply])),
      cause: short.length > 0 ? causeOf(supply, short, left) : undefined,
    };
  });
}

/** The supplies that are short for each cause, the gravest first. */
export function limitsOf(balances: readonly SupplyBalance[]): { cause: Cause; loss: number; supplies: number[] }[] {
  const gravestFirst = range(balances.length).sort((a, b) => balances[b].loss - balances[a].loss);
  return CAUSES.flatMap((cause) => {
    const supplies = gravestFirst.filter((supply) => balances[supply].cause === cause);
    return supplies.length === 0 ? [] : { cause, supplies, loss: sumOf(supplies, (supply) => balances[supply].loss) };
  }).sort((a, b) => b.loss - a.loss);
}

/** Whole units that would close a gap. */
export const unitsToClose = (short: number): number => Math.max(0, Math.ceil(short - 1e-6));

/** The same for one hospital and supply. Part of a unit that is under a hundredth of the need is no shortfall. */
export function unitsLacking(need: number, met: number): number {
  const short = need * (1 - met);
  return short < 1 - 1e-6 && met > 0.99 ? 0 : unitsToClose(short);
}
