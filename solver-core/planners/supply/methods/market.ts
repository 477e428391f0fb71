const TIE = 1e-10;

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
  private readonly distance: Float64Array;
  private readonly isSettled: Uint8Array;
  private readonly cameFrom: Int32Array;
  private readonly cameBy: Int32Array;

  constructor(stock: readonly number[], orders: number, costOf: (order: number, depot: number) => number) {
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
    for (let order = 0; order < orders; order++)
      for (let depot = 0; depot < this.depots; depot++)
        this.costs[order * bins + depot] = stock[depot] > 0 ? costOf(order, depot) : Infinity;
  }

  /** What one more unit would cost an order, price included. */
  quote(order: number): number {
    const { costs, prices, depots } = this;
    let best = Infinity;
    for (let depot = 0, at = order * this.bins; depot < depots; depot++, at++)
      if (costs[at] + prices[depot] < best) best = costs[at] + prices[depot];
    return best;
  }

  /** Changes an order, and returns what that adds to the surplus if the prices hold: the most that it can add. */
  setOrder(order: number, units: number, worth: number): number {
    const { costs, flows, prices, depots } = this;
    const row = order * this.bins;
    const [unitsBefore, worthBefore] = [this.wanted[order], costs[row + depots]];
    if (units === unitsBefore && (units === 0 || worth === worthBefore)) return 0;
    const quote = this.quote(order);
    this.surplus += (unitsBefore - flows[row + depots]) * (worth - worthBefore);
    costs[row + depots] = worth;
    this.wanted[order] = units;

    const least = Math.min(quote, worth);
    let cheapest = -1;
    let unplaced = units;
    for (let bin = depots; bin >= 0; bin--) {
      const isCheapest = costs[row + bin] + prices[bin] <= least * (1 + TIE);
      if (isCheapest && cheapest < 0) cheapest = bin;
      if (flows[row + bin] === 0) continue;
      const kept = isCheapest ? Math.min(flows[row + bin], unplaced) : 0;
      this.deliver(order, bin, kept - flows[row + bin]);
      unplaced -= kept;
    }
    this.deliver(order, cheapest, unplaced);
    return units * Math.max(0, worth - quote) - unitsBefore * Math.max(0, worthBefore - quote);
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

  private deliver(order: number, bin: number, units: number): void {
    if (units === 0) return;
    const { flows, seats, bins } = this;
    const at = order * bins + bin;
    const customers = this.customers[bin];
    if (flows[at] === 0) seats[at] = customers.push(order) - 1;
    flows[at] += units;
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
  }

  /** Of equals it takes the last, since going without ends a search. */
  private nearestUnsettled(): number {
    const { distance, isSettled } = this;
    let nearest = -1;
    for (let bin = 0; bin < this.bins; bin++)
      if (!isSettled[bin] && (nearest < 0 || distance[bin] <= distance[nearest])) nearest = bin;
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
        for (let other = 0; other < bins; other++) {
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
    const { costs, prices, distance, isSettled, cameFrom, cameBy, bins } = this;
    this.startSearch(unsold);
    let [end, cut] = [unsold, Infinity];
    for (let bin = unsold; bin >= 0 && distance[bin] < cut; bin = this.nearestUnsettled()) {
      isSettled[bin] = 1;
      if (distance[bin] + prices[bin] < cut) [end, cut] = [bin, distance[bin] + prices[bin]];
      if (prices[bin] === 0) break;
      for (let other = 0; other < bins; other++) {
        if (isSettled[other]) continue;
        const customers = this.customers[other];
        const start = distance[bin] + prices[bin] - prices[other];
        for (let seat = 0; seat < customers.length; seat++) {
          const row = customers[seat] * bins;
          const reach = start + costs[row + bin] - costs[row + other];
          if (reach >= distance[other]) continue;
          distance[other] = reach;
          cameFrom[other] = bin;
          cameBy[other] = customers[seat];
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
