import { expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { ambulance } from '../../../../solver-core/planners/ambulance/index.ts';
import { nextSlot } from '../../../../solver-core/planners/ambulance/dispatch/next-slot.ts';
import type { Plan } from '../../../../solver-core/planners/ambulance/tables.ts';
import { complete } from '../../../../solver-core/planners/ambulance/shuttle/timetable.ts';
import { readScenario } from '../../../../solver-core/plans/judge.ts';
import { settingOf, settingsRows, withSettings } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { cairo, problemOf } from './support.ts';

const problem = problemOf(cairo);
const planOf = (first: string[], second: string[] = []): Plan => ({
  Trips: [first, second].flatMap((names, at) => names.map((Patient) => ({ Vehicle: `Ambulance ${at + 1}`, Patient }))),
  Stops: [],
});
const papersSecond = planOf(['Ahmed Helmy', 'Al Teraa'], ['Merryland Park', 'El-Galaa Bridge', 'Citadel']);
const causesIn = (plan: Plan, within = problem) =>
  Object.fromEntries(
    ambulance.evaluate(within, plan).details.waiting.map(({ patient, cause }) => [patient.name, cause]),
  );

test('the paper’s second plan is worth 8 × 1.1 + 5, and fills 120 + 110 of 240 minutes', () => {
  const { objectives, indicators, findings } = ambulance.evaluate(problem, papersSecond);
  expect(objectives).toEqual({ priority: 13.8, patients: 5 });
  expect(indicators).toEqual({ waiting: 5, urgentWaiting: 0, fleetUse: expect.closeTo(230 / 240) });
  expect(findings.filter(isError)).toEqual([]);
});

test('the urgent go first, and rows keep their order', () => {
  // On the second vehicle the Citadel (priority 3) takes 55 minutes, then the two of priority 1 take 25 and 30.
  const times = complete(problem, papersSecond).Trips.map(({ Start, End }) => `${Start}-${End}`);
  expect(times).toEqual(['0-60', '60-120', '55-80', '80-110', '0-55']);
});

test('a patient’s own boarding and handover replace the settings, even when they are 0', () => {
  const own = problemOf({
    ...cairo,
    Patients: [
      { Patient: '__proto__', Priority: 1, 'Travel minutes': 7.25, 'Boarding minutes': 0, 'Handover minutes': 4 },
    ],
  });
  // 2 × 7.25 + 0 + 4, and the second vehicle's 5.
  expect(complete(own, planOf([], ['__proto__'])).Trips[0].End).toBe(23.5);
});

test('overtime is tied to the first trip that ends late', () => {
  // 60 + 60 fill the slot, so the 20 minutes to the park, in row 0, are too many.
  const { findings } = ambulance.evaluate(problem, planOf(['Merryland Park', 'Ahmed Helmy', 'Al Teraa']));
  expect(findings.filter(isError)).toMatchObject([{ code: 'ambulance:rule.overtime', row: 0, values: { over: 20 } }]);
});

test('a second ride is tied to its row', () => {
  const { findings } = ambulance.evaluate(problem, planOf(['Citadel'], ['Citadel']));
  expect(findings.filter(isError)).toMatchObject([{ code: 'ambulance:rule.ridesTwice', row: 1 }]);
});

test('trips of 0.1 and 0.2 minutes fit in 0.3', () => {
  const tight = problemOf({
    Patients: [0.05, 0.1].map((travel) => ({ Patient: `${travel}`, Priority: 1, 'Travel minutes': travel })),
    Vehicles: [{ Vehicle: 'Ambulance 1' }],
    Settings: settingsRows({ 'Slot minutes': 0.3, 'Boarding minutes': 0, 'Handover minutes': 0 }),
  });
  expect(ambulance.evaluate(tight, planOf(['0.05', '0.1'])).findings).toEqual([]);
});

test('each patient left waiting has the right cause', () => {
  // The second vehicle has 10 minutes left and its longest trip of priority 1 frees 30: too few for Shobra's 65.
  expect(causesIn(papersSecond)).toMatchObject({ Shobra: 'longTrip', 'Nasr City': 'fleetFull' });
  // With 15 minutes left after 80 + 25, only giving up the Opera House (1.5) makes room for a patient of 4.
  expect(causesIn(planOf(['Opera House', 'El-Galaa Bridge'], ['Shobra', 'Citadel']))['Al Teraa']).toBe('couldSwap');
  expect(causesIn(planOf([]))['Al Teraa']).toBe('hasRoom');
  // The Opera House takes 80 minutes at best.
  const short = problemOf(withSettings(cairo, { 'Slot minutes': 79 }));
  expect(causesIn(planOf([]), short)).toMatchObject({ 'Opera House': 'unreachable', 'Al Sabtiah': 'hasRoom' });
});

test('a vehicle that outlasts the slot, and a patient out of reach, are warned of in their cells', () => {
  const Vehicles = [{ Vehicle: 'Ambulance 1', 'Minutes available': 76 }];
  const { findings, ready } = readScenario(ambulance, withSettings({ ...cairo, Vehicles }, { 'Slot minutes': 60 }));
  expect(ready).toBeDefined();
  expect(findings).toMatchObject([
    { table: 'Vehicles', row: 0, column: 'Minutes available' },
    { table: 'Patients', row: 7, column: 'Travel minutes' },
  ]);
});

test('the baseline gives each call in turn to the first vehicle free', () => {
  // Free at 20 and 30, then 50 and 80, then 100: no later call fits in the 20 or 40 minutes left.
  expect(ambulance.baseline(problem).Trips.map(({ Vehicle, Patient }) => `${Vehicle.at(-1)} ${Patient}`)).toEqual([
    '1 Citadel',
    '1 Merryland Park',
    '1 Nasr City',
    '2 El-Galaa Bridge',
    '2 Port Saeed Street',
  ]);
});

test('the next slot holds those left, and starts when this one ends, past midnight too', () => {
  const late = withSettings(cairo, { 'Slot start': '23:00' });
  const next = nextSlot(problemOf(late), late, papersSecond);
  const names = next.Patients.map(({ Patient }) => Patient);
  expect(names).toEqual(['Nasr City', 'Port Saeed Street', 'Shobra', 'Al Sabtiah', 'Opera House']);
  expect(settingOf(next, 'Slot start')).toBe('01:00');
});

test.each(['en', 'zh'] as const)('a run sheet has clock times and only its own patients (%s)', (language) => {
  const sheets = ambulance.report(problem, papersSecond, ambulance.evaluate(problem, papersSecond), words[language]);
  const own = sheets.filter(({ recipient }) => recipient === 'Ambulance 1');
  const text = JSON.stringify(own);
  expect(problem.patients.map(({ name }) => name).filter((name) => text.includes(name))).toEqual([
    'Ahmed Helmy',
    'Al Teraa',
  ]);
  // Leaves at 09:00, drives 25 minutes, boards in 8, drives back, hands over in 2.
  expect(own[0].blocks[0].rows[1].slice(3, 7)).toEqual([{ value: '09:00', bold: true }, '09:25', '09:58', '10:00']);
});
