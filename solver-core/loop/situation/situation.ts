// What the page and the briefing show, of the whole city or of one place.
import { groupBy, range, sumOf } from '../../search/numbers.ts';
import type { Bands } from '../forecast/bands.ts';
import type { Forecast } from '../projection/needs.ts';
import type { Outlook } from '../forecast/outlook.ts';
import { hasPatients, isFlow, MEASURES } from '../record/problem.ts';
import type { Capacity, Measure, Place, Problem, Series } from '../record/problem.ts';
import { copyingPlaces, silentPlaces } from '../record/checks.ts';
import { bySoonest } from '../projection/run-out.ts';
import type { RunOut, Site } from '../projection/run-out.ts';

/** What is lacking within so many days is what has to be found now. */
const DAYS_TO_ACT = 7;
const PAST_REPORTS = 42;
const LIMITS: Partial<Record<Measure, Capacity>> = { Patients: 'Beds', Severe: 'Intensive beds' };

export interface Curve {
  readonly measure: Measure;
  /** Empty for a measure that is derived. The city's totals make up for those who missed a report. */
  readonly past: Series;
  /** The days ahead to draw: today and each report date. */
  readonly ahead: readonly number[];
  readonly bands: Bands;
  /** Today's census, or the last count of a flow. */
  readonly now: number;
  /** The day of that count, if it is not today's. */
  readonly countedOn?: number;
  /** Since the report before. */
  readonly change?: number;
  readonly limit?: RunOut;
}

export interface Situation {
  readonly curves: readonly Curve[];
  /** The soonest first. */
  readonly runOuts: readonly RunOut[];
}

/** A week, in whole reports and within the forecast. */
export const daysToAct = ({ step, days }: Problem): number =>
  step * Math.min(Math.ceil(DAYS_TO_ACT / step), Math.floor(days / step));

function cityPast({ today, step }: Problem, { trends, city }: Outlook, measure: Measure): Series {
  const trend = trends[measure];
  if (!trend) return { days: [], values: [] };
  const { total, weekdays } = trend.panel;
  // Places for which it is derived are in the forecast, so the past is raised to meet it.
  const reported = weekdays[0] * sumOf([...trend.projections.values()], ({ likely }) => likely[0]);
  const raising = reported > 0 ? (city[measure]?.Likely[0] ?? reported) / reported : 1;
  const periods = range(total.length).filter((period) => !Number.isNaN(total[period]));
  const ageOf = (period: number): number => total.length - 1 - period;
  return {
    days: periods.map((period) => today - step * ageOf(period)),
    values: periods.map((period) => Math.round(raising * total[period] * weekdays[(6 * ageOf(period)) % 7])),
  };
}

export function situationOf(problem: Problem, outlook: Outlook, site?: Site): Situation {
  const { step, days, today } = problem;
  const forecast: Forecast = site?.forecast ?? outlook.city;
  const runOuts = outlook.runOuts.filter(({ place }) => place === site?.place.name).sort(bySoonest);
  const curves = MEASURES.flatMap((measure): Curve[] => {
    const bands = forecast[measure];
    if (!bands) return [];
    const whole = site?.place.series[measure] ?? cityPast(problem, outlook, measure);
    const past = { days: whole.days.slice(-PAST_REPORTS), values: whole.values.slice(-PAST_REPORTS) };
    const [last, before] = [past.values.at(-1), past.values.at(-2)];
    const lastDay = past.days.at(-1);
    const isCurrent = last !== undefined && (isFlow(measure) || lastDay === today);
    const isNext = isCurrent && before !== undefined && lastDay === past.days[past.days.length - 2] + step;
    return [
      {
        measure,
        past,
        ahead: range(1 + Math.floor(days / step)).map((at) => at * step),
        bands,
        now: isCurrent ? last : bands.Likely[0],
        countedOn: isCurrent && lastDay !== today ? lastDay : undefined,
        change: isNext ? last - before : undefined,
        limit: runOuts.find(({ resource, isSupply }) => !isSupply && resource === LIMITS[measure]),
      },
    ];
  });
  return { curves, runOuts };
}

/** Patients in a bed if they are known, since beds are what a director asks about first. */
export const mainCurve = ({ curves }: Situation): Curve | undefined =>
  curves.find(({ measure, past, limit }) => measure === 'Patients' && (past.days.length > 0 || limit)) ??
  curves.find(({ past }) => past.days.length > 0) ??
  curves.at(0);

/** The hospitals that are likely to run out of the same thing, the soonest first. */
export const placesShortOf = ({ runOuts }: Outlook, { resource, isSupply }: RunOut): RunOut[] =>
  runOuts
    .filter((row) => row.place !== undefined && row.resource === resource && row.isSupply === isSupply)
    .filter(({ likely }) => likely !== undefined)
    .sort(bySoonest);

export interface SiteSituation {
  readonly site: Site;
  /** In the order of the city's rows. */
  readonly runOuts: readonly (RunOut | undefined)[];
}

/** The places with patients, the worst off first: by how few days their resources last on average. */
export function sitesByStrain(
  { days }: Problem,
  { sites, runOuts }: Outlook,
  city: readonly RunOut[],
): SiteSituation[] {
  const own = groupBy(runOuts, ({ place }) => place);
  const lasting = ({ runOuts: rows }: SiteSituation): number => sumOf(rows, (row) => row?.likely ?? days + 1);
  return sites
    .filter(({ forecast, place }) => forecast.Patients ?? hasPatients(place))
    .map((site) => ({
      site,
      runOuts: city.map(({ resource, isSupply }) =>
        own.get(site.place.name)?.find((row) => row.resource === resource && row.isSupply === isSupply),
      ),
    }))
    .sort((a, b) => lasting(a) - lasting(b));
}

export interface Reporting {
  readonly expected: number;
  readonly silent: readonly Place[];
  /** Their latest report has the very figures of the one before, so it may be a copy. */
  readonly repeating: readonly Place[];
}

export const reportingOf = (problem: Problem): Reporting => ({
  expected: problem.places.filter((place) => place.reports.length > 0 || hasPatients(place)).length,
  silent: [
    ...silentPlaces(problem),
    ...problem.places.filter((place) => hasPatients(place) && place.reports.length === 0),
  ],
  repeating: copyingPlaces(problem),
});
