import { readNumber } from '../../tables/spellings/numbers.ts';
import { filledCount, isFilled } from '../sheets/sheet.ts';
import type { RawCell, RawRow } from '../sheets/sheet.ts';

const LEAST_ROWS_UNDER_UNNAMED_TOTAL = 5;

function figureOf(cell: RawCell): number | undefined {
  if (typeof cell === 'string') return readNumber(cell);
  if (typeof cell === 'object') return 'value' in cell ? cell.value : undefined;
  return typeof cell === 'number' ? cell : undefined;
}

const isClose = (sum: number, total: number): boolean => Math.abs(sum - total) <= 1e-9 * Math.abs(total) + 0.005;

/** Whether a figure is the sum of the last two or more of these rows: of all for a total, of some for a subtotal. */
function endsRun(rows: readonly RawRow[], lines: readonly number[], total: number, at: number): boolean {
  let sum = 0;
  for (let index = lines.length - 1; index >= 0 && sum <= total + 1; index--) {
    sum += figureOf(rows[lines[index]][at]) ?? 0;
    if (index < lines.length - 1 && isClose(sum, total)) return true;
  }
  return false;
}

/** Whether most of a row's figures are sums of the rows above it. */
export function addsUp(rows: readonly RawRow[], above: readonly number[], line: number, columns: number[]): boolean {
  const totals = columns.filter((at) => figureOf(rows[line][at]));
  const sums = totals.filter((at) => endsRun(rows, above, figureOf(rows[line][at]) ?? 0, at));
  return sums.length > totals.length / 2;
}

/**
 * A total under a name of its own, such as the country's. Chance is ruled out three ways: the row is set apart or
 * lacks cells that its neighbour has, it sums several rows, and it does so in two columns with different figures.
 */
export function isUnnamedTotal(rows: readonly RawRow[], lines: readonly number[], line: number): boolean {
  if (lines.length <= LEAST_ROWS_UNDER_UNNAMED_TOTAL) return false;
  const neighbour = line === lines[0] ? lines[1] : lines[lines.length - 2];
  const isApart = Math.abs(neighbour - line) > 1 || filledCount(rows[neighbour]) > filledCount(rows[line]);
  if (!isApart) return false;
  const sums = rows[line].flatMap((cell, at) => {
    const total = isFilled(cell) && figureOf(cell);
    if (!total) return [];
    const parts = lines.flatMap((other) => (other !== line && figureOf(rows[other][at])) || []);
    const sum = parts.reduce((all, part) => all + part, 0);
    return parts.length >= LEAST_ROWS_UNDER_UNNAMED_TOTAL && isClose(sum, total) ? [total] : [];
  });
  return new Set(sums).size > 1;
}
