import { loadHighs, solveModel } from '../../../../../mip/solver.ts';
import type { Solution } from '../../../../../mip/solver.ts';
import { clamp, range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { DEPOT } from '../../../problem.ts';
import { ledgerOf } from '../../../stock/ledger.ts';
import { withNudges } from '../model/replan-terms.ts';
import { publishNews, spend } from '../progress.ts';
import type { Context } from '../progress.ts';
import { FlowModel } from './flow-model.ts';
import type { Freedom } from './flow-model.ts';
import type { Incumbent } from '../incumbent.ts';

/** How many ordering decisions a window sets free. */
const WINDOW_CELLS = 30;
/** What a call to HiGHS counts as, where effort is counted in iterations. */
const WINDOW_ITERATIONS = 400;
const LEAST_WINDOW_SECONDS = 0.3;
const MARGIN = 4;
const WINDOW_NODES = 10;
const WINDOW_SECONDS = 0.5;
/** Above this many orders HiGHS cannot be trusted to stop in time. */
const MOST_RESIZED = 4000;
/** Small models are done before these would pay. */
const QUICK = {
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
  mip_rel_gap: 1e-6,
};

/** Solves a model from the incumbent's orders, and offers it the result. */
export async function improve(
  incumbent: Incumbent,
  flow: FlowModel,
  seconds: number,
  options: Record<string, number | boolean>,
): Promise<Solution> {
  const solution = solveModel(await loadHighs(), flow.model, { seconds, start: flow.startingPoint(), options });
  if (solution.values) incumbent.offer(flow.ordersOf(solution.values), flow.picksOf(solution.values));
  return solution;
}

/** A model around the incumbent that also tells equal plans apart, and so proves nothing. */
export function nudgedModel({ brief, ledger }: Incumbent, freedomOf: (cell: number) => Freedom): FlowModel {
  const terms = withNudges(brief);
  return new FlowModel(terms, ledgerOf(terms.problem, ledger.orders, ledger.picks), freedomOf);
}

/** Keeps the ordering periods and finds the best quantities, which may send stock on early to make room. */
export async function resizeOrders(incumbent: Incumbent, stop: StopRule): Promise<void> {
  if (stop.secondsLeft() < 0.1 || incumbent.orders.filter((quantity) => quantity > 0).length > MOST_RESIZED) return;
  const flow = nudgedModel(incumbent, () => 'size');
  await improve(incumbent, flow, stop.secondsLeft() * 0.6, { ...QUICK, mip_max_nodes: WINDOW_NODES });
}

/** A few sites and products over a stretch of periods, with the quantities around them free to give way. */
function randomWindow({ brief: { problem } }: Incumbent, random: Random): (cell: number) => Freedom {
  const { sites, products, lines, periods } = problem;
  const some = (count: number, of: number): Set<number> =>
    new Set(random.shuffle(range(of)).slice(0, Math.max(1, count)));
  const freeProducts = some(random.chance(0.6) ? Math.min(products.length, 6) : random.integer(1, 2), products.length);
  const freeSites = some(random.integer(1, Math.ceil(WINDOW_CELLS / 6 / freeProducts.size)), sites.length);
  if (random.chance(0.3)) freeSites.add(DEPOT);
  const nearSites = some(2, sites.length).add(DEPOT);
  const length = clamp(Math.round(WINDOW_CELLS / freeProducts.size / freeSites.size), 3, periods);
  const from = clamp(random.integer(-2, periods - length + 2), 0, Math.max(0, periods - length));
  return (cell) => {
    const { site, product } = lines[Math.floor(cell / periods)];
    const offset = (cell % periods) + (site === DEPOT ? sites[DEPOT].lead : 0) - from;
    if (!freeProducts.has(product) || offset < -MARGIN || offset >= length + MARGIN) return 'fixed';
    if (freeSites.has(site)) return offset >= 0 && offset < length ? 'free' : 'size';
    return nearSites.has(site) ? 'size' : 'fixed';
  };
}

/** One step of fix-and-optimise. */
async function solveWindow(incumbent: Incumbent, random: Random, stop: StopRule): Promise<void> {
  const flow = nudgedModel(incumbent, randomWindow(incumbent, random)).strengthen();
  const seconds = stop.secondsLeft() === Infinity ? Infinity : Math.min(WINDOW_SECONDS, stop.secondsLeft() / 2);
  await improve(incumbent, flow, seconds, { ...QUICK, mip_max_nodes: WINDOW_NODES });
}

/** Resizes all orders, then solves windows while there is time. */
export async function polish(incumbent: Incumbent, context: Context, stop: StopRule): Promise<void> {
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
