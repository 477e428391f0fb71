// The forecast of every place and of the city, from the reports alone.
import { MEASURES } from '../record/problem.ts';
import type { Measure, Problem } from '../record/problem.ts';
import { bandsFrom, bandsOf, jointBands } from './bands.ts';
import type { Bands } from './bands.ts';
import { linksOf, trajectoriesOf } from './derived.ts';
import type { Links } from './derived.ts';
import { paceOf } from './pace.ts';
import type { Pace } from './pace.ts';
import { reportedTrends } from './reported.ts';
import type { Trends } from './reported.ts';

/** A place's or the city's forecast. Cases and admissions are per report. */
export type Forecast = Readonly<Partial<Record<Measure, Bands>>>;

export interface Outlook {
  /** One for each of the problem's places, in its order. */
  readonly forecasts: readonly Forecast[];
  readonly city: Forecast;
  readonly pace?: Pace;
  readonly trends: Trends;
  readonly links: Links;
}

function forecastFrom(bandsFor: (measure: Measure) => Bands | undefined): Forecast {
  const [Cases, Admissions, Patients, severe] = MEASURES.map(bandsFor);
  // The two are forecast apart, but the severe are among the patients.
  const Severe =
    severe && Patients
      ? bandsFrom((edge) => severe[edge].map((each, day) => Math.min(each, Patients[edge][day])))
      : severe;
  return { Cases, Admissions, Patients, Severe };
}

export function outlookOf(problem: Problem): Outlook {
  const trends = reportedTrends(problem);
  const links = linksOf(problem);
  const trajectories = trajectoriesOf(problem, trends, links);
  const forecasts = trajectories.map((own) => forecastFrom((measure) => own[measure] && bandsOf(own[measure])));
  const city = forecastFrom((measure) => {
    const all = trajectories.flatMap((own) => own[measure] ?? []);
    return all.length > 0 ? jointBands(all) : undefined;
  });
  return { forecasts, city, pace: paceOf(trends, problem.step), trends, links };
}
