import { sumOf } from '../../../../../search/numbers.ts';
import { metShare, needIn } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';

/** The main objective, as `base` plus a worth for each hospital and supply. `stake` scales that worth. */
export interface Measure {
  readonly base: number;
  worth(stake: number, held: number, need: number): number;
  /** The most that worth less purchases can be, at `price` a unit, and the units bought for it. */
  bestWorth(stake: number, held: number, need: number, price: number): number;
  bought(stake: number, held: number, need: number, price: number): number;
  /** How `bestWorth` changes with the need, where it is concave in that. */
  slope?(stake: number, held: number, need: number, price: number): number;
}

export const satisfaction: Measure = {
  base: 0,
  worth: (stake, held, need) => stake * metShare(held, need),
  bestWorth(stake, held, need, price) {
    if (need <= held) return stake;
    const perUnit = stake / need;
    if (perUnit <= price) return perUnit * held;
    const whole = Math.floor(need - held);
    const last = perUnit * (need - held - whole) - price;
    return perUnit * held + whole * (perUnit - price) + (last > 0 ? last : 0);
  },
  bought(stake, held, need, price) {
    const [lacking, perUnit] = [need - held, stake / need];
    return lacking > 0 && perUnit > price ? Math.floor(lacking) + Number(perUnit * (lacking % 1) > price) : 0;
  },
};

/** The share of its need that a hospital goes without, once another unit is no longer worth its price. */
const shareUnmet = (stake: number, held: number, need: number, price: number): number =>
  need <= held || stake === 0 ? 0 : Math.min((need - held) / need, price / (2 * stake));

/** Its purchases may be parts of a unit, which can only flatter them. */
const fairness: Measure = {
  base: 1,
  worth: (stake, held, need) => -stake * need * (1 - metShare(held, need)) ** 2,
  bestWorth(stake, held, need, price) {
    const unmet = shareUnmet(stake, held, need, price);
    return unmet > 0 ? -stake * unmet * (2 * (need - held) - unmet * need) : 0;
  },
  bought: (stake, held, need, price) =>
    need <= held || stake === 0 ? 0 : need * (1 - shareUnmet(stake, held, need, price)) - held,
  slope(stake, held, need, price) {
    const unmet = shareUnmet(stake, held, need, price);
    return -stake * unmet * (2 - unmet);
  },
};

export const measureOf = ({ aim }: Problem): Measure => (aim === 'fairness' ? fairness : satisfaction);

const knownStakes = new WeakMap<Problem, Float64Array>();

/** By hospital, then supply. */
export function stakesOf(problem: Problem): Float64Array {
  const known = knownStakes.get(problem);
  if (known) return known;
  const { hospitals, supplies, aim } = problem;
  const scales = supplies.map(({ weight }, supply) => {
    const total = aim === 'fairness' ? sumOf(hospitals, ({ share }, at) => share * needIn(problem, at, supply)) : 1;
    return total > 0 ? weight / total : 0;
  });
  const stakes = Float64Array.from(hospitals.flatMap(({ share }) => scales.map((scale) => share * scale)));
  knownStakes.set(problem, stakes);
  return stakes;
}
