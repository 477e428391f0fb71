import type { Routing } from './routes/problem.ts';

/** Sums of fractional minutes may overshoot a limit by rounding alone. */
export const TOLERANCE = 1e-7;

export interface Patient {
  readonly name: string;
  readonly priority: number;
  /** The word for the priority, where Levels has one for everyone's. */
  readonly level?: string;
  readonly address?: string;
  readonly phone?: string;
  readonly boarding: number;
  readonly handover: number;
  /** One way, in the shuttle. */
  readonly travel: number;
  /** There, aboard, back and handed over, before a vehicle's extra minutes. */
  readonly roundTrip: number;
}

export interface Vehicle {
  readonly name: string;
  readonly factor: number;
  readonly extra: number;
  readonly available: number;
}

export interface Problem {
  readonly patients: readonly Patient[];
  readonly vehicles: readonly Vehicle[];
  readonly patientNamed: ReadonlyMap<string, number>;
  readonly vehicleNamed: ReadonlyMap<string, number>;
  readonly slotMinutes: number;
  /** Minutes after midnight. */
  readonly slotStart?: number;
  readonly date?: string;
  /** Absent in the paper's shuttle, where patients have no places. */
  readonly routing?: Routing;
}

export type RoutedProblem = Problem & { readonly routing: Routing };

export const hasRoutes = (problem: Problem): problem is RoutedProblem => problem.routing !== undefined;

export const tripMinutes = (patient: Patient, vehicle: Vehicle): number => patient.roundTrip + vehicle.extra;

export const fits = (minutes: number, room: number): boolean => minutes <= room + TOLERANCE;

export const canReach = (patient: Patient, vehicle: Vehicle): boolean =>
  fits(tripMinutes(patient, vehicle), vehicle.available);
