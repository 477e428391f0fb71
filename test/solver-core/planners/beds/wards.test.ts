import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { beds } from '../../../../solver-core/planners/beds/index.ts';
import { decisions } from '../../../../solver-core/planners/beds/tables.ts';
import type { Plan } from '../../../../solver-core/planners/beds/tables.ts';
import { DEFAULT_STRENGTH, locksBefore } from '../../../../solver-core/plans/guidance.ts';
import { readScenario } from '../../../../solver-core/plans/judge.ts';
import { settingOf, settingsRows } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { day, judge, problemOf, solved, town, townPlan, withIntensive, withWards } from './cases.ts';

/** Ten beds and no more, all of them safe, at 1 a day each. */
const full = { 'Max beds': 10, 'Safe occupancy': 1 };
const wing = { 'Lead days': 1, 'Opening cost': 20, 'Operating cost': 2 };
const opening = (plan: Plan, row: Row): Plan => ({ ...plan, Openings: [{ Ward: 'Wing', ...row }] });
const codesOf = (tables: Tables) =>
  readScenario(beds, tables).findings.map(({ severity, code }) => `${severity} ${code}`);

describe('the judge', () => {
  const tables = withWards(town({ demand: [15, 15, 15], hospital: full }), wing);
  const steady = townPlan([10, 10, 10], [10, 10, 10]);

  test('a ward is paid for on the day it opens, and runs until the day it closes', () => {
    // 10 a day for the own beds; on the second day 20 to open and 5 × 2 to run.
    const { details, indicators } = judge(tables, opening(steady, { Opens: day(1), Closes: day(2) }));
    expect([[...details.spent], [...details.beds[0]]]).toEqual([
      [10, 50, 60],
      [10, 15, 10],
    ]);
    expect(details.openings).toMatchObject([
      { orderBy: day(0), date: day(1), added: 5 },
      { date: day(2), added: -5 },
    ]);
    expect(indicators).toMatchObject({ bedsAdded: 5, bedDaysAdded: 5 });
  });

  test.each<[string, Tables, Plan]>([
    ['wardTooSoon', tables, opening(steady, { Opens: day(0) })],
    ['openedBefore', tables, opening(steady, { Opens: day(-1) })],
    ['afterTheEnd', tables, opening(steady, { Opens: day(3) })],
    ['noOpening', tables, opening(steady, { Closes: day(2) })],
    ['closesFirst', tables, opening(steady, { Opens: day(1), Closes: day(1) })],
    ['openAlready', withWards(tables, { 'Open now': true }), opening(steady, { Opens: day(1) })],
    ['overfull', tables, opening(townPlan([10, 10, 10], [10, 15, 15]), { Opens: day(1), Closes: day(2) })],
    ['bedsTooSoon', town({ demand: [0, 0], hospital: { 'Lead days': 1 } }), townPlan([11, 11], [])],
    [
      'belowOrdered',
      { ...town({ demand: [0, 0] }), Ordered: [{ Hospital: 'General', Date: day(1), 'Beds added': 2 }] },
      townPlan([10, 11], []),
    ],
    [
      'noSuchBeds',
      withIntensive(town({ demand: [0] }), [1]),
      {
        ...townPlan([10], []),
        Admissions: [{ Zone: 'Town', Hospital: 'General', Date: day(0), Kind: 'Intensive', Patients: 1 }],
      },
    ],
  ])('names the broken rule %s', (rule, scenario, plan) => {
    const errors = judge(scenario, plan).findings.filter(isError);
    expect(errors).toMatchObject([{ code: `beds:rule.${rule}` }]);
    expect(words.zh.say(errors[0])).not.toMatch(/beds:|\{\{/);
  });

  test('an intensive patient takes no ward bed, and counts by weight', () => {
    const { objectives, indicators } = judge(withIntensive(town({ demand: [3] }), [2]), townPlan([10], [2]));
    expect([objectives.unserved, indicators.withoutBed]).toEqual([1 + 2 * 5, 3]);
  });

  // The wing needs a day, and then 30 on top of the 20 that two days of own beds cost.
  test.each([
    [49, 'budget'],
    [50, 'notOpened'],
  ])('with %d in hand, a shut ward is too late on the first day and then a matter of %s', (money, cause) => {
    const scenario = withWards(town({ demand: [11, 11], budget: [money], hospital: full }), wing);
    expect(judge(scenario, townPlan([10, 10], [10, 10])).details.shortfalls).toMatchObject([
      { cause: 'leadTime', from: day(0) },
      { cause, from: day(1) },
    ]);
  });

  test('a free bed in a ward that closes during the stay is not held against the plan', () => {
    const scenario = withWards(
      town({ demand: [1, 0], budget: [5], hospital: { Beds: 0, 'Max beds': 0 }, settings: { 'Length of stay': 2 } }),
      { 'Operating cost': 1 },
    );
    const plan = opening(townPlan([0, 0], []), { Opens: day(0), Closes: day(1) });
    expect(judge(scenario, plan).details.shortfalls).toMatchObject([{ cause: 'budget' }]);
  });

  test('a blank Kind and the first kind by name are the same row twice', () => {
    const scenario = withIntensive(town({ demand: [1] }), []);
    const Demand = [...scenario.Demand, { Zone: 'Town', Date: day(0), Kind: 'Ward', Likely: 2 }];
    expect(codesOf({ ...scenario, Demand })).toEqual(['error beds:data.repeatedKind']);
  });
});

describe('auto', () => {
  test('opens a ward on the day it is needed, says when to order it, and closes it after', async () => {
    const { plan, status } = await solved(withWards(town({ demand: [5, 5, 14, 5], hospital: full }), wing));
    expect(plan.Openings).toEqual([
      { Ward: 'Wing', Hospital: 'General', 'Order by': day(1), Opens: day(2), Closes: day(3) },
    ]);
    expect(status).toBe('optimal');
  });

  test('gives scarce money to the heavier kind', async () => {
    // 10 is left for one ward: the wing would take four patients, and the unit one who counts as five.
    const scenario = withIntensive(town({ demand: [14], budget: [20], hospital: full }), [1]);
    const { plan, objectives } = await solved(
      withWards(scenario, { 'Opening cost': 10 }, { Ward: 'Unit', Kind: 'Intensive', 'Opening cost': 10 }),
    );
    expect([plan.Openings.map((row) => row.Ward), objectives.unserved]).toEqual([['Unit'], 4]);
  });

  test('closes a ward that the budget cannot run to the end, and so does the baseline', async () => {
    const scenario = withWards(town({ demand: [15, 15], budget: [25], hospital: full }), {
      'Open now': true,
      'Operating cost': 1,
    });
    expect(codesOf(scenario)).toEqual(['warning beds:data.wardsMustClose']);
    for (const plan of [(await solved(scenario)).plan, beds.baseline(problemOf(scenario))])
      expect(plan.Openings).toMatchObject([{ Ward: 'Wing', Closes: day(1) }]);
  });

  test.each([
    [[15, 0, 0, 0], undefined],
    [[15, 0, 0, 0, 0, 0], day(3)],
  ])('closes a ward that is open now once it is empty, but not in the plan’s last stay: %j', async (demand, closes) => {
    const scenario = town({ demand, hospital: full, settings: { 'Length of stay': 3 } });
    const { plan } = await solved(withWards(scenario, { 'Open now': true, 'Operating cost': 1 }));
    expect(plan.Openings.at(0)?.Closes).toBe(closes);
  });

  test('an overfull hospital is a warning, and takes nobody until a bed is free', async () => {
    // 24 patients in 10 beds leave 8 a day: 16, 8, 0.
    const scenario = town({
      demand: [5, 5, 5],
      hospital: { ...full, Occupied: 24 },
      settings: { 'Length of stay': 3 },
    });
    expect(codesOf(scenario)).toEqual(['warning beds:data.overfullToday']);
    expect((await solved(scenario)).plan.Admissions).toMatchObject([
      { Date: day(1), Patients: 2 },
      { Date: day(2), Patients: 5 },
    ]);
  });

  test('beds that are already ordered open inside the lead days', async () => {
    const Ordered = [{ Hospital: 'General', Date: day(1), 'Beds added': 2 }];
    const { plan } = await solved({ ...town({ demand: [16, 16, 16], hospital: { 'Lead days': 2 } }), Ordered });
    expect(plan.Capacity.map((row) => row.Beds)).toEqual([10, 12, 20]);
  });
});

describe('with no costs, budget or coordinates', () => {
  /** Two hospitals of ten beds, eight of them safe. */
  const bare = (Zone: string, demand: number[], hospital: Row = {}): Tables => ({
    Hospitals: ['North', 'South'].map((Hospital) => ({ Hospital, Beds: 10, ...hospital })),
    Zones: [{ Zone }],
    Demand: demand.map((Likely, at) => ({ Zone, Date: day(at), Likely })),
    Settings: settingsRows({ 'Start date': day(0), Days: demand.length }),
  });

  test('today’s beds are used first, and no more are opened than the safe level needs', async () => {
    // 16 fit as it is; 20 need 25 beds in all, on the last day only.
    const { indicators, objectives, status } = await solved(bare('City', [16, 16, 20]));
    expect([objectives.overflow, indicators.bedDaysAdded, status]).toEqual([0, 5, 'optimal']);
  });

  test('of two wards that would do, the smaller opens, and only for the days it is needed', async () => {
    const Wards = [40, 10].map((Beds) => ({ Ward: `${Beds} beds`, Hospital: 'South', Beds }));
    const { plan } = await solved({ ...bare('City', [16, 20, 16], { 'Max beds': 10 }), Wards });
    expect(plan.Openings).toMatchObject([{ Ward: '10 beds', Opens: day(1), Closes: day(2) }]);
  });

  test('a hospital keeps its own patients, and sends some away only until its new beds are ready', async () => {
    const { plan } = await solved(bare('South', [12, 12], { 'Lead days': 1 }));
    expect(plan.Admissions.filter((row) => row.Hospital === 'North')).toMatchObject([{ Date: day(0), Patients: 4 }]);
  });
});

describe('a re-plan', () => {
  const earlier = opening(townPlan([10, 10, 10, 10], [10, 14, 10, 10]), { Opens: day(1), Closes: day(2) });
  const higher = withWards(town({ demand: [10, 14, 14, 20], hospital: full }), wing, {
    ...wing,
    Ward: 'Hall',
    'Lead days': 2,
  });
  const replanned = async (locks: Parameters<typeof beds.lockConflicts>[1]['locks']) =>
    (await solved(higher, { guidance: { plan: earlier, locks, strength: DEFAULT_STRENGTH } })).plan.Openings;

  test('keeps a locked ward’s days, and opens another instead', async () => {
    expect(await replanned([{ table: 'Openings', where: { Ward: 'Wing' } }])).toMatchObject([
      { Ward: 'Wing', Opens: day(1), Closes: day(2) },
      { Ward: 'Hall', Opens: day(2) },
    ]);
  });

  test('with the past locked, keeps an open ward open for longer, and cannot order another in the past', async () => {
    // The hall is needed on the last day, but its order was due two days before.
    expect(await replanned(locksBefore(decisions, day(2)))).toEqual([
      { Ward: 'Wing', Hospital: 'General', 'Order by': day(0), Opens: day(1) },
    ]);
  });
});

test('the next day starts from the beds, the patients, the orders and the money that the plan leaves', () => {
  const scenario = withWards(
    town({ demand: [14, 0, 0], budget: [100, 7, 3], hospital: { Occupied: 4 }, settings: { 'Length of stay': 2 } }),
    { 'Opening cost': 20 },
    { Ward: 'Hall', 'Lead days': 2 },
  );
  const plan = {
    ...townPlan([11, 11, 13], [14]),
    Openings: [
      { Ward: 'Wing', Opens: day(0) },
      { Ward: 'Hall', Opens: day(2) },
    ],
  };
  const next = beds.nextDay!(problemOf(scenario), scenario, plan);
  // 2 stay on and 14 come. The first day costs 11 + 5 for the own beds and 20 for the wing.
  expect(next).toMatchObject({
    Hospitals: [{ Beds: 11, Occupied: 11 }],
    Wards: [
      { 'Open now': true, Occupied: 5 },
      { 'Open now': false, 'Lead days': 1 },
    ],
    Ordered: [{ Hospital: 'General', Date: day(2), 'Beds added': 2 }],
    Budget: [
      { Date: day(1), Amount: 100 - 36 + 7 },
      { Date: day(2), Amount: 3 },
    ],
  });
  expect([settingOf(next, 'Start date'), settingOf(next, 'Days'), codesOf(next)]).toEqual([day(1), 2, []]);
});

test('benders says that it opens no wards, and states no bound that they could break', async () => {
  const { notes, bounds, plan, status } = await solved(withWards(town({ demand: [14], hospital: full }), {}), {
    method: 'benders',
  });
  expect([notes, bounds, plan.Openings, status]).toMatchObject([[{ code: 'beds:note.noWards' }], [], [], 'feasible']);
});
