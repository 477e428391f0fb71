// A slip of the keyboard must not become a trend.
import type { Series } from './problem.ts';

const LEAP_FACTOR = 5;
/** Small counts leap by chance. */
const SMALLEST_LEAP = 30;

export interface Leap {
  readonly position: number;
  /** The neighbouring figure that it is held against. */
  readonly usual: number;
}

const towersOver = (high: number, low: number): boolean => high >= LEAP_FACTOR * low && high - low >= SMALLEST_LEAP;

/**
 * The figures that stand far above or far below each of the `memory` before them, and the next one too.
 * So a change that the next report repeats is no leap, and with a week's memory neither is a weekend's dip.
 */
export function leapsIn({ values }: Series, memory: number): Leap[] {
  const leaps: Leap[] = [];
  const believed: number[] = [];
  values.forEach((value, position) => {
    const nearest = believed.at(-1) ?? values[position + 1];
    const isFar = towersOver(value, nearest) || towersOver(nearest, value);
    // The first figure has no history, so the two after it must agree against it.
    const after = values.slice(position + 1, position + (position === 0 ? 3 : 2));
    const others = isFar && (position > 0 || after.length === 2) ? [...believed.slice(-memory), ...after] : [];
    const isLeap =
      others.length > 0 && (towersOver(value, Math.max(...others)) || towersOver(Math.min(...others), value));
    if (isLeap) leaps.push({ position, usual: nearest });
    else believed.push(value);
  });
  return leaps;
}
