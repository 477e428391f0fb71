import { sumOf } from '../../../../../search/numbers.ts';
import { centreLines, DEPOT, DUST, emptyGrid, mostOrdered, packsUp } from '../../../problem.ts';
import type { Grid } from '../../../problem.ts';
import { requestsOf } from '../../../stock/requests.ts';
import type { Requests } from '../../../stock/requests.ts';
import { LotMatching } from './lot-matching.ts';
import type { Sizing } from './sizing.ts';

/**
 * Sizes the purchases of a depot whose stock expires or whose supplier rations. There a purchase does not simply last
 * until the next: the centres' requests are matched to lots. It fills in the depot's part of the sizing's arrays.
 */
export class Purchasing {
  readonly matchings: readonly LotMatching[];
  /** By period: the volume that does not fit. */
  readonly overflow: Float64Array;
  private readonly sizing: Sizing;
  private readonly requests: Requests;
  /** Where each product's requests begin, and where they all end. */
  private readonly offsets: readonly number[];
  private readonly withLocked: Grid;
  private readonly expired: Float64Array;
  /** By product: the least that a centre pays for a unit, and to hold it, which an unmet request spares. */
  private readonly spared: readonly { readonly unit: number; readonly holding: number; readonly lead: number }[];

  constructor(sizing: Sizing) {
    const { problem, locked } = sizing.brief;
    const { products, lines, sites, periods } = problem;
    this.sizing = sizing;
    this.requests = requestsOf(problem);
    this.matchings = products.map((_, product) => new LotMatching(problem, product, locked.orders));
    this.offsets = [
      0,
      ...this.matchings.map((_, last) => periods * sumOf(this.matchings.slice(0, last + 1), ({ ages }) => ages)),
    ];
    this.withLocked = emptyGrid(problem);
    this.overflow = new Float64Array(periods);
    this.expired = new Float64Array(periods);
    this.spared = products.map((_, product) => {
      const own = centreLines(problem, product).map((line) => lines[line]);
      return {
        unit: Math.min(...own.map(({ unitCost }) => unitCost)),
        holding: Math.min(...own.map(({ holdingCost }) => holdingCost)),
        lead: Math.max(...own.map(({ site }) => sites[site].lead)),
      };
    });
  }

  noRequests(): Float64Array {
    return new Float64Array(this.offsets[this.matchings.length]);
  }

  /** Tells how long the units of a centre's open and locked orders must last. */
  listen(line: number, open: Grid, listener: (placed: number, age: number, units: number) => void): void {
    const { problem, locked } = this.sizing.brief;
    const oldest = this.matchings[problem.lines[line].product].ages - 1;
    for (let cell = line * problem.periods; cell < (line + 1) * problem.periods; cell++)
      this.withLocked[cell] = open[cell] + locked.orders[cell];
    this.requests.forEach(line, this.withLocked, (placed, needed, units) =>
      listener(placed, Math.min(oldest, needed - placed), units),
    );
  }

  /** Adds a centre's requests to the total, or takes them out. */
  tally(site: number, open: Grid, total: Float64Array, sign: 1 | -1): void {
    this.matchings.forEach(({ ages }, product) => {
      const first = this.offsets[product];
      this.listen(site * this.matchings.length + product, open, (placed, age, units) => {
        total[first + placed * ages + age] += sign * units;
      });
    });
  }

  /** Writes the depot's open orders, and returns what they and its stock cost, with the requests left unmet. */
  size(requests: Float64Array, pattern: Uint8Array, orders: Grid): number {
    const { sizing, overflow } = this;
    const { problem } = sizing.brief;
    const { products, periods, sites } = problem;
    const { lead, capacity } = sites[DEPOT];
    sizing.needs.room.fill(capacity, 0, periods);
    overflow.fill(-capacity);
    let cost = 0;
    this.matchings.forEach((matching, product) => {
      matching.match(requests.subarray(this.offsets[product], this.offsets[product + 1]), (placed) => {
        const cell = product * periods + placed;
        if (!pattern[cell]) return 0;
        const most = Math.min(mostOrdered(problem, product, placed), sizing.limits[cell]);
        return most < problem.lines[product].minimum ? 0 : most;
      });
      cost += this.holdGiven(product) + this.buy(product, orders) + this.holdBought(product, orders);
    });
    const [cheapest] = sizing.cutOrder;
    for (let placed = 0; placed + lead < periods; placed++) {
      let isPlaced = false;
      for (let product = 0; product < products.length; product++) {
        if (!pattern[product * periods + placed]) continue;
        isPlaced = true;
        cost += problem.lines[product].orderCost;
      }
      if (!isPlaced) continue;
      cost += sizing.needs.shipmentCost[placed];
      const excess = overflow[placed + lead];
      if (excess > DUST) cost += (excess * sizing.lossPrices[cheapest]) / products[cheapest].volume;
    }
    return cost + sizing.sideCosts(DEPOT, pattern, orders);
  }

  private holdGiven(product: number): number {
    const { needs, brief } = this.sizing;
    const { periods, lines, products } = brief.problem;
    const { givenIn, givenOut, givenExpired, need } = this.matchings[product];
    const { volume, wasteCost } = products[product];
    let [held, cost] = [0, 0];
    for (let period = 0, cell = product * periods; period < periods; period++, cell++) {
      held += givenIn[period];
      needs.room[period] -= held * volume;
      this.overflow[period] += held * volume;
      held -= givenOut[period] + givenExpired[period];
      needs.given[cell] = held;
      needs.need[cell] = need[period];
      cost += held * lines[product].holdingCost + givenExpired[period] * wasteCost;
    }
    return cost;
  }

  /** Rounds each purchase up. What that leaves over serves the next one's requests if it lasts, and else expires. */
  private buy(product: number, orders: Grid): number {
    const { sizing, expired } = this;
    const { risk, brief } = sizing;
    const { periods, lines, products, sites } = brief.problem;
    const { unitCost, holdingCost, minimum } = lines[product];
    const { pack, wasteCost } = products[product];
    const { purchases, count } = this.matchings[product];
    orders.fill(0, product * periods, (product + 1) * periods);
    expired.fill(0);
    let [surplus, cost] = [0, 0];
    for (let at = 0; at < count; at++) {
      const { arrives, last, most, drawn } = purchases[at];
      const placed = arrives - sites[DEPOT].lead;
      const cell = product * periods + placed;
      const to = at + 1 < count ? purchases[at + 1].arrives : periods;
      const safety = risk ? risk.factor(product, arrives, to) * risk.deviation(product, placed, to) : 0;
      sizing.needed[cell] = drawn - surplus;
      sizing.ideal[cell] = drawn - surplus + Math.max(0, safety - sizing.needs.given[product * periods + to - 1]);
      let quantity =
        sizing.ideal[cell] > DUST ? Math.min(most, Math.max(minimum, packsUp(sizing.ideal[cell], pack))) : 0;
      const extra = brief.reusable[cell] - quantity;
      const keeping = extra * (unitCost + wasteCost + holdingCost * (to - arrives));
      if (extra > 0 && brief.reusable[cell] <= most && keeping < brief.changePrice) quantity += extra;
      orders[cell] = quantity;
      cost += quantity * unitCost;
      surplus += quantity - drawn;
      if (last >= periods) continue;
      expired[last] = Math.max(0, surplus - (at + 1 < count ? purchases[at + 1].replaceable : 0));
      surplus -= expired[last];
    }
    return cost;
  }

  private holdBought(product: number, orders: Grid): number {
    const { sizing, expired } = this;
    const { periods, lines, products, sites } = sizing.brief.problem;
    const { lead } = sites[DEPOT];
    const { volume, wasteCost } = products[product];
    const { unmet, need, ages } = this.matchings[product];
    const spared = this.spared[product];
    let [held, cost] = [0, 0];
    for (let period = 0, cell = product * periods; period < periods; period++, cell++) {
      let lost = 0;
      for (let age = 0; age < ages && need[period] > 0; age++) {
        const units = unmet[period * ages + age];
        if (units === 0) continue;
        lost += units;
        cost +=
          units *
          Math.max(0, sizing.lossPrices[product] - spared.unit - spared.holding * Math.max(0, age - spared.lead));
      }
      if (period >= lead) held += orders[cell - lead];
      this.overflow[period] += held * volume;
      held -= need[period] - lost + expired[period];
      sizing.stock[cell] = held;
      sizing.unmet[cell] = lost;
      cost += held * lines[product].holdingCost + expired[period] * wasteCost;
    }
    return cost;
  }
}
