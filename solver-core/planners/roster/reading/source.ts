import { daysBetween } from '../../../tables/calendar.ts';
import type { InputOf } from '../../../tables/declare.ts';
import { error } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import type { Shift } from '../schedule/shifts.ts';
import type { schema } from '../tables.ts';

export type Input = InputOf<typeof schema>;

/** The checked tables, with what every part of the reading needs. */
export interface Source extends Input {
  readonly dates: readonly string[];
  readonly shifts: readonly Shift[];
  readonly findings: Finding[];
}

/** May lie outside the roster. */
export const dayOfDate = ({ dates }: Source, date: string): number => daysBetween(dates[0], date);

/** The shifts that a row means: every one where it names none, and none, with an error, where the name is unknown. */
export function shiftsMeant(
  { shifts, findings }: Source,
  name: string | undefined,
  table: string,
  row: number,
): number[] {
  const meant = shifts.flatMap((shift, position) => (name === undefined || shift.name === name ? position : []));
  if (meant.length === 0) {
    const values = { shift: name, shifts: shifts.map((shift) => shift.name) };
    findings.push(error('roster:rule.unknownShift', values, { table, row, column: 'Shift' }));
  }
  return meant;
}
