import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { toggleDuties } from '../../../../solver-core/planners/roster/schedule/edit.ts';
import { roster } from '../../../../solver-core/planners/roster/index.ts';
import { readScenario } from '../../../../solver-core/plans/judge.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { broken, judged, on, patients, physicians, plan, problemOf, randomWard, THREE_SHIFTS, ward } from './wards.ts';

describe('duties', () => {
  test('need a free shift between them, across midnight and into the next working day too', () => {
    expect(broken(ward(), ['A 0 D1', 'A 0 D3'])).toEqual([]);
    expect(broken(ward(), ['A 0 N1', 'A 0 N2'])).toEqual(['noRest 1']);
    // N3 ends at 08:00, when the next day's D1 begins; D2 leaves D1 free.
    expect(broken(ward(), ['A 1 D1', 'A 0 N3'])).toEqual(['noRest 0']);
    expect(broken(ward(), ['A 0 N3', 'A 1 D2'])).toEqual([]);
    expect(broken(ward({}, { 'Rest shifts': 2 }), ['A 0 N3', 'A 1 D2'])).toEqual(['noRest 1']);
    expect(broken(ward({}, { 'Rest shifts': 0 }), ['A 0 N3', 'A 1 D1'])).toEqual([]);
  });

  test('count toward the working day that began before midnight', () => {
    // N2 starts at 00:00 of the next calendar day, yet is the third duty of day 0.
    expect(broken(ward(), ['A 0 D1', 'A 0 D3', 'A 0 N2'])).toEqual(['dailyLimit 2']);
  });

  test('keep to the physician’s own limit, else to the setting', () => {
    const Physicians = [{ ...physicians(1)[0], 'Max shifts': 2 }, physicians(2)[1]];
    const duties = ['A 0 D1', 'A 1 D1', 'B 0 D1', 'B 1 D1'];
    expect(broken(ward({ Physicians }, { 'Max shifts': 1 }), duties)).toEqual(['shiftLimit 3']);
  });

  test('stay within a tour that began before the start date', () => {
    // Five days from day −3 end on day 1, whose last night still belongs to the tour.
    const tables = ward({ Physicians: physicians(1, { Arrival: on(-3), Days: 5 }) });
    expect(broken(tables, ['A 0 D1', 'A 1 N3', 'A 2 D2', 'A -1 D1'])).toEqual(['outsideRoster 3', 'outsideTour 2']);
  });

  test('avoid leave, for a whole day or one shift', () => {
    const Leave = [
      { Physician: 'A', Date: on(0) },
      { Physician: 'B', Date: on(1), Shift: 'D2' },
    ];
    expect(broken(ward({ Leave }), ['A 0 N3', 'A 1 D2', 'B 1 D2', 'B 1 N1'])).toEqual(['onLeave 0', 'onLeave 2']);
  });

  test('follow custom shifts in the order of the working day, however they are listed', () => {
    const tables = ward({ Shifts: [...THREE_SHIFTS].reverse() });
    expect(broken(tables, ['A 0 Early', 'A 0 Night'])).toEqual([]);
    expect(broken(tables, ['A 0 Night', 'A 1 Early', 'B 0 D1'])).toEqual(['unknownShift 2', 'noRest 1']);
  });

  test('never overlap, even when no rest is asked for', () => {
    const Shifts = [...THREE_SHIFTS, { Shift: 'Middle', Start: '12:00', End: '20:00', Night: false }];
    const tables = ward({ Shifts }, { 'Rest shifts': 0 });
    expect(broken(tables, ['A 0 Early', 'A 0 Middle', 'B 0 Early', 'B 0 Late'])).toEqual(['noRest 1']);
  });
});

describe('visits', () => {
  const tables = ward({ Patients: patients(3) }, { 'Patients per physician': 2 });

  test('need a patient in hospital and a physician on day duty with room', () => {
    expect(broken(tables, ['A 1 D1'], ['P1 A 1 D1'])).toEqual(['notInHospital 0']);
    expect(broken(tables, ['A 0 N1'], ['P1 A 0 N1'])).toEqual(['visitAtNight 0']);
    expect(broken(tables, ['A 0 D1'], ['P1 A 0 D2'])).toEqual(['notOnDuty 0']);
    expect(broken(tables, ['A 0 D1'], ['P1 A 0 D1', 'P2 A 0 D1', 'P3 A 0 D1'])).toEqual(['tooManyVisits 2']);
  });

  test('follow a duty that is removed or added by hand, and no others move', () => {
    const problem = problemOf(tables);
    const before = plan(['A 0 D1', 'B 0 D2'], ['P1 A 0 D1', 'P2 A 0 D1', 'P3 B 0 D2']);
    // B has room for one of A's two; the new duty then takes the other.
    const without = toggleDuties(problem, before, [], [{ physician: 0, slot: 0 }]);
    expect(without).toEqual(plan(['B 0 D2'], ['P1 B 0 D2', 'P3 B 0 D2']));
    expect(toggleDuties(problem, without, [], [{ physician: 0, slot: 2 }])).toEqual(
      plan(['B 0 D2', 'A 0 D3'], ['P1 B 0 D2', 'P3 B 0 D2', 'P2 A 0 D3']),
    );
    const locks = [{ table: 'Visits', where: { Patient: 'P1', Date: on(0) } }];
    expect(toggleDuties(problem, before, locks, [{ physician: 0, slot: 0 }]).Visits).toEqual(
      plan([], ['P1 A 0 D1', 'P2 B 0 D2', 'P3 B 0 D2']).Visits,
    );
  });
});

describe('the total', () => {
  test('adds duties, pairs and penalties, with an empty night counted on top', () => {
    // Three patients need two physicians in each of three night shifts: N1 lacks one, N2 and N3 two and are empty.
    const tables = (settings = {}) => ward({ Patients: patients(3) }, { 'Patients per physician': 2, ...settings });
    const given = plan(['A 0 D1', 'A 0 N1'], ['P1 A 0 D1', 'P2 A 0 D1']);
    const { objectives, indicators } = judged(tables(), given);
    expect(objectives).toEqual({ total: 2 + 2 + 10 * 6 + 200, shifts: 2, pairs: 2, untreated: 1, nightShortfall: 5 });
    expect(indicators.emptyNights).toBe(2);
    expect(judged(tables({ 'Empty night penalty': 0 }), given).objectives.total).toBe(64);
  });

  test('counts only the part of a stay within the roster, with the day of discharge', () => {
    // P1 is here on days 0 and 1, P2 on day 2, and P3 left before the start.
    const Patients = [
      { Patient: 'P1', Admitted: on(-4), Discharged: on(1) },
      { Patient: 'P2', Admitted: on(2), Days: 9 },
      { Patient: 'P3', Admitted: on(-4), Days: 4 },
    ];
    expect(judged(ward({ Patients }), plan([])).objectives).toMatchObject({ untreated: 3, nightShortfall: 9 });
  });

  test('counts a pair once, also when the physician comes back', () => {
    const given = plan(['A 0 D1', 'B 1 D1', 'A 2 D1'], ['P1 A 0 D1', 'P1 B 1 D1', 'P1 A 2 D1']);
    expect(judged(ward({ Patients: patients(1, { Days: 3 }) }), given).objectives.pairs).toBe(2);
  });

  test('being equal, the roster that shares out the nights ranks first', () => {
    const tables = ward({ Patients: patients(1, { Days: 2 }) });
    const [shared, lumped] = [
      ['A 0 N1', 'B 1 N1'],
      ['A 0 N1', 'A 1 N1'],
    ].map((duties) => judged(tables, plan(duties)).rank);
    expect(shared[0]).toBe(lumped[0]);
    expect(shared[1]).toBeLessThan(lumped[1]);
  });
});

test('each shortfall names its cause', () => {
  const Patients = patients(1, { Days: 3 });
  const causes = (limit: number) =>
    judged(
      ward({ Patients, Shifts: THREE_SHIFTS, Physicians: physicians(1, { Days: 2, 'Max shifts': limit }) }),
      plan(['A 0 Late'], ['P1 A 0 Late']),
    ).details.shortNights.map(({ cause }) => cause);
  // The first night follows A's duty, the second is free for A, and by the third A has left.
  expect(causes(5)).toEqual(['resting', 'open', 'away']);
  expect(causes(1)).toEqual(['resting', 'usedUp', 'away']);
});

test('faults that span cells are named at their place', () => {
  const Patients = [
    { Patient: 'P1', Admitted: on(0) },
    { Patient: 'P2', Admitted: on(1), Discharged: on(0) },
    { Patient: 'P3', Admitted: on(0), Discharged: on(1), Days: 1 },
  ];
  const { findings } = readScenario(roster, ward({ Patients, Leave: [{ Physician: 'A', Date: on(0), Shift: 'X' }] }));
  expect(findings).toMatchObject([
    { severity: 'error', code: 'roster:input.leavesFirst', row: 1, column: 'Discharged' },
    { severity: 'warning', code: 'roster:input.stayDiffers', row: 2 },
    { severity: 'error', code: 'roster:rule.unknownShift', table: 'Leave', row: 0, column: 'Shift' },
  ]);
});

test('the fixed rotation keeps every rule', () => {
  for (let seed = 0; seed < 100; seed++) {
    const problem = problemOf(randomWard(seed));
    expect(roster.evaluate(problem, roster.baseline(problem)).findings.filter(isError), `ward ${seed}`).toEqual([]);
  }
});

test('a physician’s sheet names only their own patients, and the day’s round list those whom nobody sees', () => {
  const problem = problemOf(ward({ Patients: patients(3) }));
  const given = plan(['A 0 D1', 'B 0 D2'], ['P1 A 0 D1', 'P2 B 0 D2']);
  const sheets = roster.report(problem, given, roster.evaluate(problem, given), words.en);
  const named = (name: string) => JSON.stringify(sheets.find((sheet) => sheet.name === name)).match(/P\d/g);
  expect(sheets.flatMap(({ recipient }) => recipient ?? [])).toEqual(['A', 'B']);
  expect([named('A'), named('B'), named('Wall roster')]).toEqual([['P1'], ['P2'], null]);
  expect(named('Rounds 03-01')).toEqual(['P3', 'P1', 'P2']);
});
