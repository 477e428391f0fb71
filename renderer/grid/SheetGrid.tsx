import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { KeyboardEvent, ReactElement } from 'react';
import {
  CellStyleModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  LocaleModule,
  ModuleRegistry,
  NumberFilterModule,
  QuickFilterModule,
  RenderApiModule,
  RowApiModule,
  RowSelectionModule,
  ScrollApiModule,
  TextFilterModule,
  themeQuartz,
  TooltipModule,
} from 'ag-grid-community';
import type { ColDef, GridApi, GridOptions, IRowNode } from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import type { Row } from '../../solver-core/tables/declare.ts';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import { useWords } from '../kit/words.ts';
import { attempt } from '../state/notices.ts';
import { clearingEdits, copiedText, pastingEdits, selectedLines } from './blocks.ts';
import { columnDefinitions } from './columns.tsx';
import type { Line, Live } from './columns.tsx';
import { filterText } from './filters.ts';
import { CellRange, isTyping } from './range.ts';
import type { CellAddress, CellEdit, Sheet } from './sheet.ts';

ModuleRegistry.registerModules([
  CellStyleModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  LocaleModule,
  NumberFilterModule,
  QuickFilterModule,
  RenderApiModule,
  RowApiModule,
  RowSelectionModule,
  ScrollApiModule,
  TextFilterModule,
  TooltipModule,
]);

const theme = themeQuartz.withParams({
  backgroundColor: 'var(--surface)',
  foregroundColor: 'var(--ink)',
  accentColor: 'var(--accent)',
  borderColor: 'var(--line)',
  headerBackgroundColor: 'var(--sunken)',
  selectedRowBackgroundColor: 'var(--selection)',
  browserColorScheme: 'inherit',
  fontFamily: 'inherit',
  fontSize: 13,
  headerFontSize: 12,
  headerFontWeight: 600,
  cellHorizontalPadding: 8,
  columnBorder: true,
  headerColumnResizeHandleColor: 'transparent',
  headerColumnBorder: true,
  wrapperBorderRadius: 6,
});

const defaultColDef: ColDef<Line> = {
  suppressMovable: true,
  wrapHeaderText: true,
  cellDataType: false,
  // The keys that move the focus are the grid's; the rest belong to the cell's text box.
  suppressKeyboardEvent: ({ event }) => event.key === ' ' || event.key === 'Tab',
};

/** The blank row for adding stays last, whatever the search and the order. */
const SPARE: Row = {};
const isSpare = ({ data }: IRowNode<Line>): boolean => data?.cells === SPARE;

const OPTIONS: GridOptions<Line> = {
  theme,
  defaultColDef,
  rowHeight: 28,
  headerHeight: 40,
  animateRows: false,
  suppressFieldDotNotation: true,
  suppressScrollOnNewData: true,
  suppressNoRowsOverlay: true,
  enableBrowserTooltips: true,
  rowSelection: { mode: 'multiRow', checkboxes: false, headerCheckbox: false, enableClickSelection: true },
  getRowId: ({ data }) => String(data.position),
  alwaysPassFilter: isSpare,
  postSortRows: ({ nodes }) => nodes.sort((a, b) => Number(isSpare(a)) - Number(isSpare(b))),
};

interface SheetGridProps {
  readonly label: string;
  readonly sheet: Sheet;
  readonly search: string;
  /** The cell to bring into view. A new object each time. */
  readonly spotlight?: CellAddress;
  readonly onEdit: (edits: readonly CellEdit[]) => void;
  readonly onSelect: (positions: number[]) => void;
  readonly isLocked?: (row: Row) => boolean;
}

function focusCell(api: GridApi<Line>, rowIndex: number, column: string): void {
  if (rowIndex < 0 || rowIndex >= api.getDisplayedRowCount()) return;
  api.ensureIndexVisible(rowIndex);
  api.ensureColumnVisible(column);
  api.setFocusedCell(rowIndex, column);
}

/** Enter and Tab move on as in Excel. Tab at the end of a row leaves the grid, so that the keyboard is never trapped. */
function moveOn(api: GridApi<Line>, event: KeyboardEvent): void {
  const focus = api.getFocusedCell();
  if (!focus) return;
  const step = event.shiftKey ? -1 : 1;
  const columns = api.getAllDisplayedColumns();
  const column = event.key === 'Tab' ? columns[columns.indexOf(focus.column) + step] : focus.column;
  if (!column) return;
  event.preventDefault();
  const rowIndex = focus.rowIndex + (event.key === 'Enter' ? step : 0);
  if (rowIndex < api.getDisplayedRowCount()) focusCell(api, rowIndex, column.getColId());
  // The edit just made is about to add that row.
  else setTimeout(() => focusCell(api, rowIndex, column.getColId()), 50);
}

export function SheetGrid({
  label,
  sheet,
  search,
  spotlight,
  onEdit,
  onSelect,
  isLocked,
}: SheetGridProps): ReactElement {
  const words = useWords();
  const frame = useRef<HTMLDivElement>(null);
  const [api, setApi] = useState<GridApi<Line>>();
  const [live] = useState<Live>({ sheet, words, onEdit, isLocked });
  const range = useMemo(() => api && new CellRange(api), [api]);
  useLayoutEffect(() => void Object.assign(live, { sheet, words, onEdit, isLocked, range }));
  useEffect(() => range?.clear(), [range, search, spotlight, sheet.rows.length]);

  const shape = sheet.columns.map(({ id, header }) => id + header).join();
  useLayoutEffect(() => api?.setGridOption('columnDefs', columnDefinitions(live)), [api, live, shape]);

  // The grid redraws a row only when its object changes.
  const [known] = useState(() => new WeakMap<Row, Line>());
  const rowData = useMemo(() => {
    const lines = sheet.rows.map((cells, position) => {
      if (known.get(cells)?.position !== position) known.set(cells, { position, cells });
      return known.get(cells) ?? { position, cells };
    });
    return sheet.canGrow ? [...lines, { position: lines.length, cells: SPARE }] : lines;
  }, [known, sheet.rows, sheet.canGrow]);

  useEffect(() => api?.refreshCells(), [api, sheet.marks, isLocked]);

  useEffect(() => {
    // A filter may hide the cell that is asked for.
    if (spotlight && api?.isColumnFilterPresent()) api.setFilterModel(null);
    const rowIndex = spotlight && api?.getRowNode(String(spotlight.position))?.rowIndex;
    const column = live.sheet.columns.find(({ id }) => id === spotlight?.column) ?? live.sheet.columns[0];
    if (api && typeof rowIndex === 'number') focusCell(api, rowIndex, column.id);
  }, [api, live, spotlight]);

  useEffect(() => {
    if (!api) return undefined;
    const onClipboard = (event: ClipboardEvent): void => {
      const focused = document.activeElement;
      if (!frame.current?.contains(focused) || focused?.closest('.ag-filter') || isTyping()) return;
      event.preventDefault();
      if (event.type !== 'paste') event.clipboardData?.setData('text/plain', copiedText(api, live));
      if (event.type === 'cut') live.onEdit(clearingEdits(api, live));
      const text = event.type === 'paste' && event.clipboardData?.getData('text/plain');
      if (!text) return;
      void attempt(() => {
        const { edits, leftOut } = pastingEdits(api, live, text);
        if (leftOut > 0) throw new Refusal(error('grid.doesNotFit', { count: leftOut }));
        live.onEdit(edits);
      });
    };
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const)
      document.addEventListener(type, onClipboard, { signal: listening.signal });
    return () => listening.abort();
  }, [api, live]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!api || !(event.target instanceof Element) || !event.target.closest('.ag-cell')) return;
    if (event.key === 'Delete' || event.key === 'Backspace') onEdit(clearingEdits(api, live));
    if (event.key === 'Enter' || event.key === 'Tab') moveOn(api, event);
  };

  return (
    <div
      className="sheet fill"
      ref={frame}
      role="group"
      aria-label={label}
      onKeyDown={onKeyDown}
      onKeyDownCapture={range?.onKeyDown}
      onPointerDownCapture={range?.onPointerDown}
      onFocus={({ target }) =>
        target.matches('[role="gridcell"]') && target.querySelector('input')?.focus({ preventScroll: true })
      }
    >
      <AgGridReact<Line>
        gridOptions={OPTIONS}
        context={live}
        rowData={rowData}
        quickFilterText={search}
        onGridReady={(event) => setApi(event.api)}
        onCellFocused={range?.onCellFocused}
        onCellMouseOver={range?.onCellMouseOver}
        getLocaleText={({ key, defaultValue }) => filterText(live.words, key) ?? defaultValue}
        onFilterChanged={range?.clear}
        onSortChanged={range?.clear}
        onSelectionChanged={(event) => onSelect(selectedLines(event.api).map(({ position }) => position))}
      />
    </div>
  );
}
