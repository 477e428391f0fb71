// The rules on rest and runs as an automaton that reads a line day by day.
import { range } from '../../../search/numbers.ts';
import type { Limits, Physician, Problem } from '../problem.ts';
import { hoursBetween } from '../schedule/shifts.ts';
import type { DayOptions } from './day-options.ts';

export const BROKEN = -1;

/** State 0 is the one before the first day. */
export interface Sequences {
  readonly stateCount: number;
  /** By state and option: the next state, or `BROKEN`. */
  readonly next: Int32Array;
  /** By state: 1 after a day of the roster with a duty. */
  readonly hasWorked: Uint8Array;
}

/** All that the days so far mean for the days to come. Counts that no limit reads stay at 0 or 1. */
export interface Situation {
  /** No day of the roster has passed, so the run that comes first needs no minimum. */
  readonly isFirst: boolean;
  readonly days: number;
  readonly nights: number;
  /** For how many more days the present run, of work or of rest, must last. */
  readonly owed: number;
  /** Slots too close to a duty, counted from the coming day's first. */
  readonly barred: readonly number[];
}

function barredBy({ shifts }: Problem, limits: Limits, shift: number): number[] {
  const barred = [...shifts[shift].barsNext];
  const isTooSoon = (slot: number): boolean =>
    slot - shift < shifts[shift].gap || hoursBetween(shifts, shift, slot) < limits['Min rest hours'];
  for (let slot = shifts.length; isTooSoon(slot); slot++) barred.push(slot - shifts.length);
  return barred;
}

function permits(problem: Problem, limits: Limits, now: Situation, worked: readonly number[]): boolean {
  if (worked.length === 0) return now.days === 0 || now.owed === 0;
  if ((now.days === 0 && now.owed > 0) || now.days >= limits['Max days in a row']) return false;
  const isRested = (shift: number, position: number): boolean =>
    !now.barred.includes(shift) &&
    (position === 0 || hoursBetween(problem.shifts, worked[position - 1], shift) >= limits['Min rest hours']);
  if (!worked.every(isRested)) return false;
  if (worked.some((shift) => problem.shifts[shift].isNight)) return now.nights < limits['Max nights in a row'];
  return now.nights === 0 || limits['Days off after nights'] === 0;
}

function situationAfter(problem: Problem, limits: Limits, now: Situation, worked: readonly number[]): Situation {
  const perDay = problem.shifts.length;
  const counted = (count: number, limit: number, least: number): number =>
    limit < Infinity ? Math.min(count + 1, Math.max(1, limit)) : least;
  const isWorking = worked.length > 0;
  const isNight = worked.some((shift) => problem.shifts[shift].isNight);
  const minimum = now.isFirst ? 0 : limits[isWorking ? 'Min days in a row' : 'Min days off in a row'];
  const afterNights = !isWorking && now.nights > 0 ? limits['Days off after nights'] : 0;
  const owed = Math.max(1, isWorking === now.days > 0 ? now.owed : minimum, afterNights) - 1;
  const barred = [
    ...now.barred.map((slot) => slot - perDay),
    ...worked.flatMap((shift) => barredBy(problem, limits, shift)),
  ].filter((slot) => slot >= (isWorking ? 0 : owed * perDay));
  return {
    isFirst: false,
    days: isWorking ? counted(now.days, limits['Max days in a row'], 1) : 0,
    nights: isNight
      ? counted(now.nights, limits['Max nights in a row'], Math.sign(limits['Days off after nights']))
      : 0,
    owed,
    barred: [...new Set(barred)].sort((a, b) => a - b),
  };
}

/** Where a person's history leaves them, whether or not it kept the rules. */
export function situationAtStart(problem: Problem, { limits, worked }: Physician): Situation {
  const perDay = problem.shifts.length;
  let now: Situation = { isFirst: true, days: 0, nights: 0, owed: 0, barred: [] };
  for (let day = Math.floor((worked[0] ?? 0) / perDay); day < 0; day++) {
    const shifts = range(perDay).filter((shift) => worked.includes(day * perDay + shift));
    now = { ...situationAfter(problem, limits, now, shifts), isFirst: true };
  }
  return now;
}

export function sequencesFrom(problem: Problem, options: DayOptions, limits: Limits, start: Situation): Sequences {
  const situations = [start];
  const states = new Map<string, number>();
  const next: number[] = [];
  for (const now of situations)
    for (const worked of options.shifts) {
      const then = permits(problem, limits, now, worked) && situationAfter(problem, limits, now, worked);
      const key = then ? `${then.days} ${then.nights} ${then.owed} ${then.barred.join()}` : '';
      if (then && !states.has(key)) states.set(key, situations.push(then) - 1);
      next.push(states.get(key) ?? BROKEN);
    }
  return {
    stateCount: situations.length,
    next: Int32Array.from(next),
    hasWorked: Uint8Array.from(situations, ({ days, isFirst }) => Number(days > 0 && !isFirst)),
  };
}
