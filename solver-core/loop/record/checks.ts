// What is odd about the record as a whole.
import { median } from 'simple-statistics';
import { dateOfDay, dayNumber } from '../../tables/calendar.ts';
import { warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import { hasPatients, MEASURES } from './problem.ts';
import type { Place, Problem } from './problem.ts';
import type { Report } from './tables.ts';

/** A latest report that stands alone by this many periods may have a slip in its date. */
const LONELY_PERIODS = 14;
/** Districts count a day's cases on the next morning. */
const CASES_LAG_DAYS = 1;

export const lastReportDay = ({ reports }: Place): number | undefined =>
  reports.length > 0 ? dayNumber(reports[reports.length - 1].Date) : undefined;

/** Those who used to report, and have missed the latest round. */
export const silentPlaces = ({ places, today, step }: Problem): Place[] =>
  places.filter(
    (place) => today - (lastReportDay(place) ?? today) >= step + (place.role === 'district' ? CASES_LAG_DAYS : 0),
  );

/** With fewer patients than this, the same figures twice are no surprise. */
const BUSY = 20;

function repeats(place: Place, today: number): boolean {
  const { series, stock } = place;
  const figures = [...MEASURES.map((measure) => series[measure]), ...stock.values()].filter(
    ({ days }) => days.length > 0,
  );
  return (
    lastReportDay(place) === today &&
    figures.length > 1 &&
    (series.Patients.values.at(-1) ?? 0) >= BUSY &&
    figures.every(({ values }) => values.at(-1) === values.at(-2))
  );
}

/** Their latest report has the very figures of the one before, so it may be a copy. */
export const copyingPlaces = ({ places, today }: Problem): Place[] => places.filter((place) => repeats(place, today));

function calendarFindings({ places, step, today }: Problem, rows: readonly Report[]): Finding[] {
  const days = [...new Set(rows.map((row) => row.Date))].map(dayNumber).sort((a, b) => a - b);
  const gaps = days.slice(1).map((day, at) => day - days[at]);
  const ownGaps = places.flatMap(({ reports }) =>
    reports.slice(-5).flatMap((row, at, last) => (at > 0 ? dayNumber(row.Date) - dayNumber(last[at - 1].Date) : [])),
  );
  const gap = ownGaps.length > 1 ? Math.round(median(ownGaps)) : step;
  if (gap >= 5 * step || 2 * gap <= step)
    return [warning('outbreak:check.spacing', { gap, step }, { setting: 'Days per report' })];
  if ((gaps.at(-1) ?? 0) <= LONELY_PERIODS * step) return [];
  const date = dateOfDay(today);
  const place = { table: 'Reports', row: rows.findIndex((row) => row.Date === date), column: 'Date' };
  return [warning('outbreak:check.lonelyDate', { date, before: dateOfDay(days[days.length - 2]) }, place)];
}

function latestReportFindings(place: Place, rowOf: ReadonlyMap<Report, number>): Finding[] {
  const report = place.reports.at(-1);
  if (!report) return [];
  const { Hospital: hospital, Beds: beds, Mild: mild, Severe: severe } = report;
  const parts = mild === undefined || severe === undefined ? undefined : mild + severe;
  const patients = report.Patients ?? parts;
  if (patients === undefined) return [];
  const at = { table: 'Reports', row: rowOf.get(report), column: 'Patients' };
  return [
    ...(beds !== undefined && patients > beds
      ? [warning('outbreak:check.overBeds', { hospital, patients, beds }, at)]
      : []),
    ...((parts ?? severe ?? 0) > patients
      ? [warning('outbreak:check.overPatients', { hospital, patients, parts: parts ?? severe }, at)]
      : []),
  ];
}

export function checkRecord(problem: Problem, rows: readonly Report[], rowOf: ReadonlyMap<Report, number>): Finding[] {
  const { places, today } = problem;
  const silent = silentPlaces(problem).map(({ name }) => name);
  const hasMeasure = places.some(({ series }) => MEASURES.some((measure) => series[measure].values.length > 0));
  return [
    ...(hasMeasure ? [] : [warning('outbreak:check.nothingToForecast', {}, { table: 'Reports' })]),
    ...calendarFindings(problem, rows),
    ...(silent.length > 0
      ? [warning('outbreak:check.silent', { names: firstFew(silent), date: dateOfDay(today) }, { table: 'Reports' })]
      : []),
    ...places.filter(hasPatients).flatMap((place) => latestReportFindings(place, rowOf)),
  ];
}
