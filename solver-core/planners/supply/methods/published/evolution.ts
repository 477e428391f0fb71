import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import { range } from '../../../../search/numbers.ts';
import { paretoFront, thinFront } from '../../../../search/pareto.ts';
import type { StopRule } from '../../../../search/stop.ts';
import type { SupplyPlan } from '../../tables.ts';
import { rankOf } from '../auto/model/archive.ts';
import type { Encoding, Solution } from './encoding.ts';
import type { Point } from '../auto/model/ledger.ts';
import { notesOn, outcomeOf, publishTimed } from '../auto/model/outcome.ts';

const INTERIM_PLANS = 6;

export const dominates = (a: Point, b: Point): boolean =>
  a.score >= b.score && a.cost <= b.cost && (a.score > b.score || a.cost < b.cost);

/** Non-dominated sorting, from rank 1. With two objectives, a point need only be held against each rank's last. */
export function ranksOf(points: readonly Point[]): number[] {
  const ranks = points.map(() => 0);
  const lasts: Point[] = [];
  const order = range(points.length).sort(
    (a, b) => points[a].cost - points[b].cost || points[b].score - points[a].score,
  );
  for (const at of order) {
    const beaten = lasts.findIndex((last) => !dominates(last, points[at]));
    ranks[at] = 1 + (beaten < 0 ? lasts.length : beaten);
    lasts[ranks[at] - 1] = points[at];
  }
  return ranks;
}

/** One generation. It may end early when `stop` has no time left. */
export type Generation = (population: readonly Solution[], stop: StopRule) => readonly Solution[];

/** Evolves a population, a generation for each iteration, and returns its non-dominated plans. */
export async function evolve(
  encoding: Encoding,
  context: SolveContext<SupplyPlan>,
  next: Generation,
): Promise<Outcome<SupplyPlan>> {
  const { problem, archive } = encoding;
  const outcome = (solutions: readonly Solution[], most: number): Outcome<SupplyPlan> => {
    const plans = thinFront(paretoFront(solutions, rankOf), rankOf, most).map((solution) =>
      encoding.candidateOf(solution),
    );
    return { ...outcomeOf(problem, plans), notes: notesOn(problem, plans[0], 1) };
  };
  const first = encoding.initial();
  const secondsEach = await publishTimed(context, outcome([first], 1));

  // These plans are dense, so handing them over takes time: at most a quarter of it.
  const seconds = context.stop.secondsLeft();
  const count = Math.min(context.parameters.Population, Math.max(2, Math.floor(seconds / 4 / secondsEach)));
  const stop = context.stop.share(Math.max(0, 1 - (count * secondsEach) / seconds));

  const founders = [first];
  while (founders.length < context.parameters.Population && stop.secondsLeft() > 0) founders.push(encoding.initial());
  let population: readonly Solution[] = founders;
  while (stop.another()) {
    population = next(population, stop);
    if (stop.secondsLeft() > 2 * INTERIM_PLANS * secondsEach)
      await context.publishIfDue(() => outcome(archive.plans, INTERIM_PLANS));
  }
  return outcome(archive.plans, count);
}
