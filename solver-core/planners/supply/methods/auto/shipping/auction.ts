import { range } from '../../../../../search/numbers.ts';
import type { Delivery } from './channel.ts';

/** What each taker wants: so many units, of which none is worth more than the one before. */
export interface Bids {
  readonly wanted: ArrayLike<number>;
  worthOf(taker: number, unit: number): number;
}

/** Ways from givers to takers. Those of one taker stand together, the cheapest first. */
export interface Arcs {
  /** By taker: where its arcs begin. One more entry ends the last. */
  readonly starts: Int32Array;
  readonly givers: Int32Array;
  readonly takers: Int32Array;
  readonly costs: Float64Array;
}

export function arcsOf(
  takers: number,
  givers: readonly number[],
  costOf: (taker: number, giver: number) => number,
): Arcs {
  const starts = new Int32Array(takers + 1);
  const [from, to, costs]: number[][] = [[], [], []];
  for (let taker = 0; taker < takers; taker++) {
    const offers = givers.map((giver) => costOf(taker, giver));
    const usable = range(givers.length).filter((at) => offers[at] < Infinity);
    for (const at of usable.sort((a, b) => offers[a] - offers[b])) {
      from.push(givers[at]);
      to.push(taker);
      costs.push(offers[at]);
    }
    starts[taker + 1] = from.length;
  }
  return { starts, givers: Int32Array.from(from), takers: Int32Array.from(to), costs: Float64Array.from(costs) };
}

/**
 * Transport in whole units to takers whose gains diminish, solved exactly by an auction in which prices only rise.
 *
 * A taker bids for lots, each at the worth of its last unit, and buys where cost plus price is least. An oversold giver
 * sheds custom along a shortest path, to a giver with stock left or to a taker that drops a lot. Halving the lots can
 * only raise the bids, so each round starts from the last, and the round with lots of one unit is optimal.
 */
export class Auction {
  /** By giver: 0 unless it is sold out. */
  readonly prices: Float64Array;
  /** By taker. */
  readonly received: Float64Array;
  private readonly stock: readonly number[];
  private readonly arcs: Arcs;
  private readonly sold: Float64Array;
  private readonly flows: Float64Array;
  /** By giver: its arcs that carry something. */
  private readonly inUse: number[][];
  /** By taker: its lot, and its bid for the last one that it holds. */
  private readonly lots: Float64Array;
  private readonly lastBids: Float64Array;
  /** By giver, in a search: its distance, the arc that gains custom for it, and the arc that loses that custom. */
  private readonly distance: Float64Array;
  private readonly gaining: Int32Array;
  private readonly losing: Int32Array;
  private lowestPrice = 0;
  private bids: Bids = { wanted: [], worthOf: () => 0 };

  constructor(stock: readonly number[], arcs: Arcs) {
    this.stock = stock;
    this.arcs = arcs;
    [this.prices, this.sold] = range(2).map(() => new Float64Array(stock.length));
    [this.gaining, this.losing] = range(2).map(() => new Int32Array(stock.length));
    [this.received, this.lots, this.lastBids] = range(3).map(() => new Float64Array(arcs.starts.length - 1));
    this.distance = new Float64Array(stock.length).fill(Infinity);
    this.flows = new Float64Array(arcs.costs.length);
    this.inUse = stock.map(() => []);
  }

  run(bids: Bids): void {
    const { lots, sold, stock, prices } = this;
    this.bids = bids;
    for (const amounts of [prices, sold, this.received]) amounts.fill(0);
    for (const arcs of this.inUse) for (const arc of arcs.splice(0)) this.flows[arc] = 0;
    this.lowestPrice = 0;
    let bidders = range(lots.length).filter((taker) => bids.wanted[taker] > 0);
    for (const taker of bidders) lots[taker] = 2 ** Math.ceil(Math.log2(bids.wanted[taker]));
    while (bidders.length > 0) {
      for (const taker of bidders) {
        const giver = this.buy(taker);
        while (giver >= 0 && sold[giver] > stock[giver]) this.shed(giver);
      }
      this.lowestPrice = stock.reduce(
        (least, units, at) => (units > 0 ? Math.min(least, prices[at]) : least),
        Infinity,
      );
      bidders = bidders.filter((taker) => lots[taker] > 1);
      for (const taker of bidders) {
        lots[taker] /= 2;
        this.receive(taker, 0);
      }
    }
  }

  /** What one more unit would cost a taker, price included. */
  quote(taker: number): number {
    const arc = this.cheapestArc(taker);
    return arc < 0 ? Infinity : this.arcs.costs[arc] + this.prices[this.arcs.givers[arc]];
  }

  deliveries(): Delivery[] {
    return this.inUse.flatMap((arcs, giver) =>
      arcs.map((arc) => ({ giver, to: this.arcs.takers[arc], units: this.flows[arc] })),
    );
  }

  /** The last unit of the lot that holds this one. The very last is a lot of its own, as it may be needed only in part. */
  private endOfLot(taker: number, unit: number): number {
    const wanted = this.bids.wanted[taker];
    return unit >= wanted ? wanted : Math.min(Math.ceil(unit / this.lots[taker]) * this.lots[taker], wanted - 1);
  }

  private cheapestArc(taker: number): number {
    const { starts, givers, costs } = this.arcs;
    let [cheapest, least] = [-1, Infinity];
    for (let arc = starts[taker]; arc < starts[taker + 1] && costs[arc] + this.lowestPrice < least; arc++) {
      if (costs[arc] + this.prices[givers[arc]] >= least) continue;
      least = costs[arc] + this.prices[givers[arc]];
      cheapest = arc;
    }
    return cheapest;
  }

  /** Buys every lot that is worth its quote, and returns from whom. */
  private buy(taker: number): number {
    const arc = this.cheapestArc(taker);
    if (arc < 0) return -1;
    const quote = this.arcs.costs[arc] + this.prices[this.arcs.givers[arc]];
    let units = this.received[taker];
    while (units < this.bids.wanted[taker] && this.bids.worthOf(taker, this.endOfLot(taker, units + 1)) > quote)
      units = this.endOfLot(taker, units + 1);
    this.carry(arc, units - this.received[taker]);
    this.receive(taker, units - this.received[taker]);
    return this.arcs.givers[arc];
  }

  private receive(taker: number, units: number): void {
    const total = (this.received[taker] += units);
    this.lastBids[taker] = total > 0 ? this.bids.worthOf(taker, this.endOfLot(taker, total)) : Infinity;
  }

  private carry(arc: number, units: number): void {
    if (units === 0) return;
    const giver = this.arcs.givers[arc];
    const inUse = this.inUse[giver];
    if (this.flows[arc] === 0) inUse.push(arc);
    this.flows[arc] += units;
    this.sold[giver] += units;
    if (this.flows[arc] > 0) return;
    inUse[inUse.indexOf(arc)] = inUse[inUse.length - 1];
    inUse.pop();
  }

  /** Raises prices until some of an oversold giver's custom has an equally good way out, and sends it that way. */
  private shed(oversold: number): void {
    const { prices, distance, gaining, losing, sold, stock, lastBids, lowestPrice } = this;
    const { starts, givers, takers, costs } = this.arcs;
    // The givers that have been reached; the first `settled` have their final distance.
    const reached = [oversold];
    distance[oversold] = 0;
    let settled = 0;
    let shortest = Infinity;
    let end = -1;
    let dropped = -1;
    while (settled < reached.length) {
      let nearest = settled;
      for (let at = settled + 1; at < reached.length; at++)
        if (distance[reached[at]] < distance[reached[nearest]]) nearest = at;
      const giver = reached[nearest];
      if (distance[giver] >= shortest) break;
      reached[nearest] = reached[settled];
      reached[settled++] = giver;
      const inUse = this.inUse[giver];
      const base = distance[giver] - prices[giver];
      for (const used of inUse) {
        const dropping = Math.max(distance[giver], base - costs[used] + lastBids[takers[used]]);
        if (dropping >= shortest) continue;
        shortest = dropping;
        end = giver;
        dropped = used;
      }
      for (const used of inUse) {
        const start = base - costs[used];
        const last = starts[takers[used] + 1];
        for (let arc = starts[takers[used]]; arc < last && start + costs[arc] + lowestPrice < shortest; arc++) {
          const other = givers[arc];
          // Rounding must not make a step negative, or a settled giver could be reached again.
          const reach = Math.max(distance[giver], start + costs[arc] + prices[other]);
          if (reach >= distance[other] || reach >= shortest) continue;
          if (distance[other] === Infinity) reached.push(other);
          distance[other] = reach;
          gaining[other] = arc;
          losing[other] = used;
          if (sold[other] >= stock[other]) continue;
          shortest = reach;
          end = other;
          dropped = -1;
        }
      }
    }
    for (let at = 0; at < reached.length; at++) {
      if (at < settled) prices[reached[at]] += shortest - distance[reached[at]];
      distance[reached[at]] = Infinity;
    }
    this.reroute(oversold, end, dropped);
  }

  /** Moves custom along the path just found. At its end a giver has stock left, or the arc `dropped` loses a lot. */
  private reroute(oversold: number, end: number, dropped: number): void {
    const { gaining, losing, flows, sold, stock } = this;
    const { givers, takers } = this.arcs;
    const room = dropped < 0 ? stock[end] - sold[end] : Math.min(flows[dropped], this.lastLotOf(takers[dropped]));
    let units = Math.min(sold[oversold] - stock[oversold], room);
    for (let giver = end; giver !== oversold; giver = givers[losing[giver]])
      units = Math.min(units, flows[losing[giver]]);
    for (let giver = end; giver !== oversold; giver = givers[losing[giver]]) {
      this.carry(gaining[giver], units);
      this.carry(losing[giver], -units);
    }
    if (dropped < 0) return;
    this.carry(dropped, -units);
    this.receive(takers[dropped], -units);
  }

  /** The units that a taker holds of its last lot. */
  private lastLotOf(taker: number): number {
    const units = this.received[taker];
    return units === this.bids.wanted[taker] ? 1 : ((units - 1) % this.lots[taker]) + 1;
  }
}
