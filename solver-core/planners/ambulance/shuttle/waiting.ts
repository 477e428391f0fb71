import { rounded } from '../../../search/numbers.ts';
import { waitingFor } from '../causes.ts';
import type { Waiting } from '../causes.ts';
import { replannedAt } from '../past.ts';
import { canReach, fits, tripMinutes } from '../problem.ts';
import type { Patient, Problem } from '../problem.ts';
import type { Run } from './timetable.ts';
import type { Plan } from '../tables.ts';

function explain(patient: Patient, runs: readonly Run[], now: number, leastFetched: number): Waiting {
  if (runs.length === 0) return waitingFor(patient, 'noVehicles');
  const shortOn = ({ vehicle, freeAt }: Run): number => freeAt + tripMinutes(patient, vehicle) - vehicle.available;
  const able = runs.filter(({ vehicle }) => canReach(patient, vehicle));
  if (able.length === 0) {
    const overrun = ({ vehicle }: Run): number => vehicle.extra - vehicle.available;
    const { vehicle } = runs.reduce((best, run) => (overrun(run) < overrun(best) ? run : best));
    return waitingFor(patient, 'unreachable', {
      minutes: rounded(tripMinutes(patient, vehicle), 1),
      available: vehicle.available,
    });
  }
  const nearest = able.reduce((best, run) => (shortOn(run) < shortOn(best) ? run : best));
  if (fits(shortOn(nearest), 0)) return waitingFor(patient, 'hasRoom', { vehicle: nearest.vehicle.name });
  const lack = {
    minutes: rounded(tripMinutes(patient, nearest.vehicle), 1),
    vehicle: nearest.vehicle.name,
    short: Math.max(0.1, rounded(shortOn(nearest), 1)),
  };
  if (patient.priority <= leastFetched) return waitingFor(patient, 'fleetFull', lack);
  for (const run of able) {
    const rival = run.trips.find(
      ({ patient: other, start, end }) =>
        other.priority < patient.priority && start >= now && fits(shortOn(run), end - start),
    );
    if (rival) return waitingFor(patient, 'couldSwap', { vehicle: run.vehicle.name, other: rival.patient.name });
  }
  return waitingFor(patient, 'longTrip', lack);
}

/** Everyone whom the plan leaves behind, the most urgent first, each with the reason. */
export function waitingIn(problem: Problem, plan: Plan, runs: readonly Run[]): Waiting[] {
  const now = replannedAt(plan);
  const trips = runs.flatMap((run) => run.trips);
  const fetched = new Set(trips.map(({ patient }) => patient));
  const leastFetched = trips.reduce(
    (least, { patient, start }) => (start >= now ? Math.min(least, patient.priority) : least),
    Infinity,
  );
  return problem.patients
    .filter((patient) => !fetched.has(patient))
    .sort((a, b) => b.priority - a.priority)
    .map((patient) => explain(patient, runs, now, leastFetched));
}
