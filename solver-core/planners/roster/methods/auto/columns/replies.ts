// Whole rosters improved one person at a time: each takes the line that is best given everyone else's.
import { range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import { error, Refusal } from '../../../../../tables/findings.ts';
import type { Line } from '../../../lines/day-options.ts';
import type { Demand } from '../../../lines/demands.ts';
import { costOf } from '../../../lines/finder.ts';
import type { LineTerms } from './line-terms.ts';

/** Of equal gaps the one that is the larger share of its need is filled first, which leaves later people more choice. */
const URGENCY = 1e-3;

const worthOfOneMore = ({ needed, shortPenalty, extraPenalty }: Demand, count: number): number =>
  count < needed
    ? shortPenalty * (1 + (URGENCY * (needed - count)) / needed)
    : -extraPenalty + URGENCY * (needed - count);

export class Replies {
  readonly lines: Line[];
  private readonly terms: LineTerms;
  private readonly counts: Float64Array;
  private readonly prices: Float64Array;
  private readonly net: Float64Array;

  /** The lines need not keep the rules if `renew` is called for each person. */
  constructor(terms: LineTerms, lines: readonly Line[]) {
    this.terms = terms;
    this.lines = [...lines];
    this.counts = terms.countsOf(lines);
    this.prices = this.counts.map((count, demand) => worthOfOneMore(terms.demands[demand], count));
    this.net = new Float64Array(terms.costs[0]?.length ?? 0);
  }

  /** Gives a person a good line that keeps the rules, whatever they had. */
  renew(person: number): void {
    const finder = this.terms.finders[person];
    this.lift(person);
    const line = finder.insist(this.net) ?? finder.any(this.terms.costs[person]);
    if (!line) throw new Refusal(error('solve:noPlan'));
    this.place(person, line);
  }

  /** One turn for everyone. Whether anybody found a better line. */
  improve(random: Random, margin: number): boolean {
    let hasImproved = false;
    for (const person of random.shuffle(range(this.lines.length))) {
      const near = this.lines[person];
      this.lift(person);
      const { line } = this.terms.finders[person].find(this.net, {
        cutoff: costOf(this.net, near) - 1e-6,
        near,
        margin,
        width: 8,
      });
      this.place(person, line ?? near);
      hasImproved ||= line !== undefined;
    }
    return hasImproved;
  }

  private lift(person: number): void {
    this.count(person, -1);
    this.terms.deduct(person, this.terms.costs[person], this.prices, this.net);
  }

  private place(person: number, line: Line): void {
    this.lines[person] = line;
    this.count(person, 1);
  }

  private count(person: number, step: number): void {
    for (const demand of this.terms.servedOn(person, this.lines[person]))
      this.prices[demand] = worthOfOneMore(this.terms.demands[demand], (this.counts[demand] += step));
  }
}
