import { isLocked } from '../../../../../plans/guidance.ts';
import type { Guidance } from '../../../../../plans/guidance.ts';
import { leewayOf } from '../../../locks.ts';
import type { Leeway } from '../../../locks.ts';
import type { Daily, Problem } from '../../../problem.ts';
import { tallyPlan } from '../../../rules.ts';
import { decisions } from '../../../tables.ts';
import type { Plan } from '../../../tables.ts';

/** Above 1, so that at full strength no change pays for itself in overflow alone. */
const FULL_STRENGTH_PRICE = 1.2;

/** A way in for a group of patients. */
export interface Option {
  readonly hospital: number;
  /** 1 − coverage score. */
  readonly loss: number;
  readonly km: number;
  /** Patients whom the earlier plan sent this way. */
  readonly earlier: number;
}

/** The patients of one zone and day whom no lock has placed. */
export interface Group {
  readonly zone: number;
  readonly day: number;
  readonly patients: number;
  /** Nearest first. */
  readonly options: readonly Option[];
}

/** What is left to decide, once the locks and the earlier plan are taken into account. */
export interface Brief extends Leeway {
  readonly problem: Problem;
  /** In order of day. */
  readonly groups: readonly Group[];
  readonly earlierBeds?: readonly Daily[];
  /** What departing from the earlier plan costs, in bed-days of overflow. */
  readonly changePrice: { readonly bedDay: number; readonly patient: number };
}

function groupsOf(problem: Problem, locked: Plan, guidance?: Guidance<Plan>): Group[] {
  const { zones, hospitals, dates } = problem;
  const placed = tallyPlan(problem, locked).served;
  const keyOf = (zone = -1, hospital = -1, day = -1): string => `${zone} ${hospital} ${day}`;
  const earlier = new Map(
    guidance?.plan.Admissions.map((row) => [
      keyOf(problem.zoneOf.get(row.Zone), problem.hospitalOf.get(row.Hospital), problem.dayOf.get(row.Date)),
      row.Patients,
    ]),
  );
  const usual = zones.map(({ routes }) =>
    routes.map(({ hospital, km, coverage }) => ({ hospital, km, loss: 1 - coverage, earlier: 0 })),
  );
  const zoneLocks = zones.map(
    ({ name }) =>
      guidance?.locks.filter(({ table, where }) => table === 'Admissions' && (where.Zone ?? name) === name) ?? [],
  );
  const guided = (zone: number, day: number): Option[] =>
    usual[zone].flatMap((option) => {
      const row = { Zone: zones[zone].name, Hospital: hospitals[option.hospital].name, Date: dates[day] };
      if (isLocked(decisions, zoneLocks[zone], 'Admissions', row)) return [];
      return [{ ...option, earlier: earlier.get(keyOf(zone, option.hospital, day)) ?? 0 }];
    });
  return dates.flatMap((_, day) =>
    zones.flatMap(({ demand }, zone) => {
      const patients = demand[day] - placed[zone][day];
      return patients > 1e-9 ? [{ zone, day, patients, options: guidance ? guided(zone, day) : usual[zone] }] : [];
    }),
  );
}

export function briefOf(problem: Problem, guidance?: Guidance<Plan>): Brief {
  const leeway = leewayOf(problem, guidance);
  const strength = guidance?.strength ?? 0;
  return {
    ...leeway,
    problem,
    groups: groupsOf(problem, leeway.locked, guidance),
    earlierBeds: guidance && strength > 0 ? tallyPlan(problem, guidance.plan).beds : undefined,
    // A bed is priced on every day that it stays open, so its price rises later. A moved patient changes two rows.
    changePrice: {
      bedDay: FULL_STRENGTH_PRICE * strength ** 3,
      patient: (FULL_STRENGTH_PRICE * strength ** 2 * problem.stay) / 2,
    },
  };
}
