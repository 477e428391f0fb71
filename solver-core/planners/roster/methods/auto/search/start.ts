import { range, sum } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import { isWithin, lengthOf } from '../../../problem.ts';
import type { Problem, Span } from '../../../problem.ts';
import { settleVisits } from '../../../schedule/rounds.ts';
import { emptySchedule, NOBODY, hasRoomFor } from '../../../schedule/schedule.ts';
import type { Schedule } from '../../../schedule/schedule.ts';
import type { Relaxation } from '../bound/bound.ts';
import type { Start } from './search.ts';

/** Rounds to whole numbers with the same sum, the largest remainders up. */
function apportion(shares: readonly number[]): number[] {
  const counts = shares.map((share) => Math.floor(share + 1e-6));
  const byRemainder = range(shares.length).sort((a, b) => shares[b] - counts[b] - (shares[a] - counts[a]));
  for (const pool of byRemainder.slice(0, Math.round(sum(shares)) - sum(counts))) counts[pool]++;
  return counts;
}

/** Deals each pool's day duties to its members in a fixed order, so that the same few work long runs of days. */
export function startFrom(problem: Problem, { pools, rounds }: Relaxation): Schedule {
  const schedule = emptySchedule(problem);
  const takesRound = (physician: number, day: number): boolean => {
    const duties = schedule.duties[physician];
    const slots = problem.dayShifts.map((shift) => day * problem.shifts.length + shift);
    const slot = slots.find((candidate) => hasRoomFor(problem, physician, duties, candidate));
    if (slot !== undefined) duties[slot] = 1;
    return slot !== undefined;
  };
  for (const day of range(problem.dates.length))
    apportion(rounds.map((own) => own[day])).forEach((count, pool) => {
      let left = count;
      for (const member of pools[pool].members) if (left > 0 && takesRound(member, day)) left--;
    });
  return settleVisits(problem, schedule);
}

/**
 * A copy in which a physician who makes rounds and one with another tour change places, duties and patients alike,
 * on the days when both are there. Single moves never bring a new physician in for weeks; this does.
 */
export function withHandover(problem: Problem, { duties, visitor }: Schedule, random: Random): Start {
  const { physicians, patients, shifts } = problem;
  const busy = visitor.length > 0 ? random.pick(visitor).find((physician) => physician !== NOBODY) : undefined;
  if (busy === undefined) return { duties, visitor };
  const sharedWith = (other: number): Span => ({
    first: Math.max(physicians[busy].first, physicians[other].first),
    last: Math.min(physicians[busy].last, physicians[other].last),
  });
  const others = range(physicians.length).filter(
    (other) => lengthOf(sharedWith(other)) > 0 && lengthOf(sharedWith(other)) < lengthOf(physicians[other]),
  );
  if (others.length === 0) return { duties, visitor };
  const other = random.pick(others);
  const shared = sharedWith(other);
  const standIn = (physician: number, day: number): number =>
    !isWithin(shared, day) ? physician : physician === busy ? other : physician === other ? busy : physician;
  return {
    duties: duties.map((own, physician) =>
      own.map((_, slot) => duties[standIn(physician, Math.floor(slot / shifts.length))][slot]),
    ),
    visitor: visitor.map((own, patient) =>
      own.map((physician, day) => standIn(physician, patients[patient].first + day)),
    ),
  };
}
