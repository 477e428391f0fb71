import { sum, sumOf } from '../../../../../search/numbers.ts';
import { careDays, censusOf, overflowOf, spentBy } from '../../../accounts/ledger.ts';
import type { Daily } from '../../../problem.ts';
import type { Brief } from '../model/replan-terms.ts';
import { poolsOf } from '../model/pools.ts';
import type { Pool } from '../model/pools.ts';
import { provenBy, withoutCrowding } from '../bound/prices.ts';
import type { Weights } from '../bound/prices.ts';
import { Saddle } from './saddle.ts';
import type { Point } from './saddle.ts';

const MOVES_PER_BATCH = 40;
/** As a share of the bed-days asked for. Whole numbers cost more than this. */
const ACCURACY = 2e-5;

/** How the sketch stands in the weighted sum of unserved and overflow. */
export interface Standing {
  readonly unserved: number;
  readonly weighted: number;
  /** About what it gains by beds that do not exist, or are not paid for. */
  readonly error: number;
  /** A difference too small to work for. */
  readonly tolerance: number;
}

/** A plan in fractions, by hospital. */
export interface Sketch {
  readonly beds: readonly Daily[];
  readonly admitted: readonly Daily[];
}

/**
 * Solves the LP by restarted Halpern iteration on primal-dual moves. A move is one pass over the flows, with no
 * matrix to factor, so it can stop at any moment with a sketch and a bound.
 */
export class Relaxation {
  private readonly brief: Brief;
  private readonly pools: readonly Pool[];
  private readonly saddle: Saddle;
  private readonly anchor: Point;
  private readonly current: Point;
  /** The result of the last move. Unlike `current`, it always lies within its limits. */
  private readonly latest: Point;
  private weights: Weights;
  private balance: number;
  private moves = 0;
  private sinceRestart = 0;
  private firstResidual = Infinity;
  private lastResidual = Infinity;

  constructor(brief: Brief, weights: Weights) {
    const pools = poolsOf(brief);
    [this.brief, this.pools, this.weights] = [brief, pools, weights];
    this.saddle = new Saddle(brief, pools);
    [this.anchor, this.current, this.latest] = [this.saddle.point(), this.saddle.point(), this.saddle.point()];
    this.latest.beds.forEach((beds, at) => beds.set(brief.earlierBeds?.[at] ?? brief.fewestBeds[at]));
    this.balance = weights.unserved / brief.problem.stay / 10;
    this.reweigh(weights);
  }

  /** Goes on from where it is, towards another objective. */
  reweigh(weights: Weights): void {
    this.weights = weights;
    this.saddle.weigh(weights);
    if (weights.overflow === 0) {
      withoutCrowding(this.brief.problem, this.latest).full.forEach((prices, at) => this.latest.full[at].set(prices));
      for (const prices of this.latest.crowded) prices.fill(0);
    }
    this.moves = 0;
    this.restart();
  }

  advance(): void {
    const [anchor, current, latest] = [this.anchor.all, this.current.all, this.latest.all];
    let residual = 0;
    for (let move = 1; move <= MOVES_PER_BATCH; move++) {
      this.saddle.move(this.current, this.latest, this.balance);
      if (this.sinceRestart === 0) this.firstResidual = this.residual();
      if (move === MOVES_PER_BATCH) residual = this.residual();
      const pull = 1 / (++this.sinceRestart + 1);
      for (let at = 0; at < current.length; at++)
        current[at] = (1 - pull) * (2 * latest[at] - current[at]) + pull * anchor[at];
    }
    this.moves += MOVES_PER_BATCH;
    const hasStalled = residual < 0.8 * this.firstResidual && residual > this.lastResidual;
    this.lastResidual = residual;
    if (residual > 0.2 * this.firstResidual && !hasStalled && this.sinceRestart < 0.36 * this.moves) return;
    const [decisions, prices] = this.distances(this.anchor);
    if (decisions > 1e-9 && prices > 1e-9) this.balance = Math.sqrt((this.balance * prices) / decisions);
    this.restart();
  }

  sketch(): Sketch {
    return { beds: this.latest.beds.map((beds) => beds.slice()), admitted: this.saddle.admitted(this.latest) };
  }

  /** See `provenBy`. */
  proof(): (unservedWeight: number, careWeight?: number) => number {
    return provenBy(this.brief, this.pools, this.latest);
  }

  /** No plan leaves fewer unserved. */
  fewestUnserved(): number {
    return this.proofWithoutOverflow()(this.weights.unserved) / this.weights.unserved;
  }

  proofWithoutOverflow(): (unservedWeight: number, careWeight?: number) => number {
    return provenBy(this.brief, this.pools, withoutCrowding(this.brief.problem, this.latest));
  }

  standing(): Standing {
    const { problem, committed } = this.brief;
    const { beds, admitted } = this.sketch();
    let [overflow, bedless] = [0, 0];
    problem.hospitals.forEach((hospital, at) =>
      censusOf(admitted[at], problem.stay, committed[at]).forEach((occupied, day) => {
        overflow += overflowOf(hospital, beds[at][day], occupied);
        bedless += Math.max(0, occupied - beds[at][day]) / problem.stay;
      }),
    );
    const overdraft = Math.max(0, ...spentBy(problem, beds).map((spent, day) => spent - problem.funds[day]));
    const demand = sumOf(this.pools, (pool) => pool.patients);
    const unserved = demand - sumOf(admitted, sum);
    const careLost =
      sumOf(this.pools, ({ patients, day }) => patients * careDays(problem, day)) -
      sumOf(admitted, (daily) => sumOf(daily, (patients, day) => patients * careDays(problem, day)));
    return {
      unserved,
      weighted:
        this.weights.unserved * unserved + (this.weights.care ?? 0) * careLost + this.weights.overflow * overflow,
      error: this.weights.unserved * bedless + this.latest.money[0] * overdraft,
      tolerance: 0.01 + ACCURACY * demand * problem.stay,
    };
  }

  private restart(): void {
    this.anchor.all.set(this.latest.all);
    this.current.all.set(this.latest.all);
    this.sinceRestart = 0;
    this.lastResidual = Infinity;
  }

  private residual(): number {
    const [decisions, prices] = this.distances(this.current);
    return Math.sqrt(this.balance * decisions ** 2 + prices ** 2 / this.balance);
  }

  /** From `latest`, in the decisions and in the prices, measured in steps. */
  private distances({ all }: Point): [number, number] {
    const { steps, decisionCount } = this.saddle;
    const latest = this.latest.all;
    const between = (from: number, to: number): number => {
      let total = 0;
      for (let at = from; at < to; at++) total += (latest[at] - all[at]) ** 2 / steps.all[at];
      return Math.sqrt(total);
    };
    return [between(0, decisionCount), between(decisionCount, all.length)];
  }
}
