import { groupBy, sumOf } from '../../../search/numbers.ts';
import { warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import type { Problem } from '../problem.ts';
import { dayOfSlot, obstacleTo } from '../schedule/schedule.ts';
import type { Obstacle, Schedule } from '../schedule/schedule.ts';
import type { Tally } from './tally.ts';

/** What stops the physician who comes nearest to filling a gap; `open` when nothing does. */
export type Cause = Obstacle | 'open';

export interface UnseenDay {
  readonly day: number;
  readonly patients: readonly number[];
  readonly cause: Cause;
}

export interface ShortNight {
  readonly day: number;
  readonly shift: number;
  readonly missing: number;
  readonly isEmpty: boolean;
  readonly cause: Cause;
}

export interface Shortfalls {
  readonly unseenDays: readonly UnseenDay[];
  readonly shortNights: readonly ShortNight[];
}

const NEAREST_FIRST: readonly Cause[] = ['open', 'usedUp', 'resting'];

function causeAt(problem: Problem, { duties }: Schedule, slots: readonly number[]): Cause {
  const causes = new Set<Cause>();
  for (const slot of slots)
    duties.forEach((own, physician) => causes.add(obstacleTo(problem, physician, own, slot) ?? 'open'));
  return NEAREST_FIRST.find((cause) => causes.has(cause)) ?? 'away';
}

export function shortfallsOf(problem: Problem, schedule: Schedule, { unseen, missing, cover }: Tally): Shortfalls {
  const perDay = problem.shifts.length;
  const unseenDays = unseen.flatMap((patients, day): UnseenDay[] => {
    if (patients.length === 0) return [];
    const slots = problem.dayShifts.map((shift) => day * perDay + shift);
    const hasRoom =
      sumOf(slots, (slot) => cover[slot]) * problem.patientsPerDuty > problem.census[day] - patients.length;
    return [{ day, patients, cause: hasRoom ? 'open' : causeAt(problem, schedule, slots) }];
  });
  const shortNights = [...missing].flatMap((count, slot): ShortNight[] => {
    if (count === 0) return [];
    const when = { day: dayOfSlot(problem, slot), shift: slot % perDay };
    return [{ ...when, missing: count, isEmpty: cover[slot] === 0, cause: causeAt(problem, schedule, [slot]) }];
  });
  return { unseenDays, shortNights };
}

/** Runs of days as month and day: 02-03 – 02-05, 02-09. */
export function dateRuns({ dates }: Problem, gaps: readonly { day: number }[]): string[] {
  const days = new Set(gaps.map(({ day }) => day));
  return [...days]
    .filter((day) => !days.has(day - 1))
    .map((first) => {
      let last = first;
      while (days.has(last + 1)) last++;
      return [...new Set([first, last])].map((day) => dates[day].slice(5)).join(' – ');
    });
}

/** One warning for each kind of shortfall and cause. */
export function shortfallWarnings(problem: Problem, { unseenDays, shortNights }: Shortfalls): Finding[] {
  const unseen = [...groupBy(unseenDays, ({ cause }) => cause)].map(([cause, days]) =>
    warning(`roster:unseen.${cause}`, {
      count: sumOf(days, ({ patients }) => patients.length),
      dates: dateRuns(problem, days),
      patients: firstFew(days.flatMap((day) => day.patients).map((patient) => problem.patients[patient].name)),
    }),
  );
  const short = [...groupBy(shortNights, ({ cause }) => cause)].map(([cause, nights]) =>
    warning(`roster:shortNights.${cause}`, {
      count: nights.length,
      missing: sumOf(nights, ({ missing }) => missing),
      dates: dateRuns(problem, nights),
    }),
  );
  const empty = shortNights.filter(({ isEmpty }) => isEmpty);
  const unwatched = warning('roster:emptyNights', { count: empty.length, dates: dateRuns(problem, empty) });
  return [...unseen, ...(empty.length > 0 ? [unwatched] : []), ...short];
}
