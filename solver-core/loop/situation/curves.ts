// Each measure's past and forecast, of the whole city or of one place. What was reported stays apart from what is estimated.
import { range, rounded, sumOf } from '../../search/numbers.ts';
import { dayNumber } from '../../tables/calendar.ts';
import { bandsFrom } from '../forecast/bands.ts';
import type { Bands } from '../forecast/bands.ts';
import type { Projection, Site } from '../projection/projection.ts';
import { MEASURES } from '../record/problem.ts';
import type { Field, Measure, Place, Series } from '../record/problem.ts';
import { figureOf } from '../record/read.ts';

export const PAST_REPORTS = 42;

/** A total of reported figures, and nothing else. */
export interface Reported {
  readonly value: number;
  readonly day: number;
  /** Since the report before, of the same senders. */
  readonly change?: number;
  /** Those who have such a figure, and are not in the total. */
  readonly missing: readonly string[];
}

export interface Curve {
  readonly measure: Measure;
  /** Absent for a measure that is only derived. */
  readonly reported?: Reported;
  readonly past: Series;
  /** The past days whose total makes up for missing reports. */
  readonly estimatedDays: readonly number[];
  /** The days ahead to draw: today and each report date. */
  readonly ahead: readonly number[];
  readonly bands: Bands;
}

/** A place's recent figures as it sent them, slips and all. */
export function asSent({ reports }: Place, field: Field): Series {
  const given = reports.slice(-PAST_REPORTS).filter((report) => figureOf(report, field) !== undefined);
  return {
    days: given.map(({ Date }) => dayNumber(Date)),
    values: given.map((report) => figureOf(report, field) ?? 0),
  };
}

/** The figure of the report period that ends on a day. */
export function figureFor({ days, values }: Series, day: number, step: number): number | undefined {
  const at = days.findLastIndex((each) => each <= day);
  return at >= 0 && days[at] > day - step ? values[at] : undefined;
}

function reportedBy(senders: ReadonlyMap<string, Series>, step: number): Reported | undefined {
  const day = Math.max(...[...senders.values()].map(({ days }) => days.at(-1) ?? -Infinity));
  if (day === -Infinity) return undefined;
  const all = [...senders].map(([name, own]) => ({
    name,
    now: figureFor(own, day, step),
    before: figureFor(own, day - step, step),
  }));
  const given = all.filter(({ now }) => now !== undefined);
  const value = sumOf(given, ({ now = 0 }) => now);
  const isComparable = given.every(({ before }) => before !== undefined);
  return {
    value,
    day,
    change: isComparable ? value - sumOf(given, ({ before = 0 }) => before) : undefined,
    missing: all.flatMap(({ name, now }) => (now === undefined ? name : [])),
  };
}

type Past = Pick<Curve, 'past' | 'estimatedDays'>;

function cityPast(
  { problem: { today, step }, outlook }: Projection,
  measure: Measure,
  senders: readonly Series[],
): Past {
  const trend = outlook.trends[measure];
  if (!trend) return { past: { days: [], values: [] }, estimatedDays: [] };
  const { total, weekdays } = trend.panel;
  // Places for which it is derived are in the forecast, so the past is raised to meet it.
  const forecast = weekdays[0] * sumOf([...trend.trajectories.values()], ({ likely }) => likely[0]);
  const raising = forecast > 0 ? (outlook.city[measure]?.Likely[0] ?? forecast) / forecast : 1;
  const periods = range(total.length).filter((period) => !Number.isNaN(total[period]));
  const points = periods.slice(-PAST_REPORTS).map((period) => {
    const age = total.length - 1 - period;
    const day = today - step * age;
    const sent = sumOf(senders, (own) => figureFor(own, day, step) ?? NaN);
    const isEstimated = Number.isNaN(sent);
    return {
      day,
      isEstimated,
      value: isEstimated ? Math.round(raising * total[period] * weekdays[(6 * age) % 7]) : sent,
    };
  });
  return {
    past: { days: points.map(({ day }) => day), values: points.map(({ value }) => value) },
    estimatedDays: points.flatMap(({ day, isEstimated }) => (isEstimated ? day : [])),
  };
}

export function curvesOf(projection: Projection, site?: Site): Curve[] {
  const { step, days } = projection.problem;
  return MEASURES.flatMap((measure): Curve[] => {
    const bands = (site?.forecast ?? projection.outlook.city)[measure];
    if (!bands) return [];
    const sites = site ? [site] : projection.sites.filter(({ forecast }) => forecast[measure]);
    const senders = new Map(sites.map(({ place }) => [place.name, asSent(place, measure)]));
    const series = [...senders.values()];
    return [
      {
        measure,
        reported: reportedBy(senders, step),
        ...(site ? { past: series[0], estimatedDays: [] } : cityPast(projection, measure, series)),
        ahead: range(1 + Math.floor(days / step)).map((at) => at * step),
        bands: bandsFrom((edge) => bands[edge].map((value) => rounded(value, 2))),
      },
    ];
  });
}
