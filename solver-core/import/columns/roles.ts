// Guesses what each column of a sheet holds, given the table and the header.
import { isNumeric, SETTINGS } from '../../tables/declare.ts';
import type { Column } from '../../tables/declare.ts';
import { readDate } from '../../tables/spellings/dates.ts';
import { splitPosition, splitSpan } from '../../tables/spellings/spans.ts';
import { foldWords } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import { isWords, titleOf } from '../find/headings.ts';
import type { Heading } from '../find/headings.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { isUnit } from '../values/units.ts';
import { valueColumnOf } from './across.ts';
import { byLabels } from './by-labels.ts';
import { byName } from './by-name.ts';
import { isDate, isFigure, POINTS, RoleGuess } from './role-guess.ts';
import { columnOf } from './mapping.ts';
import type { Header, Mapping, SideKind } from './mapping.ts';
import * as words from './vocabulary.ts';

const MOST_STATES = 8;

export type Fit = Pick<Mapping, 'roles' | 'across' | 'counted'> & { readonly score: number };

/** 单位 is a unit of measure in one file and the hospital in the next, so its cells decide. */
function byUnit(guess: RoleGuess): void {
  if (guess.subject.length < 2 && guess.name !== SETTINGS) return;
  const isShort = (text: string): boolean => (isUnit(text) || /^(.{1,2}|[a-z.]{3,8})$/i.test(text)) && !isFigure(text);
  guess.assign(
    guess.free().find((at) => words.UNIT_HEADER.test(guess.words[at]) && guess.mostly(at, isShort)),
    { kind: 'unit' },
  );
}

/** A year, a month and perhaps a day, each in a column of its own. */
function byDateParts(guess: RoleGuess): void {
  const column = guess.subject.find((name) => guess.table.columns[name].type === 'date');
  const [year, month, day] = [/^(year|yr|年|年份|年度)$/, /^(month|mon|月|月份|week|wk|周|周次)$/, /^(day|日)$/].map(
    (pattern) => guess.words.findIndex((word) => pattern.test(word)),
  );
  if (!column || year < 0 || month < 0 || (day < 0 && !guess.table.columns[column].spans)) return;
  if (!guess.mostly(day < 0 ? month : day, (text) => text.length < 10 && !/\d{4}/.test(text))) return;
  guess.assign(year, { kind: 'year' });
  if (day >= 0) guess.assign(month, { kind: 'month' });
  guess.assign(day < 0 ? month : day, { kind: 'column', column }, POINTS.alias);
}

/** Dates that never come before those of a first day may be the last day, whatever their header. */
function laterDates(guess: RoleGuess, first: number): number | undefined {
  const datesAt = (at: number): string[] =>
    guess.sampleOf(at).map((text) => readDate(text, { dates: 'dmy', near: guess.context.today }) ?? '');
  const isOther = (at: number): boolean =>
    words.REPORT_DATE_HEADER.test(guess.words[at]) || /申请|审批|批准|request|approv/.test(guess.words[at]);
  const [earliest] = datesAt(first).sort();
  return guess
    .free()
    .find((at) => !isOther(at) && guess.mostly(at, isDate) && datesAt(at).every((date) => !date || date >= earliest));
}

/** One cell for two columns: 08:00-20:00, a span of days, or a pair of coordinates. */
function byPairs(guess: RoleGuess): void {
  const columns = Object.entries(guess.table.columns);
  columns.forEach(([column, { type }], position) => {
    const isPosition = column === 'Latitude';
    const second = columns.slice(position + 1).find(([, next]) => next.type === type)?.[0];
    if (!second || (!isPosition && type !== 'date' && type !== 'time') || guess.has(second)) return;
    const isPair = (text: string): boolean =>
      (type === 'date' || type === 'time' ? splitSpan(text, type) : splitPosition(text)) !== undefined;
    const own = guess.roles.findIndex((role) => role.kind === 'column' && role.column === column);
    const at = own >= 0 ? own : guess.free().find((one) => !guess.has(column) && guess.mostly(one, isPair));
    if (at === undefined) return;
    // A call has several windows of time, and a header that names none of them does not say which it is.
    const unsure = own < 0 && type === 'time' && !guess.missing().includes(column);
    if (guess.sampleOf(at).some(isPair))
      guess.assign(at, { kind: 'column', column, second, ...(unsure && { unsure }) }, POINTS.alias);
    else if (type === 'date' && !guess.barred)
      guess.assign(laterDates(guess, at), { kind: 'column', column: second, unsure: true }, POINTS.weak);
  });
}

/** A column of known names, or of dates, under a header that says nothing: the corner of a matrix, say. */
function byContent(guess: RoleGuess): void {
  for (const column of guess.missing().filter((name) => guess.subject.includes(name))) {
    const declared = guess.table.columns[column];
    const names = guess.context.namesFor(declared);
    const isCorner = (at: number): boolean => guess.words[at] === '' || /[\\/]/.test(titleOf(guess.headings[at]));
    const fits = (at: number): boolean =>
      declared.type === 'date'
        ? isCorner(at) && guess.mostly(at, isDate)
        : names.all.size > 0 && guess.mostly(at, (text) => !isFigure(text) && names.find(text) !== undefined);
    const at = guess.free().find(fits);
    guess.assign(at, { kind: 'column', column, unsure: at !== undefined && !isCorner(at) }, POINTS.content);
  }
}

/** Columns that give no value, but say which rows count and what their figures mean. */
function bySide(guess: RoleGuess): void {
  const take = (kind: SideKind, test: (at: number) => boolean): void => guess.assign(guess.free().find(test), { kind });
  const isNamed = (pattern: RegExp, at: number): boolean => pattern.test(guess.words[at]);
  const isFew = (at: number): boolean => new Set(guess.sampleOf(at)).size <= MOST_STATES;
  const kinds = guess.table.only?.headers.map(foldWords) ?? [];
  if (guess.name === SETTINGS) return;
  take('kind', (at) => kinds.includes(guess.words[at]));
  take('status', (at) => isNamed(words.STATUS_HEADER, at) && isFew(at));
  if (valueColumnOf(guess.name, guess.table) && !guess.table.rota) {
    take('expiry', (at) => isNamed(words.EXPIRY_HEADER, at) && guess.mostly(at, isDate));
    take('packSize', (at) => isNamed(words.PACK_HEADER, at) && guess.mostly(at, (text) => /^\d+\D*$/.test(text)));
  }
  take('reported', (at) => isNamed(words.REPORT_DATE_HEADER, at) && guess.mostly(at, isDate));
  const date = guess.missing().find((name) => guess.table.columns[name].reportDate);
  const reported = guess.roles.findIndex(({ kind }) => kind === 'reported');
  if (date && reported >= 0) guess.assign(reported, { kind: 'column', column: date }, POINTS.alias);
}

/** A line for each person and no figure: the figure is how many lines there are. */
function byCounting(guess: RoleGuess): void {
  const tallied = Object.keys(guess.table.columns).filter((name) => guess.table.columns[name].tally);
  const isSubjectOnly = guess.roles.every((role) => !columnOf(role) || guess.subject.includes(columnOf(role) ?? ''));
  const isPerson = (at: number): boolean =>
    words.PERSON_HEADER.test(guess.words[at]) && new Set(guess.sampleOf(at)).size > guess.sampleOf(at).length / 2;
  const hasFigure = guess
    .free()
    .some(
      (at) =>
        !words.PERSON_HEADER.test(guess.words[at]) &&
        !words.ASIDE_HEADER.test(guess.words[at]) &&
        !/age|年龄|电话|phone|tel|床号|号$/.test(guess.words[at]) &&
        guess.mostly(at, isFigure),
    );
  if (tallied.length === 0 || !isSubjectOnly || hasFigure || !guess.free().some(isPerson)) return;
  const said = [...guess.titles(), ...guess.headings.map(titleOf)].join(' ');
  guess.counted = tallied.find((name) => words.mentionOf(name, guess.table.columns[name], said) > 0) ?? tallied[0];
  guess.score += POINTS.content;
}

/** A header that only mentions a column, as "Org name" does. */
function byHints(guess: RoleGuess): void {
  for (const column of guess.missing()) {
    const declared: Column = guess.table.columns[column];
    const isKind = isNumeric(declared) ? isFigure : declared.type === 'date' ? isDate : isWords;
    const able = guess.free().filter((at) => !words.ASIDE_HEADER.test(guess.words[at]) && guess.mostly(at, isKind));
    const isName = declared.type === 'text' && guess.subject.includes(column);
    const at =
      able.find((index) => words.mentionOf(column, declared, titleOf(guess.headings[index])) > 0) ??
      able.find((index) => isName && /(name|名称|单位|unit)$/.test(guess.words[index])) ??
      (able.length === 1 && column === valueColumnOf(guess.name, guess.table) ? able[0] : undefined);
    guess.assign(at, { kind: 'column', column, unsure: true }, POINTS.weak);
  }
}

/** `barred` are the columns that another table has read, where this is a further reading of the sheet. */
export function guessRoles(
  context: Context,
  sheet: Sheet,
  table: string,
  header: Header,
  headings: readonly Heading[],
  barred?: ReadonlySet<number>,
): Fit {
  const guess = new RoleGuess(context, sheet, table, header, headings, barred);
  for (const step of [byUnit, byDateParts, byName, byPairs, byContent, byLabels, bySide]) step(guess);
  for (const step of barred ? [] : [byCounting, byHints]) step(guess);
  return { roles: guess.roles, across: guess.across, counted: guess.counted, score: guess.score };
}
