import { tidy } from '../../../search/numbers.ts';
import { positionsBy } from '../../../tables/declare.ts';
import { canOrder, emptyGrid } from '../problem.ts';
import type { Batch, Grid, Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import { addPick, choosePicks } from './picks.ts';
import type { Picks } from './picks.ts';

/** A plan as grids. Where there is a level, it decides the order once demand strays; elsewhere the order is fixed. */
export interface Policy {
  readonly orders: Grid;
  /** NaN where there is none. */
  readonly levels: Grid;
  /** A level only orders once stock is below this. NaN where it always does. */
  readonly triggers?: Grid;
  /** Without them, the depot sends its oldest. */
  readonly picks?: Picks;
}

export interface Decision {
  readonly Site: string;
  readonly Product: string;
  readonly Period: number;
}

export function lineFinder({
  sites,
  products,
}: Record<'sites' | 'products', readonly { readonly name: string }[]>): (row: Omit<Decision, 'Period'>) => number {
  const [siteAt, productAt] = [sites, products].map((named) =>
    positionsBy(
      named.map(({ name }) => ({ name })),
      'name',
    ),
  );
  return ({ Site, Product }) => (siteAt.get(Site) ?? NaN) * products.length + (productAt.get(Product) ?? NaN);
}

export function decisionAt({ lines, sites, products, periods }: Problem, cell: number): Decision {
  const { site, product } = lines[Math.floor(cell / periods)];
  return { Site: sites[site].name, Product: products[product].name, Period: (cell % periods) + 1 };
}

export const noLevels = (problem: Problem): Grid => emptyGrid(problem).fill(NaN);

/** Leaves out the rows that can never be ordered. */
export function policyOf(problem: Problem, plan: Plan): Required<Policy> {
  const lineOf = lineFinder(problem);
  const put = (grid: Grid, row: Decision, value: number): void => {
    const line = lineOf(row);
    if (canOrder(problem, line, row.Period - 1)) grid[line * problem.periods + row.Period - 1] = value;
  };
  const picks = new Map<number, Batch[]>();
  const policy = { orders: emptyGrid(problem), levels: noLevels(problem), triggers: noLevels(problem), picks };
  for (const row of plan.Orders) put(policy.orders, row, row.Quantity);
  for (const row of plan.Levels) {
    put(policy.levels, row, row['Up to']);
    put(policy.triggers, row, row['When below'] ?? NaN);
  }
  // A plan that was stored before lots had dates has no such table.
  for (const row of plan.Picks ?? []) {
    const cell = lineOf(row) * problem.periods + row.Period - 1;
    const isShipment = lineOf(row) >= problem.products.length && row.Period <= problem.periods;
    if (isShipment && policy.orders[cell] > 0) addPick(picks, cell, row['Last period'] - 1, row.Quantity);
  }
  return policy;
}

/** The rows by site, then period, then product, as a site works through them. */
export function planOf(problem: Problem, policy: Pick<Policy, 'orders'> & Partial<Policy>): Plan {
  const { sites, products, periods } = problem;
  const { orders, levels, triggers, picks = choosePicks(problem, orders) } = policy;
  const plan: { [Table in keyof Plan]: Plan[Table][number][] } = { Orders: [], Levels: [], Picks: [] };
  for (let site = 0; site < sites.length; site++)
    for (let period = 0; period < periods; period++)
      for (let product = 0; product < products.length; product++) {
        const cell = (site * products.length + product) * periods + period;
        if (orders[cell] > 0) plan.Orders.push({ ...decisionAt(problem, cell), Quantity: orders[cell] });
        if (levels && levels[cell] >= 0) {
          const trigger = triggers && triggers[cell] >= 0 && { 'When below': triggers[cell] };
          plan.Levels.push({ ...decisionAt(problem, cell), 'Up to': levels[cell], ...trigger });
        }
        for (const { last, units } of picks.get(cell) ?? [])
          plan.Picks.push({ ...decisionAt(problem, cell), 'Last period': last + 1, Quantity: tidy(units) });
      }
  return plan;
}
