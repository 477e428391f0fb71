import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { militaryCity } from '../../../../solver-core/planners/supply/samples/military-city.ts';
import { decisions } from '../../../../solver-core/planners/supply/tables.ts';
import { changesBetween } from '../../../../solver-core/plans/changes.ts';
import { isLocked, lockOn, locksOnEverything } from '../../../../solver-core/plans/guidance.ts';
import type { Lock } from '../../../../solver-core/plans/guidance.ts';
import type { JudgedPlan } from '../../../../solver-core/plans/result.ts';
import { kneeOf } from '../../../../solver-core/search/pareto.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Tables } from '../../../../solver-core/tables/declare.ts';
import { edited, judge, move, oddCase, oddSharingCase, run, ship, town } from './cases.ts';

const changes = (before: Tables, after: Tables) => changesBetween(decisions, before, after).length;

let approved: JudgedPlan;
beforeAll(async () => {
  const { plans } = await run(militaryCity(), { effort: { iterations: 400 } });
  approved = plans[kneeOf(plans.map((plan) => plan.rank))];
});
const replan = async (tables: Tables, strength: number) =>
  (await run(tables, { effort: { iterations: 60 }, guidance: { plan: approved.tables, locks: [], strength } })).plans;

test('locked decisions and locked regions survive a solve at any strength', async () => {
  const property = fc.asyncProperty(fc.nat(), fc.constantFrom(0, 0.2, 0.5, 1), async (seed, strength) => {
    const random = new Random(seed);
    const tables = random.pick([oddCase, oddSharingCase])(seed);
    const plan = random.pick((await run(tables, { effort: { iterations: 3 } })).plans).tables;
    const locks: Lock[] = [
      ...Object.keys(decisions).flatMap((table) =>
        plan[table].filter(() => random.chance(0.3)).map((row) => lockOn(decisions, table, row)),
      ),
      random.pick([
        { table: 'Shipments', where: { From: 'M0' } },
        { table: 'Shipments', where: { From: 'C0' } },
        { table: 'Transfers', where: {} },
        { table: 'Transfers', where: { From: 'C1' } },
      ]),
    ];
    const lockedIn = (rows: Tables): Tables =>
      Object.fromEntries(
        Object.keys(decisions).map((table) => [
          table,
          rows[table].filter((row) => isLocked(decisions, locks, table, row)),
        ]),
      );
    const changed = edited(tables, 'Hospitals', 0, { Severe: 60 });
    const { plans } = await run(changed, { effort: { iterations: 8 }, guidance: { plan, locks, strength } });
    expect(plans.length).toBeGreaterThan(0);
    for (const after of plans) expect(changes(lockedIn(plan), lockedIn(after.tables))).toBe(0);
  });
  await fc.assert(property, { numRuns: 40 });
});

test('with everything locked the plan comes back as it is', async () => {
  const guidance = { plan: approved.tables, locks: locksOnEverything(decisions), strength: 0 };
  expect((await run(militaryCity(), { guidance })).plans.map((plan) => plan.tables)).toEqual([approved.tables]);
});

test('re-planning unchanged data changes nothing, even without being told that it is unchanged', async () => {
  expect((await replan(militaryCity(), 0.5)).map((plan) => changes(approved.tables, plan.tables))).toEqual([0]);
});

test('a rise in one hospital’s cases changes under a fifth as much as a fresh solve does', async () => {
  const tables = edited(militaryCity(), 'Hospitals', 0, { Severe: Number(militaryCity().Hospitals[0].Severe) + 6 });
  const [steady] = await replan(tables, 0.5);
  const fresh = (await replan(tables, 0)).find((plan) => plan.objectives.cost <= approved.objectives.cost)!;
  expect(changes(approved.tables, steady.tables)).toBeLessThan(changes(approved.tables, fresh.tables) / 5);
  const [eager] = await replan(tables, 0.05);
  const untouched = judge(tables, approved.tables.Shipments, approved.tables.Transfers);
  expect(eager.objectives.satisfaction).toBeGreaterThan(untouched.objectives.satisfaction);
});

test('a plan over a lowered budget is cut to fit', async () => {
  const Budget = Math.floor(0.8 * approved.objectives.cost);
  const [cut] = await replan(withSettings(militaryCity(), { Budget }), 1);
  expect(cut.objectives.cost).toBeLessThanOrEqual(Budget);
  expect(cut.objectives.cost).toBeGreaterThan(0.9 * Budget);
});

test('a lock that breaks a rule is named with its row', async () => {
  const plan = { Shipments: [ship('Depot', 'Town', 1), ship('Fort', 'Town', 5)], Transfers: [move('Town', 'Fort', 1)] };
  const guidance = { plan, locks: [lockOn(decisions, 'Shipments', plan.Shipments[1])], strength: 0.5 };
  await expect(run(town, { guidance })).rejects.toMatchObject({
    findings: [{ code: 'solve:locksConflict' }, { code: 'supply:rule.reserve', table: 'Shipments', row: 1 }],
  });
});

test('a locked shipment keeps as much of a delivery as it passes on', async () => {
  // Fort has 4 masks of its own to give, so 2 of the locked 6 must still come from Depot.
  const plan = { Shipments: [ship('Fort', 'Town', 6), ship('Depot', 'Fort', 3)], Transfers: [] };
  const { plans } = await run(town, {
    guidance: { plan, locks: [lockOn(decisions, 'Shipments', plan.Shipments[0])], strength: 0 },
  });
  expect(plans.at(-1)!.tables.Shipments).toEqual([ship('Fort', 'Town', 6), ship('Depot', 'Fort', 2)]);
});
