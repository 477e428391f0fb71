import { sumOf, tidy } from '../../../search/numbers.ts';
import type { Problem } from '../problem.ts';
import { hasNoStops, ridesAtMostOnce, tripsFit } from '../rules.ts';
import type { Plan } from '../tables.ts';
import type { Tally } from '../tally.ts';
import { runsOf } from './timetable.ts';
import { waitingIn } from './waiting.ts';

export function tallyShuttle(problem: Problem, plan: Plan): Tally {
  const runs = runsOf(problem, plan);
  const busy = sumOf(runs, ({ trips }) => sumOf(trips, ({ start, end }) => end - start));
  const available = sumOf(problem.vehicles, (vehicle) => vehicle.available);
  return {
    priority: sumOf(runs, ({ vehicle, trips }) => vehicle.factor * sumOf(trips, (trip) => trip.patient.priority)),
    objectives: {},
    indicators: { fleetUse: available > 0 ? tidy(busy / available) : 0 },
    tieBreaks: [],
    broken: [...ridesAtMostOnce(plan), ...runs.flatMap(tripsFit), ...hasNoStops(plan)],
    runs,
    waiting: waitingIn(problem, plan, runs),
  };
}
