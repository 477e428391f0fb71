import ExcelJS from 'exceljs';
import type { Cell as SheetCell, Fill, Font, Workbook, Worksheet } from 'exceljs';
import { textWidth } from '../../../solver-core/plans/layout.ts';
import type { Banner, ReportColumn, Tone, Words } from '../../../solver-core/plans/report.ts';
import { range, sumOf } from '../../../solver-core/search/numbers.ts';
import type { Cell } from '../../../solver-core/tables/declare.ts';
import { cut } from '../../files/names.ts';
import { withCurves } from './curve.ts';
import { serialOf } from './serial.ts';

const A4 = 9;
const FONT_SIZE = 10.5;
/** Excel's limit, in points. */
export const TALLEST_ROW = 409;
/** Excel's limits, in UTF-16 units. */
const LONGEST_CELL = 32_767;
const LONGEST_TITLE = 255;
/** What XML cannot hold. */
const NOT_XML = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
/** Sheets refer to this window by its position. Without it, Excel's print preview is reported to crash. */
const WINDOW = { x: 0, y: 0, width: 24_000, height: 14_000, firstSheet: 0, activeTab: 0, visibility: 'visible' };
/** In inches. */
export const MARGINS = { left: 0.5, right: 0.5, top: 0.55, bottom: 0.7, header: 0.4, footer: 0.35 } as const;

export const NUMBER_FORMATS: Readonly<Record<NonNullable<ReportColumn['format']>, string>> = {
  count: '#,##0',
  decimal: '#,##0.0#',
  money: '#,##0',
  percent: '0.0%',
  date: 'yyyy-mm-dd',
};

const solid = (rgb: string): Fill => ({ type: 'pattern', pattern: 'solid', fgColor: { argb: `FF${rgb}` } });

export const font = (options: Partial<Font> = {}, rgb = '1A2433'): Partial<Font> => ({
  name: 'Calibri',
  size: FONT_SIZE,
  color: { argb: `FF${rgb}` },
  ...options,
});

export const GREY = '596579';

export const TONES: Readonly<Record<Tone, { readonly fill: Fill; readonly ink?: string }>> = {
  pale: { fill: solid('E8F1FB') },
  medium: { fill: solid('B4CFEE') },
  dark: { fill: solid('27364D'), ink: 'FFFFFF' },
  muted: { fill: solid('EDEEF0'), ink: GREY },
  warning: { fill: solid('FFE2B0'), ink: '7A3B00' },
};

const rule = { style: 'thin', color: { argb: 'FFC5CCD6' } } as const;
export const GRID = { top: rule, left: rule, bottom: rule, right: rule } as const;

export function newWorkbook(plannerId: string, title: string): Workbook {
  // The subject tells the importer that the other sheets are ours, and need no mention.
  return Object.assign(new ExcelJS.Workbook(), {
    creator: 'Surgeplan',
    lastModifiedBy: 'Surgeplan',
    subject: `surgeplan:${plannerId}`,
    title: cut(title.replace(NOT_XML, ' '), LONGEST_TITLE),
    views: [WINDOW],
  });
}

export const bytesOf = async (workbook: Workbook): Promise<Uint8Array> =>
  withCurves(workbook, new Uint8Array(await workbook.xlsx.writeBuffer()));

const escaped = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/** The file format reads `_x0041_` as the letter A, and that is also how it holds what XML cannot. */
const storedText = (text: string): string =>
  (text.length > LONGEST_CELL ? `${cut(text, LONGEST_CELL - 1)}…` : text)
    .replace(/_(?=x[\da-f]{4})/gi, escaped)
    .replace(NOT_XML, escaped);

/** In a page's margin an ampersand begins a code, and there is room for 255 characters, codes included. */
export const marginText = (text: string): string => cut(text.replace(NOT_XML, ' '), 120).replaceAll('&', '&&');

/** Writes a value so that text stays text, and no number makes Excel ask for a repair. */
export function setValue(cell: SheetCell, value: Cell | undefined, isDate = false): void {
  if (typeof value !== 'string')
    cell.value = value === undefined || (typeof value === 'number' && !Number.isFinite(value)) ? null : value;
  else if (isDate && /^\d{4}-\d\d-\d\d$/.test(value)) cell.value = serialOf(value);
  else cell.value = value === '' ? null : storedText(value);
}

export function styleHeader(cell: SheetCell, horizontal: 'left' | 'center' | 'right', indent = 0): void {
  cell.style = {
    font: font({ bold: true }),
    fill: solid('DDE4EE'),
    border: GRID,
    alignment: { horizontal, vertical: 'middle', wrapText: true, indent },
  };
}

/** The points that a text needs in a cell so many characters wide. A row that ExcelJS writes never grows by itself. */
export function textHeight(text: string, width: number, size = FONT_SIZE): number {
  const lines = sumOf(text.split('\n'), (line) => {
    const share = (textWidth(line) * size) / FONT_SIZE / width;
    // Wrapping at words leaves each line a little short.
    return share <= 1 ? 1 : Math.ceil(share * 1.1);
  });
  return Math.min(TALLEST_ROW, lines * size * 1.3 + 3);
}

/** Writes a line of text across the first `columns` columns. */
export function spanRow(sheet: Worksheet, row: number, columns: number, text: string, style: Partial<Font>): SheetCell {
  const cell = sheet.getCell(row, 1);
  setValue(cell, text);
  if (columns > 1) sheet.mergeCells(row, 1, row, columns);
  cell.style = { font: style, alignment: { vertical: 'middle', horizontal: 'left', wrapText: true } };
  return cell;
}

export function writeBanner(sheet: Worksheet, columns: number, { text, isValid }: Banner): void {
  const cell = spanRow(sheet, 1, columns, text, font({ bold: true, size: 10 }, isValid ? '14532D' : '9B1C1C'));
  cell.fill = solid(isValid ? 'E2F3E7' : 'FDE4E4');
  const width = sumOf(range(columns), (position) => sheet.getColumn(position + 1).width ?? 9);
  sheet.getRow(1).height = Math.min(TALLEST_ROW, textHeight(text, width) + 3);
}

export function setUpPage(sheet: Worksheet, words: Words, landscape: boolean, repeatedRows: number): void {
  Object.assign(sheet.pageSetup, {
    paperSize: A4,
    orientation: landscape ? 'landscape' : 'portrait',
    fitToPage: true,
    fitToWidth: 1,
    fitToHeight: 0,
    margins: MARGINS,
    ...(repeatedRows > 0 && { printTitlesRow: `1:${repeatedRows}` }),
  });
  sheet.headerFooter.oddFooter = `&L&A&R${words.t('export:page', { page: '&P', pages: '&N' })}`;
}
