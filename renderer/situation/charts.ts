import type { Data, Layout, Shape } from 'plotly.js';
import type { Edge } from '../../solver-core/loop/forecast/bands.ts';
import type { Replay } from '../../solver-core/loop/forecast/replays.ts';
import type { RunOut } from '../../solver-core/loop/projection/run-out.ts';
import type { Series } from '../../solver-core/loop/record/problem.ts';
import type { Curve } from '../../solver-core/loop/situation/curves.ts';
import type { Overview } from '../../solver-core/loop/situation/overview.ts';
import { hasText, resourceText } from '../../solver-core/loop/situation/wording.ts';
import { countText, dayText, estimated } from '../../solver-core/loop/wording.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import { range } from '../../solver-core/search/numbers.ts';
import type { Look } from '../kit/look.ts';
import type { ChartSpec } from '../kit/plotting.ts';

/** The bands run off the top rather than flatten the curve. */
const HEADROOM = 1.9;
const FEWEST_DAYS_BACK = 4;

export interface Drawing {
  readonly overview: Overview;
  readonly words: Words;
  readonly look: Look;
}

/** Days are numbers, so that today is always among the ticks. */
function dayAxis({ overview: { today, days }, words }: Drawing, first: number, mostTicks: number): Layout['xaxis'] {
  const [from, to] = [Math.min(first, today - FEWEST_DAYS_BACK), today + days];
  const gap = 7 * Math.ceil((to - from) / 7 / mostTicks);
  const start = today - gap * Math.floor((today - from) / gap);
  const tickvals = range(1 + Math.floor((to - start) / gap)).map((at) => start + at * gap);
  return {
    range: [from - 0.6, to + 0.6],
    tickvals,
    ticktext: tickvals.map((day) => words.text(dayText(day))),
    tickangle: 0,
    showgrid: false,
    zeroline: false,
  };
}

const todayLine = ({ overview: { today }, look }: Drawing): Partial<Shape> => ({
  type: 'line',
  x0: today,
  x1: today,
  yref: 'paper',
  y0: 0,
  y1: 1,
  line: { color: look.baseline, width: 1, dash: 'dot' },
});

const hovering = ({ words }: Drawing, days: readonly number[], lineOf: (at: number) => string): Partial<Data> => ({
  hovertext: days.map((day, at) => `${words.text(dayText(day))}\n${lineOf(at)}`),
  hoverinfo: 'text',
});

const reportedTrace = (drawing: Drawing, { days, values }: Series, estimatedDays: readonly number[] = []): Data =>
  ({
    name: drawing.words.t('outbreak:curve.reported'),
    x: days,
    y: values,
    mode: 'lines+markers',
    line: { color: drawing.look.ink, width: 1.5 },
    marker: {
      size: days.map((day) => (days.length > 10 && !estimatedDays.includes(day) ? 4 : 7)),
      color: days.map((day) => (estimatedDays.includes(day) ? drawing.look.surface : drawing.look.ink)),
      opacity: 1,
      line: { color: drawing.look.ink, width: 1 },
    },
    cliponaxis: false,
    ...hovering(drawing, days, (at) => estimated(countText(values[at]), estimatedDays.includes(days[at]))),
  }) as Data;

function limitMarks(drawing: Drawing, limit: RunOut, first: number): Pick<Layout, 'shapes' | 'annotations'> {
  const { overview, words, look } = drawing;
  const y = limit.have[limit.likely ?? 0];
  const label = `${words.text(resourceText(limit.resource))} ${hasText(words, limit)}`;
  const font = { color: look.danger, size: 12 };
  const day = overview.today + (limit.likely ?? 0);
  const full = words.t('outbreak:curve.full', { date: dayText(day) });
  return {
    // It steps up on the days that approved beds open.
    shapes: limit.have.flatMap((beds, at) => {
      const next = limit.have.findIndex((each, later) => later > at && each !== beds);
      if (at > 0 && beds === limit.have[at - 1]) return [];
      const [x0, x1] = [
        at > 0 ? overview.today + at : first - 1,
        overview.today + (next < 0 ? limit.have.length : next),
      ];
      return { type: 'line', x0, x1, y0: beds, y1: beds, line: { color: look.danger, width: 1.5, dash: 'dash' } };
    }),
    annotations: [
      { xref: 'paper', x: 0, y: limit.has, xanchor: 'left', yanchor: 'bottom', text: label, showarrow: false, font },
      ...(limit.likely
        ? [
            {
              x: day,
              y,
              ax: -14,
              ay: -40,
              text: full,
              arrowcolor: look.danger,
              arrowhead: 6,
              arrowwidth: 1.3,
              font,
              bgcolor: look.surface,
              bordercolor: look.danger,
              borderpad: 3,
            },
          ]
        : []),
    ],
  };
}

export function curveChart(
  drawing: Drawing,
  { past, estimatedDays, ahead, bands }: Curve,
  limit: RunOut | undefined,
  replays: readonly Replay[],
): ChartSpec {
  const { overview, words, look } = drawing;
  const x = ahead.map((day) => overview.today + day);
  const path = (edge: Edge): number[] => ahead.map((day) => bands[edge][day]);
  const band = (percent: 50 | 80 | 95): Data => ({
    name: words.t('outbreak:curve.band', { percent }),
    x: [...x, ...x.toReversed()],
    y: [...path(`High ${percent}`), ...path(`Low ${percent}`).toReversed()],
    mode: 'none',
    fill: 'toself',
    fillcolor: look.accentWash,
    opacity: { 50: 1, 80: 0.8, 95: 0.5 }[percent],
    showlegend: false,
    hoverinfo: 'skip',
  });
  const [likely, low, high] = [path('Likely'), path('Low 80'), path('High 80')];
  const shown = replays.filter(({ day }) => day >= past.days[0]);
  const top = Math.max(
    5,
    1.15 * Math.max(...past.values, ...(limit?.have ?? [])),
    Math.min(1.05 * Math.max(...path('High 95')), HEADROOM * Math.max(...likely)),
  );
  const marks =
    limit && limitMarks(drawing, limit, Math.min(past.days[0] ?? Infinity, overview.today - FEWEST_DAYS_BACK));
  const data = [
    band(95),
    band(80),
    { ...band(50), name: words.t('outbreak:curve.bands'), showlegend: true, legendrank: 1002 },
    reportedTrace(drawing, past, estimatedDays),
    {
      name: words.t(overview.supposed ? 'outbreak:supposed' : 'outbreak:curve.likely'),
      x,
      y: likely,
      mode: 'lines',
      line: { color: look.accent, width: 2.5 },
      ...hovering(drawing, x, (at) =>
        words.t('outbreak:curve.hover', {
          likely: countText(likely[at]),
          low: countText(low[at]),
          high: countText(high[at]),
        }),
      ),
    },
    {
      name: words.t('outbreak:curve.replays'),
      x: shown.map(({ day }) => day),
      y: shown.map((each) => each.likely),
      mode: 'markers',
      marker: { symbol: 'diamond-open', size: 9, color: look.warning, line: { width: 1.5 } },
      legendrank: 1003,
      ...hovering(
        drawing,
        shown.map(({ day }) => day),
        (at) =>
          words.t('outbreak:curve.replay', {
            date: dayText(shown[at].madeOn),
            likely: countText(shown[at].likely),
            actual: countText(shown[at].actual),
          }),
      ),
    },
  ] as Data[];
  return {
    data,
    layout: {
      xaxis: dayAxis(drawing, past.days[0] ?? overview.today, 7),
      yaxis: { range: [0, top], tickformat: ',d', nticks: 6 },
      margin: { l: 8, r: 24, t: 24, b: 4 },
      legend: { traceorder: 'normal', font: { size: 11.5, color: look.faint } },
      hovermode: 'closest',
      shapes: [todayLine(drawing), ...(marks?.shapes ?? [])],
      annotations: marks?.annotations,
    },
  };
}

/** A supply on one hospital's shelf: as reported, and as it is likely to fall. */
export function shelfChart(drawing: Drawing, past: Series, runOut: RunOut | undefined): ChartSpec {
  const { overview, look } = drawing;
  const left = runOut?.have ?? [];
  const x = left.map((_, day) => overview.today + day);
  const ahead = {
    x,
    y: left,
    mode: 'lines',
    fill: 'tozeroy',
    fillcolor: look.accentWash,
    line: { color: look.accent, width: 2 },
  };
  return {
    data: [{ ...ahead, ...hovering(drawing, x, (at) => countText(left[at])) } as Data, reportedTrace(drawing, past)],
    layout: {
      showlegend: false,
      xaxis: dayAxis(drawing, past.days[0], 3),
      yaxis: { rangemode: 'tozero', tickformat: ',d', nticks: 4 },
      margin: { l: 8, r: 28, t: 6, b: 4 },
      shapes: [todayLine(drawing)],
    },
  };
}
