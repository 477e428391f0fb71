import { sum, sumOf } from '../../search/numbers.ts';
import { canOrder, emptyGrid, packsDown, packsUp, rowOf } from './problem.ts';
import type { Problem } from './problem.ts';
import { expectedCourse } from './simulation/playout.ts';
import { asWishes } from './stock/picks.ts';
import { noLevels, planOf } from './stock/policy.ts';
import { relieveDepot } from './stock/relief.ts';
import type { Plan } from './tables.ts';

/** Beyond the lead time: the period until the next look at the stock, and one for safety. */
const USUAL_MARGIN = 2;

/** In periods of mean demand. */
function coversOf({ sites, minCover, maxCover, reviewInterval }: Problem, site: number): [min: number, max: number] {
  const min = minCover ?? Math.min(sites[site].lead + USUAL_MARGIN, maxCover ?? Infinity);
  return [min, maxCover ?? min + reviewInterval];
}

/**
 * Today's practice, with the oldest lots sent first. To fill up, every site orders at each review, its capacity split
 * between the products in proportion to their demand. Under min-max it orders whenever stock is below the minimum.
 */
export function baseline(problem: Problem): Plan {
  const { sites, products, lines, periods, reviewInterval } = problem;
  const isMinMax = problem.baseline === 'min-max';
  const totals = lines.map((_, line) => sum(rowOf(problem, problem.demand, line)));
  for (let line = products.length; line < lines.length; line++) totals[lines[line].product] += totals[line];
  const fullLevel = (line: number): number => {
    const { site, product } = lines[line];
    const demanded = sumOf(products, ({ volume }, other) => volume * totals[site * products.length + other]);
    return packsDown(products[product].volume > 0 ? (sites[site].capacity * totals[line]) / demanded : totals[line], 1);
  };
  const [levels, triggers] = [noLevels(problem), noLevels(problem)];
  lines.forEach(({ site }, line) => {
    if (totals[line] === 0) return;
    const [min, max] = coversOf(problem, site).map((cover) => packsUp((cover * totals[line]) / periods, 1));
    // A store without a limit is never full.
    const level = isMinMax || sites[site].capacity === Infinity ? max : fullLevel(line);
    for (let period = 0; canOrder(problem, line, period); period += isMinMax ? 1 : reviewInterval) {
      levels[line * periods + period] = level;
      if (isMinMax) triggers[line * periods + period] = min;
    }
  });
  const course = expectedCourse(problem, { orders: emptyGrid(problem), levels, triggers });
  const { orders, picks } = relieveDepot(
    problem,
    course.orders,
    undefined,
    asWishes(course.picks, course.orders, () => true),
  );
  return planOf(problem, { orders, picks, levels, triggers });
}
