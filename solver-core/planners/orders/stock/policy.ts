import { positionsBy } from '../../../tables/declare.ts';
import { canOrder, emptyGrid } from '../problem.ts';
import type { Grid, Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';

/** A plan as grids. Where there is a level, it decides the order once demand strays; elsewhere the order is fixed. */
export interface Policy {
  readonly orders: Grid;
  /** NaN where there is none. */
  readonly levels: Grid;
}

export interface Decision {
  readonly Site: string;
  readonly Product: string;
  readonly Period: number;
}

export function lineFinder({
  sites,
  products,
}: Pick<Problem, 'sites' | 'products'>): (row: Omit<Decision, 'Period'>) => number {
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
export function policyOf(problem: Problem, plan: Plan): Policy {
  const lineOf = lineFinder(problem);
  const put = (grid: Grid, row: Decision, value: number): void => {
    const line = lineOf(row);
    if (canOrder(problem, line, row.Period - 1)) grid[line * problem.periods + row.Period - 1] = value;
  };
  const policy = { orders: emptyGrid(problem), levels: noLevels(problem) };
  for (const row of plan.Orders) put(policy.orders, row, row.Quantity);
  for (const row of plan.Levels) put(policy.levels, row, row['Up to']);
  return policy;
}

/** The rows by site, then period, then product, as a site works through them. */
export function planOf(problem: Problem, orders: Grid, levels?: Grid): Plan {
  const { sites, products, periods } = problem;
  const Orders: Plan['Orders'][number][] = [];
  const Levels: Plan['Levels'][number][] = [];
  for (let site = 0; site < sites.length; site++)
    for (let period = 0; period < periods; period++)
      for (let product = 0; product < products.length; product++) {
        const cell = (site * products.length + product) * periods + period;
        if (orders[cell] > 0) Orders.push({ ...decisionAt(problem, cell), Quantity: orders[cell] });
        if (levels && levels[cell] >= 0) Levels.push({ ...decisionAt(problem, cell), 'Up to': levels[cell] });
      }
  return { Orders, Levels };
}
