// When each thing falls short, at each hospital and in the city with its depots.
import { range, sum, sumOf } from '../../search/numbers.ts';
import { stockBy, takeOf, dailyUse } from './needs.ts';
import type { Forecast, Take } from './needs.ts';
import { CAPACITIES } from '../record/problem.ts';
import type { Place, Problem } from '../record/problem.ts';
import type { Rate } from './rates.ts';

/** A shortfall of less than half a bed, person or piece is none. */
const HALF = 0.5;

export interface Site {
  readonly place: Place;
  readonly forecast: Forecast;
}

export interface RunOut {
  /** Absent for the whole city. */
  readonly place?: string;
  /** One of `CAPACITIES`, or a supply's name. */
  readonly resource: string;
  readonly isSupply: boolean;
  /** By days ahead: what there is, and what is likely needed. A supply's need adds up from tomorrow. */
  readonly have: readonly number[];
  readonly need: readonly number[];
  /** Days ahead, under the high 80 band and under the median. 0 is short already, and absent lasts. */
  readonly earliest?: number;
  readonly likely?: number;
}

interface Resource {
  readonly resource: string;
  readonly isSupply: boolean;
  readonly take: Take;
  readonly haveAt: (place: Place, useToday: number) => number[] | undefined;
}

function resourcesOf({ settings, today, days }: Problem, rates: ReadonlyMap<string, Rate>): Resource[] {
  const ahead = range(days + 1);
  const capacities = CAPACITIES.map((capacity): Resource => ({
    resource: capacity,
    isSupply: false,
    take: takeOf(capacity, settings),
    haveAt: ({ series }) => {
      const latest = series[capacity].values.at(-1);
      return latest === undefined ? undefined : ahead.map(() => latest);
    },
  }));
  const supplies = [...rates].map(([supply, take]): Resource => ({
    resource: supply,
    isSupply: true,
    take,
    haveAt: (place, useToday) =>
      place.stock.has(supply)
        ? ahead.map((day) => stockBy(place, supply, today, today + day, useToday) ?? 0)
        : undefined,
  }));
  return [...capacities, ...supplies];
}

function runOut({ resource, isSupply }: Resource, have: number[], likelyUse: number[], highUse: number[]): RunOut {
  const needOf = (use: number[]): number[] => {
    let total = -use[0];
    return isSupply ? use.map((each) => (total += each)) : use;
  };
  const firstShort = (need: number[]): number | undefined => {
    if (isSupply && have[0] <= 0 && likelyUse[0] >= HALF) return 0;
    const day = need.findIndex((each, at) => each - have[at] >= HALF);
    return day < 0 ? undefined : day;
  };
  const need = needOf(likelyUse);
  const [likely, high] = [firstShort(need), firstShort(needOf(highUse))];
  const earliest = likely === undefined ? high : Math.min(likely, high ?? likely);
  return { resource, isSupply, have, need, likely, earliest };
}

const addedUp = (paths: readonly number[][]): number[] => paths[0].map((_, day) => sumOf(paths, (path) => path[day]));

/** The city's rows first. What a hospital does not report is unknown, so its patients are left out of that pool. */
export function runOuts(
  problem: Problem,
  sites: readonly Site[],
  city: Forecast,
  rates: ReadonlyMap<string, Rate>,
): RunOut[] {
  const rows = resourcesOf(problem, rates).flatMap((resource) => {
    const { take } = resource;
    const holders = sites.flatMap(({ place, forecast }) => {
      const use = dailyUse(forecast, take);
      const have = resource.haveAt(place, use.at(0) ?? 0);
      return have ? [{ place, forecast, use, have }] : [];
    });
    const cityUse = dailyUse(city, take);
    if (holders.length === 0 || cityUse.length === 0) return [];
    const users = holders.filter(({ use }) => use.length > 0);
    // Where only districts tell of patients, everything that is held serves them all.
    const pool =
      users.length > 0 ? holders.filter(({ use, place }) => use.length > 0 || place.role === 'depot') : holders;
    const pooledUse = users.length > 0 ? addedUp(users.map(({ use }) => use)) : cityUse;
    const pooledHigh = dailyUse(city, take, 'High 80').map((high, day) =>
      sum(cityUse) > 0 ? (high * pooledUse[day]) / (cityUse[day] || 1) : high,
    );
    return [
      runOut(resource, addedUp(pool.map(({ have }) => have)), pooledUse, pooledHigh),
      ...users.map(({ place, forecast, use, have }) => ({
        ...runOut(resource, have, use, dailyUse(forecast, take, 'High 80')),
        place: place.name,
      })),
    ];
  });
  return [...rows.filter(({ place }) => place === undefined), ...rows.filter(({ place }) => place !== undefined)];
}

/** The soonest first, and what lasts at the end. */
export const bySoonest = (a: RunOut, b: RunOut): number =>
  (a.likely ?? Infinity) - (b.likely ?? Infinity) || (a.earliest ?? Infinity) - (b.earliest ?? Infinity) || 0;

/** The most that is lacking on any of the next so many days. */
export const lackWithin = ({ have, need }: RunOut, days: number): number =>
  Math.max(0, ...need.slice(0, days + 1).map((each, day) => Math.round(each - have[day])));

export type Kind = 'beds' | 'staff' | 'supply';

export const kindOf = ({ resource, isSupply }: RunOut): Kind =>
  isSupply ? 'supply' : resource === 'Physicians' || resource === 'Nurses' ? 'staff' : 'beds';
