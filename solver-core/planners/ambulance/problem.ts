/** Sums of fractional minutes may overshoot a limit by rounding alone. */
export const TOLERANCE = 1e-7;

export interface Patient {
  readonly name: string;
  readonly priority: number;
  readonly address?: string;
  readonly travel: number;
  readonly boarding: number;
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
}

export const tripMinutes = (patient: Patient, vehicle: Vehicle): number => patient.roundTrip + vehicle.extra;

export const fits = (minutes: number, room: number): boolean => minutes <= room + TOLERANCE;

export const canReach = (patient: Patient, vehicle: Vehicle): boolean =>
  fits(tripMinutes(patient, vehicle), vehicle.available);
