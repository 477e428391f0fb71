import type { Highs, ModelData } from 'highs';

/** A variable's position in the model and in a solution's `values`. */
export type Variable = number;
export type Term = readonly [variable: Variable, coefficient: number];

export interface VariableOptions {
  readonly cost?: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly integer?: boolean;
}

/** A linear or mixed-integer model, built row by row. */
export class LinearModel {
  /** A constant added to the objective. */
  offset = 0;
  readonly sense: 'minimize' | 'maximize';
  private readonly costs: number[] = [];
  private readonly lowers: number[] = [];
  private readonly uppers: number[] = [];
  private readonly integrality: (0 | 1)[] = [];
  private readonly rowLowers: number[] = [];
  private readonly rowUppers: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly coefficients: number[] = [];

  constructor(sense: 'minimize' | 'maximize' = 'minimize') {
    this.sense = sense;
  }

  get variableCount(): number {
    return this.costs.length;
  }

  get hasIntegers(): boolean {
    return this.integrality.includes(1);
  }

  variable({ cost = 0, lower = 0, upper = Infinity, integer = false }: VariableOptions = {}): Variable {
    this.lowers.push(lower);
    this.uppers.push(upper);
    this.integrality.push(integer ? 1 : 0);
    return this.costs.push(cost) - 1;
  }

  binary(cost = 0): Variable {
    return this.variable({ cost, upper: 1, integer: true });
  }

  /** Adds a row and returns its position. A variable may stand in a row only once. */
  between(terms: Iterable<Term>, lower: number, upper: number): number {
    for (const [variable, coefficient] of terms) {
      if (coefficient === 0) continue;
      this.indices.push(variable);
      this.coefficients.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLowers.push(lower);
    return this.rowUppers.push(upper) - 1;
  }

  atMost(terms: Iterable<Term>, upper: number): number {
    return this.between(terms, -Infinity, upper);
  }

  atLeast(terms: Iterable<Term>, lower: number): number {
    return this.between(terms, lower, Infinity);
  }

  equal(terms: Iterable<Term>, value: number): number {
    return this.between(terms, value, value);
  }

  toHighs(highs: Highs): ModelData {
    const size = { numCols: this.costs.length, numRows: this.rowLowers.length };
    return {
      ...size,
      sense: highs.constants.objectiveSense[this.sense],
      offset: this.offset,
      colCost: this.costs,
      colLower: this.lowers,
      colUpper: this.uppers,
      rowLower: this.rowLowers,
      rowUpper: this.rowUppers,
      matrix: { ...size, format: 'csr', starts: this.starts, indices: this.indices, values: this.coefficients },
      ...(this.hasIntegers && { integrality: this.integrality }),
    };
  }
}
