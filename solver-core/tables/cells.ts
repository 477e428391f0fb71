import type { Cell, Column } from './declare.ts';
import { readDate, readTime } from './spellings/dates.ts';
import type { DateHabits } from './spellings/dates.ts';
import { readNumber } from './spellings/numbers.ts';
import type { DecimalMark } from './spellings/numbers.ts';
import { cleanText, foldName, foldWords, isDash, narrow } from './spellings/text.ts';

/** How the writer of a file spells what could be read in two ways. */
export interface Habits extends DateHabits {
  readonly decimal?: DecimalMark;
}

const YES = /^(yes|y|true|t|1|是|是的|有|可|可以|对|真|√|✓|✔|☑)$/;
const NO = /^(no|n|false|f|0|否|不|不是|无|不可|不可以|假|×|✗|✘|☐)$/;
const MOST_REMEMBERED_DATES = 5000;

/** A long table holds the same few dates over and over. */
const canonicalDates = new Set<string>();

function decodeDate(text: string, habits?: Habits): string | undefined {
  if (canonicalDates.has(text)) return text;
  const date = readDate(text, habits);
  if (date && canonicalDates.size < MOST_REMEMBERED_DATES) canonicalDates.add(date);
  return date;
}

function decodeNumber(column: Column, text: string, mark?: DecimalMark): number | undefined {
  const value = readNumber(text, mark);
  if (value !== undefined || !column.unit) return value;
  const written = narrow(text).toLowerCase();
  const unit = Object.values(column.unit).find((name) => written.endsWith(name.toLowerCase()));
  return unit ? readNumber(written.slice(0, -unit.length).trim(), mark) : undefined;
}

function decodeChoice(choices: Readonly<Record<string, string>>, text: string): string | undefined {
  if (Object.hasOwn(choices, text)) return text;
  // American spelling differs in the one word that a choice uses.
  const folded = foldWords(text).replace('center', 'centre');
  return Object.entries(choices).find((names) => names.some((name) => foldWords(name) === folded))?.[0];
}

const foldedWords = new WeakMap<object, Map<string, Cell>>();

/** The value that one of a column's own words stands for. */
function decodeWord({ words }: Column, text: string): Cell | undefined {
  if (!words) return undefined;
  if (!foldedWords.has(words))
    foldedWords.set(words, new Map(Object.entries(words).map(([word, value]) => [foldName(word), value])));
  return foldedWords.get(words)?.get(foldName(text));
}

/** Reads a typed, pasted or imported value as its column's type: `undefined` when blank, `null` when it is not of that type. */
export function decodeCell(column: Column, raw: Cell | undefined, habits?: Habits): Cell | undefined | null {
  if (raw === undefined) return undefined;
  const { type } = column;
  if (typeof raw === 'number' && (type === 'number' || type === 'integer')) return Number.isFinite(raw) ? raw : null;
  const text = cleanText(String(raw));
  if (text === '') return undefined;
  const meant = decodeWord(column, text);
  if (meant !== undefined) return meant === '' ? undefined : meant;
  if (type === 'text') return text;
  if (isDash(text)) return undefined;
  switch (type) {
    case 'number':
    case 'integer':
      return decodeNumber(column, text, habits?.decimal) ?? null;
    case 'date':
      return decodeDate(text, habits) ?? null;
    case 'time':
      return readTime(text) ?? null;
    case 'boolean':
      return YES.test(foldName(text)) ? true : NO.test(foldName(text)) ? false : null;
    case 'choice':
      return decodeChoice(column.choices ?? {}, text) ?? null;
  }
}
