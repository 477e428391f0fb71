import { sum } from '../../../search/numbers.ts';
import { DEPOT, DUST, emptyGrid, shipmentsOf } from '../problem.ts';
import type { Grid, Problem } from '../problem.ts';

export const COST_KINDS = ['shipment', 'order', 'unit', 'holding', 'shortage'] as const;
export type Costs = Record<(typeof COST_KINDS)[number], number>;

/** What a set of orders leads to at the expected demand. */
export interface Ledger {
  /** By the period in which they are placed. */
  readonly orders: Grid;
  /** At the end of each period. */
  readonly stock: Grid;
  /** A centre's lost demand; at the depot, what it was asked to ship and did not have. */
  readonly short: Grid;
  /** Storage taken just after the arrivals, at `site * periods + period`. */
  readonly volume: Float64Array;
  readonly costs: Costs;
  readonly cost: number;
  readonly shortage: number;
  readonly deliveries: number;
}

export function ledgerOf(problem: Problem, orders: Grid): Ledger {
  const { sites, products, lines, periods, demand, incoming } = problem;
  const [stock, short] = [emptyGrid(problem), emptyGrid(problem)];
  const volume = new Float64Array(sites.length * periods);
  const isDelivered = new Uint8Array(volume.length);
  const shipments = shipmentsOf(problem, orders);
  const costs: Costs = { shipment: 0, order: 0, unit: 0, holding: 0, shortage: 0 };
  let shortage = 0;
  lines.forEach(({ site, product, opening, orderCost, unitCost, holdingCost }, line) => {
    const { lead } = sites[site];
    const outflow = site === DEPOT ? shipments : demand;
    let held = opening;
    for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
      if (orders[cell] > 0) {
        isDelivered[site * periods + period] = 1;
        costs.order += orderCost;
        costs.unit += unitCost * orders[cell];
      }
      held += incoming[cell] + (period >= lead ? orders[cell - lead] : 0);
      volume[site * periods + period] += held * products[product].volume;
      if (outflow[cell] > held + DUST) short[cell] = outflow[cell] - held;
      stock[cell] = held = Math.max(0, held - outflow[cell]);
      costs.holding += holdingCost * held;
      if (site === DEPOT) continue;
      shortage += short[cell];
      costs.shortage += short[cell] * products[product].shortageCost;
    }
  });
  isDelivered.forEach((flag, slot) => (costs.shipment += flag * sites[Math.floor(slot / periods)].shipmentCost));
  return {
    orders,
    stock,
    short,
    volume,
    costs,
    cost: sum(Object.values(costs)),
    shortage,
    deliveries: sum(isDelivered),
  };
}

export const freeVolume = ({ sites, periods }: Problem, { volume }: Ledger, site: number, period: number): number =>
  sites[site].capacity - volume[site * periods + period];

/** The first period in which the site holds more than fits, or −1. */
export function firstOverflow(problem: Problem, ledger: Ledger, site: number): number {
  for (let period = 0; period < problem.periods; period++)
    if (freeVolume(problem, ledger, site, period) < -10 * DUST) return period;
  return -1;
}

/** Whether all stock fits and the depot has all that it ships. */
export const isWorkable = (problem: Problem, ledger: Ledger): boolean =>
  problem.sites.every((_, site) => firstOverflow(problem, ledger, site) < 0) &&
  ledger.short.subarray(0, problem.products.length * problem.periods).every((short) => short === 0);

/** Stock on hand and on the way when each period begins, before its order. */
export function positionsOf(problem: Problem, { orders, stock }: Ledger): Grid {
  const { lines, sites, periods, incoming } = problem;
  const positions = emptyGrid(problem);
  lines.forEach(({ site, opening }, line) => {
    const { lead } = sites[site];
    let onTheWay = sum(incoming.subarray(line * periods, (line + 1) * periods));
    for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
      positions[cell] = (period === 0 ? opening : stock[cell - 1]) + onTheWay;
      onTheWay += orders[cell] - incoming[cell] - (period >= lead ? orders[cell - lead] : 0);
    }
  });
  return positions;
}
