import type { Data } from 'plotly.js';
import type { Convergence } from '../../../solver-core/planners/beds/methods/published/benders-info.ts';
import { hasBudget } from '../../../solver-core/planners/beds/problem.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { range, sumOf } from '../../../solver-core/search/numbers.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { dailyTotals, overTime } from './axes.ts';
import type { Judged } from './props.ts';

/** Of the chosen departments' maximum: in use, open but empty, and not yet taken from other wards. */
export function bedsLeftChart(
  { problem, evaluation: { details } }: Judged,
  chosen: readonly number[],
  words: Words,
  look: Look,
): ChartSpec {
  const { beds, occupied } = details;
  // Where there is no maximum, nothing is known to be left over.
  const mostAt = (at: number, day: number): number => {
    const { maxBeds, wards } = problem.departments[at];
    return (maxBeds < Infinity ? maxBeds : details.own[at][day]) + sumOf(wards, (ward) => problem.wards[ward].beds);
  };
  const bars = (name: string, color: string, valueOf: (at: number, day: number) => number): Data => ({
    type: 'bar',
    x: [...problem.dates],
    y: dailyTotals(problem, chosen, valueOf),
    name: words.t(`beds:view.${name}`),
    marker: { color },
  });
  return {
    data: [
      bars('notConverted', look.series[2], (at, day) => Math.max(0, mostAt(at, day) - beds[at][day])),
      bars('empty', look.series[4], (at, day) => Math.max(0, beds[at][day] - occupied[at][day])),
      bars('inUse', look.line, (at, day) => occupied[at][day]),
    ],
    layout: { ...overTime(problem, words, words.t('beds:view.beds')), barmode: 'stack', bargap: 0.12 },
  };
}

export function moneyChart({ problem, evaluation }: Judged, words: Words, look: Look): ChartSpec {
  const common = { type: 'scatter', mode: 'lines', x: [...problem.dates] } satisfies Data;
  const funds: Data = {
    ...common,
    y: [...problem.funds],
    name: words.t('beds:view.funds'),
    line: { color: look.baseline, shape: 'hv' },
  };
  return {
    data: [
      ...(hasBudget(problem) ? [funds] : []),
      {
        ...common,
        y: [...evaluation.details.spent],
        name: words.t('beds:view.spent'),
        line: { color: look.accent },
        fill: 'tozeroy',
        fillcolor: look.accentWash,
      },
    ],
    layout: overTime(problem, words, words.currency ?? ''),
  };
}

export function unservedChart({ problem, evaluation }: Judged, words: Words, look: Look): ChartSpec {
  const colours = [look.danger, look.ink, ...look.series];
  const data = problem.kinds.map((kind, position): Data => ({
    type: 'bar',
    x: [...problem.dates],
    y: dailyTotals(problem, problem.caseloads, (caseload, day, at) =>
      caseload.kind === kind ? Math.max(0, caseload.demand[day] - evaluation.details.served[at][day]) : 0,
    ),
    name: kind.name ?? words.t('beds:column.unserved'),
    marker: { color: colours[position % colours.length] },
  }));
  return { data, layout: { ...overTime(problem, words, words.t('beds:report.unserved')), barmode: 'stack' } };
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
