// Nearest points of the simple sets that the relaxation's variables live in.
import { schema } from '../../../tables.ts';

const MOST_DAYS = schema.settings.Days.max;

/**
 * Writes into `flows`, from `from` on, the nearest values to the first `count` of `wanted` that are not negative and
 * add up to at most `most`. Returns what was cut from each. It is Newton's method, so a good `guess` saves passes.
 */
export function projectFlows(
  wanted: Float64Array,
  count: number,
  most: number,
  guess: number,
  flows: Float64Array,
  from: number,
): number {
  for (let cut = guess, wasActive = -1, pass = 0; ; pass++) {
    let total = 0;
    let active = 0;
    for (let at = 0; at < count; at++) {
      const excess = wanted[at] - cut;
      // Without branches, which would be unpredictable here.
      const flow = 0.5 * (excess + Math.abs(excess));
      flows[from + at] = flow;
      total += flow;
      active += Number(excess > 0);
    }
    // After the first step the cut only rises, so a count that does not fall is final.
    if (active === wasActive || (pass > 1 && active > wasActive) || (cut === 0 && total <= most)) return cut;
    wasActive = active > 0 ? active : -1;
    const next = active > 0 ? cut + (total - most) / active : 0;
    if (active === 0) pass = -1;
    if (next < 0) wasActive = -1;
    cut = Math.max(0, next);
  }
}

/** Room for the blocks of the longest plan. */
const starts = new Int32Array(MOST_DAYS);
const totals = new Float64Array(MOST_DAYS);
const levels = new Float64Array(MOST_DAYS);

/** The nearest series that never falls and keeps between two rising limits (pooling adjacent violators), in place. */
export function projectRising(series: Float64Array, lower: ArrayLike<number>, upper: ArrayLike<number>): void {
  let blocks = 0;
  for (let at = 0; at < series.length; at++) {
    let start = at;
    let total = series[at];
    let level = Math.min(upper[at], Math.max(lower[at], total));
    while (blocks > 0 && levels[blocks - 1] > level) {
      start = starts[--blocks];
      total += totals[blocks];
      level = Math.min(upper[start], Math.max(lower[at], total / (at - start + 1)));
    }
    starts[blocks] = start;
    totals[blocks] = total;
    levels[blocks++] = level;
  }
  for (let at = series.length - 1; at >= 0; at--) {
    if (at < starts[blocks - 1]) blocks--;
    series[at] = levels[blocks - 1];
  }
}
