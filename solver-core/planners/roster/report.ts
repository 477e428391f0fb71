import type { Evaluation } from '../../plans/planner.ts';
import type { ReportBlock, ReportCell, ReportColumn, ReportSheet, Words } from '../../plans/report.ts';
import { groupBy, range, sumOf } from '../../search/numbers.ts';
import type { Details } from './evaluate.ts';
import { isWithin, lengthOf } from './problem.ts';
import type { Problem } from './problem.ts';
import { NOBODY } from './schedule.ts';
import { hoursOf } from './shifts.ts';
import type { Plan } from './tables.ts';
import { inTeamOrder, isOnLeave, shiftsOn, weekdayOf } from './wall.ts';

interface Source {
  readonly problem: Problem;
  readonly details: Details;
  readonly words: Words;
}

/** The most days that stay legible across one sheet of paper. */
const DAYS_ACROSS = 31;

const column = ({ t }: Words, key: string, options: Omit<ReportColumn, 'header'> = {}): ReportColumn => ({
  header: t(`roster:column.${key}`),
  ...options,
});

function wallCell({ problem, details, words }: Source, physician: number, day: number): ReportCell {
  const shifts = shiftsOn(problem, details.duties[physician], day).map((shift) => problem.shifts[shift]);
  const nights = shifts.filter(({ isNight }) => isNight).length;
  if (shifts.length > 0) {
    const tone = nights === 0 ? 'pale' : nights === shifts.length ? 'dark' : 'medium';
    return { value: shifts.map(({ name }) => name).join('\n'), tone };
  }
  if (!isWithin(problem.physicians[physician], day)) return { value: '·', tone: 'muted' };
  return isOnLeave(problem, physician, day) ? words.t('roster:grid.leaveMark') : undefined;
}

function wallBlock(source: Source, days: readonly number[]): ReportBlock {
  const { problem, details, words } = source;
  const perDay = problem.shifts.length;
  const width = Math.max(4, ...problem.shifts.map(({ name }) => 2 * name.length));
  const gapRow = (key: string, countOn: (day: number) => number): ReportCell[] => [
    { value: words.t(`roster:grid.${key}`), bold: true },
    ...days.map((day): ReportCell => (countOn(day) > 0 ? { value: countOn(day), tone: 'warning', bold: true } : 0)),
  ];
  const present = inTeamOrder(problem).filter((physician) =>
    days.some((day) => isWithin(problem.physicians[physician], day)),
  );
  return {
    columns: [
      column(words, 'physician'),
      ...days.map((day): ReportColumn => {
        const date = problem.dates[day];
        return { header: `${Number(date.slice(8))}\n${weekdayOf(date, words.language)}`, width, centred: true };
      }),
    ],
    rows: [
      ...present.map((physician) => {
        const { name, team } = problem.physicians[physician];
        return [team ? `${name} · ${team}` : name, ...days.map((day) => wallCell(source, physician, day))];
      }),
      [{ value: words.t('roster:grid.patients'), bold: true }, ...days.map((day) => problem.census[day])],
      gapRow('unseen', (day) => details.unseen[day].length),
      gapRow('missing', (day) => sumOf(problem.nightShifts, (shift) => details.missing[day * perDay + shift])),
    ],
  };
}

function wallSheets(source: Source): ReportSheet[] {
  const { problem, words } = source;
  const pages = [...groupBy(range(problem.dates.length), (day) => Math.floor(day / DAYS_ACROSS)).values()];
  const hours = problem.shifts.map((shift) => `${shift.name} ${hoursOf(shift)}`).join('   ');
  return pages.map((days, page) => ({
    name: `${words.t('roster:report.wall')}${pages.length > 1 ? ` ${page + 1}` : ''}`,
    title: `${words.t('roster:report.wall')}  ${problem.dates[days[0]]} – ${problem.dates[days[days.length - 1]]}`,
    subtitle: hours,
    landscape: true,
    blocks: [{ ...wallBlock(source, days), note: words.t('roster:report.wallKey') }],
  }));
}

function shortfallSheets({ problem, details, words }: Source): ReportSheet[] {
  const { dates, patients, shifts, need } = problem;
  const date = column(words, 'date', { format: 'date' });
  const blocks: ReportBlock[] = [
    {
      heading: words.t('roster:gaps.unseen'),
      columns: [date, column(words, 'patient'), column(words, 'cause')],
      rows: details.unseenDays.flatMap(({ day, patients: unseen, cause }) =>
        unseen.map((patient) => [dates[day], patients[patient].name, words.t(`roster:cause.${cause}`)]),
      ),
    },
    {
      heading: words.t('roster:gaps.nights'),
      columns: [date, ...['shift', 'needed', 'onDuty', 'cause'].map((key) => column(words, key))],
      rows: details.shortNights.map(({ day, shift, missing, isEmpty, cause }): ReportCell[] => [
        dates[day],
        shifts[shift].name,
        need[day],
        isEmpty ? { value: 0, tone: 'warning', bold: true } : need[day] - missing,
        words.t(`roster:cause.${cause}`),
      ]),
    },
  ].filter(({ rows }) => rows.length > 0);
  const title = words.t('roster:report.shortfalls');
  return blocks.length > 0 ? [{ name: title, title, blocks }] : [];
}

/** By physician and slot: the names of the patients to visit. */
function roundLists({ problem, details }: Source): Map<number, string[]>[] {
  const lists = problem.physicians.map(() => new Map<number, string[]>());
  problem.patients.forEach(({ name, first }, patient) =>
    details.visitor[patient].forEach((physician, offset) => {
      if (physician === NOBODY) return;
      const slot = (first + offset) * problem.shifts.length + details.visitShift[patient][offset];
      lists[physician].set(slot, [...(lists[physician].get(slot) ?? []), name]);
    }),
  );
  return lists;
}

function physicianSheet(source: Source, physician: number, rounds: ReadonlyMap<number, string[]>): ReportSheet {
  const { problem, details, words } = source;
  const own = problem.physicians[physician];
  const { days, nights } = details.workloads[physician];
  const rows = range(problem.dates.length).flatMap((day) =>
    shiftsOn(problem, details.duties[physician], day).map((position): ReportCell[] => {
      const shift = problem.shifts[position];
      const patients = rounds.get(day * problem.shifts.length + position) ?? [];
      return [
        problem.dates[day],
        weekdayOf(problem.dates[day], words.language),
        { value: shift.name, tone: shift.isNight ? 'dark' : 'pale' },
        shift.start < problem.shifts[0].start
          ? words.t('roster:report.nextDay', { hours: hoursOf(shift) })
          : hoursOf(shift),
        shift.isNight ? words.t('roster:report.watch') : words.t('roster:list', { items: patients }),
      ];
    }),
  );
  const columns = [
    column(words, 'date', { format: 'date' }),
    column(words, 'weekday', { centred: true }),
    column(words, 'shift', { centred: true }),
    column(words, 'hours'),
    column(words, 'patients', { width: 60 }),
  ];
  const tour = { from: problem.dates[own.first], to: problem.dates[own.last], days, nights };
  return {
    name: own.name,
    title: own.team ? `${own.name} · ${own.team}` : own.name,
    subtitle: words.t('roster:report.tour', tour),
    recipient: own.name,
    blocks: [{ columns, rows }],
  };
}

function roundSheet({ problem, details, words }: Source, day: number, lists: Map<number, string[]>[]): ReportSheet {
  const rows = problem.shifts.flatMap((shift, position) =>
    problem.physicians.flatMap(({ name }, physician): ReportCell[][] => {
      const slot = day * problem.shifts.length + position;
      if (!details.duties[physician][slot]) return [];
      const patients = lists[physician].get(slot) ?? [];
      const work = shift.isNight ? words.t('roster:report.watch') : words.t('roster:list', { items: patients });
      return [[{ value: shift.name, tone: shift.isNight ? 'dark' : 'pale' }, hoursOf(shift), name, work]];
    }),
  );
  const unseen = details.unseen[day].map((patient) => problem.patients[patient].name);
  if (unseen.length > 0) {
    const label: ReportCell = { value: words.t('roster:grid.unseen'), tone: 'warning', bold: true };
    rows.unshift([undefined, undefined, label, words.t('roster:list', { items: unseen })]);
  }
  const columns = [
    column(words, 'shift', { centred: true }),
    column(words, 'hours'),
    column(words, 'physician'),
    column(words, 'patients', { width: 60 }),
  ];
  return {
    name: words.t('roster:report.rounds', { date: problem.dates[day].slice(5) }),
    title: words.t('roster:report.rounds', { date: problem.dates[day] }),
    subtitle: words.t('roster:report.census', { count: problem.census[day] }),
    blocks: [{ columns, rows }],
  };
}

export function report(problem: Problem, _plan: Plan, { details }: Evaluation<Details>, words: Words): ReportSheet[] {
  const source = { problem, details, words };
  const lists = roundLists(source);
  return [
    ...wallSheets(source),
    ...shortfallSheets(source),
    ...range(problem.dates.length)
      .filter((day) => problem.census[day] > 0)
      .map((day) => roundSheet(source, day, lists)),
    ...inTeamOrder(problem)
      .filter((physician) => lengthOf(problem.physicians[physician]) > 0)
      .map((physician) => physicianSheet(source, physician, lists[physician])),
  ];
}
