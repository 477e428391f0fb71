import type { Bound } from '../../../../../plans/bounds.ts';
import { formatFigure } from '../../../../../plans/format.ts';
import type { Outcome, SolveContext } from '../../../../../plans/method.ts';
import { clamp, range, sumOf, tidy } from '../../../../../search/numbers.ts';
import { message } from '../../../../../tables/findings.ts';
import type { Message } from '../../../../../tables/findings.ts';
import { evaluate } from '../../../evaluate.ts';
import { MOST_PLANS } from '../../../tables.ts';
import { DUST } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import type { SupplyPlan } from '../../../tables.ts';
import type { Stretch } from './front.ts';
import { planOf } from './ledger.ts';
import type { Candidate } from './ledger.ts';
import type { Tangent } from '../bound/relaxation.ts';

export const FEWEST_PLANS = 40;
/** What it takes to put one decision in a table, judge it and hand it over, on a modest machine. */
const SECONDS_PER_ROW = 1e-5;
/** Judging a plan that moves nothing takes as long as so many rows. */
const ROWS_PER_PLAN = 100;
const LIMIT_CURVE_POINTS = 200;

const rowsIn = ({ plans }: Outcome<SupplyPlan>): number =>
  sumOf(plans, (plan) => plan.Shipments.length + plan.Transfers.length + ROWS_PER_PLAN);

/** Publishes, and returns the seconds that a plan like these takes to hand over: more if this machine proved slow. */
export async function publishTimed(
  { publish, stop }: SolveContext<SupplyPlan>,
  outcome: Outcome<SupplyPlan>,
): Promise<number> {
  const started = stop.elapsed();
  await publish(outcome);
  // Code that runs for the first time takes about twice as long.
  return (
    Math.max((stop.elapsed() - started) / 2, rowsIn(outcome) * SECONDS_PER_ROW) / Math.max(1, outcome.plans.length)
  );
}

/** How many plans a lane hands over: its share of the most, or fewer if they would take a quarter of the time left. */
export const plansAffordable = (secondsEach: number, seconds: number, share: number): number =>
  Math.floor(clamp(seconds / 4 / secondsEach, Math.ceil(1.15 * FEWEST_PLANS * share), Math.round(MOST_PLANS * share)));

export const limitAt = (tangents: readonly Tangent[], cost: number): number =>
  tangents.reduce((lowest, { height, rate }) => Math.min(lowest, height + rate * cost + DUST), 1);

/** The limit at each plan's own cost, and densely over the stretch, more so where it is steep. */
export function boundsOf(
  { aim }: Problem,
  tangents: readonly Tangent[],
  { from, to }: Stretch,
  plans: readonly Candidate[],
): Bound[] {
  if (tangents.length === 0) return [];
  const end = Math.min(to, 2 * (plans.at(-1)?.cost ?? to));
  const grid = range(LIMIT_CURVE_POINTS + 1).map((step) => from + (end - from) * (step / LIMIT_CURVE_POINTS) ** 2);
  return [...new Set([...grid, to, ...plans.map((plan) => tidy(plan.cost))])]
    .sort((a, b) => a - b)
    .map((at) => ({ objective: aim, value: limitAt(tangents, at), at }));
}

/** When even the best plan misses the minimum: how far it gets, and the gravest thing that holds it back. */
export function notesOn(problem: Problem, best: Candidate, limit: number): Message[] {
  const { minimumSatisfaction: minimum } = problem;
  if (minimum === 0) return [];
  const { findings, objectives } = evaluate(problem, planOf(problem, best.moves));
  if (objectives.satisfaction >= minimum - DUST) return [];
  const values = { minimum: formatFigure(minimum, 'percent'), best: formatFigure(objectives.satisfaction, 'percent') };
  const causes = findings.filter(({ code }) => code !== 'supply:short.belowMinimum').slice(0, 1);
  return [
    message(
      problem.aim === 'satisfaction' && limit < minimum ? 'supply:note.outOfReach' : 'supply:note.notReached',
      values,
    ),
    ...causes.map((cause) => message(cause.code, cause.values)),
  ];
}

export const outcomeOf = (problem: Problem, plans: readonly Candidate[]): Outcome<SupplyPlan> => ({
  plans: plans.map((plan) => planOf(problem, plan.moves)),
});
