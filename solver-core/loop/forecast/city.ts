// The city's growth ahead: an average of a wave that slows and one that goes straight on.
import { clamp } from '../../search/numbers.ts';
import { chanceOf, jumpinessOf, noiseOf } from './chance.ts';
import { heightOf, reach, trackOf } from './filter.ts';
import type { Track } from './filter.ts';
import type { Panel } from './panel.ts';
import { pastErrors, widening } from './past-errors.ts';
import type { PastErrors } from './past-errors.ts';
import { byDay, settingIn } from './trajectory.ts';
import type { Horizon } from './trajectory.ts';

/** Deviations: of the slope's step in a day, and of the logarithm's error a week ahead. */
const USUAL = { flow: { slopeStep: 0.006, error: 0.15 }, census: { slopeStep: 0.008, error: 0.1 } };
const LEVEL_STEP = 0.01;
/** Of the growth to come, this share is in doubt. */
const GROWTH_DOUBT = 0.3;
/** With nothing to go by, anything from halving to doubling in ten days is ordinary. */
const UNKNOWN_SLOPE = 0.07;
/** A measure that follows another starts this close to its slope. */
const FOLLOWER_SLOPE = 0.025;

/** Days in which growth fades. The faster a rise, the sooner it ends. */
const FADE = { falling: 25, rising: 30, haste: 0.6, straight: 100 };
/** The weight of going straight on, until the record shows that it would have been much nearer the mark. */
const STRAIGHT_WEIGHT = 0.05;
/** The share of last week's slowing that goes on. */
const SLOWING = 0.5;
/** A wave high above its past is pulled down by this much a day for each unit of logarithm. */
export const PULL = { perDay: 0.01, memoryDays: 120, settingInDays: 14 };
/** The same weeks of earlier years count for this share, and never for more than this slope. */
const SEASON = { share: 0.5, steepest: 0.04 };

export interface CityTrend {
  readonly figures: Float64Array;
  readonly track: Track;
  /** By days ahead: its growth on that day, and the deviation of its level. */
  readonly growth: Float64Array;
  readonly deviation: Float64Array;
}

const periodsIn = (days: number, step: number): number => Math.max(1, Math.round(days / step));

/** The growth in the six weeks around a day ahead, in earlier years. */
function seasonalGrowth({ level }: Track, step: number, day: number): number {
  const [year, half] = [periodsIn(364, step), periodsIn(21, step)];
  let [total, years] = [0, 0];
  for (let then = level.length - 1 + Math.round(day / step) - year; then >= half; then -= year) {
    const growth = (level[then + half] - level[then - half]) / (2 * half * step);
    if (Number.isNaN(growth)) continue;
    total += clamp(growth, -SEASON.steepest, SEASON.steepest);
    years++;
  }
  return (SEASON.share * total) / (years + 1);
}

function slowingWave(track: Track, fade: number, horizon: Horizon): Float64Array {
  const { step } = horizon;
  const [last, week] = [track.slope.length - 1, periodsIn(7, step)];
  const [slope, earlier] = [track.slope[last], last - week >= 2 ? track.slope[last - week] : 0];
  const slowing = earlier > 0 ? (SLOWING * Math.min(0, slope - earlier)) / (week * step) : 0;
  const pull = PULL.perDay * Math.max(0, heightOf(track, PULL.memoryDays / step));
  return byDay(horizon, (day) => {
    const later = settingIn(day, PULL.settingInDays);
    return (
      slope * Math.exp(-(day - 0.5) / fade) +
      slowing * day * (1 - later) +
      (seasonalGrowth(track, step, day) - pull) * later
    );
  });
}

/** The 0.3 keeps a day or two of evidence from settling it. */
const meritOf = ({ total, weight }: PastErrors): number => ((weight + 0.3) / (total + 0.3)) ** 4;

export function cityTrend(panel: Panel, isFlow: boolean, horizon: Horizon, leader?: CityTrend): CityTrend {
  const { step } = horizon;
  const { slopeStep, error } = USUAL[isFlow ? 'flow' : 'census'];
  const figures = panel.total.map(Math.log1p);
  const chance = panel.counted.map((count) => chanceOf(count, isFlow, step));
  // From week to week the wave itself bends, which is not jumpiness.
  const jumpiness = step === 1 ? jumpinessOf(figures, chance, isFlow) : 1;
  const led = leader?.track.slope.at(-figures.length) ?? NaN;
  const track = trackOf(figures, {
    step,
    fade: FADE.straight,
    slopeNoise: slopeStep ** 2,
    firstSlope: led || 0,
    firstDoubt: (Number.isNaN(led) ? UNKNOWN_SLOPE : FOLLOWER_SLOPE) ** 2,
    ...noiseOf(chance, jumpiness, step * LEVEL_STEP ** 2, isFlow),
  });
  const last = figures.length - 1;
  const slope = track.slope[last];
  const fade = slope > 0 ? 1 / (1 / FADE.rising + FADE.haste * slope) : FADE.falling;

  const usualError = (days: number, origin: number): number =>
    Math.hypot((error * days) / 7, GROWTH_DOUBT * track.slope[origin] * reach(days, FADE.falling));
  const [ofSlowing, ofStraight] = [fade, FADE.straight].map((each) =>
    pastErrors(figures, track, { step, fade: each }, (days, origin) =>
      Math.sqrt(usualError(days, origin) ** 2 + chance[origin]),
    ),
  );
  const straight = 1 / (1 + meritOf(ofSlowing) / (STRAIGHT_WEIGHT * meritOf(ofStraight)));
  const growth = slowingWave(track, fade, horizon).map(
    (slowed, day) => (1 - straight) * slowed + straight * slope * Math.exp(-day / FADE.straight),
  );
  const deviation = byDay(horizon, (day) =>
    Math.sqrt(
      (widening(ofSlowing) * usualError(day, last)) ** 2 +
        (track.slopeDoubt * reach(day, fade) ** 2) / 2 +
        (isFlow ? track.levelDoubt : 0),
    ),
  );
  return { figures, track, growth, deviation };
}
