import { sum } from '../../../search/numbers.ts';
import { centreLines, DEPOT, rowOf } from '../problem.ts';
import type { Problem } from '../problem.ts';
import type { Ledger } from '../stock/ledger.ts';

/** Demand is averaged over this many periods ahead, or the plan's last so many. */
const AHEAD = 4;

/** For how many periods a line's closing stock would last; the depot's is set against all centres' demand. */
export function coverOf(problem: Problem, { stock }: Ledger, line: number, period: number): number | undefined {
  const { periods, demand } = problem;
  const { site, product } = problem.lines[line];
  const to = Math.min(periods, period + 1 + AHEAD);
  const from = Math.max(0, to - AHEAD);
  const served = site === DEPOT ? centreLines(problem, product) : [line];
  const rate = sum(served.map((own) => sum(rowOf(problem, demand, own).subarray(from, to)))) / (to - from);
  return rate > 0 ? stock[line * periods + period] / rate : undefined;
}
