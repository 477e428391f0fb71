import { addDays } from '../../tables/calendar.ts';

export interface Site {
  readonly name: string;
  readonly lead: number;
  readonly capacity: number;
  readonly shipmentCost: number;
}

export interface Product {
  readonly name: string;
  readonly volume: number;
  readonly shortageCost: number;
  readonly pack: number;
}

/** One product at one site. */
export interface Line {
  readonly site: number;
  readonly product: number;
  /** False without a row in Terms: the site cannot order the product. */
  readonly isKept: boolean;
  readonly opening: number;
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
  readonly startDate?: string;
  readonly daysPerPeriod: number;
  readonly serviceLevel?: number;
  readonly reviewInterval: number;
  readonly simulations: number;
}

export const DEPOT = 0;

/** Quantities and volumes closer than this are equal. */
export const DUST = 1e-7;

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

export const dateOfPeriod = ({ startDate, daysPerPeriod }: Problem, period: number): string | undefined =>
  startDate && addDays(startDate, period * daysPerPeriod);

/** What the centres together order of each product in each period, laid out like the depot's lines. */
export function shipmentsOf({ lines, products, periods }: Problem, orders: Grid): Float64Array {
  const size = products.length * periods;
  const shipments = new Float64Array(size);
  for (let cell = size; cell < lines.length * periods; cell++) shipments[cell % size] += orders[cell];
  return shipments;
}
