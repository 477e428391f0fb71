import type { Evaluation } from '../../plans/planner.ts';
import type { ReportBlock, ReportCell, ReportSheet, Words } from '../../plans/report.ts';
import { range } from '../../search/numbers.ts';
import type { Details } from './evaluate.ts';
import { lengthOf } from './problem.ts';
import type { Problem } from './problem.ts';
import { NOBODY } from './schedule/schedule.ts';
import { nameOfPost } from './review/shortfalls.ts';
import type { Plan } from './tables.ts';
import { groupOf, hindrancesText, inTeamOrder } from './sheets/wall.ts';
import { shiftsOn } from './schedule/schedule.ts';
import { weekdayOf } from './schedule/weekdays.ts';
import { column, LIST_WIDTH, rowsWithList, shiftCells, shiftColumns } from './sheets/cells.ts';
import type { Source } from './sheets/cells.ts';
import { dutyListSheet, workloadSheet } from './sheets/staff-sheets.ts';
import { wallSheets } from './sheets/wall-sheets.ts';

function shortfallSheets({ problem, details, words }: Source): ReportSheet[] {
  const { dates, patients, shifts, need } = problem;
  const date = column(words, 'date', { format: 'date' });
  const blocks: ReportBlock[] = [
    {
      heading: words.t('roster:gaps.shifts'),
      columns: [
        date,
        ...['shift', 'role', 'needed', 'onDuty'].map((key) => column(words, key)),
        column(words, 'others', { width: LIST_WIDTH }),
      ],
      rows: details.shortShifts.map((gap): ReportCell[] => [
        dates[gap.day],
        shifts[gap.shift].name,
        words.text(nameOfPost(problem.posts[gap.post])),
        gap.needed,
        gap.missing === gap.needed ? { value: 0, tone: 'warning', bold: true } : gap.needed - gap.missing,
        hindrancesText(problem, gap, words),
      ]),
    },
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

const workIn = ({ problem, words }: Source, rounds: ReadonlyMap<number, string[]>, slot: number): string[] =>
  problem.shifts[slot % problem.shifts.length].isNight ? [words.t('roster:report.watch')] : (rounds.get(slot) ?? []);

function physicianSheet(source: Source, physician: number, rounds: ReadonlyMap<number, string[]>): ReportSheet {
  const { problem, details, words } = source;
  const own = problem.physicians[physician];
  const { days, nights, hours } = details.workloads[physician];
  const rows = problem.dates.flatMap((date, day) =>
    shiftsOn(problem, details.duties[physician], day).flatMap((shift) =>
      rowsWithList(
        words,
        [date, weekdayOf(date, words.language), ...shiftCells(source, shift)],
        workIn(source, rounds, day * problem.shifts.length + shift),
      ).map((cells) => (own.makesRounds ? cells : cells.slice(0, -1))),
    ),
  );
  const columns = [
    column(words, 'date', { format: 'date' }),
    column(words, 'weekday', { centred: true }),
    ...shiftColumns(words),
    ...(own.makesRounds ? [column(words, 'patients', { width: LIST_WIDTH })] : []),
  ];
  const tour = { from: problem.dates[own.first], to: problem.dates[own.last], days, nights, hours };
  return {
    name: own.name,
    title: [own.name, groupOf(own)].filter(Boolean).join(' · '),
    subtitle: words.t('roster:report.tour', tour),
    recipient: own.name,
    isPersonal: true,
    blocks: [{ columns, rows }],
  };
}

function roundSheet(source: Source, day: number, lists: readonly ReadonlyMap<number, string[]>[]): ReportSheet {
  const { problem, details, words } = source;
  const unseen = details.unseen[day].map((patient) => problem.patients[patient].name);
  const label: ReportCell = { value: words.t('roster:grid.unseen'), tone: 'warning', bold: true };
  const duties = problem.shifts.flatMap((_, shift) =>
    problem.physicians.flatMap(({ name, makesRounds }, physician) => {
      const slot = day * problem.shifts.length + shift;
      if (!makesRounds || !details.duties[physician][slot]) return [];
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
    ...(problem.coverNeeds.length > 0 ? [dutyListSheet(source)] : []),
    workloadSheet(source),
    ...shortfallSheets(source),
    ...range(problem.dates.length)
      .filter((day) => problem.census[day] > 0)
      .map((day) => roundSheet(source, day, lists)),
    ...inTeamOrder(problem)
      .filter((physician) => lengthOf(problem.physicians[physician]) > 0)
      .map((physician) => physicianSheet(source, physician, lists[physician])),
  ];
}
