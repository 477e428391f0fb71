import { range, sumOf } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { Line } from '../../../lines/day-options.ts';
import { costOf } from '../../../lines/finder.ts';
import type { Quest } from '../../../lines/finder.ts';
import type { Span } from '../../../problem.ts';
import { Blend } from './blend.ts';
import type { LineTerms } from './line-terms.ts';
import { Market } from './market.ts';

/** Turns at balancing shares for each search for new lines, which costs about as much as these together. */
const SWEEPS = 20;
const QUICK: Quest = { margin: 3, width: 12 };
const EXACT: Quest = { margin: Infinity, width: 64 };
const HASTY: Quest = { margin: 0, width: 1 };

/** The part of a roster that may change. */
export interface Opening {
  readonly people: readonly number[];
  readonly window: Span;
  readonly multipliers?: Float64Array;
  /** The most that is added at random to the cost of a day option, to break ties anew. */
  readonly noise?: number;
}

/**
 * Column generation over people's whole lines. The master LP is solved by an augmented Lagrangian, one person at a
 * time: that needs no matrix, takes in each new line at once, and scales to a year.
 */
export class Master {
  readonly market: Market;
  readonly blends: readonly Blend[];
  readonly terms: LineTerms;
  private readonly start: readonly Line[];
  private readonly random: Random;
  /** By demand: what is needed of the opening. */
  private readonly left: Float64Array;
  private readonly closedCost: number;

  constructor(terms: LineTerms, start: readonly Line[], random: Random, opening?: Opening) {
    const { people = range(start.length), window = terms.wholeRoster, multipliers, noise = 0 } = opening ?? {};
    this.terms = terms;
    this.start = start;
    this.random = random;
    this.market = new Market(terms.demands, terms.countsOf(start), multipliers);
    this.blends = people.map((person) => {
      const costs = terms.costs[person].slice();
      const { count } = terms.options;
      if (noise > 0)
        for (let at = window.first * count; at < (window.last + 1) * count; at++)
          costs[at] += random.between(-noise, noise);
      return new Blend(terms, this.market, person, start[person], window, costs);
    });
    this.left = this.market.wanting.slice();
    for (const { columns } of this.blends) for (const demand of columns[0].served) this.left[demand]++;
    this.closedCost = sumOf(start, (line, person) => (people.includes(person) ? 0 : costOf(terms.costs[person], line)));
  }

  /** Seeks a new line for everyone, and balances the shares in between. */
  advance(): void {
    const order = this.random.shuffle([...this.blends]);
    let sweeps = 0;
    order.forEach((blend, turn) => {
      blend.seek(this.market.prices, QUICK);
      blend.rebalance();
      for (; sweeps < (SWEEPS * (turn + 1)) / order.length; sweeps++) this.sweep(order);
    });
  }

  balance(): void {
    for (let sweep = 0; sweep < SWEEPS; sweep++) this.sweep(this.blends);
  }

  /** What the bound would be if no better lines were left to find. */
  estimate(): number {
    const { multipliers } = this.market;
    return this.valueOfDemands() + sumOf(this.blends, (blend) => blend.leastNetCost(multipliers));
  }

  /** The Lagrangian bound, which holds whatever the multipliers. Once `isLate`, the rest are bounded roughly and fast. */
  prove(isLate: () => boolean): number {
    const { multipliers } = this.market;
    return this.valueOfDemands() + sumOf(this.blends, (blend) => blend.seek(multipliers, isLate() ? HASTY : EXACT));
  }

  /** Everyone's leading line. */
  rounded(): Line[] {
    const lines = [...this.start];
    for (const blend of this.blends) lines[blend.person] = blend.leading().line;
    return lines;
  }

  private valueOfDemands(): number {
    return this.closedCost + sumOf(this.left, (needed, demand) => needed * this.market.multipliers[demand]);
  }

  private sweep(order: readonly Blend[]): void {
    for (const blend of order) blend.rebalance();
    this.market.learn();
  }
}
