import { errorFunction, probit } from 'simple-statistics';
import { range, sum, sumOf } from '../../../../../search/numbers.ts';
import { DEPOT, rowOf } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';

const STEPS = 50;
const WIDEST = 5;

/** The expected excess of a standard normal over z, in steps of 1 / STEPS. */
const LOSS = Float64Array.from(range(WIDEST * STEPS + 1), (step) => {
  const z = step / STEPS;
  return Math.max(0, Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) - (z * (1 - errorFunction(z / Math.SQRT2))) / 2);
});

/** Safety stock as a newsvendor sets it, when each unit expected to be lost has a price. */
export class Risk {
  readonly price: number;
  /** Per line and period. The depot's is filled in from its shipments. */
  readonly variance: Float64Array;
  /** For each product, the variance that comes with each unit the depot ships. */
  readonly variancePerUnit: readonly number[];
  private readonly problem: Problem;
  private readonly depotPrice: number;
  private readonly factors: Float64Array;

  /** `depotShare` is how much of the depot's shortfalls reach patients through the centres' own safety stock. */
  constructor(problem: Problem, price: number, depotShare: number) {
    const { lines, products, periods } = problem;
    this.problem = problem;
    this.price = price;
    this.depotPrice = price * depotShare;
    this.variance = problem.deviation.map((deviation) => deviation ** 2);
    const total = (grid: Float64Array, product: number): number =>
      sumOf(lines, (own, line) => (own.product === product ? sum(rowOf(problem, grid, line)) : 0));
    this.variancePerUnit = products.map(
      (_, product) => total(this.variance, product) / (total(problem.demand, product) || 1),
    );
    this.factors = new Float64Array(2 * lines.length * (periods + 1)).fill(NaN);
  }

  /** How many deviations of safety stock pay in a cycle between these arrivals. */
  factor(line: number, from: number, to: number): number {
    const { lines, periods } = this.problem;
    const isLast = to === periods;
    const slot = 2 * (line * (periods + 1) + to - from) + Number(isLast);
    if (Number.isNaN(this.factors[slot])) {
      const { site, product, holdingCost, unitCost } = lines[line];
      // Only the last cycle's safety stock is bought and never used.
      const bought = isLast ? unitCost + (site === DEPOT ? 0 : lines[product].unitCost) : 0;
      // Stock that is free to hold would otherwise be raised without limit at any price.
      const chance = Math.max(holdingCost * (to - from) + bought, 0.001) / this.priceAt(line);
      this.factors[slot] = chance >= 0.5 ? 0 : Math.min(WIDEST, -probit(Math.max(chance, 1e-7)));
    }
    return this.factors[slot];
  }

  /** The deviation of what a line gives out from one period up to another. */
  deviation(line: number, from: number, to: number): number {
    const first = line * this.problem.periods;
    let variance = 0;
    for (let cell = first + from; cell < first + to; cell++) variance += this.variance[cell];
    return Math.sqrt(variance);
  }

  /** The price of the losses beyond the expected ones, in a cycle that ends this far from running out. */
  cost(line: number, deviation: number, margin: number): number {
    const position = (STEPS * Math.abs(margin)) / deviation;
    if (!(position < WIDEST * STEPS)) return 0;
    const step = Math.floor(position);
    return this.priceAt(line) * deviation * (LOSS[step] + (position - step) * (LOSS[step + 1] - LOSS[step]));
  }

  private priceAt(line: number): number {
    return line < this.problem.products.length ? this.depotPrice : this.price;
  }
}
