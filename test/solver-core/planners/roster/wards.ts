import { roster } from '../../../../solver-core/planners/roster/index.ts';
import type { Plan } from '../../../../solver-core/planners/roster/tables.ts';
import { requireCase } from '../../../../solver-core/plans/judge.ts';
import { solve } from '../../../../solver-core/planners/methods.ts';
import type { SolveRequest } from '../../../../solver-core/plans/solve.ts';
import { range } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { addDays } from '../../../../solver-core/tables/calendar.ts';
import { settingsRows } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';

/** Day 0 is the start date, a Monday. */
export const on = (day: number) => addDays('2027-03-01', day);

export const physicians = (count: number, row: Row = {}) =>
  range(count).map((position) => ({ Physician: 'ABCDEFGH'[position], Arrival: on(0), ...row }));

export const patients = (count: number, row: Row = {}) =>
  range(count).map((position) => ({ Patient: `P${position + 1}`, Admitted: on(0), Days: 1, ...row }));

/** Three days, two physicians and no patients, unless told otherwise. */
export const ward = (tables: Tables = {}, settings: Row = {}): Tables => ({
  Physicians: physicians(2),
  Patients: [],
  ...tables,
  Settings: settingsRows({ 'Start date': on(0), Days: 3, ...settings }),
});

export const THREE_SHIFTS = [
  { Shift: 'Early', Start: '08:00', End: '16:00', Night: false },
  { Shift: 'Late', Start: '16:00', End: '24:00', Night: false },
  { Shift: 'Night', Start: '00:00', End: '08:00', Night: true },
];

const OVERLAPPING_SHIFTS = [
  { Shift: 'Long', Start: '08:00', End: '20:00', Night: false },
  { Shift: 'Noon', Start: '10:00', End: '14:00', Night: false },
  { Shift: 'Evening', Start: '16:00', End: '23:00', Night: true },
  { Shift: 'Night', Start: '22:00', End: '09:00', Night: true },
];

/** Duties as "A 0 D1", and visits as "P1 A 0 D1". */
export function plan(duties: string[], visits: string[] = []): Plan {
  const duty = ([Physician, day, Shift]: string[]) => ({ Physician, Date: on(Number(day)), Shift });
  return {
    Duties: duties.map((text) => duty(text.split(' '))),
    Visits: visits.map((text) => ({ Patient: text.split(' ')[0], ...duty(text.split(' ').slice(1)) })),
  };
}

export const problemOf = (tables: Tables) => requireCase(roster, tables).problem;

export const judged = (tables: Tables, given: Plan) => roster.evaluate(problemOf(tables), given);

/** Each broken rule, with the row that breaks it. */
export const broken = (tables: Tables, duties: string[], visits: string[] = []) =>
  judged(tables, plan(duties, visits))
    .findings.filter(isError)
    .map(({ code, row }) => `${code.split('.')[1]} ${row}`);

export async function solved(tables: Tables, iterations: number, request: Partial<SolveRequest> = {}) {
  const result = await solve({ planner: 'roster', tables, effort: { iterations }, ...request });
  return { ...result, ...result.plans[0], plan: result.plans[0].tables as Plan };
}

/** A tiny ward that may use every optional table, column and setting. */
export function randomWard(seed: number): Tables {
  const random = new Random(seed);
  const days = random.integer(2, 4);
  const Shifts = random.pick([[], THREE_SHIFTS, OVERLAPPING_SHIFTS]);
  const Physicians = physicians(random.integer(2, 3)).map((row) => ({
    ...row,
    Arrival: on(random.integer(-2, 1)),
    Days: random.integer(2, 6),
    'Max shifts': random.pick([undefined, undefined, 0, 2, 3]),
  }));
  const Patients = patients(random.integer(2, 6)).map((row) => ({
    ...row,
    Admitted: on(random.integer(-2, days - 1)),
    Days: random.integer(1, 5),
  }));
  const Leave = range(random.below(3)).map(() => ({
    Physician: random.pick(Physicians).Physician,
    Date: on(random.below(days)),
    Shift: random.pick([undefined, Shifts[0]?.Shift ?? 'D2']),
  }));
  return ward(
    { Physicians, Patients, Shifts, Leave },
    {
      Days: days,
      'Patients per physician': random.integer(1, 3),
      'Max shifts': random.integer(3, 8),
      'Max shifts per day': random.integer(1, 3),
      'Rest shifts': random.integer(0, 2),
      Penalty: random.pick([10, 10, 2.5, 0.6]),
      'Empty night penalty': random.pick([0, 100]),
    },
  );
}
