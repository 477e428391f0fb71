import type { Highs } from 'highs';
import { LinearModel } from '../../../../../mip/model.ts';
import { solveModel } from '../../../../../mip/solver.ts';
import { range } from '../../../../../search/numbers.ts';
import type { Problem } from '../../../problem.ts';
import { termsOf } from '../model/replan-terms.ts';
import { addBeds, addFlows, addWards, valuesOf } from '../model/formulation.ts';
import { poolsOf } from '../model/pools.ts';
import type { Weights } from '../bound/prices.ts';
import type { Sketch } from './sketch.ts';

const MOST_NODES = 300;

export interface DirectOptions {
  readonly weights: Weights;
  /** Whole beds and wards, and in the practical model whole patients. */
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
  const terms = termsOf(problem);
  const wards = addWards(model, terms, whole);
  const own = addBeds(model, terms, whole, wards);
  const admitted = addFlows(model, terms, {
    pools: poolsOf(terms),
    weights,
    integer: whole && !problem.isPublished,
    days: range(problem.dates.length),
    own,
    wards,
  });
  const { status, bound, values } = solveModel(highs, model, { seconds, options: { mip_max_nodes: MOST_NODES } });
  // Today's beds with no admissions always fit, so "infeasible" could only be numerical trouble, and proves nothing.
  if (status === 'infeasible') return { bound: -Infinity };
  if (!values) return { bound };
  const closed = valuesOf(wards.closed, values);
  const shares = valuesOf(wards.opened, values).map((opened, at) =>
    opened.map((share, day) => share - closed[at][day]),
  );
  return { bound, sketch: { own: valuesOf(own, values), admitted: valuesOf(admitted, values), wards: shares } };
}
