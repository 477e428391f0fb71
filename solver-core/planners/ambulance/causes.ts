import { message, warning } from '../../tables/findings.ts';
import type { Finding, Message, MessageValues } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { Patient } from './problem.ts';

/** From the causes that only more resources can mend to those that an edit of the plan would. */
const CAUSES = [
  'noVehicles',
  'unequipped',
  'unreachable',
  'deadline',
  'timeSpent',
  'fleetFull',
  'longTrip',
  'wouldDelay',
  'couldSwap',
  'hasRoom',
] as const;
export type Cause = (typeof CAUSES)[number];

export interface Waiting {
  readonly patient: Patient;
  readonly cause: Cause;
  readonly reason: Message;
}

export const waitingFor = (
  patient: Patient,
  cause: Cause,
  values?: MessageValues,
  reason: string = cause,
): Waiting => ({
  patient,
  cause,
  reason: message(`ambulance:reason.${reason}`, values),
});

/** One warning for each cause. */
export function shortfalls(waiting: readonly Waiting[]): Finding[] {
  return CAUSES.flatMap((cause) => {
    const names = waiting.filter((entry) => entry.cause === cause).map(({ patient }) => patient.name);
    const patients = firstFew(names);
    return names.length === 0 ? [] : [warning(`ambulance:left.${cause}`, { count: names.length, patients })];
  });
}
