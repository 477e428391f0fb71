import type { Problem } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Run } from '../../../solver-core/planners/ambulance/shuttle/timetable.ts';
import type { Words } from '../../../solver-core/plans/report.ts';
import type { Look } from '../../kit/look.ts';
import { range } from '../../../solver-core/search/numbers.ts';

const TICK_MINUTES = [1, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const MOST_TICKS = 8;

export const URGENCIES = ['top', 'high', 'middle', 'low'] as const;
export type Urgency = (typeof URGENCIES)[number];

export interface Band {
  readonly urgency: Urgency;
  /** Such as "Priority 4–6", or "Critical". */
  readonly label: (t: Words['t']) => string;
  readonly least: number;
}

/** The scenario's own priorities in up to four bands, the most urgent first. */
export function bandsOf({ patients }: Problem): Band[] {
  const levels = [...new Set(patients.map(({ priority }) => priority))].sort((a, b) => b - a);
  const urgencies = levels.length >= URGENCIES.length ? URGENCIES : URGENCIES.slice(1);
  const edge = (band: number): number => Math.round((band * levels.length) / urgencies.length);
  return urgencies.flatMap((urgency, band): Band[] => {
    const own = levels.slice(edge(band), edge(band + 1));
    const least = own.at(-1);
    if (least === undefined) return [];
    const ends = new Set([least, own[0]].map((level) => Number(level.toFixed(2))));
    const word = own.length === 1 ? patients.find(({ priority }) => priority === least)?.level : undefined;
    return [
      { urgency, least, label: (t) => word ?? t('ambulance:timeline.priority', { priority: [...ends].join('–') }) },
    ];
  });
}

export const coloursIn = (look: Look): Record<Urgency, string> => ({
  top: look.series[3],
  high: look.heat[2][1],
  middle: look.heat[1][1],
  low: look.line,
});

export const urgencyOf = (bands: readonly Band[], priority: number): Urgency =>
  bands.find(({ least }) => priority >= least)?.urgency ?? 'low';

/** The minutes that the timeline spans, and the round moments to mark on it. */
export function timeAxis(
  { slotMinutes, slotStart = 0, routing }: Problem,
  runs: readonly Run[],
): { span: number; ticks: number[] } {
  const lastBack = runs.reduce((most, { freeAt }) => Math.max(most, freeAt), 0);
  // Routes that end early in a long slot get the whole width.
  const span =
    routing && lastBack > 0
      ? Math.max(lastBack, Math.min(slotMinutes, 30 * Math.ceil(lastBack / 30)))
      : runs.reduce((most, { vehicle }) => Math.max(most, vehicle.available), Math.max(slotMinutes, lastBack));
  const step = TICK_MINUTES.find((minutes) => span / minutes <= MOST_TICKS) ?? 720 * Math.ceil(span / 720 / MOST_TICKS);
  const first = (step - (slotStart % step)) % step;
  return { span, ticks: range(Math.floor((span - first) / step) + 1).map((tick) => first + tick * step) };
}
