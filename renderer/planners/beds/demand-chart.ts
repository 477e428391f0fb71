import type { Data } from 'plotly.js';
import { censusOf } from '../../../solver-core/planners/beds/accounts/ledger.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { dailyTotals, overTime } from './axes.ts';
import type { Judged } from './props.ts';

/** The share of the width that parts two kinds' panels. */
const GUTTER = 0.07;

/** Plotly numbers its axes from the second. */
const axisOf = (position: number): string => (position === 0 ? '' : String(position + 1));

/** The forecast is of new patients; it is drawn as the beds that they would need. */
function tracesOf({ problem, evaluation: { details } }: Judged, position: number, { t }: Words, look: Look): Data[] {
  const { departments, caseloads, kinds, forecasts } = problem;
  const [kind, forecast] = [kinds[position], forecasts[position]];
  const own = [...departments.keys()].filter((at) => departments[at].kind === kind);
  const total = (valueOf: (at: number, day: number) => number): number[] => dailyTotals(problem, own, valueOf);
  const staying = Float64Array.from(total((at, day) => departments[at].staying[day]));
  const needed = (arrivals: ArrayLike<number>): number[] => [
    ...censusOf(Float64Array.from(arrivals), kind.stay, staying),
  ];
  const line = (name: string, y: number[], style: object, rest: object = {}): Data => ({
    type: 'scatter',
    mode: 'lines',
    x: [...problem.dates],
    y,
    xaxis: `x${axisOf(position)}`,
    yaxis: `y${axisOf(position)}`,
    name: t(`beds:view.${name}`),
    legendgroup: name,
    showlegend: position === 0,
    line: style,
    ...rest,
  });
  const edge = { width: 0, color: look.accentWash };
  const wash = {
    fill: 'tonexty',
    fillcolor: look.accentWash,
    hovertemplate: `${t('beds:view.high')} : %{y}<extra></extra>`,
  };
  const band = [
    line('low', needed(forecast.low), edge, { showlegend: false }),
    line('band', needed(forecast.high), edge, wash),
  ];
  const planned = dailyTotals(problem, caseloads, (caseload, day) =>
    caseload.kind === kind ? caseload.demand[day] : 0,
  );
  return [
    ...(forecast.high.some((high, day) => high > forecast.low[day]) ? band : []),
    line('needed', needed(planned), { color: look.accent, width: 2.5 }),
    line(
      'open',
      total((at, day) => details.beds[at][day]),
      { color: look.ink, width: 2.5, shape: 'hvh' },
    ),
    line(
      'safe',
      total((at, day) => departments[at].safeShare * details.beds[at][day]),
      { color: look.warning, width: 1.5, dash: 'dash', shape: 'hvh' },
    ),
    line(
      'today',
      total((at) => departments[at].bedsToday),
      { color: look.baseline, width: 1.5, dash: 'dot' },
    ),
  ];
}

/** A panel for each kind of bed, since they differ tenfold in number. */
export function demandChart(judged: Judged, words: Words, look: Look): ChartSpec {
  const { problem } = judged;
  const count = problem.kinds.length;
  const gutter = Math.min(GUTTER, 0.5 / count);
  const axes = problem.kinds.flatMap(({ name }, position) => {
    const title = count > 1 ? words.t('beds:view.bedsOfKind', { kind: name }) : words.t('beds:view.beds');
    const { xaxis, yaxis } = overTime(problem, words, title);
    const [axis, left] = [axisOf(position), (position * (1 + gutter)) / count];
    const domain = [left, Math.min(1, left + (1 + gutter) / count - gutter)];
    return [
      [`xaxis${axis}`, { ...xaxis, domain, anchor: `y${axis}` }],
      [`yaxis${axis}`, { ...yaxis, anchor: `x${axis}` }],
    ];
  });
  return {
    data: problem.kinds.flatMap((_, position) => tracesOf(judged, position, words, look)),
    layout: { ...overTime(problem, words, ''), ...Object.fromEntries(axes) },
  };
}
