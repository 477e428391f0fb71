import { itemsOf } from '../../../tables/declare.ts';
import { message } from '../../../tables/findings.ts';
import type { Message } from '../../../tables/findings.ts';
import type { Problem } from '../problem.ts';

/** The shifts that one person is to work on one day. */
export interface DayEntry {
  readonly physician: number;
  readonly day: number;
  readonly shifts: readonly number[];
}

const NO_DUTY = /^(off|leave|休息?|请?假|休假|[-–—/·×x])?$/i;

function shiftsIn({ shiftOf }: Problem, cell: string): number[] | undefined {
  const text = cell.trim();
  const shifts = (shiftOf.has(text) ? [text] : itemsOf(text.replace(/[\s+]+/g, ','))).map(
    (name) => shiftOf.get(name) ?? -1,
  );
  return !shifts.includes(-1) ? shifts : NO_DUTY.test(text) ? [] : undefined;
}

/**
 * Reads a block of shifts copied from a spreadsheet, its first column for `firstDay`. Its rows go to `people` in turn,
 * or by name if they begin with one. A cell that cannot be placed refuses the whole block.
 */
export function entriesIn(
  problem: Problem,
  block: readonly (readonly string[])[],
  people: readonly number[],
  firstDay: number,
): DayEntry[] | Message {
  const isNamed = block.some(([first]) => problem.physicianOf.has(first.trim()));
  const entries: DayEntry[] = [];
  for (const [row, cells] of block.entries()) {
    const physician = isNamed ? problem.physicianOf.get(cells[0].trim()) : people.at(row);
    if (physician === undefined)
      return isNamed ? message('roster:edit.unknownName', { name: cells[0] }) : message('roster:edit.tooLarge');
    for (const [offset, cell] of cells.slice(Number(isNamed)).entries()) {
      const shifts = shiftsIn(problem, cell);
      if (!shifts) return message('roster:rule.unknownShift', { shift: cell, shifts: [...problem.shiftOf.keys()] });
      if (firstDay + offset >= problem.dates.length) return message('roster:edit.tooLarge');
      entries.push({ physician, day: firstDay + offset, shifts });
    }
  }
  return entries;
}
