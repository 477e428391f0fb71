import { DUST, emptyGrid, incomingAt } from '../problem.ts';
import type { Batch, Grid, Problem } from '../problem.ts';
import { Shelf } from './shelf.ts';

/** Hears that some units of the order placed in one period must last through another. */
type Listener = (placed: number, needed: number, units: number) => void;

/** The opening stock that a centre uses if it orders nothing, in whole units. */
interface OwnUse {
  /** The first to expire first. */
  readonly lots: readonly Batch[];
  readonly byPeriod: Float64Array;
  /** The last period in which any is used, or −1. */
  readonly until: number;
}

/**
 * How fresh the units of a centre's orders must be. Each order serves the next demand that the centre's own stock does
 * not; but while that stock is in use, an older lot can take its place and save it for later.
 */
export class Requests {
  private readonly problem: Problem;
  /** In whole units. */
  private readonly need: Grid;
  private readonly closingNeed: Float64Array;
  private readonly own: OwnUse[] = [];
  /** For the line in hand: the demand that is served in each period, the part of each order that serves it, and the lots. */
  private readonly served: Float64Array;
  private readonly useful: Float64Array;
  private readonly ownLeft: number[] = [];

  constructor(problem: Problem) {
    const { lines, products, periods } = problem;
    this.problem = problem;
    this.need = emptyGrid(problem);
    this.closingNeed = new Float64Array(lines.length);
    [this.served, this.useful] = [0, 1].map(() => new Float64Array(periods + 1));
    for (let line = products.length; line < lines.length; line++) this.own[line] = this.orderNothing(line);
  }

  /** The latest demand that an order can meet with units that are good through this period. */
  reachOf(line: number, placed: number, last: number): number {
    const { lots, until } = this.own[line];
    const arrival = placed + this.problem.sites[this.problem.lines[line].site].lead;
    if (arrival > until || arrival > last) return last;
    return Math.max(last, Math.min(lots[lots.length - 1].last, last + until + 1 - arrival));
  }

  /** Units that no demand can use within their shelf life need only be good on arrival. */
  forEach(line: number, orders: Grid, listener: Listener): void {
    const { lines, sites, products, periods } = this.problem;
    const { served, useful } = this;
    const { lead } = sites[lines[line].site];
    const { shelfLife, isDated } = products[lines[line].product];
    const own = this.own[line];
    let [period, begun] = [0, 0];
    let isSwapping: boolean | undefined;
    for (let placed = 0; placed + lead < periods; placed++) {
      let left = orders[line * periods + placed];
      useful[placed] = 0;
      if (left === 0) continue;
      if (isSwapping === undefined) {
        isSwapping = isDated && placed + lead <= own.until;
        if (isSwapping) served.set(own.byPeriod);
      }
      if (period < placed + lead) [period, begun] = [placed + lead, 0];
      const reach = Math.min(periods, this.reachOf(line, placed, placed + shelfLife - 1));
      while (left > 0 && period <= reach) {
        const open = (period < periods ? this.need[line * periods + period] : this.closingNeed[line]) - begun;
        const units = Math.min(left, open);
        if (isSwapping) {
          served[period] += units;
          useful[placed] += units;
        } else if (units > 0) listener(placed, period, units);
        left -= units;
        begun = units < open ? begun + units : 0;
        if (begun === 0) period++;
      }
      if (left > 0) listener(placed, placed + lead, left);
    }
    if (isSwapping) this.useOrdersFirst(own, lead, listener);
  }

  /** Serves the same demand from the orders as soon as they arrive, as far as no own stock expires for it. */
  private useOrdersFirst({ lots }: OwnUse, lead: number, listener: Listener): void {
    const { periods } = this.problem;
    const { served, useful, ownLeft } = this;
    for (let lot = 0; lot < lots.length; lot++) ownLeft[lot] = lots[lot].units;
    // From here on it holds the demand served up to each period.
    for (let period = 1; period <= periods; period++) served[period] += served[period - 1];
    let [placed, first] = [0, 0];
    for (let period = 0; period <= periods; period++) {
      const demand = served[period] - (period > 0 ? served[period - 1] : 0);
      let [fromOwn, due] = [0, 0];
      for (let lot = first; lot < lots.length; lot++) {
        due += ownLeft[lot];
        fromOwn = Math.max(fromOwn, due - Math.max(0, served[Math.min(periods, lots[lot].last)] - served[period]));
      }
      let wanted = Math.max(0, demand - fromOwn);
      fromOwn = demand - wanted;
      while (wanted > 0 && placed + lead <= Math.min(period, periods - 1)) {
        const units = Math.min(wanted, useful[placed]);
        if (units > 0) listener(placed, period, units);
        wanted -= units;
        if ((useful[placed] -= units) === 0) placed++;
      }
      for (fromOwn += wanted; first < lots.length && fromOwn > 0;) {
        const units = Math.min(fromOwn, ownLeft[first]);
        fromOwn -= units;
        if ((ownLeft[first] -= units) === 0) first++;
      }
    }
  }

  /** Works out the line's need. */
  private orderNothing(line: number): OwnUse {
    const { lines, periods, demand } = this.problem;
    const shelf = new Shelf().open(lines[line]);
    const opening = new Map(shelf.batches().map(({ last, units }) => [last, Math.floor(units + DUST)]));
    const used = new Map<number, number>();
    const byPeriod = new Float64Array(periods + 1);
    let uncovered = 0;
    const wholeUnitsFor = (units: number): number =>
      -Math.ceil(uncovered - DUST) + Math.ceil((uncovered += units) - DUST);
    for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
      for (const { last, units } of incomingAt(this.problem, line, period)) shelf.add(last, units);
      const found = shelf.take(demand[cell], period, Infinity, {
        add: (last, units) => {
          const whole = Math.min(Math.floor(units + DUST), (opening.get(last) ?? 0) - (used.get(last) ?? 0));
          if (whole > 0) used.set(last, (used.get(last) ?? 0) + whole);
          byPeriod[period] += whole;
        },
      });
      this.need[cell] = wholeUnitsFor(demand[cell] - found);
      shelf.expire(period);
    }
    this.closingNeed[line] = wholeUnitsFor(Math.max(0, lines[line].closing - shelf.total));
    const lots = [...used].map(([last, units]) => ({ last, units }));
    return { lots, byPeriod, until: byPeriod.findLastIndex((units) => units > 0) };
  }
}

const known = new WeakMap<Problem, Requests>();

export function requestsOf(problem: Problem): Requests {
  const requests = known.get(problem) ?? new Requests(problem);
  known.set(problem, requests);
  return requests;
}
