// The outbreak as its feeds read it.
import { outbreak } from '../../outbreak.ts';
import { dailyUse, stockBy } from '../../projection/needs.ts';
import { outlookOf } from '../../forecast/outlook.ts';
import type { Outlook } from '../../forecast/outlook.ts';
import { hasPatients } from '../../record/problem.ts';
import type { Delivery, Place, Problem } from '../../record/problem.ts';
import type { Site } from '../../projection/run-out.ts';
import { requireCase } from '../../../plans/judge.ts';
import { dateOfDay } from '../../../tables/calendar.ts';
import type { Row, Tables } from '../../../tables/declare.ts';
import { message } from '../../../tables/findings.ts';
import type { Message } from '../../../tables/findings.ts';
import type { Tracked } from '../consignments.ts';
import type { FeedInput } from '../feed.ts';
import { problemOf, track, withDeliveries } from './tracking.ts';

export interface Situation {
  readonly problem: Problem;
  readonly outlook: Outlook;
  readonly tracked: readonly Tracked[];
  readonly today: string;
  /** Those whose patients are known. */
  readonly hospitals: readonly Site[];
  /** Those that hold stock for others. */
  readonly depots: readonly Site[];
}

export function situationOf({ tables, commitments }: Pick<FeedInput, 'tables' | 'commitments'>): Situation {
  const tracked = track(tables, commitments);
  const { problem } = requireCase(outbreak, withDeliveries(tables, tracked));
  const outlook = outlookOf(problem);
  const hospitals = outlook.sites.filter(({ place, forecast }) => hasPatients(place) && forecast.Patients);
  const depots = outlook.sites.filter(
    (site) => site.place.role === 'depot' || (site.place.role === 'military' && !hospitals.includes(site)),
  );
  return { problem, outlook, tracked, today: dateOfDay(problem.today), hospitals, depots };
}

export const tellsOfPatients = (place: Place): boolean =>
  hasPatients(place) && place.series.Patients.values.length + place.series.Admissions.values.length > 0;

/** An obstacle, unless some hospital reports its patients and `what`. */
export const unlessReported =
  (what: 'beds' | 'stock') =>
  (tables: Tables): Message | undefined => {
    const problem = problemOf(tables);
    if (!problem) return message('response:obstacle.errors');
    const reports = ({ series, stock }: Place): boolean => (what === 'beds' ? series.Beds.days.length : stock.size) > 0;
    const isReported = problem.places.some((place) => tellsOfPatients(place) && reports(place));
    return isReported ? undefined : message(`response:obstacle.${what}`);
  };

/** What a place has today, in whole units. Undefined where it has never said. */
export function stockToday(
  { problem, outlook }: Situation,
  { place, forecast }: Site,
  supply: string,
): number | undefined {
  const rate = outlook.rates.get(supply);
  const useToday = (rate && dailyUse(forecast, rate).at(0)) ?? 0;
  const stock = stockBy(place, supply, problem.today, problem.today, useToday);
  return stock === undefined ? undefined : Math.floor(stock);
}

/** What is yet to reach or leave a place, and is in none of its reports. */
export function deliveriesAhead({ problem }: Situation, { place }: Site, supply: string): Delivery[] {
  const counted = Math.max(problem.today, place.stock.get(supply)?.days.at(-1) ?? -Infinity);
  return (place.deliveries.get(supply) ?? []).filter(({ day }) => day > counted);
}

/** Coordinates are given for all or for none, since a plan cannot weigh a known distance against an unknown one. */
export function positionsAmong(sites: readonly Site[]): (place: Place) => Row {
  const areKnown = sites.every(({ place }) => place.latitude !== undefined && place.longitude !== undefined);
  return ({ latitude, longitude }) => (areKnown ? { Latitude: latitude, Longitude: longitude } : {});
}
