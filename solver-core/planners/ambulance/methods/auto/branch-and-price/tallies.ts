import { groupBy, range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { Column } from './loads.ts';
import { bestValues } from '../model/packing.ts';
import type { Packing } from '../model/packing.ts';

/** One way to sort the patient groups, and one to sort the kinds of vehicle, into numbered sets. */
export interface Sorting {
  readonly ofGroup: readonly number[];
  readonly ofKind: readonly number[];
}

/** The number of trips that one set of vehicles makes for one set of patients. It is whole in any real plan. */
export interface Tally {
  readonly sorting: Sorting;
  readonly groups: number;
  readonly kinds: number;
}

/** `sign` × the tally is at most `limit`. */
export interface Branch extends Tally {
  readonly sign: 1 | -1;
  readonly limit: number;
}

export interface Use {
  readonly column: Column;
  readonly times: number;
}

export function tallyOf({ sorting, groups, kinds }: Tally, { kind, load }: Column): number {
  let trips = 0;
  if (sorting.ofKind[kind.index] === kinds) for (const group of load) if (sorting.ofGroup[group] === groups) trips++;
  return trips;
}

/** Coarse sortings first: how many patients of each priority ride in each pool already decides a plan's value. */
export function sortingsOf(packing: Packing): Sorting[] {
  const values = bestValues(packing);
  const levels = [...groupBy(packing.groups, ([first]) => values[first]).keys()];
  const anyone = packing.groups.map(() => 0);
  const byValue = packing.groups.map(([first]) => levels.indexOf(values[first]));
  const byGroup = range(packing.groups.length);
  const anywhere = packing.kinds.map(() => 0);
  const byPool = packing.pools.flatMap(({ kinds }, pool) => kinds.map(() => pool));
  const byKind = range(packing.kinds.length);
  return [
    [anyone, anywhere],
    [anyone, byPool],
    [byValue, anywhere],
    [byValue, byPool],
    [byGroup, anywhere],
    [byGroup, byPool],
    [anyone, byKind],
    [byGroup, byKind],
  ].map(([ofGroup, ofKind]) => ({ ofGroup, ofKind }));
}

/** Two branches that both rule out the LP's answer, the nearer first; none if every tally is whole. */
export function branchesFor(sortings: readonly Sorting[], used: readonly Use[], random: Random): Branch[] {
  for (const sorting of sortings) {
    const width = sorting.ofKind.length;
    const totals = new Map<number, number>();
    for (const { column, times } of used)
      for (const group of column.load) {
        const key = sorting.ofGroup[group] * width + sorting.ofKind[column.kind.index];
        totals.set(key, (totals.get(key) ?? 0) + times);
      }
    let [chosen, highest] = [-1, 0];
    for (const [key, total] of totals) {
      const doubt = Math.abs(total - Math.round(total));
      const score = doubt < 1e-3 ? 0 : doubt * random.between(0.8, 1);
      if (score > highest) [chosen, highest] = [key, score];
    }
    const total = totals.get(chosen);
    if (total === undefined) continue;
    const tally = { sorting, groups: Math.floor(chosen / width), kinds: chosen % width };
    const down: Branch = { ...tally, sign: 1, limit: Math.floor(total) };
    const up: Branch = { ...tally, sign: -1, limit: -Math.ceil(total) };
    return total % 1 < 0.5 ? [down, up] : [up, down];
  }
  return [];
}
