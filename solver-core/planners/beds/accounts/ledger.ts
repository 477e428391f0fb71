// The arithmetic of beds and money that the judge, the checks and the methods share.
import type { Daily, Hospital, Problem } from '../problem.ts';

/** Patients and beds that differ by less than this are equal. */
export const DUST = 1e-6;

export const todaysBeds = ({ hospitals, dates }: Problem): Daily[] =>
  hospitals.map(({ beds }) => new Float64Array(dates.length).fill(beds));

export const openedOn = (hospital: Hospital, beds: Daily, day: number): number =>
  beds[day] - (day > 0 ? beds[day - 1] : hospital.beds);

export const costOn = (hospital: Hospital, beds: Daily, day: number): number =>
  hospital.operatingCost[day] * beds[day] + hospital.expansionCost[day] * Math.max(0, openedOn(hospital, beds, day));

/** All that has been spent by each day. */
export function spentBy({ hospitals, funds }: Problem, beds: readonly Daily[]): Daily {
  let total = 0;
  return funds.map((_, day) => {
    hospitals.forEach((hospital, at) => (total += costOn(hospital, beds[at], day)));
    return total;
  });
}

/** The money in hand at the end of each day, with an allowance for the dust of long sums. */
export const balanceOf = (problem: Problem, beds: readonly Daily[]): Daily =>
  spentBy(problem, beds).map((spent, day) => problem.funds[day] * (1 + 1e-12) + 1e-9 - spent);

/** The first day on which more has been spent than has arrived, and the most that is ever missing. */
export function overdraftOf(
  problem: Problem,
  beds: readonly Daily[],
): { date: string; amount: number; most: number } | undefined {
  const balance = balanceOf(problem, beds);
  const day = balance.findIndex((left) => left < 0);
  return day < 0 ? undefined : { date: problem.dates[day], amount: -balance[day], most: -Math.min(...balance) };
}

/** Whether the balance can bear a change in one hospital's beds. */
export function canAfford(hospital: Hospital, beds: Daily, changed: Daily, balance: Daily): boolean {
  let extra = 0;
  return balance.every((left, day) => (extra += costOn(hospital, changed, day) - costOn(hospital, beds, day)) <= left);
}

/** The patients in a bed on each day, given those who arrive. */
export function censusOf(arrivals: Daily, stay: number, staying?: Daily): Daily {
  let inBed = 0;
  return arrivals.map((patients, day) => {
    inBed += patients - (day >= stay ? arrivals[day - stay] : 0);
    return inBed + (staying?.[day] ?? 0);
  });
}

/** The beds that stay free throughout a stay that begins on this day. */
export function roomFor(beds: Daily, occupied: Daily, day: number, stay: number): number {
  let room = Infinity;
  for (let on = day; on < Math.min(beds.length, day + stay); on++) room = Math.min(room, beds[on] - occupied[on]);
  return room;
}

/** The fewest beds, never fewer than now, that hold more patients from this day. */
export function bedsToAdmit(beds: Daily, occupied: Daily, day: number, stay: number, patients: number): Daily {
  let needed = 0;
  return beds.map((open, on) => {
    if (on >= day && on < day + stay) needed = Math.max(needed, Math.ceil(occupied[on] + patients - DUST));
    return Math.max(open, needed);
  });
}

export const overflowOf = (hospital: Hospital, beds: number, occupied: number): number =>
  Math.max(0, occupied - hospital.safeShare * beds);

/** The days of a stay from this day that lie inside the plan. */
export const careDays = ({ stay, dates }: Problem, day: number): number => Math.min(stay, dates.length - day);
