// Which column a header names, and which of its words are left over.
import { isNumeric } from '../../tables/declare.ts';
import type { Column, Columns, Restatement } from '../../tables/declare.ts';
import { foldWords, inBrackets, narrow, withoutBrackets } from '../../tables/spellings/text.ts';
import type { Heading } from '../find/headings.ts';
import { readUnit } from '../values/units.ts';
import { piecesOf, senseOf } from './qualifiers.ts';
import { lookUpWord } from './vocabulary.ts';
import type { Match } from './vocabulary.ts';

export interface Leftovers {
  /** Words of the header itself, each of which must be understood. */
  readonly rest: readonly string[];
  /** The group above it, or its other language: looked through for words that change a figure. */
  readonly around: readonly string[];
}

export type HeaderMatch = Match & Leftovers;

const MOST_TOKENS = 14;
const HAN = /\p{Script=Han}/u;

const tokensOf = (text: string): string[] =>
  narrow(text)
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .match(/\p{Script=Han}|[/%¥$€£]|[^\s\p{Script=Han}/%¥$€£_:,-]+/gu) ?? [];

/** A name with understood words before or after it: "Travel time in hours", 今日库存数. */
function withinWords(columns: Columns, text: string): (Match & { rest: string[] }) | undefined {
  const tokens = tokensOf(text);
  for (let length = Math.min(tokens.length, MOST_TOKENS) - 1; length > 0; length--) {
    for (let from = 0; from + length <= tokens.length; from++) {
      const match = lookUpWord(columns, tokens.slice(from, from + length).join(''));
      if (!match) continue;
      const rest = [tokens.slice(0, from), tokens.slice(from + length)]
        .map((side) => side.join(HAN.test(text) ? '' : ' '))
        .filter(Boolean);
      const isUnderstood = (side: string): boolean =>
        isNumeric(columns[match.name]) ? senseOf(side).kind !== 'unknown' : /^(name|名称|全称)$/i.test(side);
      if (rest.every(isUnderstood)) return { ...match, exact: false, rest };
    }
  }
  return undefined;
}

/** "Date of admission" for "Admission date". */
function turnedRound(columns: Columns, text: string): Match | undefined {
  const [, head, tail] = /^(.+?)(?: of (?:the )?|, )(.+)$/i.exec(text) ?? [];
  return head ? lookUpWord(columns, tail + head) : undefined;
}

function inOneLanguage(columns: Columns, text: string): HeaderMatch | undefined {
  const plain = lookUpWord(columns, text) ?? turnedRound(columns, text);
  // In 95%下限 the sign is part of the name, and no unit.
  const isPercent = plain && text.includes('%') && !columns[plain.name].zh.includes('%');
  const found = plain ? { ...plain, rest: isPercent ? ['%'] : [] } : withinWords(columns, text);
  return found && { ...found, around: [] };
}

function inEitherLanguage(columns: Columns, text: string): HeaderMatch | undefined {
  const halves =
    /^([^a-z]*\p{Script=Han})[\s/|-]*([a-z][^\p{Script=Han}]+)$|^([a-z][^\p{Script=Han}]+?)[\s/|-]*(\p{Script=Han}[^a-z]*)$/iu
      .exec(text)
      ?.slice(1)
      .filter(Boolean);
  const found = halves?.map((half) => inOneLanguage(columns, half)) ?? [];
  const match = found.find(Boolean);
  if (!halves || !match || found.some((one) => one && one.name !== match.name)) return undefined;
  return { ...match, rest: found.flatMap((one) => one?.rest ?? []), around: halves.filter((_, at) => !found[at]) };
}

/** A word beside the name may say that the figure is another one: "(round trip)", "(vacant)", "(%)". */
function restatementBy({ restated = [] }: Column, word: string): Restatement | undefined {
  const isShare = readUnit(word)?.kind === 'percent';
  return restated.find(({ headers, of }) => (isShare ? of : headers.some((one) => foldWords(one) === foldWords(word))));
}

function match(columns: Columns, { parts, units }: Heading): HeaderMatch | undefined {
  const groups = parts.slice(0, -1).map(withoutBrackets);
  const name = withoutBrackets(parts.at(-1) ?? '');
  const together = (other: string): Match | undefined =>
    name && foldWords(other) ? (lookUpWord(columns, other + name) ?? lookUpWord(columns, name + other)) : undefined;
  const bracket = inBrackets(parts.at(-1) ?? '').find((one) => !readUnit(one) && together(one));
  const joined = together(bracket ?? groups.join(''));
  const found = joined
    ? { ...joined, rest: [], around: [] }
    : (inOneLanguage(columns, name) ?? inEitherLanguage(columns, name) ?? byGroup(columns, groups.at(-1), name));
  if (!found) return undefined;
  const rest = [...found.rest, ...units.filter((one) => one !== bracket).flatMap(piecesOf)];
  const around = [...found.around, ...(joined && !bracket ? [] : groups)];
  const word = [...rest, ...around].find((one) => restatementBy(columns[found.name], one));
  return {
    ...found,
    exact: found.exact && rest.every((one) => senseOf(one).kind !== 'unknown'),
    restated: found.restated ?? (word ? restatementBy(columns[found.name], word) : undefined),
    rest: rest.filter((one) => one !== word || readUnit(one)),
    around,
  };
}

/** Under "Severe", a header that only says "total" or "today". */
function byGroup(columns: Columns, group: string | undefined, name: string): HeaderMatch | undefined {
  const found = group && senseOf(name).kind !== 'unknown' ? inOneLanguage(columns, group) : undefined;
  return found && isNumeric(columns[found.name]) ? { ...found, exact: false, rest: [...found.rest, name] } : undefined;
}

const MOST_REMEMBERED = 5000;
const matches = new WeakMap<Columns, Map<string, HeaderMatch | undefined>>();

export function matchHeading(columns: Columns, heading: Heading): HeaderMatch | undefined {
  const known = matches.get(columns) ?? new Map<string, HeaderMatch | undefined>();
  matches.set(columns, known);
  if (known.size > MOST_REMEMBERED) known.clear();
  const key = [...heading.parts, '', ...heading.units].join('\u001f');
  if (!known.has(key)) known.set(key, match(columns, heading));
  return known.get(key);
}

export const matchText = (columns: Columns, text: string): HeaderMatch | undefined =>
  matchHeading(columns, { parts: [text], units: inBrackets(text) });

const narrowed = new WeakMap<Columns, Map<string, Columns>>();

/** Some of a table's columns, as the same object each time, since vocabularies are kept by it. */
export function onlyColumns(columns: Columns, names: readonly string[]): Columns {
  const known = narrowed.get(columns) ?? new Map<string, Columns>();
  const some = known.get(names.join()) ?? Object.fromEntries(names.map((name) => [name, columns[name]]));
  narrowed.set(columns, known.set(names.join(), some));
  return some;
}
