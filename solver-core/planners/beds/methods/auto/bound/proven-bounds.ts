import type { Bound } from '../../../../../plans/bounds.ts';
import { sum, sumOf } from '../../../../../search/numbers.ts';
import { PUBLISHED_OVERFLOW_PRICE } from '../../../evaluate.ts';
import type { Problem } from '../../../problem.ts';
import type { Weights } from './prices.ts';

/** For two weights, the least that the weighted unserved and lost care, plus overflow, can be in any plan. */
export type Proof = (unservedWeight: number, careWeight?: number) => number;

interface Figures {
  readonly unserved: number;
  readonly careLost: number;
  readonly overflow: number;
}

/** A patient outweighs this many stays of overflow. */
const STAYS_PER_PATIENT = 50;
/** A day of care outweighs this many bed-days of overflow. */
const CARE_WEIGHT = 5;
/** Solvers prove their bounds only to about this share. */
const SAFETY = 1e-9;
const CLOSE = 1e-5;

/** The weighted sum that stands in for the model's objectives in one LP. */
export const weightsOf = ({ isPublished, stay }: Problem): Weights => ({
  unserved: isPublished ? 1 / PUBLISHED_OVERFLOW_PRICE : STAYS_PER_PATIENT * stay,
  care: isPublished || stay === 1 ? 0 : CARE_WEIGHT,
  overflow: 1,
});

/** Gathers what has been proven, and states it as bounds on a plan's figures. */
export class Evidence {
  private readonly problem: Problem;
  private readonly demand: number;
  private fewestUnserved: number;
  /** Each gives the least overflow of the plans that leave at most so many unserved. */
  private readonly overflows: ((plan: Figures) => number)[] = [];
  private readonly lostCares: ((unserved: number) => number)[] = [];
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

  /** No plan's `weight` × unserved + `care` × lost care + overflow is below `least`. */
  proveWeighted({ unserved: weight, care = 0 }: Omit<Weights, 'overflow'>, least: number): void {
    this.overflows.push(({ unserved, careLost }) => least - weight * unserved - care * careLost);
    if (weight === weightsOf(this.problem).unserved) this.leastWeighted = Math.max(this.leastWeighted, least);
  }

  /** Prices prove something for every weight, and a smaller one often says more about overflow. */
  proveEveryWeight(proof: Proof): void {
    const { unserved, care = 0 } = weightsOf(this.problem);
    for (const share of [1, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02])
      this.proveWeighted({ unserved: share * unserved, care: share * care }, proof(share * unserved, share * care));
  }

  /** No plan's `weight` × unserved + `care` × lost care is below `least`. */
  proveCare({ unserved: weight, care = 0 }: Omit<Weights, 'overflow'>, least: number): void {
    if (care > 0) this.lostCares.push((unserved) => (least - weight * unserved) / care);
  }

  /** The bound on overflow holds among the plans that admit at least as many as this one, for as many days. */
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
    return (
      this.settlesUnserved(plan) &&
      this.settlesCare(plan) &&
      snap(this.leastOverflow(plan), plan.overflow) === plan.overflow
    );
  }

  /** Every unserved patient loses a day at least. */
  private settlesCare({ unserved, careLost }: Figures): boolean {
    return careLost <= Math.ceil(Math.max(unserved, ...this.lostCares.map((proof) => proof(unserved))) - CLOSE);
  }

  private leastOverflow(plan: Figures): number {
    return this.overflows.reduce((least, proof) => Math.max(least, proof(plan)), 0);
  }
}

/** A bound that differs from the plan only by a solver's tolerance is the plan's own figure. */
const snap = (bound: number, reached: number): number =>
  Math.abs(reached - bound) <= CLOSE + SAFETY * reached ? reached : bound;
