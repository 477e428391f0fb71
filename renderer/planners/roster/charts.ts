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

export function coverChart(problem: Problem, details: Details, words: Words, look: Look): ChartSpec {
  const { dates, need, dayShifts, nightShifts, shifts } = problem;
  const { t } = words;
  const x = dates.map((date) => dayIn(words, date));
  const days = dates.map((_, day) => coverOn(problem, details, day, dayShifts));
  const nights = dates.map((_, day) => coverOn(problem, details, day, nightShifts));
  const unfilled = dates.map(
    (_, day) =>
      Math.max(0, need[day] - days[day]) + sumOf(nightShifts, (shift) => details.missing[day * shifts.length + shift]),
  );
  return {
    data: [
      bars(t('roster:chart.days'), x, days, DAY),
      bars(t('roster:chart.nights'), x, nights, NIGHT),
      bars(t('roster:chart.unfilled'), x, unfilled, look.danger),
      {
        type: 'scatter',
        mode: 'lines',
        name: t('roster:column.needed'),
        x,
        y: Array.from(need, (needed) => needed * (nightShifts.length + 1)),
        line: { color: look.ink, width: 1.5, shape: 'hvh' },
      },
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
        y: order.map((physician) => problem.physicians[physician].maxShifts),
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
