import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import type { StopRule } from '../../../../search/stop.ts';
import { futureCount } from '../../demand/futures.ts';
import { canExpire } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import { noLevels, planOf } from '../../stock/policy.ts';
import type { Policy } from '../../stock/policy.ts';
import type { Plan } from '../../tables.ts';
import type { Incumbent } from './incumbent.ts';
import { withLockedLevels } from './service/levels.ts';

const SECONDS_PER_SIMULATED_CELL = 5e-8;

export type Context = SolveContext<Plan>;

/** The effort that is left once time is set aside for judging the last plan. */
export function workingTime(problem: Problem, stop: StopRule): StopRule {
  const perCell = SECONDS_PER_SIMULATED_CELL * (canExpire(problem) ? 10 : 1);
  const judging = 0.15 + perCell * futureCount(problem) * problem.demand.length;
  return stop.share(Math.max(0.3, 1 - judging / stop.secondsLeft()));
}

export function outcomeOf(incumbent: Incumbent, policy?: Policy): Outcome<Plan> {
  const { brief, bound, ledger } = incumbent;
  const chosen =
    policy ?? withLockedLevels(brief, { orders: ledger.orders, picks: ledger.picks, levels: noLevels(brief.problem) });
  // Missing closing stock has a price too, so with it the score is no bound on the units short.
  const isBounded = brief.objective === 'cost' || brief.problem.lines.every(({ closing }) => closing === 0);
  return {
    plans: [planOf(brief.problem, chosen)],
    bounds: isBounded ? [{ objective: brief.objective, value: bound }] : [],
  };
}

/**
 * Hands over a better plan or bound, as before calling HiGHS, which can overrun the time limit. A plan without levels
 * is no answer to a service level, and its small gap would end the run.
 */
export async function publishNews(incumbent: Incumbent, context: Context): Promise<void> {
  const { score, bound, published, brief } = incumbent;
  if (score >= published.score && bound <= published.bound) return;
  incumbent.published = { score, bound };
  const outcome = outcomeOf(incumbent);
  await context.publish(brief.problem.serviceLevel === undefined ? outcome : { ...outcome, plans: [] });
}

/** Hands over the bound alone, which spares simulating a plan. */
export const publishBound = (incumbent: Incumbent, context: Context): Promise<void> =>
  context.publish({ ...outcomeOf(incumbent), plans: [] });

/** Counts a call to HiGHS as so many iterations, and says whether they were left. */
export function spend(stop: StopRule, iterations: number): boolean {
  for (let spent = 0; spent < iterations; spent++) if (!stop.another()) return false;
  return true;
}
