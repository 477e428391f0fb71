import type { Cell } from '../../tables/declare.ts';
import type { Place } from '../../tables/findings.ts';
import { placeIn } from './sheet.ts';
import type { Sheet } from './sheet.ts';

/** The key under which a row of a scenario keeps its file, sheet and row. */
export const SOURCE = '$source';

/** And the day of the report that it came from. */
export const REPORTED = '$reported';

/** Where the cells of some rows stood. */
export interface Origin {
  readonly sheet: Sheet;
  /** The sheet's column for each of the table's. */
  readonly columns: ReadonlyMap<string, number>;
  /** In a wide layout, the header cell that gave one column's value. */
  readonly label?: { readonly name: string; readonly line: number; readonly at: number };
}

/** A row of a table, as it was read. */
export interface Entry {
  readonly row: Readonly<Record<string, Cell>>;
  readonly origin: Origin;
  readonly line: number;
  readonly unit?: string;
  /** In days, with the time of day as a fraction. */
  readonly reported?: number;
}

export function placeOf({ origin: { sheet, columns, label }, line }: Entry, column = ''): Place {
  if (label?.name === column) return placeIn(sheet, label.line, label.at);
  return placeIn(sheet, line, columns.get(column) ?? label?.at ?? columns.values().next().value);
}
