import { isLocked } from '../../plans/guidance.ts';
import type { Guidance } from '../../plans/guidance.ts';
import { clamp, zeros } from '../../search/numbers.ts';
import { isError } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { capacityRows } from './baseline.ts';
import { censusOf, DUST, overdraftOf } from './accounts/ledger.ts';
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
  /** Beds within those limits that the budget can pay for, unless the locks are in conflict. */
  readonly safeBeds: readonly Daily[];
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
  const withinLimits = (wanted: readonly Daily[]): Daily[] =>
    hospitals.map(({ beds: today }, at) => {
      let open = today;
      return wanted[at].map(
        (beds, day) => (open = Math.max(open, clamp(beds, fewestBeds[at][day], mostBeds[at][day]))),
      );
    });
  // Opening as late as possible is cheapest, unless prices rise and the earlier plan bought ahead of them.
  const latest = withinLimits(fewestBeds);
  const safeBeds = overdraftOf(problem, latest) ? withinLimits(tallyPlan(problem, plan).beds) : latest;
  return { locked, committed, fewestBeds, mostBeds, safeBeds: overdraftOf(problem, safeBeds) ? latest : safeBeds };
}

/** The rules that the locked rows break even when all the rest asks as little as it can. */
export function lockConflicts(problem: Problem, guidance: Guidance<Plan>): Finding[] {
  const { locked, safeBeds } = leewayOf(problem, guidance);
  const free = capacityRows(problem, safeBeds).filter((row) => !isLocked(decisions, guidance.locks, 'Capacity', row));
  const plan = { Capacity: [...locked.Capacity, ...free], Admissions: locked.Admissions };
  // These row numbers are not those of any table that the user has.
  return tallyPlan(problem, plan)
    .findings.filter(isError)
    .map(({ row, column, ...finding }) => finding);
}
