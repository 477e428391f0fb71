// A Kalman filter for a level and its slope, on the scale of logarithms. It passes over gaps.

export interface Motion {
  /** Days per period. */
  readonly step: number;
  /** The days in which a slope fades to 37% of itself. */
  readonly fade: number;
  /** How far the slope wanders in a day, as a variance. */
  readonly slopeNoise: number;
  /** What the slope is taken for before anything is seen, and the variance of that. */
  readonly firstSlope: number;
  readonly firstDoubt: number;
  /** The variance of a period's figure about the level, and of the level's own step in that period. */
  readonly noise: Float64Array;
  readonly drift: Float64Array;
}

/** What was known at the end of each period. NaN before the first figure. Slopes are per day. */
export interface Track {
  readonly level: Float64Array;
  readonly slope: Float64Array;
  /** Variances, at the last period. */
  readonly levelDoubt: number;
  readonly slopeDoubt: number;
}

/** How many days' worth of today's slope a fading trend covers in `days`. */
export const reach = (days: number, fade: number): number => fade * (1 - Math.exp(-days / fade));

export function trackOf(figures: Float64Array, motion: Motion): Track {
  const { step, fade, slopeNoise, noise, drift } = motion;
  const [levels, slopes] = [figures.map(() => NaN), figures.map(() => NaN)];
  const [carry, keep] = [reach(step, fade), Math.exp(-step / fade)];
  const first = figures.findIndex((figure) => !Number.isNaN(figure));
  let [level, slope] = [figures[first], motion.firstSlope];
  let [levelDoubt, together, slopeDoubt] = [noise[first], 0, motion.firstDoubt];
  [levels[first], slopes[first]] = [level, slope];
  for (let period = first + 1; period < figures.length; period++) {
    level += carry * slope;
    slope *= keep;
    levelDoubt += carry * (2 * together + carry * slopeDoubt) + (slopeNoise * step ** 3) / 3 + drift[period];
    together = keep * (together + carry * slopeDoubt) + (slopeNoise * step ** 2) / 2;
    slopeDoubt = keep * keep * slopeDoubt + slopeNoise * step;
    if (!Number.isNaN(figures[period])) {
      const spread = levelDoubt + noise[period];
      const surprise = (figures[period] - level) / spread;
      level += levelDoubt * surprise;
      slope += together * surprise;
      slopeDoubt -= (together * together) / spread;
      together *= noise[period] / spread;
      levelDoubt *= noise[period] / spread;
    }
    levels[period] = level;
    slopes[period] = slope;
  }
  return { level: levels, slope: slopes, levelDoubt, slopeDoubt };
}

/** How far the latest level stands above the average of the past `memory` periods or so. */
export function heightOf({ level }: Track, memory: number): number {
  const forgetting = Math.exp(-1 / memory);
  let [total, weight] = [0, 0];
  for (const each of level) {
    if (Number.isNaN(each)) continue;
    total = forgetting * total + each;
    weight = forgetting * weight + 1;
  }
  return level[level.length - 1] - total / weight;
}
