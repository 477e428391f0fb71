import { sum, sumOf } from '../../search/numbers.ts';
import { noLevels, planOf } from './stock/policy.ts';
import { expectedOrders } from './simulation/playout.ts';
import { canOrder, emptyGrid, packsDown, rowOf } from './problem.ts';
import type { Problem } from './problem.ts';
import { relieveDepot } from './stock/relief.ts';
import type { Plan } from './tables.ts';

/** Every site fills up at each review, its capacity split between the products in proportion to their demand. */
export function baseline(problem: Problem): Plan {
  const { sites, products, lines, periods, reviewInterval } = problem;
  const totals = lines.map((_, line) => sum(rowOf(problem, problem.demand, line)));
  for (let line = products.length; line < lines.length; line++) totals[lines[line].product] += totals[line];
  const levels = noLevels(problem);
  lines.forEach(({ site, product }, line) => {
    if (totals[line] === 0) return;
    const demanded = sumOf(products, ({ volume }, other) => volume * totals[site * products.length + other]);
    const level = products[product].volume > 0 ? (sites[site].capacity * totals[line]) / demanded : totals[line];
    for (let period = 0; canOrder(problem, line, period); period += reviewInterval)
      levels[line * periods + period] = packsDown(level, 1);
  });
  const orders = expectedOrders(problem, { orders: emptyGrid(problem), levels });
  return planOf(problem, relieveDepot(problem, orders).orders, levels);
}
