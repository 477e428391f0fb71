import { describe, expect, test } from 'vitest';
import { orders } from '../../../../solver-core/planners/orders/index.ts';
import { readScenario } from '../../../../solver-core/plans/judge.ts';
import { withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Row } from '../../../../solver-core/tables/declare.ts';
import { codesOf, order, tiny } from './cases.ts';

describe('forecasting', () => {
  function forecastOf(history: Record<string, number>, settings: Row) {
    const History = Object.entries(history).map(([Date, Quantity]) => ({
      Site: 'Clinic',
      Product: 'A',
      Date,
      Quantity,
    }));
    const { ready, findings } = readScenario(orders, {
      ...tiny({ demand: { A: [0, 0] }, settings }),
      Demand: [],
      History,
    });
    const { demand, deviation, periods, startDate } = ready!.problem;
    return {
      demand: [...demand.subarray(periods)],
      deviation: [...deviation.subarray(periods)],
      startDate,
      codes: codesOf(findings),
    };
  }
  // Week 2 of three years, the last in two records: 10, 20, 30. Week 3 of one year: 8.
  const history = { '2024-01-08': 10, '2025-01-06': 20, '2026-01-05': 12, '2026-01-09': 18, '2026-01-12': 8 };

  test('takes each week of the year’s mean and deviation, and the setting where there is one record', () => {
    expect(forecastOf(history, { 'Start date': '2027-01-11', 'Demand deviation': 3 })).toMatchObject({
      demand: [20, 8],
      deviation: [10, 3],
      codes: [],
    });
  });

  test('adds weeks up into longer periods, and divides them into shorter ones', () => {
    expect(forecastOf(history, { 'Start date': '2027-01-11', 'Days per period': 14, Periods: 1 }).demand).toEqual([28]);
    expect(forecastOf(history, { 'Start date': '2027-01-11', 'Days per period': 1 }).demand[0]).toBeCloseTo(20 / 7);
  });

  test('starts after the history, and says when a week had to take the overall mean', () => {
    expect(forecastOf(history, {})).toMatchObject({
      startDate: '2026-01-19',
      demand: [17, 17],
      codes: ['input.historyGaps'],
    });
  });

  test('spreads monthly totals over their weeks', () => {
    // 310 in a month of 31 days is 70 a week.
    expect(forecastOf({ '2026-01-01': 310, '2026-02-01': 560 }, { 'Start date': '2027-01-11' }).demand).toEqual([
      70, 70,
    ]);
  });
});

describe('faults that span cells', () => {
  const good = tiny({ demand: { A: [5, 5] } });
  test.each([
    ['noDepot', { Sites: good.Sites.map((site) => ({ ...site, Role: 'centre' })) }, { table: 'Sites' }],
    ['noDemand', { Demand: [] }, { table: 'Demand' }],
    ['noTerms', { Terms: [{ ...good.Terms[1], 'Unit cost': 1 }] }, { severity: 'warning', values: { site: 'Depot' } }],
    ['lotsExceedStock', { Lots: [{ Site: 'Clinic', Product: 'A', Quantity: 1 }] }, { table: 'Terms', row: 1 }],
    [
      'expiresNeedsStart',
      { Lots: [{ Site: 'Clinic', Product: 'A', Quantity: 0, Expires: '2027-01-01' }] },
      { setting: 'Start date' },
    ],
    ['coversCross', withSettings(good, { 'Min cover': 3, 'Max cover': 2 }), { setting: 'Max cover' }],
    ['depotDemand', { Demand: [...good.Demand, order('Depot', 'A', 1, 3)] }, { table: 'Demand', row: 2 }],
    ['overfull', { Incoming: [order('Clinic', 'A', 2, 10_001)] }, { table: 'Sites', row: 0, values: { period: 2 } }],
    ['pastHorizon', { Incoming: [order('Clinic', 'A', 3, 1)] }, { table: 'Incoming', row: 0, severity: 'warning' }],
  ])('%s', (code, changed, place) => {
    expect(readScenario(orders, { ...good, ...changed }).findings).toMatchObject([
      { code: `orders:input.${code}`, ...place },
    ]);
  });
});
