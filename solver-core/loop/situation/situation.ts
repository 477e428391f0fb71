// What the page and the papers show of the whole city or of one place. It is plain data, so it can leave the job.
import { sumOf } from '../../search/numbers.ts';
import type { Row } from '../../tables/declare.ts';
import type { Projection, Site } from '../projection/projection.ts';
import { bySoonest } from '../projection/run-out.ts';
import type { RunOut } from '../projection/run-out.ts';
import { lastReportDay } from '../record/checks.ts';
import type { Capacity, Measure, Problem, Role, Series } from '../record/problem.ts';
import { asSent, curvesOf, figureFor, PAST_REPORTS } from './curves.ts';
import type { Curve } from './curves.ts';

const WEEK = 7;
const SHELF_DAYS = 28;
const LIMITS: Partial<Record<Measure, Capacity>> = { Patients: 'Beds', Severe: 'Intensive beds' };

export interface Situation {
  readonly curves: readonly Curve[];
  /** The soonest first. */
  readonly runOuts: readonly RunOut[];
  /** The supplies whose use is not known, each with its row of the Supplies table if it has one. */
  readonly unrated: readonly { readonly name: string; readonly row?: number }[];
  /** Of those who reported both today. */
  readonly occupancy?: { readonly patients: number; readonly beds: number };
}

export interface PlaceSituation extends Situation {
  readonly name: string;
  readonly role: Role;
  readonly lastReport?: number;
  readonly shelves: readonly { readonly supply: string; readonly counts: Series }[];
  /** The recent ones as they were sent, the latest first. */
  readonly reports: readonly Row[];
}

/** A week, in whole reports and within the forecast. */
export const weekAhead = ({ step, days }: Pick<Problem, 'step' | 'days'>): number =>
  step * Math.min(Math.ceil(WEEK / step), Math.floor(days / step));

/** The beds that a measure is held against. */
export const limitOf = ({ runOuts }: Situation, measure: Measure): RunOut | undefined =>
  runOuts.find(({ resource, isSupply }) => !isSupply && resource === LIMITS[measure]);

/** Patients in a bed if they are known, since beds are what a director asks about first. */
export const mainCurve = (situation: Situation): Curve | undefined =>
  situation.curves.find(
    ({ measure, reported }) => measure === 'Patients' && (reported ?? limitOf(situation, measure)),
  ) ??
  situation.curves.find(({ reported }) => reported) ??
  situation.curves.at(0);

function occupancyOf({ today, step }: Problem, sites: readonly Site[]): Situation['occupancy'] {
  const given = sites.flatMap(({ place }) => {
    const [patients, beds] = [figureFor(asSent(place, 'Patients'), today, step), place.series.Beds.values.at(-1)];
    return patients === undefined || beds === undefined ? [] : [{ patients, beds }];
  });
  const beds = sumOf(given, (each) => each.beds);
  return beds > 0 ? { patients: sumOf(given, ({ patients }) => patients), beds } : undefined;
}

/** `runOuts` are the city's or the site's own. */
export const situationOf = (projection: Projection, runOuts: readonly RunOut[], site?: Site): Situation => ({
  curves: curvesOf(projection, site),
  runOuts: runOuts.toSorted(bySoonest),
  unrated: projection.problem.supplies
    .filter(({ name }) => !projection.rates.has(name) && (site?.stock.has(name) ?? true))
    .map(({ name, row }) => ({ name, row })),
  occupancy: occupancyOf(projection.problem, site ? [site] : projection.hospitals),
});

export function placeSituationOf(projection: Projection, runOuts: readonly RunOut[], site: Site): PlaceSituation {
  const { name, role, stock, reports } = site.place;
  return {
    ...situationOf(projection, runOuts, site),
    name,
    role,
    lastReport: lastReportDay(site.place),
    shelves: [...stock].map(([supply, { days, values }]) => {
      const from = days.findIndex((day, at) => day >= projection.problem.today - SHELF_DAYS || at === days.length - 1);
      return { supply, counts: { days: days.slice(from), values: values.slice(from) } };
    }),
    reports: reports.slice(-PAST_REPORTS).reverse(),
  };
}
