import type { ReportCell, ReportColumn, Words } from '../../../plans/report.ts';
import { sumOf } from '../../../search/numbers.ts';
import type { Details } from '../evaluate.ts';
import type { Problem } from '../problem.ts';
import { hoursOf } from '../schedule/shifts.ts';

export interface Source {
  readonly problem: Problem;
  readonly details: Details;
  readonly words: Words;
}

export const LIST_WIDTH = 66;

export const column = ({ t }: Words, key: string, options: Omit<ReportColumn, 'header'> = {}): ReportColumn => ({
  header: t(`roster:column.${key}`),
  ...options,
});

/** In characters; a Chinese one takes the room of two. */
export const widthOf = (text: string): number => sumOf(text, (letter) => (letter >= '\u2e80' ? 2 : 1));

/** A row that ends in a list of names, run on over further rows, so that no name is split and no row outgrows a page. */
export function rowsWithList({ t }: Words, lead: readonly ReportCell[], names: readonly string[]): ReportCell[][] {
  const lines: string[][] = [[]];
  for (const name of names) {
    const line = lines[lines.length - 1];
    if (line.length > 0 && sumOf([...line, name], (item) => widthOf(item) + 2) > LIST_WIDTH) lines.push([name]);
    else line.push(name);
  }
  return lines.map((items, line) => [
    ...lead.map((cell) => (line === 0 ? cell : undefined)),
    t('roster:list', { items }),
  ]);
}

export function shiftCells({ problem, words }: Source, position: number): ReportCell[] {
  const shift = problem.shifts[position];
  return [{ value: shift.name, tone: shift.isNight ? 'dark' : 'pale' }, hoursOf(shift, problem.shifts, words)];
}

export const shiftColumns = (words: Words): ReportColumn[] => [
  column(words, 'shift', { centred: true }),
  column(words, 'hours'),
];
