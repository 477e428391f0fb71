import { beds } from '../../../../solver-core/planners/beds/index.ts';
import type { Plan } from '../../../../solver-core/planners/beds/tables.ts';
import { requireCase } from '../../../../solver-core/plans/judge.ts';
import { solve } from '../../../../solver-core/planners/methods.ts';
import type { SolveRequest } from '../../../../solver-core/plans/solve.ts';
import { addDays } from '../../../../solver-core/tables/calendar.ts';
import { settingsRows } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';

export const day = (offset: number) => addDays('2027-03-01', offset);

interface Town {
  demand: (number | Row)[];
  budget?: number[];
  hospital?: Row;
  settings?: Row;
  km?: number;
}

/** One zone 1 km from one hospital with 10 beds of at most 20. A bed costs 1 a day and 5 to open. */
export const town = ({ demand, budget = [1000], hospital, settings, km = 1 }: Town): Tables => ({
  Hospitals: [
    {
      Hospital: 'General',
      Beds: 10,
      'Max beds': 20,
      'Inner radius': 4,
      'Outer radius': 12,
      'Operating cost': 1,
      'Expansion cost': 5,
      ...hospital,
    },
  ],
  Zones: [{ Zone: 'Town' }],
  Demand: demand.map((cells, at) => ({
    Zone: 'Town',
    Date: day(at),
    ...(typeof cells === 'number' ? { Likely: cells } : cells),
  })),
  Budget: budget.map((Amount, at) => ({ Date: day(at), Amount })),
  Distances: [{ From: 'Town', To: 'General', Km: km }],
  Settings: settingsRows({ 'Start date': day(0), Days: demand.length, ...settings }),
});

export const townPlan = (open: number[], admitted: number[]): Plan => ({
  Capacity: open.map((Beds, at) => ({ Hospital: 'General', Date: day(at), Beds })),
  Openings: [],
  Admissions: admitted.map((Patients, at) => ({ Zone: 'Town', Hospital: 'General', Date: day(at), Patients })),
});

export const problemOf = (tables: Tables) => requireCase(beds, tables).problem;

export const judge = (tables: Tables, plan: Plan) => beds.evaluate(problemOf(tables), plan);

/** `solve` refuses a plan that breaks a rule or a lock, so every call checks those too. */
export async function solved(tables: Tables, request: Partial<SolveRequest> = {}) {
  const result = await solve({ planner: 'beds', tables, effort: { iterations: 200 }, ...request });
  const [best] = result.plans;
  const boundOn = (objective: string) => result.bounds.find((bound) => bound.objective === objective)?.value ?? NaN;
  return { ...result, ...best, plan: best.tables as unknown as Plan, boundOn };
}

/** The town's hospital with these wards. Each has 5 beds unless it says otherwise. */
export const withWards = (tables: Tables, ...wards: Row[]): Tables => ({
  ...tables,
  Wards: wards.map((row) => ({ Ward: 'Wing', Hospital: 'General', Beds: 5, ...row })),
});

/** Adds intensive patients, who stay two days and count five times. Any others stay one. */
export const withIntensive = (tables: Tables, demand: number[], stay = 1): Tables => ({
  ...tables,
  Kinds: [
    { Kind: 'Ward', 'Length of stay': stay },
    { Kind: 'Intensive', 'Length of stay': 2, Weight: 5 },
  ],
  Demand: [
    ...tables.Demand,
    ...demand.map((Likely, at) => ({ Zone: 'Town', Date: day(at), Kind: 'Intensive', Likely })),
  ],
});
