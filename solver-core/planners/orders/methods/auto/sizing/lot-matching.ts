import { DEPOT, DUST, lastOfArrival } from '../../../problem.ts';
import type { Grid, Problem } from '../../../problem.ts';
import { sourcesOf } from '../../../stock/picks.ts';
import type { Source } from '../../../stock/picks.ts';

/** Requests that must last longer than this many periods are treated alike. */
const MOST_AGES = 16;

/** A purchase that the search has opened. */
export interface Purchase {
  arrives: number;
  last: number;
  most: number;
  /** The units of it that the centres are sent, and how many of those the purchase before could supply too. */
  drawn: number;
  replaceable: number;
}

/**
 * Matches the centres' requests for one product to the depot's stock and purchases. A request is a number of units
 * at `shipping period * ages + age`, which must last `age` periods from then.
 */
export class LotMatching {
  readonly ages: number;
  readonly purchases: Purchase[];
  count = 0;
  /** Opening stock, incoming stock and locked purchases. */
  readonly given: readonly Source[];
  /** The requests that nothing can meet. */
  readonly unmet: Float64Array;
  /** By period: what given stock arrives, is sent and expires; and the requests that it leaves. */
  readonly givenIn: Float64Array;
  readonly givenOut: Float64Array;
  readonly givenExpired: Float64Array;
  readonly need: Float64Array;
  private readonly problem: Problem;
  private readonly product: number;
  private readonly left: Float64Array;
  private readonly open: Float64Array;
  /** By period: the latest purchase that has arrived. */
  private readonly latest: Int32Array;

  constructor(problem: Problem, product: number, locked: Grid) {
    const { periods } = problem;
    const { isDated, shelfLife } = problem.products[product];
    this.problem = problem;
    this.product = product;
    this.ages = isDated ? Math.min(periods + 1, MOST_AGES, shelfLife + 1) : 1;
    this.given = sourcesOf(problem, product, locked);
    this.left = new Float64Array(this.given.length);
    [this.unmet, this.open] = [0, 1].map(() => new Float64Array(periods * this.ages));
    [this.givenIn, this.givenOut, this.givenExpired, this.need] = [0, 1, 2, 3].map(() => new Float64Array(periods));
    for (const { arrives, left } of this.given) this.givenIn[arrives] += left;
    this.latest = new Int32Array(periods);
    this.purchases = Array.from({ length: periods }, () => ({
      arrives: 0,
      last: 0,
      most: 0,
      drawn: 0,
      replaceable: 0,
    }));
  }

  /** `mostAt` is the most that may be ordered in a period, and 0 where nothing is. */
  match(requests: Float64Array, mostAt: (placed: number) => number): void {
    const { periods, sites, products } = this.problem;
    const { lead } = sites[DEPOT];
    this.count = 0;
    for (let period = 0; period < periods; period++) {
      const most = period >= lead ? mostAt(period - lead) : 0;
      if (most > 0) {
        const purchase = this.purchases[this.count++];
        purchase.arrives = period;
        purchase.last = lastOfArrival(products[this.product], period);
        purchase.most = most;
      }
      this.latest[period] = this.count - 1;
    }
    this.open.set(requests);
    this.useGiven();
    this.unmet.fill(0);
    if (this.buyLate()) return;
    this.unmet.fill(0);
    this.serveEarliest();
    this.buyLate();
  }

  /** Given stock is paid for, so it goes first: to each request the oldest that lasts. */
  private useGiven(): void {
    const { given, left, open, ages, need, givenOut } = this;
    const { periods } = this.problem;
    for (let at = 0; at < given.length; at++) left[at] = given[at].left;
    let first = 0;
    for (let period = 0; period < periods; period++) {
      while (first < given.length && (left[first] === 0 || given[first].last < period)) first++;
      need[period] = givenOut[period] = 0;
      for (let age = 0, request = period * ages; age < ages; age++, request++) {
        for (let at = first; at < given.length && open[request] > 0; at++) {
          if (given[at].last < period + age || given[at].arrives > period) continue;
          const units = Math.min(left[at], open[request]);
          left[at] -= units;
          open[request] -= units;
          givenOut[period] += units;
        }
        need[period] += open[request];
      }
    }
    this.givenExpired.fill(0);
    for (let at = 0; at < given.length; at++)
      if (given[at].last < periods) this.givenExpired[given[at].last] += left[at];
  }

  /** From the last request back, each draws on the latest purchase that has room. False if a limit left one unmet. */
  private buyLate(): boolean {
    const { purchases, open, ages, latest } = this;
    const { periods } = this.problem;
    for (let at = 0; at < this.count; at++) purchases[at].drawn = purchases[at].replaceable = 0;
    let isUnhindered = true;
    for (let needed = periods; needed >= 0; needed--)
      for (let age = needed < periods ? 0 : 1; age < ages && age <= needed; age++) {
        const request = (needed - age) * ages + age;
        let wanted = open[request];
        if (wanted <= DUST) continue;
        let at = latest[needed - age];
        for (; at >= 0 && wanted > DUST && purchases[at].last >= needed; at--) {
          const purchase = purchases[at];
          const units = Math.min(wanted, purchase.most - purchase.drawn);
          purchase.drawn += units;
          if (at > 0 && purchases[at - 1].last >= needed) purchase.replaceable += units;
          wanted -= units;
        }
        if (wanted <= DUST) continue;
        this.unmet[request] += wanted;
        if (at < latest[needed - age]) isUnhindered = false;
      }
    return isUnhindered;
  }

  /** Where the supplier cannot meet all, the earliest requests are kept; taking the oldest first keeps the most. */
  private serveEarliest(): void {
    const { purchases, open, ages, latest } = this;
    for (let at = 0; at < this.count; at++) purchases[at].drawn = 0;
    let first = 0;
    for (let period = 0; period < this.problem.periods; period++) {
      while (first < this.count && (purchases[first].last < period || purchases[first].drawn >= purchases[first].most))
        first++;
      for (let age = 0, request = period * ages; age < ages; age++, request++) {
        let wanted = open[request];
        for (let at = first; at <= latest[period] && wanted > DUST; at++) {
          const purchase = purchases[at];
          const units = purchase.last >= period + age ? Math.min(wanted, purchase.most - purchase.drawn) : 0;
          purchase.drawn += units;
          wanted -= units;
        }
        if (wanted <= DUST) continue;
        this.unmet[request] = wanted;
        open[request] -= wanted;
      }
    }
  }
}
