import type { RoutedProblem } from '../../problem.ts';
import { canCarry } from '../problem.ts';
import type { Routing } from '../problem.ts';

/** The vehicle of a patient who has none. */
export const NONE = -1;

// A node is one end of a patient's ride.
export const pickUpOf = (patient: number): number => 2 * patient;
export const dropOffOf = (patient: number): number => 2 * patient + 1;
export const patientOf = (node: number): number => node >> 1;
export const isPickUp = (node: number): boolean => (node & 1) === 0;

/** The calls in flat arrays, for the loops that try millions of insertions. */
export interface Network {
  readonly patientCount: number;
  readonly vehicleCount: number;
  /** The minutes from a place to every other. */
  readonly drivesFrom: (place: number) => Float64Array;

  // By node.
  readonly place: Int32Array;
  readonly service: Float64Array;
  readonly opens: Float64Array;
  readonly closes: Float64Array;

  // By patient.
  readonly seats: Int32Array;
  /** Negative, and like no other, for one who rides alone. */
  readonly group: Int32Array;
  /** The most minutes from the start of boarding to the start of handover. */
  readonly span: Float64Array;
  /** The effort of a minute's waiting, and the moment from which it counts. */
  readonly weight: Float64Array;
  readonly since: Float64Array;
  /** The vehicle in an earlier plan. Carrying the patient on another costs `movePrice`. */
  readonly promised: Int32Array;
  readonly movePrice: number;
  /** At `patient * vehicleCount + vehicle`. */
  readonly allowed: Uint8Array;
}

/** Leaving someone waiting who was promised a ride costs twice as much as moving them. */
export const priceOfLeaving = ({ promised, movePrice }: Network, patient: number): number =>
  promised[patient] === NONE ? 0 : 2 * movePrice;

const drivesOf = new WeakMap<Routing, Float64Array[]>();

/** A fresh one each time, for locks to narrow. Only the drives are shared. */
export function networkOf({ routing }: RoutedProblem, movePrice = 0): Network {
  const { calls, crews, places, minutesBetween, waitingWeight } = routing;
  const drives = drivesOf.get(routing) ?? [];
  drivesOf.set(routing, drives);
  const groups = [...new Set(calls.map(({ group }) => group))];
  const span = Float64Array.from(calls, ({ longestRide, patient }) => longestRide + patient.boarding);
  const allowed = new Uint8Array(calls.length * crews.length);
  calls.forEach((call, patient) =>
    crews.forEach((crew, vehicle) => (allowed[patient * crews.length + vehicle] = Number(canCarry(crew, call)))),
  );
  return {
    patientCount: calls.length,
    vehicleCount: crews.length,
    drivesFrom: (from) => (drives[from] ??= new Float64Array(places.length).map((_, to) => minutesBetween(from, to))),
    place: Int32Array.from(calls.flatMap(({ from, to }) => [from, to])),
    service: Float64Array.from(calls.flatMap(({ patient }) => [patient.boarding, patient.handover])),
    // A window at one end of a ride narrows the other end too.
    opens: Float64Array.from(
      calls.flatMap(({ fetch, arrive }, at) => [Math.max(fetch.from, arrive.from - span[at]), arrive.from]),
    ),
    closes: Float64Array.from(
      calls.flatMap(({ fetch, arrive }, at) => [
        Math.min(fetch.by, arrive.by),
        Math.min(arrive.by, fetch.by + span[at]),
      ]),
    ),
    seats: Int32Array.from(calls, ({ seats }) => seats),
    group: Int32Array.from(calls, ({ group }, at) => (group === undefined ? -1 - at : groups.indexOf(group))),
    span,
    weight: Float64Array.from(calls, ({ patient }) => waitingWeight * patient.priority),
    since: Float64Array.from(calls, ({ fetch }) => fetch.from),
    promised: new Int32Array(calls.length).fill(NONE),
    movePrice,
    allowed,
  };
}

/** Where and when the part of a vehicle's day that is still open begins. */
export interface Outset {
  readonly vehicle: number;
  readonly base: number;
  readonly seats: number;
  readonly cleaning: number;
  /** The minutes from where it stands to every place. */
  readonly drives: Float64Array;
  readonly ready: number;
  readonly backBy: number;
  /** The most minutes from setting out to being back. Endless once it is out, when `backBy` says it all. */
  readonly duty: number;
  /** The seats taken by those already aboard, and their group. */
  readonly load: number;
  readonly group: number;
}
