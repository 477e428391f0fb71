import { range } from '../../search/numbers.ts';
import type { Shift } from './schedule/shifts.ts';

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
