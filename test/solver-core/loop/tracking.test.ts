import { expect, test } from 'vitest';
import type { Commitment } from '../../../solver-core/loop/feeds/consignments.ts';
import { withDefaults } from '../../../solver-core/loop/feeds/feed.ts';
import { feedNamed, give } from '../../../solver-core/loop/feeds/index.ts';
import { track } from '../../../solver-core/loop/feeds/outbreak/tracking.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { MONDAY, on, reportsOn, together, town } from '../../support/small-town.ts';

const approved = { id: 'A/1', approval: 'A', asOf: MONDAY, sent: MONDAY, item: 'Gowns' };
const shipment: Commitment = { ...approved, kind: 'shipment', from: 'Depot', to: 'North', quantity: 500 };
const order: Commitment = { ...approved, kind: 'order', to: 'Depot', quantity: 900, due: on(7) };

const after = (...days: Tables[]) => together(town, ...days);
const fed = (id: string, tables: Tables, commitments: Commitment[]) =>
  give(id, { tables, commitments, choices: withDefaults(feedNamed(id), {}), language: 'en', own: {} }).tables;

/** What the supply plan takes a place to have, once all that is on the way has moved. */
function gownsAt(place: string, tables: Tables, commitments = [shipment]) {
  const { Stock, Incoming } = fed('outbreak-supply', tables, commitments);
  const moved = Incoming.map(
    ({ From, To, Quantity }) => Number(Quantity) * (Number(To === place) - Number(From === place)),
  );
  return moved.reduce((a, b) => a + b, Number(Stock.find(({ Hospital }) => Hospital === place)?.Quantity));
}

test('before it is due, a shipment counts for the receiver and against the giver', () => {
  const tuesday = after(reportsOn(1, { North: 0, Depot: 500 }));
  expect(track(tuesday, [shipment])).toMatchObject([{ state: 'underway', due: on(2), giver: undefined }]);
  expect([gownsAt('North', tuesday), gownsAt('Depot', tuesday)]).toEqual([500, 0]);
});

test('giver and receiver are settled apart', () => {
  // North's report holds it. The depot is silent, so its 500 of Monday must still be held back.
  const wednesday = after(reportsOn(2, { North: 450 }));
  expect(track(wednesday, [shipment])).toMatchObject([
    { state: 'arrived', giver: undefined, receiver: { on: on(2), matches: true } },
  ]);
  expect([gownsAt('North', wednesday), gownsAt('Depot', wednesday)]).toEqual([450, 0]);
});

test('a receiver that is silent is taken to have it, less what it has used since', () => {
  const wednesday = after(reportsOn(2, { South: 500, Depot: 0 }));
  expect(track(wednesday, [shipment])).toMatchObject([{ state: 'overdue', giver: { matches: true } }]);
  expect(Math.abs(gownsAt('North', wednesday) - (100 + 500 - 2 * 100))).toBeLessThanOrEqual(3);
});

test('what plainly came early is not counted twice', () => {
  const tuesday = after(reportsOn(1, { North: 500, Depot: 0 }));
  expect(track(tuesday, [shipment])[0].state).toBe('arrived');
  expect(gownsAt('North', tuesday)).toBe(500);
});

test('a fall that use could explain is not taken for a shipment that has left', () => {
  const small = { ...shipment, from: 'South', quantity: 100 };
  expect(gownsAt('South', after(reportsOn(1, { South: 600 })), [small])).toBe(500);
});

test('a fall that came a day early still matches when the shipment is due', () => {
  // 200 and a day's use leave South on Tuesday, which twice the use could nearly explain.
  const gift = { ...shipment, from: 'South', quantity: 200 };
  const wednesday = after(reportsOn(1, { South: 420 }), reportsOn(2, { South: 320 }));
  expect(track(wednesday, [gift])[0].giver).toEqual({ on: on(2), matches: true });
});

test('a report that shows no matching change is pointed out, and speaks for the stock', () => {
  const wednesday = after(reportsOn(2, { North: 0, Depot: 500 }));
  expect(track(wednesday, [shipment])).toMatchObject([
    { state: 'unmatched', giver: { matches: false }, receiver: { matches: false } },
  ]);
  expect([gownsAt('North', wednesday), gownsAt('Depot', wednesday)]).toEqual([0, 500]);
});

test('one that was seen to arrive after the morning’s report counts until the next', () => {
  const vouched = [{ ...shipment, mark: { kind: 'arrived', on: on(2) } } as const];
  const wednesday = after(reportsOn(2, { North: 0, Depot: 500 }));
  expect([gownsAt('North', wednesday, vouched), gownsAt('Depot', wednesday, vouched)]).toEqual([500, 0]);
  expect(gownsAt('North', together(wednesday, reportsOn(3, { North: 400 })), vouched)).toBe(400);
});

test('a cancelled shipment frees its stock', () => {
  const cancelled = [{ ...shipment, mark: { kind: 'cancelled', on: MONDAY } } as const];
  expect([gownsAt('North', town, cancelled), gownsAt('Depot', town, cancelled)]).toEqual([100, 500]);
});

test('an order is not bought again, and is not shared out before it is due', () => {
  const tuesday = after(reportsOn(1, { North: 0, South: 600 }));
  expect(fed('outbreak-orders', tuesday, [order, shipment])).toMatchObject({
    Incoming: [{ Site: 'Depot', Period: 1, Quantity: 900 }],
    // The shipment only moves 500 from the depot to the hospitals.
    Terms: [{ 'Opening stock': 0 }, { 'Opening stock': 1100 }],
  });
  expect(gownsAt('Depot', tuesday, [order])).toBe(500);
  expect(gownsAt('Depot', after(reportsOn(7, { North: 0 })), [order])).toBe(1400);
});

test('an order that was seen to arrive can be shared out that day, whether or not the depot has reported', () => {
  const vouched = [{ ...order, mark: { kind: 'arrived', on: on(3) } } as const];
  for (const depot of [{}, { Depot: 500 }, { Depot: 1400 }] as Record<string, number>[])
    expect(gownsAt('Depot', after(reportsOn(3, { North: 0, ...depot })), vouched)).toBe(1400);
});

test('an order planned for a later week is not on the way until its day has passed', () => {
  const later = [{ ...order, sent: on(7), due: on(14) }];
  expect(track(after(reportsOn(7, { North: 0 })), later)).toEqual([]);
  expect(track(after(reportsOn(8, { North: 0 })), later)).toMatchObject([{ state: 'underway' }]);
});

test('a city without a depot gets a store, which holds what has been delivered', () => {
  const alone = { ...town, ...reportsOn(0, { North: 100 }) };
  expect(fed('outbreak-orders', alone, []).Sites[0].Site).toBe('City store');
  const nextWeek = together(alone, reportsOn(7, { North: 0 }));
  expect(gownsAt('City store', nextWeek, [{ ...order, to: 'City store' }])).toBe(900);
});

test('approved beds keep their date, and the limit does not rise as they open', () => {
  const beds: Commitment = { ...approved, kind: 'beds', item: 'Beds', to: 'North', quantity: 30, due: on(4) };
  const tuesday = fed('outbreak-beds', after(reportsOn(1, { North: 0 })), [beds]);
  expect(tuesday.Ordered).toEqual([{ Hospital: 'North', Date: on(4), 'Beds added': 30 }]);
  const opened = after({ Reports: [{ Hospital: 'North', Date: on(4), Beds: 140, Patients: 100 }] });
  expect(fed('outbreak-beds', opened, [beds])).toMatchObject({
    Hospitals: [{ Beds: 140, 'Max beds': 165 }, { Beds: 110 }],
    Ordered: [],
  });
});
