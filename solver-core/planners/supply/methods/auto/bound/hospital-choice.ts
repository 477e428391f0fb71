import type { Measure } from '../model/measures.ts';

/** What one hospital faces once every shared limit is replaced by a price. Its choice is its four headcounts. */
export interface Outlook {
  readonly measure: Measure;
  /** By supply: the stake, the need beside its people's, the units there, and the price of another. */
  readonly stakes: Float64Array;
  readonly extraNeed: Float64Array;
  readonly held: Float64Array;
  readonly prices: Float64Array;
  /** By supply, then group. */
  readonly perPerson: Float64Array;
  /** By group: what each person present is worth, and the range of the headcount. */
  readonly perHead: Float64Array;
  readonly fewest: readonly number[];
  readonly most: readonly number[];
}

export type Headcounts = readonly number[];

export const needAt = ({ perPerson: use, extraNeed }: Outlook, supply: number, people: ArrayLike<number>): number =>
  extraNeed[supply] +
  use[4 * supply] * people[0] +
  use[4 * supply + 1] * people[1] +
  use[4 * supply + 2] * people[2] +
  use[4 * supply + 3] * people[3];

export function worthOf(outlook: Outlook, people: Headcounts): number {
  const { measure, stakes, held, prices, perHead } = outlook;
  let worth = perHead[0] * people[0] + perHead[1] * people[1] + perHead[2] * people[2] + perHead[3] * people[3];
  for (let supply = 0; supply < stakes.length; supply++)
    worth += measure.bestWorth(stakes[supply], held[supply], needAt(outlook, supply, people), prices[supply]);
  return worth;
}

/** As `bestWorth` if parts of a unit could be bought. It is convex in any need above what is held. */
const divisibleWorth = (full: number, held: number, need: number, price: number): number =>
  need <= held ? full : Math.max((full * held) / need, full - price * (need - held));

/** The tolerance doubles after so many boxes, so that a hard hospital loosens the bound and does not hold it up. */
const PATIENCE = 400;

/** Branch and bound over a hospital's headcounts, under a plane that lies above the worth in each box. */
export class ResponseSearch {
  best: Headcounts;
  /** No headcounts are worth more. */
  ceiling = -Infinity;
  private bestWorth: number;
  private boxes = 0;
  private tolerance: number;
  private readonly outlook: Outlook;
  private readonly low: number[];
  private readonly high: number[];
  private readonly slopes = [0.5, 0.5, 0.5, 0.5];
  private readonly looseness = [0.5, 0.5, 0.5, 0.5];
  private readonly corner = [0, 0, 0, 0];

  constructor(outlook: Outlook, known: Headcounts, tolerance: number) {
    this.outlook = outlook;
    this.tolerance = tolerance;
    this.best = known;
    this.bestWorth = worthOf(outlook, known);
    this.low = [...outlook.fewest];
    this.high = [...outlook.most];
    this.explore();
    this.ceiling = Math.max(this.ceiling, this.bestWorth);
  }

  private explore(): void {
    const { low, high, slopes, looseness, corner } = this;
    if (++this.boxes % PATIENCE === 0) this.tolerance *= 2;
    let top = this.planeOverBox();
    let widest = -1;
    for (let group = 0; group < 4; group++) {
      corner[group] = slopes[group] > 0 ? high[group] : low[group];
      top += slopes[group] * corner[group];
      if (high[group] > low[group] && (widest < 0 || looseness[group] > looseness[widest])) widest = group;
    }
    if (top > this.bestWorth + this.tolerance) {
      const worth = worthOf(this.outlook, corner);
      if (worth > this.bestWorth) [this.best, this.bestWorth] = [[...corner], worth];
    }
    if (widest < 0 || top <= this.bestWorth + this.tolerance) {
      this.ceiling = Math.max(this.ceiling, top);
      return;
    }
    const from = low[widest];
    const to = high[widest];
    const middle = Math.floor((from + to) / 2);
    const isUpperFirst = slopes[widest] > 0;
    for (let half = 0; half < 2; half++) {
      const isUpper = isUpperFirst === (half === 0);
      low[widest] = isUpper ? middle + 1 : from;
      high[widest] = isUpper ? to : middle;
      this.explore();
    }
    low[widest] = from;
    high[widest] = to;
  }

  /** Fills in the plane's `slopes` and each group's part in its `looseness`, and returns its height at 0. */
  private planeOverBox(): number {
    const { outlook, low, high, slopes, looseness } = this;
    const { measure } = outlook;
    for (let group = 0; group < 4; group++) {
      slopes[group] = outlook.perHead[group];
      looseness[group] = 0;
    }
    let height = 0;
    for (let supply = 0; supply < outlook.stakes.length; supply++) {
      const full = outlook.stakes[supply];
      const held = outlook.held[supply];
      const price = outlook.prices[supply];
      const least = needAt(outlook, supply, low);
      const most = needAt(outlook, supply, high);
      const first = measure.bestWorth(full, held, least, price);
      if (most <= held || most === least) {
        height += first;
        continue;
      }
      const last = measure.bestWorth(full, held, most, price);
      const middle = (least + most) / 2;
      const inMiddle = measure.bestWorth(full, held, middle, price);
      let slope: number;
      let slack: number;
      if (measure.slope) {
        // A concave worth lies under its tangent.
        slope = measure.slope(full, held, middle, price);
        height += inMiddle - slope * middle;
        slack = inMiddle - (first + last) / 2;
      } else {
        // Between two whole purchases the worth itself is convex; elsewhere the divisible worth stands in for it.
        const from = Math.max(least, held);
        const isConvex = most - held <= Math.floor(from - held) + 1;
        const left = isConvex ? first : divisibleWorth(full, held, from, price);
        const chord = ((isConvex ? last : divisibleWorth(full, held, most, price)) - left) / (most - from);
        const atMiddle = left + chord * (middle - from);
        // The worth never rises with the need, so a level line through its first value is above it too.
        slope = atMiddle < first ? chord : 0;
        height += atMiddle < first ? left - chord * from : first;
        const atEnds = atMiddle < first ? 2 * atMiddle - first - last : first - last;
        slack = atEnds / 2 + Math.min(atMiddle, first) - inMiddle;
      }
      height += slope * outlook.extraNeed[supply];
      for (let group = 0; group < 4; group++) {
        const use = outlook.perPerson[4 * supply + group];
        slopes[group] += slope * use;
        looseness[group] += (slack * use * (high[group] - low[group])) / (most - least);
      }
    }
    return height;
  }
}
