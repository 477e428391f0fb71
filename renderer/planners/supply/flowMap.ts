import type { Data } from 'plotly.js';
import type { Details } from '../../../solver-core/planners/supply/evaluate.ts';
import { mayGive, routeOf, serves } from '../../../solver-core/planners/supply/problem.ts';
import type { Problem } from '../../../solver-core/planners/supply/problem.ts';
import { GROUP_NAMES, GROUPS } from '../../../solver-core/planners/supply/tables.ts';
import type { SupplyPlan } from '../../../solver-core/planners/supply/tables.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { groupBy, sumOf } from '../../../solver-core/search/numbers.ts';
import type { Row } from '../../../solver-core/tables/declare.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { percent, shortageScale } from './props.ts';
import { diagramSpots, mapSpots } from './spots.ts';
import type { Spot } from './spots.ts';

/** A shipment or a transfer. The items are the supplies, then the groups. */
export interface Flow {
  readonly table: keyof SupplyPlan;
  readonly row: Row;
  readonly from: number;
  readonly to: number;
  readonly item: number;
  readonly amount: number;
  readonly cost: number;
}

export const itemNames = ({ supplies }: Problem, { text }: Words): string[] => [
  ...supplies.map(({ name }) => name),
  ...GROUPS.map((group) => text(GROUP_NAMES[group]).replace(/^./, (first) => first.toUpperCase())),
];

/** The dearest first. One that cannot be carried out has no cost. */
export function flowsOf(problem: Problem, plan: SupplyPlan): Flow[] {
  const costs = [...problem.freight, ...problem.fares];
  const flow = (table: Flow['table'], row: Row, item: number, amount: number): Flow => {
    const [from, to] = [row.From, row.To].map((name) => problem.hospitalAt.get(String(name))!);
    const [giver, other] = table === 'Shipments' ? [from, to] : [to, from];
    const unitCost = mayGive(problem, problem.hospitals[giver]) ? costs[item][routeOf(problem, giver, other)] : 0;
    return { table, row, from, to, item, amount, cost: Number.isFinite(unitCost) ? unitCost * amount : 0 };
  };
  return [
    ...plan.Shipments.map((row) => flow('Shipments', row, problem.supplyAt.get(row.Supply)!, row.Quantity)),
    ...plan.Transfers.map((row) =>
      flow('Transfers', row, problem.supplies.length + GROUPS.indexOf(row.Group), row.People),
    ),
  ]
    .filter(({ amount }) => amount > 0)
    .sort((a, b) => b.cost - a.cost);
}

export const hasCoordinates = ({ hospitals }: Problem): boolean =>
  hospitals.every(({ latitude, longitude }) => latitude !== undefined && longitude !== undefined);

/** Line widths, each for the routes that carry at least this share of what the busiest does. */
const WIDTHS = [
  { share: 0.5, width: 2.6, opacity: 0.75 },
  { share: 0.1, width: 1.4, opacity: 0.55 },
  { share: 0, width: 0.8, opacity: 0.4 },
];
/** Beyond so many places, only those on the routes shown are named, if they are no more than this. */
const MOST_LABELS = 30;

function routeTraces(flows: readonly Flow[], spots: ReadonlyMap<number, Spot>, name: string, color: string): Data[] {
  const isPriced = flows.some(({ cost }) => cost > 0);
  const routes = [...groupBy(flows, ({ from, to }) => `${from} ${to}`).values()].map((same) => ({
    ...same[0],
    load: sumOf(same, (flow) => (isPriced ? flow.cost : 1)),
  }));
  const busiest = routes.reduce((most, { load }) => Math.max(most, load), 0);
  const byWidth = groupBy(routes, ({ load }) => WIDTHS.find(({ share }) => load >= share * busiest)!);
  return WIDTHS.flatMap((style, at): Data[] => {
    const own = byWidth.get(style) ?? [];
    const along = (axis: 'x' | 'y'): (number | null)[] =>
      own.flatMap(({ from, to }) => [spots.get(from)![axis], spots.get(to)![axis], null]);
    const line = { color, width: style.width };
    return [
      {
        type: 'scatter',
        mode: 'lines',
        x: along('x'),
        y: along('y'),
        name,
        line,
        opacity: style.opacity,
        showlegend: at === 0 && flows.length > 0,
        hoverinfo: 'skip',
      },
    ];
  });
}

/** A hospital's point carries its position as `customdata`. */
export function flowMapOf(
  problem: Problem,
  { after }: Details,
  flows: readonly Flow[],
  { focus, isMap }: { readonly focus: number; readonly isMap: boolean },
  { t }: Words,
  look: Look,
): ChartSpec {
  const { hospitals } = problem;
  const spots = isMap
    ? mapSpots(problem)
    : diagramSpots(flows.map(({ table, from, to }) => (table === 'Shipments' ? [from, to] : [to, from])));
  const drawn = [...spots.keys()];
  const onRoutes = new Set(flows.flatMap(({ from, to }) => [from, to]));
  const isNamed = (at: number): boolean =>
    drawn.length <= MOST_LABELS ||
    (onRoutes.size <= MOST_LABELS ? onRoutes.has(at) : at === focus || at >= problem.civilians);
  const points = (members: readonly number[], style: object): Data =>
    ({
      type: 'scatter',
      mode: 'text+markers',
      x: members.map((at) => spots.get(at)!.x),
      y: members.map((at) => spots.get(at)!.y),
      text: members.map((at) => (isNamed(at) ? hospitals[at].name : '')),
      textposition: members.map((at) => spots.get(at)!.side),
      textfont: { size: drawn.length > 16 ? 9 : 11 },
      cliponaxis: false,
      customdata: members,
      hoverinfo: 'text',
      hovertext: members.map((at) => {
        const state = serves(hospitals[at]) ? 'met' : hospitals[at].kind;
        return `${hospitals[at].name}\n${t(`supply:flows.${state}`, { share: percent(after.satisfaction[at]) })}`;
      }),
      ...style,
    }) as unknown as Data;
  const ofKind = (...kinds: string[]): number[] => drawn.filter((at) => kinds.includes(hospitals[at].kind));
  const [civilian, military] = [ofKind('civilian'), ofKind('open', 'closed')];
  const size = drawn.length > 150 ? 5 : 10;
  const hidden = { visible: false, fixedrange: true };
  const ofTable = (table: Flow['table']): Flow[] => flows.filter((flow) => flow.table === table);
  return {
    data: [
      ...routeTraces(ofTable('Shipments'), spots, t('supply:flows.shipments'), look.series[0]),
      ...routeTraces(ofTable('Transfers'), spots, t('supply:flows.transfers'), look.series[3]),
      points(civilian, {
        name: t('supply:flows.civilian'),
        marker: {
          size,
          color: civilian.map((at) => after.satisfaction[at]),
          cmin: 0,
          cmax: 1,
          colorscale: shortageScale(look),
          line: { color: look.faint, width: 1 },
        },
      }),
      points(military, {
        name: t('supply:flows.military'),
        marker: {
          size: size + 2,
          color: look.ink,
          symbol: military.map((at) => (hospitals[at].kind === 'open' ? 'square' : 'square-x-open')),
        },
      }),
      points(ofKind('depot'), {
        name: t('supply:flows.depot'),
        marker: { size: size + 2, color: look.ink, symbol: 'diamond' },
      }),
      points(spots.has(focus) ? [focus] : [], {
        mode: 'markers',
        showlegend: false,
        marker: { size: 22, symbol: 'circle-open', color: look.warning, line: { width: 2.5 } },
      }),
    ],
    layout: {
      xaxis: { ...hidden, ...(!isMap && { range: [-0.7, 1.7] }) },
      yaxis: { ...hidden, ...(isMap ? { scaleanchor: 'x' } : { range: [-1, 0] }) },
      hovermode: 'closest',
      showlegend: true,
      legend: { font: { size: 11 }, y: 0, yanchor: 'top', itemclick: false, itemdoubleclick: false },
    },
  };
}
