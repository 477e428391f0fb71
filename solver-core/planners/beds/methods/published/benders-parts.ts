import type { Highs } from 'highs';
import { LinearModel } from '../../../../mip/model.ts';
import type { Term, Variable } from '../../../../mip/model.ts';
import { OpenModel } from '../../../../mip/solver.ts';
import { range, sumOf } from '../../../../search/numbers.ts';
import type { Daily, Problem } from '../../problem.ts';
import { addBeds, addFlows, valuesOf } from '../auto/model/formulation.ts';
import type { Grid } from '../auto/model/formulation.ts';
import type { Pool } from '../auto/model/pools.ts';
import { worthOn } from '../auto/bound/prices.ts';
import type { Weights } from '../auto/bound/prices.ts';

/** A subproblem's value at some beds, and its slope in each of them: an optimality cut (equation 30). */
export interface Cut {
  readonly value: number;
  /** By hospital, for the subproblem's own days. */
  readonly slopes: readonly Daily[];
  readonly admitted: readonly Daily[];
}

/** Patient flows for given beds. Patients may go unserved, so it is always feasible and no feasibility cut arises. */
export class Subproblem {
  readonly days: readonly number[];
  private readonly open: OpenModel;
  private readonly beds: Grid<Variable>;
  private readonly admitted: Grid<Variable>;

  constructor(highs: Highs, problem: Problem, pools: readonly Pool[], weights: Weights, days: readonly number[]) {
    const model = new LinearModel();
    this.days = days;
    this.beds = problem.hospitals.map(() => days.map(() => model.variable()));
    const own = pools.filter((pool) => days.includes(pool.day));
    this.admitted = addFlows(model, problem, { pools: own, weights, integer: false, days, beds: this.beds });
    this.open = new OpenModel(highs, model);
  }

  /** Nothing if the time runs out. */
  cutAt(beds: readonly Daily[], seconds: number): Cut | undefined {
    const fixed = beds.flatMap((daily) => this.days.map((day) => daily[day]));
    this.open.native.changeColsBounds({ kind: 'range', from: 0, to: fixed.length - 1 }, fixed, fixed);
    const { status, objective, values } = this.open.solve({ seconds });
    if (status !== 'optimal' || !values) return undefined;
    const slopes = valuesOf(this.beds, this.open.native.getSolution().colDual);
    return { value: objective, slopes, admitted: valuesOf(this.admitted, values) };
  }

  dispose(): void {
    this.open.dispose();
  }
}

/** The beds and the budget, with an estimate of each subproblem's value that the cuts push up. */
export class Master {
  private readonly open: OpenModel;
  private readonly beds: Grid<Variable>;
  private readonly estimates: readonly Variable[];
  private readonly blocks: readonly (readonly number[])[];

  constructor(
    highs: Highs,
    problem: Problem,
    pools: readonly Pool[],
    weights: Weights,
    blocks: readonly (readonly number[])[],
  ) {
    const model = new LinearModel();
    this.blocks = blocks;
    this.beds = addBeds(model, problem, false);
    this.estimates = blocks.map(() => model.variable({ cost: 1 }));
    this.addRegionalEstimate(model, problem, pools, weights);
    this.open = new OpenModel(highs, model);
  }

  /** Nothing if the time runs out. */
  propose(seconds: number): { bound: number; beds: Daily[] } | undefined {
    const { status, objective, values } = this.open.solve({ seconds });
    return status === 'optimal' && values ? { bound: objective, beds: valuesOf(this.beds, values) } : undefined;
  }

  addCut(block: number, { value, slopes }: Cut, beds: readonly Daily[]): void {
    const [indices, values] = [[this.estimates[block]], [1]];
    let least = value;
    slopes.forEach((daily, at) =>
      this.blocks[block].forEach((day, position) => {
        if (Math.abs(daily[position]) < 1e-9) return;
        indices.push(this.beds[at][day]);
        values.push(-daily[position]);
        least -= daily[position] * beds[at][day];
      }),
    );
    this.open.native.addRow(least, Infinity, { indices, values });
  }

  dispose(): void {
    this.open.dispose();
  }

  /** A valid inequality: no plan does better than one hospital that has all the beds and every zone that any reaches. */
  private addRegionalEstimate(model: LinearModel, problem: Problem, pools: readonly Pool[], weights: Weights): void {
    const { hospitals, stay, dates } = problem;
    const worth = (day: number): number => worthOn(problem, day, weights.unserved, weights.care);
    const [demand, reachable] = [new Float64Array(dates.length), new Float64Array(dates.length)];
    for (const { day, patients, hospitals: reach } of pools) {
      demand[day] += patients;
      if (reach.length > 0) reachable[day] += patients;
    }
    const admitted = Array.from(reachable, (upper) => model.variable({ upper }));
    const overflow = range(dates.length).map((day) => {
      const inBed = admitted.slice(Math.max(0, day - stay + 1), day + 1).map((variable): Term => [variable, 1]);
      const staying = sumOf(hospitals, (hospital) => hospital.staying[day]);
      const above = model.variable();
      model.atMost([...inBed, ...this.beds.map((beds): Term => [beds[day], -1])], -staying);
      model.atMost(
        [...inBed, ...this.beds.map((beds, at): Term => [beds[day], -hospitals[at].safeShare]), [above, -1]],
        -staying,
      );
      return above;
    });
    this.blocks.forEach((days, block) => {
      const terms = days.flatMap((day): Term[] => [
        [admitted[day], worth(day)],
        [overflow[day], -weights.overflow],
      ]);
      model.atLeast(
        [[this.estimates[block], 1], ...terms],
        sumOf(days, (day) => worth(day) * demand[day]),
      );
    });
  }
}
