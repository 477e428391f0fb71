import { sum } from '../../../../../search/numbers.ts';
import { DEPOT, emptyGrid } from '../../../problem.ts';
import type { Grid, Problem } from '../../../problem.ts';
import type { Sizing } from '../sizing/sizing.ts';

/** The periods in which each line orders, with the quantities and the cost that follow from them. */
export class Schedule {
  readonly sizing: Sizing;
  readonly problem: Problem;
  /** 1 where the line orders. Change it through `set`, then call `resize`. */
  readonly pattern: Uint8Array;
  /** The open orders only. */
  readonly orders: Grid;
  private readonly shipments: Float64Array;
  /** For the sizing's purchasing, if it has one. */
  private readonly requests: Float64Array;
  private readonly costs: Float64Array;
  private readonly siteCells: number;

  constructor(sizing: Sizing, pattern?: Uint8Array) {
    const { problem, isOpen } = sizing.brief;
    this.sizing = sizing;
    this.problem = problem;
    this.pattern = isOpen.map((flag, cell) => flag & (pattern?.[cell] ?? 0));
    this.orders = emptyGrid(problem);
    this.shipments = sizing.needs.lockedShipments.slice();
    this.costs = new Float64Array(problem.sites.length);
    this.siteCells = problem.products.length * problem.periods;
    this.requests = sizing.purchasing?.noRequests() ?? new Float64Array();
    for (let site = 1; site < problem.sites.length; site++)
      sizing.purchasing?.tally(site, this.orders, this.requests, 1);
    this.resizeAll();
  }

  /** The score of the orders, if the depot has all that it ships; what it lacks counts as lost demand. */
  get cost(): number {
    return this.sizing.needs.fixedCost + sum(this.costs);
  }

  has(line: number, period: number): boolean {
    return this.pattern[line * this.problem.periods + period] === 1;
  }

  /** Does nothing where the order is locked, or could not arrive. */
  set(line: number, period: number, isOrdered: boolean): void {
    const { periods } = this.problem;
    if (period < 0 || period >= periods) return;
    this.pattern[line * periods + period] = isOrdered ? this.sizing.brief.isOpen[line * periods + period] : 0;
  }

  linesOf(site: number): [first: number, end: number] {
    return [site * this.problem.products.length, (site + 1) * this.problem.products.length];
  }

  /** The periods in which the site orders anything. */
  deliveries(site: number): number[] {
    const { periods } = this.problem;
    const found: number[] = [];
    const end = (site + 1) * this.siteCells;
    for (let period = 0; period < periods; period++) {
      let cell = site * this.siteCells + period;
      while (cell < end && !this.pattern[cell]) cell += periods;
      if (cell < end) found.push(period);
    }
    return found;
  }

  /** After a centre, resize the depot too. */
  resize(site: number): void {
    const { sizing, orders, shipments, requests, siteCells } = this;
    const { purchasing } = sizing;
    if (site === DEPOT) {
      const { risk, needs } = sizing;
      if (risk)
        for (let cell = 0; cell < siteCells; cell++)
          risk.variance[cell] = shipments[cell] * risk.variancePerUnit[Math.floor(cell / this.problem.periods)];
      this.costs[site] = purchasing
        ? purchasing.size(requests, this.pattern, orders)
        : needs.netDepot(shipments) + sizing.size(site, this.pattern, orders);
      return;
    }
    const first = site * siteCells;
    for (let cell = 0; cell < siteCells; cell++) shipments[cell] -= orders[first + cell];
    purchasing?.tally(site, orders, requests, -1);
    this.costs[site] = sizing.size(site, this.pattern, orders);
    purchasing?.tally(site, orders, requests, 1);
    for (let cell = 0; cell < siteCells; cell++) shipments[cell] += orders[first + cell];
  }

  resizeAll(): void {
    for (let site = this.costs.length - 1; site >= DEPOT; site--) this.resize(site);
  }

  /** Takes over another schedule's state: all of it, or that of one site and the depot. */
  copy(other: Schedule, site?: number): void {
    this.shipments.set(other.shipments);
    this.requests.set(other.requests);
    this.costs.set(other.costs);
    if (site === undefined) {
      this.pattern.set(other.pattern);
      this.orders.set(other.orders);
      return;
    }
    for (const first of [DEPOT, site * this.siteCells]) {
      this.pattern.set(other.pattern.subarray(first, first + this.siteCells), first);
      this.orders.set(other.orders.subarray(first, first + this.siteCells), first);
    }
  }
}

export const patternOf = (orders: Grid): Uint8Array => Uint8Array.from(orders, (quantity) => Number(quantity > 0));
