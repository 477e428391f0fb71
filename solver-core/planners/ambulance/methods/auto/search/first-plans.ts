import { range, sum } from '../../../../../search/numbers.ts';
import { WAITING } from '../../../shuttle/timetable.ts';
import type { Front } from '../model/front.ts';
import { bestValues, shortestTrips, SLACK, totalRoom } from '../model/packing.ts';
import type { Offer, Packing } from '../model/packing.ts';

/** What a patient counts for besides their priority, in multiples of the mean value. */
const HEADCOUNT_WEIGHTS = [0, 0.1, 0.25, 0.5, 1, 2, 4, 1000];
const MINUTE_PRICES = 60;

/** Puts each waiting patient in turn where they are worth most, and among equals where they fit tightest. */
export function fill({ vehicles }: Packing, vehicleOf: Int32Array, order: readonly number[]): Int32Array {
  const spare = vehicles.map(({ room }) => room + SLACK);
  vehicleOf.forEach((vehicle, patient) => {
    if (vehicle !== WAITING) spare[vehicle] -= vehicles[vehicle].minutes[patient];
  });
  for (const patient of order) {
    if (vehicleOf[patient] !== WAITING) continue;
    let [best, bestValue, tightest] = [WAITING, -1, Infinity];
    for (let vehicle = 0; vehicle < vehicles.length; vehicle++) {
      const left = spare[vehicle] - vehicles[vehicle].minutes[patient];
      const value = vehicles[vehicle].values[patient];
      if (left >= 0 && (value > bestValue || (value === bestValue && left < tightest)))
        [best, bestValue, tightest] = [vehicle, value, left];
    }
    vehicleOf[patient] = best;
    if (best !== WAITING) spare[best] = tightest;
  }
  return vehicleOf;
}

/** The assignment less the last patients in `order` of each vehicle that runs over. */
export function trimmed(vehicles: readonly Offer[], overloaded: Int32Array, order: Iterable<number>): Int32Array {
  const vehicleOf = overloaded.slice();
  const spare = vehicles.map(({ room }) => room + SLACK);
  for (const patient of order) {
    const vehicle = vehicleOf[patient];
    if (vehicle === WAITING) continue;
    if (vehicles[vehicle].minutes[patient] <= spare[vehicle]) spare[vehicle] -= vehicles[vehicle].minutes[patient];
    else vehicleOf[patient] = WAITING;
  }
  return vehicleOf;
}

/** A rough front at once: choose by value per minute, and pack the chosen longest or most valuable first. */
export function offerGreedyPlans(front: Front): void {
  const { packing } = front;
  const [values, minutes] = [bestValues(packing), shortestTrips(packing)];
  const patients = packing.groups.flat();
  for (const weight of HEADCOUNT_WEIGHTS) {
    const bonus = (weight * sum(values)) / patients.length + 1e-9;
    const yieldOf = (patient: number): number => (values[patient] + bonus) / (minutes[patient] + 1e-9);
    const order = [...patients].sort((a, b) => yieldOf(b) - yieldOf(a));
    let room = 0.9 * totalRoom(packing.kinds);
    const chosen = order.filter((patient) => (room -= minutes[patient]) >= 0);
    for (const size of [minutes, values]) {
      const nobody = new Int32Array(packing.patientCount).fill(WAITING);
      front.offer(fill(packing, nobody, [...chosen.sort((a, b) => size[b] - size[a]), ...order]));
    }
  }
}

/** A bound for every count without a solver: charge one price for a minute of any vehicle, and drop their limits. */
export function limitByMinutePrices(front: Front): void {
  const { packing } = front;
  const room = totalRoom(packing.kinds) + SLACK * packing.vehicles.length;
  const typical = sum(bestValues(packing)) / Math.max(room, 1);
  const bounds = new Float64Array(front.most + 1).fill(Infinity);
  for (const price of [0, ...range(MINUTE_PRICES).map((step) => typical * 1.15 ** (step - MINUTE_PRICES / 2))]) {
    const gains = new Float64Array(packing.patientCount).fill(-Infinity);
    for (const { minutes, values } of packing.pools)
      for (let patient = 0; patient < gains.length; patient++)
        if (minutes[patient] < Infinity)
          gains[patient] = Math.max(gains[patient], values[patient] - price * minutes[patient]);
    gains.sort().reverse();
    for (let count = 0, bound = price * room; count < bounds.length; bound += gains[count++])
      bounds[count] = Math.min(bounds[count], bound);
  }
  for (let count = bounds.length - 1, highest = -Infinity; count >= 0; count--) {
    highest = Math.max(highest, bounds[count]);
    front.limit(count, highest);
  }
}
