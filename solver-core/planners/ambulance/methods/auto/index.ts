import type { Bound } from '../../../../plans/bounds.ts';
import type { Method, Outcome, SolveContext } from '../../../../plans/method.ts';
import { clamp, tidy } from '../../../../search/numbers.ts';
import { thinFront } from '../../../../search/pareto.ts';
import { StopRule } from '../../../../search/stop.ts';
import { message } from '../../../../tables/findings.ts';
import { firstComeFirstServed } from '../../shuttle/baseline.ts';
import { hasRoutes } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import { MOST_PLANS } from '../../tables.ts';
import type { Plan } from '../../tables.ts';
import { WAITING } from '../../shuttle/timetable.ts';
import { fill, limitByMinutePrices, offerGreedyPlans } from './search/first-plans.ts';
import { Front } from './model/front.ts';
import { byUrgency, loyalOffers, unlockedTripsOf, repaired } from './unlocked-trips.ts';
import type { UnlockedTrips } from './unlocked-trips.ts';
import { packingOf } from './model/packing.ts';
import type { Offer } from './model/packing.ts';
import { planRoutes } from './routes/index.ts';
import { urgentFirst } from './urgent-first.ts';
import { Search } from './search/search.ts';

/** What it takes to write out, judge and send one trip of one plan when the search is over. */
const SECONDS_A_TRIP = 1.5e-5;
/** The search's first steps give the bound; the rest would only improve a plan that a re-plan does not offer. */
const STEPS_TO_A_BOUND = 2;
/** For putting the most urgent first in all the plans of a front: some hundredths of a second. */
const RESHUFFLING_STEPS = 1e6;

type Context = SolveContext<Plan>;

function roughFront(part: UnlockedTrips, offers: readonly Offer[]): Front {
  const front = new Front(packingOf(part.patients.length, offers));
  front.offer(repaired(part));
  offerGreedyPlans(front);
  limitByMinutePrices(front);
  return front;
}

const boundAt = (part: UnlockedTrips, front: Front, least: number): Bound => ({
  objective: 'priority',
  value: tidy(part.keptPriority + front.ceiling(least) * front.packing.unit),
  at: part.keptCount + least,
});

const search = (
  front: Front,
  context: Context,
  stop: StopRule,
  counts: () => number[],
  outcome: () => Outcome<Plan>,
): Promise<void> =>
  new Search(front, {
    random: context.random,
    isProver: context.lane.index === 0,
    counts,
    onProgress: () => context.publishIfDue(outcome),
  }).run(stop);

async function planFront(part: UnlockedTrips, front: Front, context: Context): Promise<Outcome<Plan>> {
  const outcome = (): Outcome<Plan> => {
    const efficient = front.assignments();
    const shown = thinFront(efficient, ({ value, count }) => [-value, -count], MOST_PLANS);
    return {
      plans: shown.map(({ vehicleOf }) =>
        part.planOf(urgentFirst(front.packing, vehicleOf, RESHUFFLING_STEPS / shown.length)),
      ),
      bounds: shown.map(({ count }) => boundAt(part, front, count)),
      proven: front.isExact && front.unsettled().length === 0 && shown.length === efficient.length,
      notes: shown.length < efficient.length ? [message('ambulance:note.thinned', { count: MOST_PLANS })] : [],
    };
  };
  await context.publish(outcome());
  const reserve = SECONDS_A_TRIP * front.most * Math.min(MOST_PLANS, front.unsettled().length);
  const stop = context.stop.share(clamp(1 - reserve / (context.stop.secondsLeft() + 1e-9), 0.3, 1));
  await search(front, context, stop, () => front.unsettled(), outcome);
  return outcome();
}

/** One plan that stays close to the earlier one and fetches no fewer than what is left of it. */
async function replan(part: UnlockedTrips, context: Context, strength: number): Promise<Outcome<Plan>> {
  const least = repaired(part).filter((vehicle) => vehicle !== WAITING).length;
  const loyal = roughFront(part, loyalOffers(part, strength));
  // The rewards for loyalty are no priority, so the bound comes from a search without them.
  const free = roughFront(part, part.offers);
  loyal.offer(fill(loyal.packing, repaired(part), byUrgency(part)));
  const outcome = (): Outcome<Plan> => {
    const { vehicleOf, count } = loyal.nearest(least);
    free.offer(vehicleOf);
    return { plans: [part.planOf(vehicleOf)], bounds: [boundAt(part, free, count)] };
  };
  const only = (front: Front, count: number) => (): number[] => (front.isSettled(count) ? [] : [count]);
  await context.publish(outcome());
  await search(loyal, context, context.stop.share(0.85), only(loyal, least), outcome);
  const briefly = new StopRule({ seconds: context.stop.secondsLeft(), iterations: STEPS_TO_A_BOUND });
  await search(free, context, briefly, only(free, loyal.nearest(least).count), outcome);
  return outcome();
}

export const auto: Method<Problem, Plan> = (problem, context) => {
  if (hasRoutes(problem)) return planRoutes(problem, context);
  const { guidance } = context;
  const part = unlockedTripsOf(problem, guidance);
  if (guidance && guidance.strength > 0) return replan(part, context, guidance.strength);
  const front = roughFront(part, part.offers);
  if (!guidance) front.offer(firstComeFirstServed(problem));
  return planFront(part, front, context);
};
