import { range, sum, sumOf } from '../../../../../search/numbers.ts';
import { ledgerOf } from '../../../stock/ledger.ts';
import type { Ledger } from '../../../stock/ledger.ts';
import { DEPOT, emptyGrid, mostOrdered } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import { cheapestDeliveries } from './delivery-path.ts';
import { ownStockCost, parcelsOf, stocksOf, swappableOf } from './uncovered-demand.ts';
import type { DepotStock, Parcel } from './uncovered-demand.ts';
import type { Dual } from './volume.ts';

/** Keeps the prices, of which there are five copies, within about 120 MB. */
const MOST_PRICES = 3_000_000;

/**
 * The Lagrangian dual of the facility-location form of the problem. Each parcel of demand picks its own purchase and
 * shipment, and pays a toll for each; an order is placed where its tolls cover its cost. Storage, the depot's own
 * stock and the supplier's limits are rented at prices too. Whatever the prices, no plan costs less than the value.
 */
export class Relaxation implements Dual {
  readonly start: Float64Array;
  readonly weights: Float64Array;
  private readonly problem: Problem;
  /** What happens with no orders at all. */
  private readonly idle: Ledger;
  private readonly parcels: readonly Parcel[];
  private readonly stocks: readonly DepotStock[];
  private readonly stocksOfProduct: readonly (readonly number[])[];
  private readonly constant: number;
  /** By product and period of arrival: the most that can be bought. */
  private readonly rations: Float64Array;
  private readonly swappable: Float64Array;
  /** Where each kind of price begins. Swaps are per order and, in all, per line. Storage, and the size of a delivery (its lot), are per site and period, losses per site. */
  private readonly at: Readonly<
    Record<'storage' | 'lot' | 'loss' | 'ration' | 'swap' | 'swaps' | 'stock' | 'tolls', number>
  >;
  private readonly firstToll: Int32Array;
  private readonly room: Float64Array;
  /** Per site and period: the volume of need, counted once a purchase can reach it. */
  private readonly needVolume: Float64Array;
  private readonly tolls: Float64Array;
  private readonly isPlaced: Uint8Array;
  private readonly rents: Float64Array;
  /** The cheapest way found for the parcel in hand; it is lost while `shipped` is −1. */
  private readonly way = { cost: 0, shipped: -1, bought: -1, stock: -1, isSwap: false };

  constructor(problem: Problem, known: Ledger) {
    const { sites, products, periods } = problem;
    this.problem = problem;
    this.idle = ledgerOf(problem, emptyGrid(problem));
    this.stocks = stocksOf(problem);
    const all = parcelsOf(problem, this.idle, this.stocks);
    this.parcels = all.filter(({ first, last }) => first <= last);
    this.stocksOfProduct = products.map((_, product) =>
      this.stocks.flatMap((stock, at) => (stock.product === product ? [at] : [])),
    );
    // For how many periods before its last chance a parcel pays tolls.
    const window = Math.max(1, Math.min(periods, Math.floor(MOST_PRICES / 2 / (this.parcels.length || 1))));
    const slots = sites.length * periods;
    const ration = 2 * slots + sites.length;
    this.swappable = swappableOf(problem, this.parcels);
    const swap = ration + products.length * periods;
    const swaps = swap + this.swappable.length;
    const stock = swaps + problem.lines.length;
    this.at = {
      storage: 0,
      lot: slots,
      loss: 2 * slots,
      ration,
      swap,
      swaps,
      stock,
      tolls: stock + this.stocks.length,
    };
    this.firstToll = new Int32Array(this.parcels.length + 1).fill(this.at.tolls);
    this.parcels.forEach(
      ({ first, last }, at) => (this.firstToll[at + 1] = this.firstToll[at] + 2 * Math.min(window, last + 1 - first)),
    );
    // No more can be stored than there is to route, which keeps the room of a store without a limit finite.
    const allVolume = sumOf(this.parcels, ({ volume }) => volume);
    this.room = this.idle.volume.map((volume, slot) =>
      Math.min(allVolume, sites[Math.floor(slot / periods)].capacity - (slot < periods ? 0 : volume)),
    );
    this.rations = problem.supplierLimits.map((_, cell) => {
      const placed = (cell % periods) - sites[DEPOT].lead;
      return placed < 0 ? 0 : mostOrdered(problem, Math.floor(cell / periods), placed);
    });
    this.needVolume = new Float64Array(slots);
    for (const { site, last, volume } of this.parcels)
      if (last >= sites[DEPOT].lead) this.needVolume[site * periods + last + sites[site].lead] += volume;
    this.constant =
      ownStockCost(problem, this.idle) +
      sumOf(all, ({ first, last, loss }) => (first > last ? loss : 0)) +
      sumOf(this.stocks, ({ quantity, unusedCost }) => quantity * unusedCost);
    this.tolls = emptyGrid(problem);
    this.isPlaced = new Uint8Array(this.tolls.length);
    this.rents = new Float64Array(sites.length * (periods + 1));
    this.start = new Float64Array(this.firstToll[this.parcels.length]);
    this.weights = this.start.slice();
    this.prepare(known);
    this.guessTolls();
  }

  /** Scales each price to its constraint, and starts the price of losses high where the known plan has none. */
  private prepare(known: Ledger): void {
    const { sites, periods, products } = this.problem;
    const { at, weights, parcels } = this;
    const meanVolume = sum(parcels.map(({ volume }) => volume)) / parcels.length || 1;
    const meanUnits = sum(parcels.map(({ units }) => units)) / parcels.length || 1;
    parcels.forEach(({ units, volume }, parcel) => {
      const weight = (units / meanUnits + volume / meanVolume) / 2;
      weights.fill(weight, this.firstToll[parcel], this.firstToll[parcel + 1]);
    });
    sites.forEach(({ capacity }, site) => {
      const own = parcels.filter((parcel) => site === DEPOT || parcel.site === site);
      const perPeriod = sum(own.map(({ volume }) => volume)) / periods || 1;
      const weight = 1 / (meanVolume * Math.max(perPeriod, Math.min(capacity, 10 * perPeriod)));
      weights.fill(weight, at.storage + site * periods, at.storage + (site + 1) * periods);
      weights.fill(weight, at.lot + site * periods, at.lot + (site + 1) * periods);
      if (site === DEPOT) return;
      weights[at.loss + site] = weight;
      const late = own.filter(({ last, volume }) => last >= sites[DEPOT].lead && volume > 0);
      const isServed = late.every(({ line, last }) => known.short[line * periods + last + sites[site].lead] === 0);
      const cheapest = late.reduce(
        (least, { product }) => Math.min(least, products[product].shortageCost / products[product].volume),
        Infinity,
      );
      if (isServed && late.length > 0) this.start[at.loss + site] = cheapest / 2;
    });
    this.swappable.forEach((most, cell) => {
      if (most === 0) return;
      weights[at.swap + cell] = 1 / (meanUnits * Math.max(meanUnits, most));
      if (cell % periods === 0) weights[at.swaps + cell / periods] = weights[at.swap + cell];
    });
    this.rations.forEach((most, cell) => {
      if (most > 0 && most < Infinity) weights[at.ration + cell] = 1 / (meanUnits * Math.max(meanUnits, most));
    });
    this.stocks.forEach(({ product, period, quantity, unusedCost }, stock) => {
      weights[at.stock + stock] = 3 / (meanUnits * Math.max(meanUnits, quantity));
      // Stock that will all be used is worth a purchase, taken here as twice the unit cost.
      const { unitCost } = this.problem.lines[product];
      const isUsedUp = known.stock
        .subarray(product * periods + period, (product + 1) * periods)
        .some((left) => left < quantity / 2);
      if (isUsedUp) this.start[at.stock + stock] = unusedCost + 2 * unitCost;
    });
  }

  /** Tolls that would be right under steady demand: they fall by the holding cost over an economic order cycle. */
  private guessTolls(): void {
    const { sites, lines, products, periods } = this.problem;
    const rates = new Float64Array(lines.length);
    for (const { line, product, units } of this.parcels)
      for (const own of [line, product]) rates[own] += units / periods;
    const tollAt = (line: number, holding: number, early: number): number => {
      const fixed = lines[line].orderCost + sites[lines[line].site].shipmentCost / products.length;
      return Math.max(0, Math.sqrt((2 * fixed * holding) / rates[line]) - holding * (early + 0.5));
    };
    this.parcels.forEach(({ line, product, units }, parcel) => {
      const atDepot = Math.min(lines[product].holdingCost, lines[line].holdingCost);
      for (let toll = this.firstToll[parcel], early = 0; toll < this.firstToll[parcel + 1]; toll += 2, early++) {
        this.start[toll] = units * tollAt(line, lines[line].holdingCost - atDepot, early);
        this.start[toll + 1] = units * tollAt(product, atDepot, early);
      }
    });
  }

  valueAt(prices: Float64Array, slope: Float64Array): number {
    const { sites, periods } = this.problem;
    const { at, rents } = this;
    let value = this.constant;
    slope.fill(0, 0, at.tolls);
    for (let site = 0; site < sites.length; site++)
      for (let period = 0, slot = site * periods; period < periods; period++, slot++) {
        rents[slot + site + 1] = rents[slot + site] + prices[at.storage + slot];
        slope[at.storage + slot] = -this.room[slot];
        value -= prices[at.storage + slot] * this.room[slot];
      }
    this.stocks.forEach(({ quantity }, stock) => {
      slope[at.stock + stock] = -quantity;
      value -= prices[at.stock + stock] * quantity;
    });
    for (let line = 0; line < this.problem.lines.length; line++) {
      slope[at.swaps + line] = -this.swappable[line * periods];
      value -= prices[at.swaps + line] * this.swappable[line * periods];
    }
    this.collectTolls(prices);
    for (let site = 0; site < sites.length; site++) value += this.placeOrders(site, prices, slope);
    for (let parcel = 0; parcel < this.parcels.length; parcel++) value += this.route(parcel, prices, slope);
    return value;
  }

  /** A parcel's tolls come in pairs, its centre's and the depot's, from its last shipping period backwards. */
  private collectTolls(prices: Float64Array): void {
    const { tolls, firstToll } = this;
    const { periods } = this.problem;
    tolls.fill(0);
    this.parcels.forEach(({ line, product, last }, parcel) => {
      for (let toll = firstToll[parcel], period = last; toll < firstToll[parcel + 1]; toll += 2, period--) {
        tolls[line * periods + period] += prices[toll];
        tolls[product * periods + period] += prices[toll + 1];
      }
    });
  }

  /** Here every period is one of shipping, so the depot's is that of the purchase's arrival. */
  private placeOrders(site: number, prices: Float64Array, slope: Float64Array): number {
    const { problem, at, tolls, isPlaced, room } = this;
    const { sites, products, lines, periods } = problem;
    const { lead, shipmentCost } = sites[site];
    const own = range(products.length).map((product) => site * products.length + product);
    const shift = site === DEPOT ? 0 : lead;
    // Besides tolls, an order earns the price of its limit: the supplier's at the depot, and that on swaps at a centre.
    const [limits, limitPrices] = site === DEPOT ? [this.rations, at.ration] : [this.swappable, at.swap];
    const takings = (line: number, arrival: number): number => {
      const cell = line * periods + arrival - shift;
      return tolls[cell] + (limits[cell] < Infinity ? prices[limitPrices + cell] * limits[cell] : 0);
    };
    const costs = range(periods).map((arrival) => {
      if (arrival < lead) return Infinity;
      let cost = shipmentCost - prices[at.lot + site * periods + arrival] * room[site * periods + arrival];
      for (const line of own) cost += Math.min(0, lines[line].orderCost - takings(line, arrival));
      return cost;
    });
    const [from, to] = [site * periods, (site + 1) * periods];
    const path = cheapestDeliveries(
      costs,
      this.needVolume.subarray(from, to),
      room.subarray(from, to),
      prices[at.loss + site],
    );
    slope[at.loss + site] = path.uncovered;
    isPlaced.fill(0, own[0] * periods, (own[0] + own.length) * periods);
    for (const arrival of path.arrivals) {
      slope[at.lot + from + arrival] = -room[from + arrival];
      for (const line of own) {
        const cell = line * periods + arrival - shift;
        isPlaced[cell] = Number(takings(line, arrival) > lines[line].orderCost);
        if (isPlaced[cell] && limits[cell] < Infinity) slope[limitPrices + cell] = -limits[cell];
      }
    }
    return path.cost;
  }

  /** Sends one parcel the cheapest way, or loses it. */
  private route(parcel: number, prices: Float64Array, slope: Float64Array): number {
    const { problem, at, isPlaced, firstToll, way } = this;
    const { periods, sites } = problem;
    const { line, site, product, last, swapsUntil, volume, loss } = this.parcels[parcel];
    for (let toll = firstToll[parcel], period = last; toll < firstToll[parcel + 1]; toll += 2, period--) {
      slope[toll] = -isPlaced[line * periods + period];
      slope[toll + 1] = -isPlaced[product * periods + period];
    }
    const isReachable = last >= sites[DEPOT].lead;
    way.cost = loss - (isReachable ? prices[at.loss + site] * volume : 0);
    way.shipped = -1;
    this.explore(parcel, prices, last, false);
    for (let period = 0; period <= swapsUntil; period++) this.explore(parcel, prices, period, true);
    if (way.shipped >= 0) this.record(parcel, slope);
    else if (isReachable) slope[at.loss + site] -= volume;
    return way.cost;
  }

  /** Tries each shipping period up to `until`, with the cheapest source so far that lasts; a swap tries only that one. */
  private explore(parcel: number, prices: Float64Array, until: number, isSwap: boolean): void {
    const { problem, at, rents, stocks, rations, way } = this;
    const { sites, lines, periods } = problem;
    const { line, site, product, first, last, needed, units, volume } = this.parcels[parcel];
    const centre = lines[line];
    const depot = lines[product];
    const { lead } = sites[site];
    const centreRents = site * (periods + 1) + lead;
    const goodThrough = isSwap ? until + lead : needed;
    const surcharge = isSwap ? units * (prices[at.swap + line * periods + until] + prices[at.swaps + line]) : 0;
    const firstFresh = goodThrough + 1 - problem.products[product].shelfLife;
    const own = this.stocksOfProduct[product];
    const tollOfFirst = this.firstToll[parcel] + 2 * last;
    const endOfTolls = this.firstToll[parcel + 1];
    let source = Infinity;
    let sourcePeriod = -1;
    let sourceStock = -1;
    let nextStock = 0;
    for (let period = first; period <= until; period++) {
      const toll = tollOfFirst - 2 * period;
      const isTolled = toll < endOfTolls;
      const ration = product * periods + period;
      if (period >= firstFresh && rations[ration] > 0) {
        const purchase =
          units * (depot.unitCost + prices[at.ration + ration]) +
          volume * prices[at.lot + period] +
          (isTolled ? prices[toll + 1] : 0);
        if (purchase < source) {
          source = purchase;
          sourcePeriod = period;
          sourceStock = -1;
        }
      }
      for (; nextStock < own.length && stocks[own[nextStock]].period <= period; nextStock++) {
        const stock = stocks[own[nextStock]];
        const drawing = units * (prices[at.stock + own[nextStock]] - stock.unusedCost);
        if (stock.last < goodThrough || drawing >= source) continue;
        source = drawing;
        sourcePeriod = period;
        sourceStock = own[nextStock];
      }
      source += volume * prices[at.storage + period];
      const rent =
        rents[centreRents + last + 1] - rents[centreRents + period] + prices[at.lot + site * periods + period + lead];
      const cost =
        source +
        units * (centre.unitCost + centre.holdingCost * (needed - lead - period)) +
        volume * rent +
        (isTolled ? prices[toll] : 0);
      if (cost + surcharge < way.cost && (!isSwap || period === until)) {
        way.cost = cost + surcharge;
        way.isSwap = isSwap;
        way.shipped = period;
        way.bought = sourcePeriod;
        way.stock = sourceStock;
      }
      source += units * depot.holdingCost;
    }
  }

  private record(parcel: number, slope: Float64Array): void {
    const { at, problem, firstToll } = this;
    const { shipped, bought, stock, isSwap } = this.way;
    const { line, site, product, last, units, volume } = this.parcels[parcel];
    const arrivals = site * problem.periods + problem.sites[site].lead;
    const [centreToll, depotToll] = [
      firstToll[parcel] + 2 * (last - shipped),
      firstToll[parcel] + 2 * (last - bought) + 1,
    ];
    if (centreToll < firstToll[parcel + 1]) slope[centreToll]++;
    slope[at.lot + arrivals + shipped] += volume;
    for (let period = shipped; period <= last; period++) slope[at.storage + arrivals + period] += volume;
    for (let period = bought; period <= shipped; period++) slope[at.storage + period] += volume;
    if (isSwap) {
      slope[at.swap + line * problem.periods + shipped] += units;
      slope[at.swaps + line] += units;
    }
    if (stock >= 0) {
      slope[at.stock + stock] += units;
      return;
    }
    slope[at.lot + bought] += volume;
    slope[at.ration + product * problem.periods + bought] += units;
    if (depotToll < firstToll[parcel + 1]) slope[depotToll]++;
  }
}
