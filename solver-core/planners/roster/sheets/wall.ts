// How the roster reads, on the screen and on the wall alike.
import { groupBy, range } from '../../../search/numbers.ts';
import type { Language } from '../../../tables/declare.ts';
import { isWithin } from '../problem.ts';
import type { Problem } from '../problem.ts';

const WEEKDAYS: Readonly<Record<Language, readonly string[]>> = {
  en: ['Su', 'Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa'],
  zh: ['日', '一', '二', '三', '四', '五', '六'],
};

export const weekdayNumber = (date: string): number => new Date(date).getUTCDay();

export const weekdayOf = (date: string, language: Language): string => WEEKDAYS[language][weekdayNumber(date)];

/** Teams stay together, and within and between them the first to arrive comes first. */
export function inTeamOrder({ physicians }: Problem): number[] {
  const byArrival = range(physicians.length).sort((a, b) => physicians[a].first - physicians[b].first);
  return [...groupBy(byArrival, (physician) => physicians[physician].team).values()].flat();
}

export const shiftsOn = ({ shifts }: Problem, duties: Uint8Array, day: number): number[] =>
  range(shifts.length).filter((shift) => duties[day * shifts.length + shift]);

export function isOnLeave({ physicians, shifts }: Problem, physician: number, day: number): boolean {
  const own = physicians[physician];
  return isWithin(own, day) && shifts.every((_, shift) => !own.available[day * shifts.length + shift]);
}
