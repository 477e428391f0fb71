import type { DataValidation, Workbook, Worksheet } from 'exceljs';
import { textWidth } from '../../../solver-core/plans/layout.ts';
import type { Banner, Words } from '../../../solver-core/plans/report.ts';
import { cellText, choicesOf, headerOf, helpOf } from '../../../solver-core/plans/wording.ts';
import { clamp, sum } from '../../../solver-core/search/numbers.ts';
import { isNumeric, labelOf, SETTINGS, settingsTable } from '../../../solver-core/tables/declare.ts';
import type { Cell, Column, Columns, Row, Schema, Table, Tables } from '../../../solver-core/tables/declare.ts';
import {
  font,
  GREY,
  GRID,
  MARGINS,
  marginText,
  NUMBER_FORMATS,
  setUpPage,
  setValue,
  styleHeader,
  textHeight,
  writeBanner,
} from './styles.ts';

const WIDEST_PORTRAIT = 105;
/** Excel's limits for an inline list and for a prompt. */
const LONGEST_INLINE = 255;
const SPARE_ROWS = 1000;
const HELP_WIDTH = 58;

/** ExcelJS has this, but does not declare it. */
interface Validations {
  readonly dataValidations: { add(range: string, validation: Partial<DataValidation>): void };
}

export interface SheetOptions {
  readonly words: Words;
  readonly banner?: Banner;
  /** Who issued it and when. It is only printed, since a line under the table would be read as a row. */
  readonly origin?: string;
}

/** Excel keeps the name "History" for itself. */
export const tableSheetName = (label: string): string => (label === 'History' ? 'History table' : label);

const formatOf = (column: Column): string | undefined =>
  column.type === 'date' ? NUMBER_FORMATS.date : isNumeric(column) ? undefined : '@';

function writeCell(
  sheet: Worksheet,
  row: number,
  position: number,
  column: Column,
  value: Cell | undefined,
  words: Words,
): void {
  const cell = sheet.getCell(row, position + 1);
  setValue(cell, typeof value === 'number' ? value : cellText(words, column, value), column.type === 'date');
  cell.style = styleOf(column);
}

const styles = new WeakMap<Column, object>();

/** One style object for a column, since a large table has a million cells. */
function styleOf(column: Column): object {
  const style = styles.get(column) ?? {
    font: font(),
    border: GRID,
    numFmt: formatOf(column),
    alignment: { horizontal: isNumeric(column) ? 'right' : 'left', vertical: 'middle', indent: 1 },
  };
  styles.set(column, style);
  return style;
}

/** Shows a cell's help when it is selected, or its dropdown. */
function guide(
  sheet: Worksheet,
  range: string,
  { help, choices }: { help?: string; choices?: readonly string[] },
): void {
  const list = choices && `"${choices.join(',')}"`;
  const validation: Partial<DataValidation> | undefined =
    list && list.length <= LONGEST_INLINE
      ? { type: 'list', allowBlank: true, formulae: [list], showErrorMessage: true }
      : help
        ? { type: 'custom', formulae: ['TRUE'], showInputMessage: true, prompt: help.slice(0, LONGEST_INLINE) }
        : undefined;
  if (validation) (sheet as Worksheet & Validations).dataValidations.add(range, validation);
}

function startSheet(
  workbook: Workbook,
  name: string,
  headers: readonly string[],
  widths: readonly number[],
  { words, banner, origin }: SheetOptions,
): { sheet: Worksheet; headerRow: number } {
  const headerRow = banner ? 2 : 1;
  const sheet = workbook.addWorksheet(name, { views: [{ state: 'frozen', ySplit: headerRow }] });
  headers.forEach((header, position) => {
    sheet.getColumn(position + 1).width = widths[position];
    setValue(sheet.getCell(headerRow, position + 1), header);
  });
  sheet.getRow(headerRow).height = Math.max(...headers.map((header, at) => textHeight(header, widths[at] - 3)));
  setUpPage(sheet, words, sum(widths) > WIDEST_PORTRAIT, headerRow);
  // A title row would be in the way of a table that is filled in and read again, so it is only printed.
  sheet.headerFooter.oddHeader = `&L&B&14&A${origin ? `&R${marginText(origin)}` : ''}`;
  sheet.pageSetup.margins = { ...MARGINS, top: 0.8 };
  return { sheet, headerRow };
}

/** A flat table that imports again. */
export function addTableSheet(
  workbook: Workbook,
  name: string,
  table: Table,
  rows: readonly Row[],
  options: SheetOptions,
): void {
  const { words, banner } = options;
  const columns = Object.entries(table.columns);
  const headers = columns.map(([key, column]) => headerOf(words, key, column));
  const widths = columns.map(([key, column], position) => {
    const widest = rows.reduce((most, row) => Math.max(most, textWidth(cellText(words, column, row[key]))), 0);
    return clamp(
      Math.max(widest, Math.min(20, textWidth(headers[position]))) + 4,
      column.type === 'text' ? 20 : 12,
      60,
    );
  });
  const { sheet, headerRow } = startSheet(
    workbook,
    tableSheetName(words.text(labelOf(name, table))),
    headers,
    widths,
    options,
  );
  columns.forEach(([, column], position) => {
    const sheetColumn = sheet.getColumn(position + 1);
    // Rows typed in later keep their leading zeros and their dates.
    sheetColumn.numFmt = formatOf(column);
    styleHeader(sheet.getCell(headerRow, position + 1), isNumeric(column) ? 'right' : 'left', 1);
    const { letter } = sheetColumn;
    guide(sheet, `${letter}${headerRow}`, { help: helpOf(words, column) });
    guide(sheet, `${letter}${headerRow + 1}:${letter}${headerRow + rows.length + SPARE_ROWS}`, {
      choices: choicesOf(words, column),
    });
  });
  if (banner) writeBanner(sheet, columns.length, banner);
  rows.forEach((row, offset) =>
    columns.forEach(([key, column], position) =>
      writeCell(sheet, headerRow + 1 + offset, position, column, row[key], words),
    ),
  );
}

function addSettingsSheet(workbook: Workbook, settings: Columns, rows: readonly Row[], options: SheetOptions): void {
  const { words, banner } = options;
  const { Setting, Value } = settingsTable.columns;
  const headers = [headerOf(words, 'Setting', Setting), headerOf(words, 'Value', Value), words.t('export:help')];
  const { sheet, headerRow } = startSheet(
    workbook,
    words.text(labelOf(SETTINGS, settingsTable)),
    headers,
    [30, 14, HELP_WIDTH],
    options,
  );
  headers.forEach((_, position) => styleHeader(sheet.getCell(headerRow, position + 1), 'left', 1));
  if (banner) writeBanner(sheet, headers.length, banner);
  const given = new Map(rows.map((row) => [String(row.Setting), row.Value]));
  [...new Set([...Object.keys(settings), ...given.keys()])].forEach((name, offset) => {
    const row = headerRow + 1 + offset;
    const column = Object.hasOwn(settings, name) ? settings[name] : undefined;
    writeCell(sheet, row, 0, Setting, column ? words.text(labelOf(name, column)) : name, words);
    writeCell(sheet, row, 1, column ?? Value, given.get(name), words);
    if (!column) return;
    guide(sheet, `B${row}`, { choices: choicesOf(words, column) });
    const help = sheet.getCell(row, 3);
    const text = helpOf(words, column);
    help.value = text;
    sheet.getRow(row).height = textHeight(text, HELP_WIDTH - 3);
    help.style = {
      font: font({}, GREY),
      border: GRID,
      alignment: { horizontal: 'left', vertical: 'middle', wrapText: true, indent: 1 },
    };
  });
}

/** A sheet for each of a scenario's tables. An export leaves out the optional ones that are empty. */
export function addInputSheets(workbook: Workbook, schema: Schema, tables: Tables, options: SheetOptions): void {
  for (const [name, table] of Object.entries(schema.inputs)) {
    const rows = tables[name] ?? [];
    if (!options.banner || !table.optional || rows.length > 0) addTableSheet(workbook, name, table, rows, options);
  }
  addSettingsSheet(workbook, schema.settings, tables[SETTINGS] ?? [], options);
}
