import type { Guidance } from '../../../../../plans/guidance.ts';
import { range, sumOf } from '../../../../../search/numbers.ts';
import type { Cell } from '../../../../../tables/declare.ts';
import { mayGive, routeOf } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import { committedRows } from '../../../locks.ts';
import { GROUPS } from '../../../tables.ts';
import type { SupplyPlan } from '../../../tables.ts';
import { movesOf } from './ledger.ts';
import type { Move } from './ledger.ts';

/** What a search may decide. */
export interface Scope {
  readonly problem: Problem;
  readonly isLocked: boolean;
  /** In every plan. */
  readonly committed: readonly Move[];
  /** Unit costs by item and route. Infinite where nothing may be added, as on a locked decision. */
  readonly costs: readonly Float64Array[];
}

/** Whether any person could be moved. */
export function hasTransfers({ problem, costs }: Scope): boolean {
  const { hospitals, supplies, civilians } = problem;
  return GROUPS.some((_, group) => {
    const homes = range(civilians).filter((at) => hospitals[at].people[group] > 0);
    const isReached = (host: number): boolean =>
      homes.some((home) => costs[supplies.length + group][routeOf(problem, host, home)] < Infinity);
    return hospitals.some(({ intake }, host) => intake[group] > 0 && isReached(host));
  });
}

/**
 * Whether the best shipments for these people are proven best among all that keep the locks. They are not where a lock
 * holds on to one of several deliveries that could feed it, or where a hospital with patients is below its reserve.
 */
export const isBoundable = ({ problem, committed, costs }: Scope, people: Float64Array): boolean =>
  committed.every(({ item, route }) => costs[item][route] === Infinity) &&
  problem.hospitals.every(
    ({ usable }, at) =>
      usable.every((units) => units >= 0) || people.subarray(4 * at, 4 * at + 4).every((count) => count === 0),
  );

export const isFree = (costs: Float64Array): boolean => costs.every((cost) => cost === 0 || cost === Infinity);

/** The least that anything costs, if it costs something, and more than any plan can spend. */
export function costRange({ problem, costs }: Pick<Scope, 'problem' | 'costs'>): {
  cheapest: number;
  mostSpend: number;
} {
  let cheapest = Infinity;
  const everything = sumOf(costs, (byRoute, item) => {
    let dearest = 0;
    for (const cost of byRoute) {
      if (cost > 0 && cost < cheapest) cheapest = cost;
      if (cost < Infinity && cost > dearest) dearest = cost;
    }
    const group = item - problem.supplies.length;
    return 2 * dearest * sumOf(problem.hospitals, ({ spare, intake }) => (group < 0 ? spare[item] : intake[group]));
  });
  return { cheapest: cheapest < Infinity ? cheapest : 1, mostSpend: Math.min(problem.budget, everything) };
}

export function scopeOf(problem: Problem, guidance?: Guidance<SupplyPlan>): Scope {
  const costs = [...problem.freight, ...problem.fares];
  if (!guidance?.locks.length) return { problem, committed: [], costs, isLocked: false };

  const open = costs.map((byRoute) => byRoute.slice());
  const hospitals = problem.hospitals.map(({ name }) => name);
  const matching = (names: readonly string[], wanted: Cell | undefined): number[] =>
    range(names.length).filter((at) => wanted === undefined || names[at] === wanted);
  // These decisions have no date, so a lock on the past covers none of them.
  for (const { table, where } of guidance.locks.filter((lock) => lock.before === undefined)) {
    const isShipment = table === 'Shipments';
    const items = isShipment
      ? matching(
          problem.supplies.map(({ name }) => name),
          where.Supply,
        )
      : matching(GROUPS, where.Group).map((group) => problem.supplies.length + group);
    const others = matching(hospitals, isShipment ? where.To : where.From);
    for (const giver of matching(hospitals, isShipment ? where.From : where.To)) {
      if (!mayGive(problem, problem.hospitals[giver])) continue;
      for (const other of others) for (const item of items) open[item][routeOf(problem, giver, other)] = Infinity;
    }
  }
  return { problem, committed: movesOf(problem, committedRows(problem, guidance)), costs: open, isLocked: true };
}
