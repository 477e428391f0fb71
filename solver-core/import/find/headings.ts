import { looksLikeDate } from '../../tables/spellings/dates.ts';
import { readNumber } from '../../tables/spellings/numbers.ts';
import { foldWords, inBrackets } from '../../tables/spellings/text.ts';
import type { Header } from '../columns/mapping.ts';
import { stemOf } from '../sheets/file-names.ts';
import { filledCount, isFilled, textOf } from '../sheets/sheet.ts';
import type { RawCell, Sheet } from '../sheets/sheet.ts';
import { isUnit } from '../values/units.ts';
import { range, textsIn } from './cutting.ts';

/** How far down a header is looked for. */
export const SEARCHED_ROWS = 50;

const FOOT_ROWS = 6;

/** What stands above one column. */
export interface Heading {
  /** From the top down, with a group's name over each of its columns. */
  readonly parts: readonly string[];
  readonly units: readonly string[];
}

export const titleOf = ({ parts }: Heading): string => parts.join(' › ');

export const isWords = (cell: RawCell): cell is string => typeof cell === 'string' && readNumber(cell) === undefined;

/** Units stand under the figures, so the column of names has none, or one in brackets. */
export function isUnitsRow(sheet: Sheet, line: number): boolean {
  const cells = (sheet.rows[line] ?? []).filter(isFilled);
  const isAlone = cells.length === 1 && filledCount(sheet.rows[line - 1]) === 1;
  const isLabel = (cell: string): boolean => isUnit(cell) || /^(-|单位)$/.test(cell);
  return !isAlone && cells.every((cell) => isWords(cell) && isLabel(cell)) && cells.some((cell) => cell !== '-');
}

function groupsOver(sheet: Sheet, line: number, width: number): string[] {
  const row = sheet.rows[line] ?? [];
  const merges = sheet.merges.filter(({ top }) => top === line);
  let group = '';
  return Array.from({ length: width }, (_, column) => {
    const merge = merges.find(({ left, right }) => left <= column && column <= right);
    const own = textOf(row[merge?.left ?? column], sheet.date1904);
    // A CSV file has lost its merges: a group then runs on for as long as there are headers below it.
    const runsOn = merges.length === 0 && [column - 1, column].every((at) => isFilled(sheet.rows[line + 1]?.[at]));
    group = own || (runsOn ? group : '');
    return group;
  });
}

export function headingsOf(sheet: Sheet, { top, height }: Header): Heading[] {
  const width = Math.max(0, ...sheet.rows.slice(top, top + height + SEARCHED_ROWS).map((row) => row.length));
  const textsOf = (line: number): string[] =>
    Array.from({ length: width }, (_, column) => textOf(sheet.rows[line]?.[column], sheet.date1904));
  const hasUnits = height > 1 && isUnitsRow(sheet, top + height - 1);
  const units = hasUnits ? textsOf(top + height - 1) : [];
  const last = top + height - (hasUnits ? 2 : 1);
  const levels = Array.from({ length: last - top + 1 }, (_, level) =>
    top + level < last ? groupsOver(sheet, top + level, width) : textsOf(last),
  );
  return Array.from({ length: width }, (_, column) => {
    const parts = [...new Set(levels.map((texts) => texts[column]).filter(Boolean))];
    const below = units[column] ? [inBrackets(units[column])[0] ?? units[column]] : [];
    return { parts, units: [...parts.flatMap(inBrackets), ...below] };
  });
}

/** A line such as 填报单位：… stands above a table, and is no part of its header. */
export const isCaption = (row: readonly RawCell[]): boolean => /[:：]/.test(textOf(row.find(isFilled)));

/** Whether the row above could hold the names of groups of columns, rather than a title. */
export function mayHaveGroups(sheet: Sheet, line: number): boolean {
  const above = sheet.rows[line - 1] ?? [];
  if (isCaption(above)) return false;
  const firstOf = (row: readonly RawCell[]): number => row.findIndex(isFilled);
  return filledCount(above) > 1 || (filledCount(above) === 1 && firstOf(above) > firstOf(sheet.rows[line]));
}

/** Whether a row makes no sense without the one above: it repeats a name, or cells are merged down into it. */
export function needsGroups(sheet: Sheet, line: number): boolean {
  const names = sheet.rows[line].filter(isWords);
  const isMergedInto = sheet.merges.some(({ top, bottom }) => top === line - 1 && bottom === line);
  return mayHaveGroups(sheet, line) && (isMergedInto || new Set(names).size < names.length);
}

export const headerEndingAt = (sheet: Sheet, line: number, grouped: boolean): Header => ({
  top: grouped ? line - 1 : line,
  height: (grouped ? 2 : 1) + Number(isUnitsRow(sheet, line + 1)),
});

/** The row that looks like a header whatever its words: the first that is mostly words and as wide as the data. */
export function likelyHeaderLine(sheet: Sheet): number {
  const rows = sheet.rows.slice(0, SEARCHED_ROWS).map((row) => (isCaption(row) ? [] : row));
  const widest = Math.max(0, ...rows.map(filledCount));
  const hasCorner = (row: readonly RawCell[]): boolean =>
    widest > 2 && !isFilled(row[0]) && row.filter(isWords).length === widest - 1;
  const line = rows.findIndex((row) => row.filter(isWords).length >= Math.max(1, 0.7 * widest) || hasCorner(row));
  return line >= 0
    ? line
    : Math.max(
        0,
        rows.findIndex((row) => filledCount(row) >= 0.7 * widest),
      );
}

export function likelyHeader(sheet: Sheet): Header {
  if (sheet.cut?.turned) return { top: 0, height: sheet.cut.turned };
  const line = likelyHeaderLine(sheet);
  return headerEndingAt(sheet, line, line > 0 && needsGroups(sheet, line));
}

/** The texts above the header, a row at a time. */
export const titlesOf = (sheet: Sheet, { top }: Header): (readonly string[])[] => [
  ...(sheet.cut?.titles ?? []),
  ...textsIn(sheet, range(0, Math.min(top, sheet.rows.length))),
];

/** With those that hold for every table of the worksheet. */
export const allTitlesOf = (sheet: Sheet, header: Header): string[] =>
  [...titlesOf(sheet, header), ...(sheet.cut?.shared ?? [])].flat();

/** Wherever a sheet may say what it is. */
export const namesAndTitlesOf = (sheet: Sheet, header: Header): string[] => [
  ...titlesOf(sheet, header).flat(),
  sheet.name ?? '',
  stemOf(sheet.file),
];

/** The rows below the last table that begin with a label such as 填报日期：. */
export function footOf(sheet: Sheet): string[][] {
  const last = textsIn(sheet, range(Math.max(1, sheet.rows.length - FOOT_ROWS), sheet.rows.length));
  const isLabelled = ([first]: readonly string[]): boolean => /^\D+[:：]/.test(first);
  return last.slice(last.findLastIndex((cells) => cells.length > 1 && !isLabelled(cells)) + 1).filter(isLabelled);
}

/** Tells layouts apart by their header. Dates do not count, since next week's file has others. */
export const signatureOf = (headings: readonly Heading[]): string =>
  headings
    .map(({ parts }) => parts.map((part) => (looksLikeDate(part) ? '#' : foldWords(part))).join('>'))
    .join('|')
    .replace(/\|+$/, '');
