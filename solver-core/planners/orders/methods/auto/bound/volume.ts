import type { StopRule } from '../../../../../search/stop.ts';

/** A concave function of prices that are never negative. */
export interface Dual {
  readonly start: Float64Array;
  /** How far each price moves for a unit of slope, relative to the others. */
  readonly weights: Float64Array;
  /** The value at these prices; writes a supergradient into `slope`. */
  valueAt(prices: Float64Array, slope: Float64Array): number;
}

/** Ever more careful passes: the failures before the step shrinks, and the newest slope's share of the direction. */
const PASSES = [
  { patience: 8, blend: 0.08, firstStep: 0.05 },
  { patience: 40, blend: 0.02, firstStep: 0.02 },
  { patience: 120, blend: 0.005, firstStep: 0.01 },
];
const SMALLEST_STEP = 1e-4;

/**
 * Barahona and Anbil's volume algorithm: ascends along an average of recent slopes, towards a known ceiling. It yields
 * the best value before each step, so that it can be left and taken up again.
 */
export function* ascent(dual: Dual, ceilingNow: () => number): Generator<number, number> {
  const { weights } = dual;
  let best = dual.start.slice();
  let trial = best.slice();
  const slope = new Float64Array(best.length);
  let value = dual.valueAt(best, slope);
  const direction = slope.slice();
  for (const { patience, blend, firstStep } of PASSES)
    for (let step = firstStep, failures = 0; step > SMALLEST_STEP && value < ceilingNow();) {
      yield value;
      let norm = 0;
      for (let at = 0; at < best.length; at++) {
        const along = (direction[at] += blend * (slope[at] - direction[at]));
        if (along > 0 || best[at] > 0) norm += weights[at] * along * along;
      }
      if (norm === 0) break;
      const length = (step * (1.01 * ceilingNow() - value)) / norm;
      for (let at = 0; at < best.length; at++) {
        const price = best[at] + length * weights[at] * direction[at];
        trial[at] = price > 0 ? price : 0;
      }
      const reached = dual.valueAt(trial, slope);
      if (reached > value) {
        [best, trial, value] = [trial, best, reached];
        step = Math.min(2, step * 1.1);
        failures = 0;
      } else if (++failures % patience === 0) step *= 0.66;
    }
  return value;
}

/** Follows an ascent until it ends or the effort does. Once it has ended, it has no more values to give. */
export function ascend(steps: Generator<number, number>, stop: StopRule): number {
  let step = steps.next();
  while (!step.done && stop.another()) step = steps.next();
  return step.value ?? -Infinity;
}
