// Small synthetic files in the shapes that people send.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as XLSX from '@e965/xlsx';
import type { RawCell, Sheet } from '../../solver-core/import/sheets/sheet.ts';

export type Grid = (string | number | boolean | undefined | XLSX.CellObject)[][];

export interface BookOptions {
  /** Ranges such as `A2:A4`, by sheet. */
  merges?: Record<string, string[]>;
  date1904?: boolean;
  subject?: string;
  bookType?: XLSX.BookType;
}

export function writeFile(path: string, content: string | Uint8Array): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export function bookBytes(sheets: Record<string, Grid>, options: BookOptions = {}): Buffer {
  const book = XLSX.utils.book_new();
  for (const [name, grid] of Object.entries(sheets)) {
    const sheet = XLSX.utils.aoa_to_sheet(grid, { dense: true });
    sheet['!merges'] = options.merges?.[name]?.map((range) => XLSX.utils.decode_range(range));
    XLSX.utils.book_append_sheet(book, sheet, name);
  }
  book.Workbook = { WBProps: { date1904: options.date1904 } };
  if (options.subject) book.Props = { Subject: options.subject };
  return XLSX.write(book, { type: 'buffer', bookType: options.bookType ?? 'xlsx', compression: true, bookSST: true });
}

/** The kind of workbook follows the path's ending. */
export const writeBook = (path: string, sheets: Record<string, Grid>, options: BookOptions = {}): string =>
  writeFile(path, bookBytes(sheets, { bookType: path.split('.').pop() as XLSX.BookType, ...options }));

export const csvOf = (grid: Grid, delimiter = ','): string =>
  grid
    .map((row) => row.map((cell) => String(cell ?? '')).map((text) => (text.includes(delimiter) ? `"${text}"` : text)))
    .map((row) => `${row.join(delimiter)}\r\n`)
    .join('');

export const formatted = (v: number, z: string): XLSX.CellObject => ({ t: 'n', v, z });

/** A sheet as the readers hand it on, with '' for a blank. */
export const sheetOf = (file: string, rows: RawCell[][], rest: Partial<Sheet> = {}): Sheet => ({
  file,
  batch: file,
  merges: [],
  rows: rows.map((row) => row.map((cell) => (cell === '' ? undefined : cell))),
  ...rest,
});
