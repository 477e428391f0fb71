import type { Details } from '../../../solver-core/planners/roster/evaluate.ts';
import type { Problem } from '../../../solver-core/planners/roster/problem.ts';
import { inTeamOrder } from '../../../solver-core/planners/roster/sheets/wall.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { sumOf } from '../../../solver-core/search/numbers.ts';
import type { Look } from '../../kit/look.ts';
import type { ChartSpec } from '../../kit/plotting.ts';
import { dayIn } from '../../kit/words.ts';

type Trace = ChartSpec['data'][number];

// As in the grid, and the same in both themes.
const DAY = '#f0c55c';
const NIGHT = '#3a66ad';

const bars = (name: string, x: string[], y: number[], color: string): Trace => ({
  type: 'bar',
  name,
  x,
  y,
  marker: { color },
});

/** Physicians on duty over these shifts of a day. */
export const coverOn = (problem: Problem, { cover }: Details, day: number, shifts: readonly number[]): number =>
  sumOf(shifts, (shift) => cover[day * problem.shifts.length + shift]);

/** Roles overlap, so with cover by role the needs make no sum, and only what is unfilled is drawn beside the duties. */
export function coverChart(problem: Problem, details: Details, words: Words, look: Look): ChartSpec {
  const { dates, need, dayShifts, nightShifts, shifts, coverNeeds } = problem;
  const { t } = words;
  const x = dates.map((date) => dayIn(words, date));
  const dutiesIn = (own: readonly number[]): number[] =>
    dates.map((_, day) =>
      sumOf(details.duties, (duties) => sumOf(own, (shift) => duties[day * shifts.length + shift])),
    );
  const unfilled = dates.map(
    (_, day) =>
      Math.max(0, need[day] - coverOn(problem, details, day, dayShifts)) +
      sumOf(nightShifts, (shift) => details.missing[day * shifts.length + shift]),
  );
  for (const { day, missing } of details.shortShifts) unfilled[day] += missing;
  const needed: Trace = {
    type: 'scatter',
    mode: 'lines',
    name: t('roster:column.needed'),
    x,
    y: Array.from(need, (count) => count * (nightShifts.length + 1)),
    line: { color: look.ink, width: 1.5, shape: 'hvh' },
  };
  return {
    data: [
      bars(t('roster:chart.days'), x, dutiesIn(dayShifts), DAY),
      bars(t('roster:chart.nights'), x, dutiesIn(nightShifts), NIGHT),
      bars(t('roster:chart.unfilled'), x, unfilled, look.danger),
      ...(coverNeeds.length > 0 ? [] : [needed]),
    ],
    layout: {
      barmode: 'stack',
      hovermode: 'x unified',
      legend: { traceorder: 'normal' },
      xaxis: { type: 'category', nticks: 11, tickangle: 0 },
      yaxis: { title: { text: t('roster:column.duties') } },
    },
  };
}

export function workloadChart(problem: Problem, { workloads }: Details, { t }: Words, look: Look): ChartSpec {
  const order = inTeamOrder(problem);
  const x = order.map((physician) => problem.physicians[physician].name);
  return {
    data: [
      bars(
        t('roster:chart.days'),
        x,
        order.map((physician) => workloads[physician].days),
        DAY,
      ),
      bars(
        t('roster:chart.nights'),
        x,
        order.map((physician) => workloads[physician].nights),
        NIGHT,
      ),
      {
        type: 'scatter',
        mode: 'lines',
        name: t('roster:column.limit'),
        x,
        y: order.map((physician) =>
          Math.min(problem.physicians[physician].maxShifts, problem.maxPerDay * problem.dates.length),
        ),
        line: { color: look.ink, width: 1.5, shape: 'hvh', dash: 'dot' },
      },
    ],
    layout: {
      barmode: 'stack',
      hovermode: 'x unified',
      legend: { traceorder: 'normal' },
      xaxis: { type: 'category' },
      yaxis: { title: { text: t('roster:column.duties') } },
    },
  };
}
