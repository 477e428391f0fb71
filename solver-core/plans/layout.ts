// How a report's tables are measured and aligned, alike in a workbook and in print.
import { clamp } from '../search/numbers.ts';
import type { ReportBlock, ReportCell, ReportColumn } from './report.ts';

/** In character widths, of which a Chinese character takes two. */
export const textWidth = (text: string): number =>
  Math.max(...text.split('\n').map((line) => line.length + (line.match(/[\u2e80-\uffef]/g)?.length ?? 0)));

/** An empty cell is `null` once it has travelled as JSON. */
export const unwrap = (cell: ReportCell | null): Extract<ReportCell, object> =>
  typeof cell === 'object' ? (cell ?? {}) : { value: cell };

export function widthIn({ columns, rows }: ReportBlock, position: number): number {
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
  return clamp(widest + 3.5, 7, 56);
}

export const alignmentOf = ({ centred, format }: ReportColumn): 'left' | 'center' | 'right' =>
  centred ? 'center' : format && format !== 'date' ? 'right' : 'left';
