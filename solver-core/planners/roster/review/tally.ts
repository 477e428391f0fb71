import { sum, sumOf } from '../../../search/numbers.ts';
import { lengthOf } from '../problem.ts';
import type { Physician, Problem } from '../problem.ts';
import { NOBODY } from '../schedule/schedule.ts';
import type { Schedule } from '../schedule/schedule.ts';

export interface Workload {
  readonly days: number;
  readonly nights: number;
  readonly visits: number;
  readonly patients: number;
}

/** A schedule, counted up. */
export interface Tally {
  /** By slot: physicians on duty. */
  readonly cover: Int32Array;
  /** By slot: physicians missing from a night shift. */
  readonly missing: Int32Array;
  /** By physician and slot: patients visited. */
  readonly visits: readonly Int32Array[];
  /** By day: the patients whom nobody visits. */
  readonly unseen: readonly (readonly number[])[];
  /** Duties in the same shift as on the day before. */
  readonly repeats: number;
  readonly workloads: readonly Workload[];
  /** By patient: their physicians, in the order in which they first come. */
  readonly physiciansOf: readonly (readonly number[])[];
}

export function tallyOf(problem: Problem, { duties, visitor, visitShift }: Schedule): Tally {
  const { shifts, slotCount, need } = problem;
  const isNight = (slot: number): boolean => shifts[slot % shifts.length].isNight;
  const cover = new Int32Array(slotCount).map((_, slot) => sumOf(duties, (own) => own[slot]));
  const missing = cover.map((on, slot) =>
    isNight(slot) ? Math.max(0, need[Math.floor(slot / shifts.length)] - on) : 0,
  );
  const visits = duties.map(() => new Int32Array(slotCount));
  const unseen = problem.dates.map((): number[] => []);
  const patientCounts = new Int32Array(duties.length);
  const physiciansOf = problem.patients.map(({ first }, patient) => {
    const own: number[] = [];
    visitor[patient].forEach((physician, offset) => {
      if (physician === NOBODY) return void unseen[first + offset].push(patient);
      visits[physician][(first + offset) * shifts.length + visitShift[patient][offset]]++;
      if (!own.includes(physician)) own.push(physician);
    });
    for (const physician of own) patientCounts[physician]++;
    return own;
  });
  const workloads = duties.map((own, physician) => {
    const nights = sumOf(own, (isOn, slot) => (isOn && isNight(slot) ? 1 : 0));
    return { days: sum(own) - nights, nights, visits: sum(visits[physician]), patients: patientCounts[physician] };
  });
  const repeats = sumOf(duties, (own) =>
    sumOf(own, (isOn, slot) => (slot < shifts.length ? 0 : isOn * own[slot - shifts.length])),
  );
  return { cover, missing, visits, unseen, repeats, workloads, physiciansOf };
}

// Sums of squares are least when the load is even. Each is divided by its natural size, so that a tour
// twice as long carries twice the duties and a night that needs twice the staff bears twice the shortfall.

export const strainOf = (physician: Physician, duties: number, nights: number): number =>
  (duties * duties + nights * nights) / Math.max(1, lengthOf(physician));

/** Counts those missing from a night shift, and those on duty in a day shift so that they spread over the day. */
export const lumpinessOf = (physicians: number, need: number): number => (physicians * physicians) / Math.max(1, need);

/** The credit for working the same shift two days running. It is too small to outweigh a fairer share. */
export const ROUTINE = 0.02;

/** Decides between rosters with the same total: the lower the better. */
export function unevennessOf(
  { physicians, shifts, need }: Problem,
  { workloads, cover, missing, repeats }: Tally,
): number {
  return (
    -ROUTINE * repeats +
    sumOf(workloads, ({ days, nights }, physician) => strainOf(physicians[physician], days + nights, nights)) +
    sumOf(cover, (on, slot) =>
      lumpinessOf(shifts[slot % shifts.length].isNight ? missing[slot] : on, need[Math.floor(slot / shifts.length)]),
    )
  );
}
