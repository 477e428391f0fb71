import { groupBy } from '../../search/numbers.ts';
import { dayNumber } from '../../tables/calendar.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { FIELDS, isFlow, MEASURES } from './problem.ts';
import type { Field, Place, Problem, Role, Series, Supply } from './problem.ts';
import { checkRecord } from './checks.ts';
import { leapsIn } from './leaps.ts';
import type { Input, Report } from './tables.ts';

const DEPOT_NAME = /库|储备|物资|疾控|depot|warehouse|stockpile|reserve|\bstores?\b/i;
/** Older leaps are still left out, but no longer worth a warning. */
const RECENT_PERIODS = 14;

type DayOf = (date: string) => number;

const byDate = (a: { readonly Date: string }, b: { readonly Date: string }): number =>
  Number(a.Date > b.Date) - Number(a.Date < b.Date);

/** Patients, Mild and Severe: any two give the third. */
export function figureOf(report: Report, field: Field): number | undefined {
  const { Patients, Mild, Severe } = report;
  if (report[field] !== undefined || Mild === undefined) return report[field];
  if (field === 'Patients' && Severe !== undefined) return Mild + Severe;
  return field === 'Severe' && Patients !== undefined ? Math.max(0, Patients - Mild) : undefined;
}

/** A leap in patients is believed where the report's other figures add up to it. */
const addsUp = ({ Patients, Mild, Severe }: Report, field: Field): boolean =>
  (field === 'Patients' || field === 'Severe') && Mild !== undefined && Patients === Mild + (Severe ?? 0);

function seriesOf<Row extends { readonly Date: string }>(
  rows: readonly Row[],
  valueOf: (row: Row) => number | undefined,
  dayOf: DayOf,
): Series {
  const series: Series = { days: [], values: [] };
  for (const row of rows) {
    const value = valueOf(row);
    if (value === undefined) continue;
    series.days.push(dayOf(row.Date));
    series.values.push(value);
  }
  return series;
}

function roleOf(name: string, series: Place['series'], holdsStock: boolean): Role {
  const reported = FIELDS.filter((field) => series[field].values.length > 0);
  if (reported.length === 0) return DEPOT_NAME.test(name) ? 'depot' : 'hospital';
  return !holdsStock && reported.every((field) => field === 'Cases' || field === 'Suspected') ? 'district' : 'hospital';
}

function suppliesOf({ Supplies, Stock, Deliveries }: Input['tables']): Supply[] {
  const listed = new Map(Supplies.map((row) => [row.Supply, row]));
  const names = new Set(listed.keys());
  for (const rows of [Stock, Deliveries]) for (const row of rows) names.add(row.Supply);
  return [...names].map((name, position) => {
    const row = listed.get(name);
    return {
      name,
      row: row && position,
      unit: row?.Unit,
      perMildDay: row?.['Per mild day'],
      perSevereDay: row?.['Per severe day'],
      packSize: row?.['Pack size'],
    };
  });
}

export function read({ tables, settings }: Input): { problem: Problem; findings: Finding[] } {
  // A long record holds the same few dates over and over.
  const knownDays = new Map<string, number>();
  const dayOf: DayOf = (date) => knownDays.get(date) ?? knownDays.set(date, dayNumber(date)).get(date) ?? NaN;
  const today = tables.Reports.reduce((latest, row) => Math.max(latest, dayOf(row.Date)), -Infinity);
  const step = settings['Days per report'];
  const rowOf = new Map(tables.Reports.map((report, row) => [report, row]));
  const findings: Finding[] = [];

  const believedSeries = (reports: readonly Report[], field: Field): Series => {
    const given = reports.filter((report) => figureOf(report, field) !== undefined);
    const series = seriesOf(given, (report) => figureOf(report, field), dayOf);
    const slips = new Set<Report>();
    for (const { position, usual } of leapsIn(series, isFlow(field) && step === 1 ? 7 : 3)) {
      const report = given[position];
      // Beds and staff do leap, when a field hospital opens.
      const isLeftOut = MEASURES.some((measure) => measure === field) && !addsUp(report, field);
      if (isLeftOut) slips.add(report);
      if (today - series.days[position] >= RECENT_PERIODS * step) continue;
      const values = { hospital: report.Hospital, date: report.Date, value: series.values[position], usual };
      const place = { table: 'Reports', row: rowOf.get(report), column: field };
      findings.push(warning(isLeftOut ? 'outbreak:check.leapLeftOut' : 'outbreak:check.leap', values, place));
    }
    if (slips.size === 0) return series;
    return seriesOf(given, (report) => (slips.has(report) ? undefined : figureOf(report, field)), dayOf);
  };

  const listed = new Map(tables.Hospitals.map((row) => [row.Hospital, row]));
  const reportsOf = groupBy(tables.Reports, (row) => row.Hospital);
  const stockOf = groupBy(tables.Stock, (row) => row.Hospital);
  const deliveriesOf = groupBy(tables.Deliveries, (row) => row.Hospital);
  const places = [...new Set([...listed.keys(), ...reportsOf.keys(), ...stockOf.keys()])].map((name): Place => {
    const row = listed.get(name);
    const reports = (reportsOf.get(name) ?? []).sort(byDate);
    const series = Object.fromEntries(
      FIELDS.map((field) => [field, believedSeries(reports, field)]),
    ) as Place['series'];
    const shelves = [...groupBy((stockOf.get(name) ?? []).sort(byDate), ({ Supply }) => Supply)];
    const seriesBySupply = (column: 'Quantity' | 'Received'): Map<string, Series> =>
      new Map(
        shelves
          .map(([supply, rows]) => [supply, seriesOf(rows, (each) => each[column], dayOf)] as const)
          .filter(([, { values }]) => values.length > 0),
      );
    const stock = seriesBySupply('Quantity');
    const deliveries = [...groupBy(deliveriesOf.get(name) ?? [], ({ Supply }) => Supply)].map(
      ([supply, rows]) =>
        [supply, rows.map((each) => ({ day: dayOf(each.Arrives), quantity: each.Delivered }))] as const,
    );
    return {
      name,
      role: row?.Role ?? roleOf(name, series, stock.size > 0),
      latitude: row?.Latitude,
      longitude: row?.Longitude,
      maxBeds: row?.['Max beds'],
      reports,
      series,
      stock,
      received: seriesBySupply('Received'),
      deliveries: new Map(deliveries),
    };
  });

  const problem = { today, step, days: Math.max(step, settings.Days), places, supplies: suppliesOf(tables), settings };
  if (tables.Reports.length === 0)
    return { problem, findings: [error('outbreak:check.noReports', {}, { table: 'Reports' })] };
  return { problem, findings: [...checkRecord(problem, tables.Reports, rowOf), ...findings] };
}
