import type { Patient, Vehicle } from '../problem.ts';

/** As a destination: the base of whichever vehicle comes. */
export const BASE = -1;

export interface Place {
  readonly name: string;
  readonly latitude?: number;
  readonly longitude?: number;
  readonly east?: number;
  readonly north?: number;
  /** A patient's own position, which has no row in Places. */
  readonly isHome?: true;
}

/** When something may start, in minutes into the slot. */
export interface Window {
  readonly from: number;
  readonly by: number;
}

/** What carrying one patient takes. */
export interface Call {
  readonly patient: Patient;
  readonly from: number;
  readonly to: number;
  readonly seats: number;
  readonly needs: readonly string[];
  /** Absent for one who rides alone. */
  readonly group?: string;
  readonly fetch: Window;
  readonly arrive: Window;
  readonly longestRide: number;
}

/** What one vehicle brings to the routes. */
export interface Crew {
  readonly vehicle: Vehicle;
  readonly base: number;
  readonly seats: number;
  /** Every need of this scenario that it meets, as the patients spell it. */
  readonly meets: ReadonlySet<string>;
  readonly highestPriority: number;
  /** Spent each time that it becomes empty. */
  readonly cleaning: number;
}

/** Calls and crews stand in the order of the problem's patients and vehicles. */
export interface Routing {
  readonly places: readonly Place[];
  readonly minutesBetween: (from: number, to: number) => number;
  readonly calls: readonly Call[];
  readonly crews: readonly Crew[];
  readonly waitingWeight: number;
}

export const destinationOf = ({ to }: Call, { base }: Crew): number => (to === BASE ? base : to);

export const lackingIn = ({ meets }: Crew, { needs }: Call): string[] => needs.filter((need) => !meets.has(need));

export const canCarry = (crew: Crew, call: Call): boolean =>
  call.seats <= crew.seats &&
  call.patient.priority <= crew.highestPriority &&
  call.needs.every((need) => crew.meets.has(need));
