import type { Highs } from 'highs';
import { solveModel } from '../../../../../mip/solver.ts';
import { sum, sumOf } from '../../../../../search/numbers.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { lengthOf } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import { pooledModel } from './pooled-model.ts';
import { poolsOf } from './pools.ts';
import type { Pool } from './pools.ts';

export interface Relaxation {
  readonly bound: number;
  readonly pools: readonly Pool[];
  /** By pool and day: day duties, in fractions. */
  readonly rounds: readonly (readonly number[])[];
}

/** More pools than this for each tour's length of the roster cost time and hardly raise the bound. */
const POOLS_PER_TOUR = 3;
/** With several pools HiGHS takes about a second for so many days of distinct stays, and four for twice as many. */
const STAY_DAYS_IN_A_SECOND = 5000;
/** Branching gets nowhere in seconds on a larger model, and takes minutes for a few nodes if no clock stops it. */
const MOST_VARIABLES = { withClock: 3500, withoutClock: 400 };
const NODES_WITHOUT_A_CLOCK = 50;

const hasWholeTotals = ({ penalty, emptyNightPenalty, dutyCost, coverNeeds, physicians }: Problem): boolean =>
  [penalty, emptyNightPenalty, dutyCost].every(Number.isInteger) &&
  coverNeeds.every(
    ({ shortPenalty, extraPenalty }) => Number.isInteger(shortPenalty) && Number.isInteger(extraPenalty),
  ) &&
  physicians.every(({ wishes }) => wishes.every(({ weight }) => Number.isInteger(weight)));

/** What floating-point sums of this size may be out by. It stays far below one duty however large the penalties. */
const noiseIn = (total: number): number => 1e-6 + 1e-13 * Math.abs(total);

export const roundUp = (problem: Problem, bound: number): number =>
  hasWholeTotals(problem) ? Math.ceil(bound - 100 * noiseIn(bound)) : bound - noiseIn(bound) / 2;

export const meetsBound = (total: number, bound: number): boolean => total <= bound + noiseIn(bound);

/** Needs no solver: every duty that is needed is either worked or paid for, and so is a patient. */
export function plainBound(problem: Problem): number {
  const { penalty, need, nightShifts, patients } = problem;
  const perDuty = Math.min(1, penalty);
  const needed = sum(need) * (nightShifts.length + 1);
  const possible = sumOf(problem.physicians, (one) => Math.min(one.maxShifts, problem.maxPerDay * lengthOf(one)));
  // A duty beyond the staff costs a penalty, less the points that it and an unseen patient are counted for anyway.
  const duties = needed * perDuty + Math.max(0, needed - possible) * Math.max(0, penalty - 2);
  // A patient who is never seen makes no pair, but then pays a penalty that the duties have not all used up.
  const perPatient = Math.min(1, Math.max(0, penalty - 1));
  return roundUp(problem, duties + perPatient * sumOf(patients, (stay) => Math.min(1, lengthOf(stay))));
}

function poolsFor(problem: Problem, seconds: number): Pool[] {
  const stays = new Map(problem.patients.map((stay) => [`${stay.first} ${stay.last}`, lengthOf(stay)]));
  const size = sumOf([...stays.values()], (days) => days);
  const tour = sumOf(problem.physicians, ({ tourDays }) => tourDays) / Math.max(1, problem.physicians.length);
  const most = Math.max(6, Math.ceil((POOLS_PER_TOUR * problem.dates.length) / Math.max(5, tour)));
  return poolsOf(problem, size > STAY_DAYS_IN_A_SECOND * Math.sqrt(seconds) ? 1 : most);
}

/** The pooled model in fractions, unless time runs out. */
export function relax(highs: Highs, problem: Problem, stop: StopRule): Relaxation | undefined {
  const pools = poolsFor(problem, stop.secondsLeft());
  const { model, rounds } = pooledModel(problem, pools, false);
  // Presolve removes little here, and leaves an LP that takes up to twice as long.
  const { status, values, bound } = solveModel(highs, model, {
    seconds: stop.secondsLeft(),
    options: { presolve: 'off' },
  });
  if (status !== 'optimal' || !values) return undefined;
  return {
    bound: roundUp(problem, bound),
    pools,
    rounds: rounds.map((own) => own.map((count) => (count === undefined ? 0 : values[count]))),
  };
}

/** The pooled model with whole day duties, which tells most where a day has only a few. Larger wards are passed over. */
export function branchedBound(highs: Highs, problem: Problem, pools: readonly Pool[], stop: StopRule): number {
  const { model } = pooledModel(problem, pools, true);
  const seconds = stop.secondsLeft();
  if (model.variableCount > (seconds === Infinity ? MOST_VARIABLES.withoutClock : MOST_VARIABLES.withClock)) return 0;
  const options = {
    mip_heuristic_effort: 0,
    mip_heuristic_run_rins: false,
    mip_heuristic_run_rens: false,
    mip_heuristic_run_root_reduced_cost: false,
    mip_heuristic_run_feasibility_jump: false,
    ...(seconds === Infinity && { mip_max_nodes: NODES_WITHOUT_A_CLOCK }),
  };
  const { status, bound } = solveModel(highs, model, { seconds, options });
  return status !== 'infeasible' && Number.isFinite(bound) ? roundUp(problem, bound) : 0;
}
