import { sum } from '../../../search/numbers.ts';
import {
  centreLines,
  CLOSING_SHARE,
  DEPOT,
  DUST,
  emptyGrid,
  incomingAt,
  lastOfArrival,
  mostOrdered,
  shipmentsOf,
} from '../problem.ts';
import type { Grid, Problem } from '../problem.ts';
import { choosePicks, unitsOf } from './picks.ts';
import type { Picks } from './picks.ts';
import { Shelf, staleUnits } from './shelf.ts';

export const COST_KINDS = ['shipment', 'order', 'unit', 'holding', 'shortage', 'waste', 'closing'] as const;
export type CostKind = (typeof COST_KINDS)[number];
export type Costs = Record<CostKind, number>;

/** What a set of orders leads to at the expected demand. */
export interface Ledger {
  /** By the period in which they are placed. */
  readonly orders: Grid;
  readonly picks: Picks;
  /** At the end of each period, once what expires is gone. */
  readonly stock: Grid;
  /** A centre's lost demand; at the depot, what it was asked to ship and did not have. */
  readonly short: Grid;
  /** At the end of each period. Opening stock that was already out of date is not in it. */
  readonly expired: Grid;
  /** Storage taken just after the arrivals, at `site * periods + period`. */
  readonly volume: Float64Array;
  readonly costs: Costs;
  readonly cost: number;
  readonly shortage: number;
  /** All that expires, with the opening stock that was already out of date. */
  readonly waste: number;
  /** What the centres lack of their closing cover. */
  readonly closingShort: number;
  readonly deliveries: number;
}

type Course = Pick<Ledger, 'orders' | 'picks' | 'stock' | 'short' | 'expired' | 'volume'>;

function courseOf(problem: Problem, orders: Grid, picks: Picks): Course {
  const [stock, short, expired] = [emptyGrid(problem), emptyGrid(problem), emptyGrid(problem)];
  return { orders, picks, stock, short, expired, volume: new Float64Array(problem.sites.length * problem.periods) };
}

/** Takes the centres' orders of one period off the depot's shelf, and returns what is missing. */
function ship(problem: Problem, { orders, picks }: Course, shelf: Shelf, product: number, period: number): number {
  let missing = 0;
  for (const line of centreLines(problem, product)) {
    const cell = line * problem.periods + period;
    if (orders[cell] === 0) continue;
    const dated = picks.get(cell) ?? [];
    for (const { last, units } of dated) missing += units - shelf.take(units, last, last);
    const undated = Math.max(0, orders[cell] - unitsOf(dated));
    missing += undated - shelf.take(undated, Infinity);
  }
  return missing;
}

/** Follows a line whose stock has dates for so many periods, and returns what it then holds. */
function age(problem: Problem, course: Course, line: number, span = problem.periods): Shelf {
  const { lines, sites, products, periods, demand } = problem;
  const { site, product } = lines[line];
  const { lead } = sites[site];
  const shelf = new Shelf().open(lines[line]);
  for (let period = 0, cell = line * periods; period < span; period++, cell++) {
    const ordered = period >= lead ? course.orders[cell - lead] : 0;
    const dated = (ordered > 0 && course.picks.get(cell - lead)) || [];
    for (const { last, units } of [...dated, ...incomingAt(problem, line, period)]) shelf.add(last, units);
    const last = site === DEPOT ? lastOfArrival(products[product], period) : Infinity;
    shelf.add(last, ordered - unitsOf(dated));
    course.volume[site * periods + period] += shelf.total * products[product].volume;
    const missing =
      site === DEPOT ? ship(problem, course, shelf, product, period) : demand[cell] - shelf.take(demand[cell], period);
    if (missing > DUST) course.short[cell] = missing;
    course.expired[cell] = shelf.expire(period);
    course.stock[cell] = shelf.total;
  }
  return shelf;
}

/** What a line holds at the end of a period, by date. */
export const shelfAfter = (problem: Problem, ledger: Ledger, line: number, period: number): Shelf =>
  age(problem, courseOf(problem, ledger.orders, ledger.picks), line, period + 1);

/** Follows a line whose stock keeps. */
function count(problem: Problem, { orders, stock, short, volume }: Course, line: number, outflow: Grid): void {
  const { lines, sites, products, periods, incoming } = problem;
  const { site, product, opening } = lines[line];
  const { lead } = sites[site];
  let held = opening;
  for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
    held += incoming[cell] + (period >= lead ? orders[cell - lead] : 0);
    volume[site * periods + period] += held * products[product].volume;
    if (outflow[cell] > held + DUST) short[cell] = outflow[cell] - held;
    stock[cell] = held = Math.max(0, held - outflow[cell]);
  }
}

export function ledgerOf(problem: Problem, orders: Grid, picks: Picks = choosePicks(problem, orders)): Ledger {
  const { sites, products, lines, periods, demand } = problem;
  const course = courseOf(problem, orders, picks);
  const { stock, short, expired } = course;
  const isDelivered = new Uint8Array(sites.length * periods);
  const shipments = shipmentsOf(problem, orders);
  const costs: Costs = { shipment: 0, order: 0, unit: 0, holding: 0, shortage: 0, waste: 0, closing: 0 };
  let [shortage, waste, closingShort] = [0, 0, 0];
  lines.forEach(({ site, product, hasDates, closing, orderCost, unitCost, holdingCost }, line) => {
    const { shortageCost, wasteCost } = products[product];
    if (hasDates) age(problem, course, line);
    else count(problem, course, line, site === DEPOT ? shipments : demand);
    let [lost, wasted] = [0, staleUnits(lines[line])];
    for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
      if (orders[cell] > 0) {
        isDelivered[site * periods + period] = 1;
        costs.order += orderCost;
        costs.unit += unitCost * orders[cell];
      }
      costs.holding += holdingCost * stock[cell];
      wasted += expired[cell];
      if (site !== DEPOT) lost += short[cell];
    }
    const lacking = closing - stock[(line + 1) * periods - 1];
    if (lacking > DUST) {
      closingShort += lacking;
      costs.closing += CLOSING_SHARE * shortageCost * lacking;
    }
    shortage += lost;
    waste += wasted;
    costs.shortage += lost * shortageCost;
    costs.waste += wasted * wasteCost;
  });
  isDelivered.forEach((flag, slot) => (costs.shipment += flag * sites[Math.floor(slot / periods)].shipmentCost));
  const cost = sum(Object.values(costs));
  return { ...course, costs, cost, shortage, waste, closingShort, deliveries: sum(isDelivered) };
}

/** The kinds of cost to list: the last two only where they arise. */
export const kindsIn = (...ledgers: readonly Ledger[]): CostKind[] =>
  COST_KINDS.filter((kind) => !['waste', 'closing'].includes(kind) || ledgers.some(({ costs }) => costs[kind] > 0));

export const freeVolume = ({ sites, periods }: Problem, { volume }: Ledger, site: number, period: number): number =>
  sites[site].capacity - volume[site * periods + period];

/** The first period in which the site holds more than fits, or −1. */
export function firstOverflow(problem: Problem, ledger: Ledger, site: number): number {
  for (let period = 0; period < problem.periods; period++)
    if (freeVolume(problem, ledger, site, period) < -10 * DUST) return period;
  return -1;
}

const keepsLimits = (problem: Problem, orders: Grid): boolean =>
  orders.every((quantity, cell) => {
    const line = Math.floor(cell / problem.periods);
    return (
      quantity === 0 ||
      (quantity >= problem.lines[line].minimum && quantity <= mostOrdered(problem, line, cell % problem.periods))
    );
  });

/** Whether the orders are within their limits, all stock fits and the depot has all that it ships. */
export const isWorkable = (problem: Problem, ledger: Ledger): boolean =>
  keepsLimits(problem, ledger.orders) &&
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
