import type { Highs } from 'highs';
import { LinearModel } from '../../../../mip/model.ts';
import type { Term, Variable } from '../../../../mip/model.ts';
import { OpenModel } from '../../../../mip/solver.ts';
import { range, sumOf, zeros } from '../../../../search/numbers.ts';
import { wardBedsOn } from '../../accounts/ledger.ts';
import type { Daily, Kind } from '../../problem.ts';
import { addBeds, addFlows, valuesOf } from '../auto/model/formulation.ts';
import type { Grid } from '../auto/model/formulation.ts';
import type { Terms } from '../auto/model/replan-terms.ts';
import type { Pool } from '../auto/model/pools.ts';
import { worthOn } from '../auto/bound/prices.ts';
import type { Weights } from '../auto/bound/prices.ts';

/** A subproblem's value at some beds, and its slope in each of them: an optimality cut (equation 30). */
export interface Cut {
  readonly value: number;
  /** By department, for the subproblem's own days. */
  readonly slopes: readonly Daily[];
  readonly admitted: readonly Daily[];
}

/** Patient flows for given beds. Patients may go unserved, so it is always feasible and no feasibility cut arises. */
export class Subproblem {
  readonly days: readonly number[];
  private readonly open: OpenModel;
  private readonly beds: Grid<Variable>;
  private readonly admitted: Grid<Variable>;

  constructor(highs: Highs, terms: Terms, pools: readonly Pool[], weights: Weights, days: readonly number[]) {
    const model = new LinearModel();
    this.days = days;
    this.beds = terms.problem.departments.map(() => days.map(() => model.variable()));
    const own = pools.filter((pool) => days.includes(pool.day));
    this.admitted = addFlows(model, terms, { pools: own, weights, integer: false, days, own: this.beds });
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
    terms: Terms,
    pools: readonly Pool[],
    weights: Weights,
    blocks: readonly (readonly number[])[],
  ) {
    const model = new LinearModel();
    this.blocks = blocks;
    this.beds = addBeds(model, terms, false);
    this.estimates = blocks.map(() => model.variable({ cost: 1 }));
    this.addRegionalEstimate(model, terms, pools, weights);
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
  private addRegionalEstimate(model: LinearModel, terms: Terms, pools: readonly Pool[], weights: Weights): void {
    const charges = terms.problem.kinds.map((kind) => this.regionalCharges(model, terms, kind, pools, weights));
    this.blocks.forEach((days, block) => {
      const own = charges.flatMap((daily) => days.map((day) => daily[day]));
      model.atLeast(
        [[this.estimates[block], 1], ...own.flatMap(({ savings }) => savings)],
        sumOf(own, ({ most }) => most),
      );
    });
  }

  /** By day: what one kind is charged if nobody is admitted, and the terms that lessen it. */
  private regionalCharges(
    model: LinearModel,
    { problem, safe, committed, claimed }: Terms,
    kind: Kind,
    pools: readonly Pool[],
    weights: Weights,
  ): { most: number; savings: Term[] }[] {
    const { departments, dates } = problem;
    const [demand, reachable] = zeros(2, dates.length);
    for (const { day, patients, departments: reach } of pools.filter((pool) => pool.kind === kind)) {
      demand[day] += patients;
      if (reach.length > 0) reachable[day] += patients;
    }
    const members = range(departments.length).filter((at) => departments[at].kind === kind);
    const admitted = Array.from(reachable, (upper) => model.variable({ upper }));
    return dates.map((_, day) => {
      const inBed = admitted.slice(Math.max(0, day - kind.stay + 1), day + 1).map((variable): Term => [variable, 1]);
      const limit = (extra: Term[], shareAt: (at: number) => number, staying: readonly Daily[]): number =>
        model.atMost(
          [...inBed, ...extra, ...members.map((at): Term => [this.beds[at][day], -shareAt(at)])],
          sumOf(members, (at) => shareAt(at) * wardBedsOn(problem, safe.spans, at, day) - staying[at][day]),
        );
      const above = model.variable();
      limit([], () => 1, claimed);
      limit([[above, -1]], (at) => departments[at].safeShare, committed);
      const worth = worthOn(problem, { kind, day }, weights);
      return {
        most: worth * demand[day],
        savings: [
          [admitted[day], worth],
          [above, -weights.overflow],
        ],
      };
    });
  }
}
