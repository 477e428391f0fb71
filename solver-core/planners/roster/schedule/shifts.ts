import { minutesOfClock } from '../../../tables/calendar.ts';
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
}

const DAY_MINUTES = 1440;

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
  const dawn = Math.min(DAY_MINUTES, ...rows.filter((row) => !row.Night).map((row) => minutesFrom(0, row.Start)));
  const timed = rows
    .map((row) => {
      const begins = minutesFrom(dawn, row.Start);
      return { row, begins, ends: begins + (minutesFrom(minutesFrom(0, row.Start), row.End) || DAY_MINUTES) };
    })
    .sort((a, b) => a.begins - b.begins || a.ends - b.ends);
  const beginningOf = (position: number): number =>
    timed[position % timed.length].begins + DAY_MINUTES * Math.floor(position / timed.length);
  return timed.map(({ row, ends }, position) => {
    // Shifts may overlap, and nobody works two at once however short the rest.
    let gap = restShifts + 1;
    while (beginningOf(position + gap) < ends) gap++;
    return { name: row.Shift, start: row.Start, end: row.End, isNight: row.Night, gap };
  });
}

export const hoursOf = ({ start, end }: Shift): string => `${start}–${end}`;
