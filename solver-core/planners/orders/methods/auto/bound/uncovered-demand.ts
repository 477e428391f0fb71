import { range, sumOf } from '../../../../../search/numbers.ts';
import type { Ledger } from '../../../stock/ledger.ts';
import { canOrder, DEPOT } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';

/** One period's demand at one line, as far as its own opening and incoming stock do not cover it. */
export interface Parcel {
  readonly line: number;
  readonly site: number;
  readonly product: number;
  /** The last period in which it can be shipped. */
  readonly last: number;
  readonly units: number;
  readonly volume: number;
}

/** Opening or incoming stock at the depot. */
export interface DepotStock {
  readonly product: number;
  readonly period: number;
  readonly quantity: number;
  /** The least that a unit costs if no demand takes it: held at the depot, or at a centre, until the end. */
  readonly unusedCost: number;
}

/** `idle` is the ledger of ordering nothing. */
export const parcelsOf = ({ lines, sites, products, periods }: Problem, idle: Ledger): Parcel[] =>
  lines.flatMap(({ site, product }, line) =>
    range(periods - sites[site].lead).flatMap((last) => {
      const units = idle.short[line * periods + last + sites[site].lead];
      return units > 0 ? [{ line, site, product, last, units, volume: units * products[product].volume }] : [];
    }),
  );

/** The shortage cost of demand that falls before any order can arrive. */
export const unreachableCost = ({ lines, sites, products, periods }: Problem, idle: Ledger): number =>
  sumOf(idle.short, (units, cell) => {
    const { site, product } = lines[Math.floor(cell / periods)];
    return cell % periods < sites[site].lead ? units * products[product].shortageCost : 0;
  });

function unusedCost(problem: Problem, product: number, from: number): number {
  const { lines, sites, periods } = problem;
  const atDepot = lines[product].holdingCost;
  let least = atDepot * (periods - from);
  lines.forEach(({ site, product: own, unitCost, holdingCost }, line) => {
    for (let period = from; own === product && site !== DEPOT && canOrder(problem, line, period); period++)
      least = Math.min(
        least,
        atDepot * (period - from) + unitCost + holdingCost * (periods - period - sites[site].lead),
      );
  });
  return least;
}

export const stocksOf = (problem: Problem): DepotStock[] =>
  problem.products.flatMap((_, product) =>
    range(problem.periods).flatMap((period) => {
      const quantity =
        problem.incoming[product * problem.periods + period] + (period === 0 ? problem.lines[product].opening : 0);
      return quantity > 0 ? [{ product, period, quantity, unusedCost: unusedCost(problem, product, period) }] : [];
    }),
  );
