import type { Data, Layout } from 'plotly.js';
import type { Details } from '../../../solver-core/planners/orders/evaluate.ts';
import { orders } from '../../../solver-core/planners/orders/index.ts';
import { kindsIn } from '../../../solver-core/planners/orders/stock/ledger.ts';
import { DEPOT, shipmentsOf } from '../../../solver-core/planners/orders/problem.ts';
import type { Problem } from '../../../solver-core/planners/orders/problem.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { figureHeader, withCurrency } from '../../../solver-core/plans/wording.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';

/** The plan and the baseline, each with its name and colour. */
const rivals = (plan: Details, baseline: Details, { t, text }: Words, look: Look): [Details, string, string][] => [
  [plan, t('orders:view.thisPlan'), look.accent],
  [baseline, text(orders.baselineLabel), look.baseline],
];

export function costChart(plan: Details, baseline: Details, words: Words, look: Look): ChartSpec {
  const kinds = kindsIn(plan.ledger, baseline.ledger);
  const data = rivals(plan, baseline, words, look).map(([{ ledger }, name, color]): Data => ({
    type: 'bar',
    name,
    x: kinds.map((kind) => words.t(`orders:kind.${kind}`)),
    y: kinds.map((kind) => ledger.costs[kind]),
    marker: { color },
    hovertemplate: '%{y:,.0f}',
  }));
  return {
    data,
    layout: {
      barmode: 'group',
      hovermode: 'x unified',
      yaxis: { title: { text: withCurrency(words, words.t('orders:report.cost')) } },
    },
  };
}

export function stockChart(
  problem: Problem,
  site: number,
  plan: Details,
  baseline: Details,
  words: Words,
  look: Look,
): ChartSpec {
  const { periods, products, lines, sites } = problem;
  const { stock, short, expired, orders: placed } = plan.ledger;
  const outflow = site === DEPOT ? shipmentsOf(problem, placed) : problem.demand;
  const x = range(periods).map((period) => period + 1);
  const bars = lines.flatMap(({ site: own, product, isKept }, line): Data[] => {
    if (own !== site || !isKept) return [];
    const units = range(periods)
      .map((period) => line * periods + period)
      .map((cell) => stock[cell] + expired[cell] + outflow[cell] - short[cell]);
    const { name, volume } = products[product];
    // Beyond the palette, its colours come round again, paler.
    const marker = {
      color: look.series[product % look.series.length],
      opacity: product < look.series.length ? 1 : 0.5,
    };
    return [
      {
        type: 'bar',
        name,
        x,
        y: units.map((held) => held * volume),
        customdata: units,
        marker,
        hovertemplate: `%{customdata:,.0f} ${words.t('orders:view.units')}`,
      },
    ];
  });
  const line = { type: 'scatter', mode: 'lines', hovertemplate: '%{y:,.0f}' } as const;
  const { capacity } = sites[site];
  const limit = {
    ...line,
    name: words.t('orders:view.capacity'),
    x,
    y: x.map(() => capacity),
    line: { color: look.danger, width: 2 },
  };
  return {
    data: [
      ...bars,
      ...(capacity < Infinity ? [limit] : []),
      {
        ...line,
        name: words.text(orders.baselineLabel),
        x,
        y: Array.from(baseline.ledger.volume.subarray(site * periods, (site + 1) * periods)),
        line: { color: look.baseline, width: 1.5, dash: 'dot' },
      },
    ],
    layout: {
      barmode: 'stack',
      hovermode: 'x unified',
      legend: { orientation: 'v', x: 1.01, y: 1, yanchor: 'top', traceorder: 'reversed' },
      xaxis: { title: { text: words.t('orders:report.period') } },
      yaxis: { title: { text: words.t('orders:view.storageTaken') }, rangemode: 'tozero' },
    },
  };
}

/** How the simulated futures turned out, in cost or in service. */
export function spreadChart(
  of: 'costs' | 'services',
  level: number | undefined,
  plan: Details,
  baseline: Details,
  words: Words,
  look: Look,
): ChartSpec {
  const all = [plan, baseline].flatMap(({ simulation }) => simulation[of]).sort((a, b) => a - b);
  const [start, end] = [all[0], all[all.length - 1]];
  const size = (end - start) / 50 || Math.max(end, 1) / 1000;
  const data = rivals(plan, baseline, words, look).map(([{ simulation }, name, color]): Data => ({
    type: 'histogram',
    name,
    x: [...simulation[of]],
    xbins: { start, end: end + size, size },
    marker: { color },
    opacity: 0.8,
    hovertemplate: '%{y}',
  }));
  const target: Partial<Layout> =
    of === 'services' && level !== undefined
      ? {
          shapes: [
            {
              type: 'line',
              x0: level,
              x1: level,
              yref: 'paper',
              y0: 0,
              y1: 1,
              line: { color: look.danger, dash: 'dash', width: 1.5 },
            },
          ],
          annotations: [
            {
              x: level,
              yref: 'paper',
              y: 1,
              xanchor: 'left',
              showarrow: false,
              text: words.t('orders:view.target'),
              font: { color: look.danger },
            },
          ],
        }
      : {};
  const title = figureHeader(words, orders.figures[of === 'costs' ? 'simulatedCost' : 'service']);
  return {
    data,
    layout: {
      ...target,
      barmode: 'overlay',
      showlegend: false,
      xaxis: { title: { text: title }, tickformat: of === 'costs' ? ',.0f' : '.1%' },
      yaxis: { title: { text: words.t('orders:view.futures') } },
    },
  };
}
