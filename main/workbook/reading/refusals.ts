import { LIMITS } from '../../../solver-core/import/sheets/limits.ts';
import { error, Refusal } from '../../../solver-core/tables/findings.ts';
import type { MessageValues } from '../../../solver-core/tables/findings.ts';

/** Why a file cannot be read. Whoever catches it knows the file's name. */
export const unreadable = (reason: string, values?: MessageValues): Refusal =>
  new Refusal(error(`import:file.${reason}`, values));

export function requireWithin(limit: keyof typeof LIMITS, amount: number): void {
  if (amount > LIMITS[limit]) throw unreadable(`beyond.${limit}`, { limit: LIMITS[limit] });
}
