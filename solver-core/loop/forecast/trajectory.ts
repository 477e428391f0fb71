export interface Horizon {
  readonly today: number;
  /** Days per report. */
  readonly step: number;
  readonly days: number;
}

/** One measure of one place by days ahead, from today's 0. Deviations are on the scale of logarithms. */
export interface Trajectory {
  readonly likely: Float64Array;
  /** The deviation that all places share, and the place's own. */
  readonly shared: Float64Array;
  readonly own: Float64Array;
  /** Multiplies it, from today's weekday on. */
  readonly weekdays?: readonly number[];
}

export const byDay = ({ days }: Pick<Horizon, 'days'>, valueOf: (day: number) => number): Float64Array =>
  new Float64Array(days + 1).map((_, day) => valueOf(day));

/** From 0 today towards 1, for what takes about `days` to tell. */
export const settingIn = (day: number, days: number): number => 1 - Math.exp(-day / days);
