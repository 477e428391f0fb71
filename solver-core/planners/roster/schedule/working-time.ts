// The rules on one person's duties, a function for each. Duties are slots in order; those below 0 are history.
import { groupBy, rounded, sumOf } from '../../../search/numbers.ts';
import { addDays } from '../../../tables/calendar.ts';
import type { MessageValues } from '../../../tables/findings.ts';
import { isWithin } from '../problem.ts';
import type { Physician, Problem } from '../problem.ts';
import { dayOfSlot } from './schedule.ts';
import { hoursBetween, shiftAt } from './shifts.ts';

export interface Breach {
  /** A key under `rule` in the texts. */
  readonly rule: string;
  /** The duty to mark, unless the fault is that there are too few. */
  readonly slot?: number;
  readonly values?: MessageValues;
}

type Rule = (problem: Problem, person: Physician, slots: readonly number[]) => Breach[];

/** Consecutive days, each by its first duty. */
function runsOf(problem: Problem, slots: readonly number[]): number[][] {
  const runs: number[][] = [];
  let yesterday = -Infinity;
  for (const slot of slots) {
    const day = dayOfSlot(problem, slot);
    if (day > yesterday + 1) runs.push([slot]);
    else if (day > yesterday) runs[runs.length - 1].push(slot);
    yesterday = day;
  }
  return runs;
}

const inRoster = (slots: readonly number[]): number[] => slots.filter((slot) => slot >= 0);

const nightsAmong = ({ shifts }: Problem, slots: readonly number[]): number[] =>
  slots.filter((slot) => shiftAt(shifts, slot).isNight);

const after = (problem: Problem, slot: number): MessageValues => ({
  earlierDate: addDays(problem.dates[0], dayOfSlot(problem, slot)),
  earlierShift: shiftAt(problem.shifts, slot).name,
});

/** Marks the first duty in the roster that goes past the limit. */
function excessOf(rule: string, slots: readonly number[], limit: number): Breach[] {
  const slot = slots.slice(limit).find((one) => one >= 0);
  return slot === undefined ? [] : [{ rule, slot, values: { count: slots.length, limit } }];
}

export const hoursIn = ({ shifts }: Problem, slots: readonly number[]): number =>
  sumOf(slots, (slot) => shiftAt(shifts, slot).minutes) / 60;

/** The first duty of each weekend that is worked. */
export function weekendsIn(problem: Problem, slots: readonly number[]): number[] {
  let counted = -1;
  return slots.filter((slot) => {
    const day = dayOfSlot(problem, slot);
    const mate = problem.weekendMate[day];
    if (mate === day || day <= counted) return false;
    counted = Math.max(day, mate);
    return true;
  });
}

const worksOnlyWhenPresent: Rule = (problem, person, slots) =>
  slots
    .filter((slot) => !person.available[slot])
    .map((slot) => ({ rule: isWithin(person, dayOfSlot(problem, slot)) ? 'onLeave' : 'outsideTour', slot }));

const restsBetweenDuties: Rule = (problem, { limits }, slots) =>
  slots.flatMap((slot, position): Breach[] => {
    if (position === 0 || slot < 0) return [];
    const earlier = slots[position - 1];
    const [hours, limit] = [hoursBetween(problem.shifts, earlier, slot), limits['Min rest hours']];
    if (slot - earlier < shiftAt(problem.shifts, earlier).gap)
      return [{ rule: 'noRest', slot, values: after(problem, earlier) }];
    if (hours >= limit) return [];
    return [{ rule: 'restHours', slot, values: { ...after(problem, earlier), hours: rounded(hours, 2), limit } }];
  });

const followsNoBarredShift: Rule = (problem, _, slots) => {
  const worked = new Set(slots);
  return slots.flatMap((earlier) =>
    shiftAt(problem.shifts, earlier)
      .barsNext.map((shift) => (dayOfSlot(problem, earlier) + 1) * problem.shifts.length + shift)
      .filter((slot) => slot >= 0 && worked.has(slot))
      .map((slot) => ({ rule: 'barredNext', slot, values: after(problem, earlier) })),
  );
};

const keepsDailyLimit: Rule = (problem, _, slots) =>
  [...groupBy(slots, (slot) => dayOfSlot(problem, slot)).values()].flatMap((day) =>
    excessOf('dailyLimit', day, problem.maxPerDay),
  );

const keepsRunsShort: Rule = (problem, { limits }, slots) =>
  runsOf(problem, slots).flatMap((run) => excessOf('longRun', run, limits['Max days in a row']));

const keepsRunsLong: Rule = (problem, { limits: { 'Min days in a row': limit } }, slots) =>
  runsOf(problem, slots)
    .filter((run) => run.length < limit)
    .filter((run) => dayOfSlot(problem, run[0]) > 0 && dayOfSlot(problem, run[0]) + run.length < problem.dates.length)
    .map((run) => ({ rule: 'shortRun', slot: run[0], values: { count: run.length, limit } }));

const keepsBreaksLong: Rule = (problem, { limits: { 'Min days off in a row': limit } }, slots) =>
  runsOf(problem, inRoster(slots)).flatMap(([slot], position, runs): Breach[] => {
    if (position === 0) return [];
    const earlier = runs[position - 1];
    const count = dayOfSlot(problem, slot) - dayOfSlot(problem, earlier[0]) - earlier.length;
    return count < limit ? [{ rule: 'shortBreak', slot, values: { count, limit } }] : [];
  });

const keepsNightRunsShort: Rule = (problem, { limits }, slots) =>
  runsOf(problem, nightsAmong(problem, slots)).flatMap((run) =>
    excessOf('longNights', run, limits['Max nights in a row']),
  );

const restsAfterNights: Rule = (problem, { limits: { 'Days off after nights': limit } }, slots) =>
  (limit > 0 ? runsOf(problem, nightsAmong(problem, slots)) : []).flatMap((run): Breach[] => {
    const night = run[run.length - 1];
    const ended = dayOfSlot(problem, night);
    const slot = slots.find((later) => dayOfSlot(problem, later) > ended);
    if (slot === undefined || slot < 0 || dayOfSlot(problem, slot) > ended + limit) return [];
    return [{ rule: 'noRestAfterNights', slot, values: { ...after(problem, night), count: limit } }];
  });

const keepsShiftLimit: Rule = (_, { maxShifts }, slots) => excessOf('shiftLimit', slots, maxShifts);

const keepsQuotas: Rule = ({ shifts }, { quotas }, slots) =>
  quotas.flatMap((limit, shift) => {
    const own = limit < slots.length ? slots.filter((slot) => slot % shifts.length === shift) : [];
    return excessOf(limit === 0 ? 'barredShift' : 'quota', own, limit);
  });

const keepsHours: Rule = (problem, { limits }, slots) => {
  const hours = hoursIn(problem, slots);
  const values = (limit: number): MessageValues => ({ hours: rounded(hours, 2), limit });
  if (hours < limits['Min hours'] - 1e-9) return [{ rule: 'fewHours', values: values(limits['Min hours']) }];
  if (hours <= limits['Max hours'] + 1e-9) return [];
  return [{ rule: 'manyHours', slot: slots[slots.length - 1], values: values(limits['Max hours']) }];
};

const keepsWeekends: Rule = (problem, { limits }, slots) =>
  excessOf('weekends', weekendsIn(problem, slots), limits['Max weekends']);

const ON_ORDER = [
  restsBetweenDuties,
  followsNoBarredShift,
  keepsDailyLimit,
  keepsRunsShort,
  keepsNightRunsShort,
  restsAfterNights,
  keepsRunsLong,
  keepsBreaksLong,
];
const ON_TOTALS = [keepsShiftLimit, keepsQuotas, keepsHours, keepsWeekends];

/** The rules on rest and runs that these duties break, history among them. */
export const orderBreaches: Rule = (problem, person, slots) => ON_ORDER.flatMap((rule) => rule(problem, person, slots));

/** Every rule that a person breaks with these duties of the roster. */
export const breachesOf: Rule = (problem, person, slots) => [
  ...worksOnlyWhenPresent(problem, person, slots),
  ...orderBreaches(problem, person, [...person.worked, ...slots]),
  ...ON_TOTALS.flatMap((rule) => rule(problem, person, slots)),
];
