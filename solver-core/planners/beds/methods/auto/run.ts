import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import type { StopRule } from '../../../../search/stop.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import type { Weights } from './bound/prices.ts';
import { ProvenBounds, weightsOf } from './bound/proven-bounds.ts';
import { termsOf } from './model/replan-terms.ts';
import type { Terms } from './model/replan-terms.ts';
import type { Relaxation } from './relaxation/relaxation.ts';
import type { Sketch } from './relaxation/sketch.ts';
import { Restorer, THRESHOLDS } from './whole-beds/restore.ts';

/** Batches of the relaxation between two looks at how far it has come. */
const BATCHES_PER_LOOK = 5;
/** The rest of the time is for judging the plan and handing it over. */
const SEARCH_SHARE = 0.92;

/** What the phases of one run of `auto` share: the best plan, and all that is proven. */
export class Run {
  readonly problem: Problem;
  readonly context: SolveContext<Plan>;
  readonly terms: Terms;
  readonly weights: Weights;
  readonly restorer: Restorer;
  readonly bounds: ProvenBounds;
  /** Those followed so far, to be rounded in other ways. */
  readonly sketches: Sketch[] = [];

  constructor(problem: Problem, context: SolveContext<Plan>) {
    [this.problem, this.context] = [problem, { ...context, stop: context.stop.share(SEARCH_SHARE) }];
    this.terms = termsOf(problem, context.guidance);
    this.weights = weightsOf(problem);
    this.restorer = new Restorer(this.terms, context.random, this.context.stop);
    this.bounds = new ProvenBounds(problem);
  }

  figures(): ReturnType<Restorer['allocation']['figures']> {
    return this.restorer.allocation.figures();
  }

  outcome(): Outcome<Plan> {
    return { plans: [this.restorer.allocation.plan()], bounds: this.bounds.boundsOn(this.figures()) };
  }

  publish(): Promise<void> {
    return this.context.publish(this.outcome());
  }

  publishIfDue(): Promise<void> {
    return this.context.publishIfDue(() => this.outcome());
  }

  isProven(): boolean {
    return this.bounds.settles(this.figures());
  }

  admitsAllItCan(): boolean {
    return this.bounds.settlesUnserved(this.figures());
  }

  /** A re-plan turns to a sketch that ignores the earlier plan only in the hope of admitting more. */
  wantsFreshSketch(): boolean {
    return !this.terms.earlier || !this.admitsAllItCan();
  }

  /** Advances until `isDone`, which is asked every few batches. */
  async converge(relaxation: Relaxation, phase: StopRule, isDone: () => boolean): Promise<void> {
    for (let batch = 1; phase.another(); batch++) {
      relaxation.advance();
      if (batch % BATCHES_PER_LOOK > 0) continue;
      if (isDone()) return;
      await this.publishIfDue();
    }
  }

  async follow(sketch: Sketch): Promise<void> {
    if (this.context.stop.secondsLeft() === 0) return;
    this.sketches.push(sketch);
    this.restorer.follow(sketch, THRESHOLDS[0]);
    await this.publish();
  }
}
