import { distance } from 'fastest-levenshtein';
import { foldName, foldWords, withoutBrackets } from '../../tables/spellings/text.ts';

/** Spellings that the planner has accepted, each with the name that it means. */
export type Accepted = readonly (readonly [written: string, name: string])[];

const LEAST_LIKENESS = 0.7;
const CHINESE_DIGITS = '〇一二三四五六七八九';

/** Hospital 12 is not a misspelling of Hospital 13, nor 第三医院 of 第六医院, nor Ward A of Ward B. */
const numbersIn = (text: string): string =>
  (text.normalize('NFKC').match(/\d+|[〇一二三四五六七八九十]+|\b[A-Z]$/g) ?? [])
    .map((part) => (CHINESE_DIGITS.includes(part) ? CHINESE_DIGITS.indexOf(part) : part.replace(/^0+(?=\d)/, '')))
    .join(' ');

function isSubsequence(short: string, long: string): boolean {
  let at = 0;
  for (const letter of long) if (letter === short[at]) at += 1;
  return at === short.length;
}

const isAbbreviation = (short: string, long: string): boolean =>
  isSubsequence(short, long) && (short[0] === long[0] || long.includes(short.slice(0, /^[a-z]/.test(short) ? 4 : 2)));

/** Words that tell two hospitals of one place apart. */
const KINDS = /中西医|中医|妇幼|儿童|传染|精神|肿瘤|口腔|康复|方舱|[东西南北]院|分院|children|women|mental|field/g;

/**
 * A shared beginning or ending says nothing: 南浦区人民医院 is not 东湖区人民医院. What lies between must be a slip of
 * the pen, or a shortening.
 */
function differsBySlip(one: string, other: string): boolean {
  let [from, back] = [0, 0];
  const shortest = Math.min(one.length, other.length);
  while (from < shortest && one[from] === other[from]) from += 1;
  while (from + back < shortest && one.at(-1 - back) === other.at(-1 - back)) back += 1;
  const [short, long] = [one, other]
    .map((text) => text.slice(from, text.length - back))
    .sort((a, b) => a.length - b.length);
  if (one.match(KINDS)?.join() !== other.match(KINDS)?.join()) return false;
  if (short === '' || (short.length < long.length && isSubsequence(short, long))) return true;
  if (/\p{Script=Han}/u.test(long)) return long.length === 1 && from > 2 && !/[东西南北中新老上下]/.test(long + short);
  const isSwap = [...short].sort().join() === [...long].sort().join();
  return isSwap || distance(short, long) <= Math.max(from > 0 ? 1 : 0, long.length * 0.4);
}

function likeness(one: string, other: string): number {
  const [short, long] = one.length <= other.length ? [one, other] : [other, one];
  // A district is not the hospital that is named after it.
  if (short.length < 2 || (/[区县镇乡]$/.test(short) && /(院|中心|库)$/.test(long)) || !differsBySlip(short, long))
    return 0;
  const share = short.length / long.length;
  const spelling = 1 - distance(short, long) / long.length;
  return share >= 0.4 && isAbbreviation(short, long) ? Math.max(spelling, LEAST_LIKENESS + share / 10) : spelling;
}

/** The names of the hospitals, supplies or the like that a column may hold. */
export class Names {
  readonly all: ReadonlySet<string>;
  /** The accepted spellings that were met, with their names. */
  readonly renamed = new Map<string, string>();
  /** `undefined` where two names fold alike. */
  private readonly folded = new Map<string, string | undefined>();
  private readonly nearest = new Map<string, string | undefined>();
  private byNumbers?: Map<string, [words: string, name: string][]>;

  constructor(names: Iterable<string>, accepted: Accepted = []) {
    this.all = new Set(names);
    for (const name of this.all) this.folded.set(foldName(name), this.folded.has(foldName(name)) ? undefined : name);
    for (const [written, name] of accepted)
      if (this.all.has(name) && !this.folded.get(foldName(written))) this.folded.set(foldName(written), name);
  }

  /** The name that a text is, apart from case, width and spacing, or was accepted to be. */
  find(text: string): string | undefined {
    if (this.all.has(text)) return text;
    const name = this.folded.get(foldName(text));
    if (name && foldName(name) !== foldName(text)) this.renamed.set(text, name);
    return name;
  }

  /** Like `find`, for a header, which may add a unit in brackets. */
  findInHeader(text: string): string | undefined {
    return this.find(text) ?? this.find(withoutBrackets(text));
  }

  /** The longest name that stands in a title or a file's name. */
  findWithin(text: string): string | undefined {
    const title = foldWords(text.replace(/(?<=\d)[^\p{L}\p{N}]+(?=\d)/gu, 'x'));
    let best: { length: number; name?: string } = { length: 1 };
    for (const [spelling, name] of this.folded) {
      const words = foldWords(spelling);
      const at = words.length > best.length ? title.indexOf(words) : -1;
      const cutsNumber = /\d\d/.test(title.slice(at + words.length - 1, at + words.length + 1));
      if (at >= 0 && !cutsNumber && !(at > 0 && /\d\d/.test(title.slice(at - 1, at + 1))))
        best = { length: words.length, name };
    }
    return best.name;
  }

  /** The one name that a text nearly is. */
  suggest(text: string): string | undefined {
    if (this.nearest.has(text)) return this.nearest.get(text);
    const words = foldWords(text);
    const [best, second] = this.numbered(numbersIn(text))
      .map(([known, name]) => ({ name, score: likeness(words, known) }))
      .filter(({ score }) => score >= LEAST_LIKENESS)
      .sort((a, b) => b.score - a.score);
    const name = best && best.score !== second?.score ? best.name : undefined;
    this.nearest.set(text, name);
    return name;
  }

  private numbered(numbers: string): readonly [string, string][] {
    if (!this.byNumbers) {
      this.byNumbers = new Map();
      for (const name of this.all) {
        const group = this.byNumbers.get(numbersIn(name)) ?? [];
        group.push([foldWords(name), name]);
        this.byNumbers.set(numbersIn(name), group);
      }
    }
    return this.byNumbers.get(numbers) ?? [];
  }
}
