import { datesFrom, daysBetween } from '../../tables/calendar.ts';
import type { InputOf } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { availableDuring, lengthOf, problemOf, spanOf } from './problem.ts';
import type { Patient, Physician, Problem, Span } from './problem.ts';
import { DEFAULT_SHIFTS, orderShifts } from './schedule/shifts.ts';
import type { schema } from './tables.ts';

type Input = InputOf<typeof schema>;

function readPatients({ tables, settings }: Input, findings: Finding[]): Patient[] {
  return tables.Patients.map(({ Patient: name, Admitted, Days, Discharged }, row) => {
    const place = { table: 'Patients', row, column: Discharged ? 'Discharged' : 'Days' };
    const days = Discharged ? daysBetween(Admitted, Discharged) + 1 : Days;
    if (days === undefined) findings.push(error('roster:input.noStay', { patient: name }, place));
    else if (days < 1) findings.push(error('roster:input.leavesFirst', { patient: name, date: Admitted }, place));
    else if (Days !== undefined && Days !== days)
      findings.push(warning('roster:input.stayDiffers', { patient: name, given: Days, days }, place));
    return { name, ...spanOf(daysBetween(settings['Start date'], Admitted), days ?? 0, settings.Days) };
  });
}

function readPhysicians({ tables, settings }: Input, perDay: number): Physician[] {
  return tables.Physicians.map((row) => {
    const tour = spanOf(
      daysBetween(settings['Start date'], row.Arrival ?? settings['Start date']),
      row.Arrival ? row.Days : settings.Days,
      settings.Days,
    );
    return {
      name: row.Physician,
      team: row.Team,
      ...tour,
      tourDays: row.Days,
      maxShifts: row['Max shifts'] ?? settings['Max shifts'],
      available: availableDuring(tour, settings.Days, perDay),
    };
  });
}

function grantLeave({ tables }: Input, problem: Problem, findings: Finding[]): void {
  const perDay = problem.shifts.length;
  tables.Leave.forEach(({ Physician: name, Date: date, Shift: shiftName }, row) => {
    const shift = shiftName === undefined ? undefined : problem.shiftOf.get(shiftName);
    const day = problem.dayOf.get(date);
    const { available } = problem.physicians[problem.physicianOf.get(name) ?? -1];
    if (shiftName !== undefined && shift === undefined) {
      const values = { shift: shiftName, shifts: [...problem.shiftOf.keys()] };
      findings.push(error('roster:rule.unknownShift', values, { table: 'Leave', row, column: 'Shift' }));
    } else if (day !== undefined)
      available.fill(0, day * perDay + (shift ?? 0), day * perDay + (shift ?? perDay - 1) + 1);
  });
}

/** A whole table outside the roster is most likely a mistyped start date. */
function checkPresence({ dates, patients, physicians }: Problem): Finding[] {
  const values = { from: dates[0], to: dates.at(-1) };
  const isEmpty = (people: readonly Span[]): boolean => people.every((person) => lengthOf(person) === 0);
  return [
    ...(isEmpty(patients) ? [warning('roster:input.noPatients', values, { setting: 'Start date' })] : []),
    ...(isEmpty(physicians) ? [warning('roster:input.noPhysicians', values, { setting: 'Start date' })] : []),
  ];
}

export function read(input: Input): { problem: Problem; findings: Finding[] } {
  const { tables, settings } = input;
  const findings: Finding[] = [];
  const shifts = orderShifts(tables.Shifts.length > 0 ? tables.Shifts : DEFAULT_SHIFTS, settings['Rest shifts']);
  if (shifts.every((shift) => shift.isNight))
    findings.push(error('roster:input.noDayShift', {}, { table: 'Shifts', row: 0, column: 'Night' }));
  const problem = problemOf({
    dates: datesFrom(settings['Start date'], settings.Days),
    shifts,
    physicians: readPhysicians(input, shifts.length),
    patients: readPatients(input, findings),
    patientsPerDuty: settings['Patients per physician'],
    maxShifts: settings['Max shifts'],
    maxPerDay: settings['Max shifts per day'],
    penalty: settings.Penalty,
    emptyNightPenalty: settings['Empty night penalty'],
  });
  grantLeave(input, problem, findings);
  return { problem, findings: findings.concat(checkPresence(problem)) };
}
