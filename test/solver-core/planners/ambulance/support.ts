import fc from 'fast-check';
import { ambulance } from '../../../../solver-core/planners/ambulance/index.ts';
import type { Problem } from '../../../../solver-core/planners/ambulance/problem.ts';
import { requireCase } from '../../../../solver-core/plans/judge.ts';
import type { Result } from '../../../../solver-core/plans/result.ts';
import { solve } from '../../../../solver-core/planners/methods.ts';
import type { SolveRequest } from '../../../../solver-core/plans/solve.ts';
import { settingsRows } from '../../../../solver-core/tables/declare.ts';
import type { Tables } from '../../../../solver-core/tables/declare.ts';

export const cairo = ambulance.samples[0].tables('en');

/** The paper's Table 37.8. */
export const CAIRO_FRONT = [
  [14.8, 4],
  [13.8, 5],
  [11.4, 6],
];

export const problemOf = (tables: Tables): Problem => requireCase(ambulance, tables).problem;

export const solved = (tables: Tables, request: Partial<SolveRequest> = {}): Promise<Result> =>
  solve({ planner: 'ambulance', tables, effort: { iterations: 3000 }, ...request });

export const pointsOf = ({ plans }: Result) =>
  plans.map(({ objectives }) => [objectives.priority, objectives.patients]);

const minutes = (most: number) =>
  fc.oneof(
    fc.integer({ min: 0, max: most }),
    fc.integer({ min: 0, max: 7 * most }).map((sevenths) => sevenths / 7),
  );
const sometimes = <T>(values: fc.Arbitrary<T>) => fc.option(values, { nil: undefined, freq: 2 });

/** Small scenarios that use every optional column, with twins, zeros and minutes that no step divides. */
export const smallCases: fc.Arbitrary<Tables> = fc
  .record({
    patients: fc.array(
      fc.record({
        Priority: fc.constantFrom(0, 1, 1, 1.5, 3, 4, 7, 10 / 3),
        'Travel minutes': fc.oneof(minutes(30), fc.constant(10)),
        'Boarding minutes': sometimes(fc.constantFrom(0, 12)),
        'Handover minutes': sometimes(fc.constantFrom(0, 2.5)),
      }),
      { minLength: 3, maxLength: 8, size: 'max' },
    ),
    vehicles: fc.array(
      fc.record({
        Factor: sometimes(fc.constantFrom(1, 1.2)),
        'Extra minutes': sometimes(fc.constantFrom(0, 5)),
        'Minutes available': sometimes(minutes(90)),
      }),
      { minLength: 1, maxLength: 3 },
    ),
    slot: fc.integer({ min: 40, max: 100 }),
  })
  .map(({ patients, vehicles, slot }) => ({
    Patients: patients.map((row, at) => ({ Patient: `P${at}`, ...row })),
    Vehicles: vehicles.map((row, at) => ({ Vehicle: `V${at}`, ...row })),
    Settings: settingsRows({ 'Slot minutes': slot }),
  }));

/** The front by trying every assignment. `pinned` maps a patient's name to the only vehicle they may have. */
export function bruteForce({ patients, vehicles }: Problem, pinned = new Map<string, string>()): number[][] {
  const best = new Map<number, number>();
  const spare = vehicles.map(({ available }) => available);
  const visit = (next: number, count: number, priority: number) => {
    const patient = patients[next];
    if (!patient) return void best.set(count, Math.max(priority, best.get(count) ?? 0));
    const only = pinned.get(patient.name);
    if (only === undefined) visit(next + 1, count, priority);
    vehicles.forEach(({ name, extra, factor }, at) => {
      const before = spare[at];
      spare[at] -= patient.roundTrip + extra;
      if (spare[at] >= -1e-9 && (only ?? name) === name)
        visit(next + 1, count + 1, priority + patient.priority * factor);
      spare[at] = before;
    });
  };
  visit(0, 0, 0);
  return [...best]
    .filter(([count, priority]) => ![...best].some(([more, other]) => more > count && other >= priority - 1e-9))
    .sort(([a], [b]) => a - b)
    .map(([count, priority]) => [priority, count]);
}

export const rounded = (points: number[][]) => points.map(([priority, count]) => [priority.toFixed(6), count]);
