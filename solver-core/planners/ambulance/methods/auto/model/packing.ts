import { groupBy, range, sumOf } from '../../../../../search/numbers.ts';
import { TOLERANCE } from '../../../problem.ts';

/** Half of what `evaluate` allows, so that no order of adding can make it refuse a plan. */
export const SLACK = TOLERANCE / 2;
/** Up to so many steps a value, sums stay exact and a bound is good to a fraction of a step. */
const MOST_STEPS = 1e10;
const FRACTIONAL_SCALE = 1e4;

/** What one vehicle offers each patient. `minutes` is infinite for a patient whom it may not take. */
export interface Offer {
  readonly room: number;
  readonly minutes: Float64Array;
  readonly values: Float64Array;
}

/** Vehicles that differ at most in their room. */
export interface Pool {
  readonly minutes: Float64Array;
  readonly values: Float64Array;
  /** Every trip is a whole multiple of this many minutes; 0 if nothing useful divides them. */
  readonly grain: number;
  readonly kinds: readonly Kind[];
}

/** Vehicles that are alike in everything. */
export interface Kind {
  readonly index: number;
  readonly room: number;
  readonly vehicles: readonly number[];
}

/** The problem as the searches see it: a multiple knapsack, with values in whole steps where there is a step. */
export interface Packing {
  readonly patientCount: number;
  readonly vehicles: readonly Offer[];
  readonly pools: readonly Pool[];
  readonly kinds: readonly Kind[];
  /** Patients who are alike to every vehicle, in the order they called. Those whom nobody can take are in none. */
  readonly groups: readonly (readonly number[])[];
  /** The priority that a value of 1 stands for. */
  readonly unit: number;
  readonly isWhole: boolean;
  /** The least value above 0. */
  readonly finest: number;
}

/** The largest number that divides all of these, to six decimals; 0 if there is none. */
function commonStep(numbers: Iterable<number>): number {
  let step = 0;
  for (const number of numbers) {
    if (number === Infinity) continue;
    let other = Math.round(number * 1e6);
    if (Math.abs(other - number * 1e6) > 1e-13 * other) return 0;
    while (other > 0) [step, other] = [other, step % other];
  }
  return step / 1e6;
}

export function packingOf(patientCount: number, offers: readonly Offer[]): Packing {
  const alike = [...groupBy(range(offers.length), (at) => `${offers[at].minutes} ${offers[at].values}`).values()];
  const allValues = alike.flatMap(([first]) => [...offers[first].values]);
  const largest = allValues.reduce((most, value) => Math.max(most, value), 0);
  const step = largest === 0 ? 1 : commonStep(allValues);
  const isWhole = largest <= step * MOST_STEPS;
  const unit = isWhole ? step : largest / FRACTIONAL_SCALE;

  const vehicles: Offer[] = [];
  let kindCount = 0;
  const pools = alike.map((members): Pool => {
    const widest = members.reduce((most, at) => Math.max(most, offers[at].room), 0);
    const minutes = offers[members[0]].minutes.map((trip) => (trip <= widest + SLACK ? trip : Infinity));
    const values = offers[members[0]].values.map((value) => (isWhole ? Math.round(value / unit) : value / unit));
    const grain = commonStep(minutes);
    const usable = (room: number): number => (grain > 0 ? Math.floor((room + SLACK) / grain) * grain : room);
    for (const at of members) vehicles[at] = { room: usable(offers[at].room), minutes, values };
    const byRoom = [...groupBy(members, (at) => vehicles[at].room)].sort(([a], [b]) => a - b);
    return {
      minutes,
      values,
      grain,
      kinds: byRoom.map(([room, own]) => ({ index: kindCount++, room, vehicles: own })),
    };
  });

  const reachable = range(patientCount).filter((patient) => pools.some(({ minutes }) => minutes[patient] < Infinity));
  const likeness = (patient: number): string =>
    pools.map(({ minutes, values }) => `${minutes[patient]} ${values[patient]}`).join();
  const groups = [...groupBy(reachable, likeness).values()];
  const finest = allValues.reduce((least, value) => (value > 0 ? Math.min(least, value) : least), Infinity) / unit;
  return { patientCount, vehicles, pools, kinds: pools.flatMap(({ kinds }) => kinds), groups, unit, isWhole, finest };
}

export const totalRoom = (kinds: readonly Kind[]): number =>
  sumOf(kinds, ({ room, vehicles }) => room * vehicles.length);

/** How many of these trips, shortest first, fit in the room. */
export function howManyFit(ascending: ArrayLike<number>, room: number): number {
  let count = 0;
  for (let used = 0; count < ascending.length && used + ascending[count] <= room + TOLERANCE; count++)
    used += ascending[count];
  return count;
}

export function mostTripsIn({ minutes, kinds }: Pool): number {
  const ascending = minutes.slice().sort();
  return sumOf(kinds, ({ room, vehicles }) => vehicles.length * howManyFit(ascending, room));
}

/** Each patient's shortest trip on any vehicle. */
export const shortestTrips = ({ patientCount, pools }: Packing): Float64Array =>
  Float64Array.from(range(patientCount), (patient) =>
    pools.reduce((least, { minutes }) => Math.min(least, minutes[patient]), Infinity),
  );

/** The most that each patient is worth on any vehicle. */
export const bestValues = ({ patientCount, pools }: Packing): Float64Array =>
  Float64Array.from(range(patientCount), (patient) =>
    pools.reduce(
      (most, { minutes, values }) => (minutes[patient] < Infinity ? Math.max(most, values[patient]) : most),
      0,
    ),
  );
