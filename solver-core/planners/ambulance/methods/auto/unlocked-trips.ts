import { reluctanceAt } from '../../../../plans/guidance.ts';
import type { Guidance } from '../../../../plans/guidance.ts';
import { sumOf } from '../../../../search/numbers.ts';
import { lockedUntil } from '../../past.ts';
import { isTripLocked, keptTrips, tripFrom } from '../../shuttle/locks.ts';
import { tripMinutes } from '../../problem.ts';
import type { Patient, Problem } from '../../problem.ts';
import type { Plan, TripRow } from '../../tables.ts';
import { runsOf, timetabled, WAITING } from '../../shuttle/timetable.ts';
import { trimmed } from './search/first-plans.ts';
import type { Offer } from './model/packing.ts';

/** The price of undoing a decision at the default strength, as a share of a patient's mean priority. */
const CHANGE_PRICE = 0.4;

/** What the locks leave to decide. Without guidance, that is the whole problem. */
export interface UnlockedTrips {
  readonly patients: readonly Patient[];
  readonly offers: readonly Offer[];
  readonly keptCount: number;
  readonly keptPriority: number;
  /** Each open patient's vehicle in the earlier plan. */
  readonly earlier: Int32Array;
  /** The whole plan, locked trips included. */
  readonly planOf: (vehicleOf: Int32Array) => Plan;
}

export function unlockedTripsOf(problem: Problem, guidance?: Guidance<Plan>): UnlockedTrips {
  const locks = guidance?.locks ?? [];
  const kept = guidance ? keptTrips(problem, guidance) : [];
  const runs = runsOf(problem, { Trips: kept });
  const taken = new Set(kept.map(({ Patient }) => Patient));
  const patients = problem.patients.filter(({ name }) => !taken.has(name));
  const opensAt = problem.vehicles.map(({ name }) => lockedUntil(locks, name));
  const tripOf = (patient: Patient, vehicle: number): TripRow =>
    tripFrom(locks, problem.vehicles[vehicle].name, patient.name, opensAt[vehicle]);

  const offers = runs.map(({ vehicle, trips }, position): Offer => {
    const Start = opensAt[position];
    const own = locks.filter(
      ({ where }) => (where.Vehicle ?? vehicle.name) === vehicle.name && !taken.has(String(where.Patient)),
    );
    const mayTake = ({ name }: Patient): boolean => !isTripLocked(own, { Vehicle: vehicle.name, Patient: name, Start });
    return {
      room: Math.max(0, vehicle.available - Math.max(Start, trips.at(-1)?.end ?? 0)),
      minutes: Float64Array.from(patients, (patient) => (mayTake(patient) ? tripMinutes(patient, vehicle) : Infinity)),
      values: Float64Array.from(patients, ({ priority }) => priority * vehicle.factor),
    };
  });
  const before = new Map(
    guidance?.plan.Trips.map(({ Patient, Vehicle }) => [Patient, problem.vehicleNamed.get(Vehicle)]),
  );
  return {
    patients,
    offers,
    keptCount: kept.length,
    keptPriority: sumOf(runs, ({ vehicle, trips }) => vehicle.factor * sumOf(trips, ({ patient }) => patient.priority)),
    earlier: Int32Array.from(patients, ({ name }) => before.get(name) ?? WAITING),
    planOf: (vehicleOf) =>
      timetabled(problem, [
        ...kept,
        ...patients.flatMap((patient, at) => (vehicleOf[at] === WAITING ? [] : [tripOf(patient, vehicleOf[at])])),
      ]),
  };
}

export const byUrgency = ({ patients }: UnlockedTrips): number[] =>
  [...patients.keys()].sort((a, b) => patients[b].priority - patients[a].priority);

/** The earlier plan, less the least urgent trips of each vehicle that they no longer fit. */
export const repaired = (part: UnlockedTrips): Int32Array => trimmed(part.offers, part.earlier, byUrgency(part));

/** Offers that reward keeping a promise: moving a patient to another vehicle forfeits one price, dropping them two. */
export function loyalOffers({ patients, offers, earlier }: UnlockedTrips, strength: number): Offer[] {
  const bestValue = (patient: number): number =>
    offers.reduce((most, { values }) => Math.max(most, values[patient]), 0);
  const total = sumOf(patients, (_, patient) => bestValue(patient)) || 1;
  const wanted = ((CHANGE_PRICE * total) / Math.max(1, patients.length)) * reluctanceAt(strength);
  // Two digits keep the values on a coarse step, which lets bounds round down.
  const price = Number(Math.min(wanted, 1.1 * total).toPrecision(2));
  return offers.map((offer, vehicle) => ({
    ...offer,
    values: offer.values.map((value, patient) =>
      earlier[patient] === WAITING ? value : value + (earlier[patient] === vehicle ? 2 : 1) * price,
    ),
  }));
}
