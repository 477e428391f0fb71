// Finds the tables on a worksheet: one above another, side by side, in sections, or as a form.
import { looksLikeDate } from '../../tables/spellings/dates.ts';
import { foldWords, withoutBrackets } from '../../tables/spellings/text.ts';
import { matchText } from '../columns/header-match.ts';
import { isSenderColumn } from '../columns/mapping.ts';
import { ASIDE_HEADER, NOTE_LABEL, PLACE_NAME, SENDER_LABEL, TOTAL_LABEL, UNIT_HEADER } from '../columns/vocabulary.ts';
import type { Context } from '../context.ts';
import { filledCount, isFilled, textOf } from '../sheets/sheet.ts';
import type { RawCell, RawRow, Sheet } from '../sheets/sheet.ts';
import { cutOut, range, textsIn } from './cutting.ts';
import type { Region } from './cutting.ts';
import { asForm } from './forms.ts';
import { footOf, isCaption, isUnitsRow, isWords } from './headings.ts';

const isPlainFigure = (cell: RawCell): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && cell.length < 8 && /^[\d,.]+$/.test(cell));

const isLabelled = (row: RawRow): boolean => {
  const first = textOf(row.find(isFilled));
  return (
    /[:：]/.test(first) || (filledCount(row) <= 4 && SENDER_LABEL.test(foldWords(first)) && !UNIT_HEADER.test(first))
  );
};

/** The columns, of any table, that a cell names. */
function columnsNamed({ target }: Context, cell: RawCell): { name: string; isKey: boolean }[] {
  return Object.values(isWords(cell) ? target.tables : {}).flatMap(({ columns, key }) => {
    const name = matchText(columns, String(cell))?.name;
    return name ? [{ name, isKey: key.includes(name) || Boolean(columns[name].references) }] : [];
  });
}

const isSerial = (cell: RawCell): boolean => isWords(cell) && ASIDE_HEADER.test(foldWords(withoutBrackets(cell)));

function isHeader(context: Context, row: RawRow): boolean {
  if (row.some(isPlainFigure)) return false;
  const cells = row.filter(isFilled);
  const isKnown = (cell: RawCell): boolean => isSerial(cell) || columnsNamed(context, cell).length > 0;
  if (cells.length < 2 || isLabelled(row) || !isKnown(cells[0])) return false;
  const dates = cells.filter((cell) => looksLikeDate(textOf(cell))).length;
  // "Start date | 1 Feb" is a setting.
  const known = cells.filter(isKnown).length + (dates > 1 ? dates : 0);
  return known >= Math.max(2, cells.length / 2);
}

/** After a gap, words stand where the rows above and below have figures. */
function isStrangeHeader(rows: readonly RawRow[], line: number, lastData: number): boolean {
  const [row, next = []] = [rows[line], rows[line + 1]];
  if (
    line - lastData < 2 ||
    isLabelled(row) ||
    !row.every((cell) => !isFilled(cell) || (isWords(cell) && !/\d/.test(cell.slice(0, 1))))
  )
    return false;
  const isNew = row.every((cell, at) => !isFilled(cell) || (cell !== rows[lastData][at] && cell !== next[at]));
  const isApart = range(lastData + 1, line).some((above) => filledCount(rows[above]) === 0);
  return (
    isApart &&
    isNew &&
    filledCount(row) >= filledCount(next) - 1 &&
    next.some(
      (cell, at) =>
        isPlainFigure(cell) &&
        String(row[at] ?? '').length > 1 &&
        !/^(暂无|不详|未知|n\/?a|nil|none)$/i.test(String(row[at])),
    )
  );
}

interface Stacked {
  readonly top: number;
  readonly header?: number;
}

function stacked(context: Context, { rows }: Sheet): Stacked[] {
  const found: { top: number; header?: number }[] = [{ top: 0 }];
  let [lastData, dataRows] = [-1, 0];
  for (let line = 0; line < rows.length; line++) {
    const row = rows[line];
    const current = found[found.length - 1];
    const hasFigure = row.some(isPlainFigure);
    if (!(hasFigure && line === lastData + 1 && dataRows > 1) && (filledCount(row) < 2 || isLabelled(row))) continue;
    const hasData = dataRows > (current.header === undefined ? 1 : 0);
    if (hasFigure || !(isHeader(context, row) || (hasData && isStrangeHeader(rows, line, lastData)))) {
      if (hasFigure || current.header !== undefined) [lastData, dataRows] = [line, dataRows + 1];
      continue;
    }
    const between = range(lastData + 1, line);
    const above = current.header === undefined ? [] : rows[current.header];
    const isRepeat =
      row.every((cell, at) => cell === above[at]) && between.every((one) => filledCount(rows[one]) === 0);
    if (!hasData) current.header ??= line;
    else if (!isRepeat) {
      const isFoot = (one: number): boolean => NOTE_LABEL.test(textOf(rows[one].find(isFilled)).normalize('NFKC'));
      const gap = between.find(
        (one, at) =>
          filledCount(rows[one]) === 0 &&
          !between.slice(at).some((later) => isFoot(later) && filledCount(rows[later + 1]) === 0),
      );
      found.push({ top: gap ?? lastData + 1, header: line });
      dataRows = 0;
    }
  }
  return found;
}

/** Where each table of a row begins: its header starts again, or a gap is followed by another table's names. */
function leftEdges(context: Context, rows: readonly RawRow[], { top, header }: Stacked, bottom: number): number[] {
  const row = header === undefined ? [] : rows[header];
  const first = row.findIndex(isFilled);
  const isGap = (at: number): boolean =>
    !isFilled(row[at]) && rows.slice(header, bottom).every((one) => !isFilled(one[at]));
  const opensTable = (at: number): boolean =>
    isSerial(row[at]) || columnsNamed(context, row[at]).some(({ isKey }) => isKey);
  const edges = [0];
  for (let at = first + 2; at < row.length - 1; at++) {
    if (at - edges[edges.length - 1] < 2 || !isFilled(row[at + 1]) || !opensTable(at)) continue;
    const isAgain = row[at] === row[first] && row[at + 1] === row[first + 1];
    const hasFigures = (): boolean =>
      rows.slice(top, bottom).some((one) => one.slice(first + Number(isSerial(row[first])), at).some(isPlainFigure));
    if (isAgain || (isGap(at - 1) && hasFigures())) edges.push(at);
  }
  return edges;
}

/** A list under one header, with a hospital's name on a line of its own above each part of it. */
function sections(context: Context, sheet: Sheet, region: Region, header?: number): Region[] {
  const { rows } = sheet;
  if (
    header === undefined ||
    rows[header].some((cell) => columnsNamed(context, cell).some(({ name }) => isSenderColumn(name)))
  )
    return [region];
  const lists = Object.values(context.target.tables).flatMap(({ columns }) =>
    Object.entries(columns).flatMap(([name, column]) =>
      isSenderColumn(name) && (column.references ?? column.joins) ? [context.namesFor(column)] : [],
    ),
  );
  const isName = (cell: RawCell): boolean =>
    isWords(cell) &&
    !TOTAL_LABEL.test(foldWords(cell)) &&
    !NOTE_LABEL.test(cell.normalize('NFKC')) &&
    (PLACE_NAME.test(cell) || lists.some((names) => names.findWithin(cell)));
  const starts = (lists.length > 0 ? region.lines : []).filter(
    (line) =>
      line > header &&
      filledCount(rows[line]) === 1 &&
      filledCount(rows[line + 1]) > 1 &&
      isName(rows[line].find(isFilled)),
  );
  if (starts.length === 0) return [region];
  const before = region.lines.filter((line) => line < starts[0]);
  const titles = textsIn(
    { rows },
    before.filter((line) => line < header),
  );
  const hasGroups = filledCount(rows[header - 1]) > 1 && !isCaption(rows[header - 1]);
  const head = range(header - Number(hasGroups), header + 1 + Number(isUnitsRow(sheet, header + 1)));
  const parts = starts.map((start, at) => ({
    ...region,
    lines: [start, ...head, ...region.lines.filter((line) => line > start && line < (starts[at + 1] ?? Infinity))],
    shared: [...titles, ...region.shared],
  }));
  return before.some((line) => line > head[head.length - 1] && filledCount(rows[line]) > 1)
    ? [{ ...region, lines: before }, ...parts]
    : parts;
}

const holdsForAll = (text: string): boolean => /[:：]|\d{4}|\d月|\(|（/.test(text) || PLACE_NAME.test(text);

/** The worksheet itself where it holds one ordinary table. */
export function blocksOf(context: Context, sheet: Sheet): Sheet[] {
  if (sheet.madeFor || sheet.hidden || sheet.rows.length === 0) return [sheet];
  const stack = stacked(context, sheet);
  const heading = textsIn(sheet, range(0, stack[0].header ?? 0));
  const common = heading.filter((cells) => cells.some(holdsForAll));
  const foot = footOf(sheet);
  const regions = stack.flatMap((one, index) => {
    const bottom = stack[index + 1]?.top ?? sheet.rows.length;
    const edges = leftEdges(context, sheet.rows, one, bottom);
    const lines = range(one.top, bottom);
    const width = lines.reduce((most, line) => Math.max(most, sheet.rows[line].length), 0);
    const above = textsIn(sheet, range(one.top, one.header ?? one.top));
    return edges.flatMap((left, at) => {
      const shared = [...(edges.length > 1 ? above : []), ...(index > 0 ? common : []), ...foot];
      const region = { lines, columns: range(left, edges[at + 1] ?? width), shared, isApart: stack.length > 1 };
      return edges.length > 1 ? [region] : sections(context, sheet, region, one.header);
    });
  });
  const blocks = regions.length > 1 ? regions.map((region, at) => cutOut(sheet, region, String(at + 1))) : [sheet];
  return blocks.map((block) => asForm(context, block) ?? block);
}
