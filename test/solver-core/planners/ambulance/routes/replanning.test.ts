import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RouteEditor } from '../../../../../solver-core/planners/ambulance/dispatch/edits.ts';
import { ambulance } from '../../../../../solver-core/planners/ambulance/index.ts';
import { itinerariesOf } from '../../../../../solver-core/planners/ambulance/routes/itinerary.ts';
import { decisions } from '../../../../../solver-core/planners/ambulance/tables.ts';
import type { Plan } from '../../../../../solver-core/planners/ambulance/tables.ts';
import { lockOn, locksBefore } from '../../../../../solver-core/plans/guidance.ts';
import type { Lock } from '../../../../../solver-core/plans/guidance.ts';
import { withSettings } from '../../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../../solver-core/tables/findings.ts';
import { solved } from '../support.ts';
import { road, routedProblemOf, smallRoutes, stopsOf } from './support.ts';

const effort = { iterations: 10 };
const bestOf = async (tables: Tables) => (await solved(tables, { effort })).plans[0].tables as Plan;
const replanned = async (tables: Tables, plan: Plan, locks: Lock[], strength: number) =>
  (await solved(tables, { guidance: { plan, locks, strength }, effort })).plans[0].tables as Plan;
const withCall = (tables: Tables, call: Row): Tables => ({
  ...tables,
  Patients: [...tables.Patients, { Patient: 'N', ...call }],
});
const planOf = (tables: Tables, ...stops: string[]) =>
  ambulance.complete!(routedProblemOf(tables), { Trips: [], Stops: stopsOf(...stops) });

test('stops that are made or being driven to stay, and no other drive begins in the past', async () => {
  await fc.assert(
    fc.asyncProperty(
      smallRoutes(5, 7),
      fc.integer({ min: 1, max: 90 }),
      fc.constantFrom(0, 0.5, 1),
      async (tables, moment, strength) => {
        const today = withCall(tables, { Priority: 9, From: 'Place 1', Group: 'a' });
        const problem = routedProblemOf(today);
        let plan = await bestOf(tables);
        for (const now of [moment, moment + 20]) {
          const begun = (own: Plan) =>
            itinerariesOf(problem, own).flatMap(({ visits }) =>
              visits.filter(({ start, drive }) => start - drive < now - 1e-6).map(({ row }) => own.Stops[row]),
            );
          const next = await replanned(today, plan, locksBefore(decisions, now), strength);
          expect(begun(next)).toEqual(begun(plan));
          plan = next;
        }
      },
    ),
    { numRuns: 40 },
  );
});

test('a locked trip keeps its vehicle, locked stops their minutes, and a patient locked while waiting goes on waiting', async () => {
  await fc.assert(
    fc.asyncProperty(smallRoutes(5, 7), fc.constantFrom(0, 0.5, 1), async (tables, strength) => {
      const plan = ambulance.baseline(routedProblemOf(tables));
      const locks = [lockOn(decisions, 'Trips', { Patient: 'P0' }), lockOn(decisions, 'Stops', { Patient: 'P1' })];
      const next = await replanned(withCall(tables, { Priority: 50, From: 'Place 2' }), plan, locks, strength);
      const kept = ({ Trips, Stops }: Plan) => [
        Trips.find(({ Patient }) => Patient === 'P0')?.Vehicle,
        Stops.filter(({ Patient }) => Patient === 'P1'),
      ];
      expect(kept(next)).toEqual(kept(plan));
    }),
    { numRuns: 40 },
  );
});

test('a new call joins a minibus that is under way, within the ride of the patient aboard', async () => {
  const tables = road(
    [
      { From: 'K10', To: 'K40', Group: 'x', 'Longest ride': 35 },
      { From: 'K50', To: 'K60', Group: 'x' },
    ],
    [{ Seats: 4 }],
  );
  const plan = planOf(tables, 'A+10 A-45 B+60 B-75');
  const fitted = (call: Row) =>
    replanned(
      withCall(tables, { Priority: 1, From: 'K20', To: 'K40', Group: 'x', ...call }),
      plan,
      locksBefore(decisions, 12),
      1,
    );
  expect((await fitted({})).Trips).toContainEqual(expect.objectContaining({ Patient: 'N', Start: 25 }));
  // A boarding of 6 minutes would make A's ride 36.
  expect((await fitted({ 'Boarding minutes': 6 })).Stops.slice(0, 2)).toEqual(stopsOf('A+10 A-45'));
});

test('a critical call takes a mild case’s place, which goes to another vehicle, and nothing else changes', async () => {
  const tables = road([{ From: 'K20' }, { From: 'K20' }, { From: 'K5' }], [{ Equipment: 'Oxygen' }, {}], {
    'Slot minutes': 100,
  });
  const plan = planOf(tables, 'A+20 A-45 B+70 B-95', 'C+5 C-15');
  const next = await replanned(
    withCall(tables, { Priority: 1000, From: 'K10', Needs: 'Oxygen' }),
    plan,
    locksBefore(decisions, 30),
    1,
  );
  // The second vehicle has been at its base since minute 20, and can only set off now.
  expect(next.Stops).toEqual(stopsOf('A+20 A-45 N+60 N-75', 'C+5 C-15 B+50 B-75'));
});

test('room in the past is not offered as a cause', async () => {
  const tables = road([{ From: 'K10', 'Fetch from': '09:20' }], [{}], { 'Slot minutes': 110 });
  const today = withCall(tables, { Priority: 1, From: 'K10', 'Fetch by': '08:30' });
  const next = await replanned(today, planOf(tables, 'A+80 A-95'), locksBefore(decisions, 60), 1);
  expect(ambulance.evaluate(routedProblemOf(today), next).details.waiting).toMatchObject([{ cause: 'deadline' }]);
});

test('locks that today’s data cannot keep are named, and an unlocked trip gives way', async () => {
  const tables = road([{ From: 'K30' }, { From: 'K10' }]);
  const [plan, shorter] = [planOf(tables, 'A+30 A-65 B+80 B-95'), withSettings(tables, { 'Slot minutes': 60 })];
  await expect(replanned(shorter, plan, [lockOn(decisions, 'Trips', { Patient: 'A' })], 0)).rejects.toMatchObject({
    findings: [{}, { code: 'ambulance:rule.backLate', values: { vehicle: 'V1', over: 10 } }],
  });
  expect((await replanned(shorter, plan, [], 1)).Stops).toEqual(stopsOf('B+10 B-25'));
});

test('a hand edit times the routes that it touches, and one that cannot work is named by the judge', () => {
  const tables = road(
    [
      { From: 'K10', 'Fetch by': '08:15' },
      { From: 'K20', Priority: 2 },
      { From: 'K10', 'Fetch by': '08:15' },
    ],
    [{}, {}, {}],
  );
  const problem = routedProblemOf(tables);
  const editor = new RouteEditor(problem, planOf(tables, 'A+10 A-25 B+50 B-75', '', 'C+12 C-30'), []);
  expect(editor.moved(1, 1).Stops).toEqual(stopsOf('A+10 A-25', 'B+20 B-45', 'C+12 C-30'));
  expect(editor.moved(0, -1).Stops).toEqual(stopsOf('B+20 B-45', '', 'C+12 C-30'));
  expect([editor.offerOf(1, 2), editor.offerOf(0, 2), editor.shifted(0, -1)]).toEqual([50, undefined, undefined]);
  for (const broken of [editor.moved(0, 2), editor.shifted(1, -1)!])
    expect(ambulance.evaluate(problem, broken).findings.filter(isError)).toMatchObject([
      { code: 'ambulance:rule.fetchedLate', values: { patient: 'A' } },
    ]);
});
