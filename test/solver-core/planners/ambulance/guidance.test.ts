import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decisions } from '../../../../solver-core/planners/ambulance/tables.ts';
import { changesBetween } from '../../../../solver-core/plans/changes.ts';
import { DEFAULT_STRENGTH, lockOn, locksBefore, locksOnEverything } from '../../../../solver-core/plans/guidance.ts';
import type { Lock } from '../../../../solver-core/plans/guidance.ts';
import { withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { ambulance } from '../../../../solver-core/planners/ambulance/index.ts';
import { cityCase } from '../../../bench/ambulance-cases.ts';
import { bruteForce, cairo, pointsOf, problemOf, rounded, smallCases, solved } from './support.ts';

const baselineOf = (tables: Tables): Tables => ambulance.baseline(problemOf(tables));
const replanned = (tables: Tables, plan: Tables, locks: Lock[], strength: number, iterations = 3000) =>
  solved(tables, { guidance: { plan, locks, strength }, effort: { iterations } });
const withCall = (tables: Tables, travel: number): Tables => ({
  ...tables,
  Patients: [...tables.Patients, { Patient: 'New call', Priority: 20, 'Travel minutes': travel }],
});
const timesOf = (trips: readonly Row[]) =>
  trips.map(({ Vehicle, Patient, Start, End }) => [Vehicle, Patient, Start, End]);

test('around trips locked by hand, the front is the one that brute force finds', async () => {
  await fc.assert(
    fc.asyncProperty(smallCases, fc.nat(255), async (tables, mask) => {
      const plan = baselineOf(tables);
      const locked = plan.Trips.filter((_, row) => (mask >> row) & 1);
      const result = await replanned(
        tables,
        plan,
        locked.map((trip) => lockOn(decisions, 'Trips', trip)),
        0,
      );
      const pinned = new Map(locked.map(({ Patient, Vehicle }) => [String(Patient), String(Vehicle)]));
      expect(rounded(pointsOf(result))).toEqual(rounded(bruteForce(problemOf(tables), pinned)));
      for (const {
        tables: { Trips },
      } of result.plans)
        for (const { Patient, Vehicle } of locked)
          expect(Trips).toContainEqual(expect.objectContaining({ Patient, Vehicle }));
    }),
  );
});

test('trips before a moment keep their times, and nothing else starts before it, even for an urgent new call', async () => {
  const strengths = fc.constantFrom(0, DEFAULT_STRENGTH, 1);
  await fc.assert(
    fc.asyncProperty(smallCases, fc.nat(70), fc.nat(30), strengths, async (tables, moment, later, strength) => {
      let plan = baselineOf(tables);
      // The first caller has left the list since, which may leave a gap in the past.
      const today = withCall({ ...tables, Patients: tables.Patients.slice(1) }, 2);
      for (const now of [moment, moment + later]) {
        const past = ({ Trips }: Tables) =>
          timesOf(Trips.filter(({ Start, Patient }) => Number(Start) < now && Patient !== 'P0'));
        const { plans } = await replanned(today, plan, locksBefore(decisions, now), strength);
        for (const { tables: next } of plans) expect(past(next)).toEqual(past(plan));
        plan = plans[0].tables;
      }
    }),
  );
});

test('a locked vehicle gains no trip, and a patient locked while waiting goes on waiting', async () => {
  const plan = { Trips: [{ Vehicle: 'Ambulance 1', Patient: 'Nasr City' }] };
  const locks = [{ Vehicle: 'Ambulance 1' }, { Patient: 'Al Teraa' }].map((where) => ({ table: 'Trips', where }));
  // 1.1 on the first vehicle, and on the second Ahmed Helmy (4, 65 min) with the Citadel (3, 55 min).
  expect(pointsOf(await replanned(cairo, plan, locks, 0))[0]).toEqual([8.1, 3]);
});

test('with everything locked, or with unchanged data at the default strength, the plan stands', async () => {
  await fc.assert(
    fc.asyncProperty(smallCases, async (tables) => {
      const plan = baselineOf(tables);
      expect((await replanned(tables, plan, locksOnEverything(decisions), 0)).plans[0].tables).toEqual(plan);
      // Not told that the data is the same, the search itself must find nothing worth changing in an optimal plan.
      for (const { tables: best } of (await solved(tables)).plans)
        expect((await replanned(tables, best, [], DEFAULT_STRENGTH)).plans[0].tables).toEqual(best);
    }),
    { numRuns: 50 },
  );
});

test('one new urgent call is served with a few changes, under a bound that no free plan beats', async () => {
  const tables = cityCase(40, 6, 180);
  const { tables: plan, objectives } = (await solved(tables)).plans[1];
  const today = withCall(tables, 15);
  const [{ plans, bounds, status }, fresh] = [await replanned(today, plan, [], DEFAULT_STRENGTH), await solved(today)];
  expect(plans[0].tables.Trips).toContainEqual(expect.objectContaining({ Patient: 'New call' }));
  expect(plans[0].objectives.patients).toBeGreaterThanOrEqual(objectives.patients);
  // The call itself, the trip it displaces, and at most one exchange to make the room.
  expect(changesBetween(decisions, plan, plans[0].tables).length).toBeLessThanOrEqual(4);
  expect(status).toBe('feasible');
  for (const [priority, count] of pointsOf(fresh))
    if (count >= bounds[0].at!) expect(bounds[0].value).toBeGreaterThanOrEqual(priority);
});

test('at full strength only spare minutes are given away', async () => {
  // The baseline leaves 20 minutes on the first vehicle and 40 on the second: room for a trip of 30 + 5, not one of 60.
  const plan = baselineOf(cairo);
  const changes = async (travel: number) =>
    changesBetween(decisions, plan, (await replanned(withCall(cairo, travel), plan, [], 1)).plans[0].tables);
  expect(await changes(10)).toMatchObject([{ after: { Patient: 'New call', Vehicle: 'Ambulance 2' } }]);
  expect(await changes(25)).toEqual([]);
});

test('locks that today’s data cannot keep are named', async () => {
  const { tables: plan } = (await solved(cairo)).plans[0];
  const both = plan.Trips.slice(0, 2).map((trip) => lockOn(decisions, 'Trips', trip));
  // The first vehicle's two trips take 60 minutes each.
  await expect(replanned(withSettings(cairo, { 'Slot minutes': 119 }), plan, both, 0)).rejects.toMatchObject({
    findings: [{}, { code: 'ambulance:lock.overtime', values: { vehicle: 'Ambulance 1', minutes: 120 } }],
  });
  const slower = withSettings(cairo, { 'Slot minutes': 200, 'Boarding minutes': 9 });
  await expect(replanned(slower, plan, locksBefore(decisions, 61), 0)).rejects.toMatchObject({
    findings: [{}, { code: 'ambulance:lock.overlap', values: { time: '09:00' } }, { code: 'ambulance:lock.overlap' }],
  });
});
