// Values as they stand in a message.
const NAMED = 5;

export const firstFew = (names: readonly string[]): string[] =>
  names.length > NAMED ? [...names.slice(0, NAMED), '…'] : [...names];

export const inTenths = (value: number): number => Math.round(10 * value) / 10;

/** Rounded up, so that adding the sum named is enough. */
export const inCents = (amount: number): number => Math.ceil(100 * amount - 1e-6) / 100;
