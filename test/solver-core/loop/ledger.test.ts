// North and South each use 100 gowns a day. On day 0 the depot holds 2,000.
import { describe, expect, test } from 'vitest';
import { approvalEvent } from '../../../solver-core/loop/ledger/events.ts';
import type { LedgerEvent } from '../../../solver-core/loop/ledger/events.ts';
import type { Commitment, Mark } from '../../../solver-core/loop/ledger/lines.ts';
import { findLines } from '../../../solver-core/loop/ledger/search.ts';
import { surveyOf } from '../../../solver-core/loop/situation/overview.ts';
import { morningOf } from '../../../solver-core/loop/state.ts';
import type { Checkpoint } from '../../../solver-core/loop/state.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import { Random } from '../../../solver-core/search/random.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { on, reportsOn, together, town } from '../../support/small-town.ts';
import { look } from './cases.ts';

const shipment = (quantity: number, more: Partial<Commitment> = {}): Commitment => ({
  kind: 'shipment',
  from: 'Depot',
  to: 'North',
  item: 'Gowns',
  quantity,
  sent: on(0),
  due: on(2),
  receiverUse: 100,
  ...more,
});
const order = shipment(5000, { kind: 'order', from: undefined, to: 'Depot', due: on(7), receiverUse: undefined });
const beds = shipment(75, { kind: 'beds', from: undefined, item: 'Beds', due: on(4), receiverUse: undefined });
const mark = (kind: Mark['kind'], day: number, more: Partial<Mark> = {}): LedgerEvent => ({
  kind: 'mark',
  lines: ['A/1'],
  mark: { kind, on: on(day), ...more },
});

function after(lines: Commitment[], days: Tables[], ...events: LedgerEvent[]) {
  const record = together({ ...town, ...reportsOn(0, { North: 1000, South: 3000, Depot: 2000 }) }, ...days);
  const seen = look(record, undefined, [approvalEvent('A', on(0), lines), ...events]);
  return {
    ...seen,
    states: seen.lines.map(({ state }) => state),
    city: seen.runOut('Gowns')!.has,
    free(name: string) {
      const { onHand, promised } = seen.sites.find(({ place }) => place.name === name)!.stock.get('Gowns')!;
      return onHand - promised;
    },
  };
}
const withCells = (day: Tables, table: string, cells: object) => ({
  ...day,
  [table]: day[table].map((row) => (row.Hospital === 'North' ? { ...row, ...cells } : row)),
});

describe('arrival', () => {
  test.each([
    ['a rise of the quantity less the use', 1800, 'arrived', 1000],
    ['a rise of half the quantity, in part', 1500, 'overdue', 500],
    ['no smaller rise', 1499, 'overdue', 0],
    ['no fall', 800, 'overdue', 0],
  ])('by %s', (_, North, state, received) =>
    expect(after([shipment(1000)], [reportsOn(2, { North, Depot: 1000 })]).lines).toMatchObject([{ state, received }]),
  );

  test('by the receiver’s word, though its stock fell', () => {
    const day = withCells(reportsOn(2, { North: 900 }), 'Stock', { Received: 1000 });
    expect(after([shipment(1000)], [day]).states).toEqual(['arrived']);
  });

  test('in part, with the rest still counted on until it is due', () => {
    const day = withCells(reportsOn(1, { North: 1200, South: 2900 }), 'Stock', { Received: 300 });
    const { lines, city } = after([shipment(1000)], [day]);
    expect([lines[0].state, lines[0].received, city]).toEqual(['underway', 300, 5800]);
  });

  test('one rise serves one line, and none where a typed delivery explains it', () => {
    const day = reportsOn(2, { North: 1800 });
    expect(after([shipment(1000), shipment(1000, { from: 'South' })], [day]).states).toEqual(['arrived', 'overdue']);
    const Deliveries = [{ Hospital: 'North', Supply: 'Gowns', Arrives: on(1), Delivered: 1000 }];
    expect(after([shipment(1000)], [day, { Deliveries }]).states).toEqual(['overdue']);
  });

  test('a line of two days’ use is closed unasked, and a larger one is asked about for a week', () => {
    const lines = [shipment(200), shipment(201)];
    expect(after(lines, [reportsOn(2, { North: 800 })]).states).toEqual(['unconfirmed', 'overdue']);
    expect(after(lines, [reportsOn(2, { North: 800 }), reportsOn(10, { North: 0 })]).states).toEqual([
      'unconfirmed',
      'unconfirmed',
    ]);
  });

  test('at a depot that passed its stock on, where its figure is the order less the shipments to the unit', () => {
    const lines = [{ ...order, quantity: 1700, due: on(1) }, shipment(2000)];
    const seen = [1700, 1699, 2000, 0].map((Depot) => after(lines, [reportsOn(1, { North: 900, Depot })]));
    expect(seen.map(({ states }) => states[0])).toEqual(['arrived', 'overdue', 'overdue', 'overdue']);
    expect(seen[0].free('Depot')).toBe(1700);
  });

  test('a receipt that the earliest lines add up to is theirs, though a later line has just that quantity', () => {
    const day = withCells(reportsOn(2, { North: 1800 }), 'Stock', { Received: 1000 });
    const { states } = after([shipment(500), shipment(500), shipment(1000, { due: on(4) })], [day]);
    expect(states).toEqual(['arrived', 'arrived', 'underway']);
  });

  test('not by what comes back to a depot from a cancelled shipment', () => {
    const days = [reportsOn(1, { North: 900, Depot: 1000 }), reportsOn(2, { North: 800, Depot: 2000 })];
    const { states } = after([shipment(1000), { ...order, quantity: 1000 }], days, mark('cancelled', 1));
    expect(states).toEqual(['cancelled', 'underway']);
  });

  test('a line that was given up claims no later arrival, though it is marked weeks afterwards', () => {
    const later = shipment(1000, { from: 'South', sent: on(12), due: on(14) });
    const days = Object.entries({ 2: 800, 12: 0, 14: 900, 20: 300 }).map(([day, North]) =>
      reportsOn(Number(day), { North, South: 3000, Depot: 1000 }),
    );
    const { states, free } = after([shipment(1000), later], days, mark('arrivedSince', 20));
    expect([states, free('North')]).toEqual([['arrived', 'arrived'], 1300]);
  });

  test('the second half of an order is not taken for the next order', () => {
    const days = [reportsOn(2, { North: 800, Depot: 4500 }), reportsOn(3, { North: 700, Depot: 7000 })];
    const { lines } = after(
      [
        { ...order, due: on(2) },
        { ...order, quantity: 4000 },
      ],
      days,
    );
    expect(lines.map(({ received }) => received)).toEqual([5000, 0]);
  });

  test('not by a report, dated ahead, that the plan had already seen', () => {
    const ahead = { Stock: reportsOn(1, { Depot: 7000 }).Stock };
    expect(after([{ ...order, receiverCounted: on(1) }], [ahead]).states).toEqual(['underway']);
  });

  test('an overdue line may still come', () =>
    expect(after([shipment(1000)], [reportsOn(2, { North: 800 }), reportsOn(3, { North: 1700 })]).states).toEqual([
      'arrived',
    ]));
});

describe('the city’s stock', () => {
  // A day's use is gone, so the city has 5,800 wherever the 1,000 are.
  test.each([
    ['nothing has moved', { North: 900, South: 2900, Depot: 2000 }],
    ['the depot has not reported', { North: 900, South: 2900 }],
    ['they are on the road', { North: 900, South: 2900, Depot: 1000 }],
    ['they have arrived', { North: 1900, South: 2900, Depot: 1000 }],
    ['they have arrived from a silent depot', { North: 1900, South: 2900 }],
  ])('is the same under any mark when %s', (_, gowns) => {
    const marks = [
      [],
      [mark('arrived', 1)],
      [mark('arrived', 1, { quantity: 400 })],
      [mark('expected', 1, { due: on(5) })],
      [mark('cancelled', 1)],
    ];
    for (const events of gowns.North > 900 ? marks.slice(0, 2) : marks)
      expect(after([shipment(1000)], [reportsOn(1, gowns)], ...events).city).toBe(5800);
  });

  test('a hospital’s gift is taken off it once, whether or not its report shows it gone', () => {
    const gift = shipment(1000, { from: 'South', giverUse: 100 });
    expect([2900, 1900].map((South) => after([gift], [reportsOn(1, { North: 900, South })]).free('South'))).toEqual([
      1900, 1900,
    ]);
  });

  test('is the same when a shipment leaves on the day that a cancelled one comes back', () => {
    const next = shipment(1000, { to: 'South', sent: on(1), due: on(3) });
    const days = [1, 2].map((day) => reportsOn(day, { North: 1000 - 100 * day, South: 3000 - 100 * day, Depot: 1000 }));
    const { city, free } = after([shipment(1000), next], days, mark('cancelled', 1));
    expect([city, free('Depot')]).toEqual([5600, 1000]);
  });

  test('a giver who has not sent it by its date still owes it while the receiver is silent', () =>
    expect(after([shipment(1000)], [reportsOn(2, { South: 2800, Depot: 2000 })]).free('Depot')).toBe(1000));

  const reported = (day: number, North: number, Depot: number, Received?: number) =>
    withCells(reportsOn(day, { North, South: 3000 - 100 * day, Depot }), 'Stock', { Received });

  test('is what the reports add up to while a shipment goes in parts, beside others that have not left', () => {
    const lines = [shipment(250, { to: 'South', due: on(5) }), shipment(1000)];
    const days = [reported(1, 1200, 1700, 300), reported(2, 1100, 1700), reported(3, 1700, 1000, 700)];
    const cities = [1, 2, 3].map((count) => after(lines, days.slice(0, count)).city);
    expect(cities).toEqual([5800, 5600, 5400]);
    const postponed = after(lines, days.slice(0, 2), { ...mark('expected', 2, { due: on(3) }), lines: ['A/2'] });
    expect([postponed.city, postponed.free('Depot')]).toEqual([5600, 750]);
  });

  test('is the same when an overdue line comes from a giver who has not reported since', () =>
    expect(after([shipment(1000)], [reported(2, 800, 2000), reportsOn(3, { North: 1700, South: 2700 })]).city).toBe(
      5400,
    ));

  test('falls with a giver’s figure that is too low for what it owes, and the line is pointed out', () => {
    const seen = after([shipment(1500)], [reported(1, 900, 1000)]);
    expect([seen.states, seen.city]).toEqual([['unsendable'], 4800]);
  });

  test('holds nothing of an order that never came, nor of the shipments that counted on it', () => {
    const lines = [{ ...order, due: on(1) }, shipment(7000, { sent: on(1), due: on(3) })];
    const seen = after(lines, [reportsOn(1, { North: 900, South: 2900 }), reported(2, 800, 2000)]);
    expect([seen.states, seen.city]).toEqual([['overdue', 'unsendable'], 5600]);
  });

  test('is not promised twice when an overdue line gets a new date after it was planned again', () => {
    const lines = [shipment(2000), shipment(2000, { sent: on(2), due: on(5) })];
    const days = [2, 3, 4].map((day) => reported(day, 1000 - 100 * day, 2000));
    const seen = after(lines, days, mark('expected', 3, { due: on(6) }));
    expect([seen.states, seen.city]).toEqual([['underway', 'unsendable'], 5200]);
  });

  test('keeps what a person saw arrive when the receiver’s earlier count comes in late', () =>
    expect(after([shipment(1500)], [reported(2, 800, 500)], mark('arrived', 2, { wasAwaited: true })).city).toBe(5600));

  test('a withdrawal is the last word, whatever the dates of the marks before it', () => {
    const withdrawal = { kind: 'withdrawal', approval: 'A', sent: on(0), on: on(0) } as const;
    expect(after([order], [], mark('expected', 1, { due: on(9) }), withdrawal).states).toEqual(['cancelled']);
  });

  test.each([
    ['as much', 1400, 2000],
    ['less', 1000, 2390],
    ['more', 2000, 1390],
  ])('is right once a person says that an order came, on the day that %s left the depot', (_, sent, Depot) => {
    const lines = [{ ...order, quantity: 1400, due: on(1) }, shipment(sent, { due: on(3) })];
    const seen = after(lines, [reported(1, 900, Depot)], mark('arrived', 1));
    expect([seen.states, seen.city]).toEqual([['arrived', 'underway'], 3800 + Depot + sent]);
  });

  test('keeps a gift that was taken for a part of an order, once a person says that the order has not come', () => {
    const day = reported(1, 900, 5000);
    expect(after([order], [day]).lines).toMatchObject([{ received: 3000, isInferred: true }]);
    const seen = after([order], [day], mark('notArrived', 1, { due: on(7) }));
    expect([seen.lines[0].received, seen.lines[0].isInferred, seen.city]).toEqual([0, false, 8800]);
  });

  test('an overdue order counts again only if it came after the report', () => {
    const day = reportsOn(7, { North: 300, South: 2300, Depot: 2000 });
    expect(
      [[], [mark('arrived', 7)], [mark('arrivedSince', 7)]].map((events) =>
        after([order], [day], ...events).free('Depot'),
      ),
    ).toEqual([2000, 2000, 7000]);
  });

  test('a withdrawal frees what is on the way, and leaves what has arrived', () => {
    const lines = [shipment(1000), shipment(500, { to: 'South' })];
    const seen = after(lines, [reportsOn(1, { North: 1900, South: 2900 })], {
      kind: 'withdrawal',
      approval: 'A',
      sent: on(0),
      on: on(1),
    });
    expect([seen.states, seen.free('Depot'), seen.city]).toEqual([['arrived', 'cancelled'], 1000, 5800]);
  });
});

test('a line that the giver’s corrected stock does not cover is pointed out, and not counted on', () => {
  const seen = after([shipment(1500), shipment(1000, { to: 'South' })], []);
  expect([seen.states, seen.free('Depot'), seen.city]).toEqual([['underway', 'unsendable'], 500, 6000]);
  expect(seen.overview.ledger.unsendable).toMatchObject([{ values: { from: 'Depot', amount: { en: '1,000 Gowns' } } }]);
});

test('a line that another plan has made up for stays unsent when the correction is undone', () => {
  const replacement = approvalEvent('B', on(0), [shipment(1000, { from: 'South' })]);
  expect(after([shipment(1000)], [], { ...replacement, without: ['A/1'] }).states).toEqual(['unsendable', 'underway']);
});

test('a late giver no longer has what has arrived elsewhere', () => {
  const { runOut } = after(
    [shipment(1000, { from: 'South', giverUse: 100 })],
    [reportsOn(1, { North: 1900, Depot: 2000 })],
  );
  expect(runOut('Gowns', 'South')!.has).toBe(1900);
});

test('a depot that gets a cancelled shipment back is named as an estimate', () => {
  const { runOut } = after(
    [shipment(1000)],
    [reportsOn(1, { North: 900, South: 2900, Depot: 1000 })],
    mark('cancelled', 1),
  );
  expect(runOut('Gowns')!.estimatedFor).toEqual(['Depot']);
});

test('beds count from their date, at once when marked open, and once only when reported', () => {
  const bedsOf = (days: Tables[], ...events: LedgerEvent[]) =>
    after([beds], days, ...events)
      .runOut('Beds', 'North')!
      .have.slice(0, 5);
  expect(bedsOf([])).toEqual([110, 110, 110, 110, 185]);
  expect(bedsOf([], mark('arrived', 0))).toEqual([185, 185, 185, 185, 185]);
  expect(bedsOf([withCells(reportsOn(1, { North: 900 }), 'Reports', { Beds: 130 })])).toEqual([
    130, 130, 130, 185, 185,
  ]);
});

test('lines are found by any of their words', () => {
  const { lines } = after([shipment(100), shipment(100, { to: 'South' }), order], []);
  const ids = (query: object) => findLines(lines, on(0), { view: 'open', ...query }).map(({ id }) => id);
  expect([ids({ text: 'depot SOUTH' }), ids({ kind: 'order' }), ids({ view: 'toCheck' })]).toEqual([
    ['A/2'],
    ['A/3'],
    [],
  ]);
});

test.each([1, 2, 3])(
  'a morning from the last checkpoint is the morning from the whole record, and holds no more as days pass (seed %i)',
  (seed) => {
    const random = new Random(seed);
    const events: LedgerEvent[] = [];
    let record: Tables = {};
    let kept: { checkpoint?: Checkpoint; seen: number } = { seen: 0 };
    for (const day of range(90)) {
      // The depot falls silent on day 20, so closed lines must stay on its shelf.
      const senders = ['North', 'South', 'Depot'].filter(
        (name) => day === 0 || (random.next() < 0.8 && (name !== 'Depot' || day < 20)),
      );
      record = together(
        record,
        reportsOn(day, Object.fromEntries([...senders, 'East'].map((name) => [name, random.integer(500, 3000)]))),
      );
      const dated = (line: Commitment, days: number) => ({ ...line, sent: on(day), due: on(day + days) });
      const lines = [
        dated(shipment(random.integer(50, 900)), 2),
        dated(shipment(300, { from: 'South', giverUse: 100 }), 2),
        dated({ ...order, quantity: 800 }, 7),
        dated(beds, 4),
      ];
      events.push(approvalEvent(`A${day}`, on(day), lines));
      const kind = (['arrived', 'arrivedSince', 'cancelled', 'expected'] as const)[random.integer(0, 3)];
      const marked = [`A${Math.max(0, day - random.integer(0, 12))}/${random.integer(1, 4)}`];
      events.push({
        kind: 'mark',
        lines: marked,
        mark: { kind, on: on(day), due: kind === 'expected' ? on(day + 3) : undefined },
      });

      const { checkpoint, seen } = kept;
      const Stock = record.Stock.filter(({ Date }) => String(Date) > (checkpoint?.through ?? ''));
      const short = morningOf({ record: { ...record, Stock }, events: events.slice(seen), checkpoint })!;
      if (day % 4 === 1) {
        const [fromCheckpoint, fromAll] = [short, morningOf({ record, events })!].map(({ projection }) =>
          JSON.stringify(surveyOf(projection!), (_, value) =>
            value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
          ),
        );
        expect(fromCheckpoint).toBe(fromAll);
      }
      if (short.checkpoint) kept = { checkpoint: JSON.parse(JSON.stringify(short.checkpoint)), seen: events.length };
    }
    // Of 360 lines, those of the last 29 days and the few still open before them.
    expect(kept.checkpoint!.ledger.lines.length).toBeLessThan(200);
    expect(
      morningOf({ record, events: [{ kind: 'mark', lines: ['A0/1'] }], checkpoint: kept.checkpoint }),
    ).toBeUndefined();
  },
);
