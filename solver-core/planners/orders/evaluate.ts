import { formatFigure } from '../../plans/format.ts';
import type { Evaluation } from '../../plans/planner.ts';
import { range, sum, sumOf, tidy } from '../../search/numbers.ts';
import { isError, message, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { isUncertain, testFutures } from './demand/futures.ts';
import { ledgerOf } from './stock/ledger.ts';
import type { Ledger } from './stock/ledger.ts';
import { lineFinder, policyOf } from './stock/policy.ts';
import type { Policy } from './stock/policy.ts';
import { tieBreaks } from './stock/preference.ts';
import { amountsOf } from './explain/amounts.ts';
import { expiriesOf, expiryWarnings } from './explain/expiries.ts';
import type { Expiry } from './explain/expiries.ts';
import { expectedCourse } from './simulation/playout.ts';
import { canExpire, DEPOT, DUST, hasCosts, rowOf } from './problem.ts';
import type { Grid, Problem } from './problem.ts';
import { capacityFaults, depotFaults, rowFaults } from './rules.ts';
import { shortagesOf, shortageWarnings, unevenWarnings } from './explain/shortages.ts';
import type { Shortage } from './explain/shortages.ts';
import { simulate } from './simulation/simulate.ts';
import type { Simulation } from './simulation/simulate.ts';
import type { Plan } from './tables.ts';

/** Storage this full leaves no room for more safety stock. */
const NEARLY_FULL = 0.9;

export interface Details {
  readonly ledger: Ledger;
  /** NaN where the plan has none. */
  readonly levels: Grid;
  readonly shortages: readonly Shortage[];
  readonly expiries: readonly Expiry[];
  readonly simulation: Simulation;
}

export const finePercent = (share: number): string => `${Number((100 * share).toFixed(2))}%`;

/** Orders that were edited away from what their levels order. */
function levelWarnings(problem: Problem, plan: Plan, policy: Policy): Finding[] {
  if (plan.Levels.length === 0) return [];
  const expected = expectedCourse(problem, policy).orders;
  const lineOf = lineFinder(problem);
  const apart = plan.Levels.flatMap((level, row) => {
    const cell = lineOf(level) * problem.periods + level.Period - 1;
    return Math.abs(expected[cell] - policy.orders[cell]) > DUST ? [{ level, row, cell }] : [];
  });
  if (apart.length === 0) return [];
  const [{ level, row, cell }] = apart;
  const values = {
    count: apart.length,
    site: level.Site,
    product: level.Product,
    period: level.Period,
    expected: expected[cell],
    ordered: policy.orders[cell],
  };
  return [warning('orders:levelsDiffer', values, { table: 'Levels', row, column: 'Up to' })];
}

function serviceWarnings(problem: Problem, plan: Plan, { ledger, simulation }: Details): Finding[] {
  const { serviceLevel, sites, lines, periods } = problem;
  if (serviceLevel === undefined || simulation.service.mean >= serviceLevel - DUST) return [];
  const values = { service: finePercent(simulation.service.mean), level: finePercent(serviceLevel) };
  if (plan.Levels.length === 0) return [warning('orders:service.noLevels', values)];
  const lostEarly = sumOf(lines, ({ site }, line) =>
    sum(rowOf(problem, simulation.lost, line).subarray(0, sites[site].lead + sites[DEPOT].lead)),
  );
  const early = lostEarly / simulation.demanded;
  const full = sites.filter(({ capacity }, site) =>
    range(periods).some((period) => ledger.volume[site * periods + period] >= NEARLY_FULL * capacity),
  );
  if (early > 1 - serviceLevel || early > (1 - simulation.service.mean) / 2)
    return [warning('orders:service.leadTime', { ...values, early: finePercent(early) })];
  if (full.length === 0) return [warning('orders:service.lowLevels', values)];
  return [warning('orders:service.capacity', { ...values, sites: firstFew(full.map(({ name }) => name)) })];
}

function closingWarnings(problem: Problem, { stock }: Ledger): Finding[] {
  const lacking = problem.lines
    .map(({ site, product, closing }, line) => ({
      site,
      product,
      units: closing - stock[(line + 1) * problem.periods - 1],
    }))
    .filter(({ units }) => units > DUST);
  const sites = firstFew(lacking.map(({ site }) => problem.sites[site].name));
  return lacking.length > 0
    ? [warning('orders:closingShort', { sites, products: firstFew(amountsOf(problem, lacking)) })]
    : [];
}

export function evaluate(problem: Problem, plan: Plan): Evaluation<Details> {
  const policy = policyOf(problem, plan);
  const ledger = ledgerOf(problem, policy.orders, policy.picks);
  const simulation = simulate(problem, policy, testFutures(problem));
  const details = {
    ledger,
    levels: policy.levels,
    shortages: shortagesOf(problem, ledger),
    expiries: expiriesOf(problem, ledger),
    simulation,
  };
  const faults = [
    ...rowFaults(problem, plan),
    ...capacityFaults(problem, plan, ledger),
    ...depotFaults(problem, plan, ledger),
  ];
  const [cost, shortage] = [tidy(ledger.cost), tidy(ledger.shortage)];
  const { service } = simulation;
  const story = (shortage > 0 ? 'short' : 'met') + (isUncertain(problem) ? 'Simulated' : '');
  const waste = tidy(ledger.waste);
  return {
    objectives: { cost, shortage, ...(canExpire(problem) && { waste }) },
    indicators: {
      deliveries: ledger.deliveries,
      service: tidy(service.mean),
      serviceMargin: tidy(service.margin),
      simulatedCost: tidy(simulation.cost.mean),
      simulatedCostMargin: tidy(simulation.cost.margin),
    },
    rank: [Math.max(0, (problem.serviceLevel ?? 0) - service.mean), cost, ...tieBreaks(problem, ledger)],
    findings: [
      ...faults,
      ...shortageWarnings(problem, details.shortages),
      ...unevenWarnings(problem, ledger, details.shortages),
      ...expiryWarnings(problem, details.expiries),
      ...closingWarnings(problem, ledger),
      ...(faults.some(isError) ? [] : levelWarnings(problem, plan, policy)),
      ...serviceWarnings(problem, plan, details),
    ],
    summary: message(`orders:${hasCosts(problem) ? 'summary' : 'summaryWithoutCosts'}.${story}`, {
      count: ledger.deliveries,
      cost: formatFigure(cost, 'money'),
      shortage: firstFew(amountsOf(problem, details.shortages)),
      service: formatFigure(service.mean, 'percent'),
    }),
    details,
  };
}
