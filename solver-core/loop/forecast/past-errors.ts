// The bands are set by how far the trend was out earlier in this outbreak.
import { MEAN_SIZE } from './chance.ts';
import { reach } from './filter.ts';
import type { Motion, Track } from './filter.ts';

const MEMORY_DAYS = 35;
/** So many days' worth of belief in the usual width. */
const USUAL_DAYS = 30;

export interface PastErrors {
  /** Their weighted sum, each in the deviations expected of it. */
  readonly total: number;
  /** The days of evidence. */
  readonly weight: number;
}

/** How a fading trend fared one and two weeks ahead from each earlier period. Recent errors count most. */
export function pastErrors(
  figures: Float64Array,
  { level, slope }: Track,
  { step, fade }: Pick<Motion, 'step' | 'fade'>,
  expected: (days: number, origin: number) => number,
): PastErrors {
  let [total, weight] = [0, 0];
  for (const weeks of [1, 2]) {
    const ahead = Math.max(weeks, Math.round((7 * weeks) / step));
    const [carry, forgetting] = [reach(ahead * step, fade), Math.exp(-step / MEMORY_DAYS)];
    let recency = step / 2;
    for (let origin = figures.length - 1 - ahead; origin >= 2 && recency > 0.02 * step; origin--) {
      const error = Math.abs(figures[origin + ahead] - level[origin] - carry * slope[origin]);
      recency *= forgetting;
      // A place's first two figures give no slope to speak of.
      if (Number.isNaN(error + level[origin - 2])) continue;
      total += (recency * error) / expected(ahead * step, origin) / MEAN_SIZE;
      weight += recency;
    }
  }
  return { total, weight };
}

/** By how much to widen or narrow the usual bands. With no past errors they stay as they are. */
export const widening = ({ total, weight }: PastErrors): number => (total + USUAL_DAYS) / (weight + USUAL_DAYS);
