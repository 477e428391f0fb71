import { describe, expect, test } from 'vitest';
import type { Foresight } from '../../../../solver-core/planners/orders/simulation/simulate.ts';
import { codesOf, order, solved, tiny } from './cases.ts';

describe.each(['auto', 'dm'])('%s finds and proves the worked optimum', (method) => {
  async function best(...shape: Parameters<typeof tiny>) {
    const result = await solved(tiny(...shape), 100, { method });
    expect(result.status).toBe('optimal');
    expect(result.bound).toBeCloseTo(result.objectives.cost, 4);
    return {
      ...result,
      atClinic: result.plan.Orders.filter(({ Site }) => Site === 'Clinic'),
      causes: codesOf(result.findings),
    };
  }

  test('lot sizing', async () => {
    // Two orders and 20 + 10 held cost 130. One order holds 20 + 120 + 30; a third saves at most 20 for 50.
    const { objectives, atClinic } = await best({
      demand: { A: [40, 20, 60, 10] },
      centreTerms: { 'Order cost': 50, 'Holding cost': 1 },
    });
    expect(objectives.cost).toBe(130);
    expect(atClinic).toEqual([order('Clinic', 'A', 1, 60), order('Clinic', 'A', 3, 70)]);
  });

  test('lead times', async () => {
    // Nothing reaches the clinic in period 1, only the depot's 4 in periods 2 and 3, and a purchase in period 4.
    const { objectives, findings } = await best({
      demand: { A: [10, 10, 10, 10] },
      depot: { 'Lead time': 2 },
      centre: { 'Lead time': 1 },
      depotTerms: { 'Opening stock': 4 },
    });
    expect(objectives).toEqual({ cost: 2600, shortage: 26 });
    expect(findings).toMatchObject([
      { code: 'orders:short.leadTime', severity: 'warning', values: { products: ['A 10'], periods: ['1'] } },
      { code: 'orders:short.supplierLeadTime', values: { products: ['A 16'], periods: ['2–3'] } },
    ]);
  });

  test('shared capacity forces a second delivery', async () => {
    // A period takes 10 + 2 × 10 of the 60, so one delivery lasts two periods at most.
    const { objectives } = await best({
      demand: { A: [10, 10, 10], B: [10, 10, 10] },
      centre: { Capacity: 60, 'Shipment cost': 70 },
      products: { B: { Volume: 2 } },
    });
    expect(objectives).toEqual({ cost: 140, shortage: 0 });
  });

  test('too little capacity goes to the product that loses most for its volume', async () => {
    // A saves 100 per volume and B 75, so 10 A and 3 B fill the 16.
    const { objectives, causes } = await best({
      demand: { A: [10], B: [10] },
      centre: { Capacity: 16 },
      products: { B: { Volume: 2, 'Shortage cost': 150 } },
    });
    expect([objectives, causes]).toEqual([{ cost: 1050, shortage: 7 }, ['short.capacity']]);
  });

  test('a small depot is named as the cause', async () => {
    const { objectives, causes } = await best({ demand: { A: [10] }, depot: { Capacity: 6 } });
    expect([objectives.shortage, causes]).toEqual([4, ['short.depotCapacity']]);
  });

  test('packs', async () => {
    // A third pack costs 120: worth it for two units short, not for one.
    const terms = { products: { A: { 'Pack size': 12 } }, depotTerms: { 'Unit cost': 10 } };
    expect((await best({ demand: { A: [26] }, ...terms })).objectives).toEqual({ cost: 360, shortage: 0 });
    const short = await best({ demand: { A: [25] }, ...terms });
    expect([short.objectives, short.causes]).toEqual([{ cost: 340, shortage: 1 }, ['short.cost']]);
  });

  test('incoming stock is used, and room is left for it', async () => {
    // The 20 arriving in period 2 fill the clinic, so period 4 cannot come with period 1's delivery.
    const { objectives } = await best({
      demand: { A: [5, 10, 10, 5] },
      centre: { Capacity: 20, 'Shipment cost': 30 },
      depotTerms: { 'Unit cost': 1 },
      incoming: [order('Clinic', 'A', 2, 20)],
    });
    expect(objectives).toEqual({ cost: 70, shortage: 0 });
  });

  test('a depot about to overflow sends stock on', async () => {
    // 80 + 50 exceed its 100, so 30 must leave first, though nobody needs them.
    const { atClinic } = await best({
      demand: { A: [0, 0] },
      depot: { Capacity: 100 },
      depotTerms: { 'Opening stock': 80 },
      centreTerms: { 'Unit cost': 1 },
      incoming: [order('Depot', 'A', 2, 50)],
    });
    expect(atClinic).toEqual([order('Clinic', 'A', 1, 30)]);
  });
});

test('sm reports the cost with perfect foresight, and returns the plan for expected demand', async () => {
  // Knowing demand, one orders just that, at 2 a unit: 200 on average, with a deviation of 20.
  const tables = tiny({
    demand: { A: [100] },
    depotTerms: { 'Unit cost': 2 },
    settings: { 'Demand deviation': 10, Simulations: 30 },
  });
  const { extras, notes, objectives } = await solved(tables, 30_000, { method: 'sm' });
  const { futures, cost, bound } = extras.foresight as Foresight;
  expect([objectives.cost, futures, codesOf(notes)]).toEqual([200, 30, ['note.foresight']]);
  expect(Math.abs(cost.mean - 200)).toBeLessThan(12);
  expect(Math.abs(cost.margin - (2.045 * 20) / Math.sqrt(30))).toBeLessThan(3);
  expect(bound).toBeCloseTo(cost.mean, 3);
  expect(((await solved(tables, 1, { method: 'sm' })).extras.foresight as Foresight).futures).toBe(5);
});
