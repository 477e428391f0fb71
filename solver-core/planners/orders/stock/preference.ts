import { sum, sumOf } from '../../../search/numbers.ts';
import type { Rank } from '../../../search/pareto.ts';
import { rowOf } from '../problem.ts';
import type { Problem } from '../problem.ts';
import type { Ledger } from './ledger.ts';

/** Least when every centre loses the same share of its demand for a product. */
const unevenness = (problem: Problem, { short }: Ledger): number =>
  sumOf(problem.lines, (_, line) => {
    const demanded = sum(rowOf(problem, problem.demand, line));
    return demanded > 0 ? sum(rowOf(problem, short, line)) ** 2 / demanded : 0;
  });

/** What decides between plans of equal cost: less shortage, shared evenly; then fewer units, ordered later. */
export const tieBreaks = (problem: Problem, ledger: Ledger): Rank => [
  ledger.shortage,
  unevenness(problem, ledger),
  ledger.closingShort,
  sum(ledger.orders),
  sumOf(ledger.orders, (quantity, cell) => quantity * (problem.periods - (cell % problem.periods))),
];
