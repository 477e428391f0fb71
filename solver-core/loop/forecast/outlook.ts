// Everything that follows from the record. The page, the briefing, the feeds and the command line all read this.
import { bandsFrom, bandsOf, jointBands } from './bands.ts';
import type { Bands } from './bands.ts';
import { linksOf, projectionsOf } from './derived.ts';
import type { Links } from './derived.ts';
import { paceOf } from './pace.ts';
import type { Pace } from './pace.ts';
import { reportedTrends } from './reported.ts';
import type { Trends } from './reported.ts';
import type { Forecast } from '../projection/needs.ts';
import { FIELDS, MEASURES } from '../record/problem.ts';
import type { Field, Measure, Place, Problem } from '../record/problem.ts';
import { runOuts } from '../projection/run-out.ts';
import type { RunOut, Site } from '../projection/run-out.ts';
import { rateOf } from '../projection/rates.ts';
import type { Rate } from '../projection/rates.ts';

export interface Outlook {
  /** One for each of the problem's places, in its order. */
  readonly sites: readonly Site[];
  readonly city: Forecast;
  /** Of the supplies that have one. */
  readonly rates: ReadonlyMap<string, Rate>;
  readonly runOuts: readonly RunOut[];
  readonly pace?: Pace;
  readonly trends: Trends;
  readonly links: Links;
}

/** The last figure of each kind that a place gave, slips aside. */
export const latestOf = ({ series }: Place): Partial<Record<Field, number>> =>
  Object.fromEntries(FIELDS.map((field) => [field, series[field].values.at(-1)]));

function forecastFrom(bandsFor: (measure: Measure) => Bands | undefined): Forecast {
  const [Cases, Admissions, Patients, severe] = MEASURES.map(bandsFor);
  // The two are forecast apart, but the severe are among the patients.
  const Severe =
    severe && Patients
      ? bandsFrom((edge) => severe[edge].map((each, day) => Math.min(each, Patients[edge][day])))
      : severe;
  return { Cases, Admissions, Patients, Severe };
}

function workOut(problem: Problem): Outlook {
  const trends = reportedTrends(problem);
  const links = linksOf(problem);
  const projections = projectionsOf(problem, trends, links);
  const sites = problem.places.map((place, at) => ({
    place,
    forecast: forecastFrom((measure) => projections[at][measure] && bandsOf(projections[at][measure])),
  }));
  const city = forecastFrom((measure) => {
    const all = projections.flatMap((own) => own[measure] ?? []);
    return all.length > 0 ? jointBands(all) : undefined;
  });
  const rates = new Map(
    problem.supplies.flatMap((supply) => {
      const rate = rateOf(problem, supply, links.severe.value);
      return rate ? [[supply.name, rate] as const] : [];
    }),
  );
  const pace = paceOf(trends, problem.step);
  return { sites, city, rates, runOuts: runOuts(problem, sites, city, rates), pace, trends, links };
}

const outlooks = new WeakMap<Problem, Outlook>();

/** Worked out once for a problem, however many ask. */
export function outlookOf(problem: Problem): Outlook {
  const outlook = outlooks.get(problem) ?? workOut(problem);
  outlooks.set(problem, outlook);
  return outlook;
}
