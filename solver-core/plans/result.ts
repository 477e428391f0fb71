import { compareRanks, paretoFront, thinFront } from '../search/pareto.ts';
import type { Tables } from '../tables/declare.ts';
import type { Message } from '../tables/findings.ts';
import type { Bound } from './bounds.ts';
import type { Evaluation, ScenarioType } from './planner.ts';

/** What `evaluate` said of a plan, without the bulky details. */
export type Verdict = Omit<Evaluation, 'details'>;

export interface JudgedPlan extends Verdict {
  readonly tables: Tables;
}

export interface Result {
  readonly status: 'optimal' | 'feasible';
  /** One plan, or a front with the best in the main objective first. */
  readonly plans: readonly JudgedPlan[];
  readonly bounds: readonly Bound[];
  readonly notes: readonly Message[];
  readonly extras: Readonly<Record<string, unknown>>;
}

export function bestPlans(planner: ScenarioType, plans: readonly JudgedPlan[]): JudgedPlan[] {
  if (!planner.front) return [...plans].sort((a, b) => compareRanks(a.rank, b.rank)).slice(0, 1);
  const front = paretoFront(plans, (plan) => plan.rank);
  return thinFront(front, (plan) => plan.rank, planner.front.mostPlans ?? Infinity);
}

/** One result from several lanes. Where they disagree, the lane with the best plan has the say on extras. */
export function mergeResults(planner: ScenarioType, lanes: readonly Result[]): Result {
  const plans = bestPlans(
    planner,
    lanes.flatMap((lane) => lane.plans),
  );
  const leads = (lane: Result): number => Number(lane.plans.includes(plans[0]));
  const leaderLast = [...lanes].sort((a, b) => leads(a) - leads(b));
  const notes = new Map(leaderLast.flatMap((lane) => lane.notes).map((note) => [note.code, note]));
  return {
    status: lanes.some((lane) => lane.status === 'optimal') ? 'optimal' : 'feasible',
    plans,
    bounds: lanes.flatMap((lane) => lane.bounds),
    notes: [...notes.values()],
    extras: Object.fromEntries(leaderLast.flatMap((lane) => Object.entries(lane.extras))),
  };
}
