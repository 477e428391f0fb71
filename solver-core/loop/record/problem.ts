// An outbreak's record, by place and in order of date. Days are numbers, as `dayNumber` gives them.
import { withSettings } from '../../tables/declare.ts';
import type { Tables } from '../../tables/declare.ts';
import type { Report, Settings } from './tables.ts';

/** What is forecast, each leading the next. */
export const MEASURES = ['Cases', 'Admissions', 'Patients', 'Severe'] as const;
export type Measure = (typeof MEASURES)[number];

/** Counted over a report's period, where the others are counted at its end. */
export const isFlow = (field: Field): boolean => field === 'Cases' || field === 'Admissions';

export const CAPACITIES = ['Beds', 'Intensive beds', 'Physicians', 'Nurses'] as const;
export type Capacity = (typeof CAPACITIES)[number];

export const FIELDS = [...MEASURES, 'Suspected', ...CAPACITIES] as const;
export type Field = (typeof FIELDS)[number];

export type Role = 'hospital' | 'military' | 'depot' | 'district';

/** Figures with their days, the earliest first. */
export interface Series {
  readonly days: number[];
  readonly values: number[];
}

export const NO_FIGURES: Series = { days: [], values: [] };

export interface Delivery {
  readonly day: number;
  /** Negative for what leaves. */
  readonly quantity: number;
}

export interface Place {
  readonly name: string;
  readonly role: Role;
  readonly latitude?: number;
  readonly longitude?: number;
  readonly maxBeds?: number;
  /** As they were sent, the earliest first. */
  readonly reports: readonly Report[];
  /** Without the blanks, and without the leaps that are taken for slips. */
  readonly series: Readonly<Record<Field, Series>>;
  readonly stock: ReadonlyMap<string, Series>;
  /** What it reported as having reached it on each day. */
  readonly received: ReadonlyMap<string, Series>;
  readonly deliveries: ReadonlyMap<string, readonly Delivery[]>;
}

export interface Supply {
  readonly name: string;
  /** Its position in the Supplies table, if it is there. */
  readonly row?: number;
  readonly unit?: string;
  readonly perMildDay?: number;
  readonly perSevereDay?: number;
  readonly packSize?: number;
}

export interface Problem {
  /** The day of the latest report. */
  readonly today: number;
  /** Days per report. */
  readonly step: number;
  /** Days ahead: at least one report's. */
  readonly days: number;
  readonly places: readonly Place[];
  readonly supplies: readonly Supply[];
  readonly settings: Settings;
}

export const hasPatients = ({ role }: Pick<Place, 'role'>): boolean => role === 'hospital' || role === 'military';

/** A depot that orders go to, and that is in no report. */
export const storeNamed = (name: string): Place => ({
  name,
  role: 'depot',
  reports: [],
  series: Object.fromEntries(FIELDS.map((field) => [field, NO_FIGURES])) as Place['series'],
  stock: new Map(),
  received: new Map(),
  deliveries: new Map(),
});

/** A course of the outbreak that is supposed in place of the fitted trend. */
export interface Supposition {
  readonly doublingDays?: number;
  readonly peakDate?: string;
}

export const suppositionIn = ({
  'Doubling days': doublingDays,
  'Peak date': peakDate,
}: Pick<Settings, 'Doubling days' | 'Peak date'>): Supposition | undefined =>
  doublingDays === undefined && peakDate === undefined ? undefined : { doublingDays, peakDate };

/** A copy of the record under a supposition. An empty one brings back the fitted trend. */
export const supposing = (record: Tables, { doublingDays, peakDate }: Supposition): Tables =>
  withSettings(record, { 'Doubling days': doublingDays, 'Peak date': peakDate });
