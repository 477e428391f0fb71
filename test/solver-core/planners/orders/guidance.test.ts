import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decisions } from '../../../../solver-core/planners/orders/tables.ts';
import type { Plan } from '../../../../solver-core/planners/orders/tables.ts';
import { changesBetween } from '../../../../solver-core/plans/changes.ts';
import {
  DEFAULT_STRENGTH,
  isLocked,
  lockOn,
  locksBefore,
  locksOnEverything,
} from '../../../../solver-core/plans/guidance.ts';
import type { Lock } from '../../../../solver-core/plans/guidance.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { district } from '../../../bench/orders-cases.ts';
import { order, solved, tiny } from './cases.ts';

const withDemand = (tables: Tables, factor: (row: Row) => number): Tables => ({
  ...tables,
  Demand: tables.Demand.map((row) => ({ ...row, Quantity: Math.round(Number(row.Quantity) * factor(row)) })),
});

describe.each([
  ['expected demand', { Simulations: 20 }],
  ['a service level', { Simulations: 50, 'Service level': 0.98 }],
])('planning for %s', (_, settings) => {
  const shape = { centres: 4, products: 3, periods: 14, settings };

  test('locked decisions survive a solve on higher demand', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 1e6 }), fc.constantFrom(0, 0.5, 1), async (seed, strength) => {
        const tables = district({ ...shape, seed, isAwkward: true });
        const { plan } = await solved(tables, 3);
        const random = new Random(seed);
        const locks: Lock[] = [
          ...locksBefore(decisions, random.integer(1, 5)),
          ...(['Orders', 'Levels'] as const).flatMap((table) =>
            plan[table].filter(() => random.chance(0.1)).map((row) => lockOn(decisions, table, row)),
          ),
          { table: 'Orders', where: { Site: 'Centre 02', Product: 'Vaccine 01' } },
        ];
        const after = await solved(
          withDemand(tables, () => 1.2),
          5,
          { guidance: { plan, locks, strength } },
        );
        const lockedIn = (of: Plan) =>
          (['Orders', 'Levels'] as const).map((table) =>
            of[table].filter((row) => isLocked(decisions, locks, table, row)),
          );
        expect(lockedIn(after.plan)).toEqual(lockedIn(plan));
        expect(after.plan).not.toEqual(plan);
        expect(after.bound).toBeLessThanOrEqual(after.objectives.cost);
      }),
      { numRuns: 2 },
    );
  });

  test('unchanged data changes nothing, and a small change moves little', async () => {
    const tables = district(shape);
    const { plan } = await solved(tables, 300);
    const guidance = { plan, locks: [], strength: DEFAULT_STRENGTH };
    // Without `inputs`, the method itself must leave the plan alone.
    expect((await solved(tables, 40, { guidance })).plan).toEqual(plan);
    const busier = withDemand(tables, ({ Site, Product, Period }) =>
      Site === 'Centre 01' && Product === 'Vaccine 02' && Period === 9 ? 1.5 : 1,
    );
    expect((await solved(busier, 1, { guidance: { ...guidance, locks: locksOnEverything(decisions) } })).plan).toEqual(
      plan,
    );
    for (const strength of [DEFAULT_STRENGTH, 1]) {
      const replanned = await solved(busier, 40, { guidance: { ...guidance, strength } });
      expect(replanned.objectives.shortage).toBe(0);
      expect(changesBetween(decisions, plan, replanned.plan).length).toBeLessThan(
        (plan.Orders.length + plan.Levels.length) / 5,
      );
    }
  });
});

test('a locked order that the depot cannot have in time is named', async () => {
  const tables = tiny({ demand: { A: [10, 10, 10] }, depot: { 'Lead time': 2 } });
  const plan = { Orders: [order('Clinic', 'A', 3, 10), order('Clinic', 'A', 2, 10)], Levels: [] };
  const locking = (row: number) =>
    solved(tables, 10, { guidance: { plan, locks: [lockOn(decisions, 'Orders', plan.Orders[row])], strength: 0 } });
  await expect(locking(1)).rejects.toMatchObject({
    findings: [{ code: 'solve:locksConflict' }, { code: 'orders:rule.depotShort', row: 1 }],
  });
  expect((await locking(0)).plan.Orders).toContainEqual(plan.Orders[0]);
});
