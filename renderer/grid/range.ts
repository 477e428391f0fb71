// A rectangle of selected cells, which AG Grid Community leaves to us. It spans from an anchor to the focused cell.
import type { KeyboardEvent, MouseEvent } from 'react';
import type { CellMouseOverEvent, CellPosition, Column, GridApi, IRowNode } from 'ag-grid-community';
import { range } from '../../solver-core/search/numbers.ts';

const MOVING_KEY = /^(Arrow|Page|Home$|End$)/;
const MODIFIER_KEY = /^(Shift|Control|Meta|Alt)$/;

export interface Rectangle {
  readonly top: number;
  readonly bottom: number;
  readonly columns: readonly string[];
}

export const isTyping = (): boolean =>
  document.activeElement?.matches('.cell-input:not([data-mode="waiting"])') ?? false;

export class CellRange {
  private readonly api: GridApi;
  private anchor: CellPosition | null = null;
  /** A click selects rows by the grid's own rules; the keyboard and a drag need our help. */
  private wasClicked = false;
  private isDragging = false;
  private lastRow: number | undefined;
  private drawn: Rectangle | undefined;

  constructor(api: GridApi) {
    this.api = api;
  }

  /** Nothing while a single cell is selected. */
  rectangle(): Rectangle | undefined {
    const [{ anchor }, focus] = [this, this.api.getFocusedCell()];
    if (!anchor || !focus || (anchor.rowIndex === focus.rowIndex && anchor.column === focus.column)) return undefined;
    const shown = this.api.getAllDisplayedColumns();
    const ends = [shown.indexOf(anchor.column), shown.indexOf(focus.column)];
    return {
      top: Math.min(anchor.rowIndex, focus.rowIndex),
      bottom: Math.max(anchor.rowIndex, focus.rowIndex),
      columns: shown.slice(Math.min(...ends), Math.max(...ends) + 1).map((column) => column.getColId()),
    };
  }

  holds({ rowIndex }: IRowNode, column: Column): boolean {
    const { drawn } = this;
    if (!drawn || rowIndex === null) return false;
    return rowIndex >= drawn.top && rowIndex <= drawn.bottom && drawn.columns.includes(column.getColId());
  }

  /** For when the rows on screen are no longer those that were selected. */
  clear = (): void => {
    this.anchor = null;
    this.draw();
  };

  onKeyDown = ({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void => {
    const isCommand = (ctrlKey || metaKey) && !MOVING_KEY.test(key) && key.toLowerCase() !== 'a';
    if (isCommand || MODIFIER_KEY.test(key) || (!isTyping() && (key === 'Delete' || key === 'Backspace'))) return;
    this.wasClicked = false;
    if (shiftKey && MOVING_KEY.test(key) && !isTyping()) this.extend();
    else this.clear();
  };

  onPointerDown = ({ target, shiftKey, ctrlKey, button }: MouseEvent): void => {
    const isOnCell = button === 0 && target instanceof Element && target.closest('.ag-cell') !== null;
    const isInText = isTyping() && target === document.activeElement;
    this.isDragging = isOnCell && !ctrlKey && !isInText;
    if (!isOnCell) return;
    this.wasClicked = true;
    if (shiftKey && !isInText) this.extend();
    else this.clear();
  };

  onCellMouseOver = ({ event, rowIndex, column }: CellMouseOverEvent): void => {
    this.isDragging &&= event instanceof window.MouseEvent && event.buttons === 1;
    if (!this.isDragging || rowIndex === null) return;
    this.wasClicked = false;
    this.extend();
    this.api.setFocusedCell(rowIndex, column);
  };

  onCellFocused = (): void => {
    const row = this.api.getFocusedCell()?.rowIndex;
    // Tab keeps the rows, so that the keyboard can reach the buttons that act on them.
    if (!this.wasClicked && row !== undefined && (this.anchor || row !== this.lastRow))
      this.selectRows(this.rectangle() ?? { top: row, bottom: row });
    this.lastRow = row;
    this.draw();
  };

  private extend(): void {
    this.anchor ??= this.api.getFocusedCell();
  }

  private selectRows({ top, bottom }: Omit<Rectangle, 'columns'>): void {
    const nodes = range(bottom - top + 1).flatMap((offset) => this.api.getDisplayedRowAtIndex(top + offset) ?? []);
    this.api.deselectAll();
    this.api.setNodesSelected({ nodes, newValue: true });
  }

  private draw(): void {
    const before = this.drawn;
    this.drawn = this.rectangle();
    if (before || this.drawn) this.api.refreshCells();
  }
}
