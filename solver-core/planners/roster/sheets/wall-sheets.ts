import type { ReportBlock, ReportCell, ReportSheet } from '../../../plans/report.ts';
import { clamp, groupBy, range, sumOf } from '../../../search/numbers.ts';
import { isWithin } from '../problem.ts';
import { hoursOf } from '../schedule/shifts.ts';
import { inTeamOrder, isOnLeave, shiftsOn, weekdayOf } from './wall.ts';
import { column, widthOf } from './cells.ts';
import type { Source } from './cells.ts';

/** The most characters that stay legible across one sheet of paper. */
const PAGE_WIDTH = 190;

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
  const perDay = problem.shifts.length;
  const countRow = (key: string, countOn: (day: number) => number, isGap = true): ReportCell[] => [
    { value: words.t(`roster:grid.${key}`), bold: true },
    ...days
      .map(countOn)
      .map((value): ReportCell => (isGap && value > 0 ? { value, tone: 'warning', bold: true } : value)),
  ];
  const present = inTeamOrder(problem).filter((physician) =>
    days.some((day) => isWithin(problem.physicians[physician], day)),
  );
  const teams = [...groupBy(present, (physician) => problem.physicians[physician].team)];
  const headers = days
    .map((day) => problem.dates[day])
    .map((date) => `${Number(date.slice(8))} ${weekdayOf(date, words.language)}`);
  return {
    note: words.t('roster:report.wallKey'),
    columns: [column(words, 'physician'), ...headers.map((header) => ({ header, width, centred: true as const }))],
    rows: [
      ...teams.flatMap(([team, members], turn) => [
        // A team's line repeats the dates, which a long wall sheet leaves far above.
        ...(teams.length > 1 ? [[{ value: team, bold: true }, ...(turn > 0 ? headers : [])]] : []),
        ...members.map((physician) => [
          problem.physicians[physician].name,
          ...days.map((day) => wallCell(source, physician, day)),
        ]),
      ]),
      countRow('patients', (day) => problem.census[day], false),
      countRow('unseen', (day) => details.unseen[day].length),
      countRow('missing', (day) => sumOf(problem.nightShifts, (shift) => details.missing[day * perDay + shift])),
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
    subtitle: problem.shifts.map((shift) => `${shift.name} ${hoursOf(shift)}`).join('   '),
    landscape: true,
    blocks: [wallBlock(source, own, width)],
  }));
}
