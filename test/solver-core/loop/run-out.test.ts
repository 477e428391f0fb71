import { words } from '../../../resources/words.ts';
import { headlineText, verdictText } from '../../../solver-core/loop/situation/wording.ts';
import { describe, expect, test } from 'vitest';
import { addDays } from '../../../solver-core/tables/calendar.ts';
import type { Row, Tables } from '../../../solver-core/tables/declare.ts';
import { daily, look, TODAY } from './cases.ts';

/** 80 mild and 20 severe patients, day after day. */
const ward = (name: string, more: Row = {}) => daily(name, 15, () => ({ Mild: 80, Severe: 20, ...more }));
const shelf = (name: string, Supply: string, quantities: readonly number[]) =>
  daily(name, quantities.length, (day) => ({ Supply, Quantity: quantities.at(day - 1) }));
/** 80 × 1 + 20 × 6 = 200 a day. */
const Supplies = [{ Supply: 'Kits', 'Per mild day': 1, 'Per severe day': 6 }];

describe('a rate of use', () => {
  const rateOf = (quantities: number[], more: Tables = {}) =>
    look({ Reports: ward('A'), Stock: shelf('A', 'Swabs', quantities), ...more }).rates.get('Swabs');
  /** 100 patients take 300 a day. */
  const falling = [3000, 2700, 2400, 2100, 1800, 1500, 1200, 900];

  test.each([
    ['a week of falling stock', falling],
    ['a repeated figure', [3000, 3000, 3000, 2100, 1800, 1500, 1200, 900]],
    ['a delivery that nobody told of', [700, 400, ...falling]],
    ['a shelf that ran empty', [...falling, 600, 300, 100, 0, 0].toSpliced(10, 1)],
    ['a tenfold slip', [3900, 36_000, 3300, ...falling]],
  ])('is measured in spite of %s', (_, quantities) =>
    expect(rateOf(quantities)).toEqual({ mild: 3, severe: 3, origin: 'measured' }),
  );

  test('is net of what is known to have left', () => {
    const Deliveries = [{ Hospital: 'A', Supply: 'Swabs', Arrives: TODAY, Delivered: -500 }];
    expect(rateOf(falling.with(7, 400), { Deliveries })).toMatchObject({ mild: 3 });
  });

  test('typed in comes first', () =>
    expect(rateOf(falling, { Supplies: [{ ...Supplies[0], Supply: 'Swabs' }] })).toEqual({
      mild: 1,
      severe: 6,
      origin: 'typed',
    }));

  test.each([
    ['six days of falling', falling.slice(1)],
    ['a figure that never changes', falling.map(() => 500)],
  ])('is a question, with no date, after %s', (_, quantities) => {
    const { assumptions, runOut } = look({ Reports: ward('A'), Stock: shelf('A', 'Swabs', quantities) });
    expect(assumptions.filter(({ isQuestion }) => isQuestion)).toMatchObject([{ supply: 'Swabs' }]);
    expect(runOut('Swabs')).toBeUndefined();
  });

  test.each([
    ['N95口罩', '只', 'contingency', [0.68, 1.93]],
    ['Surgical masks', undefined, 'standard', [15.2, 42.6]],
    ['防护服', '套', 'crisis', [1.5, 4.4]],
    // 15 litres a minute are 21,600 a day.
    ['氧气', '瓶', 'crisis', [0, 3.6]],
    ['Oxygen', 'litres', 'crisis', [0, 21_600]],
    ['N95', 'boxes', 'crisis', undefined],
    ['Oxygen masks', undefined, 'crisis', undefined],
  ])('published for %s in %s, at %s use, is %j', (Supply, Unit, use, expected) => {
    const rate = look({ Reports: ward('A'), Supplies: [{ Supply, Unit }] }, { 'Use of supplies': use }).rates.get(
      Supply,
    );
    expect(rate && [rate.mild, rate.severe]).toEqual(expected);
  });
});

describe('running out', () => {
  test('a supply lasts until its use adds up to more, and the city pools its depot', () => {
    const Stock = [...shelf('A', 'Kits', [500]), ...shelf('City depot', 'Kits', [1000])];
    // B reports no kits, so neither its shelf nor its patients are in the pool.
    const { runOut } = look({ Reports: [...ward('A'), ...ward('B')], Stock, Supplies });
    expect([runOut('Kits', 'A')!.likely, runOut('Kits')!.likely, runOut('Kits', 'B')]).toEqual([3, 8, undefined]);
    expect(runOut('Kits')!.earliest).toBeLessThan(8);
    // An order placed today would be there on the seventh day, so the gap is that of six.
    expect(runOut('Kits', 'A')!.gap).toBe(700);
  });

  test('an old count has been drawn on, and what is on the way helps from its day', () => {
    const Stock = [{ Hospital: 'A', Date: addDays(TODAY, -2), Supply: 'Kits', Quantity: 900 }];
    const likelyWith = (day: number) =>
      look({
        Reports: ward('A'),
        Stock,
        Supplies,
        Deliveries: [{ Hospital: 'A', Supply: 'Kits', Arrives: addDays(TODAY, day), Delivered: 1000 }],
      }).runOut('Kits', 'A')!.likely;
    // 500 are left. The first delivery is in that count already, and the last comes too late.
    expect([-2, 2, 5].map(likelyWith)).toEqual([3, 8, 3]);
  });

  test('staff are counted round the clock', () => {
    // 80/4 + 20/2 = 30 nurses on shift, and 3.5 people for each. 80/20 + 20/12 physicians make 19.8.
    const { runOut } = look({ Reports: ward('A', { Nurses: 100, Physicians: 20, 'Intensive beds': 19 }) });
    expect(['Nurses', 'Physicians', 'Intensive beds'].map((name) => runOut(name)!.likely)).toEqual([0, undefined, 0]);
    expect(runOut('Nurses')!.gap).toBe(5);
  });

  test('beds serve the districts’ cases where no hospital counts its patients', () => {
    const Reports = [...daily('East', 14, () => ({ Cases: 200 })), ...daily('A', 1, () => ({ Beds: 140 }))];
    // 20 a day, for 7.45 days each.
    expect(look({ Reports }).runOut('Beds')!.gap).toBe(9);
  });
});

test('a hospital that sent only its stock is not taken for a depot, and a copied report is noticed', () => {
  const Stock = ['市应急物资储备库', 'East Hospital'].flatMap((name) => shelf(name, 'Kits', [5]));
  const { problem, overview } = look({ Reports: ward('A'), Stock });
  expect(problem.places.map(({ role }) => role)).toEqual(['hospital', 'depot', 'hospital']);
  expect(overview.reporting).toMatchObject({ silent: ['East Hospital'], repeating: ['A'] });
});

test('today’s total adds reported figures only, and names who is missing', () => {
  const Reports = [
    ...daily('A', 5, (day) => ({ Admissions: 229 + day, Patients: 300 })),
    ...daily('Late', 5, (day) => (day < 0 ? { Admissions: 8, Patients: 50 } : undefined)),
  ];
  const { city, hospitals } = look({ Reports }).overview;
  const admissions = city.curves.find(({ measure }) => measure === 'Admissions')!;
  expect(admissions.reported).toMatchObject({ value: 229, change: 1, missing: ['Late'] });
  expect([admissions.past.values.at(-2), admissions.estimatedDays.length]).toEqual([236, 1]);
  expect(hospitals.map(({ Patients }) => Patients!.isEstimated)).toEqual([false, true]);
});

test('after one report it is too early to say that anything lasts', () => {
  const reports = (days: number) => ({
    Reports: daily('A', days, () => ({ Patients: 50, Severe: 2, 'Intensive beds': 900 })),
  });
  const [first, later] = [1, 5].map((days) => look(reports(days)));
  expect(
    [first, later].map(({ overview, runOut }) => verdictText(words.en, overview, runOut('Intensive beds')!)),
  ).toEqual(['Too early to say', 'Enough']);
  expect(headlineText(words.en, first.overview)).toContain('too early');
});
