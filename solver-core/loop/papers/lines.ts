// A table of ledger lines on paper.
import type { ReportBlock, ReportCell, ReportColumn, Words } from '../../plans/report.ts';
import { isOnTheWay } from '../ledger/lines.ts';
import type { Commitment, TrackedLine } from '../ledger/lines.ts';
import { lineInWords } from '../ledger/wording.ts';
import { sentences } from '../wording.ts';

/** A draft's lines are not tracked yet. */
export type PaperLine = Commitment | TrackedLine;

export type LineColumn =
  | 'from'
  | 'to'
  | 'item'
  | 'quantity'
  | 'unit'
  | 'packs'
  | 'due'
  | 'approval'
  | 'state'
  | 'checked'
  | 'hospital'
  | 'beds'
  | 'opens';

const FORMATS: Partial<Record<LineColumn, ReportColumn['format']>> = {
  quantity: 'count',
  due: 'date',
  beds: 'count',
  opens: 'date',
};

function cellOf(words: Words, line: PaperLine, column: LineColumn): ReportCell {
  const tracked = 'state' in line ? line : undefined;
  const said = tracked && lineInWords(words, tracked);
  const { quantity, packSize = 1 } = line;
  switch (column) {
    case 'from':
    case 'item':
      return said?.[column] ?? line[column];
    case 'packs':
      return packSize > 1 ? words.t('supply:report.packs', { packs: quantity / packSize, pack: packSize }) : undefined;
    case 'approval':
      return tracked?.approval;
    case 'state':
      return (
        said && {
          value: sentences(words, [words.t('response:ledger.stated', said), said.remark]).trim(),
          tone: isOnTheWay(tracked) || tracked.state === 'arrived' ? undefined : 'warning',
        }
      );
    case 'hospital':
      return line.to;
    case 'beds':
      return quantity;
    case 'opens':
      return line.due;
    case 'checked':
      return undefined;
    default:
      return line[column];
  }
}

/** Columns that no line fills are left out, but for the one to tick. */
export function lineTable(
  words: Words,
  lines: readonly PaperLine[],
  wanted: readonly LineColumn[],
): Pick<ReportBlock, 'columns' | 'rows'> {
  const columns = wanted.filter((column) => column === 'checked' || lines.some((line) => cellOf(words, line, column)));
  return {
    columns: columns.map((column) => ({ header: words.t(`response:column.${column}`), format: FORMATS[column] })),
    rows: lines.map((line) => columns.map((column) => cellOf(words, line, column))),
  };
}
