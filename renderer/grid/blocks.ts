// Copying and pasting blocks of cells, which AG Grid Community leaves to us.
import type { GridApi } from 'ag-grid-community';
import { cellText } from '../../solver-core/plans/wording.ts';
import { range } from '../../solver-core/search/numbers.ts';
import { formatBlock, parseBlock } from './clipboard.ts';
import type { Line, Live } from './columns.tsx';
import type { CellEdit, SheetColumn } from './sheet.ts';

/** The selected rows, in the order shown. */
export const selectedLines = (api: GridApi<Line>): Line[] =>
  api
    .getSelectedNodes()
    .sort((a, b) => (a.rowIndex ?? 0) - (b.rowIndex ?? 0))
    .flatMap((node) => (node.data && node.displayed ? [node.data] : []));

/** Several selected rows whole; else the focused cell, or its row when the focus is on the row's number. */
function selection(api: GridApi<Line>, { sheet }: Live): { lines: Line[]; columns: readonly SheetColumn[] } {
  const selected = selectedLines(api);
  if (selected.length > 1) return { lines: selected, columns: sheet.columns };
  const focus = api.getFocusedCell();
  const line = focus && api.getDisplayedRowAtIndex(focus.rowIndex)?.data;
  const column = sheet.columns.find(({ id }) => id === focus?.column.getColId());
  return { lines: line ? [line] : [], columns: column ? [column] : sheet.columns };
}

export function copiedText(api: GridApi<Line>, live: Live): string {
  const { lines, columns } = selection(api, live);
  return formatBlock(
    lines.map(({ position, cells }) =>
      columns.map(({ id, declared }) => cellText(live.words, declared(position), cells[id])),
    ),
  );
}

export function clearingEdits(api: GridApi<Line>, live: Live): CellEdit[] {
  const { lines, columns } = selection(api, live);
  return lines.flatMap(({ position }) =>
    columns.flatMap(({ id, readOnly }) => (readOnly ? [] : [{ position, column: id, text: '' }])),
  );
}

/** The edits that a paste at the focused cell makes, and how many of its filled cells have no place to go. */
export function pastingEdits(
  api: GridApi<Line>,
  { sheet }: Live,
  text: string,
): { edits: CellEdit[]; leftOut: number } {
  const focus = api.getFocusedCell();
  if (!focus) return { edits: [], leftOut: 0 };
  const columns = sheet.columns.slice(
    Math.max(
      0,
      sheet.columns.findIndex(({ id }) => id === focus.column.getColId()),
    ),
  );
  const block = parseBlock(text);
  const isHeader = (cell: string, at: number): boolean => [columns[at]?.header, columns[at]?.id].includes(cell.trim());
  if (block.length > 1 && block[0].every(isHeader)) block.shift();

  let nextNew = sheet.rows.length;
  const positions = range(block.length).map((offset) => {
    const shown = api.getDisplayedRowAtIndex(focus.rowIndex + offset)?.data?.position;
    return shown !== undefined && shown < sheet.rows.length ? shown : sheet.canGrow ? nextNew++ : undefined;
  });
  const edits: CellEdit[] = [];
  let leftOut = 0;
  block.forEach((cells, offset) =>
    cells.forEach((cell, at) => {
      const position = positions[offset];
      if (position === undefined || at >= columns.length) leftOut += Number(cell.trim() !== '');
      else if (!columns[at].readOnly) edits.push({ position, column: columns[at].id, text: cell });
    }),
  );
  return { edits, leftOut };
}
