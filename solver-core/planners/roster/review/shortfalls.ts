import { groupBy, range, sumOf } from '../../../search/numbers.ts';
import type { Text } from '../../../tables/declare.ts';
import { warning } from '../../../tables/findings.ts';
import type { Finding, MessageValues } from '../../../tables/findings.ts';
import { firstFew } from '../../../tables/names.ts';
import { fills } from '../problem.ts';
import type { CoverNeed, Post, Problem } from '../problem.ts';
import { dayOfSlot } from '../schedule/schedule.ts';
import type { Schedule } from '../schedule/schedule.ts';
import { causeOf, hindranceTo } from './hindrances.ts';
import type { Cause } from './hindrances.ts';
import type { Tally } from './tally.ts';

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

export interface ShortShift extends CoverNeed {
  readonly day: number;
  readonly shift: number;
  readonly missing: number;
  readonly cause: Cause;
  /** The others who could fill the post, by what keeps each from this shift. */
  readonly hindered: ReadonlyMap<string, readonly number[]>;
}

export interface Shortfalls {
  readonly unseenDays: readonly UnseenDay[];
  readonly shortNights: readonly ShortNight[];
  readonly shortShifts: readonly ShortShift[];
}

function causeAt(problem: Problem, schedule: Schedule, tally: Tally, slots: readonly number[]): Cause {
  const hindrances = problem.physicians.flatMap(({ makesRounds }, physician) =>
    makesRounds ? slots.map((slot) => hindranceTo(problem, schedule, tally, physician, slot)) : [],
  );
  return causeOf(hindrances);
}

function shortShiftsOf(problem: Problem, schedule: Schedule, tally: Tally): ShortShift[] {
  const { physicians, posts, shifts } = problem;
  const holders = posts.map((post) => range(physicians.length).filter((person) => fills(physicians[person], post)));
  return problem.coverNeeds.flatMap((need, position): ShortShift[] => {
    const { slot, post, needed } = need;
    const missing = needed - tally.filled[position];
    if (missing <= 0) return [];
    const others = holders[post].filter((person) => !schedule.duties[person][slot]);
    const hindered = groupBy(others, (person) => hindranceTo(problem, schedule, tally, person, slot));
    const cause = others.length === 0 ? 'nobody' : causeOf([...hindered.keys()]);
    return [{ ...need, day: dayOfSlot(problem, slot), shift: slot % shifts.length, missing, cause, hindered }];
  });
}

export function shortfallsOf(problem: Problem, schedule: Schedule, tally: Tally): Shortfalls {
  const { unseen, missing, cover } = tally;
  const perDay = problem.shifts.length;
  const unseenDays = unseen.flatMap((patients, day): UnseenDay[] => {
    if (patients.length === 0) return [];
    const slots = problem.dayShifts.map((shift) => day * perDay + shift);
    const hasRoom =
      sumOf(slots, (slot) => cover[slot]) * problem.patientsPerDuty > problem.census[day] - patients.length;
    return [{ day, patients, cause: hasRoom ? 'open' : causeAt(problem, schedule, tally, slots) }];
  });
  const shortNights = [...missing].flatMap((count, slot): ShortNight[] => {
    if (count === 0) return [];
    const when = { day: dayOfSlot(problem, slot), shift: slot % perDay };
    return [{ ...when, missing: count, isEmpty: cover[slot] === 0, cause: causeAt(problem, schedule, tally, [slot]) }];
  });
  return { unseenDays, shortNights, shortShifts: shortShiftsOf(problem, schedule, tally) };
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

export const nameOfPost = (post: Post): Text =>
  post.length > 0 ? { en: post.join(' / '), zh: post.join('/') } : { en: 'Staff', zh: '人员' };

function coverWarnings(problem: Problem, shortShifts: readonly ShortShift[]): Finding[] {
  const valuesOf = (gaps: readonly ShortShift[]): MessageValues => ({
    count: gaps.length,
    missing: sumOf(gaps, ({ missing }) => missing),
    role: nameOfPost(problem.posts[gaps[0].post]),
    dates: dateRuns(problem, gaps),
  });
  return [...groupBy(shortShifts, ({ post }) => post).values()].flatMap((gaps) => {
    const empty = gaps.filter(({ missing, needed }) => missing === needed);
    return [
      ...(empty.length > 0 ? [warning('roster:emptyShifts', valuesOf(empty))] : []),
      ...[...groupBy(gaps, ({ cause }) => cause)].map(([cause, own]) =>
        warning(`roster:shortShifts.${cause}`, valuesOf(own)),
      ),
    ];
  });
}

/** One warning for each kind of shortfall and cause. */
export function shortfallWarnings(problem: Problem, { unseenDays, shortNights, shortShifts }: Shortfalls): Finding[] {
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
  return [...unseen, ...(empty.length > 0 ? [unwatched] : []), ...short, ...coverWarnings(problem, shortShifts)];
}
