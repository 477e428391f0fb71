import type { Words } from '../../../plans/report.ts';
import { DAY_MINUTES, minutesOfClock } from '../../../tables/calendar.ts';
import { itemsOf } from '../../../tables/declare.ts';
import type { RowOf } from '../../../tables/declare.ts';
import type { schema } from '../tables.ts';

type ShiftRow = RowOf<typeof schema.inputs.Shifts.columns>;

export interface Shift {
  readonly name: string;
  readonly start: string;
  readonly end: string;
  readonly isNight: boolean;
  /** After a duty in this shift, the next may come no sooner than this many shifts on. */
  readonly gap: number;
  /** In minutes from the beginning of the working day. */
  readonly begins: number;
  readonly minutes: number;
  /** The shifts that may not be worked on the next day. */
  readonly barsNext: readonly number[];
}

const NOON = 720;

export const DEFAULT_SHIFTS: readonly ShiftRow[] = [
  { Shift: 'D1', Start: '08:00', End: '12:00', Night: false },
  { Shift: 'D2', Start: '12:00', End: '16:00', Night: false },
  { Shift: 'D3', Start: '16:00', End: '20:00', Night: false },
  { Shift: 'N1', Start: '20:00', End: '24:00', Night: true },
  { Shift: 'N2', Start: '00:00', End: '04:00', Night: true },
  { Shift: 'N3', Start: '04:00', End: '08:00', Night: true },
];

const minutesFrom = (from: number, time: string): number => (minutesOfClock(time) - from + DAY_MINUTES) % DAY_MINUTES;

/** Puts the shifts in the order of the working day, which begins with the earliest day shift. */
export function orderShifts(rows: readonly ShiftRow[], restShifts: number): Shift[] {
  const dayStarts = rows.filter((row) => !row.Night).map((row) => minutesFrom(0, row.Start));
  const dawn = dayStarts.length > 0 ? Math.min(...dayStarts) : NOON;
  const timed = rows
    .map((row) => {
      const begins = minutesFrom(dawn, row.Start);
      return { row, begins, ends: begins + (minutesFrom(minutesFrom(0, row.Start), row.End) || DAY_MINUTES) };
    })
    .sort((a, b) => a.begins - b.begins || a.ends - b.ends);
  const beginningOf = (position: number): number =>
    timed[position % timed.length].begins + DAY_MINUTES * Math.floor(position / timed.length);
  return timed.map(({ row, begins, ends }, position) => {
    // Shifts may overlap, and nobody works two at once however short the rest.
    let gap = restShifts + 1;
    while (beginningOf(position + gap) < ends) gap++;
    const barred = [row['Not followed by'], ...itemsOf(row['Not followed by'])];
    const barsNext = timed.flatMap((other, shift) => (barred.includes(other.row.Shift) ? shift : []));
    return {
      name: row.Shift,
      start: row.Start,
      end: row.End,
      isNight: row.Night,
      gap,
      begins,
      minutes: ends - begins,
      barsNext,
    };
  });
}

/** Also right for a slot below 0, before the roster. */
export const shiftAt = (shifts: readonly Shift[], slot: number): Shift =>
  shifts[slot - Math.floor(slot / shifts.length) * shifts.length];

/** From the end of a duty in one slot to the start of one in a later slot. */
export function hoursBetween(shifts: readonly Shift[], earlier: number, later: number): number {
  const beginning = (slot: number): number =>
    Math.floor(slot / shifts.length) * DAY_MINUTES + shiftAt(shifts, slot).begins;
  return (beginning(later) - beginning(earlier) - shiftAt(shifts, earlier).minutes) / 60;
}

/** A shift after midnight stands under the date before, so whoever reads its hours must be told. */
export function hoursOf({ start, end }: Shift, [first]: readonly Shift[], { t }: Words): string {
  const hours = `${start}–${end}`;
  return start < first.start ? t('roster:report.nextDay', { hours }) : hours;
}
