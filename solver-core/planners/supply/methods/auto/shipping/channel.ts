import { range } from '../../../../../search/numbers.ts';
import { giverCount, placeOfGiver, routeOf } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import type { Ledger, Move } from '../model/ledger.ts';
import type { Scope } from '../model/open-decisions.ts';

/** One movable supply: who can give it, and the cheapest way from each to each hospital. */
export interface Channel {
  readonly supply: number;
  /** By giver: the whole units that it can give. */
  readonly stock: readonly number[];
  /** By route: the least that a unit costs, directly or through a relay. */
  readonly cheapest: Float64Array;
  /** By route: the open hospital through which a giver delivers more cheaply, where there is one. */
  readonly relays: ReadonlyMap<number, number>;
}

export interface Delivery {
  readonly giver: number;
  readonly to: number;
  readonly units: number;
}

export function channelOf({ problem, costs }: Scope, start: Ledger, supply: number): Channel {
  const { hospitals, civilians } = problem;
  const givers = giverCount(problem);
  const stock = range(givers).map((giver) => start.spare(placeOfGiver(problem, giver), supply));
  const hubs = range(givers).filter((giver) => hospitals[placeOfGiver(problem, giver)].kind === 'open');
  const direct = costs[supply];
  const cheapest = hubs.length > 0 ? direct.slice() : direct;
  const relays = new Map<number, number>();
  for (const hub of hubs) {
    // What an open hospital keeps for its own people, it delivers to itself for nothing.
    cheapest[(civilians + hub) * givers + hub] = 0;
    for (let giver = 0; giver < givers; giver++) {
      const firstLeg = direct[(civilians + hub) * givers + giver];
      for (let to = 0; to < civilians && firstLeg < Infinity && stock[giver] > 0; to++) {
        const cost = firstLeg + direct[to * givers + hub];
        if (cost >= cheapest[to * givers + giver]) continue;
        cheapest[to * givers + giver] = cost;
        relays.set(to * givers + giver, civilians + hub);
      }
    }
  }
  return { supply, stock, cheapest, relays };
}

/** The shipments that carry out a delivery. */
export function legsOf(
  problem: Problem,
  { supply: item, relays }: Channel,
  { giver, to, units: amount }: Delivery,
): Move[] {
  const from = placeOfGiver(problem, giver);
  if (from === to) return [];
  const hub = relays.get(routeOf(problem, from, to));
  const routes =
    hub === undefined ? [routeOf(problem, from, to)] : [routeOf(problem, from, hub), routeOf(problem, hub, to)];
  return routes.map((route) => ({ item, route, amount }));
}
