import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decisions } from '../../../../solver-core/planners/beds/tables.ts';
import { changesBetween } from '../../../../solver-core/plans/changes.ts';
import {
  DEFAULT_STRENGTH,
  isLocked,
  lockOn,
  locksBefore,
  locksOnEverything,
} from '../../../../solver-core/plans/guidance.ts';
import type { Lock } from '../../../../solver-core/plans/guidance.ts';
import { withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { syntheticRegion } from '../../../bench/beds-cases.ts';
import { day, solved, town, townPlan } from './cases.ts';

const region = (seed: number, funding = 0.45) =>
  syntheticRegion({
    zones: 10,
    hospitals: 6,
    days: 28,
    stay: 1 + (seed % 4),
    maxBeds: 60,
    funding,
    everyOption: true,
    seed,
  });
const effort = { iterations: 80 };

test('locked decisions survive a solve for a higher forecast, and the bound still holds for all plans', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(1000), fc.nat(27), fc.constantFrom(0, 0.5, 1), async (seed, past, strength) => {
      const { tables: plan } = await solved(region(seed), { effort });
      const locks: Lock[] = [
        ...locksBefore(decisions, day(past)),
        lockOn(decisions, 'Capacity', plan.Capacity[seed % plan.Capacity.length]),
        lockOn(decisions, 'Admissions', plan.Admissions[seed % plan.Admissions.length]),
        { table: 'Admissions', where: { Hospital: 'Hospital 02' } },
      ];
      const higher = withSettings(region(seed), { Confidence: 1 });
      const again = await solved(higher, { effort, guidance: { plan, locks, strength } });
      const lockedIn = (tables: Tables, table: string) =>
        new Set(
          tables[table].filter((row) => isLocked(decisions, locks, table, row)).map((row) => JSON.stringify(row)),
        );
      for (const table of Object.keys(decisions)) expect(lockedIn(again.tables, table)).toEqual(lockedIn(plan, table));
      expect(again.boundOn('unserved')).toBeLessThanOrEqual((await solved(higher, { effort })).objectives.unserved);
    }),
    { numRuns: 4 },
  );
});

test('with everything locked, or unchanged data at the default strength, the plan stands', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(1000), async (seed) => {
      const inputs = region(seed);
      const { tables: plan } = await solved(inputs, { effort });
      for (const guidance of [
        { locks: locksOnEverything(decisions), strength: 0 },
        { locks: [], strength: DEFAULT_STRENGTH, inputs },
      ])
        expect((await solved(inputs, { effort, guidance: { plan, ...guidance } })).tables).toEqual(plan);
    }),
    { numRuns: 3 },
  );
});

/** Solves, then gives one zone four more patients on each of three days, and solves afresh and from that plan. */
async function afterASmallRise(funding: number) {
  const tables = region(2, funding);
  const { tables: plan } = await solved(tables);
  const isRaised = ({ Zone, Date }: Row) => Zone === 'Zone 03' && [12, 13, 14].map(day).includes(String(Date));
  const raised = {
    ...tables,
    Demand: tables.Demand.map((row) => (isRaised(row) ? { ...row, High: Number(row.High) + 8 } : row)),
  };
  // A re-plan solves two LPs, so it gets more iterations.
  const guided = await solved(raised, {
    effort: { iterations: 500 },
    guidance: { plan, locks: [], strength: DEFAULT_STRENGTH },
  });
  return {
    fresh: await solved(raised),
    guided,
    moved: (after: Tables) => changesBetween(decisions, plan, after).length,
  };
}

test('where there is room for a few more patients, a re-plan moves under a fifth as many rows as a fresh solve', async () => {
  const { fresh, guided, moved } = await afterASmallRise(0.7);
  expect(moved(guided.tables)).toBeLessThan(moved(fresh.tables) / 5);
  expect(guided.objectives.unserved).toBe(0);
});

test('where they can be admitted only by moving much else, a re-plan still admits them', async () => {
  const { fresh, guided } = await afterASmallRise(0.45);
  expect([fresh.objectives.unserved, guided.objectives.unserved]).toEqual([0, 0]);
});

test('at full strength only the beds that patients need are opened; at the default, the safe level is restored', async () => {
  // 12 patients fit 12 beds, and are safe in 15.
  const bedsAt = async (strength: number) => {
    const guidance = { plan: townPlan([10, 10], [8, 8]), locks: [], strength };
    return (await solved(town({ demand: [8, 12] }), { guidance })).plan.Capacity.map((row) => row.Beds);
  };
  expect(await bedsAt(1)).toEqual([10, 12]);
  expect(await bedsAt(DEFAULT_STRENGTH)).toEqual([10, 15]);
});

test('when the start date moves on, the locked past stays in the plan and counts in no figure', async () => {
  const tables = withSettings(town({ demand: [8, 8, 8] }), { 'Start date': day(1), Days: 2 });
  const plan = townPlan([10, 10, 10], [8, 8, 8]);
  const again = await solved(tables, {
    guidance: { plan, locks: locksBefore(decisions, day(1)), strength: DEFAULT_STRENGTH },
  });
  expect(again.plan).toEqual(plan);
  expect(again.objectives).toEqual({ unserved: 0, overflow: 0, spend: 20 });
});

test.each([
  ['aboveMaximum', 'Capacity', town({ demand: [12], hospital: { 'Max beds': 12 } })],
  ['overBudget', 'Capacity', town({ demand: [12], budget: [20] })],
  ['beyondDemand', 'Admissions', town({ demand: [9] })],
  ['overfull', 'Admissions', town({ demand: [12], hospital: { 'Max beds': 11 } })],
])('a lock that today’s data breaks is named: %s', async (rule, table, tables) => {
  const guidance = { plan: townPlan([15], [12]), locks: [{ table, where: {} }], strength: DEFAULT_STRENGTH };
  await expect(solved(tables, { guidance })).rejects.toMatchObject({
    findings: [{ code: 'solve:locksConflict' }, { code: `beds:rule.${rule}` }],
  });
});
