import { locksBefore } from '../../plans/guidance.ts';
import type { Lock } from '../../plans/guidance.ts';
import { decisions } from './tables.ts';
import type { Plan } from './tables.ts';

/** The moment before which this vehicle's trips are locked, or 0. */
export const lockedUntil = (locks: readonly Lock[], vehicle: string): number =>
  locks.reduce((latest, { where, before }) => {
    const applies = where.Patient === undefined && (where.Vehicle ?? vehicle) === vehicle;
    return applies && typeof before === 'number' ? Math.max(latest, before) : latest;
  }, 0);

/** The moment of the last re-plan: a trip added since cannot start earlier. */
export const replannedAt = ({ Trips }: Pick<Plan, 'Trips'>): number =>
  Trips.reduce((latest, row) => Math.max(latest, row['Not before'] ?? 0), 0);

/** Locks on what had begun by the last re-plan. */
export const pastOf = (plan: Plan): Lock[] => locksBefore(decisions, replannedAt(plan));
