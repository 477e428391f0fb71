import { tidyMinutes } from '../clock.ts';
import type { Problem, RoutedProblem } from '../problem.ts';
import { replannedAt } from '../past.ts';
import type { Plan, StopRow, TripRow } from '../tables.ts';
import { destinationOf } from './problem.ts';
import type { Call, Crew } from './problem.ts';

export interface Visit {
  /** Its position in the Stops table. */
  readonly row: number;
  readonly call: Call;
  readonly isPickUp: boolean;
  readonly place: number;
  /** The minutes driven to get here. */
  readonly drive: number;
  readonly start: number;
  /** When boarding or handover is over. */
  readonly end: number;
  /** When it can drive on, which is later if it is cleaned here. */
  readonly freeAt: number;
  /** Who is aboard afterwards. */
  readonly aboard: readonly Call[];
}

export interface Ride {
  readonly pickUp: Visit;
  readonly dropOff: Visit;
}

/** One vehicle's day. An idle one leaves and is back at 0. */
export interface Itinerary {
  readonly crew: Crew;
  readonly visits: readonly Visit[];
  /** Those both picked up and dropped off, in the order of boarding. */
  readonly rides: readonly Ride[];
  readonly leaves: number;
  readonly back: number;
  readonly driving: number;
}

function itineraryOf(problem: RoutedProblem, crew: Crew, stops: readonly (readonly [number, StopRow])[]): Itinerary {
  const { calls, minutesBetween } = problem.routing;
  let [here, driving] = [crew.base, 0];
  let aboard: readonly Call[] = [];
  const visits = stops.map(([row, { Patient, Action, Minute: start }]): Visit => {
    const call = calls[problem.patientNamed.get(Patient) as number];
    const isPickUp = Action === 'pick up';
    const place = isPickUp ? call.from : destinationOf(call, crew);
    const drive = minutesBetween(here, place);
    const end = start + (isPickUp ? call.patient.boarding : call.patient.handover);
    aboard = isPickUp ? [...aboard, call] : aboard.filter((other) => other !== call);
    here = place;
    driving += drive;
    return {
      row,
      call,
      isPickUp,
      place,
      drive,
      start,
      end,
      freeAt: end + (aboard.length > 0 ? 0 : crew.cleaning),
      aboard,
    };
  });
  const dropOffs = new Map(visits.filter(({ isPickUp }) => !isPickUp).map((visit) => [visit.call, visit]));
  const rides = visits.flatMap((pickUp, at) => {
    const dropOff = pickUp.isPickUp && dropOffs.get(pickUp.call);
    return dropOff && visits.includes(dropOff, at) ? [{ pickUp, dropOff }] : [];
  });
  const homeward = minutesBetween(here, crew.base);
  const leaves = visits.length > 0 ? visits[0].start - visits[0].drive : 0;
  return { crew, visits, rides, leaves, back: (visits.at(-1)?.freeAt ?? 0) + homeward, driving: driving + homeward };
}

/** Follows each vehicle through its stops, by their minutes and then by their rows. */
export function itinerariesOf(problem: RoutedProblem, { Stops }: Pick<Plan, 'Stops'>): Itinerary[] {
  const own = problem.vehicles.map((): [number, StopRow][] => []);
  Stops.forEach((stop, row) => own[problem.vehicleNamed.get(stop.Vehicle) as number].push([row, stop]));
  return problem.routing.crews.map((crew, at) =>
    itineraryOf(
      problem,
      crew,
      own[at].sort(([, a], [, b]) => a.Minute - b.Minute),
    ),
  );
}

export const stopRow = (
  { vehicles, patients }: Problem,
  vehicle: number,
  patient: number,
  isPickUp: boolean,
  minute: number,
): StopRow => ({
  Vehicle: vehicles[vehicle].name,
  Patient: patients[patient].name,
  Action: isPickUp ? 'pick up' : 'drop off',
  Minute: tidyMinutes(minute),
});

/** The plan of these stops. Its Trips only sum them up, and remember the moment of the last re-plan. */
export function planOfStops(problem: RoutedProblem, Stops: readonly StopRow[], now: number): Plan {
  const Trips = itinerariesOf(problem, { Stops }).flatMap(({ crew, rides }) =>
    rides.map(({ pickUp: { call, start }, dropOff }): TripRow => ({
      Vehicle: crew.vehicle.name,
      Patient: call.patient.name,
      Start: start,
      End: tidyMinutes(dropOff.end),
      ...(now > 0 && { 'Not before': now }),
    })),
  );
  return { Trips, Stops };
}

export const completeRoutes = (problem: RoutedProblem, plan: Plan): Plan =>
  planOfStops(problem, plan.Stops, replannedAt(plan));
