// The phases of `auto` that prove bounds. They know nothing of locks or of the price of a change.
import { loadHighs } from '../../../../../mip/solver.ts';
import { sumOf } from '../../../../../search/numbers.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { bedsOf } from '../../../accounts/ledger.ts';
import { termsOf } from '../model/replan-terms.ts';
import { solveDirectly } from '../relaxation/direct.ts';
import type { Relaxation } from '../relaxation/relaxation.ts';
import type { Run } from '../run.ts';
import { stayPerWeight } from './proven-bounds.ts';

/** Department-days up to which branch and bound is likely to finish. */
const MOST_CELLS_TO_PROVE = 160;
/** A ward makes it about as much harder as this many departments. */
const DEPARTMENTS_PER_WARD = 4;
/** Prices that were set with care and overflow in mind say most about patients alone at a somewhat higher weight. */
const HEAVIER = [1, 1.05, 1.1, 1.15];
/** Shares of a patient's usual weight, for plans that admit fewer than the LP does. */
const LIGHTER = [0.1, 0.03];

/** Takes down all that the relaxation's prices prove, and returns its bounds on the weighted sum and on unserved. */
export function takeProofs({ bounds, weights }: Run, relaxation: Relaxation): { weighted: number; unserved: number } {
  const [proof, ofPatients] = [relaxation.proof(), relaxation.proofWithoutOverflow()];
  const unserved = Math.max(
    ...HEAVIER.map((share) => ofPatients({ unserved: share * weights.unserved }) / (share * weights.unserved)),
  );
  bounds.proveEveryWeight(proof);
  bounds.proveCare(weights, ofPatients(weights));
  bounds.proveUnserved(unserved);
  return { weighted: proof(weights), unserved };
}

export async function boundOverflow(run: Run, relaxation: Relaxation, phase: StopRule): Promise<void> {
  if (run.isProven()) return;
  relaxation.reweigh(run.weights);
  await run.converge(relaxation, phase, () => {
    const { weighted, error, tolerance } = relaxation.standing();
    return Math.abs(weighted - takeProofs(run, relaxation).weighted) + error < tolerance || run.isProven();
  });
}

/** The LP for patients alone. It starts from the weighted optimum. True if it has left that to admit more. */
export async function boundUnserved(run: Run, relaxation: Relaxation, phase: StopRule): Promise<boolean> {
  if (run.admitsAllItCan()) return false;
  const weight = run.weights.unserved;
  const before = relaxation.standing().unserved;
  relaxation.reweigh({ unserved: weight, overflow: 0 });
  await run.converge(relaxation, phase, () => {
    const { unserved, error } = relaxation.standing();
    const least = takeProofs(run, relaxation).unserved;
    const isTight = error < 0.1 * weight && Math.ceil(least - 1e-4) >= unserved + error / weight - 1e-3;
    return isTight || run.admitsAllItCan();
  });
  return relaxation.standing().unserved < before - 0.5 && !run.admitsAllItCan();
}

/** Each patient whom the LP admits and the plan does not takes their weight off the bound on overflow, so try less. */
export async function boundOverflowLightly(run: Run, relaxation: Relaxation, phase: StopRule): Promise<void> {
  const { unserved, care = 0 } = run.weights;
  for (const [turn, share] of LIGHTER.entries()) {
    if (run.admitsAllItCan()) return;
    const weights = { unserved: share * unserved, care: share * care, overflow: 1 };
    relaxation.reweigh(weights);
    await run.converge(relaxation, phase.share(1 / (LIGHTER.length - turn)), () => {
      const [{ weighted, error, tolerance }, least] = [relaxation.standing(), relaxation.proof()(weights)];
      run.bounds.proveWeighted(weights, least);
      return Math.abs(weighted - least) + error < 20 * tolerance;
    });
  }
}

export async function branchAndBound(run: Run, phase: StopRule): Promise<void> {
  const { problem, bounds } = run;
  const isSmall =
    (problem.departments.length + DEPARTMENTS_PER_WARD * problem.wards.length) * problem.dates.length <=
    MOST_CELLS_TO_PROVE;
  if (!isSmall || run.isProven() || phase.progress() >= 1) return;
  // With each objective above all that the later ones can add up to, one weighted sum keeps their order.
  const mostOverflow = sumOf(bedsOf(problem, termsOf(problem).utmost), (daily, at) => {
    const { safeShare, staying } = problem.departments[at];
    return sumOf(daily, (beds, day) => beds * (1 - safeShare) + staying[day]);
  });
  const { unserved } = run.figures();
  const care = run.weights.care ? Math.ceil(2 * mostOverflow + 1) : 0;
  const mostLater = mostOverflow + care * stayPerWeight(problem) * unserved;
  const lightest = Math.min(1, ...problem.kinds.map(({ weight }) => weight));
  const weights = problem.isPublished
    ? run.weights
    : { unserved: Math.ceil(2 * mostLater + 1) / lightest, care, overflow: 1 };
  const { bound, sketch } = solveDirectly(await loadHighs(), problem, {
    weights,
    whole: true,
    seconds: phase.secondsLeft(),
  });
  bounds.proveWeighted(weights, bound);
  bounds.proveCare(weights, bound - mostOverflow);
  bounds.proveUnserved(Math.min(unserved, (bound - mostLater) / weights.unserved));
  if (sketch && run.wantsFreshSketch()) run.restorer.follow(sketch, 0.5);
}
