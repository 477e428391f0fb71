import type { RoutedProblem } from '../problem.ts';
import { BASE } from './problem.ts';

/** From this ratio between two priorities, they stand for different kinds of patient and not for degrees. */
const STEEP = 100;
/** Both beyond any effort, and the first beyond any number of the second. */
const FIRST = 1e18;
const SECOND = 1e10;

/** What carrying more is worth, in minutes of effort. */
export interface Worth {
  readonly perPriority: number;
  readonly perPatient: number;
}

export const worthOf = ({ perPriority, perPatient }: Worth, priority: number, patients: number): number =>
  (Math.abs(priority) > 1e-7 ? perPriority * priority : 0) + perPatient * patients;

export const PATIENTS_FIRST: Worth = { perPriority: SECOND, perPatient: FIRST };

/**
 * Priority comes first, then the number of patients, then effort. But where priorities are steep, a mild case is only
 * worth some long drives and a slot's wait, so that fitting one in never keeps a critical patient waiting for long.
 */
export function worthIn({ routing, patients, slotMinutes }: RoutedProblem): Worth {
  const { calls, crews, minutesBetween, waitingWeight } = routing;
  const least = patients.reduce((low, { priority }) => (priority > 0 ? Math.min(low, priority) : low), Infinity);
  const isSteep = waitingWeight > 0 && crews.length > 0 && patients.some(({ priority }) => priority >= STEEP * least);
  if (!isSteep) return { perPriority: FIRST, perPatient: SECOND };
  const [{ base }] = crews;
  const longestTrip = calls.reduce((most, { from, to }) => {
    const goal = to === BASE ? base : to;
    return Math.max(most, minutesBetween(base, from) + minutesBetween(from, goal) + minutesBetween(goal, base));
  }, 1);
  const drive = Math.min(slotMinutes, 2 * longestTrip);
  return { perPriority: drive / least + 2 * waitingWeight * slotMinutes, perPatient: drive };
}
