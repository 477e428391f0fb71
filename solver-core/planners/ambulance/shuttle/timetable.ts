import { tidyMinutes } from '../clock.ts';
import { replannedAt } from '../past.ts';
import { tripMinutes } from '../problem.ts';
import type { Patient, Problem, Vehicle } from '../problem.ts';
import type { Plan, TripRow } from '../tables.ts';

/** In an assignment of patients to vehicles, the place of those whom nobody fetches. */
export const WAITING = -1;

export interface Trip {
  /** Its position in the Trips table. */
  readonly row: number;
  readonly patient: Patient;
  readonly start: number;
  readonly end: number;
}

/** One vehicle's trips, in the order it makes them. */
export interface Run {
  readonly vehicle: Vehicle;
  readonly trips: readonly Trip[];
  /** When it is free for another trip. */
  readonly freeAt: number;
}

/** Times every vehicle's trips: back to back, the urgent first, and among equals the shortest first. */
export function runsOf(problem: Problem, plan: Pick<Plan, 'Trips'>): Run[] {
  const now = replannedAt(plan);
  const queues = problem.vehicles.map((): { row: number; patient: Patient; earliest: number }[] => []);
  plan.Trips.forEach((trip, row) => {
    const patient = problem.patientNamed.get(trip.Patient);
    const vehicle = problem.vehicleNamed.get(trip.Vehicle);
    if (patient === undefined || vehicle === undefined) return;
    queues[vehicle].push({ row, patient: problem.patients[patient], earliest: trip['Not before'] ?? now });
  });
  return problem.vehicles.map((vehicle, position) => {
    const queue = queues[position].sort(
      (a, b) =>
        a.earliest - b.earliest || b.patient.priority - a.patient.priority || a.patient.roundTrip - b.patient.roundTrip,
    );
    let end = 0;
    const trips = queue.map(({ row, patient, earliest }) => {
      const start = Math.max(end, earliest);
      end = tidyMinutes(start + tripMinutes(patient, vehicle));
      return { row, patient, start, end };
    });
    return { vehicle, trips, freeAt: Math.max(end, now) };
  });
}

export function complete(problem: Problem, plan: Plan): Plan {
  const Trips = [...plan.Trips];
  for (const { trips } of runsOf(problem, plan))
    for (const { row, start, end } of trips) Trips[row] = { ...Trips[row], Start: start, End: end };
  return { ...plan, Trips };
}

/** The plan of these trips, vehicle by vehicle and in order of time. */
export const timetabled = (problem: Problem, rows: readonly TripRow[]): Plan => ({
  Trips: runsOf(problem, { Trips: rows }).flatMap(({ trips }) =>
    trips.map(({ row, start, end }) => ({ ...rows[row], Start: start, End: end })),
  ),
  Stops: [],
});

export const tripRows = ({ patients, vehicles }: Problem, vehicleOf: ArrayLike<number>): TripRow[] =>
  patients.flatMap(({ name }, patient) =>
    vehicleOf[patient] === WAITING ? [] : [{ Vehicle: vehicles[vehicleOf[patient]].name, Patient: name }],
  );
