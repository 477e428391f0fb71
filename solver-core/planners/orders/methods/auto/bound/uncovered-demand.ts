import { range, sum, sumOf } from '../../../../../search/numbers.ts';
import { canOrder, centreLines, CLOSING_SHARE, DEPOT, DUST, emptyGrid, incomingAt, rowOf } from '../../../problem.ts';
import type { Grid, Problem } from '../../../problem.ts';
import type { Ledger } from '../../../stock/ledger.ts';
import { sourcesOf } from '../../../stock/picks.ts';
import { Shelf } from '../../../stock/shelf.ts';

/** One period's demand at one line, or its closing stock, as far as its own opening and incoming stock do not cover it. */
export interface Parcel {
  readonly line: number;
  readonly site: number;
  readonly product: number;
  /** The first and last periods in which it can leave the depot's shelves. */
  readonly first: number;
  readonly last: number;
  /** The period through which its units must be good. */
  readonly needed: number;
  /**
   * A shipment up to this period, or −1, need only be good on arrival: the centre can use it in place of its own stock, which
   * then lasts until the parcel is due.
   */
  readonly swapsUntil: number;
  readonly units: number;
  readonly volume: number;
  /** What it costs to leave unmet. */
  readonly loss: number;
}

/** Opening or incoming stock at the depot. */
export interface DepotStock {
  readonly product: number;
  readonly period: number;
  readonly last: number;
  readonly quantity: number;
  /** The least that a unit costs if no demand takes it: held at the depot, or at a centre, until it expires or the plan ends. */
  readonly unusedCost: number;
}

/** At least the last period of use for the freshest of a centre's own stock. */
const ownLast = (problem: Problem, line: number): number =>
  sum(rowOf(problem, problem.incoming, line)) > 0
    ? Infinity
    : (new Shelf().open(problem.lines[line]).batches().at(-1)?.last ?? -1);

/** `idle` is the ledger of ordering nothing. The last period of a parcel is negative if no order can reach it. */
export function parcelsOf(problem: Problem, idle: Ledger, stocks: readonly DepotStock[]): Parcel[] {
  const { lines, sites, products, periods, demand } = problem;
  return lines.flatMap(({ site, product, closing }, line) => {
    if (site === DEPOT) return [];
    const { lead } = sites[site];
    const { volume, shortageCost, shelfLife, isDated } = products[product];
    const [short, freshestOwn] = [rowOf(problem, idle.short, line), ownLast(problem, line)];
    const freshestGiven = Math.max(...stocks.filter((stock) => stock.product === product).map(({ last }) => last));
    let ownUntil = -1;
    return range(periods + 1).flatMap((needed) => {
      const isClosing = needed === periods;
      const units = isClosing ? closing - idle.stock[(line + 1) * periods - 1] : short[needed];
      if (!isClosing && demand[line * periods + needed] > units + DUST) ownUntil = needed;
      if (units <= DUST) return [];
      const last = Math.min(needed, periods - 1) - lead;
      const swapsUntil = isDated && needed <= freshestOwn ? Math.max(-1, Math.min(last, ownUntil - lead)) : -1;
      const first = swapsUntil >= 0 || needed <= freshestGiven ? 0 : Math.max(0, needed + 1 - shelfLife);
      const loss = units * shortageCost * (isClosing ? CLOSING_SHARE : 1);
      return [{ line, site, product, first, last, needed, swapsUntil, units, volume: units * volume, loss }];
    });
  });
}

/** By the cell of an order: the most of it that can stand in for own stock, which must outlast the first parcel. */
export function swappableOf(problem: Problem, parcels: readonly Parcel[]): Grid {
  const { lines, sites, periods, demand } = problem;
  const swappable = emptyGrid(problem);
  const firstNeeded = new Map(
    parcels.flatMap(({ line, needed, swapsUntil }) => (swapsUntil >= 0 ? [[line, needed] as const] : [])).reverse(),
  );
  for (const [line, needed] of firstNeeded) {
    const shelf = new Shelf().open(lines[line]);
    for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
      for (const { last, units } of incomingAt(problem, line, period)) shelf.add(last, units);
      shelf.take(demand[cell], period, Infinity, {
        add: (last, units) => {
          for (let placed = period - sites[lines[line].site].lead; placed >= 0 && last >= needed; placed--)
            swappable[line * periods + placed] += units;
        },
      });
    }
  }
  return swappable;
}

/** What the centres' own stock costs to hold and to throw out, with the depot's that is already out of date. */
export const ownStockCost = (problem: Problem, idle: Ledger): number =>
  idle.costs.waste +
  sumOf(problem.lines, ({ site, product, holdingCost }, line) =>
    site === DEPOT
      ? -problem.products[product].wasteCost * sum(rowOf(problem, idle.expired, line))
      : holdingCost * sum(rowOf(problem, idle.stock, line)),
  );

function unusedCost(problem: Problem, product: number, from: number, last: number): number {
  const { lines, sites, periods } = problem;
  const atDepot = lines[product].holdingCost;
  const end = Math.min(last, periods);
  const waste = last < periods ? problem.products[product].wasteCost : 0;
  let least = atDepot * (end - from) + waste;
  for (const line of centreLines(problem, product)) {
    const { site, unitCost, holdingCost } = lines[line];
    // Used in place of stock that keeps, it leaves that over instead.
    const ending = ownLast(problem, line) >= periods ? Math.min(waste, holdingCost * (periods - end)) : waste;
    for (let period = from; period + sites[site].lead <= last && canOrder(problem, line, period); period++)
      least = Math.min(
        least,
        atDepot * (period - from) + unitCost + holdingCost * (end - period - sites[site].lead) + ending,
      );
  }
  return least;
}

/** By product, in the order of arrival. */
export const stocksOf = (problem: Problem): DepotStock[] =>
  problem.products.flatMap((_, product) =>
    sourcesOf(problem, product)
      .sort((a, b) => a.arrives - b.arrives)
      .map(({ arrives, last, left }) => ({
        product,
        period: arrives,
        last,
        quantity: left,
        unusedCost: unusedCost(problem, product, arrives, last),
      })),
  );
