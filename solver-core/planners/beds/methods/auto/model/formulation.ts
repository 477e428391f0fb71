// The model for HiGHS, in two halves, so that the direct solve can join them and Benders can keep them apart.
import type { LinearModel, Term, Variable } from '../../../../../mip/model.ts';
import { range, sumOf } from '../../../../../search/numbers.ts';
import type { Daily, Problem } from '../../../problem.ts';
import type { Pool } from './pools.ts';
import { worthOn } from '../bound/prices.ts';
import type { Weights } from '../bound/prices.ts';

/** By hospital and day. */
export type Grid<T> = readonly (readonly T[])[];

export const valuesOf = (variables: Grid<Variable>, values: Float64Array): Daily[] =>
  variables.map((daily) => Float64Array.from(daily, (variable) => values[variable]));

/** Equations 4, 5 and 14: beds that never close, within their maximum and the money that has arrived. */
export function addBeds(model: LinearModel, { hospitals, funds }: Problem, integer: boolean): Grid<Variable> {
  const days = range(funds.length);
  const beds = hospitals.map((hospital) =>
    days.map(() => model.variable({ lower: hospital.beds, upper: hospital.maxBeds, integer })),
  );
  // Money is counted in the dearest bed's price, which keeps the rows well scaled in any currency.
  const unit = Math.max(...hospitals.map((hospital) => hospital.operatingCost[0] + hospital.expansionCost[0])) || 1;
  const spent = days.map((day) => model.variable({ upper: funds[day] / unit }));
  for (const day of days) {
    const terms: Term[] = [[spent[day], -1]];
    if (day > 0) terms.push([spent[day - 1], 1]);
    hospitals.forEach(({ operatingCost, expansionCost }, at) => {
      terms.push([beds[at][day], (operatingCost[day] + expansionCost[day]) / unit]);
      if (day === 0) return;
      terms.push([beds[at][day - 1], -expansionCost[day] / unit]);
      model.atLeast(
        [
          [beds[at][day], 1],
          [beds[at][day - 1], -1],
        ],
        0,
      );
    });
    model.equal(
      terms,
      day > 0 ? 0 : sumOf(hospitals, (hospital) => (hospital.beds * hospital.expansionCost[0]) / unit),
    );
  }
  return beds;
}

export interface FlowOptions {
  readonly pools: readonly Pool[];
  readonly weights: Weights;
  readonly integer: boolean;
  /** The days to cover: all of them, or any where a stay is one day. `beds` has a variable for each. */
  readonly days: readonly number[];
  readonly beds: Grid<Variable>;
}

/** Equations 3, 8 and 9, with no flow out of reach (inequality 31). Returns the admissions. */
export function addFlows(model: LinearModel, problem: Problem, options: FlowOptions): Grid<Variable> {
  const { hospitals, stay } = problem;
  const { pools, weights, integer, days, beds } = options;
  const arriving = hospitals.map(() => days.map((): Term[] => []));
  for (const pool of pools) {
    const terms = pool.hospitals.map((at): Term => {
      const term: Term = [model.variable(), 1];
      arriving[at][pool.day - days[0]].push(term);
      return term;
    });
    model.equal(
      [...terms, [model.variable({ cost: worthOn(problem, pool.day, weights.unserved, weights.care) }), 1]],
      pool.patients,
    );
  }
  return hospitals.map(({ safeShare, staying }, at) => {
    // Whole admissions are enough: each day's flows to them form a network, which then has a whole solution.
    const admitted = days.map(() => model.variable({ integer }));
    days.forEach((day, position) => {
      model.equal([...arriving[at][position], [admitted[position], -1]], 0);
      const inBed = admitted
        .slice(Math.max(0, position - stay + 1), position + 1)
        .map((variable): Term => [variable, 1]);
      const open = beds[at][position];
      model.atMost([...inBed, [open, -1]], -staying[day]);
      if (weights.overflow > 0)
        model.atMost([...inBed, [open, -safeShare], [model.variable({ cost: weights.overflow }), -1]], -staying[day]);
    });
    return admitted;
  });
}
