import { groupBy, sumOf } from '../../../../../search/numbers.ts';
import { fills } from '../../../problem.ts';
import type { CoverNeed, Problem } from '../../../problem.ts';

/**
 * Needs no search: each duty that cover asks for is either worked or paid for. One person may fill two posts at once,
 * so each shift counts only posts that have nobody in common, the largest first.
 */
export function headCountBound({ coverNeeds, posts, physicians, dutyCost }: Problem): number {
  const overlaps = posts.map((post) =>
    posts.map((other) => physicians.some((person) => fills(person, post) && fills(person, other))),
  );
  const leastCostOf = ({ needed, shortPenalty }: CoverNeed): number => needed * Math.min(dutyCost, shortPenalty);
  return sumOf([...groupBy(coverNeeds, ({ slot }) => slot).values()], (needs) => {
    const counted: CoverNeed[] = [];
    for (const need of needs.sort((a, b) => leastCostOf(b) - leastCostOf(a)))
      if (!counted.some(({ post }) => overlaps[post][need.post])) counted.push(need);
    return sumOf(counted, leastCostOf);
  });
}
