import { isLocked } from '../../plans/guidance.ts';
import type { Guidance } from '../../plans/guidance.ts';
import { zeros } from '../../search/numbers.ts';
import { isError } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { capacityRows } from './baseline.ts';
import { censusOf, DUST } from './ledger.ts';
import type { Daily, Problem } from './problem.ts';
import { tallyPlan } from './rules.ts';
import { decisions } from './tables.ts';
import type { Plan } from './tables.ts';

/** What the locks leave open, by hospital. */
export interface Leeway {
  readonly locked: Plan;
  /** The locked admissions, and the patients from before the start. */
  readonly committed: readonly Daily[];
  readonly fewestBeds: readonly Daily[];
  readonly mostBeds: readonly Daily[];
}

export function leewayOf(problem: Problem, guidance?: Guidance<Plan>): Leeway {
  const { hospitals, dates, stay, dayOf, hospitalOf } = problem;
  const { plan = { Capacity: [], Admissions: [] }, locks = [] } = guidance ?? {};
  const locked: Plan = {
    Capacity: plan.Capacity.filter((row) => isLocked(decisions, locks, 'Capacity', row)),
    Admissions: plan.Admissions.filter((row) => isLocked(decisions, locks, 'Admissions', row)),
  };
  const arrivals = zeros(hospitals.length, dates.length);
  for (const row of locked.Admissions) {
    const [at, day] = [hospitalOf.get(row.Hospital), dayOf.get(row.Date)];
    if (at !== undefined && day !== undefined) arrivals[at][day] += row.Patients;
  }
  const committed = hospitals.map(({ staying }, at) => censusOf(arrivals[at], stay, staying));
  const fewestBeds = hospitals.map(({ beds }, at) =>
    committed[at].map((patients) => Math.max(beds, Math.ceil(patients - DUST))),
  );
  const mostBeds = hospitals.map(({ maxBeds }) => new Float64Array(dates.length).fill(maxBeds));
  for (const row of locked.Capacity) {
    const [at, day] = [hospitalOf.get(row.Hospital), dayOf.get(row.Date)];
    if (at !== undefined && day !== undefined) fewestBeds[at][day] = mostBeds[at][day] = row.Beds;
  }
  hospitals.forEach((_, at) => {
    const [fewest, most] = [fewestBeds[at], mostBeds[at]];
    for (let day = 1; day < dates.length; day++) fewest[day] = Math.max(fewest[day], fewest[day - 1]);
    for (let day = dates.length - 2; day >= 0; day--) most[day] = Math.min(most[day], most[day + 1]);
  });
  return { locked, committed, fewestBeds, mostBeds };
}

/** The rules that the locked rows break even when all the rest asks as little as it can. */
export function lockConflicts(problem: Problem, guidance: Guidance<Plan>): Finding[] {
  const { locked, fewestBeds, mostBeds } = leewayOf(problem, guidance);
  const least = fewestBeds.map((fewest, at) =>
    fewest.map((beds, day) => Math.max(problem.hospitals[at].beds, Math.min(beds, mostBeds[at][day]))),
  );
  const free = capacityRows(problem, least).filter((row) => !isLocked(decisions, guidance.locks, 'Capacity', row));
  const plan = { Capacity: [...locked.Capacity, ...free], Admissions: locked.Admissions };
  // These row numbers are not those of any table that the user has.
  return tallyPlan(problem, plan)
    .findings.filter(isError)
    .map(({ row, column, ...finding }) => finding);
}
