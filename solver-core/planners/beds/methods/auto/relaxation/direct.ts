import type { Highs } from 'highs';
import { LinearModel } from '../../../../../mip/model.ts';
import { solveModel } from '../../../../../mip/solver.ts';
import { range } from '../../../../../search/numbers.ts';
import type { Problem } from '../../../problem.ts';
import { briefOf } from '../model/replan-terms.ts';
import { addBeds, addFlows, valuesOf } from '../model/formulation.ts';
import { poolsOf } from '../model/pools.ts';
import type { Weights } from '../bound/prices.ts';
import type { Sketch } from './relaxation.ts';

const MOST_NODES = 300;

export interface DirectOptions {
  readonly weights: Weights;
  /** Whole beds, and in the practical model whole patients. */
  readonly whole: boolean;
  readonly seconds?: number;
}

/** The model in one piece, solved by HiGHS. `bound` is on the weighted sum. */
export function solveDirectly(
  highs: Highs,
  problem: Problem,
  { weights, whole, seconds }: DirectOptions,
): { bound: number; sketch?: Sketch } {
  const model = new LinearModel();
  const beds = addBeds(model, problem, whole);
  const admitted = addFlows(model, problem, {
    pools: poolsOf(briefOf(problem)),
    weights,
    integer: whole && !problem.isPublished,
    days: range(problem.dates.length),
    beds,
  });
  const { status, bound, values } = solveModel(highs, model, { seconds, options: { mip_max_nodes: MOST_NODES } });
  // Today's beds with no admissions always fit, so "infeasible" could only be numerical trouble, and proves nothing.
  if (status === 'infeasible') return { bound: -Infinity };
  return { bound, sketch: values && { beds: valuesOf(beds, values), admitted: valuesOf(admitted, values) } };
}
