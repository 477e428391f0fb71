// Values as they stand in a message.
import type { Text } from '../../../tables/declare.ts';

/** Rounded up, so that adding the sum named is enough. */
export const inCents = (amount: number): number => Math.ceil(100 * amount - 1e-6) / 100;

export const during = (from: string, to: string): Text =>
  from === to ? { en: `on ${from}`, zh: from } : { en: `from ${from} to ${to}`, zh: `${from} 至 ${to}` };
