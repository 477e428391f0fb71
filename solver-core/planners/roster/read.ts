import { datesFrom, daysBetween } from '../../tables/calendar.ts';
import { error, isError, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { lengthOf, problemOf, spanOf } from './problem.ts';
import type { Patient, Problem, Span } from './problem.ts';
import { clashingLimits } from './reading/clashes.ts';
import { readCover } from './reading/cover.ts';
import { dayOfDate } from './reading/source.ts';
import type { Input, Source } from './reading/source.ts';
import { limitsIn, readStaff } from './reading/staff.ts';
import { DEFAULT_SHIFTS, orderShifts } from './schedule/shifts.ts';

function readPatients(source: Source): Patient[] {
  const { tables, dates, findings } = source;
  return tables.Patients.map(({ Patient: name, Admitted, Days, Discharged }, row) => {
    const place = { table: 'Patients', row, column: Discharged ? 'Discharged' : 'Days' };
    const days = Discharged ? daysBetween(Admitted, Discharged) + 1 : (Days ?? Infinity);
    if (days < 1) findings.push(error('roster:input.leavesFirst', { patient: name, date: Admitted }, place));
    else if (Days !== undefined && Days !== days)
      findings.push(warning('roster:input.stayDiffers', { patient: name, given: Days, days }, place));
    return { name, ...spanOf(dayOfDate(source, Admitted), days, dates.length) };
  });
}

/** A whole table outside the roster is most likely a mistyped start date. */
function checkPresence({ dates, patients, physicians, coverNeeds }: Problem): Finding[] {
  const values = { from: dates[0], to: dates.at(-1) };
  const isEmpty = (people: readonly Span[]): boolean => people.every((person) => lengthOf(person) === 0);
  return [
    ...(patients.length > 0 && isEmpty(patients)
      ? [warning('roster:input.noPatients', values, { setting: 'Start date' })]
      : []),
    ...(patients.length + coverNeeds.length === 0 ? [warning('roster:input.noNeed', values, { table: 'Cover' })] : []),
    ...(physicians.length === 0 ? [warning('roster:input.noStaff', {}, { table: 'Physicians' })] : []),
    ...(physicians.length > 0 && isEmpty(physicians)
      ? [warning('roster:input.noPhysicians', values, { setting: 'Start date' })]
      : []),
  ];
}

function checkRounds({ patients, physicians, dayShifts }: Problem, { settings }: Input): Finding[] {
  if (patients.length === 0) return [];
  if (dayShifts.length === 0)
    return [error('roster:input.noDayShift', {}, { table: 'Shifts', row: 0, column: 'Night' })];
  const role = settings['Rounds role'];
  if (role === undefined || physicians.some(({ makesRounds }) => makesRounds)) return [];
  return [warning('roster:input.nobodyHasRole', { role }, { setting: 'Rounds role' })];
}

export function read(input: Input): { problem: Problem; findings: Finding[] } {
  const { tables, settings } = input;
  const shifts = orderShifts(tables.Shifts.length > 0 ? tables.Shifts : DEFAULT_SHIFTS, settings['Rest shifts']);
  const dates = datesFrom(settings['Start date'], settings.Days);
  const source: Source = { ...input, dates, shifts, findings: [] };
  const patients = readPatients(source);
  const physicians = readStaff(source);
  const problem = problemOf({
    dates,
    shifts,
    physicians,
    patients,
    ...readCover(source, physicians, patients),
    patientsPerDuty: settings['Patients per physician'],
    maxShifts: settings['Max shifts'],
    limits: limitsIn(settings),
    maxPerDay: settings['Max shifts per day'],
    dutyCost: settings['Duty cost'],
    penalty: settings.Penalty,
    emptyNightPenalty: settings['Empty night penalty'],
  });
  const findings = source.findings.concat(checkRounds(problem, input));
  return {
    problem,
    findings: findings.some(isError) ? findings : findings.concat(checkPresence(problem), clashingLimits(problem)),
  };
}
