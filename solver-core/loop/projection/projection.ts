// What each place will have and need of each resource on each day. The page, the papers and every plan's input read this.
import { range, sum, sumOf } from '../../search/numbers.ts';
import { outlookOf } from '../forecast/outlook.ts';
import type { Forecast, Outlook } from '../forecast/outlook.ts';
import type { TrackedLine } from '../ledger/lines.ts';
import { shelfKey } from '../ledger/settle.ts';
import type { Settlement } from '../ledger/settle.ts';
import { CAPACITIES, hasPatients, NO_FIGURES, storeNamed, suppositionIn } from '../record/problem.ts';
import type { Capacity, Place, Problem, Supply } from '../record/problem.ts';
import { dailyUse, inWholeUnits, takeOf } from './needs.ts';
import type { Take } from './needs.ts';
import { rateOf } from './rates.ts';
import type { Rate } from './rates.ts';
import { capacityOutcome, stockOutcome } from './run-out.ts';
import type { Horizon, RunOut } from './run-out.ts';
import { arrivingBy, holdingOf, pooled } from './stock.ts';
import type { Holding } from './stock.ts';

const WEEK = 7;

export interface Site {
  readonly place: Place;
  readonly forecast: Forecast;
  /** It holds stock for others. */
  readonly isDepot: boolean;
  /** By supply. One that it has never reported is unknown, and absent here. */
  readonly stock: ReadonlyMap<string, Holding>;
  /** Of those that it reports. */
  readonly capacities: ReadonlyMap<Capacity, Holding>;
}

export interface Projection extends Horizon {
  readonly problem: Problem;
  readonly outlook: Outlook;
  readonly supplierDays: number;
  readonly lines: readonly TrackedLine[];
  readonly sites: readonly Site[];
  /** Those whose patients are known. */
  readonly hospitals: readonly Site[];
  readonly depots: readonly Site[];
  /** Of the supplies that have one. */
  readonly rates: ReadonlyMap<string, Rate>;
  /** The city's rows first. */
  readonly runOuts: readonly RunOut[];
}

type Ground = Omit<Projection, 'runOuts'>;

const addedUp = (paths: readonly (readonly number[])[]): number[] =>
  paths[0].map((_, day) => sumOf(paths, (path) => path[day]));

/** What these sites use of a supply on each day. */
export const consumptionAt = (sites: readonly Site[], rate: Take, days: number): number[] =>
  addedUp(sites.map(({ forecast }) => inWholeUnits(dailyUse(forecast, rate, days))));

/** The high edge of the city's band, in proportion to a part of the city's likely use. */
export function highUse({ outlook }: Pick<Projection, 'outlook'>, take: Take, likely: readonly number[]): number[] {
  const [city, high] = (['Likely', 'High 80'] as const).map((edge) =>
    dailyUse(outlook.city, take, likely.length - 1, edge),
  );
  return high.map((each, day) => (sum(city) > 0 ? (each * likely[day]) / (city[day] || 1) : each));
}

/** Those who report a resource and use it, and those whose stock of it is the city's. The rest is unknown, and left out. */
export function poolOf(
  sites: readonly Site[],
  holdingAt: (site: Site) => Holding | undefined,
): { users: Site[]; holdings: Map<string, Holding> } {
  const holders = sites.filter(holdingAt);
  const users = holders.filter(({ forecast }) => forecast.Patients);
  // Where only districts tell of patients, everything that is held serves them all.
  const pool = users.length > 0 ? holders.filter((site) => site.forecast.Patients ?? site.isDepot) : holders;
  return { users, holdings: new Map(pool.map((site) => [site.place.name, holdingAt(site) as Holding])) };
}

function sitesOf(problem: Problem, outlook: Outlook, { shelves }: Settlement, rates: Ground['rates']): Site[] {
  const { today, places, supplies } = problem;
  const known = new Set(places.map(({ name }) => name));
  const stores = new Set(
    [...shelves.values()].flatMap(({ place, isStore }) => (isStore && !known.has(place) ? place : [])),
  );
  return [...places, ...[...stores].map(storeNamed)].map((place, at) => {
    const forecast = outlook.forecasts.at(at) ?? {};
    const stock = supplies.flatMap(({ name }) => {
      const [counts, shelf, rate] = [place.stock.get(name), shelves.get(shelfKey(place.name, name)), rates.get(name)];
      if (!counts && !shelf?.isStore) return [];
      const useToday = (rate && dailyUse(forecast, rate, 0).at(0)) ?? 0;
      return [
        [name, holdingOf(today, counts ?? NO_FIGURES, place.deliveries.get(name) ?? [], shelf, useToday)] as const,
      ];
    });
    const capacities = CAPACITIES.filter((capacity) => place.series[capacity].days.length > 0).map((capacity) => {
      const shelf = capacity === 'Beds' ? shelves.get(shelfKey(place.name)) : undefined;
      return [capacity, holdingOf(today, place.series[capacity], [], shelf, 0)] as const;
    });
    const isDepot = place.role === 'depot' || (place.role === 'military' && !forecast.Patients);
    return { place, forecast, isDepot, stock: new Map(stock), capacities: new Map(capacities) };
  });
}

function runOutsOf(ground: Ground, take: Take, resource: Capacity | Supply): RunOut[] {
  const { problem, outlook, sites } = ground;
  const days = Math.max(ground.days, ground.gapDays);
  const isSupply = typeof resource !== 'string';
  const holdingAt = (site: Site): Holding | undefined =>
    isSupply ? site.stock.get(resource.name) : site.capacities.get(resource);
  const { users, holdings } = poolOf(sites, holdingAt);
  if (holdings.size === 0 || !outlook.city.Patients) return [];
  const dailyNeed = (forecast: Forecast, edge?: 'High 80'): number[] => {
    const use = dailyUse(forecast, take, days, edge);
    return isSupply ? inWholeUnits(use) : use;
  };
  const rowOf = (holding: Holding, use: number[], high: number[]): Omit<RunOut, 'estimatedFor'> => ({
    ...(isSupply ? { resource: resource.name, unit: resource.unit } : { resource }),
    isSupply,
    has: holding.onHand,
    ...(isSupply
      ? stockOutcome(ground, holding, use, high)
      : capacityOutcome(
          ground,
          range(days + 1).map((day) => holding.onHand + arrivingBy(holding, day)),
          use,
          high,
        )),
  });
  const isOld = ({ reported }: Holding): boolean => problem.today - (reported?.day ?? -Infinity) >= problem.step;
  const isEstimated = (holding: Holding): boolean =>
    isOld(holding) || holding.promised < 0 || holding.onHand !== holding.reported?.quantity;
  const uses = users.map(({ forecast }) => dailyNeed(forecast));
  const cityUse = users.length > 0 ? addedUp(uses) : dailyNeed(outlook.city);
  const city = rowOf(pooled(holdings), cityUse, highUse(ground, take, cityUse));
  const isAsReported = city.has === sumOf([...holdings.values()], ({ reported }) => reported?.quantity ?? 0);
  const isInDoubt = (holding: Holding): boolean =>
    isOld(holding) ||
    (!isAsReported && (isEstimated(holding) || holding.arrivals.some(({ from, isAtGiver }) => from && !isAtGiver)));
  return [
    { ...city, estimatedFor: [...holdings].flatMap(([name, holding]) => (isInDoubt(holding) ? name : [])) },
    ...users.map((site, at) => {
      const [holding, place] = [holdingAt(site) as Holding, site.place.name];
      return {
        ...rowOf(holding, uses[at], dailyNeed(site.forecast, 'High 80')),
        place,
        estimatedFor: isEstimated(holding) ? [place] : [],
      };
    }),
  ];
}

export function project(problem: Problem, settlement: Settlement, supplierDays = WEEK): Projection {
  const outlook = outlookOf(problem);
  const rates = new Map(
    problem.supplies.flatMap((supply) => {
      const rate = rateOf(problem, settlement.shelves, supply, outlook.links.severe.value);
      return rate ? [[supply.name, rate] as const] : [];
    }),
  );
  const sites = sitesOf(problem, outlook, settlement, rates);
  const ground: Ground = {
    problem,
    outlook,
    supplierDays,
    lines: settlement.lines,
    days: problem.days,
    gapDays: Math.max(WEEK, supplierDays) - 1,
    isTrendKnown: Boolean(outlook.pace ?? suppositionIn(problem.settings)?.doublingDays),
    sites,
    hospitals: sites.filter(({ place, forecast }) => hasPatients(place) && forecast.Patients),
    depots: sites.filter(({ isDepot }) => isDepot),
    rates,
  };
  const rows = [
    ...CAPACITIES.flatMap((capacity) => runOutsOf(ground, takeOf(capacity, problem.settings), capacity)),
    ...problem.supplies.flatMap((supply) => {
      const rate = rates.get(supply.name);
      return rate ? runOutsOf(ground, rate, supply) : [];
    }),
  ];
  const isOfCity = ({ place }: RunOut): boolean => place === undefined;
  return { ...ground, runOuts: [...rows.filter(isOfCity), ...rows.filter((row) => !isOfCity(row))] };
}
