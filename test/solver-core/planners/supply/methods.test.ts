import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { supply } from '../../../../solver-core/planners/supply/index.ts';
import { generateCity, militaryCity } from '../../../../solver-core/planners/supply/samples/military-city.ts';
import { distancesOf } from '../../../../solver-core/plans/bounds.ts';
import { readScenario } from '../../../../solver-core/plans/judge.ts';
import { anyPlanner } from '../../../../solver-core/plans/planner.ts';
import { mergeResults } from '../../../../solver-core/plans/result.ts';
import type { Result } from '../../../../solver-core/plans/result.ts';
import { sumOf } from '../../../../solver-core/search/numbers.ts';
import { hypervolume } from '../../../../solver-core/search/pareto.ts';
import { settingOf, withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { edited, judge, oddCase, run, town } from './cases.ts';

const METHODS = Object.keys(supply.methods);
const quickly = { effort: { iterations: 4 }, parameters: { Population: 8, Patience: 2 } };

/** Straight from the tables, without `evaluate`. */
function expectWithinLimits(tables: Tables, { plans }: Result) {
  const total = (rows: readonly Row[], column: string, where: Row) =>
    sumOf(rows, (row) => (Object.entries(where).every(([key, value]) => row[key] === value) ? Number(row[column]) : 0));
  for (const { tables: plan, objectives } of plans) {
    const margins = tables.Military.flatMap((military) => {
      const { Hospital } = military;
      const intake = ['residents', 'suspected', 'mild', 'severe'].map(
        (Group) => Number(military[`Max ${Group}`]) - total(plan.Transfers, 'People', { To: Hospital, Group }),
      );
      const stock = tables.Supplies.map(({ Supply }) => {
        const [held, reserve] = ['Quantity', 'Reserve'].map((column) =>
          total(tables.Stock, column, { Hospital, Supply }),
        );
        const [sent, received] = ['From', 'To'].map((end) =>
          total(plan.Shipments, 'Quantity', { [end]: Hospital, Supply }),
        );
        return held - sent + received - Math.min(held, reserve);
      });
      return [...intake, ...stock];
    });
    expect(Math.min(...margins, Number(settingOf(tables, 'Budget')) - objectives.cost)).toBeGreaterThan(-1e-6);
  }
}

function expectUnderBounds({ plans }: Result, { bounds }: Result) {
  for (const { satisfaction, cost } of plans.map((plan) => plan.objectives))
    expect(bounds.filter(({ at, value }) => cost <= at! && satisfaction > value + 1e-9)).toEqual([]);
}

test('no method breaks a reserve, an intake limit or the budget, or beats the bound', async () => {
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const tables = oddCase(seed);
    const results = await Promise.all(METHODS.map((method) => run(tables, { ...quickly, method, seed })));
    for (const result of results) {
      expect(result.plans.length).toBeGreaterThan(0);
      expectWithinLimits(tables, result);
      expectUnderBounds(result, results[0]);
    }
  });
  await fc.assert(property, { numRuns: 20 });
});

test('two lanes give the sample one front of 40 to 150 plans, each within 2% of its bound', async () => {
  const lanes = await Promise.all(
    [0, 1].map((index) => run(militaryCity(), { effort: { iterations: 400 }, lane: { index, count: 2 } })),
  );
  const result = mergeResults(anyPlanner(supply), lanes);
  expect(result.plans.length).toBeGreaterThanOrEqual(40);
  expect(result.plans.length).toBeLessThanOrEqual(150);
  expect(result.plans.at(-1)!.objectives).toEqual(judge(militaryCity()).objectives);
  expectUnderBounds(result, result);
  for (const plan of result.plans)
    expect(distancesOf(anyPlanner(supply), plan.objectives, result.bounds)[0].gap).toBeLessThan(0.02);
});

test('with so many military hospitals that shortlists are used, plans keep the rules and the bound holds', async () => {
  const tables = generateCity({ civilian: 12, open: 12, closed: 8, residents: 2e6, movable: 2, fixed: 1 }, 1);
  const result = await run(tables);
  expect(result.plans.length).toBeGreaterThanOrEqual(40);
  expectWithinLimits(tables, result);
  expectUnderBounds(result, result);
});

test.each(['mowwo', 'nsga2'])('%s improves on its first population, and repeats with its seed', async (method) => {
  const areaAfter = async (iterations: number) => {
    const { plans } = await run(militaryCity(), { method, effort: { iterations }, parameters: { Population: 16 } });
    return hypervolume(
      plans.map((plan) => plan.rank),
      [-judge(militaryCity()).objectives.satisfaction, Number(settingOf(militaryCity(), 'Budget'))],
    );
  };
  const first = await areaAfter(1);
  expect(await areaAfter(1)).toBe(first);
  expect(await areaAfter(40)).toBeGreaterThan(1.05 * first);
});

describe.each(METHODS)('%s on awkward cases', (method) => {
  const plansFor = async (tables: Tables) => (await run(tables, { ...quickly, method })).plans;
  const warningsOn = (tables: Tables) => readScenario(supply, tables).findings.map(words.en.say).join(' ');
  const idle = [{ tables: { Shipments: [], Transfers: [] } }];

  test('no military hospitals', async () => {
    const tables = { ...town, Military: [], Distances: [], Stock: town.Stock.slice(0, 2) };
    expect(warningsOn(tables)).toContain('There is no depot or military hospital');
    expect(await plansFor(tables)).toMatchObject(idle);
  });

  test('none open', async () => {
    const tables = { ...militaryCity(), Military: militaryCity().Military.map((row) => ({ ...row, Open: false })) };
    expect(warningsOn(tables)).toContain('No military hospital is open');
    const [best] = await plansFor(tables);
    expect(best.tables.Transfers).toEqual([]);
    expect(best.tables.Shipments).not.toEqual([]);
  });

  test('a zero budget', async () => {
    const tables = withSettings(militaryCity(), { Budget: 0 });
    expect(warningsOn(tables)).toContain('The budget is 0');
    expect(await plansFor(tables)).toMatchObject([{ ...idle[0], findings: [{}, { code: 'supply:short.budget' }] }]);
  });

  test('an unreachable minimum', async () => {
    const { plans, notes } = await run(withSettings(militaryCity(), { 'Minimum satisfaction': 0.99 }), {
      ...quickly,
      method,
    });
    expect(plans[0].findings[0].code).toBe('supply:short.belowMinimum');
    // Only a bound can show that no plan at all reaches it.
    expect(notes[0].code).toBe(method === 'auto' ? 'supply:note.outOfReach' : 'supply:note.notReached');
    expect(notes[1].code).toMatch(/^supply:short\./);
  });

  test('a hospital with no patients', async () => {
    expect(await plansFor(edited(town, 'Hospitals', 0, { Mild: 0 }))).toMatchObject([
      { objectives: { satisfaction: 1, cost: 0 } },
    ]);
  });

  test('a pair with neither coordinates nor distance', async () => {
    const tables = { ...town, Distances: town.Distances.slice(1) };
    expect(warningsOn(tables)).toContain('Fort – Town has neither a distance nor coordinates');
    const [best] = await plansFor(tables);
    expect(best.tables).toMatchObject({ Shipments: [{ From: 'Depot', To: 'Town' }], Transfers: [] });
  });
});
