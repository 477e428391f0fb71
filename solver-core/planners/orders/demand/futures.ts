import { Random } from '../../../search/random.ts';
import { canExpire } from '../problem.ts';
import type { Problem } from '../problem.ts';

/** Holds the futures of one problem to 80 MB. */
const MOST_CELLS = 20_000_000;
/** Stock with dates is far slower to follow, and a hand edit must not wait long. */
const MOST_DATED_CELLS = 1_500_000;
const FEWEST_FUTURES = 20;
/** Far from the seeds that people give to methods, so no plan is made from the futures it is tested on. */
const TEST_SEED = -0x5eed_7e57;

/** Possible courses of demand, each laid out like `Problem.demand`. */
export type Futures = readonly Float32Array[];

export const isUncertain = ({ deviation }: Problem): boolean => deviation.some((value) => value > 0);

export function futureCount(problem: Problem): number {
  if (!isUncertain(problem)) return 1;
  return Math.min(
    problem.simulations,
    Math.max(FEWEST_FUTURES, Math.floor((canExpire(problem) ? MOST_DATED_CELLS : MOST_CELLS) / problem.demand.length)),
  );
}

/** Demand is normal, independent, rounded and cut at zero. */
export function drawFutures({ demand, deviation }: Problem, count: number, random: Random): Futures {
  return Array.from({ length: count }, () => {
    const future = new Float32Array(demand.length);
    for (let cell = 0; cell < future.length; cell++) {
      const drawn = deviation[cell] > 0 ? random.normal(demand[cell], deviation[cell]) : demand[cell];
      future[cell] = Math.max(0, Math.round(drawn));
    }
    return future;
  });
}

const drawn = new WeakMap<Problem, Futures>();

/** The futures on which every plan for this problem is tested. */
export function testFutures(problem: Problem): Futures {
  const futures = drawn.get(problem) ?? drawFutures(problem, futureCount(problem), new Random(TEST_SEED));
  drawn.set(problem, futures);
  return futures;
}
