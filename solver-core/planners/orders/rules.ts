import { range, rounded } from '../../search/numbers.ts';
import { error } from '../../tables/findings.ts';
import type { Finding, Place } from '../../tables/findings.ts';
import { freeVolume } from './stock/ledger.ts';
import type { Ledger } from './stock/ledger.ts';
import { lineFinder } from './stock/policy.ts';
import type { Decision } from './stock/policy.ts';
import { canOrder, DEPOT, DUST, packsDown } from './problem.ts';
import type { Problem } from './problem.ts';
import type { Plan } from './tables.ts';

/** The faults that a row has by itself. */
export function rowFaults(problem: Problem, plan: Plan): Finding[] {
  const { lines, sites, products, periods } = problem;
  const lineOf = lineFinder(problem);
  const orderable = (table: string, decision: Decision, row: number): Finding[] => {
    const line = lineOf(decision);
    const { site, product, isKept } = lines[line];
    if (canOrder(problem, line, decision.Period - 1)) return [];
    if (isKept && lines[product].isKept) {
      const values = { site: decision.Site, arrival: decision.Period + sites[site].lead, periods };
      return [error('orders:rule.tooLate', values, { table, row, column: 'Period' })];
    }
    const values = { site: sites[isKept ? DEPOT : site].name, product: decision.Product };
    return [error('orders:rule.notKept', values, { table, row, column: 'Product' })];
  };
  const wholePacks = (order: Plan['Orders'][number], row: number): Finding[] => {
    const { pack } = products[lines[lineOf(order)].product];
    if (order.Quantity - packsDown(order.Quantity, pack) <= DUST) return [];
    const values = { quantity: order.Quantity, product: order.Product, pack };
    return [error('orders:rule.partPack', values, { table: 'Orders', row, column: 'Quantity' })];
  };
  return [
    ...plan.Orders.flatMap((order, row) =>
      order.Quantity > 0 ? [...orderable('Orders', order, row), ...wholePacks(order, row)] : [],
    ),
    ...plan.Levels.flatMap((level, row) => orderable('Levels', level, row)),
  ];
}

/** The row most to blame: of the orders that match, the largest in the latest period. */
function blame(problem: Problem, plan: Plan, matches: (line: number, period: number) => boolean): Place {
  const lineOf = lineFinder(problem);
  let row = -1;
  plan.Orders.forEach((order, at) => {
    if (order.Quantity === 0 || !matches(lineOf(order), order.Period - 1)) return;
    const worst = plan.Orders[row];
    if (!worst || (order.Period - worst.Period || order.Quantity - worst.Quantity) > 0) row = at;
  });
  return { table: 'Orders', ...(row >= 0 && { row, column: 'Quantity' }) };
}

/** One error for each stretch of periods in which a site is overfull. */
export function capacityFaults(problem: Problem, plan: Plan, ledger: Ledger): Finding[] {
  return problem.sites.flatMap(({ name, capacity, lead }, site) => {
    const isOver = (period: number): boolean => period >= 0 && freeVolume(problem, ledger, site, period) < -10 * DUST;
    return range(problem.periods)
      .filter((period) => isOver(period) && !isOver(period - 1))
      .map((period) => {
        const volume = rounded(ledger.volume[site * problem.periods + period], 2);
        const place = blame(
          problem,
          plan,
          (line, placed) => problem.lines[line].site === site && placed + lead <= period,
        );
        return error('orders:rule.overCapacity', { site: name, period: period + 1, volume, capacity }, place);
      });
  });
}

export function depotFaults(problem: Problem, plan: Plan, ledger: Ledger): Finding[] {
  const { products, lines, periods } = problem;
  return products.flatMap(({ name }, product) =>
    range(periods).flatMap((period) => {
      const missing = rounded(ledger.short[product * periods + period], 2);
      if (ledger.short[product * periods + period] === 0) return [];
      const place = blame(
        problem,
        plan,
        (line, placed) => lines[line].site !== DEPOT && lines[line].product === product && placed === period,
      );
      return [error('orders:rule.depotShort', { product: name, period: period + 1, missing }, place)];
    }),
  );
}
