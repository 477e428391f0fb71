// Finds the columns of a wide layout: those whose headers are supplies, hospitals, dates or periods.
import { isNumeric } from '../../tables/declare.ts';
import type { Column } from '../../tables/declare.ts';
import { foldWords } from '../../tables/spellings/text.ts';
import { isWords } from '../find/headings.ts';
import { isOfGoods, readUnit } from '../values/units.ts';
import { measuresOf, readLabel, valueColumnOf } from './across.ts';
import { matchText } from './header-match.ts';
import { columnOf, isSenderColumn, listsOf } from './mapping.ts';
import { cautionsIn } from './qualifiers.ts';
import { POINTS } from './role-guess.ts';
import type { RoleGuess } from './role-guess.ts';
import { ASIDE_HEADER, DATE_HEADER, mentionOf, PLACE_NAME, wordsFor } from './vocabulary.ts';

interface Labelled {
  readonly at: number;
  readonly label: string;
}

const startsAsFigure = (text: string): boolean => /^[<>≤≥约~]?\s*[\d０-９]|^(无|暂无|没有|nil|none|n\/a)$/i.test(text);

/** Whether a header that is no known name looks like one all the same. */
function looksLikeName(guess: RoleGuess, key: string, text: string, at: number): boolean {
  const column = guess.table.columns[key];
  const { parts, units } = guess.headings[at];
  if (ASIDE_HEADER.test(foldWords(text)) || DATE_HEADER.test(foldWords(text)) || !isWords(text)) return false;
  if (guess.sampleOf(at).length > 0 && !guess.mostly(at, startsAsFigure)) return false;
  if (cautionsIn(text, wordsFor(guess.name, guess.table)).length > 0) return false;
  if (guess.context.namesFor(column).suggest(text) !== undefined) return true;
  if (isSenderColumn(key)) return PLACE_NAME.test(text);
  if (!column.typical) return false;
  const isLast = text === parts.at(-1);
  return (
    column.typical.some((word) => foldWords(text).includes(foldWords(word))) ||
    (isLast && units.some((unit) => isOfGoods(readUnit(unit))) && !/床|\bbeds?\b/i.test(text)) ||
    (isLast && parts.slice(0, -1).some((group) => mentionOf(guess.name, guess.table, group) > 0))
  );
}

function labelled(guess: RoleGuess, key: string, isOpen: boolean): Labelled[] {
  const column: Column = guess.table.columns[key];
  const isLabel = (text: string, at: number): boolean =>
    readLabel(guess.context, guess.name, column, text) !== undefined ||
    (isOpen && column.type === 'text' && !matchText(guess.table.columns, text) && looksLikeName(guess, key, text, at));
  return guess.headings.flatMap(({ parts }, at) => {
    const isTaken = guess.barred?.has(at) || (guess.roles[at].kind !== 'none' && parts.length === 1);
    const label = isTaken ? undefined : parts.findLast((part) => isLabel(part, at));
    return label === undefined ? [] : [{ at, label }];
  });
}

/** With no names to go by, any columns of figures under words may be one per supply. */
function unlabelled(guess: RoleGuess): Labelled[] {
  const isAside = (at: number): boolean => ASIDE_HEADER.test(guess.words[at]) || DATE_HEADER.test(guess.words[at]);
  const found = guess
    .free()
    .map((at) => ({ at, label: guess.headings[at].parts.at(-1) ?? '' }))
    .filter(({ at, label }) => isWords(label) && !isAside(at) && guess.mostly(at, startsAsFigure));
  return found.length > 1 ? found : [];
}

/** The one measure that the titles name best. */
function measureNamed(guess: RoleGuess, measures: readonly string[]): string | undefined {
  const said = [...guess.titles(), guess.headings[0]?.parts.join(' ')].join(' / ');
  const lengths = measures.map((name) => mentionOf(name, guess.table.columns[name], said));
  const longest = Math.max(...lengths);
  return longest > 0 && lengths.indexOf(longest) === lengths.lastIndexOf(longest)
    ? measures[lengths.indexOf(longest)]
    : undefined;
}

export function byLabels(guess: RoleGuess): void {
  const { table, subject, context } = guess;
  const measures = measuresOf(guess.name, table);
  const keys = guess.missing().filter((name) => subject.includes(name) && (!table.rota || name === table.rota.across));
  const usual = valueColumnOf(guess.name, table);
  if (!usual || keys.length === 0) return;
  const titled = measures.length > 1 ? measureNamed(guess, measures) : usual;
  const value = titled ?? usual;
  const isPlain = (at: number): boolean => guess.headings[at].parts.length === 1;
  const isOpen = !guess.roles.some(
    (role, at) => (measures.length > 0 ? measures : [value]).includes(columnOf(role) ?? '') && isPlain(at),
  );
  const [best] = keys
    .map((key) => ({ key, found: labelled(guess, key, isOpen) }))
    .sort((a, b) => b.found.length - a.found.length);
  const open = keys.findLast(
    (key) => listsOf(table.columns[key]).length > 0 && (table.matrix?.across === key || table.columns[key].joins),
  );
  const mayGuess =
    open &&
    isOpen &&
    !guess.barred &&
    titled &&
    (context.attended || context.namesFor(table.columns[open]).all.size === 0);
  const isBlind = Boolean(mayGuess) && best.found.length === 0 && !guess.has(value);
  const found = (isBlind ? unlabelled(guess) : best.found).map(({ at, label }) => {
    const others = guess.headings[at].parts.filter((part) => part !== label);
    const named = others
      .map((part) => matchText(table.columns, part)?.name)
      .find((name) => name && !subject.includes(name));
    const isOther = others.some(
      (part) => cautionsIn(part, [...wordsFor(guess.name, table), ...wordsFor(value, table.columns[value])]).length > 0,
    );
    return { at, label, named, isOther };
  });
  // Beside 结余, the 日消耗 of the same supply is some other figure.
  const columns = found.filter(
    ({ label, named, isOther }) =>
      named ??
      (isOpen &&
        !(isOther && guess.barred) &&
        !found.some((one) => (one.label === label && one.named === value) || (isOther && !one.isOther))),
  );
  if (columns.length === 0) return;
  guess.across = isBlind ? open : best.key;
  guess.score += isBlind ? POINTS.weak : POINTS.across + Math.min(1, columns.length / 10);
  for (const { at, named } of columns) {
    const unsure = isBlind || (!named && !titled && isNumeric(table.columns[value]));
    guess.assign(at, { kind: 'across', column: named ?? value, ...(unsure && { unsure }) });
  }
}
