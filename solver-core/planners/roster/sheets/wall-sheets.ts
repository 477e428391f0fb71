import type { ReportBlock, ReportCell, ReportSheet } from '../../../plans/report.ts';
import { clamp, groupBy, range } from '../../../search/numbers.ts';
import { isWithin } from '../problem.ts';
import { hoursOf } from '../schedule/shifts.ts';
import { gapRowsOf, groupOf, inTeamOrder, isOnLeave, notableRolesOf } from './wall.ts';
import { shiftsOn } from '../schedule/schedule.ts';
import { weekdayOf } from '../schedule/weekdays.ts';
import { column, widthOf } from './cells.ts';
import type { Source } from './cells.ts';

/** The most characters that stay legible across one sheet of paper. */
const PAGE_WIDTH = 190;
/** A narrow roster with more people than a page holds across is printed upright. */
const UPRIGHT_WIDTH = 115;
const ROWS_ACROSS = 30;

const dutiesText = ({ problem, details }: Source, physician: number, day: number): string =>
  shiftsOn(problem, details.duties[physician], day)
    .map((shift) => problem.shifts[shift].name)
    .join(' ');

function wallCell(source: Source, physician: number, day: number): ReportCell {
  const { problem, details, words } = source;
  const shifts = shiftsOn(problem, details.duties[physician], day);
  const nights = shifts.filter((shift) => problem.shifts[shift].isNight).length;
  if (shifts.length > 0) {
    const tone = nights === 0 ? 'pale' : nights === shifts.length ? 'dark' : 'medium';
    return { value: dutiesText(source, physician, day), tone, bold: true };
  }
  if (!isWithin(problem.physicians[physician], day)) return { value: '·', tone: 'muted' };
  return isOnLeave(problem, physician, day) ? words.t('roster:grid.leaveMark') : undefined;
}

function wallBlock(source: Source, days: readonly number[], width: number): ReportBlock {
  const { problem, details, words } = source;
  const countRow = (label: string, counts: readonly number[], isGap = true): ReportCell[] => [
    { value: label, bold: true },
    ...days
      .map((day) => Math.round(counts[day]))
      .map((value): ReportCell => (isGap && value > 0 ? { value, tone: 'warning', bold: true } : value)),
  ];
  const present = inTeamOrder(problem).filter((physician) =>
    days.some((day) => isWithin(problem.physicians[physician], day)),
  );
  const teams = [...groupBy(present, (physician) => groupOf(problem.physicians[physician]))];
  const notable = [...new Set(problem.physicians.flatMap((person) => notableRolesOf(problem, person)))];
  const headers = days
    .map((day) => problem.dates[day])
    .map((date) => `${Number(date.slice(8))} ${weekdayOf(date, words.language)}`);
  return {
    note: [
      words.t('roster:report.wallKey'),
      ...(notable.length > 0 ? [words.t('roster:report.boldKey', { roles: notable })] : []),
    ].join(' '),
    columns: [column(words, 'name'), ...headers.map((header) => ({ header, width, centred: true as const }))],
    rows: [
      ...teams.flatMap(([team, members]) => [
        // A group's line is otherwise empty, so that the sheet imports again as a roster.
        ...(teams.length > 1 ? [[{ value: team, bold: true }]] : []),
        ...members.map((physician) => [
          {
            value: problem.physicians[physician].name,
            bold: notableRolesOf(problem, problem.physicians[physician]).length > 0,
          },
          ...days.map((day) => wallCell(source, physician, day)),
        ]),
      ]),
      ...(problem.expected.some(Boolean) ? [countRow(words.t('roster:grid.patients'), problem.expected, false)] : []),
      ...gapRowsOf(problem, details, words).map(({ label, counts }) => countRow(label, counts)),
    ],
  };
}

/** A month to a sheet, or fewer days where the shifts have long names. */
export function wallSheets(source: Source): ReportSheet[] {
  const { problem, words } = source;
  const days = range(problem.dates.length);
  const texts = problem.physicians.flatMap((_, physician) => days.map((day) => dutiesText(source, physician, day)));
  const width = 1 + texts.reduce((widest, text) => Math.max(widest, widthOf(text)), 5);
  const across = clamp(Math.floor(PAGE_WIDTH / width), 7, 31);
  const pages = [...groupBy(days, (day) => Math.floor(day / across)).values()];
  const name = words.t('roster:report.wall');
  return pages.map((own, page) => ({
    name: pages.length > 1 ? `${name} ${page + 1}` : name,
    title: `${name}  ${problem.dates[own[0]]} – ${problem.dates[own[own.length - 1]]}`,
    subtitle: problem.shifts.map((shift) => `${shift.name} ${hoursOf(shift, problem.shifts, words)}`).join('   '),
    ...((own.length * width > UPRIGHT_WIDTH || problem.physicians.length <= ROWS_ACROSS) && {
      landscape: true as const,
    }),
    blocks: [wallBlock(source, own, width)],
  }));
}
