import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { baseline } from '../../../../solver-core/planners/orders/baseline.ts';
import { pickListOf } from '../../../../solver-core/planners/orders/explain/pick-list.ts';
import { orders } from '../../../../solver-core/planners/orders/index.ts';
import { decisions } from '../../../../solver-core/planners/orders/tables.ts';
import { changesBetween } from '../../../../solver-core/plans/changes.ts';
import { isLocked, lockOn, locksBefore } from '../../../../solver-core/plans/guidance.ts';
import { sumOf } from '../../../../solver-core/search/numbers.ts';
import { settingOf, settingsRows, withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { expiringDistrict } from '../../../bench/orders-cases.ts';
import { codesOf, judged, order, problemOf, solved, tiny } from './cases.ts';

const lot = (Site: string, Quantity: number, when: number | string, Lot?: string) => ({
  Site,
  Product: 'A',
  Lot,
  Quantity,
  ...(typeof when === 'number' ? { 'Last period': when } : { Expires: when }),
});
const pick = (Period: number, last: number, Quantity: number) => ({
  ...order('Clinic', 'A', Period, Quantity),
  'Last period': last,
});
const limits = (...most: number[]) => most.map((limit, at) => ({ Product: 'A', Period: at + 1, 'At most': limit }));

/** As `tiny`, with the opening stock left to the lots. */
function withLots({ depotTerms, centreTerms, ...shape }: Parameters<typeof tiny>[0], ...Lots: Row[]): Tables {
  const blank = { 'Opening stock': undefined };
  return {
    ...tiny({ ...shape, depotTerms: { ...blank, ...depotTerms }, centreTerms: { ...blank, ...centreTerms } }),
    Lots,
  };
}

/** What a planner knows with no costs, capacities or Terms: one product, and each centre's steady demand. */
const bare = (periods: number, demand: number[], product: Row = {}): Tables => ({
  Sites: [
    { Site: 'Depot', Role: 'depot', 'Lead time': 0 },
    ...demand.map((_, at) => ({ Site: `C${at}`, Role: 'centre', 'Lead time': 0 })),
  ],
  Products: [{ Product: 'A', ...product }],
  Demand: demand.flatMap((units, at) =>
    Array.from({ length: periods }, (_, period) => order(`C${at}`, 'A', period + 1, units)),
  ),
  Settings: settingsRows({ Periods: periods }),
});

describe('the judge', () => {
  test('uses the first to expire first, and throws out the rest before holding is paid', () => {
    // 4 + 4 of the 10 are used and 2 expire; 6 + 5, 5 and 1 are held.
    const shape = {
      demand: { A: [4, 4, 4] },
      products: { A: { 'Waste cost': 7 } },
      centreTerms: { 'Holding cost': 1 },
    };
    const { objectives, details, findings } = judged(
      withLots(shape, lot('Clinic', 5, 9), lot('Clinic', 10, 2, 'L1')),
      {},
    );
    expect(objectives).toEqual({ cost: 14 + 17, shortage: 0, waste: 2 });
    expect(details.expiries).toMatchObject([{ last: 1, units: 2, names: ['L1'], cause: 'unneeded' }]);
    expect(codesOf(findings)).toEqual(['expiring.undated']);
  });

  test.each([
    // The weeks end on 27 December and 3 January.
    ['2026-12-26', 0],
    ['2026-12-27', 1],
    ['2027-01-02', 1],
    ['2027-01-03', 2],
  ])('a lot that expires on %s serves %i weeks', (date, weeks) => {
    const tables = withLots(
      { demand: { A: [1, 1, 1] }, settings: { 'Start date': '2026-12-21' } },
      lot('Clinic', 9, date),
    );
    const { objectives, details } = judged(tables, {});
    expect(objectives).toMatchObject({ shortage: 3 - weeks, waste: 9 - weeks });
    expect(details.expiries).toMatchObject([{ date }]);
  });

  test.each([
    ['expiresOnTheWay', [order('Clinic', 'A', 1, 5)], [pick(1, 1, 5)], 'Picks'],
    ['overPicked', [order('Clinic', 'A', 1, 4)], [pick(1, 3, 5)], 'Picks'],
    // There is no undated stock for the unit that is not picked.
    ['lotShort', [order('Clinic', 'A', 1, 5)], [pick(1, 3, 4)], 'Orders'],
    ['lotShort', [order('Clinic', 'A', 1, 5)], [pick(1, 2, 5)], 'Orders'],
    ['belowMinimum', [order('Clinic', 'A', 1, 3)], [pick(1, 3, 3)], 'Orders'],
    ['overSupplier', [order('Depot', 'A', 1, 7)], [], 'Orders'],
  ])('ties %s to its row', (code, Orders, Picks, table) => {
    const shape = { demand: { A: [0, 5, 5] }, centre: { 'Lead time': 1 }, centreTerms: { 'Minimum order': 4 } };
    const tables = { ...withLots(shape, lot('Depot', 5, 1), lot('Depot', 5, 3)), Supplier: limits(6) };
    expect(judged(tables, { Orders, Picks }).findings.filter(isError)).toMatchObject([
      { code: `orders:rule.${code}`, table, row: 0 },
    ]);
  });
});

describe('auto', () => {
  test('does not send the oldest lot when it would expire at the centre, as the baseline does', async () => {
    // One delivery must last three periods, and the old lot can serve only the first.
    const shape = {
      demand: { A: [5, 5, 5] },
      centre: { 'Shipment cost': 60, Capacity: 15 },
      depot: { 'Lead time': 3 },
      settings: { 'Review interval': 3 },
    };
    const tables = withLots(shape, lot('Depot', 15, 1, 'Old'), lot('Depot', 15, 3, 'New'));
    const { plan, objectives, status } = await solved(tables);
    expect([objectives.cost, status]).toEqual([60, 'optimal']);
    const problem = problemOf(tables);
    expect(pickListOf(problem, judged(tables, plan).details.ledger)).toMatchObject([
      { names: ['Old'], units: 5 },
      { names: ['New'], units: 10 },
    ]);
    expect(judged(tables, baseline(problem)).objectives.shortage).toBe(10);
  });

  test('sends a short-dated lot early, to save the centre’s own stock for later', async () => {
    const tables = withLots(
      { demand: { A: [5, 5] }, depot: { 'Lead time': 2 } },
      lot('Depot', 5, 1),
      lot('Clinic', 5, 2),
    );
    const { plan, objectives } = await solved(tables);
    expect([plan.Picks, objectives]).toEqual([[pick(1, 1, 5)], { cost: 0, shortage: 0, waste: 0 }]);
  });

  test('buys ahead of a ration as far as the shelf life allows, and names the supplier for the rest', async () => {
    // What arrives in period 1 lasts through period 2.
    const tables = {
      ...tiny({ demand: { A: [5, 5, 5] }, products: { A: { 'Shelf life': 2 } } }),
      Supplier: limits(99, 0, 0),
    };
    const { plan, findings } = await solved(tables);
    expect(plan.Orders[0]).toEqual(order('Depot', 'A', 1, 10));
    expect(findings).toMatchObject([{ code: 'orders:short.supplier', values: { products: ['A 5'], periods: ['3'] } }]);
  });

  test('with no costs, orders just what is needed, as late as it can, and ends with its cover', async () => {
    const tables = withSettings({ ...bare(4, [10]), Lots: [lot('C0', 30, 1)] }, { 'Closing cover': 1.5 });
    const { plan, objectives, summary } = await solved(tables);
    expect(plan.Orders).toEqual(
      ['Depot', 'C0'].flatMap((site) => [order(site, 'A', 2, 10), order(site, 'A', 3, 10), order(site, 'A', 4, 25)]),
    );
    expect([objectives, summary.code]).toEqual([{ cost: 0, shortage: 0, waste: 20 }, 'orders:summaryWithoutCosts.met']);
  });

  test.each([
    ['no costs', {}, {}],
    ['equal costs', { 'Shortage cost': 50 }, { 'Shipment cost': 5 }],
  ])('with %s and a short supplier, every centre gets the same share, to within a pack', async (_, product, site) => {
    const demand = [100, 60, 40];
    const plain = bare(4, demand, { 'Pack size': 10, ...product });
    const tables = {
      ...plain,
      Sites: plain.Sites.with(0, { ...plain.Sites[0], ...site }),
      Supplier: limits(130, 130, 130, 130),
    };
    const { plan, objectives } = await solved(tables, 60);
    expect(objectives.shortage).toBe(280);
    demand.forEach((units, at) => {
      const received = sumOf(plan.Orders, ({ Site, Quantity }) => (Site === `C${at}` ? Quantity : 0));
      expect(Math.abs(received - 0.65 * 4 * units)).toBeLessThanOrEqual(10);
    });
  });

  test('warns when the cheapest plan leaves one centre to bear a ration', async () => {
    // All 100 in one delivery saves the other centre's.
    const plain = bare(1, [100, 100], { 'Shortage cost': 50 });
    const tables = {
      ...plain,
      Sites: plain.Sites.map((row) => ({ ...row, 'Shipment cost': 5 })),
      Supplier: limits(100),
    };
    expect((await solved(tables)).findings).toMatchObject([
      { code: 'orders:short.supplier' },
      { code: 'orders:unevenShares', values: { least: '0%', most: '100%' } },
    ]);
  });

  test('a blank shortage cost outweighs the other costs', async () => {
    const tables = tiny({
      demand: { A: [1] },
      products: { A: { 'Shortage cost': undefined } },
      centre: { 'Shipment cost': 5000 },
    });
    expect((await solved(tables)).objectives).toEqual({ cost: 5000, shortage: 0 });
  });

  test('with no costs, a service level is met with little more than it needs', async () => {
    const tables = withSettings(bare(4, [100, 100], { 'Shelf life': 3 }), {
      'Demand deviation': 20,
      'Service level': 0.98,
      Simulations: 200,
    });
    const { indicators, findings } = await solved(tables);
    expect(indicators.service).toBeGreaterThanOrEqual(0.98);
    expect(indicators.service).toBeLessThan(0.995);
    expect(findings).toEqual([]);
  });
});

describe('re-planning with lots', () => {
  const tables = expiringDistrict({ centres: 3, products: 2, periods: 10, settings: { 'Demand deviation': 0 } });

  test('keeps locked picks, and changes little for a small change', async () => {
    const { plan, objectives } = await solved(tables, 150);
    const busier = {
      ...tables,
      Demand: tables.Demand.map((row, at) => (at === 7 ? { ...row, Quantity: Number(row.Quantity) + 30 } : row)),
    };
    const locks = [...locksBefore(decisions, 3), lockOn(decisions, 'Picks', plan.Picks.at(-1)!)];
    const after = await solved(busier, 60, { guidance: { plan, locks, strength: 0.5 } });
    const locked = (picks: typeof plan.Picks) => picks.filter((row) => isLocked(decisions, locks, 'Picks', row));
    expect(locked(plan.Picks).length).toBeGreaterThan(1);
    expect(locked(after.plan.Picks)).toEqual(locked(plan.Picks));
    expect(after.objectives.shortage).toBeLessThan(objectives.shortage + 30);
    expect(changesBetween(decisions, plan, after.plan).length).toBeLessThan(
      (plan.Orders.length + plan.Picks.length) / 4,
    );
  });

  test('names a locked pick whose lot is gone', async () => {
    const plan = { Orders: [order('Clinic', 'A', 1, 5)], Levels: [], Picks: [pick(1, 2, 5)] };
    const guidance = { plan, locks: [lockOn(decisions, 'Picks', plan.Picks[0])], strength: 0.5 };
    await expect(
      solved(withLots({ demand: { A: [5, 0] } }, lot('Depot', 5, 3)), 5, { guidance }),
    ).rejects.toMatchObject({
      findings: [{ code: 'solve:locksConflict' }, { code: 'orders:rule.lotShort' }],
    });
  });
});

test('min-max orders up to the maximum only once stock is below the minimum', () => {
  // From 30, stock stands at 20 and then 10, which is below two periods' demand.
  const settings = { Baseline: 'min-max', 'Min cover': 2, 'Max cover': 4 };
  const tables = tiny({
    demand: { A: [10, 10, 10, 10] },
    centreTerms: { 'Opening stock': 30 },
    depotTerms: { 'Opening stock': 99 },
    settings,
  });
  expect(baseline(problemOf(tables)).Orders).toEqual([order('Clinic', 'A', 3, 30)]);
});

test('a published method says what it does not model, and keeps the rules', async () => {
  const { notes, objectives } = await solved(
    tiny({ demand: { A: [5, 5] }, products: { A: { 'Shelf life': 1 } }, depot: { 'Shipment cost': 9 } }),
    50,
    { method: 'dm' },
  );
  expect([codesOf(notes), objectives.cost]).toEqual([['note.unmodelled'], 18]);
});

describe('the first sample', () => {
  const tables = orders.samples[0].tables('zh');
  const problem = problemOf(tables);
  const plan = baseline(problem);
  const evaluation = judged(tables, plan);

  test('gives the depot a pick list, and each centre only its own lots', () => {
    const sheets = orders.report(problem, plan, evaluation, words.zh);
    expect(JSON.stringify(sheets)).not.toMatch(/report\.|ause\.|kind\./);
    const [{ rows }] = sheets.find(({ name }) => name === '拣货单')!.blocks;
    const shipped = plan.Orders.filter(({ Site }) => Site !== problem.sites[0].name);
    expect(sumOf(rows, (row) => Number(row[6]))).toBe(sumOf(shipped, ({ Quantity }) => Quantity));
    const own = JSON.stringify(sheets.filter(({ recipient }) => recipient === problem.sites[1].name));
    expect(problem.sites.filter(({ name }) => own.includes(name))).toEqual([problem.sites[1]]);
  });

  test('a period later, the rest of the plan runs just as it would have', () => {
    const next = orders.nextDay!(problem, tables, plan);
    expect([settingOf(next, 'Start date'), settingOf(next, 'Periods')]).toEqual(['2027-12-06', 12]);
    const rest = {
      Orders: plan.Orders.filter(({ Period }) => Period > 1).map((row) => ({ ...row, Period: row.Period - 1 })),
      Picks: plan.Picks.filter(({ Period }) => Period > 1).map((row) => ({
        ...row,
        Period: row.Period - 1,
        'Last period': row['Last period'] - 1,
      })),
    };
    const later = judged(next, rest);
    expect(later.findings.filter(isError)).toEqual([]);
    expect(next.Incoming.some((row) => row['Last period'] !== undefined)).toBe(true);
    for (const grid of ['stock', 'short', 'expired'] as const)
      expect(later.details.ledger[grid]).toEqual(
        evaluation.details.ledger[grid].filter((_, cell) => cell % problem.periods > 0),
      );
  });
});
