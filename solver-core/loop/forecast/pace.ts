// How fast it has been growing lately: the one figure that everybody asks for.
import { linearRegression, sampleVariance } from 'simple-statistics';
import { sumOf } from '../../search/numbers.ts';
import { MEASURES } from '../record/problem.ts';
import type { Measure } from '../record/problem.ts';
import type { Trends } from './reported.ts';

const RECENT_DAYS = 14;
const FEWEST_REPORTS = 3;
/** Slower than this is as good as level. */
const LONGEST_DAYS = 90;

export interface Pace {
  readonly measure: Measure;
  readonly direction: 'rising' | 'falling' | 'level';
  /** To double, or to halve. */
  readonly days: number;
  /** The days of reports that it rests on. */
  readonly span: number;
}

/** That of the earliest-moving measure with enough reports. */
export function paceOf(trends: Trends, step: number): Pace | undefined {
  for (const measure of MEASURES) {
    const points = [...(trends[measure]?.panel.total ?? [])]
      .flatMap((total, period) => (Number.isNaN(total) ? [] : [[period * step, Math.log(total + 0.5)]]))
      .filter(([day], at, all) => all[all.length - 1][0] - day < RECENT_DAYS || at >= all.length - FEWEST_REPORTS);
    if (points.length < FEWEST_REPORTS) continue;
    const { m: slope, b: first } = linearRegression(points);
    const misfit = sumOf(points, ([day, figure]) => (figure - first - slope * day) ** 2) / (points.length - 2);
    const doubt = Math.sqrt(misfit / (sampleVariance(points.map(([day]) => day)) * (points.length - 1)));
    const days = Math.min(LONGEST_DAYS, Math.LN2 / Math.abs(slope));
    const isLevel = days === LONGEST_DAYS || Math.abs(slope) < 2 * doubt;
    const span = points[points.length - 1][0] - points[0][0] + step;
    return { measure, direction: isLevel ? 'level' : slope > 0 ? 'rising' : 'falling', days, span };
  }
  return undefined;
}
