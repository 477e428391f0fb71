import type { Workbook, Worksheet } from 'exceljs';
import type { ReportBlock, ReportCell, ReportColumn, ReportSheet, Words } from '../../../solver-core/plans/report.ts';
import { clamp, range, sum } from '../../../solver-core/search/numbers.ts';
import {
  font,
  GREY,
  GRID,
  NUMBER_FORMATS,
  setUpPage,
  setValue,
  spanRow,
  styleHeader,
  textWidth,
  TONES,
  writeBanner,
} from './styles.ts';
import type { Banner } from './styles.ts';

/** About the width of an A4 page, in characters. A narrower table is stretched towards it. */
const PAGE_WIDTH = { portrait: 92, landscape: 138 };
const MOST_STRETCH = 1.8;

const unwrap = (cell: ReportCell): Extract<ReportCell, object> => (typeof cell === 'object' ? cell : { value: cell });

function widthIn({ columns, rows }: ReportBlock, position: number): number {
  const column = columns.at(position);
  if (!column || column.width) return column?.width ?? 0;
  const widest = rows.reduce(
    (most, row) => {
      const { value = '' } = unwrap(row[position]);
      return Math.max(
        most,
        typeof value === 'number' ? String(Math.round(value)).length * 1.34 + 3 : textWidth(String(value)),
      );
    },
    Math.min(18, textWidth(column.header)),
  );
  return clamp(widest + 2.5, 7, 56);
}

const alignmentOf = ({ centred, format }: ReportColumn): 'left' | 'center' | 'right' =>
  centred ? 'center' : format && format !== 'date' ? 'right' : 'left';

function writeRow(
  sheet: Worksheet,
  row: number,
  columns: readonly ReportColumn[],
  cells: readonly ReportCell[],
  words: Words,
): void {
  columns.forEach((column, position) => {
    const { value, tone, bold } = unwrap(cells[position]);
    const cell = sheet.getCell(row, position + 1);
    setValue(
      cell,
      typeof value === 'boolean' ? words.t(value ? 'tables:yes' : 'tables:no') : value,
      column.format === 'date',
    );
    cell.style = {
      font: font({ bold }, tone && TONES[tone].ink),
      fill: tone && TONES[tone].fill,
      border: GRID,
      numFmt: typeof cell.value === 'string' ? '@' : column.format && NUMBER_FORMATS[column.format],
      alignment: { horizontal: alignmentOf(column), vertical: 'middle', wrapText: true },
    };
  });
}

/** Lays out a sheet that people read, ready to print. */
export function addReportSheet(
  workbook: Workbook,
  name: string,
  report: ReportSheet,
  words: Words,
  banner?: Banner,
): Worksheet {
  const sheet = workbook.addWorksheet(name, { views: [{ showGridLines: false }] });
  const span = Math.max(1, ...report.blocks.map((block) => block.columns.length));
  const widths = range(span).map(
    (position) => Math.max(...report.blocks.map((block) => widthIn(block, position)), 0) || 50,
  );
  const stretch = clamp(PAGE_WIDTH[report.landscape ? 'landscape' : 'portrait'] / sum(widths), 1, MOST_STRETCH);
  widths.forEach((width, position) => (sheet.getColumn(position + 1).width = width * stretch));

  let row = 1;
  if (banner) {
    writeBanner(sheet, span, banner);
    row++;
  }
  spanRow(sheet, row++, span, report.title, font({ bold: true, size: 16 }));
  if (report.subtitle) spanRow(sheet, row++, span, report.subtitle, font({}, GREY));
  let repeatedRows = banner ? 1 : 0;
  for (const { heading, note, columns, rows } of report.blocks) {
    sheet.getRow(row++).height = 8;
    if (heading) spanRow(sheet, row++, span, heading, font({ bold: true, size: 12 }));
    if (note) spanRow(sheet, row++, span, note, font());
    if (columns.some(({ header }) => header !== '')) {
      columns.forEach((column, position) => {
        setValue(sheet.getCell(row, position + 1), column.header);
        styleHeader(sheet.getCell(row, position + 1), alignmentOf(column));
      });
      // A header may only repeat on later pages if no other table follows it.
      if (report.blocks.filter((block) => block.rows.length > 0).every((block) => block.rows === rows))
        repeatedRows = row;
      row++;
    }
    for (const cells of rows) writeRow(sheet, row++, columns, cells, words);
  }
  setUpPage(sheet, words, report.landscape ?? false, repeatedRows);
  return sheet;
}
