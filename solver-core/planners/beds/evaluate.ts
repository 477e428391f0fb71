import type { Evaluation } from '../../plans/planner.ts';
import { rounded, sum, sumOf, tidy } from '../../search/numbers.ts';
import { message } from '../../tables/findings.ts';
import { addedBedDays, careDays, DUST, overflowOf, spentBy } from './accounts/ledger.ts';
import { openingsOf } from './accounts/schedule.ts';
import type { Opening } from './accounts/schedule.ts';
import { crowdingWarnings, shortfallsOf, shortfallWarnings } from './accounts/shortfalls.ts';
import type { Shortfall } from './accounts/shortfalls.ts';
import { hasBudget } from './problem.ts';
import type { Daily, Problem } from './problem.ts';
import { tallyPlan } from './rules.ts';
import type { Tally } from './rules.ts';
import type { Plan } from './tables.ts';

/** Equation 22 counts a patient above the safe level as −1 instead of +1. */
export const PUBLISHED_OVERFLOW_PRICE = 2;

export interface Details extends Omit<Tally, 'coverageLoss' | 'findings'> {
  /** By department, over the whole plan. */
  readonly overflow: readonly number[];
  /** In order of date. */
  readonly openings: readonly Opening[];
  /** The gravest first. */
  readonly shortfalls: readonly Shortfall[];
  readonly spent: Daily;
}

const clean = (value: number): number => (Math.abs(value) < DUST ? 0 : tidy(value));

function detailsOf(problem: Problem, tally: Tally): Details {
  const { coverageLoss, findings, ...daily } = tally;
  return {
    ...daily,
    overflow: problem.departments.map((department, at) =>
      sumOf(tally.beds[at], (open, day) => overflowOf(department, open, tally.occupied[at][day])),
    ),
    openings: openingsOf(problem, tally),
    shortfalls: shortfallsOf(problem, tally),
    spent: spentBy(problem, tally),
  };
}

export function evaluate(problem: Problem, plan: Plan): Evaluation<Details> {
  const { caseloads, funds } = problem;
  const tally = tallyPlan(problem, plan);
  const details = detailsOf(problem, tally);
  const demand = clean(sumOf(caseloads, (caseload) => sum(caseload.demand)));
  const served = clean(sumOf(tally.served, sum));
  const withoutBed = clean(sumOf(details.shortfalls, ({ patients }) => patients));
  const unserved = clean(sumOf(details.shortfalls, ({ patients, kind }) => patients * kind.weight));
  const careLost = clean(
    sumOf(caseloads, ({ demand: due, kind }, at) =>
      sumOf(due, (patients, day) => (patients - tally.served[at][day]) * careDays(problem, kind, day)),
    ),
  );
  const overflow = clean(sum(details.overflow));
  const spend = clean(details.spent[funds.length - 1]);
  const coverageLoss = clean(tally.coverageLoss);
  const published = clean(served - PUBLISHED_OVERFLOW_PRICE * overflow);
  const bedsAdded = sumOf(details.openings, ({ added }) => Math.max(0, added));
  const bedDaysAdded = addedBedDays(problem, tally);
  const outcome = `${withoutBed > 0 ? 'some' : 'all'}${bedsAdded > 0 ? 'Opening' : 'AsIs'}`;
  return {
    objectives: { ...(problem.isPublished && { published }), unserved, overflow, spend },
    indicators: {
      withoutBed,
      careLost,
      bedsAdded,
      bedDaysAdded,
      coverage: served > 0 ? tidy(1 - coverageLoss / served) : 0,
      coverageLoss,
      demand,
      weightedDemand: clean(sumOf(caseloads, (caseload) => caseload.kind.weight * sum(caseload.demand))),
      served,
      bedDays: clean(sumOf(tally.occupied, sum)),
      ...(hasBudget(problem) && { budget: tidy(funds[funds.length - 1]) }),
    },
    rank: [...(problem.isPublished ? [-published] : [unserved, careLost, overflow]), coverageLoss, spend, bedDaysAdded],
    findings: [
      ...tally.findings,
      ...shortfallWarnings(problem, details.shortfalls),
      ...crowdingWarnings(problem, tally),
    ],
    summary: message(`beds:summary.${outcome}`, {
      ...(bedsAdded > 0 && { count: bedsAdded }),
      demand: rounded(demand, 1),
      served: rounded(served, 1),
      unserved: rounded(withoutBed, 1),
    }),
    details,
  };
}
