// Wide layouts: a column per supply, date or period.
import { isNumeric, SETTINGS } from '../../tables/declare.ts';
import type { Column, Table } from '../../tables/declare.ts';
import { looksLikeDate } from '../../tables/spellings/dates.ts';
import { foldName, withoutBrackets } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import type { Heading } from '../find/headings.ts';
import { neededColumns, subjectColumns } from './mapping.ts';
import { lookUp } from './vocabulary.ts';

const PERIOD = /^(?:period|week|wk|month|day|[pwt]|第|周期|期)?[_.-]?(\d{1,4})(?:个?(?:周期|期|周|月|天))?$/;

export const periodIn = (text: string): string | undefined => PERIOD.exec(foldName(withoutBrackets(text)))?.[1];

/** The column that the cells of a wide layout fill, unless their header says otherwise. */
export function valueColumnOf(name: string, table: Table): string | undefined {
  if (name === SETTINGS) return 'Value';
  const subject = subjectColumns(name, table);
  if (subject.length < 2) return undefined;
  const figures = neededColumns(name, table).filter((column) => isNumeric(table.columns[column]));
  return table.matrix?.values[0] ?? figures.find((column) => !subject.includes(column));
}

/** The date, period, setting or name that a header's text stands for, as it is to be decoded. */
export function readLabel(context: Context, table: string, column: Column, text: string): string | undefined {
  if (table === SETTINGS) return lookUp(context.target.settings, text) && text;
  if (column.type === 'date') return [text, withoutBrackets(text)].find(looksLikeDate);
  return isNumeric(column) ? periodIn(text) : context.namesFor(column).findInHeader(text);
}

/** The value of the `across` column for the cells under a heading. */
export function labelOf(context: Context, table: string, across: string, { parts }: Heading): string {
  const { columns } = context.target.tables[table];
  const upwards = [...parts].reverse();
  const read = upwards.map((part) => readLabel(context, table, columns[across], part)).find(Boolean);
  return read ?? upwards.find((part) => !lookUp(columns, part)) ?? upwards[0] ?? '';
}
