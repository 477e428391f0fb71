// Copying and pasting blocks of cells, which AG Grid Community leaves to us.
import type { GridApi } from 'ag-grid-community';
import { cellText } from '../../solver-core/plans/wording.ts';
import { range } from '../../solver-core/search/numbers.ts';
import { formatBlock, parseBlock } from './clipboard.ts';
import { NUMBER_COLUMN } from './columns.tsx';
import type { Line, Live } from './columns.tsx';
import type { Rectangle } from './range.ts';
import type { CellEdit, SheetColumn } from './sheet.ts';

/** The selected rows, in the order shown. */
export const selectedLines = (api: GridApi<Line>): Line[] =>
  api
    .getSelectedNodes()
    .sort((a, b) => (a.rowIndex ?? 0) - (b.rowIndex ?? 0))
    .flatMap((node) => (node.data && node.displayed ? [node.data] : []));

/** The selected rectangle, or else the focused cell. */
function rectangleOf(api: GridApi<Line>, live: Live): Rectangle | undefined {
  const focus = api.getFocusedCell();
  const single = focus && { top: focus.rowIndex, bottom: focus.rowIndex, columns: [focus.column.getColId()] };
  return live.range?.rectangle() ?? single ?? undefined;
}

interface Selection {
  readonly lines: readonly Line[];
  readonly columns: readonly SheetColumn[];
}

/** Rows count whole when they were picked one by one, or by their numbers. */
function selection(api: GridApi<Line>, live: Live): Selection {
  const [rectangle, picked, all] = [rectangleOf(api, live), selectedLines(api), live.sheet.columns];
  if (!rectangle || (picked.length > 1 && !live.range?.rectangle())) return { lines: picked, columns: all };
  const { top, bottom, columns } = rectangle;
  return {
    lines: range(bottom - top + 1).flatMap((offset) => api.getDisplayedRowAtIndex(top + offset)?.data ?? []),
    columns: columns.includes(NUMBER_COLUMN) ? all : all.filter(({ id }) => columns.includes(id)),
  };
}

const filled = ({ lines, columns }: Selection, text: string): CellEdit[] =>
  lines.flatMap(({ position }) =>
    columns.flatMap(({ id, readOnly }) => (readOnly ? [] : [{ position, column: id, text }])),
  );

export function copiedText(api: GridApi<Line>, live: Live): string {
  const { lines, columns } = selection(api, live);
  return formatBlock(
    lines.map(({ position, cells }) =>
      columns.map(({ id, declared }) => cellText(live.words, declared(position), cells[id])),
    ),
  );
}

export const clearingEdits = (api: GridApi<Line>, live: Live): CellEdit[] => filled(selection(api, live), '');

/** The edits that a paste at the selection's top left makes, and how many of its filled cells have no place to go. */
export function pastingEdits(api: GridApi<Line>, live: Live, text: string): { edits: CellEdit[]; leftOut: number } {
  const [{ sheet }, target, block] = [live, rectangleOf(api, live), parseBlock(text)];
  if (!target) return { edits: [], leftOut: 0 };
  // As in Excel, one value fills the whole rectangle.
  if (live.range?.rectangle() && block.length === 1 && block[0].length === 1)
    return { edits: filled(selection(api, live), block[0][0]), leftOut: 0 };
  const columns = sheet.columns.slice(
    Math.max(
      0,
      sheet.columns.findIndex(({ id }) => id === target.columns[0]),
    ),
  );
  const isHeader = (cell: string, at: number): boolean => [columns[at]?.header, columns[at]?.id].includes(cell.trim());
  if (block.length > 1 && block[0].every(isHeader)) block.shift();

  let nextNew = sheet.rows.length;
  const positions = range(block.length).map((offset) => {
    const shown = api.getDisplayedRowAtIndex(target.top + offset)?.data?.position;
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
