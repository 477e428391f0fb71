import type { Highs, Model, OptionValue } from 'highs';
import type { LinearModel } from './model.ts';

let loading: Promise<Highs> | undefined;

/** Loads HiGHS on first use, so that a solve that needs none starts sooner. */
export const loadHighs = (): Promise<Highs> => (loading ??= import('highs').then((module) => module.default()));

export interface SolveOptions {
  readonly seconds?: number;
  /** A known solution to start from. */
  readonly start?: Float64Array;
  /** HiGHS options by their own names. */
  readonly options?: Readonly<Record<string, OptionValue>>;
}

export interface Solution {
  readonly status: 'optimal' | 'stopped' | 'infeasible';
  /** Absent when no feasible point was found. */
  readonly values?: Float64Array;
  /** Row prices of an LP that was solved to the end. */
  readonly duals?: Float64Array;
  readonly objective: number;
  /** No solution is better than this; infinite when nothing is proven. */
  readonly bound: number;
}

const FEASIBLE_POINT = 2;

/** A model held by HiGHS, to change through `native` and solve again from the last basis. Dispose of it. */
export class OpenModel {
  readonly native: Model;
  private readonly highs: Highs;
  private readonly isInteger: boolean;

  constructor(highs: Highs, model: LinearModel) {
    this.highs = highs;
    this.isInteger = model.hasIntegers;
    this.native = highs.createModel();
    this.native.options.set({ output_flag: false, mip_rel_gap: 0 });
    this.native.passModel(model.toHighs(highs));
  }

  solve({ seconds = Infinity, start, options = {} }: SolveOptions = {}): Solution {
    const { native } = this;
    const { modelStatus, objectiveSense } = this.highs.constants;
    // The time limit is held against a clock that runs on between solves.
    native.zeroAllClocks();
    native.options.set({ time_limit: Math.min(Math.max(seconds, 0.001), 1e9), ...options });
    if (start) native.setSolution({ colValue: start });
    const ended = native.run().modelStatus;
    const worst = native.getObjectiveSense() === objectiveSense.minimize ? Infinity : -Infinity;
    if (ended === modelStatus.empty) {
      const objective = native.getObjectiveOffset();
      return { status: 'optimal', values: new Float64Array(), objective, bound: objective };
    }
    if (ended === modelStatus.infeasible) return { status: 'infeasible', objective: worst, bound: worst };
    const isOptimal = ended === modelStatus.optimal;
    const hasPoint = isOptimal || native.info.get('primal_solution_status') === FEASIBLE_POINT;
    const solution = hasPoint ? native.getSolution() : undefined;
    const objective = solution ? native.getObjectiveValue() : worst;
    const lpBound = isOptimal ? objective : -worst;
    return {
      status: isOptimal ? 'optimal' : 'stopped',
      values: solution?.colValue,
      duals: isOptimal && !this.isInteger ? solution?.rowDual : undefined,
      objective,
      bound: this.isInteger ? Number(native.info.get('mip_dual_bound')) : lpBound,
    };
  }

  dispose(): void {
    this.native.dispose();
  }
}

export function solveModel(highs: Highs, model: LinearModel, options: SolveOptions = {}): Solution {
  const open = new OpenModel(highs, model);
  try {
    return open.solve(options);
  } finally {
    open.dispose();
  }
}
