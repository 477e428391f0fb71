import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { roster } from '../../../../solver-core/planners/roster/index.ts';
import { whyRefused } from '../../../../solver-core/planners/roster/review/wishes.ts';
import { entriesIn } from '../../../../solver-core/planners/roster/schedule/paste.ts';
import { readScenario } from '../../../../solver-core/plans/judge.ts';
import { settingOf } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { line, team } from './teams.ts';
import { broken, judged, on, patients, plan, problemOf, THREE_SHIFTS } from './wards.ts';

const alone = (row: Row) => ({ Physicians: [{ Physician: 'A', ...row }] });
const worked = (...duties: [number, string][]) => ({
  Worked: duties.map(([day, Shift]) => ({ Physician: 'A', Date: on(day), Shift })),
});
const BARRED = {
  Shifts: THREE_SHIFTS.map((row) => (row.Shift === 'Late' ? { ...row, 'Not followed by': 'Early, Night' } : row)),
};

// Early, Late and Night last 8 hours each from 08:00. Days 5, 6, 12 and 13 are weekends. A fault is given by its rule and row.
test.each<[string, Row, Tables, string, string, string]>([
  ['Min hours', { 'Min hours': 16 }, alone({}), 'E.E', 'E', 'fewHours undefined'],
  ['Max hours', { 'Max hours': 23 }, {}, 'E.E', 'E.EE', 'manyHours 2'],
  ['a limit of one’s own', { 'Max hours': 8 }, alone({ 'Max hours': 16 }), 'EE', 'EEE', 'manyHours 2'],
  ['Max days in a row', { 'Max days in a row': 3 }, {}, 'ELN.EEE', 'ELNN', 'longRun 3'],
  ['Min days in a row, but not at either end', { 'Min days in a row': 2 }, {}, 'E.EE.........E', '.E.EE', 'shortRun 0'],
  [
    'Min days off in a row, but not at either end',
    { 'Min days off in a row': 2 },
    {},
    '.E..E.......E.',
    '.E.E',
    'shortBreak 1',
  ],
  ['Max weekends, once for both days', { 'Max weekends': 1 }, {}, '....EEEE...E', '......E.....E', 'weekends 1'],
  ['Max nights in a row', { 'Max nights in a row': 2 }, {}, 'NNLNN', 'ENNN', 'longNights 3'],
  ['Days off after nights', { 'Days off after nights': 2 }, {}, 'ENN..E', 'NN.N', 'noRestAfterNights 2'],
  // Late ends at 24:00, 8 hours before Early; Night ends 8 hours before Late.
  ['Min rest hours', { 'Min rest hours': 11 }, {}, 'ELN.E', 'LE', 'restHours 1'],
  ['Min rest hours that are just met', { 'Min rest hours': 8 }, {}, 'NLE', 'NE', 'restHours 1'],
  ['Min rest hours over a day off', { 'Min rest hours': 25 }, {}, 'N.L', 'N.E', 'restHours 1'],
  ['Not followed by', {}, BARRED, 'ELL.N', 'LN', 'barredNext 1'],
  ['a quota', {}, { Quotas: [{ Physician: 'A', Shift: 'Late', 'At most': 1 }] }, 'EELN', 'LEL', 'quota 2'],
  ['leave until a date', {}, { Leave: [{ Physician: 'A', Date: on(1), Until: on(3) }] }, 'E...E', '...E', 'onLeave 0'],
  [
    'a departure, in place of Days',
    {},
    alone({ Arrival: on(1), Days: 1, Departure: on(3) }),
    '.EEE',
    '....E',
    'outsideTour 0',
  ],
  ['a note against nights', {}, alone({ Notes: '不上夜班' }), 'EL', 'EN', 'barredShift 1'],
  ['a note against a shift', {}, alone({ Notes: 'No late shifts.' }), 'EN', 'L', 'barredShift 0'],
  ['a note against weekends', {}, alone({ Notes: '周末不上班' }), 'EEEEE', '.....E', 'weekends 0'],
  ['history, in a run', { 'Max days in a row': 3 }, worked([-2, 'Early'], [-1, 'Late']), 'E.EEE', 'EE', 'longRun 1'],
  [
    'history, in nights',
    { 'Max nights in a row': 1 },
    worked([-3, 'Night'], [-2, 'Night'], [-1, 'Night']),
    '.N',
    'N',
    'longNights 0',
  ],
  [
    'history, in days off after nights',
    { 'Days off after nights': 2 },
    worked([-2, 'Night']),
    '.E',
    'E',
    'noRestAfterNights 0',
  ],
  [
    'history, in rest but not in hours',
    { 'Min rest hours': 11, 'Max hours': 8 },
    worked([-1, 'Late']),
    'L',
    'E',
    'restHours 0',
  ],
])('%s', (_, settings, tables, good, bad, fault) => {
  expect(broken(team(settings, tables), line(good))).toEqual([]);
  expect(broken(team(settings, tables), line(bad))).toEqual([fault]);
  const [finding] = judged(team(settings, tables), plan(line(bad))).findings.filter(isError);
  for (const { say } of Object.values(words)) expect(say(finding)).toMatch(/^A [^{]+[.。]$/);
});

describe('cover', () => {
  const Physicians = [
    { Physician: 'A', Roles: 'Doctor', Title: 'Senior' },
    { Physician: 'B', Roles: 'doctor' },
  ];
  const needs = (tables: Tables) =>
    problemOf(team({ Days: 7 }, { Physicians, ...tables })).coverNeeds.map(({ needed }) => needed);

  test('is the larger of the head count and the ratio, and a day without a census keeps the one before', () => {
    const Census = [10, 31, 60].map((Patients, turn) => ({ Date: on(1 + 2 * turn), Patients }));
    expect(needs({ Census, Cover: [{ Shift: 'Early', Needed: 2, 'Patients each': 15 }] })).toEqual([
      2, 2, 2, 3, 3, 4, 4,
    ]);
  });

  test('counts named patients where there is no census, and one without a stay is still in hospital', () => {
    const Patients = [...patients(2), { Patient: 'Stays', Admitted: on(-3) }];
    expect(needs({ Patients, Cover: [{ Shift: 'Early', 'Patients each': 1 }] })).toEqual([3, 1, 1, 1, 1, 1, 1]);
  });

  test('for a date replaces that for a weekday, and that the one for every day', () => {
    const rows = [
      { Date: on(5), Needed: 0 },
      { Weekday: 'Tuesday', Needed: 4 },
      { Weekday: '周五至周日', Needed: 3 },
      { Needed: 1 },
    ];
    expect(needs({ Cover: rows.map((row) => ({ Shift: 'Late', ...row })) })).toEqual([1, 4, 1, 1, 3, 0, 3]);
  });

  test('counts a person for all their roles, and adds up with duties and wishes', () => {
    const Cover = [
      { Shift: 'Early', Role: 'Senior', Needed: 1 },
      { Shift: 'Early', Role: 'Doctor', Needed: 1, 'Short penalty': 30, 'Extra penalty': 7 },
    ];
    const Wishes = [
      { Physician: 'A', Date: on(0), Wanted: false, Weight: 3 },
      { Physician: 'A', Date: on(0), Shift: 'Late', Wanted: false },
      { Physician: 'B', Date: on(1), Shift: 'Late', Wanted: true },
    ];
    const tables = team(
      { Days: 3, 'Duty cost': 2 },
      { Physicians, Cover, Wishes, Census: [{ Date: on(0), Patients: 50 }] },
    );
    const { objectives, indicators, details } = judged(tables, plan([...line('E'), ...line('EE', 'B')]));
    // One doctor too many, then no senior, then neither. A census asks for no visits.
    expect(objectives).toEqual({
      total: 247,
      shifts: 3,
      cover: 7 + 100 + 130,
      wishes: 4,
      pairs: 0,
      untreated: 0,
      nightShortfall: 0,
    });
    expect(indicators).toMatchObject({ unfilled: 3, mostHours: 16 });
    const refusals = details.workloads.flatMap(({ refused }, person) =>
      refused.map((wish) => whyRefused(problemOf(tables), details, person, wish)),
    );
    expect(refusals).toEqual(['needed', 'dailyLimit']);
  });

  test('that is short says what keeps each of the others', () => {
    const tables = team(
      { Days: 3, 'Max nights in a row': 2 },
      { Cover: [{ Shift: 'Night', Needed: 1 }], Leave: [{ Physician: 'B', Date: on(2) }] },
    );
    const { details, findings } = judged(tables, plan(line('NN')));
    expect(details.shortShifts.map(({ day, hindered }) => [day, Object.fromEntries(hindered)])).toEqual([
      [2, { longNights: [0], onLeave: [1] }],
    ]);
    expect(findings.map(({ code }) => code)).toEqual(['roster:emptyShifts', 'roster:shortShifts.resting']);
  });

  test('only the rounds role visits patients and counts at night', () => {
    const tables = team({ Days: 1, 'Rounds role': 'Senior' }, { Physicians, Patients: patients(1) });
    expect(broken(tables, ['B 0 Early'], ['P1 B 0 Early'])).toEqual(['noRoundsRole 0']);
    expect(['A', 'B'].map((name) => judged(tables, plan(line('N', name))).objectives.nightShortfall)).toEqual([0, 1]);
  });
});

describe('the data is checked before any search', () => {
  const said = (settings: Row, tables: Tables) =>
    readScenario(roster, team(settings, { Cover: [{ Needed: 1 }], ...tables })).findings.map(words.en.say);

  test('limits that clash are named', () => {
    // Every other day of 14 makes 56 hours, and 14 days make 112.
    expect(said({ 'Max days in a row': 1, 'Max nights in a row': 3 }, alone({ 'Min hours': 56 }))).toEqual([]);
    expect(said({ 'Max days in a row': 1, 'Max nights in a row': 3 }, alone({ 'Min hours': 57 }))).toEqual([
      expect.stringMatching(/^A cannot work the 57 hours .*: Max days in a row\.$/),
    ]);
    expect(said({}, alone({ 'Min hours': 17, 'Max hours': 23 }))).toEqual([expect.stringMatching(/: Max hours\.$/)]);
  });

  test.each<[Tables, string]>([
    [alone({ Notes: '尽量少上夜班' }), 'What does “尽量少上夜班” mean for A?'],
    [alone({ Notes: '周五不上夜班' }), 'What does “周五不上夜班” mean for A?'],
    [alone({ Arrival: on(3), Departure: on(2) }), 'departs before arriving'],
    [{ Leave: [{ Physician: 'A', Date: on(3), Until: on(2) }] }, 'ends before it begins'],
    [{ Cover: [{ Role: 'Nurse', Needed: 1 }] }, 'Nobody on the staff has the role “Nurse”'],
    [{ Cover: [{ Weekday: 'Mo' }, { Weekday: 'Moonday' }] }, '“Moonday” is not a day of the week'],
    [{ Cover: [{ Needed: 1 }, { Shift: 'Noon' }] }, 'There is no shift “Noon”'],
    [worked([0, 'Early']), 'are not history'],
  ])('%j', (tables, text) => expect(said({}, tables)).toEqual([expect.stringContaining(text)]));
});

test('a pasted block goes to people by name or in turn, and is refused whole if a cell is unknown', () => {
  const problem = problemOf(team());
  expect(entriesIn(problem, [['B', 'Early Night', '休']], [0, 1], 3)).toEqual([
    { physician: 1, day: 3, shifts: [0, 2] },
    { physician: 1, day: 4, shifts: [] },
  ]);
  expect(entriesIn(problem, [['Late'], ['']], [1, 0], 0)).toMatchObject([
    { physician: 1, shifts: [1] },
    { physician: 0 },
  ]);
  expect(entriesIn(problem, [['Late', 'Noon']], [0], 0)).toMatchObject({ code: 'roster:rule.unknownShift' });
  expect(entriesIn(problem, [['Late', 'Late']], [0], 13)).toMatchObject({ code: 'roster:edit.tooLarge' });
});

test('a new scenario takes its days from the census and its cover from the roles, unless it has rules of its own', () => {
  const given = {
    Physicians: [{ Physician: '甲', Roles: '医生', Title: '主任医师' }],
    Census: [3, 12].map((day) => ({ Date: on(day), Patients: 120 })),
  };
  const started = roster.starter!('zh', given);
  expect(['Start date', 'Days', 'Max nights in a row'].map((name) => settingOf(started, name))).toEqual([on(3), 10, 2]);
  // A senior on each shift, and a doctor for 50 patients by day and 100 at night.
  expect(
    problemOf({ ...started, ...given })
      .coverNeeds.slice(0, 6)
      .map(({ needed }) => needed),
  ).toEqual([1, 3, 1, 3, 1, 2]);
  expect(roster.starter!('en', team())).toEqual({});
});

test('the next roster begins where this one ends, and remembers its last duties', () => {
  const Leave = [1, 13].map((day) => ({ Physician: 'B', Date: on(day), Until: on(day + 2) }));
  const tables = team({ 'Max nights in a row': 2 }, { Leave });
  const next = roster.nextDay!(problemOf(tables), tables, plan(line('E...........NN')));
  expect([settingOf(next, 'Start date'), next.Leave, next.Worked.length]).toEqual([on(14), [Leave[1]], 2]);
  expect(broken(next, ['A 14 Night'])).toEqual(['longNights 0']);
});
