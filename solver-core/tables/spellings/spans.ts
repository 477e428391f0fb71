// Weeks and months, and cells that hold two values: a span of days or hours, or a pair of coordinates.
import { addDays, dateOf, dayNumber } from '../calendar.ts';
import { looksLikeDate, monthNamed, readTime } from './dates.ts';
import { narrow } from './text.ts';

const WEEK = /^(\d{4})\s*(?:[-/ ]?w(?:eek|k)?\s*(\d\d?)|年第?(\d\d?)周)$|^w(?:eek|k)?\s*(\d\d?)[-/, ]+(\d{4})$/i;
const YEAR_MONTH = /^(\d{4})(?:\s*[-/.年m]\s*(\d\d?)\s*(?:月份?)?|(\d\d))$|^(\d\d?)[-/.](\d{4})$/i;
const MONTH_YEAR = /^([a-z]{3,})[-/.,' ]*(\d{4}|\d\d)$|^(\d{4})[-/ ]([a-z]{3,})$/i;
const BETWEEN = /\s*(?:[-–—~至到]+|\bto\b)\s*/gi;
const DEGREES =
  /^(北纬|南纬|东经|西经|[nsew])?\s*(-?\d+(?:\.\d+)?)\s*[°度º]?\s*(?:(\d+(?:\.\d+)?)\s*['′’分]\s*(?:(\d+(?:\.\d+)?)\s*(?:["″”秒]|''|′′))?)?\s*([nsew])?$/i;

/** Weeks are ISO's: they begin on Monday, and the first holds 4 January. */
function mondayOf(year: number, week: number): string | undefined {
  const fourth = `${year}-01-04`;
  return week >= 1 && week <= 53 ? addDays(fourth, 7 * (week - 1) - ((dayNumber(fourth) + 3) % 7)) : undefined;
}

/** The first day of a week or a month. "Apr-27" is a month only if `isShortYear`, since it may be 27 April. */
export function readFirstDay(written: string, isShortYear = false): string | undefined {
  const text = narrow(written);
  const week = WEEK.exec(text);
  if (week) return mondayOf(Number(week[1] ?? week[5]), Number(week[2] ?? week[3] ?? week[4]));
  const month = YEAR_MONTH.exec(text);
  if (month) {
    const year = Number(month[1] ?? month[5]);
    return year > 1990 && year < 2100 ? dateOf(year, Number(month[2] ?? month[3] ?? month[4]), 1) : undefined;
  }
  const named = MONTH_YEAR.exec(text);
  const year = named?.[2] ?? named?.[3];
  if (!named || !year || (year.length === 2 && !isShortYear)) return undefined;
  return dateOf(Number(year.length === 2 ? `20${year}` : year), monthNamed(named[1] ?? named[4]), 1);
}

/** The two ends of "08:00-20:00" or "2月2日至5日". */
export function splitSpan(written: string, type: 'date' | 'time'): [string, string] | undefined {
  const text = narrow(written).replace(/次日|翌日|\(?\+1\)?$/g, '');
  if (type === 'date' && looksLikeDate(text)) return undefined;
  const fits = type === 'date' ? looksLikeDate : (part: string): boolean => readTime(part) !== undefined;
  for (const { index, 0: mark } of text.matchAll(BETWEEN)) {
    const [first, rest] = [text.slice(0, index), text.slice(index + mark.length)];
    const isDayAlone = type === 'date' && /^\d\d?[日号]$/.test(rest);
    const year = type === 'date' && /^\d\d?月/.test(rest) ? (/^\d{4}年/.exec(first)?.[0] ?? '') : '';
    const last = isDayAlone ? first.replace(/\d\d?[日号]?$/, rest) : year + rest;
    if (fits(first) && fits(last)) return [first, last];
  }
  return undefined;
}

/** 30°33′00″N, 东经114.3 and the like. */
export function readDegrees(written: string): number | undefined {
  const [, before, degrees, minutes = 0, seconds = 0, after] = DEGREES.exec(narrow(written.replace('º', '°'))) ?? [];
  if (degrees === undefined || Number(minutes) >= 60 || Number(seconds) >= 60) return undefined;
  const size = Number((Math.abs(Number(degrees)) + Number(minutes) / 60 + Number(seconds) / 3600).toFixed(7));
  return degrees.startsWith('-') || /^[南西sw]/i.test(before ?? after ?? '') ? -size : size;
}

/** The two halves of "114.3,30.55", in the order written. */
export function splitPosition(written: string): [string, string] | undefined {
  const text = narrow(written).replace(/^(point)?\s*[([]|[)\]]$/gi, '');
  const halves = text.split(/[,;/、]/.test(text) ? /\s*[,;/、]\s*/ : /\s+/);
  const isPair = halves.length === 2 && halves.every((half) => /[.°度]/.test(half) && readDegrees(half) !== undefined);
  return isPair ? [halves[0], halves[1]] : undefined;
}
