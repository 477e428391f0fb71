import type { Data } from 'plotly.js';
import type { Details } from '../../../solver-core/planners/supply/evaluate.ts';
import { routeOf } from '../../../solver-core/planners/supply/problem.ts';
import type { Problem } from '../../../solver-core/planners/supply/problem.ts';
import { GROUP_NAMES, GROUPS } from '../../../solver-core/planners/supply/tables.ts';
import type { SupplyPlan } from '../../../solver-core/planners/supply/tables.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { groupBy, range, sumOf } from '../../../solver-core/search/numbers.ts';
import type { Row } from '../../../solver-core/tables/declare.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { percent, shortageScale } from './props.ts';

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
    const unitCost = costs[item][table === 'Shipments' ? routeOf(problem, from, to) : routeOf(problem, to, from)];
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

/** As on a map or, without coordinates, the civilian hospitals in a ring round the military ones. */
function placesOf(problem: Problem): [number, number][] {
  const { hospitals, civilians } = problem;
  if (hasCoordinates(problem)) {
    const narrowing = Math.cos((hospitals[0].latitude! * Math.PI) / 180);
    return hospitals.map(({ latitude, longitude }) => [longitude! * narrowing, latitude!]);
  }
  return hospitals.map((_, at) => {
    const [turn, radius] =
      at < civilians ? [at / civilians, 1] : [(at - civilians + 0.25) / (hospitals.length - civilians), 0.45];
    return [radius * Math.sin(2 * Math.PI * turn), radius * Math.cos(2 * Math.PI * turn)];
  });
}

/** Line widths, each for the routes that carry at least this share of what the busiest does. */
const WIDTHS = [
  { share: 0.4, width: 3.5, opacity: 0.85 },
  { share: 0.1, width: 1.8, opacity: 0.7 },
  { share: 0, width: 0.8, opacity: 0.4 },
];
const MOST_LABELS = 10;

function routeTraces(flows: readonly Flow[], places: readonly number[][], name: string, color: string): Data[] {
  const routes = [...groupBy(flows, ({ from, to }) => from * places.length + to).values()].map((same) => ({
    ...same[0],
    cost: sumOf(same, (flow) => flow.cost),
  }));
  const busiest = routes.reduce((most, { cost }) => Math.max(most, cost), 0);
  const byWidth = groupBy(routes, ({ cost }) => WIDTHS.find(({ share }) => cost >= share * busiest)!);
  return WIDTHS.flatMap((style, at): Data[] => {
    const own = byWidth.get(style) ?? [];
    const along = (axis: number): (number | null)[] =>
      own.flatMap(({ from, to }) => [places[from][axis], places[to][axis], null]);
    const line = { color, width: style.width };
    return [
      {
        type: 'scatter',
        mode: 'lines',
        x: along(0),
        y: along(1),
        name,
        line,
        opacity: style.opacity,
        showlegend: at === 0,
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
  focus: number,
  { t }: Words,
  look: Look,
): ChartSpec {
  const { hospitals, civilians } = problem;
  const places = placesOf(problem);
  const points = (members: readonly number[], style: object): Data =>
    ({
      type: 'scatter',
      mode: 'markers',
      x: members.map((at) => places[at][0]),
      y: members.map((at) => places[at][1]),
      customdata: members,
      hoverinfo: 'text',
      hovertext: members.map((at) => {
        const { name, kind } = hospitals[at];
        return `${name}\n${kind === 'closed' ? t('supply:flows.closed') : t('supply:flows.met', { share: percent(after.satisfaction[at]) })}`;
      }),
      ...style,
    }) as Data;
  const [civilian, military] = [range(civilians), range(hospitals.length).slice(civilians)];
  const size = hospitals.length > 150 ? 5 : 10;
  const hidden = { visible: false, fixedrange: true };
  const ofTable = (table: Flow['table']): Flow[] => flows.filter((flow) => flow.table === table);
  return {
    data: [
      ...routeTraces(ofTable('Shipments'), places, t('supply:flows.shipments'), look.series[0]),
      ...routeTraces(ofTable('Transfers'), places, t('supply:flows.transfers'), look.series[3]),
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
        ...(military.length <= MOST_LABELS && { mode: 'markers+text', text: military.map((at) => hospitals[at].name) }),
        textposition: 'top center',
        textfont: { size: 10 },
        cliponaxis: false,
        marker: {
          size: size + 2,
          color: look.ink,
          symbol: military.map((at) => (hospitals[at].kind === 'open' ? 'square' : 'square-x-open')),
        },
      }),
      points(focus < 0 ? [] : [focus], {
        showlegend: false,
        marker: { size: 22, symbol: 'circle-open', color: look.warning, line: { width: 2.5 } },
      }),
    ],
    layout: {
      xaxis: hidden,
      yaxis: { ...hidden, scaleanchor: 'x' },
      hovermode: 'closest',
      showlegend: true,
      legend: { font: { size: 11 }, y: 0, yanchor: 'top', itemclick: false, itemdoubleclick: false },
    },
  };
}
