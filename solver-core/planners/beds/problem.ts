import type { InputOf } from '../../tables/declare.ts';
import type { schema } from './tables.ts';

export type Input = InputOf<typeof schema>;

/** One number for each day of the plan. */
export type Daily = Float64Array;

export interface Kind {
  /** Absent in a scenario without Kinds. */
  readonly name?: string;
  readonly stay: number;
  readonly weight: number;
}

/** A hospital's beds of one kind: its own, which are added one by one and never close, and its wards. */
export interface Department {
  readonly hospital: string;
  readonly kind: Kind;
  /** Own beds today, and the most there can be. Both are 0 beyond the first kind. */
  readonly beds: number;
  readonly maxBeds: number;
  readonly leadDays: number;
  readonly operatingCost: Daily;
  readonly expansionCost: Daily;
  readonly wards: readonly number[];
  /** With the wards that are open now. */
  readonly bedsToday: number;
  readonly patientsToday: number;
  readonly safeShare: number;
  /** Patients from before the start who are still in a bed. An even discharge makes this fractional. */
  readonly staying: Daily;
}

export interface Ward {
  readonly name: string;
  readonly department: number;
  readonly beds: number;
  readonly isOpenNow: boolean;
  /** Both are 0 if it is open now. */
  readonly leadDays: number;
  readonly openingCost: number;
  /** For all its beds. */
  readonly dailyCost: number;
}

export interface Route {
  readonly department: number;
  readonly km: number;
  readonly coverage: number;
}

export interface Zone {
  readonly name: string;
  /** Road km to every hospital, where known. */
  readonly distances: readonly (number | undefined)[];
  /** The coverage score of every hospital that reaches it. */
  readonly coverage: readonly (number | undefined)[];
}

/** A zone's patients of one kind. */
export interface Caseload {
  readonly zone: string;
  readonly kind: Kind;
  /** The patients to plan for. */
  readonly demand: Daily;
  /** Nearest first. */
  readonly routes: readonly Route[];
}

/** The days on which a ward may open and close. The day after the last stands for never. */
export interface Window {
  readonly firstOpening: number;
  readonly lastOpening: number;
  readonly firstClosing: number;
  readonly lastClosing: number;
}

export interface Limits {
  /** On each department's own beds. Neither ever falls. */
  readonly fewestBeds: readonly Daily[];
  readonly mostBeds: readonly Daily[];
  /** By ward. */
  readonly windows: readonly Window[];
}

/** New patients in all zones together. */
export type Forecast = Readonly<Record<'low' | 'high' | 'unrounded', Daily>>;

export interface Problem {
  readonly isPublished: boolean;
  readonly dates: readonly string[];
  readonly kinds: readonly Kind[];
  readonly hospitals: readonly string[];
  /** The first kind's come first, one for each hospital and in their order. */
  readonly departments: readonly Department[];
  readonly wards: readonly Ward[];
  readonly zones: readonly Zone[];
  /** Kind by kind, one for each zone. */
  readonly caseloads: readonly Caseload[];
  readonly limits: Limits;
  /** All the money that has arrived by each day: infinite without a budget. */
  readonly funds: Daily;
  /** By kind. */
  readonly forecasts: readonly Forecast[];
  readonly dayOf: ReadonlyMap<string, number>;
  readonly hospitalOf: ReadonlyMap<string, number>;
  readonly zoneOf: ReadonlyMap<string, number>;
  readonly kindOf: ReadonlyMap<string, number>;
  readonly wardOf: ReadonlyMap<string, number>;
  /** By kind and hospital, where it has such beds. */
  readonly departmentAt: readonly (readonly (number | undefined)[])[];
}

export const hasBudget = ({ funds }: Problem): boolean => funds[0] < Infinity;

export const longestStay = ({ kinds }: Problem): number => Math.max(...kinds.map(({ stay }) => stay));

/** A blank Kind is the first. */
export const kindIn = (kindOf: Problem['kindOf'], row: { readonly Kind?: string }): number =>
  row.Kind === undefined ? 0 : (kindOf.get(row.Kind) ?? 0);

export function departmentIn(
  problem: Problem,
  row: { readonly Hospital: string; readonly Kind?: string },
): number | undefined {
  return problem.departmentAt[kindIn(problem.kindOf, row)][problem.hospitalOf.get(row.Hospital) ?? -1];
}

export function caseloadIn(
  problem: Problem,
  row: { readonly Zone: string; readonly Kind?: string },
): number | undefined {
  const zone = problem.zoneOf.get(row.Zone);
  return zone === undefined ? undefined : kindIn(problem.kindOf, row) * problem.zones.length + zone;
}
