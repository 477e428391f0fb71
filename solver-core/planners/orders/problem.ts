import { addDays } from '../../tables/calendar.ts';

export interface Site {
  readonly name: string;
  readonly lead: number;
  /** Infinite where there is no limit. */
  readonly capacity: number;
  readonly shipmentCost: number;
}

export interface Product {
  readonly name: string;
  readonly unit?: string;
  readonly volume: number;
  readonly shortageCost: number;
  readonly pack: number;
  /** Infinite for a product that keeps. */
  readonly shelfLife: number;
  readonly wasteCost: number;
  /** Whether the depot can hold any of it with a date, so that its shipments need picks. */
  readonly isDated: boolean;
}

/** Units that can be used through the same period. `last` is infinite for stock with no date. */
export interface Batch {
  readonly last: number;
  readonly units: number;
}

/** A dated part of the opening stock. One that is out of date before period 1 ends has a negative `last`. */
export interface Lot extends Batch {
  readonly name?: string;
  readonly expires?: string;
}

/** One product at one site. */
export interface Line {
  readonly site: number;
  readonly product: number;
  /** False where no table has the product at the site, which then cannot order it. */
  readonly isKept: boolean;
  /** With the lots, but for those that are already out of date. */
  readonly opening: number;
  readonly lots: readonly Lot[];
  /** Whether any of its stock can have a date. */
  readonly hasDates: boolean;
  /** The least order, in whole packs. */
  readonly minimum: number;
  /** The stock to end with. */
  readonly closing: number;
  readonly orderCost: number;
  readonly unitCost: number;
  readonly holdingCost: number;
}

/** A number for each line and period, at `line * periods + period`. Periods count from 0 here. */
export type Grid = Float64Array;

export interface Problem {
  /** The depot first. */
  readonly sites: readonly Site[];
  readonly products: readonly Product[];
  /** At `site * products.length + product`, so the depot's line for a product has the product's own position. */
  readonly lines: readonly Line[];
  readonly periods: number;
  readonly demand: Grid;
  readonly deviation: Grid;
  /** By the period of arrival. */
  readonly incoming: Grid;
  /** The part of that with a date of its own, by cell. */
  readonly datedIncoming: ReadonlyMap<number, readonly Batch[]>;
  /** The most that the depot can order, laid out like its lines. Infinite where there is no limit. */
  readonly supplierLimits: Float64Array;
  readonly startDate?: string;
  readonly daysPerPeriod: number;
  readonly serviceLevel?: number;
  readonly baseline: 'fill up' | 'min-max';
  readonly minCover?: number;
  readonly maxCover?: number;
  readonly reviewInterval: number;
  readonly simulations: number;
}

export const DEPOT = 0;

/** Quantities and volumes closer than this are equal. */
export const DUST = 1e-7;

/** A unit of missing closing stock costs this share of a unit short, so that today's patients come first. */
export const CLOSING_SHARE = 0.5;

export const emptyGrid = ({ lines, periods }: Pick<Problem, 'lines' | 'periods'>): Grid =>
  new Float64Array(lines.length * periods);

export const rowOf = ({ periods }: Problem, grid: Grid, line: number): Float64Array =>
  grid.subarray(line * periods, (line + 1) * periods);

export const packsUp = (quantity: number, pack: number): number =>
  quantity > DUST ? Math.ceil((quantity - DUST) / pack) * pack : 0;

export const packsDown = (quantity: number, pack: number): number =>
  quantity > 0 ? Math.floor((quantity + DUST) / pack) * pack : 0;

/** Whether the line can be ordered in this period and still arrive within the horizon. */
export function canOrder({ lines, sites, periods }: Problem, line: number, period: number): boolean {
  const { site, product, isKept } = lines[line];
  return isKept && lines[product].isKept && period + sites[site].lead < periods;
}

/** The largest order that the supplier allows, in whole packs; nothing if that is below the minimum. */
export function mostOrdered(
  { lines, products, periods, supplierLimits }: Problem,
  line: number,
  period: number,
): number {
  if (line >= products.length) return Infinity;
  const most = packsDown(supplierLimits[line * periods + period], products[line].pack);
  return most < lines[line].minimum ? 0 : most;
}

/** The last period of use for what reaches the depot in this one. */
export const lastOfArrival = ({ shelfLife }: Product, period: number): number => period + shelfLife - 1;

/** What is already on its way to arrive in this period. */
export function incomingAt(problem: Problem, line: number, period: number): Batch[] {
  const cell = line * problem.periods + period;
  if (problem.incoming[cell] === 0) return [];
  const { site, product } = problem.lines[line];
  const dated = problem.datedIncoming.get(cell) ?? [];
  const units = dated.reduce((rest, batch) => rest - batch.units, problem.incoming[cell]);
  const last = site === DEPOT ? lastOfArrival(problem.products[product], period) : Infinity;
  return [...dated, { last, units }].filter((batch) => batch.units > DUST);
}

export const canExpire = ({ lines }: Problem): boolean => lines.some(({ hasDates }) => hasDates);

export const isRationed = ({ supplierLimits }: Problem): boolean => supplierLimits.some((most) => most < Infinity);

export const hasFixedCosts = ({ sites, lines }: Problem): boolean =>
  sites.some(({ shipmentCost }) => shipmentCost > 0) || lines.some(({ orderCost }) => orderCost > 0);

export const hasCosts = (problem: Problem): boolean =>
  hasFixedCosts(problem) ||
  problem.lines.some(({ unitCost, holdingCost }) => unitCost + holdingCost > 0) ||
  problem.products.some(({ shortageCost, wasteCost }) => shortageCost + wasteCost > 0);

/** The centres' lines for one product. */
export const centreLines = ({ sites, products }: Problem, product: number): number[] =>
  Array.from({ length: sites.length - 1 }, (_, centre) => (centre + 1) * products.length + product);

export const dateOfPeriod = ({ startDate, daysPerPeriod }: Problem, period: number): string | undefined =>
  startDate && addDays(startDate, period * daysPerPeriod);

/** What the centres together order of each product in each period, laid out like the depot's lines. */
export function shipmentsOf({ lines, products, periods }: Problem, orders: Grid): Float64Array {
  const size = products.length * periods;
  const shipments = new Float64Array(size);
  for (let cell = size; cell < lines.length * periods; cell++) shipments[cell % size] += orders[cell];
  return shipments;
}
