// Values as they stand in a message.
import type { Text } from '../../tables/declare.ts';

const NAMED = 3;

export function firstFew(names: readonly string[]): (string | Text)[] {
  const rest = names.length - NAMED;
  return rest > 1 ? [...names.slice(0, NAMED), { en: `and ${rest} more`, zh: `另 ${rest} 个` }] : [...names];
}

export const inTenths = (value: number): number => Math.round(10 * value) / 10;

/** Rounded up, so that adding the sum named is enough. */
export const inCents = (amount: number): number => Math.ceil(100 * amount - 1e-6) / 100;

export const during = (from: string, to: string): Text =>
  from === to ? { en: `on ${from}`, zh: from } : { en: `from ${from} to ${to}`, zh: `${from} 至 ${to}` };
