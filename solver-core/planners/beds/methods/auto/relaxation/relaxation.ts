import { sumOf } from '../../../../../search/numbers.ts';
import { censusOf, overflowOf, spentBy } from '../../../accounts/ledger.ts';
import type { Window } from '../../../problem.ts';
import { provenBy, withoutCrowding, worthOn } from '../bound/prices.ts';
import type { Proof, Weights } from '../bound/prices.ts';
import { stayPerWeight } from '../bound/proven-bounds.ts';
import { poolsOf } from '../model/pools.ts';
import type { Pool } from '../model/pools.ts';
import type { Terms } from '../model/replan-terms.ts';
import { Saddle } from './saddle.ts';
import type { Point } from './saddle.ts';
import type { Sketch } from './sketch.ts';

const MOVES_PER_BATCH = 40;
/** As a share of the highest price that a bed-day can have. It adapts from there. */
const FIRST_BALANCE = { plain: 0.1, wards: 0.7 };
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

/**
 * Solves the LP by restarted Halpern iteration on primal-dual moves. A move is one pass over the flows, with no
 * matrix to factor, so it can stop at any moment with a sketch and a bound.
 */
export class Relaxation {
  private terms: Terms;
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

  constructor(terms: Terms, weights: Weights) {
    const pools = poolsOf(terms);
    [this.terms, this.pools, this.weights] = [terms, pools, weights];
    this.saddle = new Saddle(terms, pools);
    [this.anchor, this.current, this.latest] = [this.saddle.point(), this.saddle.point(), this.saddle.point()];
    this.latest.own.forEach((beds, at) => beds.set(terms.earlier?.own[at] ?? terms.fewestBeds[at]));
    this.balance =
      (FIRST_BALANCE[terms.problem.wards.length > 0 ? 'wards' : 'plain'] * weights.unserved) /
      stayPerWeight(terms.problem);
    this.reweigh(weights);
  }

  /** Goes on from where it is, towards another objective. */
  reweigh(weights: Weights): void {
    this.weights = weights;
    this.saddle.weigh(weights);
    if (weights.overflow === 0) {
      withoutCrowding(this.terms.problem, this.latest).full.forEach((prices, at) => this.latest.full[at].set(prices));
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

  /** Goes on from where it is, with the wards held to other windows. Its proofs then hold only within those. */
  confine(windows: readonly Window[]): void {
    this.terms = { ...this.terms, windows };
    this.saddle.confine(windows);
    this.moves = 0;
    this.restart();
  }

  /** Returns a way back to where it is now. */
  bookmark(): () => void {
    const [point, balance] = [this.latest.all.slice(), this.balance];
    return () => {
      this.latest.all.set(point);
      this.balance = balance;
      this.restart();
    };
  }

  sketch(): Sketch {
    const { own, opened, closed } = this.latest;
    return {
      own: own.map((beds) => beds.slice()),
      admitted: this.saddle.admitted(this.latest),
      wards: this.terms.problem.wards.map(({ beds }, at) =>
        opened[at].map((count, day) => (count - closed[at][day]) / (beds || 1)),
      ),
    };
  }

  proof(): Proof {
    return provenBy(this.terms, this.pools, this.latest);
  }

  /** For the charges on patients alone. */
  proofWithoutOverflow(): Proof {
    return provenBy(this.terms, this.pools, withoutCrowding(this.terms.problem, this.latest));
  }

  standing(): Standing {
    const { problem, committed, claimed } = this.terms;
    const { own, opened, closed, money } = this.latest;
    const admitted = this.saddle.admitted(this.latest);
    const spent = spentBy(problem, { own, spans: [] });
    const beds = own.map((daily) => daily.slice());
    problem.wards.forEach(({ department, beds: size, dailyCost, openingCost }, at) => {
      for (let day = 0, running = 0; day < spent.length; day++) {
        beds[department][day] += opened[at][day] - closed[at][day];
        running += dailyCost * (opened[at][day] - closed[at][day]);
        spent[day] += (running + openingCost * opened[at][day]) / (size || 1);
      }
    });
    let [unserved, weighted, error] = [0, 0, 0];
    for (const pool of this.pools) {
      unserved += pool.patients * pool.kind.weight;
      weighted += pool.patients * worthOn(problem, pool, this.weights);
    }
    problem.departments.forEach((department, at) => {
      const { kind } = department;
      censusOf(admitted[at], kind.stay).forEach((inBed, day) => {
        unserved -= admitted[at][day] * kind.weight;
        weighted -= admitted[at][day] * worthOn(problem, { kind, day }, this.weights);
        weighted += this.weights.overflow * overflowOf(department, beds[at][day], inBed + committed[at][day]);
        error +=
          (this.weights.unserved * kind.weight * Math.max(0, inBed + claimed[at][day] - beds[at][day])) / kind.stay;
      });
    });
    error += money[0] * Math.max(0, ...spent.map((total, day) => total - problem.funds[day]));
    const tolerance = 0.01 + ACCURACY * sumOf(this.pools, ({ patients, kind }) => patients * kind.stay);
    return { unserved, weighted, error, tolerance };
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
