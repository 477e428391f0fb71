import { sumOf } from '../../../../../search/numbers.ts';
import { lengthOf } from '../../../problem.ts';
import type { Problem, Span } from '../../../problem.ts';
import { pairShareOf } from '../columns/line-terms.ts';

/**
 * What the lines' bound leaves out. Each patient makes a pair or misses a visit, and one whose stay is too long for
 * any one physician does so twice.
 */
export function leastPairs(problem: Problem): number {
  const couldSeeThrough = (stay: Span): boolean =>
    problem.physicians.some(
      ({ makesRounds, first, last, limits }) =>
        makesRounds && first <= stay.first && last >= stay.last && limits['Max days in a row'] >= lengthOf(stay),
    );
  return (
    pairShareOf(problem) * sumOf(problem.patients, (stay) => Math.min(lengthOf(stay), couldSeeThrough(stay) ? 1 : 2))
  );
}
