import { coverDemands, penaltyAt, servedBy } from '../../../lines/demands.ts';
import type { Served } from '../../../lines/demands.ts';
import type { Problem, Wish } from '../../../problem.ts';
import { imbalanceOf, strainOf } from '../../../review/tally.ts';

/** The running sums that cover and wishes add to. */
interface Sums {
  points: number;
  unevenness: number;
  /** By person and day. */
  readonly dutiesToday: Uint8Array;
}

/** Keeps the cost of cover and wishes up to date, from an empty roster on. */
export class HeadCount {
  readonly isInUse: boolean;
  /** By person: wishes not met. */
  readonly refusedOf: Int32Array;
  private readonly problem: Problem;
  private readonly sums: Sums;
  private readonly servedOf: readonly Served[];
  private readonly filled: Int32Array;
  /** By person and day. */
  private readonly wishesOn: (Wish[] | undefined)[];

  constructor(problem: Problem, sums: Sums) {
    const { physicians, coverNeeds, dates } = problem;
    this.problem = problem;
    this.sums = sums;
    this.isInUse = coverNeeds.length > 0 || physicians.some(({ wishes }) => wishes.length > 0);
    this.servedOf = servedBy(problem, coverDemands(problem));
    this.filled = new Int32Array(coverNeeds.length);
    this.refusedOf = new Int32Array(physicians.length);
    this.wishesOn = Array.from({ length: this.isInUse ? physicians.length * dates.length : 0 });
    for (const need of coverNeeds) {
      sums.points += penaltyAt(need, 0);
      sums.unevenness += imbalanceOf(0, need.needed);
    }
    physicians.forEach((person, position) => {
      for (const wish of person.wishes) {
        (this.wishesOn[position * dates.length + wish.day] ??= []).push(wish);
        if (wish.isWanted) this.refuse(position, wish, 1);
      }
      sums.unevenness += strainOf(person, 0, 0, 0, this.refusedOf[position]);
    });
  }

  /** Follows a duty that has just been added (`step` 1) or removed (−1). */
  count(person: number, day: number, slot: number, step: number): void {
    const { sums, filled, problem } = this;
    const served = this.servedOf[person][slot];
    for (let at = 0; at < served.length; at++) {
      const need = problem.coverNeeds[served[at]];
      const before = filled[served[at]];
      filled[served[at]] += step;
      sums.points += penaltyAt(need, before + step) - penaltyAt(need, before);
      sums.unevenness += imbalanceOf(before + step, need.needed) - imbalanceOf(before, need.needed);
    }
    const cell = person * problem.dates.length + day;
    const wishes = this.wishesOn[cell];
    if (!wishes) return;
    const turnsDay = sums.dutiesToday[cell] === (step > 0 ? 1 : 0);
    for (const wish of wishes)
      if (wish.shift === undefined ? turnsDay : wish.shift === slot % problem.shifts.length)
        this.refuse(person, wish, wish.isWanted ? -step : step);
  }

  private refuse(person: number, { weight }: Wish, step: number): void {
    this.refusedOf[person] += step;
    this.sums.points += step * weight;
  }
}
