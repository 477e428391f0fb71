import { sumOf } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { fill } from '../search/first-plans.ts';
import type { Front } from '../model/front.ts';
import type { LoadLp } from './load-lp.ts';
import { assignmentOf } from './loads.ts';
import type { Column } from './loads.ts';
import type { Use } from './tallies.ts';

/** A dive has no use for the last digits of an LP. */
const CLOSE_ENOUGH = 5e-4;
/** A large fleet is rounded in about this many steps. */
const STEPS = 16;

/** What the steps of a search for one patient count share. */
export interface Quest {
  readonly front: Front;
  readonly lp: LoadLp;
  readonly least: number;
  readonly random: Random;
  readonly stop: StopRule;
}

/** Settles all the loads that the LP uses whole, or else those it comes closest to using. */
function round({ lp, random }: Quest, used: readonly Use[]): Column[] {
  const taken: Column[] = [];
  for (const { column, times } of used)
    for (let whole = times + 1e-4; whole >= 1 && lp.settle(column); whole--) taken.push(column);
  if (taken.length > 0) return taken;
  const batch = Math.ceil(sumOf(used, ({ times }) => times) / STEPS);
  const ranked = used.map(({ column, times }) => ({ column, score: times * random.between(0.6, 1) }));
  for (const { column } of ranked.sort((a, b) => b.score - a.score))
    if (taken.length < batch && lp.settle(column)) taken.push(column);
  return taken;
}

/** Rounds the LP as it is posed into an assignment, a few vehicles at a time, solving it again for the rest. */
export function dive(quest: Quest): Int32Array {
  const { front, lp, stop } = quest;
  const { packing } = front;
  const settled: Column[] = [];
  while (settled.length < packing.vehicles.length && stop.secondsLeft() > 0) {
    const { used } = lp.relax(stop, (bound, value) => bound - value < CLOSE_ENOUGH * Math.abs(bound));
    const taken = round(quest, used);
    if (taken.length === 0) break;
    settled.push(...taken);
  }
  const vehicleOf = fill(packing, assignmentOf(packing, settled), packing.groups.flat());
  front.offer(vehicleOf);
  return vehicleOf;
}
