import { useLayoutEffect, useState } from 'react';
import type { ReactElement } from 'react';
import type { CellClassParams, ColDef, ICellRendererParams } from 'ag-grid-community';
import { Lock } from 'lucide-react';
import type { Words } from '../../solver-core/plans/report.ts';
import { cellText, choicesOf } from '../../solver-core/plans/wording.ts';
import { clamp } from '../../solver-core/search/numbers.ts';
import { isNumeric } from '../../solver-core/tables/declare.ts';
import type { Cell, Row } from '../../solver-core/tables/declare.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { CellInput } from './CellInput.tsx';
import { sortingAndFilter } from './filters.ts';
import type { CellRange } from './range.ts';
import { markKey } from './sheet.ts';
import type { CellEdit, Sheet, SheetColumn } from './sheet.ts';

/** A row as the grid holds it. The blank one after the last is where rows are added. */
export interface Line {
  readonly position: number;
  readonly cells: Row;
}

/** What cells read when they draw. It is one object for the grid's lifetime, so an edit redraws only what changed. */
export interface Live {
  sheet: Sheet;
  words: Words;
  onEdit: (edits: readonly CellEdit[]) => void;
  isLocked?: (row: Row) => boolean;
  range?: CellRange;
}

export const NUMBER_COLUMN = '#';
const ROWS_MEASURED = 300;
const FILTER_PIXELS = 16;

const markAt = ({ sheet }: Live, line: Line | undefined, column?: string): Finding | undefined =>
  line && sheet.marks.get(markKey(line.position, column));

const markRules = (live: Live, column?: string): ColDef<Line>['cellClassRules'] => ({
  'has-error': ({ data }: CellClassParams<Line>) => markAt(live, data, column)?.severity === 'error',
  'has-warning': ({ data }: CellClassParams<Line>) => markAt(live, data, column)?.severity === 'warning',
});

const pixelsOf = (text: string): number => text.length * 7.2 + (text.match(/[\u2e80-\uffef]/g)?.length ?? 0) * 6;

function widthOf(column: SheetColumn, { sheet, words }: Live): number {
  const widest = Math.max(
    0,
    ...sheet.rows
      .slice(0, ROWS_MEASURED)
      .map((row, at) =>
        pixelsOf(`${column.nameOf?.(row[column.id]) ?? ''}${cellText(words, column.declared(at), row[column.id])}`),
      ),
  );
  // A long header wraps onto two lines, but only at a space, and the filter's button stands beside it.
  const header = Math.max(pixelsOf(column.header) / 1.7, ...column.header.split(' ').map(pixelsOf)) + FILTER_PIXELS;
  const least = column.leastWidth ?? (column.declared(0).type === 'text' ? 140 : 92);
  return clamp(Math.max(widest, header) + 30, least, 340);
}

/** A text box in each of a screenful of cells would slow scrolling, so a cell gets its own when first focused. */
function useWasFocused(cell: HTMLElement): boolean {
  const [wasFocused, setFocused] = useState(() => cell.contains(document.activeElement));
  useLayoutEffect(() => {
    const onFocus = (): void => setFocused(true);
    cell.addEventListener('focusin', onFocus);
    if (cell.contains(document.activeElement)) onFocus();
    return () => cell.removeEventListener('focusin', onFocus);
  }, [cell]);
  return wasFocused;
}

function SheetCell({
  data,
  context: live,
  column,
  colDef,
  eGridCell,
}: ICellRendererParams<Line, Cell, Live>): ReactElement | null {
  const wasFocused = useWasFocused(eGridCell);
  const own = live.sheet.columns.find(({ id }) => id === column?.getColId());
  if (!data || !own) return null;
  const { words } = live;
  const declared = own.declared(data.position);
  const text = cellText(words, declared, data.cells[own.id]);
  const hasDefault = !declared.defaultWith || data.cells[declared.defaultWith] !== undefined;
  const assumed =
    text === '' && hasDefault && data.position < live.sheet.rows.length
      ? cellText(words, declared, declared.default)
      : '';
  const name = text && own.nameOf?.(data.cells[own.id]);
  const choices = choicesOf(words, declared);
  return (
    <>
      {name && <span className="figure-name">{name}</span>}
      <span className={assumed ? 'assumed' : undefined}>{text || assumed}</span>
      {wasFocused && !own.readOnly && (
        <CellInput
          label={colDef?.headerName ?? ''}
          text={text}
          suggestions={choices ? () => choices : own.suggestions}
          onCommit={(typed) => live.onEdit([{ position: data.position, column: own.id, text: typed }])}
        />
      )}
    </>
  );
}

function RowNumber({ data, context: live }: ICellRendererParams<Line, string, Live>): ReactElement {
  const isReal = data !== undefined && data.position < live.sheet.rows.length;
  return (
    <>
      {isReal && live.isLocked?.(data.cells) && <Lock size={12} aria-label={live.words.t('control:locks.locked')} />}
      {isReal ? data.position + 1 : '+'}
    </>
  );
}

export function columnDefinitions(live: Live): ColDef<Line>[] {
  const explain = (line: Line | undefined, column?: string): string | undefined => {
    const mark = markAt(live, line, column);
    return mark && live.words.say(mark);
  };
  const numbers: ColDef<Line> = {
    colId: NUMBER_COLUMN,
    headerName: NUMBER_COLUMN,
    pinned: 'left',
    width: 44 + 7 * String(live.sheet.rows.length).length,
    sortable: false,
    resizable: false,
    cellClass: 'row-number',
    headerClass: 'ag-right-aligned-header',
    // The value only tells the grid when to redraw.
    valueGetter: ({ data }) => data && `${data.position < live.sheet.rows.length} ${live.isLocked?.(data.cells)}`,
    getQuickFilterText: () => '',
    cellRenderer: RowNumber,
    cellClassRules: markRules(live),
    tooltipValueGetter: ({ data }) => explain(data) ?? data?.cells.$source,
  };
  const own = live.sheet.columns.map((column): ColDef<Line> => {
    const isRight = isNumeric(column.declared(0)) || column.id === 'Value';
    return {
      colId: column.id,
      headerName: column.header,
      headerTooltip: column.help,
      headerClass: isRight ? 'ag-right-aligned-header' : undefined,
      pinned: column.pinned ? 'left' : undefined,
      ...(column.stretches ? { flex: 1, minWidth: 240 } : { initialWidth: widthOf(column, live) }),
      valueGetter: ({ data }) => data?.cells[column.id],
      // Its default comes and goes with another cell, so an equal value may still need drawing.
      ...(column.declared(0).defaultWith && { equals: () => false }),
      getQuickFilterText: ({ data }) => cellText(live.words, column.declared(data.position), data.cells[column.id]),
      ...sortingAndFilter(live, column),
      cellRenderer: SheetCell,
      cellClass: [isRight ? 'numeric' : 'textual', column.readOnly ? 'read-only' : 'writable'],
      cellClassRules: {
        ...markRules(live, column.id),
        'in-range': (cell: CellClassParams<Line>) => live.range?.holds(cell.node, cell.column) ?? false,
      },
      tooltipValueGetter: ({ data }) =>
        explain(data, column.id) ?? (column.stretches ? data?.cells[column.id] : undefined),
    };
  });
  return live.sheet.canGrow ? [numbers, ...own] : own;
}
