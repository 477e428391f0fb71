import type { Cell } from '../../tables/declare.ts';
import type { Place } from '../../tables/findings.ts';
import { clockOfDayShare, dateOfSerial } from '../../tables/spellings/dates.ts';
import { scaled } from '../../tables/spellings/numbers.ts';

/** A number whose format says something. The column's declared type decides whether that counts. */
export type Formatted =
  | { readonly kind: 'date' | 'time' | 'percent'; readonly value: number }
  | { readonly kind: 'code'; readonly value: number; readonly text: string };

/** A spreadsheet error such as #N/A, or a formula that was saved without its result. */
export interface Broken {
  readonly kind: 'error' | 'formula';
  readonly text: string;
}

/** Text is already cleaned, and never empty. */
export type RawCell = Cell | Formatted | Broken | undefined;
export type RawRow = readonly RawCell[];

/** Rows and columns count from 0, and both ends are included. */
export interface Merge {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** A worksheet or a CSV file, before anything is known about its meaning. */
export interface Sheet {
  readonly file: string;
  /** Absent for a CSV file. */
  readonly name?: string;
  /** Shared by sheets from one hand: a workbook, or a folder of CSV files. */
  readonly batch: string;
  readonly rows: readonly RawRow[];
  readonly merges: readonly Merge[];
  readonly date1904?: boolean;
  readonly hidden?: boolean;
  readonly delimiter?: string;
  /** The planner that Surgeplan wrote this workbook for. */
  readonly madeFor?: string;
  /** It is a collection form. */
  readonly isForm?: boolean;
}

/** A file from a dropped folder is named with that folder. */
export const stemOf = (file: string): string => file.replace(/^.*\/|\.[a-z]{2,4}$/gi, '');

export const sheetKey = ({ file, name = '' }: Pick<Sheet, 'file' | 'name'>): string => `${file}/${name}`;

export const isBroken = (cell: RawCell): cell is Broken => typeof cell === 'object' && !('value' in cell);

export const isFilled = (cell: RawCell): boolean => cell !== undefined;

export const filledCount = (row: RawRow = []): number => row.filter(isFilled).length;

/** A cell much as the spreadsheet shows it. */
export function textOf(cell: RawCell, date1904?: boolean): string {
  if (typeof cell === 'number') return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(15)));
  if (typeof cell !== 'object') return String(cell ?? '');
  if ('text' in cell) return cell.text;
  if (cell.kind === 'percent') return `${scaled(cell.value, 100)}%`;
  if (cell.kind === 'time' && cell.value > 0 && cell.value < 1) return clockOfDayShare(cell.value);
  return dateOfSerial(cell.value, date1904) ?? textOf(cell.value);
}

export const columnLetters = (column: number): string =>
  (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

export const placeIn = ({ file, name }: Sheet, line?: number, column = 0): Place => ({
  file,
  ...(name !== undefined && { sheet: name }),
  ...(line !== undefined && { cell: `${columnLetters(column)}${line + 1}` }),
});

export const sourceOf = ({ file, name }: Sheet, line: number): string =>
  name === undefined ? `${file} › ${line + 1}` : `${file} › ${name} › ${line + 1}`;
