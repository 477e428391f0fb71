import { sum } from '../../../../../search/numbers.ts';
import { DEPOT } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';

/** All nudges together stay below this share of any real cost that they could be traded against. */
const SLIGHT = 0.01;

const leastPositive = (costs: readonly number[]): number =>
  costs.reduce((least, cost) => (cost > 0 ? Math.min(least, cost) : least), Infinity);

function nudge(problem: Problem): Problem {
  const { sites, lines, products, periods } = problem;
  const isFree = lines.some(({ isKept, unitCost, holdingCost }) => isKept && unitCost * holdingCost === 0);
  if (!isFree && products.every(({ shortageCost }) => shortageCost > 0)) return problem;
  const fixed = leastPositive([
    ...sites.map(({ shipmentCost }) => shipmentCost),
    ...lines.map(({ orderCost }) => orderCost),
  ]);
  const perUnit = leastPositive([
    ...lines.flatMap(({ unitCost, holdingCost }) => [unitCost, holdingCost]),
    ...products.flatMap(({ shortageCost, wasteCost }) => [shortageCost, wasteCost]),
  ]);
  const slight = Math.min(1, SLIGHT * perUnit, (SLIGHT * fixed) / (1 + sum(problem.demand)));
  // A whole pack is still worth ordering for one unit that would be short.
  const unitNudges = products.map(({ shortageCost, pack }, product) => {
    const least = Math.max(pack, ...lines.filter((line) => line.product === product).map(({ minimum }) => minimum));
    return Math.min(slight, (shortageCost || slight) / (10 * least));
  });
  return {
    ...problem,
    products: products.map((product) => ({ ...product, shortageCost: product.shortageCost || slight })),
    lines: lines.map((line) => ({
      ...line,
      unitCost: line.unitCost || unitNudges[line.product],
      holdingCost: line.holdingCost || unitNudges[line.product] / (line.site === DEPOT ? 2 * periods : periods),
    })),
  };
}

const known = new WeakMap<Problem, Problem>();

/**
 * The problem with a slight cost wherever it has none, so that among equal plans a search meets demand, orders few
 * units and orders them late. Bounds and scores never see these.
 */
export function nudged(problem: Problem): Problem {
  const result = known.get(problem) ?? nudge(problem);
  known.set(problem, result);
  return result;
}
