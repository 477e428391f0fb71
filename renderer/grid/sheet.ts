import type { Cell, Column, Row } from '../../solver-core/tables/declare.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';

export interface SheetColumn {
  /** The cell's key in each row. */
  readonly id: string;
  readonly header: string;
  readonly help?: string;
  /** What the cell holds, which in Settings depends on the row. */
  readonly declared: (position: number) => Column;
  /** Names to offer while typing. */
  readonly suggestions?: () => readonly string[];
  /** The word to show beside a figure. */
  readonly nameOf?: (cell: Cell | undefined) => Cell | undefined;
  readonly readOnly?: boolean;
  readonly pinned?: boolean;
  /** In pixels. It widens to fit its header and cells. */
  readonly leastWidth?: number;
  /** Takes the room that is left. */
  readonly stretches?: boolean;
}

/** `position` may lie past the last row, which adds one. */
export interface CellEdit {
  readonly position: number;
  readonly column: string;
  readonly text: string;
}

export interface CellAddress {
  readonly position: number;
  readonly column?: string;
}

export interface Sheet {
  readonly columns: readonly SheetColumn[];
  readonly rows: readonly Row[];
  /** Keyed by `markKey`. */
  readonly marks: ReadonlyMap<string, Finding>;
  readonly canGrow: boolean;
}

/** A finding about a whole row has no column. */
export const markKey = (position: number, column = ''): string => `${position} ${column}`;

/** The worst finding at each cell. */
export function marksOf(
  findings: readonly Finding[],
  addressOf: (finding: Finding) => CellAddress | undefined,
): Map<string, Finding> {
  const marks = new Map<string, Finding>();
  for (const finding of findings) {
    const address = addressOf(finding);
    const key = address && markKey(address.position, address.column);
    if (key && marks.get(key)?.severity !== 'error') marks.set(key, finding);
  }
  return marks;
}
