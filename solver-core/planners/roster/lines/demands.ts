import { range } from '../../../search/numbers.ts';
import { fills } from '../problem.ts';
import type { Problem } from '../problem.ts';

/** A number of duties that is asked of some people in some slots of one day. */
export interface Demand {
  readonly slots: readonly number[];
  /** By person: whether their duties count. */
  readonly counts: readonly boolean[];
  readonly needed: number;
  readonly shortPenalty: number;
  readonly extraPenalty: number;
}

/** In the order of the problem's `coverNeeds`. */
export function coverDemands({ coverNeeds, posts, physicians }: Problem): Demand[] {
  const counts = posts.map((post) => physicians.map((person) => fills(person, post)));
  return coverNeeds.map(({ slot, post, needed, shortPenalty, extraPenalty }) => ({
    slots: [slot],
    counts: counts[post],
    needed,
    shortPenalty,
    extraPenalty,
  }));
}

/** What named patients ask of the duties, if a visit for which no duty has room costs `missedVisit`. */
export function patientDemands(problem: Problem, missedVisit: number): Demand[] {
  const { shifts, dayShifts, nightShifts, need, census, patientsPerDuty } = problem;
  const counts = problem.physicians.map(({ makesRounds }) => makesRounds);
  return [...need].flatMap((needed, day) => {
    const demand = (own: readonly number[], count: number, shortPenalty: number): Demand[] =>
      count > 0 && shortPenalty > 0
        ? [
            {
              slots: own.map((shift) => day * shifts.length + shift),
              counts,
              needed: count,
              shortPenalty,
              extraPenalty: 0,
            },
          ]
        : [];
    // The last round of a day is only partly full, so the first that is missing leaves fewer unseen than the others.
    const remainder = census[day] - (needed - 1) * patientsPerDuty;
    return [
      ...demand(dayShifts, needed, missedVisit * remainder),
      ...demand(dayShifts, needed - 1, missedVisit * (patientsPerDuty - remainder)),
      ...nightShifts.flatMap((shift) => [
        ...demand([shift], needed, problem.penalty),
        ...demand([shift], Math.min(1, needed), problem.emptyNightPenalty),
      ]),
    ];
  });
}

export const penaltyAt = (
  { needed, shortPenalty, extraPenalty }: Omit<Demand, 'slots' | 'counts'>,
  count: number,
): number => (count < needed ? shortPenalty * (needed - count) : extraPenalty * (count - needed));

/** By slot: the demands that a duty there counts toward. */
export type Served = readonly (readonly number[])[];

/** By person. People who count toward the same demands share one object. */
export function servedBy({ physicians, slotCount }: Problem, demands: readonly Demand[]): Served[] {
  const groups = [...new Set(demands.map(({ counts }) => counts))];
  const known = new Map<string, Served>();
  return physicians.map((_, person) => {
    const key = groups.map((counts) => counts[person]).join();
    const shared = known.get(key);
    if (shared) return shared;
    const served = range(slotCount).map((): number[] => []);
    demands.forEach(
      ({ slots, counts }, demand) => counts[person] && slots.forEach((slot) => served[slot].push(demand)),
    );
    known.set(key, served);
    return served;
  });
}
