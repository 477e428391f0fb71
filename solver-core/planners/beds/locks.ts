import { isLocked } from '../../plans/guidance.ts';
import type { Guidance, Lock } from '../../plans/guidance.ts';
import { clamp } from '../../search/numbers.ts';
import { isError } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { DUST, fitted, overdraftOf, pinned, plainProvision, wardBedsOn } from './accounts/ledger.ts';
import type { Provision, Span } from './accounts/ledger.ts';
import { capacityRows, openingRows } from './accounts/rows.ts';
import type { Daily, Limits, Problem, Ward, Window } from './problem.ts';
import { tallyPlan } from './rules.ts';
import { decisions } from './tables.ts';
import type { Plan } from './tables.ts';

/** What the locks leave open. */
export interface Leeway extends Limits {
  readonly locked: Plan;
  /** By department: the locked admissions, and the patients from before the start. */
  readonly committed: readonly Daily[];
  /** Those of them for whom every plan must have beds: all, unless the department is overfull today. */
  readonly claimed: readonly Daily[];
  /** Within those limits and the budget, unless the locks are in conflict. */
  readonly safe: Provision;
}

const NO_PLAN: Plan = { Capacity: [], Openings: [], Admissions: [] };

/** The days from the start that are locked as past. */
const pastDays = ({ dates }: Problem, locks: readonly Lock[]): number =>
  dates.filter((date) => isLocked(decisions, locks, 'Capacity', { Date: date })).length;

/** What has happened stands and a new order takes its lead days, but a ward that is open may stay open for longer. */
function windowAfter(past: number, ward: Ward, window: Window, { from, to }: Span): Window {
  if (to < past) return pinned({ from, to });
  if (from < past) return { ...window, firstOpening: from, lastOpening: from, firstClosing: past };
  const firstOpening = Math.max(window.firstOpening, Math.min(from, past + ward.leadDays));
  return past > 0 ? { ...window, firstOpening } : window;
}

function limitsOf(
  problem: Problem,
  locks: readonly Lock[],
  locked: Plan,
  earlier: Provision,
  claimed: readonly Daily[],
): Limits {
  const { departments, wards, dates, dayOf, hospitalOf, limits } = problem;
  const past = pastDays(problem, locks);
  const fewestBeds = limits.fewestBeds.map((fewest, at) =>
    fewest.map((beds, day) =>
      departments[at].wards.length > 0 ? beds : Math.max(beds, Math.ceil(claimed[at][day] - DUST)),
    ),
  );
  const mostBeds = limits.mostBeds.map((most, at) =>
    most.map((beds, day) =>
      past > 0 && day < past + departments[at].leadDays
        ? clamp(earlier.own[at][day], limits.fewestBeds[at][day], beds)
        : beds,
    ),
  );
  for (const row of locked.Capacity) {
    const [at, day] = [hospitalOf.get(row.Hospital), dayOf.get(row.Date)];
    if (at !== undefined && day !== undefined) fewestBeds[at][day] = mostBeds[at][day] = row.Beds;
  }
  fewestBeds.forEach((fewest, at) => {
    const most = mostBeds[at];
    for (let day = 1; day < dates.length; day++) fewest[day] = Math.max(fewest[day], fewest[day - 1]);
    for (let day = dates.length - 2; day >= 0; day--) most[day] = Math.min(most[day], most[day + 1]);
  });
  const windows = wards.map((ward, at) =>
    isLocked(decisions, locks, 'Openings', { Ward: ward.name, Hospital: departments[ward.department].hospital })
      ? pinned(earlier.spans[at])
      : windowAfter(past, ward, limits.windows[at], earlier.spans[at]),
  );
  return { fewestBeds, mostBeds, windows };
}

/** The nearest provision within the limits, with own beds added where the claimed patients would have none. */
export function withinLimits(problem: Problem, leeway: Limits & Pick<Leeway, 'claimed'>, wanted: Provision): Provision {
  const { fewestBeds, mostBeds, windows, claimed } = leeway;
  const spans = problem.wards.map((ward, at) => fitted(ward, windows[at], wanted.spans[at], problem.dates.length));
  const own = problem.departments.map(({ beds: today }, at) => {
    let open = today;
    return wanted.own[at].map((beds, day) => {
      const needed = Math.ceil(claimed[at][day] - DUST) - wardBedsOn(problem, spans, at, day);
      return (open = Math.max(open, clamp(Math.max(beds, needed), fewestBeds[at][day], mostBeds[at][day])));
    });
  });
  return { own, spans };
}

export function leewayOf(problem: Problem, guidance?: Guidance<Plan>): Leeway {
  const { departments, wards } = problem;
  const { plan = NO_PLAN, locks = [] } = guidance ?? {};
  const locked: Plan = {
    Capacity: plan.Capacity.filter((row) => isLocked(decisions, locks, 'Capacity', row)),
    Openings: plan.Openings.filter((row) => isLocked(decisions, locks, 'Openings', row)),
    Admissions: plan.Admissions.filter((row) => isLocked(decisions, locks, 'Admissions', row)),
  };
  const earlier = tallyPlan(problem, { ...plan, Admissions: locked.Admissions });
  const committed = earlier.occupied;
  const claimed = departments.map(({ staying, bedsToday }, at) =>
    committed[at].map((patients, day) => (patients > staying[day] + DUST ? patients : Math.min(patients, bedsToday))),
  );
  const leeway = { ...limitsOf(problem, locks, locked, earlier, claimed), locked, committed, claimed };
  const standing = plainProvision(problem);
  const isPromised = ({ department: at }: Ward): boolean =>
    claimed[at].some((patients) => patients > departments[at].bedsToday + DUST);
  const spans = wards.map((ward, at) => (isPromised(ward) && !ward.isOpenNow ? earlier : standing).spans[at]);
  // Opening as late as possible is cheapest, unless prices rise and the earlier plan bought ahead of them.
  const choices = [{ ...standing, spans }, earlier].map((wanted) => withinLimits(problem, leeway, wanted));
  return { ...leeway, safe: choices.find((choice) => !overdraftOf(problem, choice)) ?? choices[0] };
}

/** A provision's rows, with the locked ones as they were written. */
export function provisionRows(
  problem: Problem,
  { locked }: Leeway,
  { own, spans }: Provision,
): Omit<Plan, 'Admissions'> {
  const kept = new Set(locked.Openings.map((row) => row.Ward));
  return {
    Capacity: [...locked.Capacity.filter((row) => !problem.dayOf.has(row.Date)), ...capacityRows(problem, own)],
    Openings: [...locked.Openings, ...openingRows(problem, spans).filter((row) => !kept.has(row.Ward))],
  };
}

/** The rules that the locked rows break even when all the rest asks as little as it can. */
export function lockConflicts(problem: Problem, guidance: Guidance<Plan>): Finding[] {
  const leeway = leewayOf(problem, guidance);
  const { Capacity, Openings } = provisionRows(problem, leeway, leeway.safe);
  const free = Capacity.filter((row) => !isLocked(decisions, guidance.locks, 'Capacity', row));
  const plan = { ...leeway.locked, Capacity: [...leeway.locked.Capacity, ...free], Openings };
  // These row numbers are not those of any table that the user has.
  return tallyPlan(problem, plan)
    .findings.filter(isError)
    .map(({ row, column, ...finding }) => finding);
}
