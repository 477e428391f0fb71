// One reported measure ahead: the city's trend times each place's share of it.
import { clamp } from '../../search/numbers.ts';
import type { Series } from '../record/problem.ts';
import { cityTrend } from './city.ts';
import type { CityTrend } from './city.ts';
import { panelOf } from './panel.ts';
import type { Panel } from './panel.ts';
import { settingIn } from './trajectory.ts';
import type { Horizon, Trajectory } from './trajectory.ts';
import { shareTrend } from './share.ts';

/** No wave grows for ever: the median levels off at this many times today's figure. */
export const CEILING = 40;
/** Growth comes round to that of the leading measure, but only partly, since testing and admitting change too. */
const FOLLOWING = { share: 0.5, days: 7 };

export interface Trend {
  readonly panel: Panel;
  readonly city: CityTrend;
  /** By place: how much faster than the city it grows on each day ahead. */
  readonly gains: ReadonlyMap<string, Float64Array>;
  readonly trajectories: ReadonlyMap<string, Trajectory>;
}

export interface Subject {
  readonly series: ReadonlyMap<string, Series>;
  /** The same without today's reports that only repeat the last, which would pass for a slowing. */
  readonly withoutCopies?: readonly Series[];
  readonly isFlow: boolean;
  /** The measure that moves before this one. */
  readonly leader?: Trend;
  /** Growth on each day ahead, where it is supposed and not fitted. */
  readonly suppose?: (fitted: number, day: number) => number;
}

const following = (own: Float64Array, leader: Float64Array | undefined): Float64Array =>
  leader ? own.map((each, day) => each + FOLLOWING.share * settingIn(day, FOLLOWING.days) * (leader[day] - each)) : own;

function pathFrom(start: number, growth: Float64Array): Float64Array {
  // Where there is nobody, there is nobody to multiply.
  const presence = clamp(Math.expm1(start), 0, 1);
  let risen = 0;
  return growth.map((rate, day) => {
    const room = Math.max(0, 1 - (Math.exp(risen) / CEILING) ** 4);
    if (day > 0) risen = Math.min(Math.log(CEILING), risen + (rate > 0 ? rate * room : rate));
    return Math.max(0, Math.expm1(start + presence * risen));
  });
}

export function trendOf({ series, withoutCopies, isFlow, leader, suppose }: Subject, horizon: Horizon): Trend {
  const panel = panelOf([...series.values()], horizon, isFlow);
  const alone = cityTrend(panel, isFlow, horizon, leader?.city);
  const { growth } = withoutCopies
    ? cityTrend(panelOf(withoutCopies, horizon, isFlow), isFlow, horizon, leader?.city)
    : alone;
  const city = { ...alone, growth: following(growth, leader?.city.growth) };
  const supposed = suppose && city.growth.map((_, day) => suppose(city.track.slope[panel.total.length - 1], day));
  const gains = new Map<string, Float64Array>();
  const trajectories = new Map<string, Trajectory>();
  [...series.keys()].forEach((name, place) => {
    const share = shareTrend(panel.rows[place], city, { isFlow, isAlone: series.size === 1 }, horizon);
    if (!share) return;
    const gain = following(share.gain, leader?.gains.get(name));
    const likely = pathFrom(share.start, supposed ?? city.growth.map((rate, day) => rate + gain[day]));
    gains.set(name, gain);
    trajectories.set(name, {
      likely,
      shared: city.deviation,
      own: likely.map(share.deviation),
      weekdays: panel.weekdays,
    });
  });
  return { panel, city, gains, trajectories };
}
