import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { beds } from '../../../../solver-core/planners/beds/index.ts';
import type { Plan } from '../../../../solver-core/planners/beds/tables.ts';
import { readScenario } from '../../../../solver-core/plans/judge.ts';
import type { Tables } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { day, judge, problemOf, town, townPlan } from './cases.ts';

const said = (tables: Tables) =>
  readScenario(beds, tables).findings.map((finding) => ({ ...finding, text: words.en.say(finding) }));

describe('the figures', () => {
  // Radii of 4 and 12 km: the score falls by an eighth with each km between them.
  test.each([
    [4, 1],
    [6, 0.75],
    [11, 0.125],
  ])('the coverage score at %d km is %d', (km, score) => {
    const { indicators } = judge(town({ demand: [8], km }), townPlan([10], [8]));
    expect(indicators).toMatchObject({ coverage: score, coverageLoss: 8 * (1 - score) });
  });

  test('without a listed road, a tenth of a degree of latitude is 11.12 km times the road factor', () => {
    const tables = town({ demand: [1], hospital: { Latitude: 30, Longitude: 110 }, settings: { 'Road factor': 2 } });
    const { zones } = problemOf({
      ...tables,
      Zones: [{ Zone: 'Town', Latitude: 30.1, Longitude: 110 }],
      Distances: [],
    });
    expect(zones[0].distances[0]).toBeCloseTo(22.24, 2);
  });

  // Practical: 12 + confidence × 5, half up. Published: 10 − confidence × 3, unrounded.
  test.each([
    [0, 12, 10],
    [0.3, 14, 9.1],
    [0.5, 15, 8.5],
    [1, 17, 7],
  ])('confidence %d plans for %d, and the published model for %d', (Confidence, practical, published) => {
    const demand = [{ Low: 7, Likely: 10, 'Likely high': 12, High: 17 }];
    const planned = (Model: string) =>
      problemOf(town({ demand, settings: { Confidence, Model } })).caseloads[0].demand[0];
    expect(planned('practical')).toBe(practical);
    expect(planned('published')).toBeCloseTo(published, 9);
  });

  test('a stay of three days adds each admission to three days’ census', () => {
    // 4, 4+3, 4+3+3, 3+3+0; only the third day passes 8 safe beds, by 2.
    const tables = town({ demand: [4, 3, 3, 0], settings: { 'Length of stay': 3 } });
    const { details, objectives } = judge(tables, townPlan([10, 10, 10, 10], [4, 3, 3]));
    expect([...details.occupied[0]]).toEqual([4, 7, 10, 6]);
    expect(objectives).toEqual({ unserved: 0, overflow: 2, spend: 40 });
  });

  test('eight patients already in a bed leave two a day over a stay of four, and newcomers wait for their beds', () => {
    // 6, 4, 2, 0 stay on, so 10 beds take 4 newcomers and then 2 a day.
    const tables = town({ demand: [9, 9, 9, 9], hospital: { Occupied: 8 }, settings: { 'Length of stay': 4 } });
    const problem = problemOf(tables);
    expect([...problem.departments[0].staying]).toEqual([6, 4, 2, 0]);
    expect(beds.baseline(problem).Admissions.map((row) => row.Patients)).toEqual([4, 2, 2, 2]);
  });

  test('a row of Costs holds for its own day only', () => {
    // 10 × 1, then 12 × 3 and two openings at 7, then 12 × 1.
    const Costs = [{ Hospital: 'General', Date: day(1), 'Operating cost': 3, 'Expansion cost': 7 }];
    expect(judge({ ...town({ demand: [0, 0, 0] }), Costs }, townPlan([10, 12, 12], [])).objectives.spend).toBe(72);
  });
});

describe('the rules', () => {
  const tables = town({ demand: [12, 12], budget: [16, 100] });
  const rows = townPlan([10, 10], []).Capacity;
  test.each<[string, Plan, object]>([
    ['bedsClosed', townPlan([11, 10], []), { table: 'Capacity', row: 1 }],
    ['aboveMaximum', townPlan([10, 21], []), { table: 'Capacity', row: 1 }],
    ['overfull', townPlan([10, 10], [0, 11]), { table: 'Capacity', row: 1 }],
    // Twelve beds cost 12 + 2 × 5 on the first day, when 16 has arrived; tomorrow's money does not help.
    ['overBudget', townPlan([12, 12], []), { values: { date: day(0), amount: 6 } }],
    ['beyondDemand', townPlan([10, 13], [0, 13]), { table: 'Admissions', row: 1 }],
    ['partOfPatient', townPlan([10, 10], [0.5]), { table: 'Admissions', row: 0 }],
    ['noCapacity', { Capacity: rows.slice(1), Openings: [], Admissions: [] }, { values: { dates: [day(0)] } }],
    ['afterTheEnd', townPlan([10, 10, 10], []), { table: 'Capacity', row: 2 }],
  ])('%s', (rule, plan, place) => {
    expect(judge(tables, plan).findings.filter(isError)).toMatchObject([{ code: `beds:rule.${rule}`, ...place }]);
  });

  test('a zone exactly at the outer radius is out of reach', () => {
    const { findings } = judge(town({ demand: [1], km: 12 }), townPlan([10], [1]));
    expect(findings).toMatchObject([{ code: 'beds:rule.outOfReach', row: 0 }]);
  });
});

describe('the cause of a shortfall', () => {
  // An eleventh bed costs 6, on top of 10 for the day.
  test.each([
    ['outOfReach', town({ demand: [11], km: 30 }), 0],
    ['atMaximum', town({ demand: [11], hospital: { 'Max beds': 10 } }), 10],
    ['budget', town({ demand: [11], budget: [15] }), 10],
    ['notOpened', town({ demand: [11], budget: [16] }), 10],
    ['bedsFree', town({ demand: [11] }), 9],
  ])('%s', (cause, tables, admitted) => {
    const { details, findings } = judge(tables, townPlan([10], [admitted]));
    expect(details.shortfalls).toMatchObject([{ zone: 'Town', cause, patients: 11 - admitted }]);
    expect(findings[0].code).toBe(`beds:unserved.${cause}`);
  });
});

describe('findings about the data', () => {
  test('a zone that no hospital reaches', () => {
    expect(said(town({ demand: [3, 4], km: 15 }))).toMatchObject([
      {
        severity: 'warning',
        table: 'Zones',
        row: 0,
        text: expect.stringMatching(/reaches Town.*\(7\).*General, is 15 km.*12 km/),
      },
    ]);
  });

  test('a budget too small for today’s beds', () => {
    // Ten a day against 25 in all: 5 short on the third day, and 15 by the fourth.
    expect(said(town({ demand: [1, 1, 1, 1], budget: [20, 5] }))).toMatchObject([
      { severity: 'error', table: 'Budget', text: expect.stringMatching(/on 2027-03-03 it is 5 short. Another 15/) },
    ]);
  });

  test('a forecast whose Low exceeds its High', () => {
    expect(said(town({ demand: [5, { Low: 9, Likely: 5, High: 2 }] }))).toMatchObject([
      {
        severity: 'error',
        table: 'Demand',
        row: 1,
        column: 'Low',
        text: expect.stringContaining('Low (9) exceeds High (2)'),
      },
    ]);
  });

  test('days missing from Demand, for every zone or for one', () => {
    const tables = town({ demand: [1, 1], settings: { Days: 4 } });
    const findings = said({
      ...tables,
      Zones: [...tables.Zones, { Zone: '__proto__' }],
      Distances: [...tables.Distances, { From: 'General', To: '__proto__', Km: 2 }],
      Demand: [...tables.Demand, { Zone: '__proto__', Date: day(0), Likely: 1 }],
    });
    expect(findings.map(({ text }) => text)).toEqual([
      expect.stringMatching(/^2 days are missing from Demand.*2027-03-03, 2027-03-04/),
      expect.stringMatching(/lacks 1 day .*__proto__/),
    ]);
  });

  test('rounding is named only past 2%', () => {
    // 20.5 → 21 is 2.4%, and 30.5 → 31 is 1.6%.
    expect(said(town({ demand: [20.5] }))).toMatchObject([{ code: 'beds:data.rounding', values: { percent: 2.4 } }]);
    expect(said(town({ demand: [30.5] }))).toEqual([]);
  });

  test('places without any distance beside others with one, and hospital figures out of order, are errors', () => {
    const findings = said({
      ...town({ demand: [1], hospital: { Beds: 30 } }),
      Zones: [{ Zone: 'Town' }, { Zone: 'Hills', Latitude: 30, Longitude: 110 }],
      Distances: [],
    }).filter(isError);
    expect(findings.map(({ table, column }) => `${table} ${column}`)).toEqual([
      'Hospitals Beds',
      'Hospitals Latitude',
      'Zones Latitude',
    ]);
  });
});

test('a hospital’s sheet names no other hospital, and the referral sheet has a table for each day', () => {
  const problem = problemOf(beds.samples[0].tables('en'));
  const plan = beds.baseline(problem);
  const sheets = beds.report(problem, plan, beds.evaluate(problem, plan), words.en);
  const names = problem.hospitals;
  const own = sheets.filter((sheet) => sheet.recipient);
  expect(own.map((sheet) => names.filter((name) => JSON.stringify(sheet).includes(name)))).toEqual(
    names.map((name) => [name]),
  );
  expect(sheets.find(({ name }) => name === 'Referrals by day')?.blocks.map(({ heading }) => heading)).toEqual(
    problem.dates,
  );
});
