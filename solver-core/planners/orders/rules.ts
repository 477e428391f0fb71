import { groupBy, range, rounded, sumOf } from '../../search/numbers.ts';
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
  const withinLimits = (order: Plan['Orders'][number], row: number): Finding[] => {
    const line = lineOf(order);
    const { site, minimum } = lines[line];
    const most =
      site === DEPOT && order.Period <= periods ? problem.supplierLimits[line * periods + order.Period - 1] : Infinity;
    const values = { quantity: order.Quantity, product: order.Product, site: order.Site, period: order.Period };
    const place = { table: 'Orders', row, column: 'Quantity' };
    if (order.Quantity < minimum - DUST) return [error('orders:rule.belowMinimum', { ...values, minimum }, place)];
    return order.Quantity > most + DUST ? [error('orders:rule.overSupplier', { ...values, most }, place)] : [];
  };
  return [
    ...plan.Orders.flatMap((order, row) =>
      order.Quantity > 0
        ? [...orderable('Orders', order, row), ...wholePacks(order, row), ...withinLimits(order, row)]
        : [],
    ),
    ...plan.Levels.flatMap((level, row) => orderable('Levels', level, row)),
    ...pickFaults(problem, plan),
  ];
}

/** Picks that fit no order of a centre, or that expire on the way. */
function pickFaults(problem: Problem, { Orders, Picks = [] }: Plan): Finding[] {
  const lineOf = lineFinder(problem);
  const keyOf = (row: Decision): string => `${lineOf(row)} ${row.Period}`;
  const ordered = new Map(Orders.map((order) => [keyOf(order), order.Quantity]));
  const together = groupBy(Picks, keyOf);
  return Picks.flatMap((pick, row) => {
    if (pick.Quantity === 0) return [];
    const { site, product } = problem.lines[lineOf(pick)];
    const own = together.get(keyOf(pick)) ?? [];
    const values = {
      site: pick.Site,
      product: pick.Product,
      period: pick.Period,
      last: pick['Last period'],
      arrival: pick.Period + problem.sites[site].lead,
      picked: sumOf(own, ({ Quantity }) => Quantity),
      ordered: ordered.get(keyOf(pick)) ?? 0,
    };
    const fault = (code: string, column: string): Finding[] => [
      error(`orders:rule.${code}`, values, { table: 'Picks', row, column }),
    ];
    if (site === DEPOT) return fault('pickForDepot', 'Site');
    if (!problem.products[product].isDated) return fault('noDatedLots', 'Last period');
    if (values.last < values.arrival) return fault('expiresOnTheWay', 'Last period');
    return values.picked > values.ordered + DUST && pick === own.at(-1) ? fault('overPicked', 'Quantity') : [];
  });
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
  return products.flatMap(({ name, isDated }, product) =>
    range(periods).flatMap((period) => {
      const missing = rounded(ledger.short[product * periods + period], 2);
      if (ledger.short[product * periods + period] === 0) return [];
      const place = blame(
        problem,
        plan,
        (line, placed) => lines[line].site !== DEPOT && lines[line].product === product && placed === period,
      );
      return [
        error(
          `orders:rule.${isDated ? 'lotShort' : 'depotShort'}`,
          { product: name, period: period + 1, missing },
          place,
        ),
      ];
    }),
  );
}
