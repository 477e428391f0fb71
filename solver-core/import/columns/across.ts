// Wide layouts: a column per supply, hospital, date or period.
import { addDays } from '../../tables/calendar.ts';
import { isNumeric, SETTINGS } from '../../tables/declare.ts';
import type { Column, Table } from '../../tables/declare.ts';
import { looksLikeDate } from '../../tables/spellings/dates.ts';
import { readFirstDay } from '../../tables/spellings/spans.ts';
import { foldName, foldWords, inBrackets, narrow, withoutBrackets } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import { allTitlesOf } from '../find/headings.ts';
import type { Heading } from '../find/headings.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { matchText } from './header-match.ts';
import { neededColumns, subjectColumns } from './mapping.ts';
import type { Header } from './mapping.ts';
import { senseOf } from './qualifiers.ts';
import { firstDayIn } from './report-date.ts';
import { lookUp, wordsFor } from './vocabulary.ts';

const PERIOD = /^(period|week|wk|month|day|[pwtm]|第|周期|期)?[_.-]?(\d{1,4})(?:个?(周期|期|周|月|天)份?)?$/;
const MONTH = /^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?$/;
const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';
const DAY_OF_MONTH = /^(\d\d?)\s*[日号]?\s*\(?((?:星期|周)?[一二三四五六日天]|[mtwfs][a-z]{0,8})?\)?$/i;
const LEAST_DAYS_ACROSS = 3;

/** A period's number, and its length in days if the text says. */
export function periodIn(text: string): { period: number; days?: number } | undefined {
  const folded = foldName(withoutBrackets(text));
  const month = MONTH.exec(folded)?.[1];
  if (month) return { period: MONTHS.indexOf(month) / 3 + 1, days: 30 };
  const [, before = '', period, after = ''] = PERIOD.exec(folded) ?? [];
  const word = before + after;
  const days = /^m|月/.test(word) ? 30 : /^w|周$/.test(word) ? 7 : /^d|天/.test(word) ? 1 : undefined;
  return period === undefined ? undefined : { period: Number(period), days };
}

/** The figures of a table that needs none of them, such as the reports. Only a title can say which one a grid holds. */
export function measuresOf(name: string, table: Table): string[] {
  const subject = subjectColumns(name, table);
  const isChoice = subject.length > 1 && neededColumns(name, table).every((column) => subject.includes(column));
  const figures = Object.keys(table.columns).filter(
    (one) => isNumeric(table.columns[one]) && !table.columns[one].incidental && !subject.includes(one),
  );
  return isChoice && !table.rota && name !== SETTINGS ? figures : [];
}

/** The column that the cells of a wide layout fill, unless their header says otherwise. */
export function valueColumnOf(name: string, table: Table): string | undefined {
  if (name === SETTINGS) return 'Value';
  if (table.rota) return table.rota.cell ?? table.rota.across;
  const subject = subjectColumns(name, table);
  if (subject.length < 2) return undefined;
  const figures = neededColumns(name, table).filter((column) => isNumeric(table.columns[column]));
  return table.matrix?.values[0] ?? figures.find((column) => !subject.includes(column)) ?? measuresOf(name, table)[0];
}

/** Days of the month across the top become dates, counted on from the date or the month in the title. */
export function withDates(
  context: Context,
  sheet: Sheet,
  header: Header,
  table: string,
  all: readonly Heading[],
): readonly Heading[] {
  const { columns, matrix, rota } = context.target.tables[table];
  if (columns[rota?.across ?? matrix?.across ?? 'Date']?.type !== 'date') return all;
  const days = all.map(({ parts }) => Number(parts.map((part) => DAY_OF_MONTH.exec(narrow(part))?.[1]).find(Boolean)));
  const run = days.filter(Boolean);
  const isRun = run.every((day, at) => at === 0 || day === run[at - 1] + 1 || (day === 1 && run[at - 1] >= 28));
  if (run.length < LEAST_DAYS_ACROSS || !isRun) return all;
  const texts = [...allTitlesOf(sheet, header), ...all.flatMap(({ parts }) => parts), sheet.name ?? '', sheet.file];
  let date =
    texts.map((text) => firstDayIn(text, context.start ?? context.today)).find(Boolean) ?? (rota && context.start);
  return all.map((heading, at) => {
    for (let tries = 0; date && days[at] && Number(date.slice(8)) !== days[at] && tries < 62; tries++)
      date = addDays(date, 1);
    return date && days[at] ? { parts: [date], units: [] } : heading;
  });
}

/** A header as a name, without its unit and without a word for the figure: 口罩 for 口罩库存（只）. */
function nameInHeader(context: Context, table: string, column: Column, text: string): string {
  const names = context.namesFor(column);
  const known = names.findInHeader(text);
  if (known) return known;
  const kept = inBrackets(text).filter((word) => senseOf(word).kind === 'unknown');
  const bare = withoutBrackets(text);
  const declared = context.target.tables[table];
  const value = valueColumnOf(table, declared);
  const words = value ? wordsFor(value, declared.columns[value]) : [];
  const cut = Array.from(bare, (_, at) => at).find((at) => at > 1 && words.includes(foldWords(bare.slice(at))));
  const name = [bare.slice(0, cut).trim(), ...kept.map((word) => `(${word})`)].join('');
  return names.find(name) ?? name;
}

/** The date, period, setting or known name that a header's text stands for, as it is to be decoded. */
export function readLabel(context: Context, table: string, column: Column, text: string): string | undefined {
  if (table === SETTINGS) return lookUp(context.target.settings, text) && text;
  const isDate = (one: string): boolean => looksLikeDate(one) || Boolean(column.spans && readFirstDay(one, true));
  const date = column.type === 'date' || isNumeric(column) ? [text, withoutBrackets(text)].find(isDate) : undefined;
  if (column.type === 'date') return date;
  if (isNumeric(column)) return periodIn(text) ? text : date;
  const names = context.namesFor(column);
  return names.all.size > 0 ? names.find(nameInHeader(context, table, column, text)) : undefined;
}

/** The value of the `across` column for the cells under a heading, and the part of the heading that gave it. */
export function labelOf(
  context: Context,
  table: string,
  across: string,
  { parts }: Heading,
): { label: string; part: string } {
  const { columns } = context.target.tables[table];
  const upwards = [...parts].reverse();
  for (const part of upwards) {
    const label = readLabel(context, table, columns[across], part);
    if (label) return { label, part };
  }
  const part = upwards.find((one) => !matchText(columns, one)) ?? upwards[0] ?? '';
  return { label: columns[across].type === 'text' ? nameInHeader(context, table, columns[across], part) : part, part };
}
