// Decodes a field of dates or of periods, which people also write as weeks and months.
import { dateOf, daysBetween } from '../../tables/calendar.ts';
import { decodeCell } from '../../tables/cells.ts';
import type { Habits } from '../../tables/cells.ts';
import type { Cell } from '../../tables/declare.ts';
import { dateOrderOf, looksLikeDate, readDate } from '../../tables/spellings/dates.ts';
import { readFirstDay } from '../../tables/spellings/spans.ts';
import { foldWords } from '../../tables/spellings/text.ts';
import { periodIn } from '../columns/across.ts';
import { AS_WRITTEN } from '../questions.ts';
import { isBroken, textOf } from '../sheets/sheet.ts';
import type { RawCell } from '../sheets/sheet.ts';
import type { Enquiry } from './enquiry.ts';

const MONTHS_IN_A_YEAR = 12;

function swapped(date: Cell | undefined): string | undefined {
  const [year, month, day] = String(date).split('-').map(Number);
  return day <= MONTHS_IN_A_YEAR ? dateOf(year, day, month) : undefined;
}

/** Excel, set to another country, makes dates of those that it can read the wrong way round and leaves the rest as text. */
function withSlipsMended(enquiry: Enquiry, values: (Cell | undefined)[]): (Cell | undefined)[] {
  const { cells } = enquiry.field;
  const isReal = (cell: RawCell): boolean => typeof cell === 'object' && cell.kind === 'date';
  if (!cells.some(isReal)) return values;
  const text = cells.find((cell) => typeof cell === 'string' && /^[dm]/.test(dateOrderOf(cell) ?? ''));
  if (!text || cells.some((cell, index) => isReal(cell) && !swapped(values[index]))) return values;
  const first = cells.findIndex((cell, index) => isReal(cell) && swapped(values[index]) !== values[index]);
  if (first < 0) return values;
  const about = [enquiry.part.sheet.file, values[first]];
  const said = { value: textOf(text), date: values[first], other: swapped(values[first]) };
  const answer = enquiry.ask({ topic: 'swapped', about, values: said, options: ['swap', AS_WRITTEN] }, first);
  return answer === 'swap' ? values.map((value, index) => (isReal(cells[index]) ? swapped(value) : value)) : values;
}

/** "Apr-27" is a month among months, and a day among days. */
function hasShortYears({ field }: Enquiry): boolean {
  const texts = field.cells.filter((cell) => typeof cell === 'string');
  const short = texts.filter((text) => !readFirstDay(text) && readFirstDay(text, true));
  const distinct = (part: RegExp): number => new Set(short.map((text) => text.replace(part, ''))).size;
  return (
    /month|月份/i.test(field.header) || texts.some((text) => readFirstDay(text)) || distinct(/\d/g) > distinct(/\D/g)
  );
}

export function decodeDates(enquiry: Enquiry, habits: Habits): (Cell | undefined)[] {
  const { column, cells } = enquiry.field;
  const isShortYear = column.spans && hasShortYears(enquiry);
  const known = new Map<Cell, Cell | undefined>();
  const values = cells.map((cell, index) => {
    if (cell === undefined || isBroken(cell)) return cell?.text;
    const written = typeof cell === 'object' ? cell.value : cell;
    if (known.has(written)) return known.get(written);
    const first = column.spans && readFirstDay(String(written), isShortYear);
    if (first) enquiry.tell('firstDays', {}, index);
    const value = first || decodeCell(column, written, habits);
    return known.set(written, value === null ? written : value).get(written);
  });
  return withSlipsMended(enquiry, values);
}

/** Periods as numbers, as "Week 3", or as dates counted from the scenario's first day. */
export function decodePeriods(enquiry: Enquiry, habits: Habits): (Cell | undefined)[] {
  const { cells, header } = enquiry.field;
  const { start, periodDays } = enquiry.context;
  const texts = cells.map((cell) =>
    cell === undefined ? undefined : typeof cell === 'number' ? cell : textOf(cell, habits.date1904),
  );
  const distinct = [...new Set(texts)].filter((text) => typeof text === 'string');
  const dateIn = (text: string): string | undefined =>
    periodIn(text) ? undefined : (readFirstDay(text) ?? (looksLikeDate(text) ? readDate(text, habits) : undefined));
  const dates = distinct.flatMap((text) => dateIn(text) ?? []).sort();
  const first = start ?? dates[0];
  const gaps = dates.slice(1).map((date, at) => daysBetween(dates[at], date));
  const named = distinct.find((text) => periodIn(text)?.days);
  const days =
    gaps.length > 0
      ? Math.min(...gaps)
      : periodIn(named ?? `${foldWords(header).replace(/份|次|number|no$/, '')}1`.replace(/^([月周])1/, '1$1'))?.days;
  if (days && (days > periodDays * 1.2 || (days < periodDays / 1.2 && dates.length === 0))) {
    const values = { value: named ?? distinct[0] ?? header, days, periodDays };
    const topic = days >= 28 && days <= 31 ? 'months' : 'periods';
    enquiry.ask({ topic, about: [days, periodDays], values, options: [AS_WRITTEN] }, 0);
  }
  if (dates.length > 0) enquiry.tell('datesAsPeriods', { first, periodDays }, 0);
  // Months are not of one length.
  const periodOf = (date: string): number =>
    Math.floor((daysBetween(first, date) + (periodDays >= 28 ? periodDays / 4 : 0)) / periodDays) + 1;
  const read = new Map(
    distinct.map((text) => {
      const date = dateIn(text);
      return [text, date ? periodOf(date) : (periodIn(text)?.period ?? decodeCell(enquiry.field.column, text, habits))];
    }),
  );
  return texts.map((text) =>
    typeof text === 'string' && read.get(text) !== null ? (read.get(text) ?? undefined) : text,
  );
}
