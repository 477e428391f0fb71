/** The recent direction of a noisy series, from −1 to 1: its running mean over its running size. */
class Trends {
  private readonly means: Float64Array;
  private readonly squares: Float64Array;

  constructor(series: number) {
    this.means = new Float64Array(series);
    this.squares = new Float64Array(series);
  }

  next(series: number, value: number, step: number): number {
    this.means[series] += 0.4 * (value - this.means[series]);
    this.squares[series] += Math.max(0.1, 1 / step) * (value * value - this.squares[series]);
    return this.squares[series] > 0 ? this.means[series] / Math.sqrt(this.squares[series]) : 0;
  }
}

/**
 * Subgradient steps on prices by item, then depot. Where transport is cheap, custom swings between depots at the
 * least difference in price. So an item's prices also move together, by its total excess.
 */
export class PriceStepper {
  private steps = 0;
  private readonly scales: Float64Array;
  private readonly depots: number;
  private readonly alone: Trends;
  private readonly together: Trends;

  /** `scales` are typical sizes of the prices, 0 for one that stays. */
  constructor(scales: Float64Array, depots: number) {
    this.scales = scales;
    this.depots = depots;
    this.alone = new Trends(scales.length);
    this.together = new Trends(scales.length / depots || 0);
  }

  step(prices: Float64Array, unsold: Float64Array, length: number): void {
    const { scales, depots } = this;
    const step = ++this.steps;
    for (let item = 0; item * depots < scales.length; item++) {
      let [excess, size] = [0, 0];
      for (let at = item * depots; at < (item + 1) * depots; at++) {
        if (scales[at] === 0) continue;
        if (prices[at] > 0 || unsold[at] < 0) excess += unsold[at];
        size = Math.max(size, 0.3 * scales[at] + prices[at]);
      }
      const common = 0.5 * size * this.together.next(item, excess, step);
      for (let at = item * depots; at < (item + 1) * depots; at++) {
        if (scales[at] === 0) continue;
        const reach = 0.3 * scales[at] + prices[at];
        prices[at] = Math.max(0, prices[at] - length * (common + reach * this.alone.next(at, unsold[at], step)));
      }
    }
  }
}
