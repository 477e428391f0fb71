import { sumOf } from '../../../../../search/numbers.ts';
import type { DayOptions, Line } from '../../../lines/day-options.ts';
import { coverDemands, patientDemands, penaltyAt, servedBy } from '../../../lines/demands.ts';
import type { Demand, Served } from '../../../lines/demands.ts';
import { costOf, LineFinder } from '../../../lines/finder.ts';
import { Rulebook } from '../../../lines/rulebook.ts';
import { withinLocks } from '../../../locks.ts';
import type { Problem, Span } from '../../../problem.ts';
import { grants } from '../../../review/tally.ts';

/** What an earlier roster holds the lines to. */
export interface Hold {
  /** By person and slot. */
  readonly frozen: readonly Uint8Array[];
  readonly kept: readonly Uint8Array[];
  readonly dutyPrice?: Float64Array;
}

/** The part of a missed visit's penalty that is reckoned with the pairs, since a patient who is never seen makes none. */
export const pairShareOf = ({ penalty }: Problem): number => Math.min(1, penalty);

/** The roster as a choice of one line for each person, which only the demands tie together. Pairs are left out. */
export class LineTerms {
  readonly options: DayOptions;
  readonly finders: readonly LineFinder[];
  /** By person, then day and option: duties, refused wishes and changes; infinite where an option is ruled out. */
  readonly costs: readonly Float64Array[];
  readonly demands: readonly Demand[];
  readonly servedOf: readonly Served[];
  readonly wholeRoster: Span;
  private readonly perDay: number;

  constructor(problem: Problem, hold?: Hold) {
    const { physicians, dates, shifts, slotCount, dutyCost } = problem;
    const rulebook = new Rulebook(problem);
    const { options } = rulebook;
    this.options = options;
    this.perDay = shifts.length;
    this.wholeRoster = { first: 0, last: dates.length - 1 };
    this.finders = physicians.map((person) => new LineFinder(rulebook.rulesFor(person)));
    this.demands = [...coverDemands(problem), ...patientDemands(problem, problem.penalty - pairShareOf(problem))];
    this.servedOf = servedBy(problem, this.demands);
    this.costs = physicians.map(({ wishes }, person) => {
      const { open } = this.finders[person].rules;
      const costs = hold ? withinLocks(options, open, hold.frozen[person], hold.kept[person]) : open.slice();
      options.shifts.forEach((own, option) => {
        for (let day = 0; day < dates.length; day++)
          for (const shift of own)
            costs[day * options.count + option] +=
              dutyCost + (hold?.dutyPrice?.[person * slotCount + day * shifts.length + shift] ?? 0);
        for (const wish of wishes) if (!grants(own, wish)) costs[wish.day * options.count + option] += wish.weight;
      });
      return costs;
    });
  }

  /** The demands that a line counts toward on these days, each as often as it does. */
  servedOn(person: number, line: Line, { first, last }: Span = this.wholeRoster): number[] {
    const served = this.servedOf[person];
    const demands: number[] = [];
    for (let day = first; day <= last; day++)
      for (const shift of this.options.shifts[line[day]])
        for (const demand of served[day * this.perDay + shift]) demands.push(demand);
    return demands;
  }

  /** By demand. */
  countsOf(lines: readonly Line[]): Float64Array {
    const counts = new Float64Array(this.demands.length);
    lines.forEach((line, person) => {
      for (const demand of this.servedOn(person, line)) counts[demand]++;
    });
    return counts;
  }

  valueOf(lines: readonly Line[]): number {
    const penalties = sumOf(this.countsOf(lines), (count, demand) => penaltyAt(this.demands[demand], count));
    return penalties + sumOf(lines, (line, person) => costOf(this.costs[person], line));
  }

  /** Writes into `net`, for these days, `costs` less what the option's duties earn at the demands' prices. */
  deduct(
    person: number,
    costs: Float64Array,
    prices: Float64Array,
    net: Float64Array,
    { first, last }: Span = this.wholeRoster,
  ): void {
    const { shifts, count } = this.options;
    const served = this.servedOf[person];
    for (let day = first; day <= last; day++)
      for (let option = 0; option < count; option++) {
        let cost = costs[day * count + option];
        if (cost < Infinity)
          for (const shift of shifts[option])
            for (const demand of served[day * this.perDay + shift]) cost -= prices[demand];
        net[day * count + option] = cost;
      }
  }
}
