import type { Text } from './declare.ts';

const NAMES_IN_A_MESSAGE = 4;

/** The first few distinct names, and how many more there are. */
export function firstFew(names: readonly string[]): (string | Text)[] {
  const distinct = [...new Set(names)];
  const rest = distinct.length - NAMES_IN_A_MESSAGE;
  return rest > 1
    ? [...distinct.slice(0, NAMES_IN_A_MESSAGE), { en: `and ${rest} more`, zh: `另 ${rest} 个` }]
    : distinct;
}

/** "Hospital 07", for synthetic cases. */
export const numbered = (noun: string, position: number, digits = 2): string =>
  `${noun} ${String(position + 1).padStart(digits, '0')}`;

let collator: Intl.Collator | undefined;

/** Chinese names by pinyin, and Ward 2 before Ward 10. */
export const compareNames = (a: string, b: string): number =>
  (collator ??= new Intl.Collator('zh-u-co-pinyin', { numeric: true })).compare(a, b);
