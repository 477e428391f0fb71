import type { Cell } from '../../tables/declare.ts';
import type { Place } from '../../tables/findings.ts';
import { clockOfDayShare, dateOfSerial } from '../../tables/spellings/dates.ts';
import { scaled } from '../../tables/spellings/numbers.ts';

/** A number whose format says something. The column's declared type decides whether that counts. */
export type Formatted =
  | { readonly kind: 'date' | 'time' | 'percent'; readonly value: number }
  /** `code` is padded with zeros, and `measured` has a unit after it, such as 万. */
  | { readonly kind: 'code' | 'measured'; readonly value: number; readonly text: string };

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

export interface Marks {
  readonly hiddenLines: ReadonlySet<number>;
  readonly hiddenColumns: ReadonlySet<number>;
  /** The names of the cells that are struck out, wholly or in part. */
  readonly struck: ReadonlySet<string>;
}

/** Where one of a worksheet's tables lies in it. */
export interface Cut {
  readonly id: string;
  /** The worksheet's rows and columns that it is made of. */
  readonly lines: readonly number[];
  readonly columns: readonly number[];
  /** A form of items and values, laid on its side so that its items are a header of this many rows. */
  readonly turned?: number;
  /** Its own titles and notes that are not among its rows. */
  readonly titles: readonly (readonly string[])[];
  /** What stands above the worksheet's first table and may hold for all: the sender, the date or a unit. */
  readonly shared: readonly (readonly string[])[];
  /** It has a header and titles of its own, so what is said of another table may not hold for it. */
  readonly isApart?: boolean;
  /** Headers of a form's other columns. */
  readonly unread?: readonly string[];
}

/** A worksheet or a CSV file, or one table on it, before anything is known about its meaning. */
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
  readonly marks?: Marks;
  readonly cut?: Cut;
  /** From 1, where the same cells are read again for another table. */
  readonly reading?: number;
}

export const sheetKey = ({ file, name = '', cut, reading }: Sheet): string =>
  `${file}/${name}${cut ? `/${cut.id}` : ''}${reading ? `/+${reading}` : ''}`;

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

/** The worksheet's own row and column. */
function positionIn(cut: Cut | undefined, line: number, at: number): [line: number, column: number] {
  const [down, along] = cut?.turned ? [at, line] : [line, at];
  return [cut?.lines[down] ?? down, cut?.columns[along] ?? along];
}

export function cellName({ cut }: Pick<Sheet, 'cut'>, line: number, at: number): string {
  const [row, column] = positionIn(cut, line, at);
  return `${columnLetters(column)}${row + 1}`;
}

/** What the spreadsheet calls a row of a table. In a form that was turned, that is a column's letter. */
export const lineName = (sheet: Pick<Sheet, 'cut'>, line: number): string =>
  cellName(sheet, line, 0).replace(sheet.cut?.turned ? /\d/g : /\D/g, '');

export const columnName = (sheet: Pick<Sheet, 'cut'>, at: number): string =>
  cellName(sheet, 0, at).replace(sheet.cut?.turned ? /\D/g : /\d/g, '');

export function isHiddenLine({ cut, marks }: Sheet, line: number): boolean {
  const [row, column] = positionIn(cut, line, 0);
  return Boolean(cut?.turned ? marks?.hiddenColumns.has(column) : marks?.hiddenLines.has(row));
}

export function isHiddenColumn({ cut, marks }: Sheet, at: number): boolean {
  const [row, column] = positionIn(cut, 0, at);
  return Boolean(cut?.turned ? marks?.hiddenLines.has(row) : marks?.hiddenColumns.has(column));
}

export const isStruck = (sheet: Sheet, line: number, at: number): boolean =>
  Boolean(sheet.marks?.struck.size && sheet.marks.struck.has(cellName(sheet, line, at)));

export const placeIn = (sheet: Sheet, line?: number, at = 0): Place => ({
  file: sheet.file,
  ...(sheet.name !== undefined && { sheet: sheet.name }),
  ...(line !== undefined && { cell: cellName(sheet, line, at) }),
});

export function sourceOf({ file, name, cut }: Sheet, line: number, at = 0): string {
  const row = (cut ? positionIn(cut, line, at)[0] : line) + 1;
  return name === undefined ? `${file} › ${row}` : `${file} › ${name} › ${row}`;
}
