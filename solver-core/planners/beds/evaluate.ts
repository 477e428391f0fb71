import type { Evaluation } from '../../plans/planner.ts';
import { rounded, sum, sumOf, tidy } from '../../search/numbers.ts';
import { message } from '../../tables/findings.ts';
import { careDays, DUST, openedOn, overflowOf, spentBy } from './accounts/ledger.ts';
import type { Daily, Problem } from './problem.ts';
import { tallyPlan } from './rules.ts';
import type { Tally } from './rules.ts';
import { crowdingWarnings, shortfallsOf, shortfallWarnings } from './accounts/shortfalls.ts';
import type { Shortfall } from './accounts/shortfalls.ts';
import type { Plan } from './tables.ts';

/** Equation 22 counts a patient above the safe level as −1 instead of +1. */
export const PUBLISHED_OVERFLOW_PRICE = 2;

export interface Opening {
  readonly hospital: string;
  readonly date: string;
  readonly added: number;
  /** Open from this day. */
  readonly beds: number;
  readonly cost: number;
}

export interface Details extends Pick<Tally, 'beds' | 'admitted' | 'occupied' | 'served'> {
  /** By hospital, over the whole plan. */
  readonly overflow: readonly number[];
  /** In order of date. */
  readonly openings: readonly Opening[];
  /** The largest first. */
  readonly shortfalls: readonly Shortfall[];
  readonly spent: Daily;
}

const clean = (value: number): number => (Math.abs(value) < DUST ? 0 : tidy(value));

function openingsOf({ dates, hospitals }: Problem, beds: readonly Daily[]): Opening[] {
  return dates.flatMap((date, day) =>
    hospitals.flatMap((hospital, at) => {
      const added = openedOn(hospital, beds[at], day);
      if (added <= 0) return [];
      return [
        { hospital: hospital.name, date, added, beds: beds[at][day], cost: tidy(added * hospital.expansionCost[day]) },
      ];
    }),
  );
}

export function evaluate(problem: Problem, plan: Plan): Evaluation<Details> {
  const { hospitals, zones, funds } = problem;
  const tally = tallyPlan(problem, plan);
  const { beds, admitted, occupied, served } = tally;
  const details: Details = {
    beds,
    admitted,
    occupied,
    served,
    overflow: hospitals.map((hospital, at) =>
      sumOf(beds[at], (open, day) => overflowOf(hospital, open, occupied[at][day])),
    ),
    openings: openingsOf(problem, beds),
    shortfalls: shortfallsOf(problem, tally),
    spent: spentBy(problem, beds),
  };
  const demand = clean(sumOf(zones, (zone) => sum(zone.demand)));
  const patients = clean(sumOf(served, sum));
  const unserved = clean(sumOf(details.shortfalls, (shortfall) => shortfall.patients));
  const overflow = clean(sum(details.overflow));
  const careLost = clean(
    sumOf(zones, ({ demand: due }, zone) =>
      sumOf(due, (count, day) => (count - served[zone][day]) * careDays(problem, day)),
    ),
  );
  const spend = clean(details.spent[funds.length - 1]);
  const coverageLoss = clean(tally.coverageLoss);
  const published = clean(patients - PUBLISHED_OVERFLOW_PRICE * overflow);
  const bedsAdded = sumOf(details.openings, (opening) => opening.added);
  const outcome = `${unserved > 0 ? 'some' : 'all'}${bedsAdded > 0 ? 'Opening' : 'AsIs'}`;
  return {
    objectives: { ...(problem.isPublished && { published }), unserved, overflow, spend },
    indicators: {
      bedsAdded,
      coverage: patients > 0 ? tidy(1 - coverageLoss / patients) : 0,
      coverageLoss,
      demand,
      served: patients,
      bedDays: clean(sumOf(occupied, sum)),
      careLost,
      budget: tidy(funds[funds.length - 1]),
    },
    rank: [...(problem.isPublished ? [-published] : [unserved, careLost, overflow]), coverageLoss, spend],
    findings: [
      ...tally.findings,
      ...shortfallWarnings(problem, details.shortfalls),
      ...crowdingWarnings(problem, tally),
    ],
    summary: message(`beds:summary.${outcome}`, {
      ...(bedsAdded > 0 && { count: bedsAdded }),
      demand: rounded(demand, 1),
      served: rounded(patients, 1),
      unserved: rounded(unserved, 1),
    }),
    details,
  };
}
