import { tidy } from '../../search/numbers.ts';
import type { InputOf } from '../../tables/declare.ts';
import { error, isError, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { forecast, weekAfter } from './demand/forecast.ts';
import { futureCount, isUncertain } from './demand/futures.ts';
import { firstOverflow } from './stock/ledger.ts';
import { lineFinder } from './stock/policy.ts';
import { DEPOT, emptyGrid } from './problem.ts';
import type { Line, Problem } from './problem.ts';
import { relieveDepot } from './stock/relief.ts';
import type { Inputs, schema } from './tables.ts';

type Input = InputOf<typeof schema>;

function networkOf({ tables, settings }: Input): Problem {
  const { Sites, Products, Terms, Demand, History } = tables;
  const sites = [...Sites]
    .sort((a, b) => Number(b.Role === 'depot') - Number(a.Role === 'depot'))
    .map((row) => ({
      name: row.Site,
      lead: row['Lead time'],
      capacity: row.Capacity ?? Infinity,
      shipmentCost: row['Shipment cost'],
    }));
  const products = Products.map((row) => ({
    name: row.Product,
    volume: row.Volume,
    shortageCost: row['Shortage cost'] ?? 1,
    pack: row['Pack size'],
  }));
  const lineOf = lineFinder({ sites, products });
  const termsOf = new Map(Terms.map((row) => [lineOf(row), row]));
  const lines = sites.flatMap((_, site) =>
    products.map((_, product): Line => {
      const terms = termsOf.get(site * products.length + product);
      return {
        site,
        product,
        isKept: terms !== undefined || Terms.length === 0,
        opening: terms?.['Opening stock'] ?? 0,
        orderCost: terms?.['Order cost'] ?? 0,
        unitCost: terms?.['Unit cost'] ?? 0,
        holdingCost: terms?.['Holding cost'] ?? 0,
      };
    }),
  );
  const size = { lines, periods: settings.Periods };
  const isForecast = Demand.length === 0 && History.length > 0;
  return {
    ...size,
    sites,
    products,
    demand: emptyGrid(size),
    deviation: emptyGrid(size),
    incoming: emptyGrid(size),
    startDate: settings['Start date'] ?? (isForecast ? weekAfter(History.map((row) => row.Date)) : undefined),
    daysPerPeriod: settings['Days per period'],
    serviceLevel: settings['Service level'],
    reviewInterval: settings['Review interval'],
    simulations: settings.Simulations,
  };
}

function checkShape({ Sites, Demand, History }: Inputs): Finding[] {
  const depots = Sites.flatMap(({ Role }, row) => (Role === 'depot' ? [row] : []));
  const findings = depots
    .slice(1)
    .map((row) =>
      error('orders:input.secondDepot', { depot: Sites[depots[0]].Site }, { table: 'Sites', row, column: 'Role' }),
    );
  if (depots.length === 0) findings.push(error('orders:input.noDepot', {}, { table: 'Sites' }));
  if (depots.length === Sites.length) findings.push(error('orders:input.noCentre', {}, { table: 'Sites' }));
  if (Demand.length + History.length === 0) findings.push(error('orders:input.noDemand', {}, { table: 'Demand' }));
  return findings;
}

/** Names each missing row of Terms once, where it is first needed. */
function checkTerms(problem: Problem, tables: Inputs): Finding[] {
  const { lines, sites, products } = problem;
  const lineOf = lineFinder(problem);
  const missing = new Map<number, Finding>();
  for (const table of [tables.Demand.length > 0 ? 'Demand' : 'History', 'Incoming'] as const) {
    tables[table].forEach((record, row) => {
      const own = lineOf(record);
      if (record.Quantity === 0 || (table !== 'Incoming' && lines[own].site === DEPOT)) return;
      for (const line of table === 'Incoming' ? [own] : [own, lines[own].product]) {
        if (lines[line].isKept || missing.has(line)) continue;
        const values = { site: sites[lines[line].site].name, product: products[lines[line].product].name };
        missing.set(line, error('orders:input.noTerms', values, { table, row, column: 'Product' }));
      }
    });
  }
  return [...missing.values()];
}

function checkHorizon(tables: Inputs, periods: number): Finding[] {
  const findings = (['Demand', 'Incoming'] as const).flatMap((table) => {
    const late = tables[table].flatMap(({ Period }, row) => (Period > periods ? [row] : []));
    const place = { table, row: late[0], column: 'Period' };
    return late.length > 0 ? [warning('orders:input.pastHorizon', { count: late.length, periods }, place)] : [];
  });
  const last = tables.Demand.reduce((latest, { Period }) => Math.max(latest, Period), 0);
  if (last > 0 && last < periods)
    findings.push(warning('orders:input.demandEnds', { last, periods }, { setting: 'Periods' }));
  return findings;
}

function fillFromDemand(problem: Problem, { tables, settings }: Input): Finding[] {
  const lineOf = lineFinder(problem);
  const findings = tables.History.length > 0 ? [warning('orders:input.historyUnused', {}, { table: 'History' })] : [];
  tables.Demand.forEach((record, row) => {
    const line = lineOf(record);
    const { site, isKept } = problem.lines[line];
    if (site === DEPOT && record.Quantity > 0 && !findings.some(isError))
      findings.push(error('orders:input.depotDemand', { site: record.Site }, { table: 'Demand', row, column: 'Site' }));
    if (site === DEPOT || !isKept || record.Period > problem.periods) return;
    const cell = line * problem.periods + record.Period - 1;
    problem.demand[cell] = record.Quantity;
    problem.deviation[cell] = record.Deviation ?? settings['Demand deviation'];
  });
  return findings;
}

function fillFromHistory(problem: Problem, { tables, settings }: Input, startDate: string): Finding[] {
  const lineOf = lineFinder(problem);
  const records = tables.History.map((row) => {
    const line = lineOf(row);
    return { line, site: problem.lines[line].site, date: row.Date, quantity: row.Quantity };
  });
  const used = records.filter(({ site, line }) => site !== DEPOT && problem.lines[line].isKept);
  const forecasts = forecast(used, { ...problem, startDate }, settings['Demand deviation']);
  for (const { line, demand, deviation } of forecasts) {
    problem.demand.set(demand.map(tidy), line * problem.periods);
    problem.deviation.set(deviation, line * problem.periods);
  }
  const row = records.findIndex(({ site }) => site === DEPOT);
  const count = forecasts.filter(({ hasGaps }) => hasGaps).length;
  return [
    ...(row >= 0 ? [warning('orders:input.depotHistory', {}, { table: 'History', row, column: 'Site' })] : []),
    ...(count > 0 ? [warning('orders:input.historyGaps', { count }, { table: 'History' })] : []),
  ];
}

/** Stock that is there or on its way, and that no plan can fit. */
function checkRoom(problem: Problem, { Sites }: Inputs): Finding[] {
  const ledger = relieveDepot(problem, emptyGrid(problem));
  return problem.sites.flatMap(({ name, capacity }, site) => {
    const period = firstOverflow(problem, ledger, site);
    if (period < 0) return [];
    const values = { site: name, period: period + 1, volume: ledger.volume[site * problem.periods + period], capacity };
    const row = Sites.findIndex(({ Site }) => Site === name);
    return [error('orders:input.overfull', values, { table: 'Sites', row, column: 'Capacity' })];
  });
}

function checkUncertainty(problem: Problem): Finding[] {
  if (!isUncertain(problem))
    return problem.serviceLevel === undefined
      ? []
      : [warning('orders:input.noDeviation', {}, { setting: 'Service level' })];
  const futures = futureCount(problem);
  return futures < problem.simulations
    ? [warning('orders:input.fewerFutures', { futures }, { setting: 'Simulations' })]
    : [];
}

export function read(input: Input): { problem: Problem; findings: Finding[] } {
  const { tables } = input;
  const problem = networkOf(input);
  const faults = checkShape(tables);
  if (faults.length > 0) return { problem, findings: faults };
  const lineOf = lineFinder(problem);
  for (const row of tables.Incoming)
    if (row.Period <= problem.periods) problem.incoming[lineOf(row) * problem.periods + row.Period - 1] += row.Quantity;
  const findings = [
    ...checkTerms(problem, tables),
    ...(tables.Demand.length === 0 && problem.startDate
      ? fillFromHistory(problem, input, problem.startDate)
      : fillFromDemand(problem, input)),
    ...checkHorizon(tables, problem.periods),
    ...checkRoom(problem, tables),
    ...checkUncertainty(problem),
  ];
  return { problem, findings };
}
