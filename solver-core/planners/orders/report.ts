import type { Evaluation } from '../../plans/planner.ts';
import type { ReportBlock, ReportCell, ReportColumn, ReportSheet, Words } from '../../plans/report.ts';
import { range, sumOf } from '../../search/numbers.ts';
import { deliveriesTo } from './explain/deliveries.ts';
import type { Delivery } from './explain/deliveries.ts';
import type { Details } from './evaluate.ts';
import { COST_KINDS } from './stock/ledger.ts';
import { dateOfPeriod, DEPOT } from './problem.ts';
import type { Problem } from './problem.ts';
import { spanOf } from './explain/shortages.ts';
import type { Shortage } from './explain/shortages.ts';
import type { Plan } from './tables.ts';

interface Source {
  readonly problem: Problem;
  readonly details: Details;
  readonly t: Words['t'];
}

const bold = (value: string | number): ReportCell => ({ value, bold: true });

function whenColumns({ problem, t }: Source): ReportColumn[] {
  const period: ReportColumn = { header: t('orders:report.period'), centred: true };
  if (!problem.startDate) return [period, { header: t('orders:report.arrivalPeriod'), centred: true }];
  return [
    period,
    ...['orderOn', 'arrivesOn'].map((key): ReportColumn => ({ header: t(`orders:report.${key}`), format: 'date' })),
  ];
}

const whenCells = ({ problem }: Source, { placed, arrives }: Delivery): ReportCell[] =>
  problem.startDate
    ? [placed + 1, dateOfPeriod(problem, placed), dateOfPeriod(problem, arrives)]
    : [placed + 1, arrives + 1];

const productColumns = ({ problem }: Source, products: readonly number[]): ReportColumn[] =>
  products.map((product) => ({ header: problem.products[product].name, format: 'count' }));

const keptAt = ({ problem }: Source, site: number): number[] =>
  problem.lines.flatMap((line) => (line.site === site && line.isKept ? [line.product] : []));

function scheduleBlocks(source: Source, site: number): ReportBlock[] {
  const { t } = source;
  const deliveries = deliveriesTo(source.problem, source.details, site);
  const kept = keptAt(source, site);
  const when = whenColumns(source);
  const hasLevels = deliveries.some(({ levels }) => levels.some((level) => level !== undefined));
  const orders: ReportBlock = {
    heading: t(hasLevels ? 'orders:report.expectedOrders' : 'orders:report.orders'),
    columns: [...when, ...productColumns(source, kept), { header: t('orders:report.cost'), format: 'money' }],
    rows: [
      ...deliveries.map((delivery) => [
        ...whenCells(source, delivery),
        ...kept.map((product) => delivery.quantities[product] || undefined),
        delivery.cost,
      ]),
      [
        ...when.map((_, column) => (column === 0 ? bold(t('orders:report.total')) : undefined)),
        ...kept.map((product) => bold(sumOf(deliveries, ({ quantities }) => quantities[product]))),
        bold(sumOf(deliveries, ({ cost }) => cost)),
      ],
    ],
  };
  const levels: ReportBlock = {
    heading: t('orders:report.levels'),
    note: t('orders:report.levelsNote'),
    columns: [...when, ...productColumns(source, kept)],
    rows: deliveries.map((delivery) => [
      ...whenCells(source, delivery),
      ...kept.map((product) => delivery.levels[product]),
    ]),
  };
  return hasLevels ? [levels, orders] : [orders];
}

function shortageBlocks({ problem, t }: Source, shortages: readonly Shortage[]): ReportBlock[] {
  if (shortages.length === 0) return [];
  const column = (key: string): ReportColumn => ({ header: t(`orders:report.${key}`) });
  return [
    {
      heading: t('orders:report.shortages'),
      columns: [
        column('period'),
        column('site'),
        column('product'),
        column('cause'),
        { ...column('unitsShort'), format: 'decimal' },
      ],
      rows: [...shortages]
        .sort((a, b) => a.from - b.from)
        .map(({ site, product, from, to, units, cause }) => [
          spanOf(from, to),
          problem.sites[site].name,
          problem.products[product].name,
          t(`orders:cause.${cause}`),
          { value: units, tone: 'warning' },
        ]),
    },
  ];
}

function siteSheet(source: Source, site: number): ReportSheet {
  const { problem, details, t } = source;
  const { name, lead } = problem.sites[site];
  return {
    name: site === DEPOT ? t('orders:report.purchases') : name,
    title: t(site === DEPOT ? 'orders:report.purchasesOf' : 'orders:report.deliveriesTo', { site: name }),
    subtitle: t('orders:report.lead', { count: lead }),
    recipient: name,
    landscape: true,
    blocks: [
      ...scheduleBlocks(source, site),
      ...shortageBlocks(
        source,
        details.shortages.filter((shortage) => shortage.site === site),
      ),
    ],
  };
}

/** What the depot packs, period by period. */
function dispatchSheet(source: Source): ReportSheet {
  const { problem, details, t } = source;
  const kept = keptAt(source, DEPOT);
  const rows = range(problem.sites.length)
    .slice(1)
    .flatMap((site) => deliveriesTo(problem, details, site).map((delivery) => ({ site, delivery })))
    .filter(({ delivery }) => delivery.quantities.some((quantity) => quantity > 0))
    .sort((a, b) => a.delivery.placed - b.delivery.placed)
    .map(({ site, delivery }) => [
      ...whenCells(source, delivery),
      problem.sites[site].name,
      ...kept.map((product) => delivery.quantities[product] || undefined),
    ]);
  const columns = [...whenColumns(source), { header: t('orders:report.site') }, ...productColumns(source, kept)];
  const { name } = problem.sites[DEPOT];
  return {
    name: t('orders:report.dispatch'),
    title: t('orders:report.dispatchFrom', { site: name }),
    recipient: name,
    landscape: true,
    blocks: [{ columns, rows }],
  };
}

function costSheet(source: Source): ReportSheet {
  const { details, t } = source;
  const { ledger, simulation } = details;
  const estimate = (key: 'cost' | 'service', format: ReportColumn['format']): ReportBlock => {
    const { mean, margin } = simulation[key];
    return {
      heading: t(`orders:report.simulated.${key}`, { futures: simulation.futures }),
      columns: ['mean', 'low', 'high'].map((header) => ({ header: t(`orders:report.${header}`), format })),
      rows: [[mean, mean - margin, mean + margin]],
    };
  };
  const byKind: ReportBlock = {
    columns: [{ header: t('orders:report.kind') }, { header: t('orders:report.cost'), format: 'money' }],
    rows: [
      ...COST_KINDS.map((kind) => [t(`orders:kind.${kind}`), ledger.costs[kind]]),
      [bold(t('orders:report.total')), bold(ledger.cost)],
    ],
  };
  const simulated = simulation.futures > 1 ? [estimate('cost', 'money'), estimate('service', 'percent')] : [];
  const title = t('orders:report.costs');
  return { name: title, title, blocks: [byKind, ...simulated, ...shortageBlocks(source, details.shortages)] };
}

export function report(problem: Problem, _plan: Plan, { details }: Evaluation<Details>, { t }: Words): ReportSheet[] {
  const source = { problem, details, t };
  const [purchases, ...centres] = problem.sites.map((_, site) => siteSheet(source, site));
  return [purchases, dispatchSheet(source), ...centres, costSheet(source)];
}
