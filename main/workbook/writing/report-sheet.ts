import type { Font, Workbook, Worksheet } from 'exceljs';
import { alignmentOf, unwrap, widthIn } from '../../../solver-core/plans/layout.ts';
import type { Banner, ReportCell, ReportColumn, ReportSheet, Words } from '../../../solver-core/plans/report.ts';
import { clamp, range, sum } from '../../../solver-core/search/numbers.ts';
import { addCurve } from './curve.ts';
import { heightOf, linesOf, paginate } from './pages.ts';
import type { Section } from './pages.ts';
import {
  font,
  GREY,
  GRID,
  NUMBER_FORMATS,
  setUpPage,
  setValue,
  spanRow,
  styleHeader,
  TALLEST_ROW,
  textHeight,
  TONES,
  writeBanner,
} from './styles.ts';

/** An A4 page within its margins: widths in characters, and the height in points. A table is stretched towards `width`. */
const PAGE = {
  portrait: { width: 92, fullWidth: 100, height: 730 },
  landscape: { width: 138, fullWidth: 147, height: 490 },
};
const CURVE_HEIGHT = 185;
/** Room to sign and seal in, in points. */
const SIGNING_ROOM = 18;
const MOST_STRETCH = 1.8;
/** A sheet that runs this little over one page is shrunk onto it. */
const MOST_SQUEEZE = 1.25;
/** ExcelJS would end a page break beyond Excel's last column. */
const EXCEL_COLUMNS = 16_384;
const MOST_PAGE_BREAKS = 1023;

const indentOf = ({ centred }: ReportColumn): number => (centred ? 0 : 1);

function writeHeader(sheet: Worksheet, row: number, columns: readonly ReportColumn[]): void {
  columns.forEach((column, position) => {
    setValue(sheet.getCell(row, position + 1), column.header);
    styleHeader(sheet.getCell(row, position + 1), alignmentOf(column), indentOf(column));
  });
}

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
      alignment: { horizontal: alignmentOf(column), vertical: 'middle', wrapText: true, indent: indentOf(column) },
    };
  });
}

/** A row of the sheet, before it has a place. */
interface Line {
  readonly height: number;
  readonly write?: (row: number) => void;
}

function contentsOf(
  sheet: Worksheet,
  report: ReportSheet,
  widths: readonly number[],
  words: Words,
): { sections: Section<Line>[]; foot: Line[] } {
  const paragraph = (text: string | undefined, style: Partial<Font>): Line[] =>
    text
      ? [
          {
            height: textHeight(text, sum(widths), style.size) + 3,
            write: (row) => spanRow(sheet, row, widths.length, text, style),
          },
        ]
      : [];
  const tables = report.blocks.map(({ heading, note, curve, columns, rows }): Section<Line> => {
    const tallest = (cells: readonly ReportCell[]): number =>
      Math.max(
        ...columns.map((column, at) => {
          const { value } = unwrap(cells[at]);
          return textHeight(typeof value === 'string' ? value : '', widths[at] - 1 - indentOf(column));
        }),
      );
    const headers = columns.map(({ header }) => header);
    return {
      lead: [
        { height: 8 },
        ...paragraph(heading, font({ bold: true, size: 12 })),
        ...paragraph(note, font()),
        ...(curve
          ? [
              {
                height: CURVE_HEIGHT,
                write: (row: number) => addCurve(sheet, row, widths.length, curve, words.language),
              },
            ]
          : []),
      ],
      header: headers.some(Boolean)
        ? { height: tallest(headers), write: (row) => writeHeader(sheet, row, columns) }
        : undefined,
      rows: rows.map((cells) => ({
        height: tallest(cells),
        write: (row) => writeRow(sheet, row, columns, cells, words),
      })),
    };
  });
  const title = [
    ...paragraph(report.title, font({ bold: true, size: 16 })),
    ...paragraph(report.subtitle, font({}, GREY)),
  ];
  const foot = report.imprint && [
    { height: SIGNING_ROOM },
    ...paragraph(report.imprint.signatures, font()),
    ...paragraph(report.imprint.origin, font({}, GREY)),
  ];
  return { sections: [{ lead: title, rows: [] }, ...tables], foot: foot ?? [] };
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
  const page = PAGE[report.landscape ? 'landscape' : 'portrait'];
  const span = Math.max(1, ...report.blocks.map((block) => block.columns.length));
  const needed = range(span).map(
    (position) => Math.max(...report.blocks.map((block) => widthIn(block, position)), 0) || 50,
  );
  const widths = needed.map((width) => width * clamp(page.width / sum(needed), 1, MOST_STRETCH));
  widths.forEach((width, position) => (sheet.getColumn(position + 1).width = width));
  if (banner) writeBanner(sheet, span, banner);

  // A sheet that is wider than the page is shrunk to fit, so the page holds more of its height.
  const shrinking = Math.max(1, sum(widths) / page.fullWidth);
  const room = page.height * shrinking - (banner ? sheet.getRow(1).height : 0);
  const { sections, foot } = contentsOf(sheet, report, widths, words);
  const all = [...sections.flatMap(linesOf), ...foot];
  const isOnePage = report.isOnePage || heightOf(all) <= MOST_SQUEEZE * room;
  const tables = sections.filter(({ rows }) => rows.length > 0);
  const pages = tables.length > 1 && !isOnePage ? paginate(sections, room, foot) : [all];
  // Small print reads better with air between its lines, where one page has room for that.
  const spacing = pages.length > 1 ? 1 : clamp(room / heightOf(pages[0]), 1, shrinking);

  let row = banner ? 1 : 0;
  let repeatedRows = row;
  for (const [number, lines] of pages.entries()) {
    if (number > 0 && number <= MOST_PAGE_BREAKS) sheet.getRow(row).addPageBreak(1, EXCEL_COLUMNS);
    for (const line of lines) {
      sheet.getRow(++row).height = Math.min(TALLEST_ROW, line.height * spacing);
      line.write?.(row);
      // With one table, the spreadsheet program can repeat the header by itself.
      if (tables.length === 1 && line === tables[0].header) repeatedRows = row;
    }
  }
  setUpPage(sheet, words, report.landscape ?? false, repeatedRows);
  if (isOnePage) sheet.pageSetup.fitToHeight = 1;
  return sheet;
}
