import { DEPOT, DUST, lastOfArrival } from '../../../problem.ts';
import { requestsOf } from '../../../stock/requests.ts';
import type { Schedule } from '../model/schedule.ts';

export interface Replanning {
  readonly site: number;
  /** These are ordered together; the site's other products keep their periods. */
  readonly products: readonly number[];
  /** Only the ordering periods between these two change. Each is one of the site's deliveries, or absent. */
  readonly after?: number;
  readonly before?: number;
  /** What a unit costs at the depot, by product and period of shipping. */
  readonly prices?: Float64Array;
  /** Likewise: the latest demand that the depot's freshest units can meet. Without it, they are taken to be new. */
  readonly freshest?: Float64Array;
  /** By product: the share of the deliveries in which its order cost is expected to be paid. */
  readonly shares?: readonly number[];
}

/** The storage that the re-planned products may use, and the periods in which others pay for a delivery. */
function aroundOthers(
  schedule: Schedule,
  { site, products }: Replanning,
): { room: Float64Array; isShared: Uint8Array } {
  const { problem, sizing } = schedule;
  const { periods } = problem;
  const room = sizing.needs.room.slice(site * periods, (site + 1) * periods);
  const isShared = new Uint8Array(periods);
  problem.products.forEach(({ volume }, product) => {
    if (products.includes(product)) return;
    const first = (site * problem.products.length + product) * periods;
    for (let period = 0, cell = first; period < periods; period++, cell++) {
      room[period] -= volume * (sizing.stock[cell] + sizing.needs.need[cell] - sizing.unmet[cell]);
      isShared[period] |= schedule.pattern[cell];
    }
  });
  return { room, isShared };
}

/** One product's order in the cycle that is being priced. */
class Order {
  readonly product: number;
  readonly line: number;
  readonly orderCost: number;
  readonly holdingCost: number;
  readonly volume: number;
  readonly lossPrice: number;
  isOpen = false;
  setup = NaN;
  unitPrice = NaN;
  /** The latest demand that it can meet. */
  last = NaN;
  quantity = NaN;
  holding = NaN;
  /** The price of the demand that it would not last until. */
  stale = NaN;

  constructor({ problem, sizing }: Schedule, site: number, product: number) {
    this.product = product;
    this.line = site * problem.products.length + product;
    this.orderCost = problem.lines[this.line].orderCost;
    this.holdingCost = problem.lines[this.line].holdingCost;
    this.volume = problem.products[product].volume;
    this.lossPrice = sizing.lossPrices[product];
  }

  begin({ problem, sizing }: Schedule, { site, prices, freshest, shares }: Replanning, placed: number): void {
    const { periods, sites } = problem;
    const { isOpen, earlier, changePrice } = sizing.brief;
    const { product, line } = this;
    const cell = line * periods + placed;
    this.isOpen = isOpen[cell] === 1;
    this.setup = this.orderCost * (shares?.[product] ?? 1) + (earlier.orders[cell] > 0 ? -changePrice : changePrice);
    this.unitPrice = problem.lines[line].unitCost + (prices ? prices[product * periods + placed] : 0);
    const life = problem.products[product].shelfLife - 1;
    // What the depot ships must still last the journey, and a period at the centre.
    if (site === DEPOT) this.last = placed + sites[DEPOT].lead + Math.max(0, life - sites[1].lead - 1);
    else this.last = freshest ? freshest[product * periods + placed] : placed + life;
    this.quantity = this.holding = this.stale = 0;
  }
}

/**
 * Wagner and Whitin's shortest path over ordering periods, for products that travel together. It proposes: packs,
 * and the depot's limits, are only seen when the schedule is resized. Unless all products are re-planned, the site
 * must be the last one of its kind that was sized.
 */
export function replan(schedule: Schedule, task: Replanning): void {
  const { problem, sizing } = schedule;
  const { periods } = problem;
  const { needs, risk, lossPrices } = sizing;
  const { isOpen, changePrice } = sizing.brief;
  const { site, products, after } = task;
  const { lead } = problem.sites[site];
  const [start, end] = [after ?? 0, task.before ?? periods - lead];
  if (end <= start) return;
  const first = site * problem.products.length;
  const { room, isShared } = aroundOthers(schedule, task);
  const best = new Float64Array(end + 1).fill(Infinity);
  const previous = new Int32Array(end + 1).fill(-1);
  const orders = products.map((product) => new Order(schedule, site, product));
  const overflowPrice = Math.min(
    ...products.map((product) => lossPrices[product] / (problem.products[product].volume || DUST)),
  );

  best[start] = 0;
  for (let placed = start + 1; placed <= end && after === undefined; placed++) {
    best[placed] = best[placed - 1];
    for (const product of products)
      best[placed] += lossPrices[product] * needs.need[(first + product) * periods + placed + lead - 1];
  }
  for (let placed = start; placed < end; placed++) {
    for (const order of orders) order.begin(schedule, task, placed);
    const shipment = isShared[placed] ? 0 : needs.shipmentCost[site * periods + placed];
    for (let next = placed + 1; next <= end; next++) {
      let cost = 0;
      let volume = 0;
      let fixed = 0;
      let carrying = 0;
      for (let at = 0; at < orders.length; at++) {
        const order = orders[at];
        const { line, holdingCost, lossPrice } = order;
        const need = needs.need[line * periods + next + lead - 1];
        if (next + lead - 1 > order.last) {
          order.stale += need * lossPrice;
          carrying += need * lossPrice;
          cost += order.stale;
        } else {
          const held = need * (next - 1 - placed) * holdingCost;
          order.quantity += need;
          order.holding += held;
          if (isOpen[line * periods + next - 1]) carrying += held;
        }
        const { quantity } = order;
        if (quantity === 0) continue;
        let ordering = order.setup + order.holding + quantity * order.unitPrice;
        let safety = 0;
        if (risk) {
          const deviation = risk.deviation(line, placed, next + lead);
          safety = deviation * risk.factor(line, placed + lead, next + lead);
          ordering += safety * holdingCost * (next - placed) + risk.cost(line, deviation, safety);
        }
        if (order.isOpen && ordering < quantity * lossPrice) {
          cost += ordering;
          fixed += order.orderCost + changePrice + DUST;
          volume += (quantity + safety / 2) * order.volume;
        } else cost += quantity * lossPrice;
      }
      const overflow = volume > room[placed + lead] ? (volume - Math.max(0, room[placed + lead])) * overflowPrice : 0;
      cost += best[placed] + overflow + (fixed > 0 ? shipment : 0);
      if (cost < best[next]) {
        best[next] = cost;
        previous[next] = placed;
      }
      // Once its last period costs far more than a second delivery would, longer cycles only cost more.
      if (overflow + carrying > 2 * (fixed + problem.sites[site].shipmentCost)) break;
    }
  }
  for (const product of products)
    schedule.pattern.fill(0, (first + product) * periods + start, (first + product) * periods + end);
  for (let next = end; previous[next] >= 0; next = previous[next]) {
    for (const product of products) {
      const row = (first + product) * periods + lead;
      let isNeeded = false;
      for (let period = previous[next]; period < next && !isNeeded; period++) isNeeded = needs.need[row + period] > 0;
      schedule.set(first + product, previous[next], isNeeded);
    }
  }
}

/** The latest demand of a centre that the depot's freshest units can meet, by product and period of shipping. */
export function depotFreshness({ problem, sizing, pattern }: Schedule, site: number): Float64Array | undefined {
  const { products, periods, sites } = problem;
  const { lead } = sites[DEPOT];
  if (!sizing.purchasing) return undefined;
  const requests = requestsOf(problem);
  const freshest = new Float64Array(products.length * periods);
  sizing.purchasing.matchings.forEach(({ given }, product) => {
    let bought = -1;
    for (let period = 0, cell = product * periods; period < periods; period++, cell++) {
      if (period >= lead && pattern[cell - lead]) bought = lastOfArrival(products[product], period);
      const isLeft = period === 0 || sizing.needs.given[cell - 1] > 0;
      const own = given.findLast(({ arrives }) => arrives === period || (isLeft && arrives < period));
      freshest[cell] = requests.reachOf(site * products.length + product, period, Math.max(bought, own?.last ?? -1));
    }
  });
  return freshest;
}

/**
 * What one more unit shipped in each period costs at the depot, which must be freshly sized. Shipping from a cycle
 * that already runs short costs this share of a loss on top.
 */
export function depotPrices({ problem, sizing, pattern }: Schedule, strain: number): Float64Array {
  const { products, lines, periods, sites } = problem;
  const { lead } = sites[DEPOT];
  const prices = new Float64Array(products.length * periods);
  products.forEach((_, product) => {
    const { unitCost, holdingCost } = lines[product];
    const first = product * periods;
    let to = periods;
    let isShort = false;
    for (let from = periods - 1; from >= 0; from--) {
      isShort ||= sizing.unmet[first + from] > 0;
      const isArrival = from >= lead && pattern[first + from - lead] === 1;
      if (!isArrival && from > 0) continue;
      // Opening stock that leaves early saves holding, and is bought again later.
      const base = isArrival || to < periods ? unitCost : 0;
      for (let period = from; period < to; period++)
        prices[first + period] =
          base + holdingCost * (period - (isArrival ? from : to)) + (isShort ? strain * sizing.lossPrices[product] : 0);
      if (!isArrival && lines[product].opening === 0)
        for (let period = 0; period < to && problem.incoming[first + period] === 0; period++)
          prices[first + period] = sizing.lossPrices[product];
      [to, isShort] = [from, false];
    }
  });
  return prices;
}
