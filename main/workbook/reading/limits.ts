import { error, Refusal } from '../../../solver-core/tables/findings.ts';
import type { MessageValues } from '../../../solver-core/tables/findings.ts';

export const MEGABYTE = 2 ** 20;

/** For each file. */
export const LIMITS = { megabytes: 50, unpackedMegabytes: 500, rows: 1_000_000, cells: 10_000_000 } as const;

/** Why a file cannot be read. Whoever catches it knows the file's name. */
export const unreadable = (reason: string, values?: MessageValues): Refusal =>
  new Refusal(error(`import:file.${reason}`, values));

export function requireWithin(limit: keyof typeof LIMITS, amount: number): void {
  if (amount > LIMITS[limit]) throw unreadable(`beyond.${limit}`, { limit: LIMITS[limit] });
}
