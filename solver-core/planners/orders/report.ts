import type { Evaluation } from '../../plans/planner.ts';
import type { ReportBlock, ReportCell, ReportColumn, ReportSheet, Words } from '../../plans/report.ts';
import { withUnit } from '../../plans/wording.ts';
import { range, sumOf } from '../../search/numbers.ts';
import { deliveriesTo } from './explain/deliveries.ts';
import type { Delivery } from './explain/deliveries.ts';
import type { Details } from './evaluate.ts';
import { lotName } from './explain/expiries.ts';
import type { Expiry } from './explain/expiries.ts';
import { pickListOf } from './explain/pick-list.ts';
import type { PickLine } from './explain/pick-list.ts';
import { kindsIn } from './stock/ledger.ts';
import { dateOfPeriod, DEPOT, hasCosts } from './problem.ts';
import type { Problem } from './problem.ts';
import { spanOf } from './explain/shortages.ts';
import type { Shortage } from './explain/shortages.ts';
import type { Plan } from './tables.ts';

interface Source {
  readonly problem: Problem;
  readonly details: Details;
  /** Empty where the depot has no dated stock. */
  readonly picks: readonly PickLine[];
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

const productColumns = ({ problem, t }: Source, products: readonly number[]): ReportColumn[] =>
  products.map((product) => {
    const { name, unit } = problem.products[product];
    return { header: withUnit(t, name, unit), format: 'count' };
  });

const keptAt = ({ problem }: Source, site: number): number[] =>
  problem.lines.flatMap((line) => (line.site === site && line.isKept ? [line.product] : []));

function scheduleBlocks(source: Source, site: number): ReportBlock[] {
  const { t } = source;
  const deliveries = deliveriesTo(source.problem, source.details, site);
  const kept = keptAt(source, site);
  const when = whenColumns(source);
  const hasLevels = deliveries.some(({ levels }) => levels.some((level) => level !== undefined));
  const ifPriced = <Item>(item: Item): Item[] => (hasCosts(source.problem) ? [item] : []);
  const orders: ReportBlock = {
    heading: t(hasLevels ? 'orders:report.expectedOrders' : 'orders:report.orders'),
    columns: [
      ...when,
      ...productColumns(source, kept),
      ...ifPriced<ReportColumn>({ header: t('orders:report.cost'), format: 'money' }),
    ],
    rows: [
      ...deliveries.map((delivery) => [
        ...whenCells(source, delivery),
        ...kept.map((product) => delivery.quantities[product] || undefined),
        ...ifPriced(delivery.cost),
      ]),
      [
        ...when.map((_, column) => (column === 0 ? bold(t('orders:report.total')) : undefined)),
        ...kept.map((product) => bold(sumOf(deliveries, ({ quantities }) => quantities[product]))),
        ...ifPriced(bold(sumOf(deliveries, ({ cost }) => cost))),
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

function shortageBlocks(source: Source, shortages: readonly Shortage[]): ReportBlock[] {
  if (shortages.length === 0) return [];
  const { problem, t } = source;
  return [
    {
      heading: t('orders:report.shortages'),
      columns: [
        ...['period', 'site', 'product', 'cause'].map((key) => column(source, key)),
        column(source, 'unitsShort', 'decimal'),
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

const column = ({ t }: Source, key: string, format?: ReportColumn['format']): ReportColumn => ({
  header: t(`orders:report.${key}`),
  format,
});

/** A date where the plan has them, and else the last period. */
const expiryColumn = (source: Source): ReportColumn =>
  source.problem.startDate ? column(source, 'expires', 'date') : { ...column(source, 'lastPeriod'), centred: true };

const expiryCell = ({ date, last }: Expiry | PickLine): ReportCell => date ?? (last < Infinity ? last + 1 : undefined);

function expiryBlocks(source: Source, expiries: readonly Expiry[]): ReportBlock[] {
  const { problem, t } = source;
  if (expiries.length === 0) return [];
  const columns = [
    expiryColumn(source),
    ...['site', 'product', 'lot', 'cause'].map((key) => column(source, key)),
    column(source, 'unitsExpired', 'count'),
  ];
  const rows = expiries.map((expiry): ReportCell[] => [
    expiryCell(expiry),
    problem.sites[expiry.site].name,
    problem.products[expiry.product].name,
    lotName(expiry, t),
    t(`orders:expiryCause.${expiry.cause}`),
    { value: expiry.units, tone: 'warning' },
  ]);
  return [{ heading: t('orders:report.expiries'), columns, rows }];
}

/** For the depot to tick off, or for a centre to check its deliveries against. */
function pickBlock(source: Source, picks: readonly PickLine[]): ReportBlock {
  const { problem, t } = source;
  return {
    columns: [
      { ...column(source, 'period'), centred: true },
      ...(problem.startDate ? [column(source, 'sendOn', 'date')] : []),
      ...['site', 'product', 'lot'].map((key) => column(source, key)),
      expiryColumn(source),
      column(source, 'quantity', 'count'),
      { ...column(source, 'checked'), width: 10 },
    ],
    rows: picks.map((pick) => [
      pick.period + 1,
      ...(problem.startDate ? [dateOfPeriod(problem, pick.period)] : []),
      problem.sites[pick.site].name,
      problem.products[pick.product].name,
      lotName(pick, t),
      expiryCell(pick),
      pick.units,
      undefined,
    ]),
  };
}

function pickSheet(source: Source): ReportSheet {
  const { problem, picks, t } = source;
  const { name } = problem.sites[DEPOT];
  return {
    name: t('orders:report.picks'),
    title: t('orders:report.picksAt', { site: name }),
    subtitle: t('orders:report.picksNote'),
    recipient: name,
    landscape: true,
    blocks: [pickBlock(source, picks)],
  };
}

function siteSheet(source: Source, site: number): ReportSheet {
  const { problem, details, t } = source;
  const { name, lead } = problem.sites[site];
  const isOwn = (row: { readonly site: number }): boolean => row.site === site;
  const picks = source.picks.filter(isOwn);
  return {
    name: site === DEPOT ? t('orders:report.purchases') : name,
    title: t(site === DEPOT ? 'orders:report.purchasesOf' : 'orders:report.deliveriesTo', { site: name }),
    subtitle: t('orders:report.lead', { count: lead }),
    recipient: name,
    landscape: true,
    blocks: [
      ...scheduleBlocks(source, site),
      ...(picks.length > 0 ? [{ ...pickBlock(source, picks), heading: t('orders:report.lotsSent') }] : []),
      ...shortageBlocks(source, details.shortages.filter(isOwn)),
      ...expiryBlocks(source, details.expiries.filter(isOwn)),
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
      ...kindsIn(ledger).map((kind) => [t(`orders:kind.${kind}`), ledger.costs[kind]]),
      [bold(t('orders:report.total')), bold(ledger.cost)],
    ],
  };
  const isPriced = hasCosts(source.problem);
  const simulated =
    simulation.futures > 1 ? [...(isPriced ? [estimate('cost', 'money')] : []), estimate('service', 'percent')] : [];
  const title = t(isPriced ? 'orders:report.costs' : 'orders:report.service');
  const losses = [...shortageBlocks(source, details.shortages), ...expiryBlocks(source, details.expiries)];
  return { name: title, title, blocks: [...(isPriced ? [byKind] : []), ...simulated, ...losses] };
}

export function report(problem: Problem, _plan: Plan, { details }: Evaluation<Details>, { t }: Words): ReportSheet[] {
  const picks = details.ledger.picks.size > 0 ? pickListOf(problem, details.ledger) : [];
  const source = { problem, details, picks, t };
  const [purchases, ...centres] = problem.sites.map((_, site) => siteSheet(source, site));
  const sheets = [
    purchases,
    dispatchSheet(source),
    ...(picks.length > 0 ? [pickSheet(source)] : []),
    ...centres,
    costSheet(source),
  ];
  return sheets.filter(({ blocks }) => blocks.length > 0);
}
