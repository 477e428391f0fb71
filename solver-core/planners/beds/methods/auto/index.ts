import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import type { StopRule } from '../../../../search/stop.ts';
import { longestStay } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { boundOverflow, boundOverflowLightly, boundUnserved, branchAndBound, takeProofs } from './bound/proving.ts';
import { termsOf } from './model/replan-terms.ts';
import { Relaxation } from './relaxation/relaxation.ts';
import { Run } from './run.ts';
import { annealWards, diveForWards } from './wards/choose.ts';
import { THRESHOLDS } from './whole-beds/restore.ts';

/** The pull of coverage on the first sketch, per day of stay. More would slow the LP down severalfold. */
const COVERAGE_WEIGHT = 0.007;
/** The same in the published model, as a share of a patient. */
const PUBLISHED_COVERAGE_WEIGHT = 0.05;
const TURNS_AFTER_PROOF = 150;
/** Where any bed can be had, shakes gain little but tie-breaks. */
const PATIENCE_WHEN_FREE = 100;
/** Where wards are annealed, the LP gets this much of its usual share. */
const LP_SHARE_WITH_WARDS = 0.5;
/** With more wards than this, annealing could try too few changes of each, and the LP and its dive get the time. */
const MOST_WARDS_TO_ANNEAL = 120;

/** The LP with the tie-break and the price of changes in it, as far as it takes to stop moving. */
async function sketchPlan(run: Run, phase: StopRule): Promise<Relaxation> {
  const { problem, terms, weights, context } = run;
  // A patient must outweigh the bed that is opened for them and then stays open.
  const unserved = weights.unserved + (problem.isPublished ? 0 : 2 * terms.changePrice.bedDay * problem.dates.length);
  const coverage = problem.isPublished ? unserved * PUBLISHED_COVERAGE_WEIGHT : longestStay(problem) * COVERAGE_WEIGHT;
  const relaxation = new Relaxation(terms, { ...weights, unserved, coverage });
  let last = Infinity;
  await run.converge(relaxation, phase, () => {
    const { weighted, error, tolerance } = relaxation.standing();
    const moved = Math.abs(weighted - last);
    last = weighted;
    if (!context.guidance) takeProofs(run, relaxation);
    return moved + error < (context.guidance ? 2 : 20) * tolerance;
  });
  if (!context.guidance) takeProofs(run, relaxation);
  await run.follow(relaxation.sketch());
  return relaxation;
}

/** Other roundings of the sketches, then small shakes, until they have stopped paying. */
async function refine(run: Run, phase: StopRule): Promise<void> {
  const { restorer } = run;
  const rounding = phase.share(0.3);
  for (const sketch of restorer.isFree ? [] : run.sketches.toReversed())
    for (const threshold of THRESHOLDS.slice(1))
      if (!run.isProven() && rounding.another() && restorer.follow(sketch, threshold)) await run.publishIfDue();
  restorer.perfect();
  for (const polishing = phase.share(0.5); !run.admitsAllItCan() && polishing.another();) {
    const before = run.figures().unserved;
    restorer.polish();
    if (run.figures().unserved === before) break;
    await run.publishIfDue();
  }
  const patience = restorer.isFree ? PATIENCE_WHEN_FREE : 50 + restorer.allocation.admitted.length;
  const shaking = run.isProven() ? phase.share(0.1) : phase;
  for (let idle = 0, proven = 0; idle < patience && proven < TURNS_AFTER_PROOF && shaking.another();) {
    idle = restorer.shake() ? 0 : idle + 1;
    proven += Number(run.isProven());
    await run.publishIfDue();
  }
}

/** Each phase takes a share of the effort that is left, and ends sooner once it has converged. */
export async function auto(problem: Problem, context: SolveContext<Plan>): Promise<Outcome<Plan>> {
  const run = new Run(problem, context);
  const { stop, guidance } = run.context;
  const choosesWards = problem.wards.length > 0 && !run.terms.isAmple;
  const anneals = choosesWards && problem.wards.length <= MOST_WARDS_TO_ANNEAL;
  const forLp = (share: number): StopRule => stop.share(anneals ? LP_SHARE_WITH_WARDS * share : share);
  run.restorer.begin();
  await run.publish();
  if (guidance) run.restorer.polish();
  const relaxation = await sketchPlan(run, forLp(guidance ? 0.5 : 0.35));
  const unguided = guidance ? new Relaxation(termsOf(problem), run.weights) : relaxation;
  if (anneals || !choosesWards || guidance) await boundOverflow(run, unguided, forLp(0.4));
  if (!choosesWards && !run.isProven() && run.wantsFreshSketch()) await run.follow(unguided.sketch());
  const returnToOptimum = relaxation.bookmark();
  if ((await boundUnserved(run, unguided, forLp(choosesWards && !anneals ? 0.12 : 0.35))) && !choosesWards)
    await run.follow(unguided.sketch());
  await branchAndBound(run, stop.share(0.6));
  if (choosesWards && !run.isProven()) {
    returnToOptimum();
    await diveForWards(run, relaxation, stop.share(anneals ? 0.25 : 0.65));
    if (anneals) await annealWards(run, stop.share(0.75));
    relaxation.confine(run.terms.windows);
    returnToOptimum();
  }
  await boundOverflowLightly(run, unguided, stop.share(anneals ? 0.4 : 0.15));
  await refine(run, stop);
  return { ...run.outcome(), proven: run.isProven() };
}
