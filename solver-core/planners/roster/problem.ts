import { range } from '../../search/numbers.ts';
import { datesFrom, daysBetween } from '../../tables/calendar.ts';
import type { InputOf } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { DEFAULT_SHIFTS, orderShifts } from './shifts.ts';
import type { Shift } from './shifts.ts';
import type { schema } from './tables.ts';

type Input = InputOf<typeof schema>;

/** Days of the roster, from 0 and both included. `last` is below `first` when none lies within the roster. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

export interface Patient extends Span {
  readonly name: string;
}

export interface Physician extends Span {
  readonly name: string;
  readonly team?: string;
  /** The whole tour, before it is cut to the roster. */
  readonly tourDays: number;
  readonly maxShifts: number;
  /** By slot: on tour and not on leave. */
  readonly available: Uint8Array;
}

/** What the tables say. A slot is one shift of one day, numbered through the roster. */
export interface Ward {
  readonly dates: readonly string[];
  readonly shifts: readonly Shift[];
  readonly physicians: readonly Physician[];
  readonly patients: readonly Patient[];
  readonly patientsPerDuty: number;
  readonly maxShifts: number;
  readonly maxPerDay: number;
  readonly penalty: number;
  readonly emptyNightPenalty: number;
}

export interface Problem extends Ward {
  readonly slotCount: number;
  /** Positions among `shifts`. */
  readonly dayShifts: readonly number[];
  readonly nightShifts: readonly number[];
  /** By day: patients in hospital. */
  readonly census: Int32Array;
  /** By day: physicians needed in each night shift, and also day duties needed to see everyone. */
  readonly need: Int32Array;
  readonly dayOf: ReadonlyMap<string, number>;
  readonly shiftOf: ReadonlyMap<string, number>;
  readonly physicianOf: ReadonlyMap<string, number>;
  readonly patientOf: ReadonlyMap<string, number>;
}

export const lengthOf = ({ first, last }: Span): number => Math.max(0, last - first + 1);

export const daysOf = (span: Span): number[] => range(lengthOf(span)).map((day) => span.first + day);

export const isWithin = ({ first, last }: Span, day: number): boolean => day >= first && day <= last;

export function spanOf(first: number, days: number, horizon: number): Span {
  const span = { first: Math.max(0, first), last: Math.min(horizon, first + days) - 1 };
  return lengthOf(span) > 0 ? span : { first: 0, last: -1 };
}

export const availableDuring = ({ first, last }: Span, horizon: number, perDay: number): Uint8Array =>
  new Uint8Array(horizon * perDay).fill(1, first * perDay, (last + 1) * perDay);

const positionsOf = (named: readonly { name: string }[]): Map<string, number> =>
  new Map(named.map(({ name }, position) => [name, position]));

export function problemOf(ward: Ward): Problem {
  const { dates, shifts } = ward;
  const census = new Int32Array(dates.length);
  for (const { first, last } of ward.patients) for (let day = first; day <= last; day++) census[day]++;
  return {
    ...ward,
    slotCount: dates.length * shifts.length,
    dayShifts: range(shifts.length).filter((shift) => !shifts[shift].isNight),
    nightShifts: range(shifts.length).filter((shift) => shifts[shift].isNight),
    census,
    need: census.map((patients) => Math.ceil(patients / ward.patientsPerDuty)),
    dayOf: new Map(dates.map((date, day) => [date, day])),
    shiftOf: positionsOf(shifts),
    physicianOf: positionsOf(ward.physicians),
    patientOf: positionsOf(ward.patients),
  };
}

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
    const tour = spanOf(daysBetween(settings['Start date'], row.Arrival), row.Days, settings.Days);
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
