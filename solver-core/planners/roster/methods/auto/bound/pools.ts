import { groupBy, range, sum, sumOf } from '../../../../../search/numbers.ts';
import type { LinearModel, Term, Variable } from '../../../../../mip/model.ts';
import { lengthOf } from '../../../problem.ts';
import type { Physician, Problem } from '../../../problem.ts';

/** Physicians counted as one. Whatever they can do apart, the pool can do, so a pooled model gives a lower bound. */
export interface Pool {
  readonly members: readonly number[];
  /** By slot: how many of them are available. */
  readonly available: Int32Array;
  readonly maxShifts: number;
}

function poolOf({ physicians, slotCount }: Problem, members: readonly number[]): Pool {
  const own = members.map((member) => physicians[member]);
  return {
    members,
    available: new Int32Array(slotCount).map((_, slot) => sumOf(own, ({ available }) => available[slot])),
    maxShifts: sumOf(own, ({ maxShifts, available }) => Math.min(maxShifts, sum(available))),
  };
}

/** How much freedom merging two groups of tours would invent: days that one has and the other lacks. */
function distance(one: readonly Physician[], other: readonly Physician[]): number {
  const slack = (group: readonly Physician[]): number => {
    const days = Math.max(...group.map(({ last }) => last)) - Math.min(...group.map(({ first }) => first)) + 1;
    return sumOf(group, (physician) => days - lengthOf(physician));
  };
  return slack([...one, ...other]) - slack(one) - slack(other);
}

/** One pool for each tour, with the most alike merged until at most `most` remain. */
export function poolsOf(problem: Problem, most: number): Pool[] {
  const { physicians } = problem;
  const working = range(physicians.length).filter((physician) => lengthOf(physicians[physician]) > 0);
  const middleOf = (physician: number): number => physicians[physician].first + physicians[physician].last;
  const groups = [...groupBy(working, (member) => `${physicians[member].first} ${physicians[member].last}`).values()];
  groups.sort((a, b) => middleOf(a[0]) - middleOf(b[0]));
  const toursIn = (position: number): Physician[] => groups[position].map((member) => physicians[member]);
  while (groups.length > most) {
    const distances = range(groups.length - 1).map((position) => distance(toursIn(position), toursIn(position + 1)));
    const nearest = distances.indexOf(Math.min(...distances));
    groups.splice(nearest, 2, [...groups[nearest], ...groups[nearest + 1]]);
  }
  return groups.map((members) => poolOf(problem, members));
}

/** By slot: the number of a pool's physicians on duty, where any is available. */
export type PoolDuties = readonly (Variable | undefined)[];

export const termsOf = (variables: readonly (Variable | undefined)[], coefficient = 1): Term[] =>
  variables.flatMap((variable): Term[] => (variable === undefined ? [] : [[variable, coefficient]]));

export const dutiesIn = (problem: Problem, duties: PoolDuties, day: number, shifts: readonly number[]): PoolDuties =>
  shifts.map((shift) => duties[day * problem.shifts.length + shift]);

/** A rule on a pool: its duties in these slots number at most `each` for every physician present. */
export interface SlotLimit {
  readonly slots: readonly number[];
  readonly each: number;
}

/** The rest rule and the daily limit. */
export function slotLimitsOf({ shifts, slotCount, dates, maxPerDay }: Problem): SlotLimit[] {
  const reach = shifts[0].gap + shifts.length;
  const resting = range(slotCount).map((slot) => ({
    slots: range(reach)
      .map((back) => slot - back)
      .filter((earlier) => earlier >= 0 && earlier + shifts[earlier % shifts.length].gap > slot),
    each: 1,
  }));
  const daily = dates.map((_, day) => ({
    slots: shifts.map((_, shift) => day * shifts.length + shift),
    each: maxPerDay,
  }));
  return [...resting, ...daily];
}

/** Adds a pool's duties with the rules that bind them. */
export function addPool(model: LinearModel, problem: Problem, pool: Pool, cost: number): PoolDuties {
  const duties = Array.from(pool.available, (upper) => (upper > 0 ? model.variable({ cost, upper }) : undefined));
  for (const { slots, each } of slotLimitsOf(problem)) {
    const terms = termsOf(slots.map((slot) => duties[slot]));
    if (terms.length < 2) continue;
    const present = pool.members.filter((member) => slots.some((slot) => problem.physicians[member].available[slot]));
    model.atMost(terms, each * present.length);
  }
  model.atMost(termsOf(duties), pool.maxShifts);
  return duties;
}
