import { expect, test } from 'vitest';
import { withDefaults } from '../../../solver-core/loop/feeds/feed.ts';
import type { FeedRequest } from '../../../solver-core/loop/feeds/feed.ts';
import { handChanges, withHandChanges } from '../../../solver-core/loop/feeds/hand-changes.ts';
import {
  feedAmong,
  feedNamed,
  give,
  outbreakFeeds,
  planFeedNamed,
  standardFeeds,
} from '../../../solver-core/loop/feeds/index.ts';
import { beds } from '../../../solver-core/planners/beds/index.ts';
import { roster } from '../../../solver-core/planners/roster/index.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { solve } from '../../../solver-core/planners/methods.ts';
import { outbreak } from '../../../solver-core/loop/outbreak.ts';
import { outlookOf } from '../../../solver-core/loop/forecast/outlook.ts';
import { readScenario, requireCase } from '../../../solver-core/plans/judge.ts';
import { sumOf } from '../../../solver-core/search/numbers.ts';
import { settingOf, tablesOf } from '../../../solver-core/tables/declare.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { look } from './cases.ts';
import { on, reportsOn, together, town } from '../../support/small-town.ts';

const requestFor = (id: string, more: Partial<FeedRequest>): FeedRequest => ({
  language: 'en',
  own: {},
  ...more,
  choices: withDefaults(feedNamed(id), more.choices ?? {}),
});
const fed = (id: string, tables: Tables, { plan, ...more }: Partial<FeedRequest> & { plan?: Tables } = {}) =>
  plan
    ? give(planFeedNamed(id)!, { inputs: tables, plan }, requestFor(id, more))
    : give(feedAmong(outbreakFeeds, id), look(tables).projection, requestFor(id, more));
const planFor = async (planner: string, tables: Tables) =>
  (await solve({ planner, tables, effort: { iterations: 20 } })).plans[0];
const sample = outbreak.samples[0].tables('en');

test.each(standardFeeds)('the sample feeds $to with nothing to type or mend', ({ id, to }) =>
  expect(
    readScenario(plannerNamed(to), fed(id, sample).tables).findings.filter(({ code }) => !code.includes('overfull')),
  ).toEqual([]),
);

test('with beds for all, the bed plan holds the patients of the forecast', async () => {
  const { tables } = fed(
    'outbreak-beds',
    { ...sample, Hospitals: [] },
    { choices: { 'Room for more beds': 20, 'Lead days': 0 } },
  );
  const unsplit = fed(
    'outbreak-beds',
    { ...sample, Hospitals: [], Reports: sample.Reports.map(({ 'Intensive beds': _, ...row }) => row) },
    { choices: { 'Room for more beds': 20, 'Lead days': 0 } },
  ).tables;
  expect([tables.Kinds.length, unsplit.Kinds.length]).toEqual([2, 0]);
  const { problem } = requireCase(beds, unsplit);
  const { occupied } = beds.evaluate(problem, (await planFor('beds', unsplit)).tables as never).details;
  const forecast = outlookOf(requireCase(outbreak, sample).problem).city.Patients!.Likely;
  // Each of the eight hospitals is rounded to whole patients.
  for (const day of [0, 6, 13])
    expect(Math.abs(sumOf(occupied, (own) => own[day]) - forecast[day + 1])).toBeLessThanOrEqual(4);
});

test('a hospital is sent what it lacks before a late delivery, and is named if no shipment can come in time', async () => {
  const Deliveries = [{ Hospital: 'North', Supply: 'Gowns', Arrives: on(6), Delivered: 2000 }];
  const { tables, basis } = fed(
    'outbreak-supply',
    together({ ...town, ...reportsOn(0, { North: 50, South: 800, Depot: 900 }) }, { Deliveries }),
  );
  // Its 50 fail on day 1. A shipment serves days 2 to 5.
  const sent = (await planFor('supply', tables)).tables.Shipments;
  expect(sent).toMatchObject([{ To: 'North', Quantity: expect.closeTo(400, -1.3) }]);
  expect(basis.cautions).toMatchObject([{ code: 'response:caution.tooLate', values: { names: ['North / Gowns'] } }]);
});

test('the bed plan says whose patients it counts on sending elsewhere', async () => {
  const Reports = [100, 10].map((Patients, at) => ({
    Hospital: ['Full', 'Empty'][at],
    Date: on(0),
    Beds: 100,
    Patients,
  }));
  const { tables: inputs } = fed('outbreak-beds', { Reports, Settings: [{ Setting: 'Doubling days', Value: 14 }] });
  const planned = { inputs, plan: (await planFor('beds', inputs)).tables };
  expect(feedNamed('outbreak-beds').deciding!.cautions!(planned)).toMatchObject([{ values: { names: ['Full'] } }]);
});

test('cases alone allow no plan, and each feed says what it lacks', () => {
  const cases = { Reports: [0, 1].map((day) => ({ Hospital: 'Old Town', Date: on(day), Cases: 10 })) };
  expect(standardFeeds.map((feed) => feed.obstacle?.(look(cases).projection)?.code)).toEqual([
    'response:obstacle.beds',
    'response:obstacle.stock',
    'response:obstacle.stock',
  ]);
});

test('a supply with no rate is left out as unknown, and a stock that was never reported is not taken for 0', () => {
  const record = together(town, { Stock: [{ Hospital: 'North', Date: on(0), Supply: 'Swabs', Quantity: 2 }] });
  const { tables, basis } = fed('outbreak-supply', record);
  expect(JSON.stringify(tables)).not.toContain('Swabs');
  expect(basis.cautions).toEqual([{ code: 'response:caution.noRate', values: { names: ['Swabs'] } }]);
  const typed = fed('outbreak-supply', record, {
    own: { Needs: [{ Hospital: 'North', Supply: 'Swabs', Quantity: 21 }] },
  });
  expect(typed.tables.Stock.filter(({ Supply }) => Supply === 'Swabs')).toEqual([
    { Hospital: 'North', Supply: 'Swabs', Quantity: 2 },
  ]);
});

test.each([1, 3, 6, 7, 9])(
  'an order due in %i days serves the order plan from that day, as it does the page',
  async (due) => {
    const Deliveries = [{ Hospital: 'Depot', Supply: 'Gowns', Arrives: on(due), Delivered: 5000 }];
    // The town has 300 gowns and uses 200 a day.
    const record = { ...town, ...reportsOn(0, { North: 100, South: 100, Depot: 100 }), Deliveries };
    const { gap } = look(record).runOut('Gowns')!;
    expect(Math.abs(gap - Math.max(0, 200 * (Math.min(due, 7) - 1) - 300))).toBeLessThan(10);
    expect((await planFor('orders', fed('outbreak-orders', record).tables)).objectives.shortage).toBe(gap);
  },
);

test('two short rosters in a row carry over what the planner’s own next roster does', () => {
  const own = { Physicians: [{ Physician: 'Li' }] };
  const input = { subject: 'North', own, choices: { 'Days of the roster': 3 } };
  const duties = (days: number[]) => days.map((day) => ({ Physician: 'Li', Date: on(day), Shift: 'Day' }));
  const inputs = { ...fed('outbreak-roster', town, input).tables, ...own, Worked: duties([-2, -1, 0]) };
  const plan = { Duties: duties([1, 2, 3]) };
  const { Worked } = fed('outbreak-roster', together(town, reportsOn(3, { North: 0 })), {
    ...input,
    approved: { inputs, plan },
  }).tables;
  expect(Worked).toHaveLength(6);
  expect(Worked).toEqual(roster.nextDay!(requireCase(roster, inputs).problem, inputs, plan as never).Worked);
});

test('a roster keeps its dates while it runs, and the next one remembers its last duties', () => {
  const own = { Physicians: [{ Physician: 'Li' }] };
  const input = { subject: 'North', own, choices: { 'Days of the roster': 3 } };
  const first = fed('outbreak-roster', town, input).tables;
  expect(first.Census).toEqual([1, 2, 3].map((day) => ({ Date: on(day), Patients: expect.closeTo(100, -0.5) })));
  const duty = { Physician: 'Li', Date: on(3), Shift: 'Night' };
  const approved = { inputs: { ...first, ...own }, plan: { Duties: [duty] } };
  const [running, next] = [2, 3].map((day) =>
    fed('outbreak-roster', together(town, reportsOn(day, { North: 0 })), { ...input, approved }),
  );
  expect([settingOf(running.tables, 'Start date'), running.keepsBefore, running.tables.Worked]).toEqual([
    on(1),
    on(3),
    [],
  ]);
  expect([settingOf(next.tables, 'Start date'), next.keepsBefore, next.tables.Worked]).toEqual([
    on(4),
    undefined,
    [duty],
  ]);
});

test('a bed plan gives a roster the patients whom it sends there', async () => {
  const { tables } = fed('outbreak-beds', town);
  const { Census } = fed('beds-roster', tables, {
    subject: 'South',
    plan: (await planFor('beds', tables)).tables,
  }).tables;
  expect(Census[0]).toEqual({ Date: on(1), Patients: expect.closeTo(100, -1) });
  expect(Census).toHaveLength(14);
});

test('transfers become patients whom the ambulances carry, and residents stay behind', async () => {
  const city = {
    Hospitals: [{ Hospital: 'North' }],
    Military: [{ Hospital: 'Fort', Open: true }],
    Distances: [{ From: 'Fort', To: 'North', Km: 10 }],
  };
  const Transfers = Object.entries({ mild: 5, severe: 2, residents: 900 }).map(([Group, People]) => ({
    From: 'North',
    To: 'Fort',
    Group,
    People,
  }));
  const { tables } = fed('supply-ambulance', city, { plan: { Transfers } });
  // 10 km at 30 km/h.
  expect(tables.Travel).toEqual([{ From: 'Fort', To: 'North', Minutes: 20 }]);
  expect((await planFor('ambulance', tables)).objectives).toMatchObject({ patients: 7, priority: 205 });
});

test('changed cells, added rows and removed rows survive new figures, and nothing else of the old does', () => {
  const declared = tablesOf(plannerNamed('supply').schema);
  const row = (Hospital: string, Quantity: number, Reserve?: number) => ({
    Hospital,
    Supply: 'Gowns',
    Quantity,
    Reserve,
  });
  const earlier = { Stock: [row('A', 1), row('B', 2), row('C', 3), row('D', 4)] };
  const own = { Stock: [row('A', 1, 50), row('B', 20), row('D', 40), row('E', 5)] };
  const next = { Stock: [row('A', 10), row('B', 11), row('C', 12), row('F', 13)] };
  const merged = withHandChanges(declared, earlier, own, next);
  expect(merged.Stock).toEqual([row('A', 10, 50), row('B', 20), row('F', 13), row('E', 5)]);
  expect(handChanges(declared, next, merged).map((change) => (change.own ?? change.fed)?.Hospital)).toEqual([
    'A',
    'B',
    'C',
    'E',
  ]);
  expect(withHandChanges(declared, next, merged, next)).toEqual(merged);
});
