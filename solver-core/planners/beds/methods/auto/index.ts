import { loadHighs } from '../../../../mip/solver.ts';
import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import { sumOf } from '../../../../search/numbers.ts';
import type { StopRule } from '../../../../search/stop.ts';
import { bedsOf } from '../../accounts/ledger.ts';
import { longestStay } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { termsOf } from './model/replan-terms.ts';
import type { Terms } from './model/replan-terms.ts';
import { solveDirectly } from './relaxation/direct.ts';
import { ProvenBounds, stayPerWeight, weightsOf } from './bound/proven-bounds.ts';
import type { Weights } from './bound/prices.ts';
import { Relaxation } from './relaxation/relaxation.ts';
import { Dive } from './relaxation/dive.ts';
import type { Sketch } from './relaxation/sketch.ts';
import { Restorer, THRESHOLDS } from './whole-beds/restore.ts';

/** Batches of the relaxation between two looks at how far it has come. */
const BATCHES_PER_LOOK = 5;
/** The pull of coverage on the first sketch, per day of stay. */
const COVERAGE_WEIGHT = 0.05;
/** Hospital-days up to which branch and bound is likely to finish. */
const MOST_CELLS_TO_PROVE = 160;
const TURNS_AFTER_PROOF = 150;
/** The rest of the time is for judging the plan and handing it over. */
const SEARCH_SHARE = 0.92;

/** One run of `auto`. Each phase takes a share of the effort that is left, and ends sooner once it has converged. */
class Run {
  private readonly problem: Problem;
  private readonly context: SolveContext<Plan>;
  private readonly terms: Terms;
  private readonly weights: Weights;
  private readonly restorer: Restorer;
  private readonly bounds: ProvenBounds;
  private readonly sketches: Sketch[] = [];

  constructor(problem: Problem, context: SolveContext<Plan>) {
    [this.problem, this.context] = [problem, { ...context, stop: context.stop.share(SEARCH_SHARE) }];
    this.terms = termsOf(problem, context.guidance);
    this.weights = weightsOf(problem);
    this.restorer = new Restorer(this.terms, context.random, this.context.stop);
    this.bounds = new ProvenBounds(problem);
  }

  async solve(): Promise<Outcome<Plan>> {
    const { stop, guidance, publish } = this.context;
    this.restorer.begin();
    await publish(this.outcome());
    if (guidance) this.restorer.polish();
    const hasWards = this.problem.wards.length > 0 && !this.terms.isAmple;
    const k = hasWards ? 0.25 : 1;
    const relaxation = await this.sketchPlan(stop.share(k * (guidance ? 0.5 : 0.2)));
    // Bounds are on all plans, so they know nothing of locks and of the price of a change.
    const unguided = guidance ? new Relaxation(termsOf(this.problem), this.weights) : relaxation;
    await this.boundOverflow(unguided, stop.share(k * 0.5));
    await this.boundUnserved(unguided, stop.share(k * 0.35));
    if (this.problem.departments.length * this.problem.dates.length <= MOST_CELLS_TO_PROVE)
      await this.branchAndBound(stop.share(0.6));
    if (hasWards) await this.chooseWards(relaxation, stop.share(0.7));
    await this.refine(stop);
    return { ...this.outcome(), proven: this.isProven() };
  }

  private outcome(): Outcome<Plan> {
    const { allocation } = this.restorer;
    return { plans: [allocation.plan()], bounds: this.bounds.boundsOn(allocation.figures()) };
  }

  private isProven(): boolean {
    return this.bounds.settles(this.restorer.allocation.figures());
  }

  /** A re-plan turns to a sketch that ignores the earlier plan only in the hope of admitting more. */
  private wantsFreshSketch(): boolean {
    return !this.context.guidance || !this.bounds.settlesUnserved(this.restorer.allocation.figures());
  }

  /** Advances until `isDone`, which is asked every few batches. */
  private async converge(relaxation: Relaxation, phase: StopRule, isDone: () => boolean): Promise<void> {
    for (let batch = 1; phase.another(); batch++) {
      relaxation.advance();
      if (batch % BATCHES_PER_LOOK > 0) continue;
      if (isDone()) return;
      await this.context.publishIfDue(() => this.outcome());
    }
  }

  private proveUnserved(relaxation: Relaxation): number {
    const { unserved } = this.weights;
    const least = relaxation.proofWithoutOverflow()({ unserved }) / unserved;
    this.bounds.proveUnserved(least);
    return least;
  }

  private async chooseWards(relaxation: Relaxation, phase: StopRule): Promise<void> {
    const dive = new Dive(
      this.terms,
      relaxation,
      this.context.random,
      this.terms.windows.map(() => undefined),
    );
    relaxation.reweigh(this.weights);
    for (let left = 16; !dive.isDone; left--) {
      await this.converge(relaxation, phase, () => true);
      dive.step(left, 0);
    }
    await this.converge(relaxation, phase, () => true);
    await this.follow(relaxation.sketch());
  }

  private async follow(sketch: Sketch): Promise<void> {
    if (this.context.stop.secondsLeft() === 0) return;
    this.sketches.push(sketch);
    this.restorer.follow(sketch, THRESHOLDS[0]);
    await this.context.publish(this.outcome());
  }

  /** The LP with the tie-break and the price of changes in it, as far as it takes to stop moving. */
  private async sketchPlan(phase: StopRule): Promise<Relaxation> {
    const { changePrice, problem } = this.terms;
    // A patient must outweigh the bed that is opened for them and then stays open.
    const unserved = this.weights.unserved + (problem.isPublished ? 0 : 2 * changePrice.bedDay * problem.dates.length);
    const coverage = problem.isPublished ? unserved * COVERAGE_WEIGHT : longestStay(problem) * COVERAGE_WEIGHT;
    const relaxation = new Relaxation(this.terms, { ...this.weights, unserved, coverage });
    let last = Infinity;
    await this.converge(relaxation, phase, () => {
      const { weighted, error, tolerance } = relaxation.standing();
      const moved = Math.abs(weighted - last);
      last = weighted;
      return moved + error < (this.context.guidance ? 2 : 20) * tolerance;
    });
    if (!this.context.guidance) {
      this.bounds.proveEveryWeight(relaxation.proof());
      this.proveUnserved(relaxation);
    }
    await this.follow(relaxation.sketch());
    return relaxation;
  }

  private async boundOverflow(relaxation: Relaxation, phase: StopRule): Promise<void> {
    if (this.isProven()) return;
    relaxation.reweigh(this.weights);
    await this.converge(relaxation, phase, () => {
      const { weighted, error, tolerance } = relaxation.standing();
      const proof = relaxation.proof();
      this.bounds.proveEveryWeight(proof);
      this.bounds.proveCare(this.weights, relaxation.proofWithoutOverflow()(this.weights));
      this.proveUnserved(relaxation);
      return Math.abs(weighted - proof(this.weights)) + error < tolerance;
    });
    if (this.wantsFreshSketch()) await this.follow(relaxation.sketch());
  }

  /** The LP for patients alone. It starts from the weighted optimum, and leaves it only where that admits more. */
  private async boundUnserved(relaxation: Relaxation, phase: StopRule): Promise<void> {
    const plan = this.restorer.allocation.figures();
    if (this.bounds.settlesUnserved(plan)) return;
    const weight = this.weights.unserved;
    const before = relaxation.standing().unserved;
    relaxation.reweigh({ unserved: weight, overflow: 0 });
    await this.converge(relaxation, phase, () => {
      const { unserved, error } = relaxation.standing();
      const least = this.proveUnserved(relaxation);
      const isTight = error < 0.1 * weight && Math.ceil(least - 1e-4) >= unserved + error / weight - 1e-3;
      return isTight || this.bounds.settlesUnserved(plan);
    });
    const admitsMore = relaxation.standing().unserved < before - 0.5;
    if (admitsMore && !this.bounds.settlesUnserved(plan)) await this.follow(relaxation.sketch());
  }

  private async branchAndBound(phase: StopRule): Promise<void> {
    const { problem, bounds, restorer } = this;
    if (this.isProven() || phase.progress() >= 1) return;
    // With a patient above all the overflow there can be, one weighted sum keeps the order of the objectives.
    const mostOverflow = sumOf(bedsOf(problem, termsOf(problem).utmost), (daily, at) => {
      const { safeShare, staying } = problem.departments[at];
      return sumOf(daily, (beds, day) => beds * (1 - safeShare) + staying[day]);
    });
    const care = this.weights.care ? Math.ceil(2 * mostOverflow + 1) : 0;
    const mostLater = mostOverflow + care * stayPerWeight(problem) * restorer.allocation.figures().unserved;
    const weight = problem.isPublished
      ? this.weights.unserved
      : Math.ceil(2 * mostLater + 1) / Math.min(...problem.kinds.map((kind) => kind.weight));
    const weights = { unserved: weight, care, overflow: 1 };
    const options = { weights, whole: true, seconds: phase.secondsLeft() };
    const { bound, sketch } = solveDirectly(await loadHighs(), problem, options);
    bounds.proveWeighted(weights, bound);
    bounds.proveCare(weights, bound - mostOverflow);
    bounds.proveUnserved(Math.min(restorer.allocation.figures().unserved, (bound - mostLater) / weight));
    if (sketch && this.wantsFreshSketch()) restorer.follow(sketch, 0.5);
  }

  /** Other roundings of the sketches, then small shakes, until they have stopped paying. */
  private async refine(phase: StopRule): Promise<void> {
    const { restorer } = this;
    const rounding = phase.share(0.3);
    for (const sketch of this.sketches.reverse())
      for (const threshold of THRESHOLDS.slice(1))
        if (!this.isProven() && rounding.another()) restorer.follow(sketch, threshold);
    restorer.perfect();
    const patience = 50 + restorer.allocation.admitted.length;
    const shaking = this.isProven() ? phase.share(0.1) : phase;
    for (let idle = 0, proven = 0; idle < patience && proven < TURNS_AFTER_PROOF && shaking.another();) {
      idle = restorer.shake() ? 0 : idle + 1;
      proven += Number(this.isProven());
      await this.context.publishIfDue(() => this.outcome());
    }
  }
}

export const auto = (problem: Problem, context: SolveContext<Plan>): Promise<Outcome<Plan>> =>
  new Run(problem, context).solve();
