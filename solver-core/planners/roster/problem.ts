import { range } from '../../search/numbers.ts';
import { weekdayNumber } from './schedule/weekdays.ts';
import type { LimitName } from './columns/limits.ts';
import type { Shift } from './schedule/shifts.ts';

/** Days of the roster, from 0 and both included. `last` is below `first` when none lies within the roster. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

export interface Patient extends Span {
  readonly name: string;
}

/** Working-time limits. One that is not set is 0 or infinite, and so never binds. */
export type Limits = Readonly<Record<LimitName, number>>;

export interface Wish {
  readonly day: number;
  /** Absent for any shift. */
  readonly shift?: number;
  readonly isWanted: boolean;
  readonly weight: number;
}

/** Anyone on the staff. */
export interface Physician extends Span {
  readonly name: string;
  readonly team?: string;
  readonly roles: readonly string[];
  /** Visits named patients, and counts toward the nights that they need. */
  readonly makesRounds: boolean;
  /** The whole tour, before it is cut to the roster. */
  readonly tourDays: number;
  readonly maxShifts: number;
  readonly limits: Limits;
  /** By shift: the most duties in it. */
  readonly quotas: readonly number[];
  readonly wishes: readonly Wish[];
  /** Duties before the roster, as slots below 0, in order. */
  readonly worked: readonly number[];
  /** By slot: on tour and not on leave. */
  readonly available: Uint8Array;
}

/** Roles of which any one will do; none for anyone at all. */
export type Post = readonly string[];

/** The people that one shift of one day needs in one post. */
export interface CoverNeed {
  readonly slot: number;
  /** A position among `posts`. */
  readonly post: number;
  readonly needed: number;
  readonly shortPenalty: number;
  readonly extraPenalty: number;
}

/** What the tables say. A slot is one shift of one day, numbered through the roster. */
export interface Ward {
  readonly dates: readonly string[];
  readonly shifts: readonly Shift[];
  readonly physicians: readonly Physician[];
  readonly patients: readonly Patient[];
  /** By day: the patients whom cover is reckoned for, named or not. */
  readonly expected: readonly number[];
  readonly posts: readonly Post[];
  readonly coverNeeds: readonly CoverNeed[];
  readonly patientsPerDuty: number;
  readonly maxShifts: number;
  /** Those of the settings, as is `maxShifts`. */
  readonly limits: Limits;
  readonly maxPerDay: number;
  readonly dutyCost: number;
  readonly penalty: number;
  readonly emptyNightPenalty: number;
}

export interface Problem extends Ward {
  readonly slotCount: number;
  /** Positions among `shifts`. */
  readonly dayShifts: readonly number[];
  readonly nightShifts: readonly number[];
  /** By day: named patients in hospital. */
  readonly census: Int32Array;
  /** By day: physicians needed in each night shift, and also day duties needed to see everyone. */
  readonly need: Int32Array;
  /** By day: the other day of its weekend, which may lie outside the roster; on a weekday, the day itself. */
  readonly weekendMate: Int32Array;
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

export const NO_LIMITS: Limits = {
  'Min hours': 0,
  'Max hours': Infinity,
  'Max days in a row': Infinity,
  'Min days in a row': 0,
  'Min days off in a row': 0,
  'Max weekends': Infinity,
  'Max nights in a row': Infinity,
  'Days off after nights': 0,
  'Min rest hours': 0,
};

export const fills = ({ roles }: Pick<Physician, 'roles'>, post: Post): boolean =>
  post.length === 0 || post.some((role) => roles.some((own) => own.toLowerCase() === role.toLowerCase()));

export function censusOf(patients: readonly Span[], days: number): Int32Array {
  const census = new Int32Array(days);
  for (const { first, last } of patients) for (let day = first; day <= last; day++) census[day]++;
  return census;
}

export const positionsOf = (named: readonly { name: string }[]): Map<string, number> =>
  new Map(named.map(({ name }, position) => [name, position]));

export function problemOf(ward: Ward): Problem {
  const { dates, shifts } = ward;
  const census = censusOf(ward.patients, dates.length);
  return {
    ...ward,
    slotCount: dates.length * shifts.length,
    dayShifts: range(shifts.length).filter((shift) => !shifts[shift].isNight),
    nightShifts: range(shifts.length).filter((shift) => shifts[shift].isNight),
    census,
    need: census.map((patients) => Math.ceil(patients / ward.patientsPerDuty)),
    weekendMate: Int32Array.from(
      dates.map(weekdayNumber),
      (weekday, day) => day + Number(weekday === 6) - Number(weekday === 0),
    ),
    dayOf: new Map(dates.map((date, day) => [date, day])),
    shiftOf: positionsOf(shifts),
    physicianOf: positionsOf(ward.physicians),
    patientOf: positionsOf(ward.patients),
  };
}
