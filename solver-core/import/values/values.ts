// Decodes one field of a sheet.
import { decodeCell } from '../../tables/cells.ts';
import type { Habits } from '../../tables/cells.ts';
import { isNumeric, isRequired } from '../../tables/declare.ts';
import type { Cell, Column } from '../../tables/declare.ts';
import { clockOfDayShare } from '../../tables/spellings/dates.ts';
import { scaled } from '../../tables/spellings/numbers.ts';
import { isDash } from '../../tables/spellings/text.ts';
import type { Field } from './fields.ts';
import { isBroken, textOf } from '../sheets/sheet.ts';
import type { Formatted, RawCell, Sheet } from '../sheets/sheet.ts';
import { conversionOf, isPercentSign } from './units.ts';

const DAY_MINUTES = 1440;

/** A time such as 0:15 in a column of minutes. A whole number in a time format is only a count. */
const isDuration = (column: Column, cell: RawCell): boolean =>
  typeof cell === 'object' && cell.kind === 'time' && column.unit?.en === 'min' && cell.value < 1;

function plainValue(column: Column, cell: Formatted, date1904?: boolean): Cell {
  if (column.type === 'text') return textOf(cell, date1904);
  if (column.type === 'time' && cell.kind !== 'code') return clockOfDayShare(cell.value === 1 ? 1 : cell.value % 1);
  return isDuration(column, cell) ? Math.round(cell.value * DAY_MINUTES * 60) / 60 : cell.value;
}

/** What cannot be read stays as it was written, so that the check names it and the grid shows it. */
function decode(sheet: Sheet, column: Column, cell: RawCell, habits: Habits): Cell | undefined {
  if (isBroken(cell)) return column.type === 'text' ? undefined : cell.text;
  const plain = typeof cell === 'object' ? plainValue(column, cell, sheet.date1904) : cell;
  if (typeof plain === 'string' && !sheet.madeFor && !isRequired(column) && isDash(plain)) return undefined;
  const value = decodeCell(column, typeof plain === 'number' && column.type === 'text' ? textOf(plain) : plain, habits);
  return value === null ? plain : value;
}

const hasOwnScale = (column: Column, cell: RawCell): boolean =>
  typeof cell === 'object'
    ? cell.kind === 'percent' || isDuration(column, cell)
    : typeof cell === 'string' && /[%％千万亿]/.test(cell);

export interface Decoded {
  readonly values: readonly (Cell | undefined)[];
  /** Set where the header's unit made the figures change. */
  readonly converted?: { readonly unit: string; readonly scale: number };
}

export function decodeField(sheet: Sheet, { column, cells, units }: Field, habits: Habits): Decoded {
  const dates = new Map<Cell, Cell | undefined>();
  const values = cells.map((cell) => {
    if (column.type !== 'date' || cell === undefined || isBroken(cell)) return decode(sheet, column, cell, habits);
    const written = typeof cell === 'object' ? cell.value : cell;
    if (!dates.has(written)) dates.set(written, decode(sheet, column, cell, habits));
    return dates.get(written);
  });
  if (!isNumeric(column)) return { values };
  const isBare = (index: number): boolean => typeof values[index] === 'number' && !hasOwnScale(column, cells[index]);
  // Under "(%)" people write 80, and some write 0.8.
  const isPercent = units.some(isPercentSign) && values.some((value, index) => isBare(index) && Number(value) > 1);
  const converted = column.share && isPercent ? { unit: '%', scale: 0.01 } : conversionOf(column, units);
  if (!converted) return { values };
  return {
    values: values.map((value, index) => (isBare(index) ? scaled(Number(value), converted.scale) : value)),
    converted,
  };
}
