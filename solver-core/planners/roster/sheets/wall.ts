// How the roster reads, on the screen and on the wall alike.
import type { Words } from '../../../plans/report.ts';
import { groupBy, range, sumOf } from '../../../search/numbers.ts';
import { firstFew } from '../../../tables/names.ts';
import type { Details } from '../evaluate.ts';
import { isWithin } from '../problem.ts';
import type { Physician, Problem } from '../problem.ts';
import { nameOfPost } from '../review/shortfalls.ts';
import type { ShortShift } from '../review/shortfalls.ts';

/** The heading under which a person stands. */
export const groupOf = ({ team, roles }: Physician): string | undefined => team ?? roles[0];

/** The roles that the heading does not say, of those that cover asks for. */
export const notableRolesOf = ({ posts }: Problem, person: Physician): string[] =>
  person.roles.filter((role) => role !== groupOf(person) && posts.some((post) => post.includes(role)));

/** Groups stay together, and within and between them the first to arrive comes first. */
export function inTeamOrder({ physicians }: Problem): number[] {
  const byArrival = range(physicians.length).sort((a, b) => physicians[a].first - physicians[b].first);
  return [...groupBy(byArrival, (physician) => groupOf(physicians[physician])).values()].flat();
}

export function isOnLeave({ physicians, shifts }: Problem, physician: number, day: number): boolean {
  const own = physicians[physician];
  return isWithin(own, day) && shifts.every((_, shift) => !own.available[day * shifts.length + shift]);
}

/** A line at the foot of the roster, with a count for each day. */
export interface GapRow {
  readonly label: string;
  readonly counts: readonly number[];
}

/** One for each kind of gap that the roster has. */
export function gapRowsOf(problem: Problem, details: Details, { t }: Words): GapRow[] {
  const { dates, shifts, nightShifts, posts } = problem;
  const ofPosts = [...groupBy(details.shortShifts, ({ post }) => post)].map(([post, gaps]) => {
    const counts = dates.map(() => 0);
    for (const { day, missing } of gaps) counts[day] += missing;
    return { label: t('roster:grid.shortOf', { role: nameOfPost(posts[post]) }), counts };
  });
  return [
    { label: t('roster:grid.unseen'), counts: details.unseen.map((patients) => patients.length) },
    {
      label: t('roster:grid.missing'),
      counts: dates.map((_, day) => sumOf(nightShifts, (shift) => details.missing[day * shifts.length + shift])),
    },
    ...ofPosts,
  ].filter(({ counts }) => counts.some((count) => count > 0));
}

/** "3 on another shift, 2 on leave", with the names of any who are free. */
export function hindrancesText({ physicians }: Problem, { hindered }: ShortShift, { t }: Words): string {
  if (hindered.size === 0) return t('roster:cause.nobody');
  const free = hindered.get('open')?.map((person) => physicians[person].name);
  if (free) return t('roster:gaps.free', { names: firstFew(free) });
  const items = [...hindered]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([rule, people]) => t('roster:gaps.hindered', { people: people.length, why: t(`roster:hindrance.${rule}`) }));
  return items.join(t('roster:gaps.separator'));
}
