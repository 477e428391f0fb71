import { range, sumOf } from '../../../../../search/numbers.ts';

const TIE = 1e-10;
const SWEEPS = 2;

/**
 * A transportation problem that stays solved while its orders change.
 *
 * Each order wants some units and puts a worth on each. It gets them from depots, at a cost, or from the last bin,
 * which stands for going without and costs it the worth. Every depot has a price, which is 0 unless it is sold out.
 * The flows are optimal when each order uses only the bins cheapest for it, price included. A change keeps that true
 * and leaves a depot oversold, or unsold at a price; `clear` mends this along shortest paths between the bins.
 */
export class Market {
  /** By bin. */
  readonly prices: Float64Array;
  /** The worth of what is delivered, less its cost. */
  surplus = 0;
  /** The cost of what is delivered. */
  spent = 0;
  private dust = 0;
  private readonly depots: number;
  private readonly bins: number;
  private readonly stock: Float64Array;
  private readonly sold: Float64Array;
  private readonly wanted: Float64Array;
  /** These three are by order, then bin. */
  private readonly costs: Float64Array;
  private readonly flows: Float64Array;
  private readonly seats: Int32Array;
  /** By bin: the orders that use it. `seats` has their positions here. */
  private readonly customers: number[][];
  /** By order: the bins that it can use, and the one that it last drew on. By depot: the orders that can use it. */
  private readonly options: readonly Int32Array[];
  private readonly lastBin: Int32Array;
  private readonly prospects: number[][];
  private readonly margins: Float64Array;
  private readonly distance: Float64Array;
  private readonly isSettled: Uint8Array;
  private readonly cameFrom: Int32Array;
  private readonly cameBy: Int32Array;

  constructor(
    stock: readonly number[],
    orders: number,
    offersTo: (order: number) => { depot: number; cost: number }[],
  ) {
    this.depots = stock.length;
    const bins = (this.bins = stock.length + 1);
    this.stock = Float64Array.from([...stock, Infinity]);
    this.sold = new Float64Array(bins);
    this.prices = new Float64Array(bins);
    this.wanted = new Float64Array(orders);
    this.costs = new Float64Array(orders * bins);
    this.flows = new Float64Array(orders * bins);
    this.seats = new Int32Array(orders * bins);
    this.customers = Array.from({ length: bins }, () => []);
    this.distance = new Float64Array(bins);
    this.isSettled = new Uint8Array(bins);
    this.cameFrom = new Int32Array(bins);
    this.cameBy = new Int32Array(bins);
    this.margins = new Float64Array(orders);
    this.lastBin = new Int32Array(orders);
    this.prospects = stock.map(() => []);
    this.options = Array.from({ length: orders }, (_, order) => {
      const usable = offersTo(order).filter(({ depot, cost }) => stock[depot] > 0 && cost < Infinity);
      for (const { depot, cost } of usable) {
        this.costs[order * bins + depot] = cost;
        this.prospects[depot].push(order);
      }
      return Int32Array.from([...usable.map(({ depot }) => depot), this.depots]);
    });
  }

  /** What one more unit would cost an order, price included. */
  quote(order: number): number {
    const { costs, prices } = this;
    const options = this.options[order];
    const row = order * this.bins;
    let best = Infinity;
    for (let at = 0; at < options.length - 1; at++) {
      const quote = costs[row + options[at]] + prices[options[at]];
      if (quote < best) best = quote;
    }
    return best;
  }

  /** Changes an order, and returns what that adds to the surplus if the prices hold: the most that it can add. */
  setOrder(order: number, units: number, worth: number): number {
    const { costs, flows, depots } = this;
    const row = order * this.bins;
    const unitsBefore = this.wanted[order];
    const worthBefore = costs[row + depots];
    if (units === unitsBefore && (units === 0 || worth === worthBefore)) return 0;
    const quote = this.quote(order);
    this.surplus += (unitsBefore - flows[row + depots]) * (worth - worthBefore);
    costs[row + depots] = worth;
    this.wanted[order] = units;
    this.place(order, quote);
    return units * Math.max(0, worth - quote) - unitsBefore * Math.max(0, worthBefore - quote);
  }

  /**
   * After many orders changed: moves the prices to about where the depots just sell out, first all scarce ones
   * together and then each alone. That spares `clear` from turning most orders away one by one.
   */
  levelPrices(): void {
    const depots = range(this.depots);
    const orders = range(this.wanted.length).filter((order) => this.wanted[order] > 0);
    const isOversold = (depot: number): boolean => this.sold[depot] > this.stock[depot];
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const scarce = depots.filter((depot) => this.prices[depot] > 0 || isOversold(depot));
      if (scarce.length === 0) break;
      this.sellOut(scarce, orders);
      for (const depot of depots) this.sellOut([depot], this.prospects[depot]);
    }
    for (const order of orders) this.place(order, this.quote(order));
  }

  /** Makes the flows optimal again. */
  clear(): void {
    const { sold, stock, prices, depots } = this;
    for (let depot = 0; depot < depots; depot++) while (sold[depot] > stock[depot]) this.turnAway(depot);
    for (let depot = 0; depot < depots; depot++)
      while (sold[depot] < stock[depot] && prices[depot] > 0) this.attract(depot);
  }

  forEachDelivery(visit: (order: number, depot: number, units: number) => void): void {
    for (let depot = 0; depot < this.depots; depot++)
      for (const order of this.customers[depot]) visit(order, depot, this.flows[order * this.bins + depot]);
  }

  /** Moves some depots' prices by one amount, so that they draw just their stock from these orders. */
  private sellOut(depots: readonly number[], orders: readonly number[]): void {
    const { costs, prices, wanted, bins, margins } = this;
    const isAmong = this.isSettled.fill(0);
    for (const depot of depots) isAmong[depot] = 1;
    const floor = -Math.max(...depots.map((depot) => prices[depot]));
    const keen: number[] = [];
    for (const order of orders) {
      if (wanted[order] === 0) continue;
      const options = this.options[order];
      let inside = Infinity;
      let outside = Infinity;
      for (let at = 0; at < options.length; at++) {
        const quote = costs[order * bins + options[at]] + prices[options[at]];
        if (isAmong[options[at]]) inside = quote < inside ? quote : inside;
        else if (quote < outside) outside = quote;
      }
      margins[order] = outside - inside;
      if (margins[order] > floor) keen.push(order);
    }
    let left = sumOf(depots, (depot) => this.stock[depot]);
    const marginal = keen.sort((a, b) => margins[b] - margins[a]).find((order) => (left -= wanted[order]) < 0);
    for (const depot of depots)
      prices[depot] = marginal === undefined ? 0 : Math.max(0, prices[depot] + margins[marginal]);
  }

  /** Puts an order in its cheapest bins, leaving it where it is as far as it can. */
  private place(order: number, quote: number): void {
    const { costs, flows, prices } = this;
    const options = this.options[order];
    const row = order * this.bins;
    const least = Math.min(quote, costs[row + this.depots]) * (1 + TIE);
    let cheapest = -1;
    let unplaced = this.wanted[order];
    for (let at = options.length - 1; at >= 0; at--) {
      const bin = options[at];
      const isCheapest = costs[row + bin] + prices[bin] <= least;
      if (isCheapest && cheapest < 0) cheapest = bin;
      if (flows[row + bin] === 0) continue;
      const kept = isCheapest ? Math.min(flows[row + bin], unplaced) : 0;
      this.deliver(order, bin, kept - flows[row + bin]);
      unplaced -= kept;
    }
    this.deliver(order, cheapest, unplaced);
  }

  private deliver(order: number, bin: number, units: number): void {
    if (units === 0) return;
    const { flows, seats, bins } = this;
    const at = order * bins + bin;
    const customers = this.customers[bin];
    if (flows[at] === 0) seats[at] = customers.push(order) - 1;
    flows[at] += units;
    if (units > 0) this.lastBin[order] = bin;
    if (flows[at] === 0) {
      const last = customers.pop()!;
      if (last !== order) customers[(seats[last * bins + bin] = seats[at])] = last;
    }
    this.sold[bin] += units;
    if (bin === this.depots) return;
    this.spent += units * this.costs[at];
    this.surplus += units * (this.costs[order * bins + this.depots] - this.costs[at]);
  }

  private startSearch(from: number): void {
    for (let bin = 0; bin < this.bins; bin++) {
      this.distance[bin] = Infinity;
      this.isSettled[bin] = 0;
    }
    this.distance[from] = 0;
    this.dust = 1e-13 * this.prices[from];
  }

  /** Going without ends a search, so it wins a tie. */
  private nearestUnsettled(): number {
    const { distance, isSettled, depots } = this;
    let nearest = depots;
    let least = distance[depots] - this.dust;
    for (let bin = 0; bin < depots; bin++) {
      if (distance[bin] >= least || isSettled[bin]) continue;
      nearest = bin;
      least = distance[bin];
    }
    return nearest;
  }

  /** Raises prices until an oversold depot's customers have an equally good way to a bin with room. */
  private turnAway(oversold: number): void {
    const { costs, prices, distance, isSettled, cameFrom, cameBy, bins, sold, stock } = this;
    this.startSearch(oversold);
    let bin = oversold;
    for (; sold[bin] >= stock[bin]; bin = this.nearestUnsettled()) {
      isSettled[bin] = 1;
      const customers = this.customers[bin];
      for (let seat = 0; seat < customers.length; seat++) {
        const row = customers[seat] * bins;
        const start = distance[bin] - costs[row + bin] - prices[bin];
        const options = this.options[customers[seat]];
        for (let at = 0; at < options.length; at++) {
          const other = options[at];
          const reach = start + costs[row + other] + prices[other];
          if (reach >= distance[other] || isSettled[other]) continue;
          distance[other] = reach;
          cameFrom[other] = bin;
          cameBy[other] = customers[seat];
        }
      }
    }
    for (let other = 0; other < bins; other++)
      if (isSettled[other]) prices[other] += Math.max(0, distance[bin] - distance[other]);
    this.reroute(bin, oversold, Math.min(sold[oversold] - stock[oversold], stock[bin] - sold[bin]));
  }

  /** Lowers prices until an unsold depot draws custom from a bin without a price, or has none itself. */
  private attract(unsold: number): void {
    const { costs, prices, distance, isSettled, cameFrom, cameBy, bins, flows, wanted, lastBin } = this;
    this.startSearch(unsold);
    let [end, cut] = [unsold, Infinity];
    for (let bin = unsold; distance[bin] < cut; bin = this.nearestUnsettled()) {
      isSettled[bin] = 1;
      if (distance[bin] + prices[bin] < cut) [end, cut] = [bin, distance[bin] + prices[bin]];
      if (prices[bin] === 0) break;
      const prospects = this.prospects[bin];
      for (let next = 0; next < prospects.length; next++) {
        const order = prospects[next];
        if (wanted[order] === 0) continue;
        const row = order * bins;
        const start = distance[bin] + prices[bin] + costs[row + bin];
        const options = this.options[order];
        // Nearly every order is in one bin.
        const isSplit = flows[row + lastBin[order]] < wanted[order];
        for (let at = isSplit ? options.length - 1 : 0; at >= 0; at--) {
          const other = isSplit ? options[at] : lastBin[order];
          const reach = start - costs[row + other] - prices[other];
          if (reach >= distance[other] || isSettled[other] || flows[row + other] === 0) continue;
          distance[other] = reach;
          cameFrom[other] = bin;
          cameBy[other] = order;
        }
      }
    }
    for (let bin = 0; bin < bins; bin++)
      if (isSettled[bin]) prices[bin] = Math.max(0, prices[bin] - Math.max(0, cut - distance[bin]));
    prices[end] = 0;
    this.reroute(end, unsold, this.sold[unsold] - this.stock[unsold]);
  }

  /** Moves custom along the path just found: up to `most` units toward its end or, if negative, away from it. */
  private reroute(end: number, start: number, most: number): void {
    const { cameFrom, cameBy, flows, bins } = this;
    let units = Math.abs(most);
    for (let bin = end; bin !== start; bin = cameFrom[bin])
      units = Math.min(units, flows[cameBy[bin] * bins + (most > 0 ? cameFrom[bin] : bin)]);
    const moved = most > 0 ? units : -units;
    for (let bin = end; bin !== start; bin = cameFrom[bin]) {
      this.deliver(cameBy[bin], bin, moved);
      this.deliver(cameBy[bin], cameFrom[bin], -moved);
    }
  }
}
