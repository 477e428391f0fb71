import { formatFigure } from '../../../../plans/format.ts';
import type { Method, Outcome } from '../../../../plans/method.ts';
import { sum } from '../../../../search/numbers.ts';
import { StopRule } from '../../../../search/stop.ts';
import { message } from '../../../../tables/findings.ts';
import { hasFixedCosts } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import { ledgerOf } from '../../stock/ledger.ts';
import type { Plan } from '../../tables.ts';
import { Incumbent } from './incumbent.ts';
import { solveExactly } from './mip/exact.ts';
import { polish } from './mip/polish.ts';
import { briefOf } from './model/replan-terms.ts';
import { patternOf } from './model/schedule.ts';
import { outcomeOf, publishBound, publishNews, workingTime } from './progress.ts';
import type { Context } from './progress.ts';
import { evenOut } from './search/even-shares.ts';
import { anneal, searchPeriods } from './search/restarts.ts';
import { Search } from './search/search.ts';
import { ServicePlanner } from './service/service.ts';
import { settle } from './sizing/depot-cuts.ts';
import { isDepotTight, PushingSizing } from './sizing/pushing.ts';
import { Sizing } from './sizing/sizing.ts';

/** Up to this many open orders the whole model is worth a try: fewer with lots to tell apart, far more if ordering is free. */
const EXACT_CELLS = { plain: 110, withLots: 45, free: 3000 };
/** By then the bound is usually within half a percent of where it ends. */
const EARLY_BOUND_ITERATIONS = 400;
/** With less time than this, all of it goes to one round of search. */
const SHORT_SECONDS = 1.5;

/** A part of the effort, and no more than so many iterations of it. */
const briefly = (stop: StopRule, share: number, iterations: number): StopRule =>
  new StopRule({ iterations, seconds: stop.secondsLeft() * share });

async function planForService(
  incumbent: Incumbent,
  level: number,
  context: Context,
  stop: StopRule,
): Promise<Outcome<Plan>> {
  const planner = new ServicePlanner(incumbent, level, context.random);
  await planner.run(stop.share(0.95), () => context.publishIfDue(() => outcomeOf(incumbent, planner.policy)));
  const { problem } = incumbent.brief;
  const extra = ledgerOf(problem, planner.policy.orders, planner.policy.picks).cost - incumbent.ledger.cost;
  const safety = extra >= 1 ? [message('orders:note.safetyCost', { cost: formatFigure(extra, 'money') })] : [];
  return { ...outcomeOf(incumbent, planner.policy), notes: [...planner.notes(), ...safety] };
}

function finish(incumbent: Incumbent, stop: StopRule): Outcome<Plan> {
  if (incumbent.ledger.shortage > 0) evenOut(incumbent, stop);
  return { ...outcomeOf(incumbent), proven: incumbent.isProven && !incumbent.brief.isLevelLocked.includes(1) };
}

/** With no cost for an order and no minimum, every period may order and there is nothing to search. */
async function planFreely(incumbent: Incumbent, context: Context): Promise<Outcome<Plan>> {
  const { problem, isOpen } = incumbent.brief;
  const stop = workingTime(problem, context.stop);
  incumbent.relax(briefly(stop, 0.25, EARLY_BOUND_ITERATIONS));
  if (!incumbent.isProven && sum(isOpen) <= EXACT_CELLS.free) {
    await publishNews(incumbent, context);
    await solveExactly(incumbent, context, stop.share(0.6), true);
  }
  const outcome = finish(incumbent, stop.share(0.5));
  return problem.serviceLevel === undefined ? outcome : planForService(incumbent, problem.serviceLevel, context, stop);
}

/** Two rounds of search, the second under a sizing that suits a tight depot, and then the polish. */
async function improvePeriods(incumbent: Incumbent, search: Search, context: Context, stop: StopRule): Promise<void> {
  const { brief } = incumbent;
  const { sizing } = search.best;
  if (stop.secondsLeft() < SHORT_SECONDS) return searchPeriods(incumbent, search, context, stop);
  await searchPeriods(incumbent, search, context, stop.share(sizing.purchasing ? 0.4 : 0.5));
  await publishNews(incumbent, context);
  const isTight = !sizing.purchasing && isDepotTight(brief.problem, incumbent.ledger);
  const next = new Search(isTight ? new PushingSizing(brief) : sizing, context.random, patternOf(incumbent.orders));
  await searchPeriods(incumbent, next, context, stop.share(sizing.purchasing ? 0.6 : 0.8));
  // HiGHS overruns most on models with lots, and a shortage is still to be evened out.
  await polish(incumbent, context, stop.share(sizing.purchasing || incumbent.ledger.shortage > 0 ? 0.75 : 1));
}

/** The last lane proves the bound before it searches. With a service level, only the first makes plans. */
export const auto: Method<Problem, Plan> = async (problem, context) => {
  const { lane, random } = context;
  const { serviceLevel } = problem;
  const incumbent = new Incumbent(briefOf(problem, context.guidance));
  const { brief } = incumbent;
  const sizing = new Sizing(brief);
  if (!hasFixedCosts(problem)) {
    const isFree = problem.lines.every(({ minimum }) => minimum === 0);
    if (isFree && lane.index > 0) return { plans: [] };
    incumbent.offer(settle(sizing, brief.isOpen));
    if (isFree) return planFreely(incumbent, context);
  }
  const search = new Search(sizing, random, brief.changePrice > 0 ? patternOf(brief.reusable) : undefined);
  anneal(incumbent, search, briefly(context.stop, 0.05, 30));
  const isProving = lane.index === lane.count - 1;
  // Even a plan that is stopped at once has a rough bound.
  incumbent.relax(
    isProving
      ? briefly(context.stop, lane.count > 1 ? 0.6 : 0.2, EARLY_BOUND_ITERATIONS)
      : briefly(context.stop, 0.03, 60),
  );
  const publish = lane.index === 0 ? publishNews : publishBound;
  await publish(incumbent, context);
  if (serviceLevel !== undefined && lane.index > 0) {
    incumbent.relax(context.stop.share(0.8));
    return { ...outcomeOf(incumbent), plans: [] };
  }
  const stop = workingTime(problem, context.stop);
  const isSmall = lane.index === 0 && sum(brief.isOpen) <= EXACT_CELLS[sizing.purchasing ? 'withLots' : 'plain'];
  const isSolved =
    isSmall &&
    !incumbent.isProven &&
    (await solveExactly(incumbent, context, serviceLevel === undefined ? stop : stop.share(0.3)));
  if (isProving && !incumbent.isProven) {
    incumbent.relax(stop.share(lane.count > 1 ? 0.25 : 0.15));
    await publish(incumbent, context);
  }
  if (serviceLevel !== undefined) {
    if (!isSolved) anneal(incumbent, search, stop.share(0.1));
    return planForService(incumbent, serviceLevel, context, stop);
  }
  if (!isSolved) await improvePeriods(incumbent, search, context, stop);
  return finish(incumbent, stop);
};
