import { isLocked } from '../../../../../plans/guidance.ts';
import type { Guidance } from '../../../../../plans/guidance.ts';
import { zeros } from '../../../../../search/numbers.ts';
import { censusOf, fitted, overdraftOf } from '../../../accounts/ledger.ts';
import type { Provision } from '../../../accounts/ledger.ts';
import { kindCell } from '../../../accounts/rows.ts';
import { leewayOf } from '../../../locks.ts';
import type { Leeway } from '../../../locks.ts';
import { caseloadIn, departmentIn } from '../../../problem.ts';
import type { Daily, Kind, Problem } from '../../../problem.ts';
import { tallyPlan } from '../../../rules.ts';
import { decisions } from '../../../tables.ts';
import type { Plan } from '../../../tables.ts';

/** Above 1, so that at full strength no change pays for itself in overflow alone. */
const FULL_STRENGTH_PRICE = 1.2;

/** A way in for a group of patients. */
export interface Option {
  readonly department: number;
  /** 1 − coverage score. */
  readonly loss: number;
  readonly km: number;
  /** Patients whom the earlier plan sent this way. */
  readonly earlier: number;
}

/** The patients of one caseload and day whom no lock has placed. */
export interface Group {
  readonly caseload: number;
  readonly kind: Kind;
  readonly day: number;
  readonly patients: number;
  /** Nearest first. */
  readonly options: readonly Option[];
}

/** What is left to decide, once the locks and the earlier plan are taken into account. */
export interface Terms extends Leeway {
  readonly problem: Problem;
  /** In order of day. */
  readonly groups: readonly Group[];
  /** Every bed that could be of use, as early as it can open. */
  readonly utmost: Provision;
  /** Whether the budget pays for all of that. */
  readonly isAmple: boolean;
  readonly earlier?: Provision;
  /** What departing from the earlier plan costs, in bed-days of overflow: for a bed, and for each day of a stay. */
  readonly changePrice: { readonly bedDay: number; readonly patientDay: number };
}

function groupsOf(problem: Problem, locked: Plan, guidance?: Guidance<Plan>): Group[] {
  const { caseloads, departments, dates } = problem;
  const placed = tallyPlan(problem, locked).served;
  const keyOf = (caseload = -1, department = -1, day = -1): string => `${caseload} ${department} ${day}`;
  const earlier = new Map(
    guidance?.plan.Admissions.map((row) => [
      keyOf(caseloadIn(problem, row), departmentIn(problem, row), problem.dayOf.get(row.Date)),
      row.Patients,
    ]),
  );
  const usual = caseloads.map(({ routes }) =>
    routes.map(({ department, km, coverage }) => ({ department, km, loss: 1 - coverage, earlier: 0 })),
  );
  const zoneLocks = caseloads.map(
    ({ zone }) =>
      guidance?.locks.filter(({ table, where }) => table === 'Admissions' && (where.Zone ?? zone) === zone) ?? [],
  );
  const guided = (caseload: number, day: number): Option[] =>
    usual[caseload].flatMap((option) => {
      const { zone, kind } = caseloads[caseload];
      const row = {
        Zone: zone,
        Hospital: departments[option.department].hospital,
        Date: dates[day],
        ...kindCell(kind),
      };
      if (isLocked(decisions, zoneLocks[caseload], 'Admissions', row)) return [];
      return [{ ...option, earlier: earlier.get(keyOf(caseload, option.department, day)) ?? 0 }];
    });
  return dates.flatMap((_, day) =>
    caseloads.flatMap(({ demand, kind }, caseload) => {
      const patients = demand[day] - placed[caseload][day];
      if (patients <= 1e-9) return [];
      return [{ caseload, kind, day, patients, options: guidance ? guided(caseload, day) : usual[caseload] }];
    }),
  );
}

/** Caps own beds at those that would keep every patient in reach at the safe level, which also makes them finite. */
function usefulBeds({ departments, caseloads, dates }: Problem, leeway: Leeway, earlier?: Provision): Daily[] {
  const arrivals = zeros(departments.length, dates.length);
  for (const { routes, demand } of caseloads)
    for (const { department } of routes) demand.forEach((patients, day) => (arrivals[department][day] += patients));
  return departments.map(({ kind, staying, safeShare }, at) => {
    const peak = Math.max(...censusOf(arrivals[at], kind.stay, staying));
    const last = dates.length - 1;
    const cap = Math.max(Math.ceil(peak / (safeShare || 1)), leeway.fewestBeds[at][last], earlier?.own[at][last] ?? 0);
    return leeway.mostBeds[at].map((beds) => Math.min(beds, cap));
  });
}

export function termsOf(problem: Problem, guidance?: Guidance<Plan>): Terms {
  const leeway = leewayOf(problem, guidance);
  const strength = guidance?.strength ?? 0;
  const earlier = guidance && strength > 0 ? tallyPlan(problem, { ...guidance.plan, Admissions: [] }) : undefined;
  const mostBeds = usefulBeds(problem, leeway, earlier);
  const days = problem.dates.length;
  const spans = problem.wards.map((ward, at) => fitted(ward, leeway.windows[at], { from: 0, to: days }, days));
  const utmost = { own: mostBeds, spans };
  return {
    ...leeway,
    mostBeds,
    problem,
    groups: groupsOf(problem, leeway.locked, guidance),
    utmost,
    isAmple: !overdraftOf(problem, utmost),
    earlier,
    // A bed is priced on every day that it stays open, so its price rises later. A moved patient changes two rows.
    changePrice: { bedDay: FULL_STRENGTH_PRICE * strength ** 3, patientDay: (FULL_STRENGTH_PRICE * strength ** 2) / 2 },
  };
}
