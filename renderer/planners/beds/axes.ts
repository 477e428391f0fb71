import type { Layout, LayoutAxis } from 'plotly.js';
import type { Problem } from '../../../solver-core/planners/beds/problem.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import { sumOf } from '../../../solver-core/search/numbers.ts';

const DAY_MS = 86_400_000;

export function dateAxis({ dates }: Problem, { t }: Words): Partial<LayoutAxis> {
  const format = t('beds:view.dayFormat');
  // Left to itself, a short axis would tick between the days.
  const daily = dates.length <= 10 && { dtick: DAY_MS };
  return { type: 'date', tickformat: format, hoverformat: format, ticks: 'outside', showgrid: false, ...daily };
}

/** Amounts from zero over the plan's days, with one tooltip for the day. */
export const overTime = (problem: Problem, words: Words, title: string): Partial<Layout> => ({
  xaxis: dateAxis(problem, words),
  yaxis: { title: { text: title }, rangemode: 'tozero', hoverformat: ',.0f' },
  hovermode: 'x unified',
  legend: { traceorder: 'normal' },
});

/** For each day, the sum over some hospitals or zones. */
export const dailyTotals = <Item>(
  { dates }: Problem,
  items: readonly Item[],
  valueOf: (item: Item, day: number, at: number) => number,
): number[] => dates.map((_, day) => sumOf(items, (item, at) => valueOf(item, day, at)));
