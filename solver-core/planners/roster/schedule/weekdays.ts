import { itemsOf } from '../../../tables/declare.ts';
import type { Language } from '../../../tables/declare.ts';

const SHORT: Readonly<Record<Language, readonly string[]>> = {
  en: ['Su', 'Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa'],
  zh: ['日', '一', '二', '三', '四', '五', '六'],
};
const ENGLISH = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];

/** Sunday is 0. */
export const weekdayNumber = (date: string): number => new Date(date).getUTCDay();

export const weekdayOf = (date: string, language: Language): string => SHORT[language][weekdayNumber(date)];

function numberOf(name: string): number {
  const bare = name.trim().replace(/^(周|星期|礼拜)|\.$/g, '');
  if (/^[1-7]$/.test(bare)) return Number(bare) % 7;
  if (bare === '天') return 0;
  return Math.max(
    SHORT.zh.indexOf(bare),
    ENGLISH.findIndex((full) => bare.length > 1 && `${full}s`.startsWith(bare)),
  );
}

function numbersOf(item: string): number[] {
  if (/^(weekends?|周末|双休日)$/.test(item)) return [6, 0];
  if (/^(weekdays?|工作日)$/.test(item)) return [1, 2, 3, 4, 5];
  const [first, last = first, ...more] = item.split(/[-–~至到]| to /).map(numberOf);
  if (first < 0 || last < 0 || more.length > 0) return [-1];
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => (first + step) % 7);
}

/** Reads "Monday", "Sat, Sun", "周一至周五" and the like; nothing if any part is no weekday. */
export function weekdaysIn(text: string): number[] | undefined {
  const numbers = itemsOf(text.toLowerCase()).flatMap(numbersOf);
  return numbers.length === 0 || numbers.includes(-1) ? undefined : numbers;
}
