import { isFilled, textOf } from '../sheets/sheet.ts';
import type { Cut, Sheet } from '../sheets/sheet.ts';

export type Region = Pick<Cut, 'lines' | 'columns' | 'shared' | 'isApart'>;

export const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at);

export const textsIn = ({ rows, date1904 }: Pick<Sheet, 'rows' | 'date1904'>, lines: readonly number[]): string[][] =>
  lines
    .map((line) => rows[line].filter(isFilled).map((cell) => textOf(cell, date1904)))
    .filter((cells) => cells.length > 0);

/** A part of a worksheet as a sheet of its own. Its columns lie next to each other. */
export function cutOut(sheet: Sheet, region: Region, id: string): Sheet {
  const { lines, columns } = region;
  const [left, right] = [columns[0], columns[columns.length - 1]];
  const positions = new Map(lines.map((line, at) => [line, at]));
  const merges = sheet.merges.flatMap((merge) => {
    const top = positions.get(merge.top);
    if (top === undefined || merge.left < left || merge.left > right) return [];
    const bottom = top + merge.bottom - merge.top;
    return [{ top, bottom, left: merge.left - left, right: Math.min(merge.right, right) - left }];
  });
  const rows = lines.map((line) => sheet.rows[line].slice(left, right + 1));
  return { ...sheet, rows, merges, cut: { ...region, id, titles: [] } };
}
