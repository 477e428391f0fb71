import { groupBy } from '../../../search/numbers.ts';
import type { InputOf } from '../../../tables/declare.ts';
import { weekAfter } from '../demand/forecast.ts';
import { DEPOT, emptyGrid, packsUp } from '../problem.ts';
import type { Batch, Line, Problem } from '../problem.ts';
import type { Inputs, schema } from '../tables.ts';
import { openingOf } from './lots.ts';
import { addPick } from './picks.ts';
import { lineFinder } from './policy.ts';

type LineFinder = ReturnType<typeof lineFinder>;

/** The lines that some table names, with the depot's for the same products; all of them if Terms is empty. */
function keeperOf(
  { Products, Terms, Lots, Demand, History, Incoming }: Inputs,
  lineOf: LineFinder,
): (line: number) => boolean {
  const named = [Lots, Demand.length > 0 ? Demand : History, Incoming].flat().filter(({ Quantity }) => Quantity > 0);
  const needed = new Set(named.map(lineOf).flatMap((line) => [line, line % Products.length]));
  const listed = new Set(Terms.map(lineOf));
  return (line) => Terms.length === 0 || listed.has(line) || needed.has(line);
}

/** The sites, products and their terms, with no demand yet. A blank shortage cost is still 0. */
export function networkOf({ tables, settings }: InputOf<typeof schema>): Problem {
  const { Sites, Products, Terms, Lots, Demand, History } = tables;
  const isForecast = Demand.length === 0 && History.length > 0;
  const calendar = {
    periods: settings.Periods,
    startDate: settings['Start date'] ?? (isForecast ? weekAfter(History.map((row) => row.Date)) : undefined),
    daysPerPeriod: settings['Days per period'],
  };
  const sites = [...Sites]
    .sort((a, b) => Number(b.Role === 'depot') - Number(a.Role === 'depot'))
    .map((row) => ({
      name: row.Site,
      lead: row['Lead time'],
      capacity: row.Capacity ?? Infinity,
      shipmentCost: row['Shipment cost'],
    }));
  const lineOf = lineFinder({ sites, products: Products.map(({ Product }) => ({ name: Product })) });
  const termsOf = new Map(Terms.map((row) => [lineOf(row), row]));
  const lotsOf = groupBy(Lots, lineOf);
  const isKept = keeperOf(tables, lineOf);
  const { periods } = calendar;
  const arriving = tables.Incoming.filter(({ Period }) => Period <= periods);
  const datedIncoming = new Map<number, Batch[]>();
  for (const row of arriving)
    addPick(datedIncoming, lineOf(row) * periods + row.Period - 1, (row['Last period'] ?? Infinity) - 1, row.Quantity);
  const datedLines = new Set([...datedIncoming.keys()].map((cell) => Math.floor(cell / periods)));
  for (const [line, rows] of lotsOf) if (openingOf(rows, 0, calendar).lots.length > 0) datedLines.add(line);
  const isDated = (product: number): boolean =>
    Products[product]['Shelf life'] !== undefined || datedLines.has(product);
  const lines = sites.flatMap((_, site) =>
    Products.map((row, product): Line => {
      const line = site * Products.length + product;
      const terms = termsOf.get(line);
      return {
        site,
        product,
        isKept: isKept(line),
        ...openingOf(lotsOf.get(line) ?? [], terms?.['Opening stock'], calendar),
        hasDates: isDated(product) || datedLines.has(line),
        minimum: packsUp(terms?.['Minimum order'] ?? 0, row['Pack size']),
        closing: 0,
        orderCost: terms?.['Order cost'] ?? 0,
        unitCost: terms?.['Unit cost'] ?? 0,
        holdingCost: terms?.['Holding cost'] ?? 0,
      };
    }),
  );
  const products = Products.map((row, product) => ({
    name: row.Product,
    volume: row.Volume,
    shortageCost: row['Shortage cost'] ?? 0,
    unit: row.Unit,
    pack: row['Pack size'],
    shelfLife: row['Shelf life'] ?? Infinity,
    wasteCost: row['Waste cost'],
    isDated: isDated(product),
  }));
  const [demand, deviation, incoming] = [0, 1, 2].map(() => emptyGrid({ lines, periods }));
  for (const row of arriving) incoming[lineOf(row) * periods + row.Period - 1] += row.Quantity;
  const supplierLimits = new Float64Array(products.length * periods).fill(Infinity);
  for (const { Product, Period, 'At most': most } of tables.Supplier)
    if (Period <= periods) supplierLimits[lineOf({ Site: sites[DEPOT]?.name, Product }) * periods + Period - 1] = most;
  return {
    ...calendar,
    sites,
    products,
    lines,
    demand,
    deviation,
    incoming,
    datedIncoming,
    supplierLimits,
    serviceLevel: settings['Service level'],
    baseline: settings.Baseline,
    minCover: settings['Min cover'],
    maxCover: settings['Max cover'],
    reviewInterval: settings['Review interval'],
    simulations: settings.Simulations,
  };
}
