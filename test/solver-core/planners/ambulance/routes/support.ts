import fc from 'fast-check';
import { ambulance } from '../../../../../solver-core/planners/ambulance/index.ts';
import type { RoutedProblem } from '../../../../../solver-core/planners/ambulance/problem.ts';
import { itinerariesOf } from '../../../../../solver-core/planners/ambulance/routes/itinerary.ts';
import { brokenRules } from '../../../../../solver-core/planners/ambulance/routes/rules.ts';
import type { StopRow } from '../../../../../solver-core/planners/ambulance/tables.ts';
import { range } from '../../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../../solver-core/search/random.ts';
import { clockOfMinutes } from '../../../../../solver-core/tables/calendar.ts';
import { settingsRows } from '../../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../../solver-core/tables/declare.ts';
import { problemOf } from '../support.ts';

export const routedProblemOf = (tables: Tables) => problemOf(tables) as RoutedProblem;

/** A straight road on which a kilometre takes a minute: the base at 0, and the place "K10" at 10. */
export const road = (Patients: Row[], Vehicles: Row[] = [{}], settings: Row = {}): Tables => ({
  Places: range(61).map((km) => ({ Place: `K${km}`, 'East km': km, 'North km': 0 })),
  Patients: Patients.map((row, at) => ({ Patient: 'ABCDEFGH'[at], Priority: 1, ...row })),
  Vehicles: Vehicles.map((row, at) => ({ Vehicle: `V${at + 1}`, Base: 'K0', ...row })),
  Settings: settingsRows({
    'Slot start': '08:00',
    'Slot minutes': 240,
    'Boarding minutes': 5,
    'Handover minutes': 5,
    Speed: 60,
    'Road factor': 1,
    ...settings,
  }),
});

/** "A+10 A-25" has V1 pick A up at minute 10 and drop A off at 25. */
export const stopsOf = (...vehicles: string[]): StopRow[] =>
  vehicles.flatMap((stops, at) =>
    (stops.match(/\S+/g) ?? []).map((stop) => ({
      Vehicle: `V${at + 1}`,
      Patient: stop[0],
      Action: stop[1] === '+' ? 'pick up' : 'drop off',
      Minute: Number(stop.slice(2)),
    })),
  );

export const judged = (tables: Tables, Stops: readonly StopRow[]) =>
  ambulance.evaluate(problemOf(tables), { Trips: [], Stops });

/** Scenarios that use every rule at once, in a slot that runs past midnight. */
export const smallRoutes = (fewest: number, most: number): fc.Arbitrary<Tables> =>
  fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const random = new Random(seed);
    const maybe = <T>(chance: number, value: T) => (random.chance(chance) ? value : undefined);
    const slot = random.integer(20, 45) * most;
    const clock = (chance: number, minute: number) => maybe(chance, clockOfMinutes(23 * 60 + minute));
    const place = () => `Place ${random.below(7)}`;
    return {
      Places: range(7).map((at) => ({
        Place: `Place ${at}`,
        'East km': random.between(0, 7),
        'North km': random.between(0, 7),
      })),
      Patients: range(random.integer(fewest, most)).map((at) => {
        const ready = random.below(0.6 * slot);
        return {
          Patient: `P${at}`,
          Priority: random.pick([1, 1, 2, 5]),
          From: place(),
          To: maybe(0.8, place()),
          Seats: maybe(0.2, 2),
          Needs: maybe(0.15, 'Stretcher'),
          Group: random.pick(['a', 'a', 'a', 'a', 'b', undefined]),
          'Fetch from': clock(0.4, ready),
          'Fetch by': clock(0.3, ready + random.integer(5, 40)),
          'Arrive from': clock(0.3, ready + random.integer(10, 40)),
          'Arrive by': clock(0.3, ready + random.integer(40, 70)),
          'Longest ride': maybe(0.6, random.integer(12, 45)),
        };
      }),
      Vehicles: range(random.integer(1, 2)).map((at) => ({
        Vehicle: `V${at}`,
        Base: place(),
        Seats: random.pick([1, 3, 4]),
        Equipment: maybe(0.5, 'Stretcher'),
        'Minutes available': maybe(0.4, Math.round(0.7 * slot)),
      })),
      Settings: settingsRows({
        'Slot start': '23:00',
        'Slot minutes': slot,
        'Boarding minutes': 3,
        'Cleaning minutes': random.pick([0, 12]),
        'Waiting weight': random.pick([0, 0.1]),
      }),
    };
  });

/**
 * The effort of one vehicle making these stops in this order, or Infinity if the judge refuses them. A stop is twice a
 * patient's position, plus 1 for the drop-off. Each time is raised until every rule that wants it later is content,
 * which shares nothing with the solver's way.
 */
export function effortOf(problem: RoutedProblem, vehicle: number, order: readonly number[]): number {
  const { calls, crews, waitingWeight } = problem.routing;
  const rowsAt = (times: readonly number[]): StopRow[] =>
    order.map((stop, at) => ({
      Vehicle: crews[vehicle].vehicle.name,
      Patient: calls[stop >> 1].patient.name,
      Action: stop % 2 ? 'drop off' : 'pick up',
      Minute: times[at],
    }));
  const times = order.map(() => 0);
  const { visits, back, driving } = itinerariesOf(problem, { Stops: rowsAt(times) })[vehicle];
  for (let round = 0; round <= order.length && order.length > 0; round++) {
    visits.forEach(({ call, isPickUp, drive }, at) => {
      const arrival = at === 0 ? drive : times[at - 1] + visits[at - 1].freeAt + drive;
      times[at] = Math.max(times[at], arrival, (isPickUp ? call.fetch : call.arrive).from);
      const boarded = order.indexOf(order[at] - 1);
      if (!isPickUp) times[boarded] = Math.max(times[boarded], times[at] - call.longestRide - call.patient.boarding);
    });
    times[0] = Math.max(times[0], times.at(-1)! + back - crews[vehicle].vehicle.available + visits[0].drive);
  }
  if (times.some((time, at) => time < times[at - 1])) return Infinity;
  if (brokenRules(problem, itinerariesOf(problem, { Stops: rowsAt(times) })).length > 0) return Infinity;
  return visits.reduce(
    (effort, { call, isPickUp }, at) =>
      effort + (isPickUp ? waitingWeight * call.patient.priority * (times[at] - call.fetch.from) : 0),
    driving,
  );
}

/** Every way to add a patient to an order of stops. */
export const insertionsOf = (order: readonly number[], patient: number): number[][] =>
  range(order.length + 1).flatMap((last) =>
    range(last + 1).map((first) => order.toSpliced(last, 0, 2 * patient + 1).toSpliced(first, 0, 2 * patient)),
  );

/** Priority, patients and least effort of every set of patients that the fleet can carry, the best first. */
export function everyPlan(problem: RoutedProblem): number[][] {
  const { patients, vehicles } = problem;
  let best = new Map([[0, 0]]);
  for (const vehicle of vehicles.keys()) {
    const next = new Map<number, number>();
    const extend = (order: number[], own: number, from: number) => {
      const effort = effortOf(problem, vehicle, order);
      for (const [others, earlier] of best)
        if ((others & own) === 0 && earlier + effort < (next.get(others | own) ?? Infinity))
          next.set(others | own, earlier + effort);
      // One more patient may mend a route by saving it a cleaning; nothing else can.
      if (effort === Infinity && (problem.routing.crews[vehicle].cleaning === 0 || order.length > 6)) return;
      for (let patient = from; patient < patients.length; patient++)
        for (const longer of insertionsOf(order, patient)) extend(longer, own | (1 << patient), patient + 1);
    };
    extend([], 0, 0);
    best = next;
  }
  return [...best]
    .map(([set, effort]) => {
      const carried = patients.filter((_, at) => set & (1 << at));
      return [carried.reduce((total, { priority }) => total + priority, 0), carried.length, effort];
    })
    .sort((a, b) => b[0] - a[0] || b[1] - a[1] || a[2] - b[2]);
}
