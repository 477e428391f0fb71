import type { StopRule } from '../../../../../search/stop.ts';
import { Incumbent } from '../incumbent.ts';
import { resizeOrders } from '../mip/polish.ts';
import { patternOf } from '../model/schedule.ts';
import { outcomeOf, spend } from '../progress.ts';
import type { Context } from '../progress.ts';
import { settle } from '../sizing/depot-cuts.ts';
import { PushingSizing } from '../sizing/pushing.ts';
import { Search } from './search.ts';

const MOST_RESTARTS = 3;
/** A run shorter than this does not cool well. */
const LEAST_RUN_SECONDS = 0.6;
/** With more possible orders than this, matching lots is so slow that one long run beats several short ones. */
const MOST_CELLS_TO_RESTART = 2000;
const RESIZE_ITERATIONS = 40;
/** A long run is cut into this many, each cooler than the last, so that its progress shows. */
const STAGES = 4;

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

/** Restarts, each spliced with the best so far; then a cooler run from the best. */
export async function searchPeriods(
  incumbent: Incumbent,
  first: Search,
  context: Context,
  stop: StopRule,
): Promise<void> {
  const { sizing } = first.best;
  if (sizing.purchasing && sizing.brief.isOpen.length > MOST_CELLS_TO_RESTART) {
    for (let stage = 0; stage < STAGES && !incumbent.isProven; stage++) {
      anneal(incumbent, first, stop.share(1 / (STAGES - stage)), 0.5 ** (stage + 1));
      await context.publishIfDue(() => outcomeOf(incumbent));
    }
    return;
  }
  const earlier = incumbent.brief.changePrice > 0 ? patternOf(incumbent.brief.reusable) : undefined;
  const restarts = Math.min(MOST_RESTARTS, Math.floor(stop.secondsLeft() / LEAST_RUN_SECONDS));
  let leader = first;
  for (let restart = 0; restart < restarts && !incumbent.isProven && stop.secondsLeft() > 0; restart++) {
    const search = new Search(sizing, context.random, earlier);
    await annealAndResize(incumbent, search, stop.share(1 / (restarts + 1 - restart)), earlier ? 0.3 : 1);
    const [better, other] = search.best.cost < leader.best.cost ? [search, leader] : [leader, search];
    better.splice(other.best.pattern, stop);
    leader = better;
    await context.publishIfDue(() => outcomeOf(incumbent));
  }
  if (!incumbent.isProven) await annealAndResize(incumbent, leader, stop, restarts > 0 || earlier ? 0.3 : 1);
}
