import { range, sumOf } from '../../../search/numbers.ts';
import { DUST, mayGive, needIn, roomFor, routeOf } from '../problem.ts';
import type { Problem } from '../problem.ts';
import type { Position } from '../rules.ts';
import { GROUPS } from '../tables.ts';

/** Why a supply is still short. With `spend` and `unsent`, nothing stands in the way but this plan's own choice. */
export const CAUSES = ['stock', 'unshared', 'intake', 'route', 'budget', 'spend', 'unsent'] as const;
export type Cause = (typeof CAUSES)[number];

export interface SupplyBalance {
  /** Units needed over all hospitals. */
  readonly need: number;
  /** Units lacking over all hospitals, before the plan and after it. */
  readonly shortBefore: number;
  readonly short: number;
  readonly hospitalsShort: number;
  /** Units that can be given, and what the plan leaves of them. */
  readonly spare: number;
  readonly left: number;
  /** The overall satisfaction that this supply's shortfall takes away. */
  readonly loss: number;
  readonly cause?: Cause;
}

/** A plan that leaves less than this share of the budget has spent it. */
const BUDGET_SPENT = 0.01;

/** Whether money would help on any of the routes from the givers to those that are short. */
function causeOnRoutes(
  problem: Problem,
  costs: Float64Array,
  givers: number[],
  short: number[],
  unspent: number,
  lot = 1,
): Cause {
  const hasRouteWithin = (most: number): boolean =>
    short.some((other) => givers.some((at) => costs[routeOf(problem, at, other)] <= most));
  if (hasRouteWithin(0)) return 'unsent';
  if (unspent >= BUDGET_SPENT * problem.budget && hasRouteWithin(Math.min(unspent / lot, Number.MAX_VALUE)))
    return 'spend';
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
  const givers = everyone.filter((at) => mayGive(problem, hospitals[at]));
  const open = everyone.filter((at) => hospitals[at].kind === 'open');
  const hosts = GROUPS.map((_, group) => open.filter((at) => roomFor(problem, at, position.people[at], group) > 0));
  const unspent = budget - position.shippingCost - position.transferCost;
  const causeOf = (supply: number, short: number[], left: number[]): Cause => {
    const { isMovable, perPerson, pack } = problem.supplies[supply];
    if (isMovable) {
      const senders = givers.filter((_, offset) => left[offset] >= pack * (1 - DUST));
      const cause = causeOnRoutes(problem, problem.freight[supply], senders, short, unspent, pack);
      // One open hospital may not ship to another, so its stock is none for that one.
      if (senders.length > 0 && (cause !== 'route' || short[0] < civilians)) return cause;
      const isWithheld = hospitals.some((one) => !mayGive(problem, one) && one.spare[supply] >= pack);
      return isWithheld ? 'unshared' : 'stock';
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
    const holders = item.isMovable ? givers : everyone.slice(civilians);
    const left = holders.map((at) => {
      const { spare, usable } = hospitals[at];
      if (at < civilians) return Math.max(0, spare[supply] - position.drawn[at][supply]);
      const onHand = item.isMovable
        ? Math.min(spare[supply], usable[supply] - need[at][supply])
        : spare[supply] - need[at][supply];
      return Math.max(0, onHand + position.gained[at][supply]);
    });
    return {
      need: sumOf(need, (cells) => cells[supply]),
      shortBefore: sumOf(hospitals, ({ usable }, at) =>
        Math.max(0, needIn(problem, at, supply) - Math.max(0, usable[supply])),
      ),
      short: sumOf(short, (at) => need[at][supply] * (1 - met[at][supply])),
      hospitalsShort: short.length,
      spare: sumOf(holders, (at) => hospitals[at].spare[supply]),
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
