import type { Demand } from '../../../lines/demands.ts';

/** How fast a price follows a shortage, and the share of the way that its multiplier goes at each step. */
const STIFFNESS = 0.5;
const LEARNING = 0.25;

/**
 * The demands' side of an augmented Lagrangian. Each has a multiplier, and a price that stands above or below it as
 * the demand is short or exceeded, within its two penalties.
 */
export class Market {
  readonly multipliers: Float64Array;
  readonly prices: Float64Array;
  /** By demand: people needed less people on duty, in fractions. */
  readonly wanting: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly floor: Float64Array;
  private readonly ceiling: Float64Array;
  private readonly difference: Int32Array;

  constructor(demands: readonly Demand[], counts: Float64Array, multipliers?: Float64Array) {
    this.wanting = counts.map((count, demand) => demands[demand].needed - count);
    this.floor = Float64Array.from(demands, ({ extraPenalty }) => -extraPenalty);
    this.ceiling = Float64Array.from(demands, ({ shortPenalty }) => shortPenalty);
    // Prices matter from about one wish up to the penalty, so they move at a pace between the two.
    this.stiffness = this.ceiling.map(
      (ceiling, demand) => STIFFNESS * Math.sqrt(Math.max(1, ceiling - this.floor[demand])),
    );
    this.multipliers = multipliers?.slice() ?? new Float64Array(demands.length);
    this.prices = new Float64Array(demands.length);
    this.difference = new Int32Array(demands.length);
    for (let demand = 0; demand < demands.length; demand++) this.reprice(demand);
  }

  /** Adds so much of a line that serves these demands. */
  supply(served: Int32Array, share: number): void {
    for (let at = 0; at < served.length; at++) {
      this.wanting[served[at]] -= share;
      this.reprice(served[at]);
    }
  }

  /** Moves a share from one line to another that is cheaper by `saving`, until they cost the same or `most` is moved. */
  trade(from: Int32Array, to: Int32Array, saving: number, most: number): number {
    const { difference, stiffness } = this;
    for (let at = 0; at < from.length; at++) difference[from[at]]--;
    for (let at = 0; at < to.length; at++) difference[to[at]]++;
    let curvature = 0;
    for (let at = 0; at < from.length; at++) curvature -= difference[from[at]] * stiffness[from[at]];
    for (let at = 0; at < to.length; at++) curvature += difference[to[at]] * stiffness[to[at]];
    const share = curvature * most > saving ? saving / curvature : most;
    this.apply(from, share);
    this.apply(to, share);
    return share;
  }

  /** Moves the multipliers part of the way to the prices. */
  learn(): void {
    const { multipliers, prices } = this;
    for (let demand = 0; demand < prices.length; demand++) {
      multipliers[demand] += LEARNING * (prices[demand] - multipliers[demand]);
      this.reprice(demand);
    }
  }

  private apply(served: Int32Array, share: number): void {
    const { difference } = this;
    for (let at = 0; at < served.length; at++) {
      const demand = served[at];
      if (difference[demand] === 0) continue;
      this.wanting[demand] -= share * difference[demand];
      difference[demand] = 0;
      this.reprice(demand);
    }
  }

  private reprice(demand: number): void {
    const price = this.multipliers[demand] + this.stiffness[demand] * this.wanting[demand];
    this.prices[demand] =
      price < this.floor[demand] ? this.floor[demand] : price > this.ceiling[demand] ? this.ceiling[demand] : price;
  }
}
