import type { Evaluation } from '../../plans/planner.ts';
import type { ReportBlock, ReportCell, ReportColumn, ReportSheet, Words } from '../../plans/report.ts';
import { range } from '../../search/numbers.ts';
import type { Details } from './evaluate.ts';
import { lengthOf } from './problem.ts';
import type { Problem } from './problem.ts';
import { NOBODY } from './schedule/schedule.ts';
import { hoursOf } from './schedule/shifts.ts';
import type { Plan } from './tables.ts';
import { inTeamOrder, shiftsOn, weekdayOf } from './sheets/wall.ts';
import { column, LIST_WIDTH, rowsWithList } from './sheets/cells.ts';
import type { Source } from './sheets/cells.ts';
import { wallSheets } from './sheets/wall-sheets.ts';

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

function shiftCells({ problem, words }: Source, position: number): ReportCell[] {
  const shift = problem.shifts[position];
  const hours = hoursOf(shift);
  return [
    { value: shift.name, tone: shift.isNight ? 'dark' : 'pale' },
    shift.start < problem.shifts[0].start ? words.t('roster:report.nextDay', { hours }) : hours,
  ];
}

const shiftColumns = (words: Words): ReportColumn[] => [
  column(words, 'shift', { centred: true }),
  column(words, 'hours'),
];

const workIn = ({ problem, words }: Source, rounds: ReadonlyMap<number, string[]>, slot: number): string[] =>
  problem.shifts[slot % problem.shifts.length].isNight ? [words.t('roster:report.watch')] : (rounds.get(slot) ?? []);

function physicianSheet(source: Source, physician: number, rounds: ReadonlyMap<number, string[]>): ReportSheet {
  const { problem, details, words } = source;
  const own = problem.physicians[physician];
  const { days, nights } = details.workloads[physician];
  const rows = problem.dates.flatMap((date, day) =>
    shiftsOn(problem, details.duties[physician], day).flatMap((shift) =>
      rowsWithList(
        words,
        [date, weekdayOf(date, words.language), ...shiftCells(source, shift)],
        workIn(source, rounds, day * problem.shifts.length + shift),
      ),
    ),
  );
  const columns = [
    column(words, 'date', { format: 'date' }),
    column(words, 'weekday', { centred: true }),
    ...shiftColumns(words),
    column(words, 'patients', { width: LIST_WIDTH }),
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

function roundSheet(source: Source, day: number, lists: readonly ReadonlyMap<number, string[]>[]): ReportSheet {
  const { problem, details, words } = source;
  const unseen = details.unseen[day].map((patient) => problem.patients[patient].name);
  const label: ReportCell = { value: words.t('roster:grid.unseen'), tone: 'warning', bold: true };
  const duties = problem.shifts.flatMap((_, shift) =>
    problem.physicians.flatMap(({ name }, physician) => {
      const slot = day * problem.shifts.length + shift;
      if (!details.duties[physician][slot]) return [];
      return rowsWithList(words, [...shiftCells(source, shift), name], workIn(source, lists[physician], slot));
    }),
  );
  const columns = [
    ...shiftColumns(words),
    column(words, 'physician'),
    column(words, 'patients', { width: LIST_WIDTH }),
  ];
  const rows = [...(unseen.length > 0 ? rowsWithList(words, [undefined, undefined, label], unseen) : []), ...duties];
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
