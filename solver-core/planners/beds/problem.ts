import { datesFrom } from '../../tables/calendar.ts';
import { positionsBy } from '../../tables/declare.ts';
import type { InputOf } from '../../tables/declare.ts';
import { roadKm } from '../../tables/geography.ts';
import type { schema } from './tables.ts';

export type Input = InputOf<typeof schema>;
type DemandRow = Input['tables']['Demand'][number];

/** One number for each day of the plan. */
export type Daily = Float64Array;

export interface Hospital {
  readonly name: string;
  readonly beds: number;
  readonly maxBeds: number;
  readonly safeShare: number;
  readonly operatingCost: Daily;
  readonly expansionCost: Daily;
  /** Patients from before the start who are still in a bed. An even discharge makes this fractional. */
  readonly staying: Daily;
}

export interface Route {
  readonly hospital: number;
  readonly km: number;
  readonly coverage: number;
}

export interface Zone {
  readonly name: string;
  /** The patients to plan for. */
  readonly demand: Daily;
  /** To the hospitals that reach it, nearest first. */
  readonly routes: readonly Route[];
  /** Road km to every hospital, where known. */
  readonly distances: readonly (number | undefined)[];
}

export interface Problem {
  readonly isPublished: boolean;
  readonly dates: readonly string[];
  readonly stay: number;
  readonly hospitals: readonly Hospital[];
  readonly zones: readonly Zone[];
  /** All the money that has arrived by each day. */
  readonly funds: Daily;
  /** New patients in all zones together. */
  readonly forecast: Readonly<Record<'low' | 'likely' | 'high' | 'unrounded', Daily>>;
  readonly dayOf: ReadonlyMap<string, number>;
  readonly hospitalOf: ReadonlyMap<string, number>;
  readonly zoneOf: ReadonlyMap<string, number>;
}

/** Equation 1a. */
export const coverageScore = (km: number, inner: number, outer: number): number =>
  km >= outer ? 0 : km <= inner ? 1 : (outer - km) / (outer - inner);

export function forecastOf(row: DemandRow): { low: number; likely: number; likelyHigh: number; high: number } {
  const likelyHigh = row['Likely high'] ?? row.Likely;
  return { low: row.Low ?? row.Likely, likely: row.Likely, likelyHigh, high: row.High ?? likelyHigh };
}

function hospitalsOf({ tables, settings }: Input, dayOf: Problem['dayOf']): Hospital[] {
  const stay = settings['Length of stay'];
  const daily = (valueOn: (day: number) => number): Daily =>
    Float64Array.from({ length: settings.Days }, (_, day) => valueOn(day));
  const hospitals = tables.Hospitals.map((row) => ({
    name: row.Hospital,
    beds: row.Beds,
    maxBeds: row['Max beds'] ?? Infinity,
    safeShare: row['Safe occupancy'],
    operatingCost: daily(() => row['Operating cost']),
    expansionCost: daily(() => row['Expansion cost']),
    staying: daily((day) => (row.Occupied * Math.max(0, stay - 1 - day)) / stay),
  }));
  const byName = new Map(hospitals.map((hospital) => [hospital.name, hospital]));
  for (const row of tables.Costs) {
    const [hospital, day] = [byName.get(row.Hospital), dayOf.get(row.Date)];
    if (!hospital || day === undefined) continue;
    hospital.operatingCost[day] = row['Operating cost'];
    hospital.expansionCost[day] = row['Expansion cost'];
  }
  return hospitals;
}

function zonesOf({ tables, settings }: Input): Zone[] {
  const kmBetween = roadKm(tables.Distances, settings['Road factor']);
  const sites = tables.Hospitals.map((row) => ({
    name: row.Hospital,
    latitude: row.Latitude,
    longitude: row.Longitude,
  }));
  return tables.Zones.map(({ Zone: name, Latitude: latitude, Longitude: longitude }) => {
    const distances = sites.map((site) => kmBetween({ name, latitude, longitude }, site));
    const routes = tables.Hospitals.flatMap(
      ({ 'Inner radius': inner = Infinity, 'Outer radius': outer = Infinity }, hospital) => {
        const km = distances[hospital];
        return km !== undefined && km < outer ? [{ hospital, km, coverage: coverageScore(km, inner, outer) }] : [];
      },
    );
    return { name, demand: new Float64Array(settings.Days), routes: routes.sort((a, b) => a.km - b.km), distances };
  });
}

function fundsOf({ tables }: Input, dates: readonly string[]): Daily {
  return Float64Array.from(dates, (date) =>
    tables.Budget.reduce((total, row) => (row.Date <= date ? total + row.Amount : total), 0),
  );
}

export function buildProblem(input: Input): Problem {
  const { tables, settings } = input;
  const isPublished = settings.Model === 'published';
  const dates = datesFrom(settings['Start date'], settings.Days);
  const dayOf = new Map(dates.map((date, day) => [date, day]));
  const zones = zonesOf(input);
  const zoneOf = positionsBy(tables.Zones, 'Zone');
  const daily = (): Daily => new Float64Array(dates.length);
  const forecast = { low: daily(), likely: daily(), high: daily(), unrounded: daily() };
  for (const row of tables.Demand) {
    const [zone, day] = [zoneOf.get(row.Zone), dayOf.get(row.Date)];
    if (zone === undefined || day === undefined) continue;
    const { low, likely, likelyHigh, high } = forecastOf(row);
    const patients = isPublished
      ? likely - settings.Confidence * (likely - low)
      : likelyHigh + settings.Confidence * (high - likelyHigh);
    // The nudge rounds up a half that binary fractions leave just short.
    zones[zone].demand[day] = isPublished ? patients : Math.floor(patients + 0.5 + 1e-9);
    forecast.low[day] += low;
    forecast.likely[day] += likely;
    forecast.high[day] += high;
    forecast.unrounded[day] += patients;
  }
  return {
    isPublished,
    dates,
    stay: settings['Length of stay'],
    hospitals: hospitalsOf(input, dayOf),
    zones,
    funds: fundsOf(input, dates),
    forecast,
    dayOf,
    hospitalOf: positionsBy(tables.Hospitals, 'Hospital'),
    zoneOf,
  };
}
