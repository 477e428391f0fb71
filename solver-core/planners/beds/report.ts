import type { Evaluation } from '../../plans/planner.ts';
import type { ReportBlock, ReportCell, ReportColumn, ReportSheet, Words } from '../../plans/report.ts';
import { groupBy, sumOf } from '../../search/numbers.ts';
import { DUST, overflowOf } from './accounts/ledger.ts';
import { byUrgency } from './accounts/schedule.ts';
import type { Opening } from './accounts/schedule.ts';
import type { Details } from './evaluate.ts';
import { departmentIn } from './problem.ts';
import type { Problem } from './problem.ts';
import type { Plan } from './tables.ts';
import { patientFormat, referralColumns, scheduleColumns, shortfallColumns } from './wording/columns.ts';
import type { Listed } from './wording/columns.ts';
import { listed, referralsOn } from './wording/referrals.ts';

interface Material {
  readonly problem: Problem;
  readonly details: Details;
  readonly t: Words['t'];
}

const LIST_WIDTH = 56;
const ORIGINS_POSITION = 5;

const column = ({ t }: Material, name: string, format?: ReportColumn['format']): ReportColumn => ({
  header: t(`beds:column.${name}`),
  format,
  ...((name === 'origins' || name === 'destinations') && { width: LIST_WIDTH }),
});

const blockOf = <Item>(material: Material, columns: readonly Listed<Item>[], items: readonly Item[]): ReportBlock => ({
  columns: columns.map(({ name, format }) => column(material, name, format)),
  rows: items.map((item) =>
    columns.map(({ name, of }): ReportCell => {
      const value = of(item);
      return name === 'unserved' && value !== undefined ? { value, tone: 'warning' } : value;
    }),
  ),
});

/** On a hospital's sheet the instruction stands above the patients' origins, which is the one wide column. */
function ownColumns(columns: readonly Listed<Opening>[]): Listed<Opening>[] {
  const others = columns.filter(({ name }) => name !== 'hospital' && name !== 'action');
  return others.toSpliced(ORIGINS_POSITION, 0, ...columns.filter(({ name }) => name === 'action'));
}

function openingsBlock(material: Material, openings: readonly Opening[], isShared: boolean): ReportBlock {
  const { problem, t } = material;
  const columns = isShared ? scheduleColumns(problem, t) : ownColumns(scheduleColumns(problem, t));
  const block = {
    heading: t('beds:report.openings'),
    ...blockOf(material, columns, isShared ? byUrgency(openings) : openings),
  };
  if (openings.length === 0) return { ...block, note: t('beds:report.noOpenings') };
  const totals: Record<string, number> = {
    added: sumOf(openings, ({ added }) => Math.max(0, added)),
    openingCost: sumOf(openings, ({ cost }) => cost),
  };
  const total = columns.map(({ name }, at) => ({
    value: at === 0 ? t('beds:report.total') : totals[name],
    bold: true,
  }));
  const hasClosings = openings.some(({ added }) => added < 0);
  return { ...block, ...(hasClosings && { note: t('beds:report.closingsNote') }), rows: [...block.rows, total] };
}

function daysBlock(material: Material, at: number, admissions: Plan['Admissions']): ReportBlock {
  const { problem, details, t } = material;
  const department = problem.departments[at];
  const [beds, occupied] = [details.beds[at], details.occupied[at]];
  const byDate = groupBy(admissions, (row) => row.Date);
  return {
    heading:
      problem.kinds.length > 1 ? t('beds:report.daysOfKind', { kind: department.kind.name }) : t('beds:report.days'),
    note: t('beds:report.daysNote', { percent: 100 * department.safeShare }),
    columns: [
      column(material, 'date', 'date'),
      column(material, 'beds', 'count'),
      column(material, 'admitted', patientFormat(problem)),
      column(material, 'occupied', patientFormat(problem)),
      column(material, 'occupancy', 'percent'),
      column(material, 'origins'),
    ],
    rows: problem.dates.map((date, day) => [
      date,
      beds[day],
      details.admitted[at][day],
      occupied[day],
      {
        value: beds[day] > 0 ? occupied[day] / beds[day] : undefined,
        ...(overflowOf(department, beds[day], occupied[day]) > DUST && { tone: 'warning' as const }),
      },
      listed(byDate.get(date) ?? [], 'Zone', t),
    ]),
  };
}

function hospitalSheet(
  material: Material,
  hospital: string,
  admissions: ReadonlyMap<number | undefined, Plan['Admissions']>,
): ReportSheet {
  const { problem, details, t } = material;
  const departments = [...problem.departments.keys()].filter((at) => problem.departments[at].hospital === hospital);
  const used = departments.filter((at) => details.beds[at].some(Boolean) || details.occupied[at].some(Boolean));
  const openings = details.openings.filter((opening) => opening.hospital === hospital);
  return {
    name: hospital,
    recipient: hospital,
    landscape: true,
    title: t('beds:report.order', { hospital }),
    subtitle: t('beds:report.orderSubtitle', {
      now: sumOf(departments, (at) => problem.departments[at].bedsToday),
      peak: Math.max(...problem.dates.map((_, day) => sumOf(departments, (at) => details.beds[at][day]))),
    }),
    blocks: [
      openingsBlock(material, openings, false),
      ...used.map((at) => daysBlock(material, at, admissions.get(at) ?? [])),
    ],
  };
}

export function report(problem: Problem, plan: Plan, { details }: Evaluation<Details>, { t }: Words): ReportSheet[] {
  const material: Material = { problem, details, t };
  const sheet = (name: string, blocks: readonly ReportBlock[]): ReportSheet => ({
    name: t(`beds:report.${name}`),
    title: t(`beds:report.${name}`),
    subtitle: t('beds:report.period', { from: problem.dates[0], to: problem.dates.at(-1) }),
    blocks,
  });
  const admissions = plan.Admissions.filter((row) => row.Patients > 0);
  const [byDate, byDepartment] = [
    groupBy(admissions, (row) => row.Date),
    groupBy(admissions, (row) => departmentIn(problem, row)),
  ];
  const referrals = problem.dates.map((date, day) => ({
    heading: date,
    ...blockOf(material, referralColumns(problem), referralsOn(problem, byDate.get(date) ?? [], day, { t })),
  }));
  const shortfalls = blockOf(material, shortfallColumns(problem, t), details.shortfalls);
  return [
    {
      ...sheet('expansion', [openingsBlock(material, details.openings, true)]),
      ...(problem.wards.length > 0 && { landscape: true }),
    },
    ...(shortfalls.rows.length > 0 ? [sheet('unserved', [shortfalls])] : []),
    sheet(
      'referrals',
      referrals.filter((block) => block.rows.length > 0),
    ),
    ...problem.hospitals.map((hospital) => hospitalSheet(material, hospital, byDepartment)),
  ];
}
