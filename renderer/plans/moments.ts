// How the re-plan dialog asks for the moment before which everything is kept.
import type { Clock } from '../../solver-core/plans/planner.ts';
import { clockOfMinutes, DAY_MINUTES, minutesOfClock } from '../../solver-core/tables/calendar.ts';
import type { Cell, Column } from '../../solver-core/tables/declare.ts';

export interface MomentInput {
  readonly type: 'date' | 'time' | 'number';
  readonly show: (moment: Cell) => string;
  readonly read: (text: string) => Cell;
}

/** A time outside the plan's span counts as just before it or as after it, whichever is nearer. */
function minutesInto({ start, minutes }: Clock, time: string): number {
  const offset = (minutesOfClock(time) - start + DAY_MINUTES) % DAY_MINUTES;
  return offset > (minutes + DAY_MINUTES) / 2 ? 0 : offset;
}

export function momentInput({ type }: Column, clock: Clock | undefined): MomentInput {
  if (clock && clock.minutes <= DAY_MINUTES)
    return {
      type: 'time',
      show: (moment) => clockOfMinutes(clock.start + Number(moment)),
      read: (text) => minutesInto(clock, text),
    };
  return type === 'date' || type === 'time'
    ? { type, show: String, read: String }
    : { type: 'number', show: String, read: Number };
}
