import { describe, expect, test } from 'vitest';
import { baseline } from '../../../../solver-core/planners/orders/baseline.ts';
import { orders } from '../../../../solver-core/planners/orders/index.ts';
import { policyOf } from '../../../../solver-core/planners/orders/stock/policy.ts';
import { Playout } from '../../../../solver-core/planners/orders/simulation/playout.ts';
import type { Plan } from '../../../../solver-core/planners/orders/tables.ts';
import type { Tables } from '../../../../solver-core/tables/declare.ts';
import { words } from '../../../../resources/words.ts';
import { codesOf, judged, level, order, problemOf, tiny } from './cases.ts';

describe('the judge', () => {
  test('adds up every kind of cost, with one shipment for two products', () => {
    const tables = tiny({
      demand: { A: [5, 10, 10], B: [0, 4, 0] },
      depot: { 'Shipment cost': 1000 },
      centre: { 'Lead time': 1, 'Shipment cost': 50 },
      depotTerms: { 'Order cost': 7, 'Unit cost': 2, 'Holding cost': 0.5 },
      centreTerms: { 'Order cost': 3, 'Unit cost': 1, 'Holding cost': 4 },
    });
    const Orders = [
      order('Depot', 'A', 1, 22),
      order('Depot', 'B', 1, 4),
      order('Clinic', 'A', 1, 20),
      order('Clinic', 'B', 1, 4),
    ];
    const { details, objectives } = judged(tables, { Orders });
    // The depot keeps 2 A for three periods, the clinic 10 A for one, and period 1 comes before any delivery.
    expect(details.ledger.costs).toEqual({
      shipment: 1050,
      order: 20,
      unit: 52 + 24,
      holding: 3 + 40,
      shortage: 500,
      waste: 0,
      closing: 0,
    });
    expect(objectives).toEqual({ cost: 1689, shortage: 5 });
    expect(details.simulation.cost).toEqual({ mean: 1689, margin: 0 });
  });

  test.each([
    // 12 arrive, although only 2 are left at the end of the period.
    ['rule.overCapacity', order('Clinic', 'A', 1, 12)],
    ['rule.partPack', order('Clinic', 'A', 1, 3)],
    ['rule.tooLate', order('Clinic', 'A', 3, 2)],
    // The depot had 14 and has shipped 8.
    ['rule.depotShort', order('Clinic', 'A', 2, 8)],
  ])('ties %s to its row', (code, broken) => {
    const tables = tiny({
      demand: { A: [0, 10, 10] },
      centre: { 'Lead time': 1, Capacity: 11 },
      products: { A: { 'Pack size': 2 } },
      depotTerms: { 'Opening stock': 14 },
    });
    const first = broken.Period === 1 ? order('Depot', 'A', 3, 2) : order('Clinic', 'A', 1, 8);
    const errors = judged(tables, { Orders: [first, broken] }).findings.filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ code: `orders:${code}`, table: 'Orders', row: 1 }]);
  });

  test('warns of an order that is not what its level orders', () => {
    const tables = tiny({ demand: { A: [10] }, depotTerms: { 'Opening stock': 50 } });
    const { findings } = judged(tables, {
      Orders: [order('Clinic', 'A', 1, 10)],
      Levels: [level('Clinic', 'A', 1, 15)],
    });
    expect(findings).toMatchObject([{ code: 'orders:levelsDiffer', values: { expected: 15, ordered: 10 } }]);
  });
});

describe('the simulation', () => {
  function play(tables: Tables, plan: Partial<Plan>, demand?: number[]) {
    const problem = problemOf(tables);
    const playout = new Playout(problem, policyOf(problem, { Orders: [], Levels: [], ...plan }));
    playout.run(demand ? Float64Array.from(demand) : problem.demand);
    return playout;
  }

  test('a level counts stock on hand and on the way, and rounds up to packs', () => {
    const tables = tiny({
      demand: { A: [0, 0, 0] },
      products: { A: { 'Pack size': 5 } },
      depotTerms: { 'Opening stock': 99 },
      centreTerms: { 'Opening stock': 4 },
      incoming: [order('Clinic', 'A', 3, 10)],
    });
    // 30 − 4 − 10 = 16, which takes four packs.
    expect([...play(tables, { Levels: [level('Clinic', 'A', 1, 30)] }).placed]).toEqual([0, 0, 0, 20, 0, 0]);
  });

  test('a short depot shares out in proportion', () => {
    const one = tiny({ demand: { A: [0] }, depotTerms: { 'Opening stock': 20 } });
    const tables = {
      ...one,
      Sites: [...one.Sites, { ...one.Sites[0], Site: 'Annex' }],
      Terms: [...one.Terms, { ...one.Terms[1], Site: 'Annex' }],
    };
    expect([...play(tables, { Orders: [order('Clinic', 'A', 1, 30), order('Annex', 'A', 1, 10)] }).placed]).toEqual([
      0, 15, 5,
    ]);
  });

  test('an order is cut to fit at the expected demand; what still does not fit is paid for and lost', () => {
    const tables = tiny({
      demand: { A: [10, 0] },
      centre: { 'Lead time': 1, Capacity: 20 },
      depotTerms: { 'Opening stock': 99 },
      centreTerms: { 'Opening stock': 15, 'Unit cost': 1 },
    });
    // 5 should be left, so 15 of the 40 are ordered. Only 6 are used, so 9 are left and 4 do not fit.
    const playout = play(tables, { Orders: [order('Clinic', 'A', 1, 40)] }, [0, 0, 6, 0]);
    expect([playout.placed[2], playout.wasted, playout.cost]).toEqual([15, 4, 15]);
  });

  test('its service and interval agree with the normal loss function', () => {
    // Stocking the mean loses 20 × φ(0) = 7.98 of 100. The share met varies by about 0.094, so by 0.0018 over 10,000.
    const tables = tiny({
      demand: { A: [100] },
      centreTerms: { 'Opening stock': 100 },
      settings: { 'Demand deviation': 20, Simulations: 10_000 },
    });
    const { service, serviceMargin } = judged(tables, {}).indicators;
    expect(service).toBeCloseTo(0.9202, 2);
    expect(serviceMargin).toBeCloseTo(0.0018, 3);
  });
});

test('the baseline fills up at each review, splitting capacity by demand', () => {
  const tables = tiny({
    demand: { A: [30, 30, 30], B: [10, 10, 10] },
    centre: { Capacity: 150 },
    products: { B: { Volume: 2 } },
  });
  // A period's demand takes 30 + 20 of volume, so 150 holds three periods; two are used by the next review.
  expect(baseline(problemOf(tables)).Orders.filter(({ Site }) => Site === 'Clinic')).toEqual([
    order('Clinic', 'A', 1, 90),
    order('Clinic', 'B', 1, 30),
    order('Clinic', 'A', 3, 60),
    order('Clinic', 'B', 3, 20),
  ]);
});

test('the sample’s baseline obeys the rules, and a centre’s sheet names no other site', () => {
  const tables = orders.samples[1].tables('en');
  const problem = problemOf(tables);
  const plan = baseline(problem);
  const evaluation = judged(tables, plan);
  expect(codesOf(evaluation.findings).filter((code) => !code.startsWith('short.'))).toEqual([]);
  const sheets = orders.report(problem, plan, evaluation, words.zh);
  expect(JSON.stringify(sheets)).not.toMatch(/report\.|cause\.|kind\./);
  const own = JSON.stringify(sheets.filter(({ recipient }) => recipient === 'Old Town Centre'));
  expect(problem.sites.map(({ name }) => name).filter((name) => own.includes(name))).toEqual(['Old Town Centre']);
});
