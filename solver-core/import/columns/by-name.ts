// Gives each column of a table to the header that names it best.
import { isNumeric } from '../../tables/declare.ts';
import { foldWords } from '../../tables/spellings/text.ts';
import { titleOf } from '../find/headings.ts';
import { isHiddenColumn } from '../sheets/sheet.ts';
import { familyOf, familyOfColumn } from '../values/units.ts';
import { matchHeading, onlyColumns } from './header-match.ts';
import type { HeaderMatch } from './header-match.ts';
import { cautionsIn, isCumulative, senseOf } from './qualifiers.ts';
import { isFigure, POINTS } from './role-guess.ts';
import type { RoleGuess } from './role-guess.ts';
import { ANY_FIGURE_HEADER, INCLUDING, mentionOf, wordsFor } from './vocabulary.ts';

type Candidate = HeaderMatch & { readonly at: number };

/** One word may name a column of text and a column of figures; the cells tell which. */
function matchAt(guess: RoleGuess, at: number): HeaderMatch | undefined {
  const { columns } = guess.table;
  const match = matchHeading(columns, guess.headings[at]);
  if (!match || isNumeric(columns[match.name]) || !guess.mostly(at, isFigure)) return match;
  const figures = Object.keys(columns).filter((name) => isNumeric(columns[name]));
  return matchHeading(onlyColumns(columns, figures), guess.headings[at]) ?? match;
}

/** Whether a header says more than the column's name, in a way that makes it another figure. */
function isQualified({ table, name: own }: RoleGuess, { name, rest, around, restated }: Candidate): boolean {
  const column = table.columns[name];
  const isOdd = (text: string): boolean => {
    const sense = senseOf(text);
    if (sense.kind === 'unit')
      return !restated && Boolean(sense.unit.kind) && familyOf(sense.unit) !== familyOfColumn({ name, column });
    return sense.kind === 'cumulative' || (sense.kind === 'unknown' && !INCLUDING.test(text));
  };
  const known = [...wordsFor(name, column), ...wordsFor(own, { zh: table.zh })];
  return (
    isNumeric(column) &&
    (rest.some(isOdd) || around.some((text) => isCumulative(text) || cautionsIn(text, known).length > 0))
  );
}

/** The first that differs decides. */
function meritsOf(guess: RoleGuess, one: Candidate): boolean[] {
  const isVague = ANY_FIGURE_HEADER.test(guess.words[one.at]);
  const namesTable = mentionOf(guess.name, guess.table, titleOf(guess.headings[one.at])) > 0;
  return [
    !isHiddenColumn(guess.sheet, one.at),
    guess.sampleOf(one.at).length > 0,
    !isQualified(guess, one),
    !one.restated,
    one.exact && !isVague,
    namesTable && isNumeric(guess.table.columns[one.name]) && guess.subject.length > 1,
  ];
}

export function byName(guess: RoleGuess): void {
  const all = guess.free().flatMap((at): Candidate[] => {
    const match = matchAt(guess, at);
    return match && !guess.has(match.name) ? [{ at, ...match }] : [];
  });
  for (const column of new Set(all.map(({ name }) => name))) {
    const ranked = all
      .filter(({ name }) => name === column)
      .map((one) => ({ ...one, rank: meritsOf(guess, one).map(Number).join('') }))
      .sort((a, b) => b.rank.localeCompare(a.rank));
    const [best, ...others] = ranked.filter(({ isAddend }) => !isAddend);
    const tied = others.filter(
      ({ rank, at }) => rank === best.rank && guess.sampleOf(at).join() !== guess.sampleOf(best.at).join(),
    );
    const rivals = tied.map(({ at }) => at);
    if (best)
      guess.assign(
        best.at,
        { kind: 'column', column, ...(rivals.length > 0 && { unsure: true, rivals }) },
        best.exact ? POINTS.exact : POINTS.alias,
      );
    if (best?.rest.some((text) => INCLUDING.exec(text) && !/^(不|未|ex|not|without)/i.test(text))) continue;
    const addends = ranked.filter(
      (one) =>
        one.isAddend &&
        (!best || (!isQualified(guess, one) && !isHiddenColumn(guess.sheet, one.at))) &&
        !one.around.some((text) => /^(其中|ofwhich)/.test(foldWords(text))),
    );
    for (const { at } of addends)
      guess.assign(at, { kind: 'column', column, ...(guess.has(column) && { adds: true }) }, POINTS.alias);
  }
}
