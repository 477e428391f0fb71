import { expect, test } from 'vitest';
import { drawFutures } from '../../../../solver-core/planners/orders/demand/futures.ts';
import { policyOf } from '../../../../solver-core/planners/orders/stock/policy.ts';
import { paperDistrict } from '../../../../solver-core/planners/orders/samples/paper-district.ts';
import { simulate } from '../../../../solver-core/planners/orders/simulation/simulate.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { withSettings } from '../../../../solver-core/tables/declare.ts';
import { codesOf, judged, problemOf, solved, tiny } from './cases.ts';

test('on the sample, the plan for 0.98 meets it on 1,000 unseen futures, and the plan for expected demand does not', async () => {
  const tables = withSettings(paperDistrict('en'), { 'Service level': 0.98 });
  const [guarded, plain] = [await solved(tables, 200), await solved(paperDistrict('en'), 200)];
  const problem = problemOf(tables);
  const unseen = drawFutures(problem, 1000, new Random(987_654));
  const [met, missed] = [guarded, plain].map(({ plan }) => simulate(problem, policyOf(problem, plan), unseen).service);
  expect(met.mean - met.margin).toBeGreaterThanOrEqual(0.98);
  expect(missed.mean + missed.margin).toBeLessThan(0.98);
  // It buys no more protection than was asked for, and its orders are those of its levels.
  expect(guarded.indicators.service).toBeGreaterThanOrEqual(0.98);
  expect(guarded.indicators.service).toBeLessThan(0.985);
  expect(codesOf(guarded.findings)).not.toContain('levelsDiffer');
  expect(codesOf(judged(tables, plain.plan).findings)).toContain('service.noLevels');
});

const uncertain = {
  demand: { A: [100, 100, 100, 100] },
  centreTerms: { 'Holding cost': 1 },
  depotTerms: { 'Opening stock': 2000 },
  settings: { 'Demand deviation': 20, 'Service level': 0.99 },
};

test('a level is the newsvendor’s', async () => {
  // Losing 1 of 100 needs G(z) = 0.05, so z = 1.26 and a level of 125; the margin of caution adds a little.
  const { plan } = await solved(tiny({ ...uncertain, demand: { A: [100] } }));
  expect(plan.Levels).toHaveLength(1);
  expect(plan.Levels[0]['Up to']).toBeGreaterThanOrEqual(124);
  expect(plan.Levels[0]['Up to']).toBeLessThanOrEqual(134);
});

test.each([
  // Room for the mean alone loses 8%.
  ['capacity', { Capacity: 100 }, 0.92],
  // The first of four periods cannot be served.
  ['leadTime', { 'Lead time': 1 }, 0.75],
])('says so when %s puts the level out of reach', async (obstacle, centre, most) => {
  const { notes, findings, indicators } = await solved(tiny({ ...uncertain, centre }));
  expect(codesOf(notes)).toContain('note.outOfReach');
  expect(codesOf(findings)).toContain(`service.${obstacle}`);
  expect(Math.abs(indicators.service - most)).toBeLessThan(0.015);
});
