import type { Solution } from '../../../../mip/solver.ts';
import { formatFigure } from '../../../../plans/format.ts';
import type { Method, Outcome, SolveContext } from '../../../../plans/method.ts';
import { sum } from '../../../../search/numbers.ts';
import { StopRule } from '../../../../search/stop.ts';
import { message } from '../../../../tables/findings.ts';
import { futureCount } from '../../demand/futures.ts';
import { canExpire, hasFixedCosts } from '../../problem.ts';
import { ledgerOf } from '../../stock/ledger.ts';
import { noLevels, planOf } from '../../stock/policy.ts';
import type { Policy } from '../../stock/policy.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { nudged } from './model/nudges.ts';
import { evenOut } from './search/even-shares.ts';
import { briefOf } from './model/replan-terms.ts';
import { FlowModel } from './mip/flow-model.ts';
import { Incumbent } from './incumbent.ts';
import { withLockedLevels } from './service/levels.ts';
import { improve, nudgedModel, resizeOrders, solveWindow } from './mip/polish.ts';
import { isDepotTight, PushingSizing } from './sizing/pushing.ts';
import { patternOf } from './model/schedule.ts';
import { Search } from './search/search.ts';
import { ServicePlanner } from './service/service.ts';
import { settle } from './sizing/depot-cuts.ts';
import { Sizing } from './sizing/sizing.ts';

const RESTARTS = 3;
/** Up to this many open orders, the whole model is worth a try. */
const EXACT_CELLS = 110;
/** The same where the depot's lots must be told apart. */
const EXACT_DATED_CELLS = 45;
const EXACT_NODES = 100;
/** Where ordering is free the model is nearly a linear programme, and may be much larger. */
const LINEAR_CELLS = 3000;
const LINEAR_BOUND_ITERATIONS = 400;
/** What a call to HiGHS counts as, where effort is counted in iterations. */
const WINDOW_ITERATIONS = 400;
const RESIZE_ITERATIONS = 40;
const LEAST_WINDOW_SECONDS = 0.3;
const SECONDS_PER_SIMULATED_CELL = 5e-8;

type Context = SolveContext<Plan>;

/** The effort that is left once time is set aside for judging the last plan. */
export function workingTime(problem: Problem, stop: StopRule): StopRule {
  const perCell = SECONDS_PER_SIMULATED_CELL * (canExpire(problem) ? 4 : 1);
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

/** HiGHS can overrun the time limit, so a better plan is handed over before it is called. */
async function publishNews(incumbent: Incumbent, context: Context): Promise<void> {
  if (incumbent.score >= incumbent.publishedScore) return;
  incumbent.publishedScore = incumbent.score;
  await context.publish(outcomeOf(incumbent));
}

function spend(stop: StopRule, iterations: number): boolean {
  for (let spent = 0; spent < iterations; spent++) if (!stop.another()) return false;
  return true;
}

/** Anneals for a while, and offers the incumbent what it finds. */
export function anneal(incumbent: Incumbent, search: Search, stop: StopRule, heat = 1): void {
  search.run(stop, heat);
  incumbent.offer(settle(search.best.sizing, search.best.pattern));
}

/** A hopeful sizing's result only shows its worth with the best quantities. */
async function annealAndResize(incumbent: Incumbent, search: Search, stop: StopRule, heat: number): Promise<void> {
  if (!(search.best.sizing instanceof PushingSizing)) return anneal(incumbent, search, stop, heat);
  const own = new Incumbent(incumbent.brief);
  anneal(own, search, stop.share(0.75), heat);
  if (search.best.cost < incumbent.score && spend(stop, RESIZE_ITERATIONS)) await resizeOrders(own, stop);
  incumbent.offer(own.orders, own.ledger.picks);
}

/** Whether the whole model was solved to the end. Its bound is only a bound on cost when nothing guides the plan. */
async function solveExactly(
  incumbent: Incumbent,
  { guidance }: Context,
  stop: StopRule,
  isBrief = false,
): Promise<boolean> {
  const { brief, ledger } = incumbent;
  const solve = (flow: FlowModel): Promise<Solution> => {
    const seconds = stop.secondsLeft() * 0.5;
    return improve(
      incumbent,
      flow.strengthen(),
      seconds,
      isBrief || seconds === Infinity ? { mip_max_nodes: EXACT_NODES } : {},
    );
  };
  let solution = await solve(new FlowModel(brief, ledger, () => 'free'));
  if (solution.status === 'optimal' && !incumbent.isSolvedBy(solution) && canExpire(brief.problem)) {
    if (!guidance) incumbent.proveBy(solution);
    solution = await solve(new FlowModel(brief, incumbent.ledger, () => 'free').useOldestFirst());
  }
  if (!guidance) incumbent.proveBy(solution);
  const isSolved = incumbent.isSolvedBy(solution);
  if (isSolved && incumbent.ledger !== ledger && nudged(brief.problem) !== brief.problem)
    await solve(nudgedModel(incumbent, () => 'free'));
  return isSolved;
}

/** Restarts, each spliced with the best so far; then a cooler run from the best. */
async function searchPeriods(incumbent: Incumbent, first: Search, context: Context, stop: StopRule): Promise<void> {
  const { sizing } = first.best;
  const earlier = incumbent.brief.changePrice > 0 ? patternOf(incumbent.brief.reusable) : undefined;
  let leader = first;
  for (let restart = 0; restart < RESTARTS && !incumbent.isProven && stop.secondsLeft() > 0; restart++) {
    const search = new Search(sizing, context.random, earlier);
    await annealAndResize(incumbent, search, stop.share(1 / (RESTARTS + 1 - restart)), earlier ? 0.3 : 1);
    const [better, other] = search.best.cost < leader.best.cost ? [search, leader] : [leader, search];
    better.splice(other.best.pattern, stop);
    leader = better;
    await context.publishIfDue(() => outcomeOf(incumbent));
  }
  if (!incumbent.isProven) await annealAndResize(incumbent, leader, stop, 0.3);
}

async function polish(incumbent: Incumbent, context: Context, stop: StopRule): Promise<void> {
  let longest = 0;
  // HiGHS looks at the clock seldom, so a call is begun only if the slowest so far would fit.
  const hasTime = (): boolean => stop.secondsLeft() > LEAST_WINDOW_SECONDS + longest;
  for (let done = 0; !incumbent.isProven && hasTime() && spend(stop, WINDOW_ITERATIONS); done++) {
    await publishNews(incumbent, context);
    const started = stop.elapsed();
    await (done === 0 ? resizeOrders(incumbent, stop) : solveWindow(incumbent, context.random, stop));
    longest = Math.max(longest, stop.elapsed() - started);
  }
}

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
  incumbent.relax(new StopRule({ iterations: LINEAR_BOUND_ITERATIONS, seconds: stop.secondsLeft() / 4 }, stop));
  if (!incumbent.isProven && sum(isOpen) <= LINEAR_CELLS) {
    await publishNews(incumbent, context);
    await solveExactly(incumbent, context, stop.share(0.6), true);
  }
  const outcome = finish(incumbent, stop.share(0.5));
  return problem.serviceLevel === undefined ? outcome : planForService(incumbent, problem.serviceLevel, context, stop);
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
  anneal(incumbent, search, new StopRule({ iterations: 30, seconds: context.stop.secondsLeft() / 20 }));
  if (serviceLevel !== undefined && lane.index > 0) {
    incumbent.relax(context.stop.share(0.8));
    return { ...outcomeOf(incumbent), plans: [] };
  }
  if (lane.index === 0) {
    // A rough bound, so that even a plan stopped at once has one.
    incumbent.relax(new StopRule({ iterations: 60, seconds: context.stop.secondsLeft() / 30 }));
    await publishNews(incumbent, context);
  }
  const stop = workingTime(problem, context.stop);
  const isSmall = lane.index === 0 && sum(brief.isOpen) <= (sizing.purchasing ? EXACT_DATED_CELLS : EXACT_CELLS);
  const isSolved =
    isSmall && (await solveExactly(incumbent, context, serviceLevel === undefined ? stop : stop.share(0.3)));
  if (lane.index === lane.count - 1 && !incumbent.isProven) {
    incumbent.relax(stop.share(lane.count > 1 ? 0.3 : 0.2));
    await context.publish({ ...outcomeOf(incumbent), ...(lane.index > 0 && { plans: [] }) });
  }
  if (serviceLevel !== undefined) {
    if (!isSolved) anneal(incumbent, search, stop.share(0.1));
    return planForService(incumbent, serviceLevel, context, stop);
  }
  if (!isSolved) {
    await searchPeriods(incumbent, search, context, stop.share(0.5));
    await publishNews(incumbent, context);
    const isTight = !sizing.purchasing && isDepotTight(problem, incumbent.ledger);
    const next = new Search(
      isTight ? new PushingSizing(brief) : search.best.sizing,
      random,
      patternOf(incumbent.orders),
    );
    await searchPeriods(incumbent, next, context, stop.share(0.8));
    await polish(incumbent, context, stop.share(incumbent.ledger.shortage > 0 ? 0.9 : 1));
  }
  return finish(incumbent, stop);
};
