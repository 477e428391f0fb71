import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { roster } from '../../../../solver-core/planners/roster/index.ts';
import type { Plan } from '../../../../solver-core/planners/roster/tables.ts';
import { changesBetween } from '../../../../solver-core/plans/changes.ts';
import {
  DEFAULT_STRENGTH,
  isLocked,
  lockOn,
  locksBefore,
  locksOnEverything,
} from '../../../../solver-core/plans/guidance.ts';
import type { Lock } from '../../../../solver-core/plans/guidance.ts';
import { groupBy } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import type { Tables } from '../../../../solver-core/tables/declare.ts';
import { on, patients, plan, problemOf, randomWard, solved, ward } from './wards.ts';

const { decisions } = roster;

const lockedRows = (tables: Tables, locks: Lock[]) =>
  Object.entries(tables).map(([table, rows]) => rows.filter((row) => isLocked(decisions, locks, table, row)));

test('locked decisions survive a solve, whatever the region and the strength', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.constantFrom(0, 0.5, 1), async (seed, strength) => {
      const tables = randomWard(seed);
      const earlier = roster.baseline(problemOf(tables));
      const random = new Random(seed);
      const locks: Lock[] = [
        ...earlier.Duties.map((duty) => lockOn(decisions, 'Duties', duty)),
        ...earlier.Visits.map((visit) => lockOn(decisions, 'Visits', visit)),
        ...locksBefore(decisions, on(1)),
        ...locksOnEverything(decisions),
        { table: 'Duties', where: { Physician: 'A' } },
        { table: 'Visits', where: { Physician: 'B' } },
        { table: 'Visits', where: { Patient: 'P1' } },
      ].filter(() => random.chance(0.25));
      const after = await solved(tables, 25, { guidance: { plan: earlier, locks, strength } });
      expect(lockedRows(after.plan, locks)).toEqual(lockedRows(earlier, locks));
    }),
    { numRuns: 25 },
  );
}, 120_000);

test('with everything locked, the plan comes back as it is', async () => {
  const earlier = plan(['A 0 D1'], ['P1 A 0 D1']);
  const guidance = { plan: earlier, locks: locksOnEverything(decisions), strength: 0 };
  expect((await solved(ward({ Patients: patients(2) }), 20, { guidance })).plan).toEqual(earlier);
});

test('a lock that leave contradicts is named, also when it is on a visit that needs the duty', () => {
  const problem = problemOf(ward({ Patients: patients(1), Leave: [{ Physician: 'A', Date: on(0) }] }));
  const earlier = plan(['B 0 N1', 'A 0 D1'], ['P1 A 0 D1']);
  const conflicts = (lock: Lock) => roster.lockConflicts(problem, { plan: earlier, locks: [lock], strength: 0.5 });
  const onLeave = [{ code: 'roster:rule.onLeave', table: 'Duties', row: 1 }];
  expect(conflicts(lockOn(decisions, 'Duties', earlier.Duties[0]))).toEqual([]);
  expect(conflicts(lockOn(decisions, 'Duties', earlier.Duties[1]))).toMatchObject(onLeave);
  expect(conflicts(lockOn(decisions, 'Visits', earlier.Visits[0]))).toMatchObject(onLeave);
});

describe('re-planning the sample', () => {
  const sample = roster.samples[1].tables('en');
  let approved: Plan;
  beforeAll(async () => void (approved = (await solved(sample, 500)).plan), 120_000);
  const guidance = () => ({ plan: approved, locks: [], strength: DEFAULT_STRENGTH });
  const dutiesMoved = (after: Plan) => changesBetween({ Duties: decisions.Duties }, approved, after).length;

  test('changes nothing when the data is the same', async () => {
    // The earlier inputs are withheld, so that the search itself has to leave the plan alone.
    const again = await solved(sample, 150, { guidance: guidance(), seed: 2 });
    expect(changesBetween(decisions, approved, again.plan)).toEqual([]);
  }, 120_000);

  test('moves under a fifth as many duties as a fresh solve when a physician is ill for three days', async () => {
    // The hardest case: the physician with the most patients on those days.
    const dates = [12, 13, 14].map(on);
    const visits = approved.Visits.filter(({ Date }) => dates.includes(Date));
    const [[Physician]] = [...groupBy(visits, (visit) => visit.Physician)].sort(([, a], [, b]) => b.length - a.length);
    const ill = { ...sample, Leave: [...sample.Leave, ...dates.map((Date) => ({ Physician, Date }))] };
    const fresh = await solved(ill, 500);
    const replanned = await solved(ill, 300, { guidance: guidance() });
    expect(dutiesMoved(replanned.plan)).toBeGreaterThanOrEqual(3);
    expect(dutiesMoved(replanned.plan)).toBeLessThan(dutiesMoved(fresh.plan) / 5);
    expect(replanned.objectives.untreated).toBe(0);
    expect(replanned.indicators.emptyNights).toBe(0);
  }, 120_000);
});
