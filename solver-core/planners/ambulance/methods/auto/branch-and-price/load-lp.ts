import { groupBy, sum, sumOf } from '../../../../../search/numbers.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { columnOf, LoadFinder } from './loads.ts';
import type { Column } from './loads.ts';
import { bestValues } from '../model/packing.ts';
import type { Kind, Packing, Pool } from '../model/packing.ts';
import { Simplex, Variable } from './simplex.ts';
import { tallyOf } from './tallies.ts';
import type { Branch, Use } from './tallies.ts';

export const MOST_BRANCHES = 120;
const MOST_ROUNDS = 500;
const LOADS_A_ROUND = 4;
const WORTHWHILE = 1e-6;
/** Missing a minimum by a thousandth of a patient, the least that is branched on, costs more than everyone is worth. */
const RUIN = 2000;
const TABLE_CELLS = 5000;

export interface Relaxation {
  /** Any prices prove a bound (Lagrange), so it holds even when the LP was cut short. */
  readonly bound: number;
  /** The bound falls by this much for each further patient that is demanded. */
  readonly slope: number;
  readonly used: readonly Use[];
}

class LoadVariable extends Variable {
  readonly column: Column;
  usedAt: number;

  constructor(column: Column, usedAt: number) {
    super(column.value);
    this.column = column;
    this.usedAt = usedAt;
  }
}

/**
 * The LP that shares the vehicles out among whole loads (Gilmore and Gomory), solved by generating the loads it needs.
 * Its rows: one for each patient group, one for each kind of vehicle, the least and the most patients, the branches.
 */
export class LoadLp {
  /** A measure of the effort so far that does not depend on the clock. */
  rounds = 0;
  readonly packing: Packing;
  private readonly simplex: Simplex;
  private readonly leastRow: number;
  private readonly branches: Branch[] = [];
  private readonly loads = new Map<string, LoadVariable>();
  /** Missing a minimum is allowed at a ruinous price, so the LP always has prices to give. */
  private readonly shortfall: Variable;

  constructor(packing: Packing) {
    this.packing = packing;
    this.leastRow = packing.groups.length + packing.kinds.length;
    this.simplex = new Simplex(this.leastRow + 2 + MOST_BRANCHES);
    for (let row = 0; row < this.leastRow + 2; row++) this.simplex.pushRow(0);
    this.shortfall = new Variable(-RUIN * (sum(bestValues(packing)) + 1));
    this.shortfall.enter(this.leastRow, -1);
    this.simplex.add(this.shortfall);
  }

  /** Poses the question anew: this range of patient counts, under these branches, with no vehicle settled. */
  pose(least: number, most: number, branches: readonly Branch[] = []): void {
    const { simplex, packing } = this;
    while (this.branches.some((branch, depth) => branch !== branches[depth])) {
      this.branches.pop();
      simplex.popRow();
    }
    for (const branch of branches.slice(this.branches.length)) {
      const row = simplex.limits.length;
      for (const load of this.loads.values()) load.enter(row, branch.sign * tallyOf(branch, load.column));
      if (branch.sign < 0) this.shortfall.enter(row, -1);
      simplex.pushRow(branch.limit);
      this.branches.push(branch);
    }
    const sizes = [...packing.groups, ...packing.kinds.map(({ vehicles }) => vehicles)].map(({ length }) => length);
    [...sizes, -least, most, ...branches.map(({ limit }) => limit)].forEach(
      (limit, row) => (simplex.limits[row] = limit),
    );
    for (const load of this.loads.values()) load.isBarred = false;
  }

  /** Gives a vehicle this load for good, if there is still a vehicle and there are still the patients for it. */
  settle(column: Column): boolean {
    const variable = this.variableOf(column);
    if (!this.isPossible(variable)) return false;
    variable.rows.forEach((row, at) => (this.simplex.limits[row] -= variable.entries[at]));
    for (const load of this.loads.values()) load.isBarred ||= !this.isPossible(load);
    return true;
  }

  /** Returns whether the LP did not have the column yet. */
  add(column: Column): boolean {
    const key = `${column.kind.index}:${column.load}`;
    if (column.load.length === 0 || this.loads.has(key)) return false;
    const variable = this.variableOf(column);
    this.loads.set(key, variable);
    this.simplex.add(variable);
    return true;
  }

  /** Generates loads until none helps, or `isEnough` is content with the bound and the LP's value so far. */
  relax(stop: StopRule, isEnough: (bound: number, value: number) => boolean): Relaxation {
    const { simplex } = this;
    let best = { bound: Infinity, slope: 0 };
    for (let round = 1; ; round++) {
      this.forgetIdleLoads();
      const value = simplex.solve();
      this.rounds++;
      const known = this.loads.size;
      const prices = simplex.prices.map((price) => (price > 0 && price < Infinity ? price : 0));
      const bound = this.price(prices);
      if (bound < best.bound) best = { bound, slope: prices[this.leastRow] };
      const used = simplex.basis.flatMap((variable, position) => {
        if (!(variable instanceof LoadVariable)) return [];
        variable.usedAt = this.rounds;
        return simplex.levels[position] > 1e-5 ? [{ column: variable.column, times: simplex.levels[position] }] : [];
      });
      const isOver = round === MOST_ROUNDS || stop.secondsLeft() === 0;
      if (this.loads.size === known || isOver || isEnough(best.bound, value)) return { ...best, used };
    }
  }

  private isPossible({ rows, entries }: Variable): boolean {
    for (let at = 0; at < rows.length; at++)
      if (entries[at] > 0 && entries[at] > this.simplex.limits[rows[at]]) return false;
    return true;
  }

  private variableOf(column: Column): LoadVariable {
    const { kind, load } = column;
    const variable = new LoadVariable(column, this.rounds);
    for (const [group, trips] of groupBy(load, (own) => own)) variable.enter(group, trips.length);
    variable.enter(this.packing.groups.length + kind.index, 1);
    variable.enter(this.leastRow, -load.length);
    variable.enter(this.leastRow + 1, load.length);
    this.branches.forEach((branch, depth) =>
      variable.enter(this.leastRow + 2 + depth, branch.sign * tallyOf(branch, column)),
    );
    return variable;
  }

  /** What a trip for each group gains on this kind of vehicle, after paying the rows' prices. */
  private gainsOn(pool: Pool, kind: Kind, prices: Float64Array): number[] {
    const headcount = prices[this.leastRow] - prices[this.leastRow + 1];
    const gains = this.packing.groups.map(([first], group) => pool.values[first] + headcount - prices[group]);
    this.branches.forEach(({ sorting, groups, kinds, sign }, depth) => {
      const price = sign * prices[this.leastRow + 2 + depth];
      if (price === 0 || sorting.ofKind[kind.index] !== kinds) return;
      for (let group = 0; group < gains.length; group++) if (sorting.ofGroup[group] === groups) gains[group] -= price;
    });
    return gains;
  }

  /** Adds the loads that these prices make worthwhile, and returns the bound that the prices prove. */
  private price(prices: Float64Array): number {
    const { packing } = this;
    const { limits } = this.simplex;
    // The second term outweighs the rounding error of the sum, even at ruinous prices.
    let bound = sumOf(limits, (limit, row) => (limit + 1e-13 * Math.abs(limit)) * prices[row]);
    for (const pool of packing.pools) {
      let last: { gains: number[]; finder: LoadFinder } | undefined;
      for (const kind of pool.kinds) {
        const row = packing.groups.length + kind.index;
        if (limits[row] === 0) continue;
        const gains = this.gainsOn(pool, kind, prices);
        if (!last?.gains.every((gain, group) => gain === gains[group]))
          last = { gains, finder: new LoadFinder(packing, pool, gains, limits, TABLE_CELLS) };
        const found = last.finder.best(kind.room, prices[row] + WORTHWHILE);
        bound += limits[row] * (found.bound - prices[row]);
        for (const load of found.loads.slice(-LOADS_A_ROUND)) this.add(columnOf(packing, kind, load));
      }
    }
    return bound;
  }

  /** Every pivot pays for every load, so those idle longest go when there are many. */
  private forgetIdleLoads(): void {
    if (this.loads.size < 150 + 3 * this.leastRow) return;
    const idle = [...this.loads].filter(([, load]) => !load.isBasic).sort(([, a], [, b]) => a.usedAt - b.usedAt);
    const gone = idle.slice(0, idle.length / 3);
    for (const [key] of gone) this.loads.delete(key);
    this.simplex.remove(new Set(gone.map(([, load]) => load)));
  }
}
