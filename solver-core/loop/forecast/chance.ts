// How much a count jumps about when nothing is changing.
import type { Motion } from './filter.ts';

/** However large a count, it is this uncertain by when and how it was taken. */
const COUNTING = 0.05;
const TYPICAL_STAY = 10;
/** Of the chance in a census, the share that is miscounting and that the next report puts right. */
const MISCOUNTED = 0.1;
const RECENT_PERIODS = 28;
/** So many periods' worth of belief that a series is no jumpier than chance. */
const PLAIN_PERIODS = 10;
/** A normal error's mean size, in deviations. */
export const MEAN_SIZE = 0.8;

/** The variance of a count's logarithm, were it pure chance. A census changes only by those who come and go. */
export const chanceOf = (count: number, isFlow: boolean, step: number): number =>
  isFlow ? 1 / (count + 1) + COUNTING ** 2 : (2 * Math.min(1, step / TYPICAL_STAY)) / (count + 1);

/** By what factor the recent figures' variance exceeds chance, going by their second differences. */
export function jumpinessOf(figures: Float64Array, chance: Float64Array, isFlow: boolean): number {
  let [total, weight] = [PLAIN_PERIODS, PLAIN_PERIODS];
  for (let period = Math.max(2, figures.length - RECENT_PERIODS); period < figures.length; period++) {
    const bend = figures[period] - 2 * figures[period - 1] + figures[period - 2];
    if (Number.isNaN(bend)) continue;
    total += Math.abs(bend) / Math.sqrt((isFlow ? 6 : 2) * chance[period - 1]) / MEAN_SIZE;
    weight++;
  }
  return (total / weight) ** 2;
}

/** A count's chance stays in its own period, and its level wanders besides. A census carries its chance on. */
export const noiseOf = (
  chance: Float64Array,
  jumpiness: number,
  wandering: number,
  isFlow: boolean,
): Pick<Motion, 'noise' | 'drift'> => ({
  noise: chance.map((each) => each * jumpiness * (isFlow ? 1 : MISCOUNTED)),
  drift: chance.map((each) => (isFlow ? wandering : each * jumpiness)),
});
