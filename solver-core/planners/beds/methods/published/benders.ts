import type { Highs } from 'highs';
import { loadHighs } from '../../../../mip/solver.ts';
import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import { range, sum, sumOf } from '../../../../search/numbers.ts';
import type { StopRule } from '../../../../search/stop.ts';
import { message } from '../../../../tables/findings.ts';
import type { Message } from '../../../../tables/findings.ts';
import type { Convergence } from './benders-info.ts';
import { PUBLISHED_OVERFLOW_PRICE } from '../../evaluate.ts';
import { pinned, plainProvision } from '../../accounts/ledger.ts';
import { longestStay } from '../../problem.ts';
import type { Daily, Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { Master, Subproblem } from './benders-parts.ts';
import type { Terms } from '../auto/model/replan-terms.ts';
import { termsOf } from '../auto/model/replan-terms.ts';
import { ProvenBounds, weightsOf } from '../auto/bound/proven-bounds.ts';
import { poolsOf } from '../auto/model/pools.ts';
import type { Pool } from '../auto/model/pools.ts';
import type { Weights } from '../auto/bound/prices.ts';
import type { Sketch } from '../auto/relaxation/sketch.ts';
import { Restorer, THRESHOLDS } from '../auto/whole-beds/restore.ts';

/** Cuts are made this far from the best beds towards the master's, which stops it leaping between extremes. */
const STRIDE = 0.4;

/** The two bounds on the weighted sum after an iteration, and the plan in fractions that has the upper one. */
export interface Iteration {
  readonly lower: number;
  readonly upper: number;
  readonly best: Sketch;
}

export interface Decomposition {
  readonly pools: readonly Pool[];
  readonly weights: Weights;
  /** Beds that the budget can pay for. */
  readonly start: readonly Daily[];
  /** It ends when the bounds are this close. */
  readonly tolerance: number;
}

/** Benders' loop on the LP. Where a stay is one day, each day is a subproblem with its own cut. */
export function* decompose(
  highs: Highs,
  terms: Terms,
  { pools, weights, start, tolerance }: Decomposition,
  stop: StopRule,
): Generator<Iteration> {
  const days = range(terms.problem.dates.length);
  const blocks = longestStay(terms.problem) === 1 ? days.map((day) => [day]) : [days];
  const master = new Master(highs, terms, pools, weights, blocks);
  const subproblems = blocks.map((block) => new Subproblem(highs, terms, pools, weights, block));
  try {
    let [lower, upper] = [0, Infinity];
    let best: Sketch | undefined;
    let beds = start;
    while (upper - lower > tolerance && stop.another()) {
      const cuts = subproblems.flatMap((subproblem) => subproblem.cutAt(beds, stop.secondsLeft()) ?? []);
      if (cuts.length < blocks.length) return;
      cuts.forEach((cut, block) => master.addCut(block, cut, beds));
      const value = sumOf(cuts, (cut) => cut.value);
      if (!best || value < upper) {
        const admitted = beds.map((_, at) => Float64Array.from(cuts.flatMap((cut) => [...cut.admitted[at]])));
        [upper, best] = [value, { own: beds, admitted }];
      }
      const proposal = master.propose(stop.secondsLeft());
      // A full stride leaves the first beds, and tests the master's own once its bound has stopped rising.
      const isRising = proposal !== undefined && proposal.bound > lower + tolerance;
      const stride = beds === start || (!isRising && blocks.length > 1) ? 1 : STRIDE;
      lower = Math.min(upper, Math.max(lower, proposal?.bound ?? 0));
      yield { lower, upper, best };
      if (!proposal) return;
      beds = best.own.map((daily, at) => daily.map((open, day) => open + stride * (proposal.beds[at][day] - open)));
    }
  } finally {
    for (const part of [master, ...subproblems]) part.dispose();
  }
}

/** Every outcome carries them, since a run can be ended inside a subproblem. */
function notesOn(convergence: readonly Convergence[]): Message[] {
  if (convergence.every(({ reached }) => reached.length === 0)) return [message('beds:note.noIteration')];
  return convergence.every(({ isConverged }) => isConverged) ? [] : [message('beds:note.notConverged')];
}

/**
 * The paper's method. The published model takes one decomposition; the practical one takes two, for the patients and
 * then for the overflow. Whole numbers are restored afterwards as in `auto`, but without its further search.
 */
export async function benders(problem: Problem, context: SolveContext<Plan>): Promise<Outcome<Plan>> {
  const { stop, random, parameters } = context;
  // The paper has no wards, so they stay as they are.
  const standing = plainProvision(problem);
  const terms = termsOf({ ...problem, limits: { ...problem.limits, windows: standing.spans.map(pinned) } });
  const ignoresWards = problem.wards.some(({ isOpenNow, dailyCost }) => !isOpenNow || dailyCost > 0);
  const restorer = new Restorer(terms, random, stop.share(0.95));
  const bounds = new ProvenBounds(problem);
  const convergence: Convergence[] = [];
  const outcome = (): Outcome<Plan> => ({
    plans: [restorer.allocation.plan()],
    bounds: ignoresWards ? [] : bounds.boundsOn(restorer.allocation.figures()),
    notes: [...notesOn(convergence), ...(ignoresWards ? [message('beds:note.noWards')] : [])],
    extras: { convergence },
  });
  restorer.begin();
  await context.publish(outcome());

  const [highs, pools] = [await loadHighs(), poolsOf(terms)];
  const demand = sumOf(problem.caseloads, (caseload) => sum(caseload.demand));
  let start: readonly Daily[] = standing.own;
  const stage = async (
    objective: Convergence['objective'],
    weights: Weights,
    shown: (value: number) => number,
    phase: StopRule,
  ): Promise<Iteration | undefined> => {
    const record: Convergence = { objective, reached: [], bound: [], isConverged: false };
    const tolerance =
      parameters.Tolerance * Math.max(1, demand) * (objective === 'overflow' ? longestStay(problem) : weights.unserved);
    let last: Iteration | undefined;
    convergence.push(record);
    for (last of decompose(highs, terms, { pools, weights, start, tolerance }, phase)) {
      record.reached.push(shown(last.upper));
      record.bound.push(shown(last.lower));
      record.isConverged = last.upper - last.lower <= tolerance;
      if (weights.overflow > 0) bounds.proveWeighted(weights, last.lower);
      else bounds.proveUnserved(last.lower);
      await context.publishIfDue(outcome);
    }
    if (!last) return undefined;
    start = last.best.own;
    const rounding = stop.share(weights.overflow > 0 ? 0.7 : 0.05);
    for (const [turn, threshold] of THRESHOLDS.entries())
      if (turn === 0 || rounding.secondsLeft() > 0) restorer.follow(last.best, threshold);
    await context.publish(outcome());
    return last;
  };

  const weights = weightsOf(problem);
  if (problem.isPublished)
    await stage('published', weights, (value) => demand - PUBLISHED_OVERFLOW_PRICE * value, stop.share(0.85));
  else {
    const first = await stage('unserved', { unserved: 1, overflow: 0 }, (value) => value, stop.share(0.4));
    const unavoidable = weights.unserved * (first?.lower ?? 0);
    await stage('overflow', weights, (value) => Math.max(0, value - unavoidable), stop.share(0.8));
  }
  restorer.perfect();
  return { ...outcome(), proven: !ignoresWards && bounds.settles(restorer.allocation.figures()) };
}
