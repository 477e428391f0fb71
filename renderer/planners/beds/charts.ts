import type { Data } from 'plotly.js';
import type { Convergence } from '../../../solver-core/planners/beds/methods/published/benders-info.ts';
import { censusOf } from '../../../solver-core/planners/beds/accounts/ledger.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { range, sumOf } from '../../../solver-core/search/numbers.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { dailyTotals, overTime } from './axes.ts';
import type { Judged } from './props.ts';

/** The forecast is of new patients; it is drawn as the beds that they would need. */
export function demandChart({ problem, evaluation: { details } }: Judged, words: Words, look: Look): ChartSpec {
  const { t } = words;
  const { hospitals, zones, forecast, stay } = problem;
  const staying = Float64Array.from(dailyTotals(problem, hospitals, (hospital, day) => hospital.staying[day]));
  const needed = (arrivals: ArrayLike<number>): number[] => [...censusOf(Float64Array.from(arrivals), stay, staying)];
  const line = (name: string, y: number[], style: object, rest: object = {}): Data => ({
    type: 'scatter',
    mode: 'lines',
    x: [...problem.dates],
    y,
    name: t(`beds:view.${name}`),
    line: style,
    ...rest,
  });
  const band = [
    line('low', needed(forecast.low), { width: 0, color: look.accentWash }, { showlegend: false }),
    line(
      'band',
      needed(forecast.high),
      { width: 0, color: look.accentWash },
      { fill: 'tonexty', fillcolor: look.accentWash, hovertemplate: `${t('beds:view.high')} : %{y}<extra></extra>` },
    ),
  ];
  const hasBand = forecast.high.some((high, day) => high > forecast.low[day]);
  const today = sumOf(hospitals, (hospital) => hospital.beds);
  return {
    data: [
      ...(hasBand ? band : []),
      line('needed', needed(dailyTotals(problem, zones, (zone, day) => zone.demand[day])), {
        color: look.accent,
        width: 2.5,
      }),
      line(
        'open',
        dailyTotals(problem, details.beds, (beds, day) => beds[day]),
        { color: look.ink, width: 2.5, shape: 'hvh' },
      ),
      line(
        'safe',
        dailyTotals(problem, hospitals, ({ safeShare }, day, at) => safeShare * details.beds[at][day]),
        { color: look.warning, width: 1.5, dash: 'dash', shape: 'hvh' },
      ),
      line(
        'today',
        problem.dates.map(() => today),
        { color: look.baseline, width: 1.5, dash: 'dot' },
      ),
    ],
    layout: overTime(problem, words, t('beds:view.beds')),
  };
}

/** Of the chosen hospitals' maximum: in use, open but empty, and not yet taken from other wards. */
export function bedsLeftChart(
  { problem, evaluation: { details } }: Judged,
  chosen: readonly number[],
  words: Words,
  look: Look,
): ChartSpec {
  const { beds, occupied } = details;
  const bars = (name: string, color: string, valueOf: (at: number, day: number) => number): Data => ({
    type: 'bar',
    x: [...problem.dates],
    y: dailyTotals(problem, chosen, valueOf),
    name: words.t(`beds:view.${name}`),
    marker: { color },
  });
  return {
    data: [
      bars('notConverted', look.series[2], (at, day) => Math.max(0, problem.hospitals[at].maxBeds - beds[at][day])),
      bars('empty', look.series[4], (at, day) => Math.max(0, beds[at][day] - occupied[at][day])),
      bars('inUse', look.line, (at, day) => occupied[at][day]),
    ],
    layout: { ...overTime(problem, words, words.t('beds:view.beds')), barmode: 'stack', bargap: 0.12 },
  };
}

export function moneyChart({ problem, evaluation }: Judged, words: Words, look: Look): ChartSpec {
  const common = { type: 'scatter', mode: 'lines', x: [...problem.dates] } satisfies Data;
  return {
    data: [
      {
        ...common,
        y: [...problem.funds],
        name: words.t('beds:view.funds'),
        line: { color: look.baseline, shape: 'hv' },
      },
      {
        ...common,
        y: [...evaluation.details.spent],
        name: words.t('beds:view.spent'),
        line: { color: look.accent },
        fill: 'tozeroy',
        fillcolor: look.accentWash,
      },
    ],
    layout: overTime(problem, words, ''),
  };
}

export function unservedChart({ problem, evaluation }: Judged, words: Words, look: Look): ChartSpec {
  const y = dailyTotals(problem, problem.zones, ({ demand }, day, zone) =>
    Math.max(0, demand[day] - evaluation.details.served[zone][day]),
  );
  return {
    data: [
      { type: 'bar', x: [...problem.dates], y, name: words.t('beds:column.unserved'), marker: { color: look.danger } },
    ],
    layout: overTime(problem, words, words.t('beds:report.unserved')),
  };
}

export function convergenceChart({ objective, reached, bound }: Convergence, { t }: Words, look: Look): ChartSpec {
  const common = {
    type: 'scatter',
    mode: 'lines+markers',
    x: range(bound.length).map((at) => at + 1),
    marker: { size: 5 },
  } satisfies Data;
  // The first plan is today's beds, often so far off that it would flatten the rest.
  const rest = [...reached.slice(1), ...bound];
  const [low, high] = [Math.min(...rest), Math.max(...rest)];
  const margin = 0.1 * (high - low) || 1;
  return {
    data: [
      { ...common, y: reached, name: t('beds:view.reached'), line: { color: look.accent } },
      { ...common, y: bound, name: t('beds:view.bound'), line: { color: look.warning, dash: 'dash' } },
    ],
    layout: {
      xaxis: { title: { text: t('beds:view.iteration') }, showgrid: false, ...(bound.length < 12 && { dtick: 1 }) },
      yaxis: {
        title: { text: t(`beds:view.objective.${objective}`) },
        hoverformat: ',.2f',
        ...(bound.length > 4 && { range: [low - margin, high + margin] }),
      },
      hovermode: 'x unified',
    },
  };
}
