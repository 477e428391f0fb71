import { clockOfMinutes, DAY_MINUTES } from '../../tables/calendar.ts';
import type { Problem } from './problem.ts';

/** Minutes without the dust of floating-point sums. */
export const tidyMinutes = (minutes: number): number => Math.round(minutes * 1e9) / 1e9;

/** A moment of the slot on the clock, or as hours and minutes into the slot when its start is not given. */
export function clockAt({ slotStart }: Pick<Problem, 'slotStart'>, minutes: number): string {
  if (slotStart !== undefined) return clockOfMinutes(DAY_MINUTES + slotStart + minutes);
  const whole = Math.abs(Math.round(minutes));
  return `${minutes <= -0.5 ? '−' : ''}${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}
