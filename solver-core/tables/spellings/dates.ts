import { clockOfMinutes, dateOf, dateOfDay, daysBetween } from '../calendar.ts';
import { narrow } from './text.ts';

export type DateOrder = 'dmy' | 'mdy';

/** What settles a date that does not speak for itself. */
export interface DateHabits {
  readonly dates?: DateOrder;
  /** Serial numbers count from 1904, as in old Mac workbooks. */
  readonly date1904?: boolean;
  /** A date without a year is the one nearest to this. */
  readonly near?: string;
}

const SERIAL_OF_1970 = 25_569;
const DAYS_1900_TO_1904 = 1462;
const DAY_MINUTES = 1440;
/** 1954 to 2119: a number outside is a count or a year that strayed into a date column. */
const SERIALS = { least: 20_000, most: 80_000 };
/** Below this, the last part of 27/02/01 is more likely a day than a year. */
const LEAST_SHORT_YEAR = 19;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');

const WEEKDAY = /\(?((星期|周)[一二三四五六日天]|\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b[.,]?)\)?/gi;
const TIME_OF_DAY =
  /(?:t|\s+|(?<=日)|(?<=[a-z]\d{4}):)(\d\d?:\d\d(?::\d\d)?)(?:\.\d+)?\s*([ap]m)?\s*(?:z|utc|gmt|[+-]\d\d:?\d\d)?$/i;
const PART_OF_DAY =
  /(?:\s+|(?<=[日号]))(?:[上中下]午|早上|晚上|凌晨|夜间|[ap]m)?\s*(?:\d\d?(?:[时点](?:\d\d?分?(?:\d\d?秒)?|半)?|:\d\d(?::\d\d)?|\s*[ap]m))?$/i;
const YEAR_FIRST =
  /^(\d{4})\s*[-/.年]\s*(\d\d?)\s*[-/.月]\s*(\d\d?)\s*[日号]?$|^(\d{4})(\d\d)(\d\d)(?:t?[0-2]\d[0-5]\d(?:[0-5]\d)?)?$/i;
const YEAR_LAST = /^(\d\d?) ?[-/.] ?(\d\d?)(?: ?[-/.] ?(\d{4}|\d\d))?$/;
const DAY_THEN_MONTH = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*([a-z]{3,})[-/., ]*(\d{4}|\d\d)?$/i;
const MONTH_THEN_DAY = /^([a-z]{3,})[-/. ]*(\d\d?)(?:st|nd|rd|th)?(?:[-/., ]+(\d{4}))?$/i;
const CLOCK =
  /^(上午|早上|凌晨|下午|晚上)?\s*(\d\d?)(?:[:点时h]\s*(?:([0-5]\d)分?(?::[0-5]\d)?|(半))?)?\s*([ap])?\.?m?\.?$/i;

const bare = (text: string): string =>
  narrow(text).replace(WEEKDAY, '').trim().replace(TIME_OF_DAY, '').replace(PART_OF_DAY, '').replace(/,$/, '').trim();

export const monthNamed = (name: string): number =>
  MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

function dateIn(year: string | undefined, month: number, day: number, near?: string): string | undefined {
  if (year?.length === 4) return dateOf(Number(year), month, day);
  if (year) return Number(year) < LEAST_SHORT_YEAR ? undefined : dateOf(2000 + Number(year), month, day);
  if (!near) return undefined;
  const away = (date: string): number => Math.abs(daysBetween(near, date));
  return [-1, 0, 1]
    .flatMap((step) => dateOf(Number(near.slice(0, 4)) + step, month, day) ?? [])
    .sort((a, b) => away(a) - away(b))[0];
}

function bothOrders(text: string, near?: string): Partial<Record<DateOrder, string>> | undefined {
  const parts = YEAR_LAST.exec(text);
  // Without a year, 2.5 is a number.
  if (!parts || (!parts[3] && text.includes('.'))) return undefined;
  const [first, second] = [Number(parts[1]), Number(parts[2])];
  return { dmy: dateIn(parts[3], second, first, near), mdy: dateIn(parts[3], first, second, near) };
}

export function dateOfSerial(serial: number, date1904 = false): string | undefined {
  // Half a second's grace, for a midnight that arithmetic left just short.
  const day = Math.floor(serial + 6e-6) + (date1904 ? DAYS_1900_TO_1904 : 0);
  return day >= SERIALS.least && day <= SERIALS.most ? dateOfDay(day - SERIAL_OF_1970) : undefined;
}

/** The calendar day as written, whatever time or zone follows it. */
export function readDate(written: string, { dates, date1904, near }: DateHabits = {}): string | undefined {
  const text = YEAR_FIRST.test(written) ? written : bare(written);
  const full = YEAR_FIRST.exec(text);
  if (full) return dateOf(Number(full[1] ?? full[4]), Number(full[2] ?? full[5]), Number(full[3] ?? full[6]));
  if (/^\d{5}([.,]\d+)?$/.test(text)) return dateOfSerial(Number(text.replace(',', '.')), date1904);
  const { dmy, mdy } = bothOrders(text, near) ?? {};
  if (dmy && mdy && dmy !== mdy) return dates && { dmy, mdy }[dates];
  if (dmy ?? mdy) return dmy ?? mdy;
  const chinese = /^(?:(\d\d)年)?(\d\d?)月(\d\d?)[日号]?$/.exec(text);
  if (chinese) return dateIn(chinese[1], Number(chinese[2]), Number(chinese[3]), near);
  const dayFirst = DAY_THEN_MONTH.exec(text);
  if (dayFirst) return dateIn(dayFirst[3], monthNamed(dayFirst[2]), Number(dayFirst[1]), near);
  const monthFirst = MONTH_THEN_DAY.exec(text);
  return monthFirst ? dateIn(monthFirst[3], monthNamed(monthFirst[1]), Number(monthFirst[2]), near) : undefined;
}

/** Some leap year, for asking whether a text is a date at all. */
const ANY_YEAR = '2028-07-01';

export const looksLikeDate = (text: string): boolean => readDate(text, { dates: 'dmy', near: ANY_YEAR }) !== undefined;

/** The order that a text proves, `either` if its day depends on the order, and nothing if it has none. */
export function dateOrderOf(text: string): DateOrder | 'either' | undefined {
  if (YEAR_FIRST.test(text)) return undefined;
  const { dmy, mdy } = bothOrders(bare(text), ANY_YEAR) ?? {};
  if (dmy === mdy) return undefined;
  return dmy && mdy ? 'either' : dmy ? 'dmy' : 'mdy';
}

export const clockOfDayShare = (share: number): string =>
  Math.round(share * DAY_MINUTES) === DAY_MINUTES ? '24:00' : clockOfMinutes(share * DAY_MINUTES);

export function readTime(written: string): string | undefined {
  const text = narrow(written).replace(/^(\d\d?)(\d\d)$/, (all, hours, minutes) =>
    all.length > 2 ? `${hours}:${minutes}` : all,
  );
  if (/^0[.,]\d+$/.test(text)) return clockOfDayShare(Number(text.replace(',', '.')));
  const parts = CLOCK.exec(text);
  if (!parts || (/m\.?$/i.test(text) && !parts[5])) return undefined;
  const half = parts[1] ?? parts[5]?.toLowerCase();
  const written12 = half !== undefined && Number(parts[2]) <= 12;
  const isLate = half === 'p' || half === '下午' || half === '晚上';
  const isMidnight = half === '晚上' && parts[2] === '12';
  const hours = isMidnight ? 24 : written12 ? (Number(parts[2]) % 12) + (isLate ? 12 : 0) : Number(parts[2]);
  const minutes = hours * 60 + (parts[4] ? 30 : Number(parts[3] ?? 0));
  return minutes > DAY_MINUTES ? undefined : clockOfDayShare(minutes / DAY_MINUTES);
}

/** The time that follows a date, as in `2027-02-01 08:30`. */
export function timeAfterDate(text: string): string | undefined {
  const parts = TIME_OF_DAY.exec(narrow(text));
  return parts ? readTime(parts[1] + (parts[2] ?? '')) : undefined;
}
