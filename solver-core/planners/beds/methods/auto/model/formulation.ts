// The model for HiGHS, in two halves, so that the direct solve can join them and Benders can keep them apart.
import type { LinearModel, Term, Variable } from '../../../../../mip/model.ts';
import { range, sumOf } from '../../../../../search/numbers.ts';
import { isOpenOn, wardBedsOn } from '../../../accounts/ledger.ts';
import { hasBudget } from '../../../problem.ts';
import type { Daily } from '../../../problem.ts';
import { worthOn } from '../bound/prices.ts';
import type { Weights } from '../bound/prices.ts';
import type { Pool } from './pools.ts';
import type { Terms } from './replan-terms.ts';

/** By department or ward, and day. */
export type Grid<T> = readonly (readonly T[])[];

/** Whether each ward has opened by each day, and whether it has closed. */
export interface WardVariables {
  readonly opened: Grid<Variable>;
  readonly closed: Grid<Variable>;
}

export const valuesOf = (variables: Grid<Variable>, values: Float64Array): Daily[] =>
  variables.map((daily) => Float64Array.from(daily, (variable) => values[variable]));

function addAtLeast(model: LinearModel, greater: Variable, lesser: Variable): void {
  model.atLeast(
    [
      [greater, 1],
      [lesser, -1],
    ],
    0,
  );
}

function addRising(
  model: LinearModel,
  lower: readonly number[],
  upper: readonly number[],
  integer: boolean,
): Variable[] {
  const series = lower.map((least, day) => model.variable({ lower: least, upper: upper[day], integer }));
  series.slice(1).forEach((variable, yesterday) => addAtLeast(model, variable, series[yesterday]));
  return series;
}

export function addWards(model: LinearModel, { problem, windows }: Terms, integer: boolean): WardVariables {
  const since = (first: number): number[] => problem.dates.map((_, day) => Number(day >= first));
  const opened = windows.map((window) =>
    addRising(model, since(window.lastOpening), since(window.firstOpening), integer),
  );
  const closed = windows.map((window) =>
    addRising(model, since(window.lastClosing), since(window.firstClosing), integer),
  );
  opened.forEach((daily, ward) => daily.forEach((variable, day) => addAtLeast(model, variable, closed[ward][day])));
  return { opened, closed };
}

/** Equations 4, 5 and 14: beds that never close, within their maximum and the money. Without `wards`, none changes. */
export function addBeds(model: LinearModel, terms: Terms, integer: boolean, wards?: WardVariables): Grid<Variable> {
  const { problem, fewestBeds, mostBeds } = terms;
  const { departments, funds } = problem;
  const own = departments.map((_, at) => addRising(model, [...fewestBeds[at]], [...mostBeds[at]], integer));
  if (!hasBudget(problem)) return own;
  // Money is counted in the dearest bed's price, which keeps the rows well scaled in any currency.
  const unit =
    Math.max(
      ...departments.map(({ operatingCost, expansionCost }) => operatingCost[0] + expansionCost[0]),
      ...problem.wards.map(({ dailyCost, beds }) => dailyCost / (beds || 1)),
    ) || 1;
  const spent = Array.from(funds, (total) => model.variable({ upper: total / unit }));
  for (const day of range(funds.length)) {
    const row: Term[] = [[spent[day], -1]];
    if (day > 0) row.push([spent[day - 1], 1]);
    const pay = (series: readonly Variable[], daily: number, once: number): void => {
      row.push([series[day], (daily + once) / unit]);
      if (day > 0) row.push([series[day - 1], -once / unit]);
    };
    departments.forEach(({ operatingCost, expansionCost }, at) => pay(own[at], operatingCost[day], expansionCost[day]));
    wards?.opened.forEach((opened, at) => {
      pay(opened, problem.wards[at].dailyCost, problem.wards[at].openingCost);
      pay(wards.closed[at], -problem.wards[at].dailyCost, 0);
    });
    const paidBefore = day > 0 ? 0 : sumOf(departments, ({ beds, expansionCost }) => beds * expansionCost[0]);
    const standingCost = wards
      ? 0
      : sumOf(problem.wards, ({ dailyCost }, at) => (isOpenOn(terms.safe.spans[at], day) ? dailyCost : 0));
    model.equal(row, (paidBefore - standingCost) / unit);
  }
  return own;
}

export interface FlowOptions {
  readonly pools: readonly Pool[];
  readonly weights: Weights;
  readonly integer: boolean;
  /** The days to cover: all of them, or any where every stay is one day. `own` has a variable for each. */
  readonly days: readonly number[];
  readonly own: Grid<Variable>;
  readonly wards?: WardVariables;
}

/** Equations 3, 8 and 9, with no flow out of reach (inequality 31). Returns the admissions. */
export function addFlows(
  model: LinearModel,
  { problem, safe, committed, claimed }: Terms,
  options: FlowOptions,
): Grid<Variable> {
  const { pools, weights, integer, days, own, wards } = options;
  const arriving = problem.departments.map(() => days.map((): Term[] => []));
  for (const pool of pools) {
    const flows = pool.departments.map((at): Term => {
      const term: Term = [model.variable(), 1];
      arriving[at][pool.day - days[0]].push(term);
      return term;
    });
    model.equal([...flows, [model.variable({ cost: worthOn(problem, pool, weights) }), 1]], pool.patients);
  }
  return problem.departments.map((department, at) => {
    // Whole admissions are enough: each day's flows to them form a network, which then has a whole solution.
    const admitted = days.map(() => model.variable({ integer }));
    days.forEach((day, position) => {
      model.equal([...arriving[at][position], [admitted[position], -1]], 0);
      const inBed = admitted
        .slice(Math.max(0, position - department.kind.stay + 1), position + 1)
        .map((variable): Term => [variable, 1]);
      const standing = wards ? 0 : wardBedsOn(problem, safe.spans, at, day);
      const beyond = (share: number): Term[] => [
        ...inBed,
        [own[at][position], -share],
        ...department.wards.flatMap((ward): Term[] => {
          const beds = share * problem.wards[ward].beds;
          return wards
            ? [
                [wards.opened[ward][day], -beds],
                [wards.closed[ward][day], beds],
              ]
            : [];
        }),
      ];
      model.atMost(beyond(1), standing - claimed[at][day]);
      if (weights.overflow === 0) return;
      const overflow: Term = [model.variable({ cost: weights.overflow }), -1];
      model.atMost([...beyond(department.safeShare), overflow], department.safeShare * standing - committed[at][day]);
    });
    return admitted;
  });
}
