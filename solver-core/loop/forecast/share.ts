// A place's share of the city. The smaller its counts, the less they move it, so it borrows the city's trend.
import { chanceOf, jumpinessOf, noiseOf } from './chance.ts';
import { PULL } from './city.ts';
import type { CityTrend } from './city.ts';
import { heightOf, trackOf } from './filter.ts';
import { pastErrors, widening } from './past-errors.ts';
import { byDay, settingIn } from './trajectory.ts';
import type { Horizon } from './trajectory.ts';

/** Deviations: of the steps that the slope and the level take in a day, and of the first slope. */
const SLOPE_STEP = 0.004;
const LEVEL_STEP = 0.02;
const FIRST_SLOPE = 0.02;
const FADE_DAYS = 18;
/** The usual error a week ahead, and the power of time by which it grows. */
const ERROR = { afterAWeek: 0.12, power: 0.7 };
/** A place that ran ahead of the city falls back towards its usual share, and the reverse. */
const PULL_PER_DAY = 0.015;
/** By then most patients have been replaced, so chance in a census stops adding up. */
const TURNOVER_DAYS = 14;

export interface ShareTrend {
  /** The logarithm of its figure today. */
  readonly start: number;
  /** By days ahead: how much faster than the city it grows. */
  readonly gain: Float64Array;
  /** Its own deviation on a day ahead, at the count expected then. */
  readonly deviation: (count: number, day: number) => number;
}

/** Undefined if none of its figures can be used. */
export function shareTrend(
  row: Float64Array,
  city: CityTrend,
  { isFlow, isAlone }: { readonly isFlow: boolean; readonly isAlone: boolean },
  horizon: Horizon,
): ShareTrend | undefined {
  const { step } = horizon;
  const last = row.length - 1;
  const figures = row.map((value, period) => Math.log1p(value) - city.figures[period]);
  if (figures.every(Number.isNaN)) return undefined;
  let recent = 0;
  const chance = row.map((value) => {
    if (!Number.isNaN(value)) recent = recent > 0 ? (recent + value) / 2 : value;
    return chanceOf(recent, isFlow, step);
  });
  const jumpiness = isAlone ? 1 : jumpinessOf(figures, chance, isFlow);
  const motion = {
    step,
    fade: FADE_DAYS,
    slopeNoise: SLOPE_STEP ** 2,
    firstSlope: 0,
    firstDoubt: FIRST_SLOPE ** 2,
    ...noiseOf(chance, jumpiness, step * LEVEL_STEP ** 2, isFlow),
  };
  const track = trackOf(figures, motion);
  const usualError = (days: number, chanceThen: number): number =>
    Math.sqrt(
      (ERROR.afterAWeek * (days / 7) ** ERROR.power) ** 2 +
        jumpiness * chanceThen * (isFlow ? 1.2 : Math.min(days, TURNOVER_DAYS) / step),
    );
  // A place that is the whole city has no errors of its own to learn from.
  const width = isAlone
    ? 1
    : widening(pastErrors(figures, track, motion, (days, origin) => usualError(days, chance[origin])));
  const pull = PULL_PER_DAY * heightOf(track, PULL.memoryDays / step);
  const isCounted = !isFlow && !Number.isNaN(row[last]);
  return {
    start: isCounted ? Math.log1p(row[last]) : city.track.level[last] + track.level[last],
    gain: byDay(
      horizon,
      (day) => track.slope[last] * Math.exp(-(day - 0.5) / FADE_DAYS) - pull * settingIn(day, PULL.settingInDays),
    ),
    deviation: (count, day) =>
      Math.sqrt((width * usualError(day, chanceOf(count, isFlow, step))) ** 2 + (isCounted ? 0 : track.levelDoubt)),
  };
}
