const FEASIBLE = 1e-9;
const WORTHWHILE = 1e-7;
const LEAST_PIVOT = 1e-7;
const PIVOTS_BETWEEN_REBUILDS = 1500;

/** A variable of the LP. Its entries are in order of row. */
export class Variable {
  readonly cost: number;
  readonly rows: number[] = [];
  readonly entries: number[] = [];
  isBasic = false;
  /** Passed over when choosing what enters the basis. */
  isBarred = false;
  reduced = 0;
  inPivotRow = 0;
  weight = 1;

  constructor(cost: number) {
    this.cost = cost;
  }

  enter(row: number, entry: number): void {
    if (entry === 0) return;
    this.rows.push(row);
    this.entries.push(entry);
  }

  times(vector: Float64Array): number {
    const { rows, entries } = this;
    let total = 0;
    for (let at = 0; at < rows.length; at++) total += vector[rows[at]] * entries[at];
    return total;
  }
}

/**
 * Maximises over `Ax ≤ limits`, `x ≥ 0`, with the basis inverse held dense. The search solves thousands of small LPs a
 * second that differ by a row or a column, where HiGHS spends most of its time setting up. No proof rests on its
 * accuracy: bounds are worked out afresh from its prices.
 */
export class Simplex {
  readonly limits: number[] = [];
  readonly prices: Float64Array;
  readonly basis: Variable[] = [];
  /** The value of each variable in `basis`. */
  readonly levels: Float64Array;
  private variables: Variable[] = [];
  private readonly slacks: Variable[] = [];
  private readonly inverse: Float64Array[] = [];
  private readonly direction: Float64Array;
  private readonly nonZero: Int32Array;
  private pivots = 0;

  constructor(mostRows: number) {
    this.prices = new Float64Array(mostRows);
    this.levels = new Float64Array(mostRows);
    this.direction = new Float64Array(mostRows);
    this.nonZero = new Int32Array(mostRows);
  }

  add(variable: Variable): void {
    this.variables.push(variable);
  }

  /** None of them may be basic. */
  remove(gone: ReadonlySet<Variable>): void {
    this.variables = this.variables.filter((variable) => !gone.has(variable));
  }

  /** Adds a row, whose entries the variables must already hold. */
  pushRow(limit: number): void {
    const row = this.limits.push(limit) - 1;
    const own = new Float64Array(this.prices.length);
    this.basis.forEach(({ rows, entries }, position) => {
      const above = this.inverse[position];
      above[row] = 0;
      if (rows.at(-1) === row) for (let at = 0; at < row; at++) own[at] -= entries[entries.length - 1] * above[at];
    });
    own[row] = 1;
    const slack = new Variable(0);
    slack.enter(row, 1);
    slack.isBasic = true;
    this.inverse.push(own);
    for (const list of [this.basis, this.slacks, this.variables]) list.push(slack);
  }

  /** Removes the last row, and its entries from the variables. */
  popRow(): void {
    const slack = this.slacks.pop() as Variable;
    if (!slack.isBasic)
      this.pivot(
        slack,
        this.largestIn(slack, () => true),
      );
    const position = this.basis.indexOf(slack);
    this.basis.splice(position, 1);
    this.inverse.splice(position, 1);
    this.limits.pop();
    this.variables.splice(this.variables.lastIndexOf(slack), 1);
    for (const { rows, entries } of this.variables)
      if (rows[rows.length - 1] === this.limits.length) rows.length = --entries.length;
  }

  /** Goes on from the last basis and returns the objective. It may stop short on an LP that stalls. */
  solve(): number {
    if (this.pivots > PIVOTS_BETWEEN_REBUILDS) this.rebuild();
    const size = this.limits.length;
    // Limits that all differ a little keep ties, and with them cycling, out of the ratio tests.
    const limits = this.limits.map((limit, row) => limit + 1e-8 * (1 + ((row * 0.618) % 1)));
    this.inverse.forEach((row, position) => {
      let level = 0;
      for (let at = 0; at < size; at++) level += row[at] * limits[at];
      this.levels[position] = level;
    });
    const open = this.variables.filter(({ isBarred }) => !isBarred);
    this.restoreFeasibility(open);
    this.improve(open);
    return this.basis.reduce((total, { cost }, position) => total + cost * this.levels[position], 0);
  }

  private workOutPrices(): void {
    const { prices, limits } = this;
    prices.fill(0);
    this.basis.forEach(({ cost }, position) => {
      const row = this.inverse[position];
      if (cost !== 0) for (let at = 0; at < limits.length; at++) prices[at] += cost * row[at];
    });
  }

  /** The most negative level by steepest edge, or −1. */
  private mostInfeasible(): number {
    const size = this.limits.length;
    let worst = -1;
    for (let position = 0, steepest = 0; position < size; position++) {
      const level = this.levels[position];
      if (level >= -FEASIBLE) continue;
      const row = this.inverse[position];
      let norm = 0;
      for (let at = 0; at < size; at++) norm += row[at] * row[at];
      if ((level * level) / norm > steepest) [worst, steepest] = [position, (level * level) / norm];
    }
    return worst;
  }

  /** The dual simplex, on costs lowered wherever the basis is not optimal. */
  private restoreFeasibility(open: readonly Variable[]): void {
    let leaving = this.mostInfeasible();
    if (leaving < 0) return;
    this.workOutPrices();
    open.forEach((variable, at) => {
      variable.reduced = Math.min(0, variable.cost - variable.times(this.prices)) - 1e-6 * (1 + ((at * 0.618) % 1));
    });
    for (let steps = 20 * this.limits.length; leaving >= 0 && steps > 0; steps--, leaving = this.mostInfeasible()) {
      let entering: Variable | undefined;
      let least = Infinity;
      for (const variable of open) {
        const entry = (variable.inPivotRow = variable.isBasic ? 0 : variable.times(this.inverse[leaving]));
        if (entry > -LEAST_PIVOT || (variable.reduced - 1e-9) / entry >= least) continue;
        least = (variable.reduced - 1e-9) / entry;
        entering = variable;
      }
      if (!entering) return;
      for (const variable of open) variable.reduced = Math.min(0, variable.reduced - least * variable.inPivotRow);
      this.basis[leaving].reduced = -least;
      this.aim(entering);
      this.pivot(entering, leaving);
    }
  }

  /** The primal simplex, with Devex pricing. */
  private improve(open: readonly Variable[]): void {
    const { direction, levels } = this;
    const size = this.limits.length;
    this.workOutPrices();
    for (const variable of open) {
      variable.reduced = variable.cost - variable.times(this.prices);
      variable.weight = 1;
    }
    for (let steps = 20 * size; steps > 0; steps--) {
      let entering: Variable | undefined;
      let most = 0;
      for (const variable of open) {
        const { reduced, weight } = variable;
        if (reduced <= WORTHWHILE || variable.isBasic || reduced * reduced <= most * weight) continue;
        most = (reduced * reduced) / weight;
        entering = variable;
      }
      if (!entering) break;
      this.aim(entering);
      let leaving = -1;
      for (let position = 0, least = Infinity; position < size; position++) {
        if (direction[position] < LEAST_PIVOT) continue;
        const ratio = (Math.max(0, levels[position]) + 1e-11) / direction[position];
        if (ratio < least) [leaving, least] = [position, ratio];
      }
      if (leaving < 0) break;
      this.pivot(entering, leaving);
      const row = this.inverse[leaving];
      const { reduced, weight } = entering;
      for (const variable of open) {
        if (variable.isBasic) continue;
        const entry = variable.times(row);
        variable.reduced -= reduced * entry;
        variable.weight = Math.max(variable.weight, weight * entry * entry);
      }
      entering.reduced = 0;
      entering.weight = 1;
    }
    this.workOutPrices();
  }

  private aim(variable: Variable): void {
    for (let position = 0; position < this.basis.length; position++)
      this.direction[position] = variable.times(this.inverse[position]);
  }

  /** Aims at the variable, and gives the allowed position that is safest to pivot on. */
  private largestIn(variable: Variable, isAllowed: (position: number) => boolean): number {
    this.aim(variable);
    let best = -1;
    for (let position = 0, largest = 0; position < this.basis.length; position++) {
      const size = Math.abs(this.direction[position]);
      if (size > largest && isAllowed(position)) [best, largest] = [position, size];
    }
    return best;
  }

  /** Swaps the variable last aimed at into the basis. */
  private pivot(entering: Variable, leaving: number): void {
    const { direction, levels, inverse, nonZero } = this;
    const size = this.limits.length;
    const own = inverse[leaving];
    const scale = 1 / direction[leaving];
    let count = 0;
    for (let at = 0; at < size; at++) {
      own[at] = Math.abs(own[at]) < 1e-13 ? 0 : own[at] * scale;
      if (own[at] !== 0) nonZero[count++] = at;
    }
    levels[leaving] *= scale;
    for (let position = 0; position < size; position++) {
      const factor = direction[position];
      if (position === leaving || Math.abs(factor) < 1e-13) continue;
      const row = inverse[position];
      for (let entry = 0; entry < count; entry++) row[nonZero[entry]] -= factor * own[nonZero[entry]];
      levels[position] -= factor * levels[leaving];
    }
    this.basis[leaving].isBasic = false;
    this.basis[leaving] = entering;
    entering.isBasic = true;
    this.pivots++;
  }

  /** Works the inverse out again from the slacks, which sheds the rounding errors of many pivots. */
  private rebuild(): void {
    const wanted = new Set(this.basis);
    for (const variable of wanted) variable.isBasic = false;
    this.slacks.forEach((slack, row) => {
      this.basis[row] = slack;
      slack.isBasic = true;
      this.inverse[row].fill(0)[row] = 1;
    });
    for (const variable of wanted) {
      if (variable.isBasic) continue;
      const leaving = this.largestIn(variable, (position) => !wanted.has(this.basis[position]));
      if (leaving >= 0 && Math.abs(this.direction[leaving]) > LEAST_PIVOT) this.pivot(variable, leaving);
    }
    this.pivots = 0;
  }
}
