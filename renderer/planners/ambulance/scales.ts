import type { Problem } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Run } from '../../../solver-core/planners/ambulance/shuttle/timetable.ts';
import { range } from '../../../solver-core/search/numbers.ts';

const TICK_MINUTES = [1, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const MOST_TICKS = 8;

export const URGENCIES = ['high', 'middle', 'low'] as const;
export type Urgency = (typeof URGENCIES)[number];

export interface Band {
  readonly urgency: Urgency;
  /** Such as "4–6". */
  readonly label: string;
  readonly least: number;
}

/** The scenario's own priorities in up to three bands, the most urgent first. */
export function bandsOf({ patients }: Problem): Band[] {
  const levels = [...new Set(patients.map(({ priority }) => priority))].sort((a, b) => b - a);
  const edge = (band: number): number => Math.round((band * levels.length) / URGENCIES.length);
  return URGENCIES.flatMap((urgency, band) => {
    const own = levels.slice(edge(band), edge(band + 1));
    const least = own.at(-1);
    if (least === undefined) return [];
    const ends = new Set([least, own[0]].map((level) => Number(level.toFixed(2))));
    return [{ urgency, least, label: [...ends].join('–') }];
  });
}

export const urgencyOf = (bands: readonly Band[], priority: number): Urgency =>
  bands.find(({ least }) => priority >= least)?.urgency ?? 'low';

/** The minutes that the timeline spans, and the round moments to mark on it. */
export function timeAxis(
  { slotMinutes, slotStart = 0 }: Problem,
  runs: readonly Run[],
): { span: number; ticks: number[] } {
  const span = runs.reduce((most, { vehicle, freeAt }) => Math.max(most, vehicle.available, freeAt), slotMinutes);
  const step = TICK_MINUTES.find((minutes) => span / minutes <= MOST_TICKS) ?? 720 * Math.ceil(span / 720 / MOST_TICKS);
  const first = (step - (slotStart % step)) % step;
  return { span, ticks: range(Math.floor((span - first) / step) + 1).map((tick) => first + tick * step) };
}
