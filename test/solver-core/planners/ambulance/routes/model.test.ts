import fc from 'fast-check';
import { expect, test } from 'vitest';
import { words } from '../../../../../resources/words.ts';
import { ambulance } from '../../../../../solver-core/planners/ambulance/index.ts';
import { windowOf } from '../../../../../solver-core/planners/ambulance/routes/windows.ts';
import { readScenario } from '../../../../../solver-core/plans/judge.ts';
import { settingOf, withSettings } from '../../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../../solver-core/tables/findings.ts';
import { cairo, problemOf, solved } from '../support.ts';
import { everyPlan, judged, road, routedProblemOf, smallRoutes, stopsOf } from './support.ts';

const codesIn = (tables: Tables) =>
  readScenario(ambulance, tables).findings.map(({ code }) => code.replace('ambulance:input.', ''));
const pair = (a: Row = {}, b: Row = {}) => [
  { From: 'K10', To: 'K30', Group: 'x', ...a },
  { From: 'K20', To: 'K30', Group: 'x', ...b },
];
const shared = 'A+10 B+25 A-40 B-45';

test('effort is the driving plus the weighted waiting, counted from Fetch from', () => {
  const tables = road(pair({ Priority: 3 }, { 'Fetch from': '08:20' }), [{ Seats: 2, Factor: 2 }]);
  const { objectives, findings } = judged(tables, stopsOf(shared));
  // Out to kilometre 30 and back; A waits 10 minutes and B 5.
  expect(objectives).toEqual({ priority: 4, patients: 2, driving: 60, effort: 60 + 0.1 * (3 * 10 + 5) });
  expect(findings).toEqual([]);
});

test.each<[string, Row[], Row, string, Row?]>([
  ['overfull', pair({ Seats: 2 }), {}, shared],
  ['mixedGroups', pair({ Group: 'y' }), {}, shared],
  ['mixedGroups', pair({ Group: undefined }, { Group: undefined }), {}, shared],
  ['lacksEquipment', pair({ Needs: 'Oxygen, Stretcher' }), { Equipment: 'stretcher' }, shared],
  ['tooUrgent', pair({ Priority: 'severe' }), { Equipment: '中巴（仅轻症）' }, shared],
  ['fetchedEarly', pair({ 'Fetch from': '08:11' }), {}, shared],
  ['fetchedLate', pair({}, { 'Fetch by': '08:24' }), {}, shared],
  ['arrivesEarly', pair({ 'Arrive from': '08:41' }), {}, shared],
  ['arrivesLate', pair({}, { 'Arrive by': '08:44' }), {}, shared],
  // A's boarding ends at 15, so the ride takes 25 minutes.
  ['longRide', pair({ 'Longest ride': 24 }), {}, shared],
  ['longRide', pair({}, { 'Longest ride': 15 }), {}, shared, { 'Longest ride': 24 }],
  ['tooSoon', pair(), {}, 'A+9.9 B+25 A-40 B-45'],
  // Empty at 40, cleaned until 41, and 10 minutes from B.
  ['tooSoon', pair(), {}, 'A+10 A-35 B+50 B-65', { 'Cleaning minutes': 1 }],
  ['tooSoon', pair(), { 'Extra minutes': 1 }, 'A+10 A-35 B+50 B-65'],
  // The last handover ends at 50, and the base is 30 minutes away.
  ['backLate', pair(), {}, shared, { 'Slot minutes': 80, 'Cleaning minutes': 1 }],
  ['overtime', pair(), { 'Minutes available': 80 }, 'A+110 B+125 A-140 B-146'],
  ['neverDropped', pair(), {}, 'A+10 B+25 A-40'],
  ['notAboard', pair(), {}, 'A+10 A-40 B-45'],
])('a plan breaks just the rule %s (%#)', (rule, calls, vehicle, stops, settings) => {
  const { findings } = judged(road(calls, [{ Seats: 2, ...vehicle }], settings), stopsOf(stops));
  expect(findings.filter(isError)).toMatchObject([{ code: `ambulance:rule.${rule}`, table: 'Stops' }]);
});

test('boarding later keeps a ride short, and leaving later keeps a duty short', async () => {
  const tables = road([{ From: 'K10', 'Arrive from': '10:00', 'Longest ride': 15 }], [{ 'Minutes available': 32 }]);
  // With 30 busy minutes and 2 to spare, it may leave at 93; the ride alone would let it leave at 90.
  expect((await solved(tables, { effort: { iterations: 1 } })).plans[0].tables.Stops).toEqual(stopsOf('A+103 A-120'));
});

test.each([
  ['22:00', 480, '23:30', '01:15', 90, 195],
  ['22:00', 480, '21:40', '21:50', -20, -10],
  ['00:30', 240, '23:50', undefined, -40, Infinity],
  ['08:00', 240, undefined, '23:00', 0, 900],
  ['08:00', 720, '19:00', '03:00', 660, 1140],
  ['00:00', 1440, '23:00', '00:00', 1380, 1440],
])('from %s for %d minutes, %s to %s is minute %d to %d', (start, slotMinutes, opening, deadline, from, by) => {
  const slotStart = problemOf(withSettings(cairo, { 'Slot start': start })).slotStart;
  expect(windowOf({ slotStart, slotMinutes }, opening, deadline)).toEqual({ from, by });
});

test('a slot runs past midnight, on the run sheet and into the next slot', async () => {
  const calls = [
    { From: 'K10', 'Fetch from': '00:20', 'Arrive by': '00:40', Address: '1 Mill Road', Phone: '555', To: 'K20' },
  ];
  const tables = road(calls, [{}, {}], { 'Slot start': '23:00', Date: '2027-02-28' });
  const problem = problemOf(tables);
  const plan = ambulance.complete!(problem, { Trips: [], Stops: stopsOf('A+80 A-95') });
  expect((await solved(tables, { effort: { iterations: 1 } })).plans[0].tables).toEqual(plan);
  const [, first, second] = ambulance.report(problem, plan, ambulance.evaluate(problem, plan), words.en);
  expect(first.subtitle).toBe('2027-02-28 · Slot 23:00–03:00');
  expect(
    first.blocks[0].rows.map((row) =>
      row.map((cell) => (typeof cell === 'object' ? cell.value : cell) ?? '').join('|'),
    ),
  ).toEqual([
    '00:10|Leave|||K0|||||',
    '00:20|Pick up|A|1|K10 · 1 Mill Road|555|K20|1||',
    '00:35|Drop off|A|1|K20|||0||',
    '01:00|Back|||K0|||||',
  ]);
  expect([second.recipient, second.blocks[0].rows]).toEqual(['V2', []]);
  const next = ambulance.nextDay!(problem, tables, plan);
  expect([next.Patients, settingOf(next, 'Date'), settingOf(next, 'Slot start')]).toEqual([[], '2027-03-01', '03:00']);
});

test.each<[string, string, Row, Row?]>([
  ['unequipped', 'noEquipment', { Needs: 'Oxygen' }],
  ['unequipped', 'noSeats', { Seats: 2 }],
  ['unequipped', 'tooUrgent', { Priority: 11 }],
  ['unreachable', 'tooFar', { From: 'K60' }],
  ['deadline', 'longRide', { 'Longest ride': 9 }],
  ['deadline', 'lateFetch', { 'Fetch by': '08:09' }],
  ['deadline', 'lateArrival', { 'Arrive by': '08:24' }],
  ['deadline', 'afterSlot', { 'Fetch from': '09:45' }],
  // The vehicle is out for A until minute 70 of 120.
  ['timeSpent', 'timeSpent', { From: 'K21' }],
  ['timeSpent', 'busyUntil', { 'Fetch by': '09:00' }],
  ['hasRoom', 'hasRoom', { From: 'K20' }],
])('%s is given as the cause, with the reason %s', (cause, reason, call) => {
  const tables = road(
    [
      { From: 'K30', 'Fetch by': '08:30' },
      { From: 'K10', ...call },
    ],
    [{ 'Highest priority': 10 }],
    { 'Slot minutes': 120 },
  );
  const { waiting } = judged(tables, stopsOf('A+30 A-65')).details;
  expect(waiting).toMatchObject([{ cause, reason: { code: `ambulance:reason.${reason}` } }]);
  for (const language of ['en', 'zh'] as const) expect(words[language].say(waiting[0].reason)).not.toMatch(/reason|{{/);
});

test('a patient is said to be beyond any plan exactly when brute force cannot carry them alone', () => {
  fc.assert(
    fc.property(smallRoutes(3, 3), (tables) => {
      for (const call of tables.Patients) {
        const alone = { ...tables, Patients: [call] };
        const canBeCarried = everyPlan(routedProblemOf(alone))[0][1] === 1;
        expect(judged(alone, []).details.waiting[0].cause).toMatch(
          canBeCarried ? 'hasRoom' : /unequipped|unreachable|deadline/,
        );
        expect(codesIn(alone).filter((code) => code !== 'nobodyShares')).toHaveLength(canBeCarried ? 0 : 1);
      }
    }),
  );
});

test('a listed drive serves both ways and beats positions, and a missing one goes by way of a hospital', () => {
  const { minutesBetween } = routedProblemOf({
    ...road([{ From: 'East' }, { From: 'West' }, { From: 'Near' }], [{ Base: 'Hospital' }]),
    Places: [
      { Place: 'Hospital', Latitude: 30, Longitude: 114 },
      { Place: 'East' },
      { Place: 'West' },
      { Place: 'Near', Latitude: 30.1, Longitude: 114 },
    ],
    Travel: [
      ['Hospital', 'East', 12],
      ['West', 'Hospital', 20],
      ['Hospital', 'West', 25],
    ].map(([From, To, Minutes]) => ({ From, To, Minutes })),
  }).routing;
  expect([minutesBetween(1, 0), minutesBetween(0, 2), minutesBetween(2, 0), minutesBetween(1, 2)]).toEqual([
    12, 25, 20, 37,
  ]);
  // A tenth of a degree of latitude is 11.12 km.
  expect(minutesBetween(0, 3)).toBeCloseTo(11.12, 2);
});

test('Levels gives needs and groups to patients who state none, and one base serves all', () => {
  const tables = road(
    [{ From: 'K1', Priority: '危重型' }, { From: 'K1' }, { From: 'K1', Group: '无' }],
    [{ Base: 'K5', Equipment: '负压' }, { Base: undefined }],
  );
  const { routing, patients } = routedProblemOf({
    ...tables,
    Levels: [
      { Level: '危重型', Priority: 1000, Needs: '负压' },
      { Level: '轻型', Priority: 1, Group: 'x' },
    ],
  });
  expect(routing.calls.map(({ needs, group }) => [needs, group])).toEqual([
    [['负压'], undefined],
    [[], 'x'],
    [[], undefined],
  ]);
  expect(routing.crews.map(({ base }) => base)).toEqual([5, 5]);
  expect(patients.map(({ level }) => level)).toEqual(['危重型', '轻型', '轻型']);
});

test('what is missing is asked for once, in its cell', () => {
  const tables = road([{ From: 'K1' }, { From: 'K2' }]);
  const changed = (change: Tables) => readScenario(ambulance, { ...tables, ...change }).findings;
  expect(changed({ Vehicles: [{ Vehicle: 'V1' }, { Vehicle: 'V2' }] })).toMatchObject([
    { table: 'Vehicles', row: 0, column: 'Base' },
  ]);
  expect(changed({ Places: tables.Places.with(2, { Place: 'K2' }) })).toMatchObject([
    { table: 'Places', row: 2, column: 'Latitude' },
  ]);
  expect(changed({ Places: tables.Places.with(2, { Place: 'K2', Latitude: 30, Longitude: 114 }) })).toMatchObject([
    { code: 'ambulance:input.noRoad', row: 2 },
  ]);
  expect(codesIn(road([{ From: 'K1' }, { Latitude: 30 }]))).toEqual(['noOrigin']);
  expect(codesIn(road([{ From: 'K1', 'Fetch by': '09:00' }], [{}], { 'Slot start': undefined }))).toEqual(['noStart']);
  expect(codesIn(road([{ From: 'K1' }, { From: 'K1' }], [{ Seats: 8 }]))).toEqual(['nobodyShares']);
  expect(codesIn(road([{}]))).toEqual(['noTravel']);
});

test('a shuttle stays one beside positions, says what it leaves unused, and reads numbers under Equipment as Factor', () => {
  const Patients = cairo.Patients.map((row) => ({ ...row, Latitude: 30, Longitude: 31, Needs: 'Oxygen' }));
  const tables = { ...cairo, Patients, Vehicles: [{ Vehicle: 'V', Equipment: 1.2 }] };
  expect(problemOf(tables)).toMatchObject({ vehicles: [{ factor: 1.2 }] });
  expect(codesIn(tables)).toEqual(['routesOnly']);
});

test.each([
  // A is handed over by minute 130, 60 minutes from B. The day runs from 0 to over 370.
  [219, ['ambulance:noBreak']],
  [220, []],
])('a crew out for six hours needs half an hour to spare: B is fetched at minute %i', (minute, codes) => {
  const patients = [
    { From: 'K60', To: 'K0' },
    { From: 'K60', To: 'K0', 'Handover minutes': 90 },
  ];
  const stops = stopsOf(`A+60 A-125 B+${minute} B-${minute + 65}`);
  const { findings } = judged(road(patients, [{}], { 'Slot minutes': 600 }), stops);
  expect(findings.map(({ code }) => code)).toEqual(codes);
});
