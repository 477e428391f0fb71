import { range } from '../../../../../search/numbers.ts';
import { DEPOT, DUST, emptyGrid, isRationed, packsUp } from '../../../problem.ts';
import type { Grid } from '../../../problem.ts';
import { withNudges } from '../model/replan-terms.ts';
import { requestsOf } from '../../../stock/requests.ts';
import { Purchasing } from './purchasing.ts';
import type { Brief } from '../model/replan-terms.ts';
import { Needs } from '../model/needs.ts';
import type { Risk } from './risk.ts';

/**
 * Turns a site's ordering periods into quantities: each order lasts until the next arrives. That keeps stock as low
 * as those periods allow at every moment, so if it does not fit, nothing fits without a shortage.
 */
export class Sizing {
  readonly brief: Brief;
  readonly needs: Needs;
  readonly risk: Risk | undefined;
  /** For each product. */
  readonly lossPrices: readonly number[];
  /** The most that each order may be. */
  readonly limits: Grid;
  /** From the last sizing of each site: each order before rounding and cuts, and the part that demand calls for. */
  readonly ideal: Grid;
  readonly needed: Grid;
  /** Likewise: stock from the sized orders at the end of each period, and need left unmet. */
  readonly stock: Grid;
  readonly unmet: Grid;
  /** The products, those that lose least per freed volume first. */
  readonly cutOrder: readonly number[];
  /** Takes over the depot where its stock expires or its supplier rations. */
  readonly purchasing: Purchasing | undefined;

  /** For each line, for how many periods a unit is worth holding. */
  private readonly reach: readonly number[];
  /** For each order, the latest demand that it can meet if the depot sends new stock. */
  private readonly lastServed: Grid;
  /** The same for the latest order of each product. */
  private readonly goodThrough: Float64Array;
  private readonly held: Float64Array;
  private readonly wanted: Float64Array;
  private readonly left: Float64Array;
  private readonly spare: Float64Array;

  constructor(terms: Brief, risk?: Risk) {
    const brief = withNudges(terms);
    const { problem, shortageWeight } = brief;
    const { products, lines } = problem;
    this.brief = brief;
    this.needs = new Needs(brief);
    this.risk = risk;
    this.lossPrices = products.map(({ shortageCost }) => shortageCost * shortageWeight + (risk?.price ?? 0));
    this.limits = emptyGrid(problem).fill(Infinity);
    [this.ideal, this.needed, this.stock, this.unmet] = range(4).map(() => emptyGrid(problem));
    [this.held, this.goodThrough, this.wanted, this.left, this.spare] = range(5).map(
      () => new Float64Array(products.length),
    );
    this.cutOrder = range(products.length)
      .filter((product) => products[product].volume > 0)
      .sort((a, b) => this.lossPrices[a] / products[a].volume - this.lossPrices[b] / products[b].volume);
    this.reach = lines.map(({ site, product, unitCost, holdingCost }) => {
      if (site === DEPOT) return problem.periods;
      const worthwhile = 1 + Math.floor(Math.max(0, this.lossPrices[product] - unitCost) / (holdingCost || DUST));
      return Math.min(problem.periods, worthwhile);
    });
    this.lastServed = emptyGrid(problem).map((_, cell) => {
      const [line, placed] = [Math.floor(cell / problem.periods), cell % problem.periods];
      const last = placed + products[lines[line].product].shelfLife - 1;
      return lines[line].site === DEPOT || last === Infinity
        ? Infinity
        : requestsOf(problem).reachOf(line, placed, last);
    });
    this.purchasing = products.some(({ isDated }) => isDated) || isRationed(problem) ? new Purchasing(this) : undefined;
  }

  /** Writes the site's open orders, and returns what they cost, with the need that they leave unmet. */
  size(site: number, pattern: Uint8Array, orders: Grid): number {
    const { sites, products, lines, periods } = this.brief.problem;
    const { lead } = sites[site];
    const first = site * products.length;
    const { held, wanted } = this;
    held.fill(0);
    this.goodThrough.fill(Infinity);
    orders.fill(0, first * periods, (first + products.length) * periods);
    let cost = 0;
    let served = 0;
    for (let placed = 0; placed + lead < periods; placed++) {
      let product = 0;
      while (product < products.length && !pattern[(first + product) * periods + placed]) product++;
      if (product === products.length) continue;
      cost += this.serve(site, served, placed + lead);
      served = placed + lead;
      for (product = 0; product < products.length; product++)
        wanted[product] = pattern[(first + product) * periods + placed]
          ? this.want(first + product, placed, pattern)
          : 0;
      this.fit(site, placed, served);
      for (const later of this.needs.givenArrivals[site]) if (later > served) this.fit(site, placed, later);
      // An order that comes to nothing is still charged, so that the search drops its period.
      for (product = 0; product < products.length; product++) {
        if (!pattern[(first + product) * periods + placed]) continue;
        if (wanted[product] < lines[first + product].minimum) wanted[product] = 0;
        if (wanted[product] > 0) this.goodThrough[product] = this.lastServed[(first + product) * periods + placed];
        orders[(first + product) * periods + placed] = wanted[product];
        held[product] += wanted[product];
        cost += lines[first + product].orderCost + lines[first + product].unitCost * wanted[product];
      }
      cost += this.needs.shipmentCost[site * periods + placed];
    }
    cost += this.serve(site, served, periods);
    return cost + this.sideCosts(site, pattern, orders);
  }

  /** The price of a sized site's changes and risks. */
  sideCosts(site: number, pattern: Uint8Array, orders: Grid): number {
    return this.changeCost(site, orders) + (this.risk ? this.riskCost(this.risk, site, pattern) : 0);
  }

  private serve(site: number, from: number, to: number): number {
    const { products, lines, periods } = this.brief.problem;
    const { stock, unmet } = this;
    const { need } = this.needs;
    let cost = 0;
    for (let product = 0, line = site * products.length; product < products.length; product++, line++) {
      let held = this.held[product];
      let heldInAll = 0;
      let lost = 0;
      const expiring = this.goodThrough[product] < periods ? line * periods + this.goodThrough[product] : -1;
      for (let cell = line * periods + from; cell < line * periods + to; cell++) {
        held -= need[cell];
        if (held < -DUST) {
          lost -= held;
          unmet[cell] = -held;
          held = 0;
        } else unmet[cell] = 0;
        if (cell === expiring) {
          cost += held * products[product].wasteCost;
          held = 0;
        }
        stock[cell] = held;
        heldInAll += held;
      }
      this.held[product] = held;
      cost += heldInAll * lines[line].holdingCost + lost * this.lossPrices[product];
    }
    return cost;
  }

  private want(line: number, placed: number, pattern: Uint8Array): number {
    const { problem, reusable, changePrice } = this.brief;
    const { periods } = problem;
    const { site, product, minimum, unitCost, holdingCost } = problem.lines[line];
    const { pack } = problem.products[product];
    const { lead } = problem.sites[site];
    const { risk } = this;
    const cell = line * periods + placed;
    const from = placed + lead;
    const last = Math.min(periods, from + this.reach[line], this.lastServed[cell] + 1);
    let needed = this.needs.need[cell + lead] - this.held[product];
    let to = from + 1;
    for (; to < last && !pattern[cell + to - from]; to++) needed += this.needs.need[line * periods + to];
    const deviation = risk ? risk.deviation(line, placed, to) : 0;
    const given = this.needs.given[line * periods + to - 1];
    const ideal = needed + (risk ? Math.max(0, risk.factor(line, from, to) * deviation - given) : 0);
    this.needed[cell] = needed;
    this.ideal[cell] = ideal;
    let quantity = ideal > DUST ? Math.max(minimum, packsUp(ideal, pack)) : 0;
    const before = changePrice > 0 ? reusable[cell] : 0;
    // One pack fewer can pay, as when the last pack would serve a single unit; so can the earlier plan's quantity.
    for (let option = 0; option < (before > 0 ? 2 : 1); option++) {
      const other = option === 0 ? quantity - pack : before;
      if (other < minimum || (option === 0 && pack === 1)) continue;
      const carried = holdingCost * (to - from) + (to === periods || option === 1 ? unitCost : 0);
      let saving = (quantity - other) * carried + (option === 1 ? changePrice : 0);
      saving += this.lossPrices[product] * (Math.max(0, needed - quantity) - Math.max(0, needed - other));
      if (risk)
        saving +=
          risk.cost(line, deviation, quantity - needed + given) - risk.cost(line, deviation, other - needed + given);
      if (saving > 0) quantity = other;
    }
    return Math.min(quantity, this.limits[cell]);
  }

  /** Cuts the wanted orders until what is left of them in period `at` fits: safety stock first, then the cheapest need. */
  private fit(site: number, placed: number, at: number): void {
    const { products, periods, sites } = this.brief.problem;
    const { wanted, left, spare } = this;
    const first = site * products.length;
    let excess = -this.needs.room[site * periods + at];
    for (let product = 0; product < products.length; product++) {
      left[product] = this.held[product] + wanted[product];
      for (let period = placed + sites[site].lead; period < at; period++)
        left[product] -= this.needs.need[(first + product) * periods + period];
      if (left[product] > 0) excess += left[product] * products[product].volume;
    }
    if (excess <= DUST) return;
    let spareVolume = 0;
    for (const product of this.cutOrder) {
      const needed = packsUp(this.needed[(first + product) * periods + placed], products[product].pack);
      spare[product] = Math.max(0, wanted[product] - needed);
      spareVolume += spare[product] * products[product].volume;
    }
    for (let pass = spareVolume > 0 ? 0 : 1; pass < 2; pass++) {
      for (const product of this.cutOrder) {
        if (excess <= DUST) return;
        const { volume, pack } = products[product];
        const asked =
          pass === 1 ? excess / volume : spare[product] > 0 ? spare[product] * Math.min(1, excess / spareVolume) : 0;
        const cut = Math.min(wanted[product], packsUp(Math.min(asked, left[product]), pack));
        excess -= Math.min(cut, Math.max(0, left[product])) * volume;
        spareVolume -= spare[product] * volume;
        wanted[product] -= cut;
        left[product] -= cut;
      }
    }
  }

  private changeCost(site: number, orders: Grid): number {
    const { problem, earlier, isOpen, changePrice } = this.brief;
    if (changePrice === 0) return 0;
    const size = problem.products.length * problem.periods;
    let changes = 0;
    for (let cell = site * size; cell < (site + 1) * size; cell++)
      if (isOpen[cell] && orders[cell] !== earlier.orders[cell]) changes++;
    return changes * changePrice;
  }

  /** An order settles the stock position when it is placed; what strays from then until the next arrives is at risk. */
  private riskCost(risk: Risk, site: number, pattern: Uint8Array): number {
    const { products, periods, sites } = this.brief.problem;
    const { lead } = sites[site];
    let cost = 0;
    for (let line = site * products.length; line < (site + 1) * products.length; line++) {
      let settled = 0;
      for (let placed = 0; placed <= periods - lead; placed++) {
        if (placed + lead === 0 || (placed + lead < periods && !pattern[line * periods + placed])) continue;
        const end = line * periods + placed + lead - 1;
        cost += risk.cost(
          line,
          risk.deviation(line, settled, placed + lead),
          this.stock[end] + this.needs.given[end] - this.unmet[end],
        );
        settled = placed;
      }
    }
    return cost;
  }
}
