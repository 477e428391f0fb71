import type { Bound } from '../../../../../plans/bounds.ts';
import { sum, sumOf } from '../../../../../search/numbers.ts';
import { PUBLISHED_OVERFLOW_PRICE } from '../../../evaluate.ts';
import type { Problem } from '../../../problem.ts';
import type { Proof, Weights, Worth } from './prices.ts';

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

/** The most days of care that one unit of `unserved` can stand for. */
export const stayPerWeight = ({ kinds }: Problem): number =>
  Math.max(...kinds.map(({ stay, weight }) => stay / weight));

/** The weighted sum that stands in for the model's objectives in one LP. */
export function weightsOf(problem: Problem): Weights {
  const { isPublished, kinds } = problem;
  if (isPublished) return { unserved: 1 / PUBLISHED_OVERFLOW_PRICE, overflow: 1 };
  const isCareSettledByPatients = kinds.every(({ stay, weight }) => stay === 1 && weight === kinds[0].weight);
  return {
    unserved: STAYS_PER_PATIENT * stayPerWeight(problem),
    care: isCareSettledByPatients ? 0 : CARE_WEIGHT,
    overflow: 1,
  };
}

/** Gathers what has been proven, and states it as bounds on a plan's figures. */
export class ProvenBounds {
  private readonly problem: Problem;
  private readonly demand: number;
  private fewestUnserved: number;
  /** Each gives the least of its figure among the plans that are at least this good in the figures before it. */
  private readonly lostCares: ((plan: Figures) => number)[] = [];
  private readonly overflows: ((plan: Figures) => number)[] = [];
  private leastWeighted = 0;

  constructor(problem: Problem) {
    this.problem = problem;
    this.demand = sumOf(problem.caseloads, ({ demand, kind }) => kind.weight * sum(demand));
    this.fewestUnserved = sumOf(problem.caseloads, ({ demand, kind, routes }) =>
      routes.length > 0 ? 0 : kind.weight * sum(demand),
    );
  }

  /** Patients are whole, so with whole weights a bound in fractions rounds up. */
  proveUnserved(least: number): void {
    const isWhole = this.problem.kinds.every(({ weight }) => Number.isInteger(weight));
    this.fewestUnserved = Math.max(
      this.fewestUnserved,
      isWhole ? Math.ceil(least - CLOSE - SAFETY * this.demand) : least,
    );
  }

  /** No plan's charge for its patients without a bed is below `least`. */
  proveCare({ unserved, care = 0 }: Worth, least: number): void {
    if (care > 0) this.lostCares.push((plan) => (least - unserved * plan.unserved) / care);
  }

  /** No plan's charge for its patients without a bed, plus its overflow, is below `least`. */
  proveWeighted({ unserved, care = 0 }: Worth, least: number): void {
    this.overflows.push((plan) => least - unserved * plan.unserved - care * plan.careLost);
    if (unserved === weightsOf(this.problem).unserved) this.leastWeighted = Math.max(this.leastWeighted, least);
  }

  /** Prices prove something for every weight, and a smaller one often says more about overflow. */
  proveEveryWeight(proof: Proof): void {
    const { unserved, care = 0 } = weightsOf(this.problem);
    for (const share of [1, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02]) {
      const worth = { unserved: share * unserved, care: share * care };
      this.proveWeighted(worth, proof(worth));
    }
  }

  /** The bound on overflow holds among the plans that admit at least as many as this one, for as many days. */
  boundsOn(plan: Figures): Bound[] {
    if (this.problem.isPublished) {
      const least = snap(this.leastWeighted, this.weighted(plan));
      return [{ objective: 'published', value: this.demand - PUBLISHED_OVERFLOW_PRICE * least }];
    }
    return [
      { objective: 'unserved', value: snap(this.fewestUnserved, plan.unserved) },
      { objective: 'overflow', value: snap(leastBy(this.overflows, plan), plan.overflow) },
    ];
  }

  settlesUnserved({ unserved }: Pick<Figures, 'unserved'>): boolean {
    return this.problem.isPublished || unserved <= snap(this.fewestUnserved, unserved);
  }

  /** Whether the plan is proven best in everything but the tie-breaks. */
  settles(plan: Figures): boolean {
    if (this.problem.isPublished) return snap(this.leastWeighted, this.weighted(plan)) === this.weighted(plan);
    const hasLeastOverflow = snap(leastBy(this.overflows, plan), plan.overflow) === plan.overflow;
    return this.settlesUnserved(plan) && this.settlesCare(plan) && hasLeastOverflow;
  }

  /** Every patient without a bed loses a day at least. */
  private settlesCare(plan: Figures): boolean {
    const fewestPatients = plan.unserved / Math.max(...this.problem.kinds.map(({ weight }) => weight));
    return plan.careLost <= Math.ceil(Math.max(fewestPatients, leastBy(this.lostCares, plan)) - CLOSE);
  }

  private weighted({ unserved, overflow }: Figures): number {
    return weightsOf(this.problem).unserved * unserved + overflow;
  }
}

const leastBy = (proofs: readonly ((plan: Figures) => number)[], plan: Figures): number =>
  proofs.reduce((least, proof) => Math.max(least, proof(plan)), 0);

/** A bound that differs from the plan only by a solver's tolerance is the plan's own figure. */
const snap = (bound: number, reached: number): number =>
  Math.abs(reached - bound) <= CLOSE + SAFETY * reached ? reached : bound;
