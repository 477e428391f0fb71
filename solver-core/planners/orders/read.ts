import { sum, tidy } from '../../search/numbers.ts';
import type { InputOf } from '../../tables/declare.ts';
import { error, isError, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { forecast } from './demand/forecast.ts';
import { futureCount, isUncertain } from './demand/futures.ts';
import { firstOverflow } from './stock/ledger.ts';
import { lineFinder } from './stock/policy.ts';
import { firstFew } from '../../tables/names.ts';
import { checkLots } from './stock/lots.ts';
import { networkOf } from './stock/network.ts';
import { centreLines, DEPOT, emptyGrid, hasCosts, packsUp, rowOf } from './problem.ts';
import type { Problem } from './problem.ts';
import { relieveDepot } from './stock/relief.ts';
import type { Inputs, schema } from './tables.ts';

type Input = InputOf<typeof schema>;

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

/** Where other rows have costs, one that is missing is more likely forgotten than free. */
function checkTerms(problem: Problem, { Terms }: Inputs): Finding[] {
  const { lines, sites, products } = problem;
  const listed = new Set(Terms.map(lineFinder(problem)));
  const missing = lines.filter(({ isKept }, line) => isKept && !listed.has(line));
  const isPriced = lines.some(({ orderCost, unitCost, holdingCost }) => orderCost + unitCost + holdingCost > 0);
  if (missing.length === 0 || !isPriced) return [];
  const [{ site, product }] = missing;
  const values = { count: missing.length, site: sites[site].name, product: products[product].name };
  return [warning('orders:input.noTerms', values, { table: 'Terms' })];
}

function checkLimits({ products, sites, minCover, maxCover }: Problem): Finding[] {
  const shortestLead = Math.min(...sites.slice(1).map(({ lead }) => lead));
  const findings = products.flatMap(({ name, shelfLife }, row) =>
    shelfLife <= shortestLead
      ? [warning('orders:input.shortLife', { product: name }, { table: 'Products', row, column: 'Shelf life' })]
      : [],
  );
  if (minCover !== undefined && maxCover !== undefined && maxCover < minCover)
    findings.push(error('orders:input.coversCross', { minCover, maxCover }, { setting: 'Max cover' }));
  return findings;
}

function checkHorizon(tables: Inputs, periods: number): Finding[] {
  const findings = (['Demand', 'Incoming', 'Supplier'] as const).flatMap((table) => {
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

/** Each centre ends with so many periods of its latest demand. */
function withClosingCover(problem: Problem, cover: number): Problem {
  const latest = Math.min(problem.periods, Math.ceil(cover));
  const closingOf = (line: number): number =>
    packsUp((cover * sum(rowOf(problem, problem.demand, line).subarray(-latest))) / latest, 1);
  return cover > 0
    ? { ...problem, lines: problem.lines.map((own, line) => ({ ...own, closing: closingOf(line) })) }
    : problem;
}

/** A round price above what it can cost to bring one more unit in an order of its own, or to store it throughout. */
function prohibitivePrice(problem: Problem, product: number): number {
  const { lines, sites, products, periods } = problem;
  const { pack, wasteCost } = products[product];
  const orderOf = (line: number): number => {
    const { site, orderCost, unitCost, holdingCost, minimum } = lines[line];
    return (
      sites[site].shipmentCost + orderCost + Math.max(pack, minimum) * (unitCost + wasteCost + holdingCost * periods)
    );
  };
  const dearest = orderOf(product) + Math.max(...centreLines(problem, product).map(orderOf));
  return 10 ** Math.ceil(Math.log10(Math.max(1, 1.01 * dearest)));
}

/** Where other things have costs, a blank shortage cost needs a price that outweighs them. */
function withShortagePrices(problem: Problem, { Products }: Inputs): { problem: Problem; findings: Finding[] } {
  const blank = Products.flatMap((row, product) => (row['Shortage cost'] === undefined ? [product] : []));
  if (blank.length === 0 || !hasCosts(problem)) return { problem, findings: [] };
  const price = Math.max(...blank.map((product) => prohibitivePrice(problem, product)));
  const products = problem.products.map((own, product) =>
    blank.includes(product) ? { ...own, shortageCost: price } : own,
  );
  const values = { price, products: firstFew(blank.map((product) => products[product].name)) };
  const place = { table: 'Products', row: blank[0], column: 'Shortage cost' };
  return { problem: { ...problem, products }, findings: [warning('orders:input.assumedShortage', values, place)] };
}

export function read(input: Input): { problem: Problem; findings: Finding[] } {
  const { tables, settings } = input;
  const network = networkOf(input);
  const faults = checkShape(tables);
  if (faults.length > 0) return { problem: network, findings: faults };
  const ofDemand =
    tables.Demand.length === 0 && network.startDate
      ? fillFromHistory(network, input, network.startDate)
      : fillFromDemand(network, input);
  const { problem, findings: assumed } = withShortagePrices(
    withClosingCover(network, settings['Closing cover']),
    tables,
  );
  const findings = [
    ...checkTerms(problem, tables),
    ...checkLots(problem, tables),
    ...ofDemand,
    ...assumed,
    ...checkLimits(problem),
    ...checkHorizon(tables, problem.periods),
    ...checkRoom(problem, tables),
    ...checkUncertainty(problem),
  ];
  return { problem, findings };
}
