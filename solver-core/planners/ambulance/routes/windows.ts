import { DAY_MINUTES, minutesOfClock } from '../../../tables/calendar.ts';
import type { Problem } from '../problem.ts';
import type { Window } from './problem.ts';

type Slot = Pick<Problem, 'slotStart' | 'slotMinutes'>;

/** A clock time outside the slot lies just before it or just after it, whichever is nearer. */
function minuteOf({ slotStart = 0, slotMinutes }: Slot, time: string): number {
  const ahead = (minutesOfClock(time) - slotStart + DAY_MINUTES) % DAY_MINUTES;
  return ahead > (slotMinutes + DAY_MINUTES) / 2 ? ahead - DAY_MINUTES : ahead;
}

/** A deadline is only taken to have passed where it cannot mean later today, or the end of a whole day. */
function deadlineOf(slot: Slot, time: string, from: number): number {
  const minute = minuteOf(slot, time);
  const isLaterToday = minute < 0 && minutesOfClock(time) > (slot.slotStart ?? 0);
  const followsOpening = minute < from && minute <= 0;
  const endsTheDay = minute === 0 && slot.slotMinutes >= DAY_MINUTES;
  return isLaterToday || followsOpening || endsTheDay ? minute + DAY_MINUTES : minute;
}

/** Two clock times as minutes into a slot, which may run past midnight. */
export function windowOf(slot: Slot, opening: string | undefined, deadline: string | undefined): Window {
  const from = opening === undefined ? undefined : minuteOf(slot, opening);
  return { from: from ?? 0, by: deadline === undefined ? Infinity : deadlineOf(slot, deadline, from ?? -Infinity) };
}
