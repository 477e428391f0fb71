import { mean } from 'simple-statistics';
import { formatFigure } from '../../../../plans/format.ts';
import type { Method } from '../../../../plans/method.ts';
import type { Random } from '../../../../search/random.ts';
import { StopRule } from '../../../../search/stop.ts';
import { message } from '../../../../tables/findings.ts';
import { drawFutures } from '../../demand/futures.ts';
import { policyOf } from '../../stock/policy.ts';
import { emptyGrid } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import { relieveDepot } from '../../stock/relief.ts';
import { estimateOf } from '../../simulation/simulate.ts';
import type { Foresight } from '../../simulation/simulate.ts';
import type { Plan } from '../../tables.ts';
import { auto } from '../auto/index.ts';
import { workingTime } from '../auto/progress.ts';
import { anneal } from '../auto/search/restarts.ts';
import { briefOf } from '../auto/model/replan-terms.ts';
import { Incumbent } from '../auto/incumbent.ts';
import { patternOf } from '../auto/model/schedule.ts';
import { Search } from '../auto/search/search.ts';
import { Sizing } from '../auto/sizing/sizing.ts';
import { unmodelledNotes } from './unmodelled.ts';

const FEWEST_FUTURES = 5;
/** For each future, shared between the search and the bound. */
const ITERATIONS = 1200;

/** A future as if it were known. Where low demand leaves no room for incoming stock, the room is granted. */
function asKnown(problem: Problem, random: Random): Problem {
  const known = { ...problem, demand: Float64Array.from(drawFutures(problem, 1, random)[0]) };
  const { volume } = relieveDepot(known, emptyGrid(known));
  const { periods } = problem;
  const sites = problem.sites.map((site, at) => ({
    ...site,
    capacity: Math.max(site.capacity, ...volume.subarray(at * periods, (at + 1) * periods)),
  }));
  return { ...known, sites };
}

function solveFuture(problem: Problem, start: Uint8Array, random: Random, stop: StopRule): Incumbent {
  const incumbent = new Incumbent(briefOf(asKnown(problem, random)));
  anneal(incumbent, new Search(new Sizing(incumbent.brief), random, start), stop.share(0.4), 0.5);
  incumbent.relax(stop);
  return incumbent;
}

/** Liu et al.'s sampling procedure. No one can follow a plan made for a known future, so only its cost is reported. */
export const sm: Method<Problem, Plan> = async (problem, context) => {
  const expected = await auto({ ...problem, serviceLevel: undefined }, { ...context, stop: context.stop.share(0.3) });
  await context.publish({ ...expected, proven: false });
  const start = patternOf(policyOf(problem, expected.plans[0]).orders);
  const stop = workingTime(problem, context.stop);
  const costs: number[] = [];
  const bounds: number[] = [];
  const hasRoom = (): boolean => costs.length < problem.simulations && stop.progress() * (1 + 1 / costs.length) < 1;
  while (costs.length < FEWEST_FUTURES || hasRoom()) {
    const seconds = stop.secondsLeft() / Math.max(1, FEWEST_FUTURES - costs.length);
    const { brief, score, bound } = solveFuture(
      problem,
      start,
      context.random,
      new StopRule({ seconds, iterations: ITERATIONS }, stop),
    );
    // Without any costs, the score counts units short.
    costs.push(brief.objective === 'cost' ? score : 0);
    bounds.push(brief.objective === 'cost' ? bound : 0);
  }
  const foresight: Foresight = { futures: costs.length, cost: estimateOf(costs), bound: mean(bounds) };
  const [cost, margin, bound] = [foresight.cost.mean, foresight.cost.margin, foresight.bound].map((value) =>
    formatFigure(value, 'money'),
  );
  return {
    ...expected,
    proven: expected.proven && problem.serviceLevel === undefined,
    notes: [
      message('orders:note.foresight', { futures: costs.length, cost, margin, bound }),
      ...unmodelledNotes(problem),
    ],
    extras: { foresight },
  };
};
