import { sum, sumOf } from '../../../search/numbers.ts';
import { coverDemands } from '../lines/demands.ts';
import { lengthOf } from '../problem.ts';
import type { Physician, Problem, Wish } from '../problem.ts';
import { NOBODY, shiftsOn, slotsIn } from '../schedule/schedule.ts';
import type { Schedule } from '../schedule/schedule.ts';
import { hoursIn, weekendsIn } from '../schedule/working-time.ts';

export interface Workload {
  readonly slots: readonly number[];
  readonly hours: number;
  readonly weekends: number;
  readonly refused: readonly Wish[];
  readonly days: number;
  readonly nights: number;
  readonly visits: number;
  readonly patients: number;
}

/** A schedule, counted up. */
export interface Tally {
  /** By cover need: the people on duty who count toward it. */
  readonly filled: Int32Array;
  /** By slot: physicians on duty, of those who make rounds. */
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

export const grants = (shifts: readonly number[], { shift, isWanted }: Wish): boolean =>
  isWanted === (shift === undefined ? shifts.length > 0 : shifts.includes(shift));

export function tallyOf(problem: Problem, { duties, visitor, visitShift }: Schedule): Tally {
  const { shifts, slotCount, need } = problem;
  const isNight = (slot: number): boolean => shifts[slot % shifts.length].isNight;
  const cover = new Int32Array(slotCount).map((_, slot) =>
    sumOf(duties, (own, physician) => (problem.physicians[physician].makesRounds ? own[slot] : 0)),
  );
  const filled = Int32Array.from(coverDemands(problem), ({ slots: [slot], counts }) =>
    sumOf(duties, (own, person) => (counts[person] ? own[slot] : 0)),
  );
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
    const slots = slotsIn(own);
    const nights = slots.filter(isNight).length;
    return {
      slots,
      hours: hoursIn(problem, slots),
      weekends: weekendsIn(problem, slots).length,
      refused: problem.physicians[physician].wishes.filter((wish) => !grants(shiftsOn(problem, own, wish.day), wish)),
      days: slots.length - nights,
      nights,
      visits: sum(visits[physician]),
      patients: patientCounts[physician],
    };
  });
  const repeats = sumOf(duties, (own) =>
    sumOf(own, (isOn, slot) => (slot < shifts.length ? 0 : isOn * own[slot - shifts.length])),
  );
  return { filled, cover, missing, visits, unseen, repeats, workloads, physiciansOf };
}

export function isShortFrom({ shifts, coverNeeds }: Problem, { unseen, missing, filled }: Tally, day: number): boolean {
  const firstSlot = day * shifts.length;
  return (
    unseen.slice(day).some((patients) => patients.length > 0) ||
    missing.subarray(firstSlot).some((count) => count > 0) ||
    coverNeeds.some(({ slot, needed }, position) => slot >= firstSlot && filled[position] < needed)
  );
}

// Sums of squares are least when the load is even. Each is divided by its natural size, so that a tour
// twice as long carries twice the duties and a night that needs twice the staff bears twice the shortfall.

export const strainOf = (
  physician: Physician,
  duties: number,
  nights: number,
  weekends: number,
  refused: number,
): number =>
  (duties * duties + nights * nights + 2 * weekends * weekends + 4 * refused * refused) /
  Math.max(1, lengthOf(physician));

/** Counts those missing from a night shift, and those on duty in a day shift so that they spread over the day. */
export const lumpinessOf = (physicians: number, need: number): number => (physicians * physicians) / Math.max(1, need);

/** A shift that is left nearly empty is worse than an unfair share, so a shortfall weighs more than a surplus. */
export const imbalanceOf = (people: number, needed: number): number =>
  (people < needed ? 20 : 1) * lumpinessOf(people - needed, needed);

/** The credit for working the same shift two days running. It is too small to outweigh a fairer share. */
export const ROUTINE = 0.02;

/** Decides between rosters with the same total: the lower the better. */
export function unevennessOf(
  { physicians, shifts, need, coverNeeds }: Problem,
  { workloads, filled, cover, missing, repeats }: Tally,
): number {
  return (
    -ROUTINE * repeats +
    sumOf(workloads, ({ slots, nights, weekends, refused }, physician) =>
      strainOf(physicians[physician], slots.length, nights, weekends, refused.length),
    ) +
    sumOf(coverNeeds, ({ needed }, position) => imbalanceOf(filled[position], needed)) +
    sumOf(cover, (on, slot) =>
      lumpinessOf(shifts[slot % shifts.length].isNight ? missing[slot] : on, need[Math.floor(slot / shifts.length)]),
    )
  );
}
