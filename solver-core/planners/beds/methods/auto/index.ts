import { loadHighs } from '../../../../mip/solver.ts';
import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import { sumOf } from '../../../../search/numbers.ts';
import type { StopRule } from '../../../../search/stop.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { briefOf } from './model/replan-terms.ts';
import type { Brief } from './model/replan-terms.ts';
import { solveDirectly } from './relaxation/direct.ts';
import { Evidence, weightsOf } from './bound/proven-bounds.ts';
import type { Weights } from './bound/prices.ts';
import { Relaxation } from './relaxation/relaxation.ts';
import type { Sketch } from './relaxation/relaxation.ts';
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
  private readonly brief: Brief;
  private readonly weights: Weights;
  private readonly restorer: Restorer;
  private readonly evidence: Evidence;
  private readonly sketches: Sketch[] = [];

  constructor(problem: Problem, context: SolveContext<Plan>) {
    [this.problem, this.context] = [problem, { ...context, stop: context.stop.share(SEARCH_SHARE) }];
    this.brief = briefOf(problem, context.guidance);
    this.weights = weightsOf(problem);
    this.restorer = new Restorer(this.brief, context.random, this.context.stop);
    this.evidence = new Evidence(problem);
  }

  async solve(): Promise<Outcome<Plan>> {
    const { stop, guidance, publish } = this.context;
    this.restorer.begin();
    await publish(this.outcome());
    if (guidance) this.restorer.polish();
    const relaxation = await this.sketchPlan(stop.share(guidance ? 0.5 : 0.2));
    // Bounds are on all plans, so they know nothing of locks and of the price of a change.
    const unguided = guidance ? new Relaxation(briefOf(this.problem), this.weights) : relaxation;
    await this.boundOverflow(unguided, stop.share(0.5));
    await this.boundUnserved(unguided, stop.share(0.35));
    if (this.problem.hospitals.length * this.problem.dates.length <= MOST_CELLS_TO_PROVE)
      await this.branchAndBound(stop.share(0.6));
    await this.refine(stop);
    return { ...this.outcome(), proven: this.isProven() };
  }

  private outcome(): Outcome<Plan> {
    const { allocation } = this.restorer;
    return { plans: [allocation.plan()], bounds: this.evidence.boundsOn(allocation.figures()) };
  }

  private isProven(): boolean {
    return this.evidence.settles(this.restorer.allocation.figures());
  }

  /** A re-plan turns to a sketch that ignores the earlier plan only in the hope of admitting more. */
  private wantsFreshSketch(): boolean {
    return !this.context.guidance || !this.evidence.settlesUnserved(this.restorer.allocation.figures());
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

  private async follow(sketch: Sketch): Promise<void> {
    if (this.context.stop.secondsLeft() === 0) return;
    this.sketches.push(sketch);
    this.restorer.follow(sketch, THRESHOLDS[0]);
    await this.context.publish(this.outcome());
  }

  /** The LP with the tie-break and the price of changes in it, as far as it takes to stop moving. */
  private async sketchPlan(phase: StopRule): Promise<Relaxation> {
    const { changePrice, problem } = this.brief;
    // A patient must outweigh the bed that is opened for them and then stays open.
    const unserved = this.weights.unserved + (problem.isPublished ? 0 : 2 * changePrice.bedDay * problem.dates.length);
    const coverage = problem.isPublished ? unserved * COVERAGE_WEIGHT : problem.stay * COVERAGE_WEIGHT;
    const relaxation = new Relaxation(this.brief, { ...this.weights, unserved, coverage });
    let last = Infinity;
    await this.converge(relaxation, phase, () => {
      const { weighted, error, tolerance } = relaxation.standing();
      const moved = Math.abs(weighted - last);
      last = weighted;
      return moved + error < (this.context.guidance ? 2 : 20) * tolerance;
    });
    if (!this.context.guidance) {
      this.evidence.proveEveryWeight(relaxation.proof());
      this.evidence.proveUnserved(relaxation.fewestUnserved());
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
      this.evidence.proveEveryWeight(proof);
      this.evidence.proveCare(
        this.weights,
        relaxation.proofWithoutOverflow()(this.weights.unserved, this.weights.care),
      );
      this.evidence.proveUnserved(relaxation.fewestUnserved());
      return Math.abs(weighted - proof(this.weights.unserved, this.weights.care)) + error < tolerance;
    });
    if (this.wantsFreshSketch()) await this.follow(relaxation.sketch());
  }

  /** The LP for patients alone. It starts from the weighted optimum, and leaves it only where that admits more. */
  private async boundUnserved(relaxation: Relaxation, phase: StopRule): Promise<void> {
    const plan = this.restorer.allocation.figures();
    if (this.evidence.settlesUnserved(plan)) return;
    const weight = this.weights.unserved;
    const before = relaxation.standing().unserved;
    relaxation.reweigh({ unserved: weight, overflow: 0 });
    await this.converge(relaxation, phase, () => {
      const { unserved, error } = relaxation.standing();
      const least = relaxation.fewestUnserved();
      this.evidence.proveUnserved(least);
      const isTight = error < 0.1 * weight && Math.ceil(least - 1e-4) >= unserved + error / weight - 1e-3;
      return isTight || this.evidence.settlesUnserved(plan);
    });
    const admitsMore = relaxation.standing().unserved < before - 0.5;
    if (admitsMore && !this.evidence.settlesUnserved(plan)) await this.follow(relaxation.sketch());
  }

  private async branchAndBound(phase: StopRule): Promise<void> {
    const { problem, evidence, restorer } = this;
    if (this.isProven() || phase.progress() >= 1) return;
    // With a patient above all the overflow there can be, one weighted sum keeps the order of the objectives.
    const mostOverflow =
      problem.dates.length * sumOf(problem.hospitals, ({ maxBeds, safeShare }) => maxBeds * (1 - safeShare));
    const care = this.weights.care ? Math.ceil(2 * mostOverflow + 1) : 0;
    const mostLater = mostOverflow + care * problem.stay * restorer.allocation.figures().unserved;
    const weight = problem.isPublished ? this.weights.unserved : Math.ceil(2 * mostLater + 1);
    const weights = { unserved: weight, care, overflow: 1 };
    const options = { weights, whole: true, seconds: phase.secondsLeft() };
    const { bound, sketch } = solveDirectly(await loadHighs(), problem, options);
    evidence.proveWeighted(weights, bound);
    evidence.proveCare(weights, bound - mostOverflow);
    evidence.proveUnserved(Math.min(restorer.allocation.figures().unserved, (bound - mostLater) / weight));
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
