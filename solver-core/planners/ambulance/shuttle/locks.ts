import { isLocked } from '../../../plans/guidance.ts';
import type { Guidance, Lock } from '../../../plans/guidance.ts';
import { error } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { clockAt } from '../clock.ts';
import { lockedUntil } from '../past.ts';
import { fits } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { decisions } from '../tables.ts';
import type { Plan, TripRow } from '../tables.ts';
import { complete, runsOf } from './timetable.ts';

export const isTripLocked = (locks: readonly Lock[], trip: TripRow): boolean =>
  isLocked(decisions, locks, 'Trips', trip);

/** A trip to be made at `earliest` or later. Plans without a locked past carry no such times. */
export const tripFrom = (locks: readonly Lock[], Vehicle: string, Patient: string, earliest: number): TripRow =>
  locks.some(({ before }) => before !== undefined)
    ? { Vehicle, Patient, 'Not before': earliest }
    : { Vehicle, Patient };

/** The trips that the locks keep. Those of the past hold their times; a trip locked by hand holds its vehicle. */
export function keptTrips(problem: Problem, { plan, locks }: Guidance<Plan>): TripRow[] {
  const { Trips } = plan.Trips.every(({ Start }) => Start !== undefined) ? plan : complete(problem, plan);
  return Trips.filter((trip) => isTripLocked(locks, trip)).map(({ Vehicle, Patient, Start = 0 }) =>
    tripFrom(locks, Vehicle, Patient, Math.min(Start, lockedUntil(locks, Vehicle))),
  );
}

export function tripConflicts(problem: Problem, guidance: Guidance<Plan>): Finding[] {
  const kept = keptTrips(problem, guidance);
  const placeOf = (patient: string): Pick<Finding, 'table' | 'row'> => ({
    table: 'Trips',
    row: guidance.plan.Trips.findIndex(({ Patient }) => Patient === patient),
  });
  return runsOf(problem, { Trips: kept }).flatMap(({ vehicle, trips }) => {
    const now = lockedUntil(guidance.locks, vehicle.name);
    const pushed = trips.find(({ row, start }) => {
      const held = kept[row]['Not before'] ?? now;
      return held < now && !fits(start, held);
    });
    if (pushed) {
      const patient = pushed.patient.name;
      const values = { vehicle: vehicle.name, patient, time: clockAt(problem, kept[pushed.row]['Not before'] ?? 0) };
      return [error('ambulance:lock.overlap', values, placeOf(patient))];
    }
    const last = trips.at(-1);
    if (!last || fits(last.end, vehicle.available)) return [];
    const patients = trips.map(({ patient }) => patient.name);
    const values = { vehicle: vehicle.name, patients, minutes: last.end, available: vehicle.available };
    return [error('ambulance:lock.overtime', values, placeOf(last.patient.name))];
  });
}
