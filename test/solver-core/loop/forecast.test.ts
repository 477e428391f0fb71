import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pastForecasts } from '../../../solver-core/loop/forecast/replays.ts';
import { outbreak } from '../../../solver-core/loop/outbreak.ts';
import { forecastResult } from '../../../solver-core/loop/forecast/result.ts';
import { judgePlan, readScenario, requireCase } from '../../../solver-core/plans/judge.ts';
import { range, sumOf } from '../../../solver-core/search/numbers.ts';
import { Random } from '../../../solver-core/search/random.ts';
import { addDays } from '../../../solver-core/tables/calendar.ts';
import { daily, doubling, look, TODAY } from './cases.ts';

const expectWithin = (value: number, low: number, high: number) => {
  expect(value).toBeGreaterThanOrEqual(low);
  expect(value).toBeLessThanOrEqual(high);
};

describe('a record that is thin or odd', () => {
  test('no report is an error, and a report of beds alone says what is missing', () => {
    expect(readScenario(outbreak, {}).findings).toMatchObject([{ code: 'outbreak:check.noReports' }]);
    const { warnings, city, runOuts } = look({ Reports: daily('A', 1, () => ({ Beds: 100 })) });
    expect([warnings, city.Patients, runOuts]).toEqual([['nothingToForecast'], undefined, []]);
  });

  test('one report stays as it is, within bands that allow a doubling in two weeks, and says so', () => {
    const one = look({ Reports: daily('A', 1, () => ({ Patients: 100, Beds: 130 })) });
    expect(one.city.Patients!.Likely[28]).toBeCloseTo(100);
    expect(one.city.Patients!['High 95'][14]).toBeGreaterThan(200);
    expect(one.runOut('Beds')).toMatchObject({ likely: undefined, earliest: expect.any(Number) });
    expect(one.assumed).toEqual(expect.arrayContaining(['trend.unknown', 'stay', 'severe']));
    expect([one.pace, pastForecasts(one.problem)]).toEqual([undefined, undefined]);
  });

  test('cases alone give patients through the share and the stay, with wider bands', () => {
    const Reports = daily('East', 28, () => ({ Cases: 200 }));
    const { city, assumed } = look({ Reports }, { 'Admitted share': 0.2 });
    // 40 a day, of whom 6 stay 10 days and 34 stay 7.
    expect(city.Admissions!.Likely[7]).toBeCloseTo(40);
    expect(city.Patients!.Likely[7]).toBeCloseTo(298);
    expect(city.Severe!.Likely[7]).toBeCloseTo(60);
    expect(city.Patients!['High 80'][3] / 298).toBeGreaterThan(city.Cases!['High 80'][3] / 200);
    expect(assumed).toEqual(expect.arrayContaining(['admitted', 'stay', 'severe']));
  });

  test('districts’ cases lead a single count of patients, and are not counted as patients again', () => {
    const cases = daily('East', 15, (day) => (day < 0 ? { Cases: doubling(100, 6)(day) } : undefined));
    const led = look({ Reports: [...cases, ...daily('A', 1, () => ({ Patients: 1000, Beds: 1400 }))] });
    expectWithin(led.pace!.days, 5.8, 6.2);
    expect(led.city.Patients!.Likely[0]).toBeCloseTo(1000);
    // Doubling in six days, 1,000 passes 1,400 on the third day. Any easing makes it the fourth.
    expectWithin(led.runOut('Beds')!.likely!, 3, 4);
    expect(led.warnings).toEqual([]);
  });

  test('a hospital that falls silent is flagged, moves with the others, and makes no dip in the city', () => {
    const grow = doubling(200, 10);
    const recordOf = (lastDay: number) => ({
      Reports: [
        ...daily('A', 30, (day) => ({ Patients: grow(day) })),
        ...daily('B', 30, (day) => (day <= lastDay ? { Patients: 2 * grow(day) } : undefined)),
      ],
    });
    const [silent, whole] = [look(recordOf(-5)), look(recordOf(0))];
    expect(silent.warnings).toEqual(['silent']);
    expect(silent.overview.reporting.silent).toEqual(['B']);
    expectWithin(silent.at('B').Patients!.Likely[0], 390, 410);
    expect(silent.city.Patients!.Likely[7] / whole.city.Patients!.Likely[7]).toBeCloseTo(1, 1);
    expect(silent.at('B').Patients!['High 80'][0]).toBeGreaterThan(whole.at('B').Patients!['High 80'][0]);
    // After a month it is left out, and that is said.
    const gone = look(recordOf(-25));
    expect([gone.at('B').Patients, gone.assumed.includes('leftOut')]).toEqual([undefined, true]);
  });

  test('a copy of yesterday’s report counts as reported, but not as a slowing', () => {
    const grow = doubling(400, 6);
    const withB = (lastFresh: number) =>
      look({
        Reports: [
          ...daily('A', 2, (day) => ({ Patients: grow(day), Severe: grow(day) / 4 })),
          ...daily('B', 2, (day) => ({ Patients: grow(Math.min(day, lastFresh)), Severe: 50 })),
        ],
      }).city.Patients!.Likely;
    const [copied, fresh] = [withB(-1), withB(0)];
    expect(copied[0]).toBeCloseTo(400 + grow(-1));
    expectWithin(copied[7] / copied[0] / (fresh[7] / fresh[0]), 0.9, 1.1);
  });

  test('a hospital that joins makes no rise', () => {
    const Reports = [...daily('A', 20, () => ({ Patients: 100 })), ...daily('B', 2, () => ({ Patients: 300 }))];
    const { city, pace } = look({ Reports });
    expect(city.Patients!.Likely[14]).toBeCloseTo(400, 0);
    expect(pace!.direction).toBe('level');
  });

  test.each([0.4, 0])('weekends at %d of a weekday are no trend and no leap, and come again', (dip) => {
    // The record ends on a Sunday.
    const isWeekend = (day: number) => [0, 6].includes(((day % 7) + 7) % 7);
    const { city, pace, warnings } = look({
      Reports: daily('A', 42, (day) => ({ Cases: isWeekend(day) ? 200 * dip : 200 })),
    });
    for (const day of range(14))
      expect(Math.abs(city.Cases!.Likely[day] - (isWeekend(day) ? 200 * dip : 200))).toBeLessThan(12);
    expect([pace!.direction, warnings]).toEqual(['level', []]);
  });

  test.each([
    { day: 0, value: 1200 },
    { day: -3, value: 1200 },
    { day: -9, value: 1200 },
    { day: 0, value: 12 },
  ])('$value for 120 on day $day is flagged at its cell, and left out', ({ day, value }) => {
    const { city, findings } = look({ Reports: daily('A', 10, (each) => ({ Patients: each === day ? value : 120 })) });
    expect(findings).toMatchObject([{ code: 'outbreak:check.leapLeftOut', row: 9 + day, column: 'Patients' }]);
    expect(city.Patients!.Likely[14]).toBeCloseTo(120, 0);
  });

  test('a leap is believed once the next report repeats it, or its parts add up to it', () => {
    const repeated = look({ Reports: daily('A', 10, (day) => ({ Patients: day < -1 ? 20 : 400 })) });
    const added = look({
      Reports: daily('A', 10, (day) => (day < 0 ? { Patients: 20 } : { Patients: 400, Mild: 390, Severe: 10 })),
    });
    expect([repeated.warnings, added.warnings]).toEqual([[], ['leap']]);
    for (const { city } of [repeated, added]) expect(city.Patients!.Likely[0]).toBeCloseTo(400);
  });

  test('all zeros stay at zero, and nothing runs out', () => {
    const zeros = { Cases: 0, Admissions: 0, Patients: 0, Severe: 0, Beds: 50 };
    const { city, runOut } = look({ Reports: ['A', 'B'].flatMap((name) => daily(name, 30, () => zeros)) });
    for (const bands of Object.values(city)) {
      expect(Math.max(...bands.Likely)).toBeCloseTo(0);
      expectWithin(bands['High 95'][28], 1, 15);
    }
    expect(runOut('Beds')).toMatchObject({ likely: undefined, earliest: undefined });
  });

  test('weekly reports taken for daily, a stray date and more patients than beds are pointed out', () => {
    const steady = () => ({ Patients: 10 });
    expect(look({ Reports: daily('A', 6, steady, 7) }).warnings).toEqual(['spacing']);
    const stray = { Hospital: 'A', Date: '2072-03-01', Patients: 10 };
    expect(look({ Reports: [...daily('A', 6, steady), stray] }).warnings).toEqual(['lonelyDate']);
    expect(look({ Reports: daily('A', 1, () => ({ Mild: 9, Severe: 3, Beds: 10 })) }).warnings).toEqual(['overBeds']);
  });
});

describe('six-day doubling', () => {
  test('kept up for 90 days, it is followed for a week and levels off after', () => {
    const { city, pace } = look(
      { Reports: daily('A', 90, (day) => ({ Cases: doubling(30_000, 6)(day) })) },
      { Days: 90 },
    );
    const { Likely, 'High 95': high } = city.Cases!;
    expect(pace!.days).toBeCloseTo(6, 1);
    expectWithin(Likely[6] / 30_000, 1.8, 2.05);
    expect(high[12]).toBeGreaterThan(120_000);
    // Straight on, it would be 32,768 times today's.
    expect(Math.max(...Likely)).toBeLessThanOrEqual(40 * 30_001);
    expect(Math.max(...high)).toBeLessThanOrEqual(100 * 30_001);
  });

  test('supposed for 90 days, it replaces the trend, levels off, and says both', () => {
    const { city, assumed } = look(
      { Reports: daily('A', 20, () => ({ Patients: 500 })) },
      { 'Doubling days': 6, Days: 90 },
    );
    expect([6, 12].map((day) => Math.round(city.Patients!.Likely[day] / 100))).toEqual([10, 20]);
    expect(Math.max(...city.Patients!.Likely)).toBeLessThanOrEqual(40 * 501);
    expect(assumed.slice(0, 2)).toEqual(['trend.doubling', 'ceiling']);
  });

  test('a supposed peak is the highest day', () => {
    const settings = { 'Doubling days': 6, 'Peak date': addDays(TODAY, 10) };
    const { Likely } = look({ Reports: daily('A', 5, () => ({ Patients: 500 })) }, settings).city.Patients!;
    expect(Likely.indexOf(Math.max(...Likely))).toBe(10);
  });
});

describe('the bands', () => {
  const noisy = (name: string, noise: number, random: Random) =>
    daily(name, 70, () => ({ Admissions: Math.round(100 * Math.exp(random.normal(0, noise))) }));

  test('are wider for a record that was harder to forecast', () => {
    const [calm, wild] = [0.05, 0.5].map(
      (noise) => look({ Reports: noisy('A', noise, new Random(1)) }).city.Admissions!,
    );
    expect(wild['High 80'][7] / wild.Likely[7] - 1).toBeGreaterThan(1.5 * (calm['High 80'][7] / calm.Likely[7] - 1));
  });

  test('of the city are narrower than the sum of its hospitals’, around the sum of their medians', () => {
    const random = new Random(2);
    const { city, sites } = look({ Reports: range(12).flatMap((at) => noisy(`H${at}`, 0.3, random)) });
    const added = (edge: 'Likely' | 'High 95') => sumOf(sites, ({ forecast }) => forecast.Admissions![edge][3]);
    expect(city.Admissions!.Likely[3]).toBeCloseTo(added('Likely'));
    expect(city.Admissions!['High 95'][3]).toBeLessThan(0.8 * added('High 95'));
  });
});

test('a small hospital borrows the city’s trend', () => {
  const small = daily('Small', 14, (day) => ({ Admissions: [3, 1, 2][-day % 3] }));
  const ahead = (days: number) =>
    look({ Reports: [...small, ...daily('Large', 14, (day) => ({ Admissions: doubling(400, days)(day) }))] }).at(
      'Small',
    ).Admissions!.Likely[7];
  expect(ahead(7)).toBeGreaterThan(1.5 * ahead(-7));
});

test('weekly reports give a row for each week, and a census from the week’s admissions', () => {
  const weekly = look({ Reports: daily('A', 10, () => ({ Admissions: 70 }), 7) }, { 'Days per report': 7 });
  const rows = forecastResult(weekly.projection).plans[0].tables.Forecast.filter(
    ({ Hospital, Measure }) => Hospital && Measure === 'Patients',
  );
  // Ten a day, who stay 0.85 × 7 + 0.15 × 10 days.
  expect(rows.map(({ Date, Likely }) => [Date, Likely])).toEqual(
    [7, 14, 21, 28].map((day) => [addDays(TODAY, day), 74.5]),
  );
});

test('a replay sees nothing of what came after it', () => {
  const replaysOf = (last: number) =>
    pastForecasts(look({ Reports: daily('A', 20, (day) => ({ Patients: day > -7 ? last : 100 })) }).problem)!;
  const [level, risen] = [replaysOf(100), replaysOf(200)];
  expect(risen.replays.map(({ likely }) => likely)).toEqual(level.replays.map(({ likely }) => likely));
  // Two replays each said 100, and 100 and 200 came.
  expect(risen.error).toBeCloseTo(1 / 3);
  expect(risen.inside80).toBe(1);
});

test('any record gives finite, ordered bands that the judge accepts', () => {
  const figure = fc.option(fc.oneof(fc.nat(30), fc.nat(1e9)), { nil: undefined });
  const key = { Hospital: fc.constantFrom('A', 'B', 'C'), Date: fc.nat(40).map((day) => addDays(TODAY, -day)) };
  const keyed = <Row extends { Hospital: string; Date: string }>(row: fc.Arbitrary<Row>, minLength: number) =>
    fc.uniqueArray(row, { minLength, maxLength: 70, size: 'max', selector: ({ Hospital, Date }) => Hospital + Date });
  const report = fc.record({
    ...key,
    Cases: figure,
    Admissions: figure,
    Patients: figure,
    Severe: figure,
    Beds: figure,
  });
  const stock = fc.record({ ...key, Supply: fc.constant('Gowns'), Quantity: figure });
  const settings = fc.record(
    {
      Days: fc.integer({ min: 1, max: 40 }),
      'Days per report': fc.constantFrom(1, 3, 7, 31),
      'Doubling days': fc.constantFrom(1, 365),
      'Peak date': key.Date,
      'Severe share': fc.constantFrom(0, 1),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(keyed(report, 1), keyed(stock, 0), settings, (Reports, Stock, chosen) => {
      const { record, projection, problem, overview } = look({ Reports, Stock }, { ...chosen });
      expect(
        judgePlan(outbreak, requireCase(outbreak, record), forecastResult(projection).plans[0].tables).findings,
      ).toEqual([]);
      const shown = overview.city.curves.flatMap(({ reported, past }) => [reported?.value ?? 0, ...past.values]);
      expect([...shown, pastForecasts(problem)?.error ?? 0].every(Number.isFinite)).toBe(true);
    }),
    { numRuns: 60 },
  );
});

test('the judge refuses bands out of order, a stranger, and a likely date before the earliest', () => {
  const { record, projection } = look({ Reports: daily('A', 1, () => ({ Patients: 5, Beds: 9 })) });
  const [first, second] = forecastResult(projection).plans[0].tables.Forecast;
  const plan = {
    Forecast: [
      { ...first, 'High 50': 0 },
      { ...second, Hospital: 'Z' },
    ],
    'Run out': [{ Resource: 'Beds', Earliest: addDays(TODAY, 5), Likely: addDays(TODAY, 2) }],
  };
  expect(judgePlan(outbreak, requireCase(outbreak, record), plan).findings.map(({ column }) => column)).toEqual([
    'High 50',
    'Hospital',
    'Earliest',
  ]);
});
