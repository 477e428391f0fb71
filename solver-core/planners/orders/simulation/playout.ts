import { sum, sumOf } from '../../../search/numbers.ts';
import type { Policy } from '../stock/policy.ts';
import { ledgerOf } from '../stock/ledger.ts';
import { asWishes, NO_PICKS } from '../stock/picks.ts';
import type { Picks } from '../stock/picks.ts';
import { staleUnits } from '../stock/shelf.ts';
import { DatedStock } from './dated-stock.ts';
import {
  canExpire,
  CLOSING_SHARE,
  DEPOT,
  DUST,
  emptyGrid,
  mostOrdered,
  packsDown,
  packsUp,
  rowOf,
  shipmentsOf,
} from '../problem.ts';
import type { Grid, Problem } from '../problem.ts';

/** Follows a policy through one course of demand after another, reusing its arrays. */
export class Playout {
  /** Of the last run. */
  readonly placed: Grid;
  readonly dated: DatedStock;
  cost = 0;
  shortageCost = 0;
  demanded = 0;
  lost = 0;
  expired = 0;
  /** Summed over all runs. */
  readonly lostAt: Grid;
  /** Units that did not fit on arrival, summed over all runs. */
  wasted = 0;

  private readonly problem: Problem;
  private readonly policy: Policy;
  /** What each line expects to part with: demand at a centre or planned shipments at the depot, and what expires. */
  private readonly outflow: Grid;
  private readonly arriving: Grid;
  private readonly stock: Float64Array;
  private readonly onTheWay: Float64Array;
  private readonly incomingTotal: Float64Array;
  private readonly wanted: Float64Array;
  private readonly isOrdering: Uint8Array;
  private readonly isReceiving: Uint8Array;
  private readonly lastIncoming: Int32Array;

  /** `expectedPicks` tell what will expire, and so how much room there will be. */
  constructor(problem: Problem, policy: Policy, expectedPicks = policy.picks ?? NO_PICKS) {
    const { lines, sites, periods, incoming } = problem;
    this.problem = problem;
    this.policy = policy;
    this.placed = emptyGrid(problem);
    this.lostAt = emptyGrid(problem);
    this.arriving = emptyGrid(problem);
    this.outflow = problem.demand.slice();
    this.outflow.set(shipmentsOf(problem, policy.orders));
    const planned = policy.picks && canExpire(problem) ? asWishes(policy.picks, policy.orders, () => true) : NO_PICKS;
    this.dated = new DatedStock(problem, planned);
    if (canExpire(problem))
      ledgerOf(problem, policy.orders, expectedPicks).expired.forEach((units, cell) => (this.outflow[cell] += units));
    this.stock = new Float64Array(lines.length);
    this.onTheWay = new Float64Array(lines.length);
    this.wanted = new Float64Array(lines.length);
    this.incomingTotal = Float64Array.from(lines, (_, line) => sum(rowOf(problem, incoming, line)));
    this.isOrdering = new Uint8Array(sites.length * periods);
    this.isReceiving = new Uint8Array(sites.length * periods);
    this.lastIncoming = new Int32Array(sites.length);
    lines.forEach(({ site }, line) => {
      for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
        const slot = site * periods + period;
        if (policy.orders[cell] > 0 || policy.levels[cell] >= 0)
          this.isOrdering[slot] = this.isReceiving[slot + sites[site].lead] = 1;
        if (incoming[cell] === 0) continue;
        this.isReceiving[slot] = 1;
        this.lastIncoming[site] = Math.max(this.lastIncoming[site], period);
      }
    });
  }

  run(demand: Float32Array | Grid): void {
    const { sites, lines, products, periods, incoming } = this.problem;
    this.shortageCost = this.demanded = this.lost = 0;
    this.expired = sumOf(lines, staleUnits);
    this.cost = sumOf(lines, (line) => staleUnits(line) * products[line.product].wasteCost);
    this.dated.open();
    this.placed.fill(0);
    this.arriving.set(incoming);
    this.onTheWay.set(this.incomingTotal);
    for (let line = 0; line < lines.length; line++) this.stock[line] = lines[line].opening;
    for (let period = 0; period < periods; period++) {
      let isShipping = false;
      for (let site = 0; site < sites.length; site++) {
        if (!this.isOrdering[site * periods + period]) continue;
        this.decide(site, period);
        if (site === DEPOT) this.place(site, period);
        else isShipping = true;
      }
      if (this.isReceiving[period]) this.receive(DEPOT, period);
      if (isShipping) for (let product = 0; product < products.length; product++) this.shareOut(product, period);
      for (let site = 1; site < sites.length; site++) {
        if (this.isOrdering[site * periods + period]) this.place(site, period);
        if (this.isReceiving[site * periods + period]) this.receive(site, period);
      }
      this.serve(demand, period);
    }
    this.cost += this.shortageCost;
    lines.forEach(({ closing, product }, line) => {
      if (closing > this.stock[line])
        this.cost += CLOSING_SHARE * products[product].shortageCost * (closing - this.stock[line]);
    });
  }

  /** Works out a site's order, cut in proportion so that it fits at the expected demand. */
  private decide(site: number, period: number): void {
    const { products, sites } = this.problem;
    const { wanted } = this;
    const first = site * products.length;
    let volume = 0;
    for (let product = 0, line = first; product < products.length; product++, line++) {
      wanted[line] = this.asked(line, period);
      volume += wanted[line] * products[product].volume;
    }
    const arrival = period + sites[site].lead;
    const room = sites[site].capacity - this.expectedVolume(site, period, arrival, 0);
    let share = volume > room + 10 * DUST ? Math.max(0, room / volume) : 1;
    // Stock that was on its way before the plan began must still find room after this delivery.
    for (let later = arrival + 1; later <= this.lastIncoming[site]; later++)
      while (share > 0 && this.expectedVolume(site, period, later, share) > sites[site].capacity + 10 * DUST)
        share = Math.max(0, share - 0.02);
    if (share === 1) return;
    for (let product = 0; product < products.length; product++)
      if (products[product].volume > 0)
        wanted[first + product] = this.cutTo(first + product, share * wanted[first + product]);
  }

  /** What a line's level or fixed order calls for, within its minimum and the supplier's limit. */
  private asked(line: number, period: number): number {
    const { problem, policy } = this;
    const { product, minimum } = problem.lines[line];
    const cell = line * problem.periods + period;
    if (!(policy.levels[cell] >= 0)) return policy.orders[cell];
    const position = this.stock[line] + this.onTheWay[line];
    if (policy.triggers && position >= policy.triggers[cell]) return 0;
    const lacking = packsUp(policy.levels[cell] - position, problem.products[product].pack);
    return lacking > 0 ? Math.min(Math.max(lacking, minimum), mostOrdered(problem, line, period)) : 0;
  }

  /** The largest order that is allowed up to this many units. */
  private cutTo(line: number, units: number): number {
    const { product, minimum } = this.problem.lines[line];
    const quantity = packsDown(units, this.problem.products[product].pack);
    return quantity < minimum ? 0 : quantity;
  }

  /** The storage taken after the arrivals of period `then`, if this share of the wanted order is placed now. */
  private expectedVolume(site: number, now: number, then: number, share: number): number {
    const { products, periods, sites } = this.problem;
    const { arriving, outflow } = this;
    const arrival = now + sites[site].lead;
    let volume = 0;
    for (let product = 0, line = site * products.length; product < products.length; product++, line++) {
      let held = this.stock[line];
      for (let period = now, cell = line * periods + now; period < then; period++, cell++)
        held = Math.max(
          0,
          held + arriving[cell] + (period === arrival ? share * this.wanted[line] : 0) - outflow[cell],
        );
      volume += (held + arriving[line * periods + then]) * products[product].volume;
    }
    return volume;
  }

  /** Takes the centres' orders out of the depot, in proportion if it is short. */
  private shareOut(product: number, period: number): void {
    const { wanted, stock } = this;
    const { products, lines, sites, periods } = this.problem;
    const shelf = this.dated.shelves[product];
    let asked = 0;
    for (let line = products.length + product; line < wanted.length; line += products.length) asked += wanted[line];
    for (let line = products.length + product; line < wanted.length; line += products.length) {
      if (wanted[line] === 0) continue;
      const arrival = period + sites[lines[line].site].lead;
      // What rounding to packs leaves over passes to the centres that follow.
      const share = asked <= stock[product] + DUST ? wanted[line] : (wanted[line] * stock[product]) / asked;
      const most = shelf ? Math.min(share, shelf.goodThrough(arrival)) : share;
      const given = most >= wanted[line] - DUST ? wanted[line] : this.cutTo(line, most);
      const cell = line * periods + period;
      if (shelf && given > 0) this.dated.send(shelf, cell, given, arrival);
      asked -= wanted[line];
      stock[product] = Math.max(0, stock[product] - given);
      wanted[line] = given;
    }
  }

  private place(site: number, period: number): void {
    const { products, sites, lines, periods } = this.problem;
    let isDelivery = false;
    for (let line = site * products.length; line < (site + 1) * products.length; line++) {
      const quantity = this.wanted[line];
      if (quantity === 0) continue;
      isDelivery = true;
      this.wanted[line] = 0;
      this.placed[line * periods + period] = quantity;
      this.arriving[line * periods + period + sites[site].lead] += quantity;
      this.onTheWay[line] += quantity;
      this.cost += lines[line].orderCost + lines[line].unitCost * quantity;
    }
    if (isDelivery) this.cost += sites[site].shipmentCost;
  }

  /** What does not fit is paid for and lost. */
  private receive(site: number, period: number): void {
    const { products, sites, periods } = this.problem;
    const { stock, arriving } = this;
    const first = site * products.length;
    let [held, delivered] = [0, 0];
    for (let product = 0; product < products.length; product++) {
      held += stock[first + product] * products[product].volume;
      delivered += arriving[(first + product) * periods + period] * products[product].volume;
    }
    const room = Math.max(0, sites[site].capacity - held);
    const share = delivered > room + 10 * DUST ? room / delivered : 1;
    for (let product = 0, line = first; product < products.length; product++, line++) {
      const quantity = arriving[line * periods + period];
      const kept = share < 1 && products[product].volume > 0 ? packsDown(share * quantity, 1) : quantity;
      stock[line] += kept;
      const shelf = this.dated.shelves[line];
      if (shelf && kept > 0) this.dated.receive(shelf, line, period, quantity, kept);
      this.onTheWay[line] -= quantity;
      this.wasted += quantity - kept;
    }
  }

  private serve(demand: Float32Array | Grid, period: number): void {
    const { lines, products, periods } = this.problem;
    const { stock } = this;
    const { shelves } = this.dated;
    let [holding, demanded] = [0, 0];
    for (let line = 0, cell = period; line < lines.length; line++, cell += periods) {
      let left = stock[line] - demand[cell];
      demanded += demand[cell];
      const shelf = shelves[line];
      if (shelf) {
        shelf.use(demand[cell]);
        const expired = shelf.expire(period);
        if (expired > 0) left = shelf.total;
        this.expired += expired;
        this.cost += expired * products[lines[line].product].wasteCost;
      }
      if (left >= 0) {
        stock[line] = left;
        holding += left * lines[line].holdingCost;
      } else {
        stock[line] = 0;
        this.lost -= left;
        this.lostAt[cell] -= left;
        this.shortageCost -= left * products[lines[line].product].shortageCost;
      }
    }
    this.cost += holding;
    this.demanded += demanded;
  }
}

/** What a policy orders, and which lots the depot sends, when demand is just as expected. */
export function expectedCourse(problem: Problem, policy: Policy): { orders: Grid; picks: Picks } {
  // The depot sizes its orders by the shipments to come. Each pass gets at least one more period of those right.
  let { orders, picks } = policy;
  const isLevel = policy.levels.map((level) => Number(level >= 0));
  for (let pass = 0; ; pass++) {
    const playout = new Playout(problem, { ...policy, orders }, picks);
    playout.run(problem.demand);
    const { placed, dated } = playout;
    const previous = orders;
    if (pass === problem.periods || placed.every((quantity, cell) => !isLevel[cell] || quantity === previous[cell]))
      return { orders: placed, picks: dated.sent() };
    picks = policy.picks ?? dated.sent();
    orders = placed.map((quantity, cell) => (isLevel[cell] ? quantity : policy.orders[cell]));
  }
}
