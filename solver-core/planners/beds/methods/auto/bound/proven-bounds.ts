import type { Bound } from '../../../../../plans/bounds.ts';
import { sum, sumOf } from '../../../../../search/numbers.ts';
import { PUBLISHED_OVERFLOW_PRICE } from '../../../evaluate.ts';
import type { Problem } from '../../../problem.ts';
import type { Weights } from './prices.ts';

/** For a weight, the least that weight × unserved + overflow can be in any plan. */
export type Proof = (unservedWeight: number) => number;

interface Figures {
  readonly unserved: number;
  readonly overflow: number;
}

/** A patient outweighs this many stays of overflow. */
const STAYS_PER_PATIENT = 50;
/** Solvers prove their bounds only to about this share. */
const SAFETY = 1e-9;
const CLOSE = 1e-5;

/** The weighted sum that stands in for the model's objectives in one LP. */
export const weightsOf = ({ isPublished, stay }: Problem): Weights => ({
  unserved: isPublished ? 1 / PUBLISHED_OVERFLOW_PRICE : STAYS_PER_PATIENT * stay,
  overflow: 1,
});

/** Gathers what has been proven, and states it as bounds on a plan's figures. */
export class Evidence {
  private readonly problem: Problem;
  private readonly demand: number;
  private fewestUnserved: number;
  /** Each gives the least overflow of the plans that leave at most so many unserved. */
  private readonly overflows: ((unserved: number) => number)[] = [];
  private leastWeighted = 0;

  constructor(problem: Problem) {
    this.problem = problem;
    this.demand = sumOf(problem.zones, ({ demand }) => sum(demand));
    this.fewestUnserved = sumOf(problem.zones, ({ demand, routes }) => (routes.length > 0 ? 0 : sum(demand)));
  }

  /** Patients are whole, so a bound in fractions rounds up. */
  proveUnserved(least: number): void {
    this.fewestUnserved = Math.max(this.fewestUnserved, Math.ceil(least - CLOSE - SAFETY * this.demand));
  }

  /** No plan's `weight` × unserved + overflow is below `least`. */
  proveWeighted(weight: number, least: number): void {
    this.overflows.push((unserved) => least - weight * unserved);
    if (weight === weightsOf(this.problem).unserved) this.leastWeighted = Math.max(this.leastWeighted, least);
  }

  /** Prices prove something for every weight, and a smaller one often says more about overflow. */
  proveEveryWeight(proof: Proof): void {
    const { unserved } = weightsOf(this.problem);
    for (const share of [1, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02])
      this.proveWeighted(share * unserved, proof(share * unserved));
  }

  /** The bound on overflow holds among the plans that admit at least as many as this one. */
  boundsOn(plan: Figures): Bound[] {
    const weighted = weightsOf(this.problem).unserved * plan.unserved + plan.overflow;
    if (this.problem.isPublished)
      return [
        { objective: 'published', value: this.demand - PUBLISHED_OVERFLOW_PRICE * snap(this.leastWeighted, weighted) },
      ];
    return [
      { objective: 'unserved', value: this.fewestUnserved },
      { objective: 'overflow', value: snap(this.leastOverflow(plan), plan.overflow) },
    ];
  }

  settlesUnserved({ unserved }: Figures): boolean {
    return this.problem.isPublished || unserved <= this.fewestUnserved;
  }

  /** Whether the plan is proven best in everything but the tie-breaks. */
  settles(plan: Figures): boolean {
    const weighted = weightsOf(this.problem).unserved * plan.unserved + plan.overflow;
    if (this.problem.isPublished) return snap(this.leastWeighted, weighted) === weighted;
    return this.settlesUnserved(plan) && snap(this.leastOverflow(plan), plan.overflow) === plan.overflow;
  }

  private leastOverflow({ unserved }: Figures): number {
    return this.overflows.reduce((least, proof) => Math.max(least, proof(unserved)), 0);
  }
}

/** A bound that differs from the plan only by a solver's tolerance is the plan's own figure. */
const snap = (bound: number, reached: number): number =>
  Math.abs(reached - bound) <= CLOSE + SAFETY * reached ? reached : bound;
