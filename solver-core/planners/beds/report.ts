import type { Evaluation } from '../../plans/planner.ts';
import type { ReportBlock, ReportCell, ReportColumn, ReportSheet, Words } from '../../plans/report.ts';
import { groupBy, sumOf } from '../../search/numbers.ts';
import type { Details, Opening } from './evaluate.ts';
import { DUST, overflowOf } from './accounts/ledger.ts';
import type { Problem } from './problem.ts';
import { listed, referralsOn } from './wording/referrals.ts';
import type { Plan } from './tables.ts';

interface Material {
  readonly problem: Problem;
  readonly details: Details;
  readonly t: Words['t'];
  readonly column: (name: string, format?: ReportColumn['format']) => ReportColumn;
  /** The published model splits patients. */
  readonly patients: 'count' | 'decimal';
}

function openingsBlock({ t, column }: Material, openings: readonly Opening[], isShared: boolean): ReportBlock {
  const total = (valueOf: (opening: Opening) => number): ReportCell => ({
    value: sumOf(openings, valueOf),
    bold: true,
  });
  const columns = [
    column('date', 'date'),
    column('hospital'),
    column('added', 'count'),
    column('bedsAfter', 'count'),
    column('openingCost', 'money'),
  ];
  const rows: ReportCell[][] = openings.map(({ date, hospital, added, beds, cost }) => [
    date,
    hospital,
    added,
    beds,
    cost,
  ]);
  if (rows.length > 0)
    rows.push([
      { value: t('beds:report.total'), bold: true },
      undefined,
      total(({ added }) => added),
      undefined,
      total(({ cost }) => cost),
    ]);
  const shown = <T>(cells: readonly T[]): T[] => cells.filter((_, at) => isShared || at !== 1);
  return {
    heading: t('beds:report.openings'),
    ...(rows.length === 0 && { note: t('beds:report.noOpenings') }),
    columns: shown(columns),
    rows: rows.map(shown),
  };
}

function shortfallsBlock({ t, column, details, patients }: Material): ReportBlock {
  return {
    columns: [
      column('zone'),
      column('unserved', patients),
      column('cause'),
      column('from', 'date'),
      column('to', 'date'),
    ],
    rows: details.shortfalls.map((row) => [row.zone, row.patients, t(`beds:cause.${row.cause}`), row.from, row.to]),
  };
}

function hospitalSheet(material: Material, at: number, admissions: Plan['Admissions']): ReportSheet {
  const { problem, details, t, column, patients } = material;
  const hospital = problem.hospitals[at];
  const [beds, occupied] = [details.beds[at], details.occupied[at]];
  const byDate = groupBy(admissions, (row) => row.Date);
  const days: ReportBlock = {
    heading: t('beds:report.days'),
    note: t('beds:report.daysNote', { percent: 100 * hospital.safeShare }),
    columns: [
      column('date', 'date'),
      column('beds', 'count'),
      column('admitted', patients),
      column('occupied', patients),
      column('occupancy', 'percent'),
      { ...column('origins'), width: 60 },
    ],
    rows: problem.dates.map((date, day) => [
      date,
      beds[day],
      details.admitted[at][day],
      occupied[day],
      {
        value: beds[day] > 0 ? occupied[day] / beds[day] : undefined,
        ...(overflowOf(hospital, beds[day], occupied[day]) > DUST && { tone: 'warning' as const }),
      },
      listed(byDate.get(date) ?? [], 'Zone', t),
    ]),
  };
  const openings = details.openings.filter((opening) => opening.hospital === hospital.name);
  return {
    name: hospital.name,
    recipient: hospital.name,
    landscape: true,
    title: t('beds:report.order', { hospital: hospital.name }),
    subtitle: t('beds:report.orderSubtitle', {
      now: hospital.beds,
      end: beds[beds.length - 1],
      most: hospital.maxBeds,
    }),
    blocks: [openingsBlock(material, openings, false), days],
  };
}

function referralsBlock({ problem, t, column, patients }: Material, plan: Plan, day: number): ReportBlock {
  const rows = referralsOn(problem, plan, day, { t }).map((row): ReportCell[] => [
    row.zone,
    row.patients,
    row.destinations,
    row.unserved > DUST ? { value: row.unserved, tone: 'warning' } : undefined,
  ]);
  return {
    heading: problem.dates[day],
    columns: [
      column('zone'),
      column('newPatients', patients),
      { ...column('destinations'), width: 56 },
      column('unserved', patients),
    ],
    rows,
  };
}

export function report(problem: Problem, plan: Plan, { details }: Evaluation<Details>, { t }: Words): ReportSheet[] {
  const material: Material = {
    problem,
    details,
    t,
    column: (name, format) => ({ header: t(`beds:column.${name}`), format }),
    patients: problem.isPublished ? 'decimal' : 'count',
  };
  const sheet = (name: string, blocks: readonly ReportBlock[]): ReportSheet => ({
    name: t(`beds:report.${name}`),
    title: t(`beds:report.${name}`),
    subtitle: t('beds:report.period', { from: problem.dates[0], to: problem.dates.at(-1) }),
    blocks,
  });
  const admissions = plan.Admissions.filter((row) => row.Patients > 0);
  const byHospital = groupBy(admissions, (row) => row.Hospital);
  const referrals = problem.dates.map((_, day) => referralsBlock(material, plan, day));
  return [
    sheet('expansion', [openingsBlock(material, details.openings, true)]),
    ...(details.shortfalls.length > 0 ? [sheet('unserved', [shortfallsBlock(material)])] : []),
    sheet(
      'referrals',
      referrals.filter((block) => block.rows.length > 0),
    ),
    ...problem.hospitals.map(({ name }, at) => hospitalSheet(material, at, byHospital.get(name) ?? [])),
  ];
}
