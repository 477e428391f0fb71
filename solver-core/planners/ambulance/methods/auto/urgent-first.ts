import { groupBy, sumOf } from '../../../../search/numbers.ts';
import { WAITING } from '../../shuttle/timetable.ts';
import { SLACK } from './model/packing.ts';
import type { Packing, Pool } from './model/packing.ts';

/** Waiting is weighed by this power of the priority, so that one level counts for far more than the next. */
const STEEPNESS = 6;
const STEPS_A_PAIR = 3000;

/** A vehicle's patients are fetched in the order of `queue`. */
class Reshuffle {
  private readonly minutes: Float64Array;
  private readonly weights: Float64Array;
  private readonly packing: Packing;
  private readonly vehicles: readonly number[];
  private readonly queue: readonly number[];
  private readonly vehicleOf: Int32Array;
  private steps: number;

  constructor(packing: Packing, { minutes, values, kinds }: Pool, vehicleOf: Int32Array, steps: number) {
    const vehicles = new Set(kinds.flatMap((kind) => kind.vehicles));
    const top = values.reduce((most, value) => Math.max(most, value), 0) || 1;
    this.packing = packing;
    this.minutes = minutes;
    this.weights = values.map((value) => (value / top) ** STEEPNESS);
    this.vehicles = [...vehicles];
    this.queue = [...vehicleOf.keys()]
      .filter((patient) => vehicleOf[patient] !== WAITING && vehicles.has(vehicleOf[patient]))
      .sort((a, b) => values[b] - values[a] || minutes[a] - minutes[b]);
    this.vehicleOf = vehicleOf;
    this.steps = steps;
  }

  /** Hands each patient in turn to the first vehicle free, if everyone then still fits. */
  deal(): boolean {
    const freeAt = this.vehicles.map(() => 0);
    const dealt = this.queue.map((patient) => {
      let first = WAITING;
      freeAt.forEach((time, at) => {
        if (this.fits(this.vehicles[at], time, patient) && (first === WAITING || time < freeAt[first])) first = at;
      });
      if (first !== WAITING) freeAt[first] += this.minutes[patient];
      return first;
    });
    if (dealt.includes(WAITING)) return false;
    this.queue.forEach((patient, at) => (this.vehicleOf[patient] = this.vehicles[dealt[at]]));
    return true;
  }

  /** Shares out anew the patients of two vehicles at a time, while that helps and steps are left. */
  resplitPairs(): void {
    const { vehicles, queue, vehicleOf } = this;
    const places = groupBy(queue.keys(), (at) => vehicleOf[queue[at]]);
    for (let hasGained = true; hasGained;) {
      hasGained = false;
      for (let apart = 1; apart < vehicles.length; apart++)
        for (let at = 0; at + apart < vehicles.length; at++) {
          if (this.steps <= 0) return;
          const pair = [vehicles[at], vehicles[at + apart]];
          const both = pair.flatMap((vehicle) => places.get(vehicle) ?? []).sort((a, b) => a - b);
          if (
            !this.resplit(
              pair,
              both.map((place) => queue[place]),
            )
          )
            continue;
          hasGained = true;
          for (const vehicle of pair)
            places.set(
              vehicle,
              both.filter((place) => vehicleOf[queue[place]] === vehicle),
            );
        }
    }
  }

  private fits(vehicle: number, freeAt: number, patient: number): boolean {
    return freeAt + this.minutes[patient] <= this.packing.vehicles[vehicle].room + SLACK;
  }

  private resplit(pair: readonly number[], patients: readonly number[]): boolean {
    const { minutes, weights, vehicleOf } = this;
    const freeAt = [0, 0];
    const waitingNow = sumOf(patients, (patient) => {
      const side = pair.indexOf(vehicleOf[patient]);
      freeAt[side] += minutes[patient];
      return weights[patient] * (freeAt[side] - minutes[patient]);
    });
    let least = waitingNow * (1 - 1e-12);
    let hasGained = false;
    const sides = patients.map(() => 0);
    const lastStep = this.steps - STEPS_A_PAIR;
    const extend = (next: number, one: number, other: number, waiting: number): void => {
      if (waiting >= least || this.steps-- <= lastStep) return;
      if (next === patients.length) {
        [least, hasGained] = [waiting * (1 - 1e-12), true];
        return patients.forEach((patient, at) => (vehicleOf[patient] = pair[sides[at]]));
      }
      const patient = patients[next];
      for (let turn = 0, side = Number(other < one); turn < 2; turn++, side = 1 - side) {
        const start = side === 0 ? one : other;
        if (!this.fits(pair[side], start, patient)) continue;
        sides[next] = side;
        extend(
          next + 1,
          one + (1 - side) * minutes[patient],
          other + side * minutes[patient],
          waiting + weights[patient] * start,
        );
      }
    };
    this.steps -= 10 * patients.length;
    extend(0, 0, 0, 0);
    return hasGained;
  }
}

/** The same patients, shared out among vehicles that are alike so that the most urgent leave first across all of them. */
export function urgentFirst(packing: Packing, vehicleOf: Int32Array, steps: number): Int32Array {
  const shared = vehicleOf.slice();
  for (const pool of packing.pools) {
    const reshuffle = new Reshuffle(packing, pool, shared, steps / packing.pools.length);
    if (!reshuffle.deal()) reshuffle.resplitPairs();
  }
  return shared;
}
