// Guesses a sheet's table and header.
import { labelOf, SETTINGS } from '../../tables/declare.ts';
import type { Table } from '../../tables/declare.ts';
import type { Context } from '../context.ts';
import * as headers from './headings.ts';
import type { Heading } from './headings.ts';
import { columnOf, isSenderColumn, missingColumns, NO_ROLE, subjectColumns } from '../columns/mapping.ts';
import type { Header, Mapping, Role } from '../columns/mapping.ts';
import { guessRoles } from '../columns/roles.ts';
import { withImplied } from '../columns/sender.ts';
import { Questions, SKIP } from '../questions.ts';
import { stemOf } from '../sheets/file-names.ts';
import { filledCount, isFilled, placeIn, textOf } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { lookUp, mentionOf } from '../columns/vocabulary.ts';

/** Why a sheet is taken for a table, the strongest reason first. `likely` lacks a needed column. */
export const GROUNDS = ['chosen', 'remembered', 'name', 'alias', 'columns', 'likely', 'none'] as const;
export type Ground = (typeof GROUNDS)[number];

export interface Guess {
  readonly mapping: Mapping;
  readonly ground: Ground;
  /** The words that make it another table than its name or its columns would. */
  readonly retitled?: string;
  /** It is passed over by the answer to a question. */
  readonly isAsked?: boolean;
}

/** More than one matching word is worth: a group's name above the real header may match by chance. */
const LIKELY_HEADER_POINTS = 3.2;
/** A row that gives every needed column beats one that only looks like a header. */
const WHOLE_POINTS = 4;

interface Candidate {
  readonly header: Header;
  readonly headings: readonly Heading[];
  readonly bonus: number;
}

interface Scored {
  readonly mapping: Mapping & { readonly table: string };
  readonly score: number;
}

function* candidatesIn(sheet: Sheet, given?: Header): Generator<Candidate> {
  const candidate = (header: Header, bonus: number): Candidate => ({
    header,
    headings: headers.headingsOf(sheet, header),
    bonus,
  });
  if (given || sheet.cut?.turned) return yield candidate(given ?? headers.likelyHeader(sheet), 0);
  const likely = headers.likelyHeaderLine(sheet);
  // A header further down than this would have a table above it.
  const end = Math.min(sheet.rows.length, headers.SEARCHED_ROWS, likely + 12);
  for (let line = 0; line < end; line++) {
    if (filledCount(sheet.rows[line]) === 0 || headers.isCaption(sheet.rows[line])) continue;
    const bonus = line === likely ? LIKELY_HEADER_POINTS : 0;
    yield candidate(headers.headerEndingAt(sheet, line, false), bonus);
    if (headers.mayHaveGroups(sheet, line))
      yield candidate(
        headers.headerEndingAt(sheet, line, true),
        bonus + (headers.needsGroups(sheet, line) ? 1.3 : -0.1),
      );
  }
}

/** Settings are known by their names, so they need no header. */
function bareSettings({ target }: Context, sheet: Sheet): Scored | undefined {
  const rows = sheet.rows.slice(0, headers.SEARCHED_ROWS);
  const found = rows.map((row) => row.findIndex((cell) => lookUp(target.settings, textOf(cell))));
  const valueOf = (line: number): number => rows[line].findIndex((cell, at) => at > found[line] && isFilled(cell));
  const isPair = (line: number): boolean =>
    found[line] >= 0 && valueOf(line) >= 0 && !lookUp(target.settings, textOf(rows[line][valueOf(line)]));
  const lines = [...rows.keys()].filter(isPair);
  if (lines.length === 0 || lines.length < rows.filter((row) => filledCount(row) > 1).length / 2) return undefined;
  const [top] = lines;
  const roleAt = (at: number): Role =>
    at === found[top] || at === valueOf(top)
      ? { kind: 'column', column: at === found[top] ? 'Setting' : 'Value' }
      : NO_ROLE;
  const roles = Array.from(rows[top], (_, at) => roleAt(at));
  return { mapping: { table: SETTINGS, header: { top, height: 0 }, roles, fixed: {} }, score: 6.5 };
}

function bestFit(context: Context, sheet: Sheet, table: string, candidates: Iterable<Candidate>): Scored {
  let best: Scored = { mapping: { table, header: headers.likelyHeader(sheet), roles: [], fixed: {} }, score: -1 };
  let bestRank = -1;
  const { columns } = context.target.tables[table];
  for (const { header, headings, bonus } of candidates) {
    const { score, ...fit } = guessRoles(context, sheet, table, header, headings);
    const mapping = { table, header, ...fit, fixed: {} };
    const isWhole =
      missingIn(context, mapping).length === 0 &&
      !fit.roles.some((role) => 'column' in role && role.unsure && !role.rivals && score < LIKELY_HEADER_POINTS);
    // The sender and the date may stand in the title.
    const isNearlyWhole =
      score > LIKELY_HEADER_POINTS &&
      missingIn(context, mapping).every((name) => isSenderColumn(name) || columns[name].reportDate);
    const rank = score + bonus + (isWhole || isNearlyWhole ? WHOLE_POINTS : 0);
    if (rank > bestRank) [best, bestRank] = [{ mapping, score: score + bonus }, rank];
    const isPlain = fit.roles.length > 1 && fit.roles.every((role) => role.kind === 'column' && !role.unsure);
    if (isPlain && isWhole) return best;
  }
  const isInDoubt = best.mapping.across !== undefined || missingIn(context, best.mapping).length > 0;
  return (table === SETTINGS && isInDoubt && bareSettings(context, sheet)) || best;
}

const missingIn = ({ target }: Context, mapping: Scored['mapping']): string[] =>
  missingColumns(mapping.table, target.tables[mapping.table], mapping);

export function mappingFor(context: Context, sheet: Sheet, table: string, header?: Header): Mapping {
  const { mapping } = bestFit(context, sheet, table, candidatesIn(sheet, header));
  return withImplied(context, sheet, header && mapping.header !== header ? { ...mapping, header } : mapping);
}

export const passedOver = (sheet: Sheet): Guess => ({
  mapping: { header: headers.likelyHeader(sheet), roles: [], fixed: {} },
  ground: 'none',
});

const readColumns = ({ roles }: Mapping): number[] => roles.flatMap((role, at) => (columnOf(role) ? [at] : []));

/** Whether another mapping is whole, and surely reads every column that this one does. */
const readsAsMuch = (context: Context, other: Scored['mapping'], mapping: Mapping): boolean =>
  missingIn(context, other).length === 0 &&
  readColumns(mapping).every((at) => other.roles[at] && other.roles[at].kind !== 'none') &&
  other.roles.filter(isGuessed).length <= mapping.roles.filter(isGuessed).length;

const isGuessed = (role: Role): boolean => 'column' in role && Boolean(role.unsure) && !role.rivals;

/** A duty rota has the columns of a list of leave. */
function planLike(context: Context, sheet: Sheet, mapping: Mapping): string | undefined {
  const { target } = context;
  const other = { ...context, target: { ...target, tables: target.others } };
  const plans = target.tables[SETTINGS] ? Object.keys(target.others) : [];
  return plans.find((name) =>
    readsAsMuch(other, bestFit(other, sheet, name, candidatesIn(sheet, mapping.header)).mapping, mapping),
  );
}

function guessByColumns(context: Context, sheet: Sheet): Guess {
  const { tables, others } = context.target;
  const candidates = [...candidatesIn(sheet)];
  const fits = Object.entries(tables).map(([name, table]) => {
    const fit = bestFit(context, sheet, name, candidates);
    const mapping = withImplied(context, sheet, fit.mapping);
    const titles = headers.namesAndTitlesOf(sheet, mapping.header);
    const mention = Math.max(...titles.map((title) => mentionOf(name, table, title)));
    const missing = missingIn(context, mapping).length;
    const used = readColumns(mapping).length;
    const sure = mapping.roles.filter(
      (role) => 'column' in role && (context.attended || role.kind === 'across' || !isGuessed(role)),
    ).length;
    // One matching header is chance, unless the sheet also speaks of the table or says whose report it is.
    const isWhole = missing === 0 && (sure > 1 || (sure > 0 && (mention > 0 || Object.keys(mapping.fixed).length > 1)));
    const figures = Object.entries(table.columns).filter(([column]) => !subjectColumns(name, table).includes(column));
    const isHinted = figures.some(([column, declared]) => mentionOf(column, declared, titles.join(' ')) > 0);
    const isLikely = used + Number(mention > 0 || isHinted) > 1;
    const said = mention > 0 ? 3 + mention / 100 : Number(isHinted);
    const score = fit.score + said + (isWhole ? 2 : -missing / 4);
    return {
      name,
      mapping,
      score,
      mention,
      ground: isWhole ? ('columns' as const) : isLikely ? ('likely' as const) : undefined,
    };
  });
  const ranked = fits.filter(({ ground }) => ground).sort((a, b) => b.score - a.score);
  const [first] = ranked;
  if (first?.ground !== 'columns') {
    const whole = ranked.find(
      ({ ground, mapping }) => ground === 'columns' && readColumns(mapping).length >= readColumns(first.mapping).length,
    );
    return whole
      ? { mapping: whole.mapping, ground: 'columns' }
      : first && context.attended
        ? { mapping: first.mapping, ground: 'likely' }
        : passedOver(sheet);
  }
  const breadthOf = ({ mapping }: typeof first): number => mapping.roles.filter(({ kind }) => kind !== 'none').length;
  const able = ranked.filter(
    (one) => one === first || (first.score - one.score < 1 && readsAsMuch(context, one.mapping, first.mapping)),
  );
  const alike = able.filter((one) => breadthOf(one) === Math.max(...able.map(breadthOf)));
  // Unless it says otherwise, a sheet is the table that every scenario has.
  const usual = alike.filter(({ name }) => !tables[name].optional);
  const rivals = usual.length > 0 ? usual : alike;
  const ownTitles = headers.namesAndTitlesOf(sheet, first.mapping.header).slice(0, sheet.name ? -1 : undefined);
  const isSaid = ownTitles.some((title) => mentionOf(first.name, tables[first.name], title) > 0);
  const plan = !isSaid && usual.length === 0 ? planLike(context, sheet, first.mapping) : undefined;
  if (rivals.length < 2 && !plan) return { mapping: (rivals[0] ?? first).mapping, ground: 'columns' };
  if (plan && first.mapping.roles.some(isGuessed)) return passedOver(sheet);
  const answer = context.questions.ask({
    topic: plan ? 'plan' : 'table',
    about: [headers.signatureOf(headers.headingsOf(sheet, first.mapping.header)), sheet.name],
    values: { names: rivals.map(({ name }) => labelOf(name, tables[name])), plan: plan && labelOf(plan, others[plan]) },
    options: [...rivals.map(({ name }) => name), SKIP],
    place: placeIn(sheet),
    ...(plan && { assumed: SKIP }),
  });
  if (answer === SKIP) return { ...passedOver(sheet), isAsked: true };
  return { mapping: (rivals.find(({ name }) => name === answer) ?? rivals[0]).mapping, ground: 'columns' };
}

/** A table under the title 物资需求表, or with the header 数量（需求）, is of needs whatever its sheet is called. */
function retitled(context: Context, sheet: Sheet, guess: Guess): Guess {
  const { mapping } = guess;
  const { tables } = context.target;
  if (!mapping.table) return guess;
  const own = mapping.table;
  const headings = headers.headingsOf(sheet, mapping.header);
  const beside = readColumns(mapping).flatMap((at) => [
    ...(headings[at]?.units ?? []),
    ...(headings[at]?.parts.slice(0, -1) ?? []),
  ]);
  const texts = [...headers.titlesOf(sheet, mapping.header).flat(), ...beside];
  const saying = (name: string): string | undefined => texts.find((text) => mentionOf(name, tables[name], text) > 0);
  const isUsual = ([name, { optional, key }]: [string, Table]): boolean =>
    !optional && name !== own && key.length > 1 && key.join() === tables[own].key.join();
  if (guess.ground !== 'name' && Object.entries(tables).some(isUsual)) return { ...guess, retitled: saying(own) };
  for (const name of saying(own) ? [] : Object.keys(tables).filter(saying)) {
    const other = { ...mappingFor(context, sheet, name, mapping.header), table: name };
    if (readColumns(mapping).length > 1 && readsAsMuch(context, other, mapping))
      return { mapping: other, ground: 'columns', retitled: saying(name) };
  }
  return guess;
}

function byNameOrColumns(context: Context, sheet: Sheet): Guess {
  const { tables } = context.target;
  const named = lookUp(tables, sheet.name ?? stemOf(sheet.file));
  const alias = named ?? lookUp(tables, stemOf(sheet.file));
  const mapping = alias && { ...mappingFor(context, sheet, alias.name), table: alias.name };
  const isWhole = mapping && missingIn(context, mapping).length === 0;
  // A worksheet's name speaks for one of its tables at least, and not for all.
  if (mapping && sheet.cut) {
    const guess = guessByColumns({ ...context, questions: new Questions() }, sheet);
    if (guess.ground === 'columns' && !readsAsMuch(context, mapping, guess.mapping))
      return guessByColumns(context, sheet);
    if (!isWhole && readColumns(mapping).length < 2) return passedOver(sheet);
  }
  if (mapping && named?.exact) return { mapping, ground: 'name' };
  if (mapping && isWhole && !mapping.roles.some(isGuessed)) return { mapping, ground: 'alias' };
  const guess = guessByColumns(context, sheet);
  return guess.ground !== 'columns' && (named || isWhole) && mapping ? { mapping, ground: 'alias' } : guess;
}

/** An incidental table is known only by its name, with a sure column for all that it needs. */
export function incidentalTable(context: Context, sheet: Sheet): Guess | undefined {
  const named = lookUp(context.target.tables, sheet.name ?? stemOf(sheet.file));
  if (!named || !context.target.tables[named.name].incidental) return undefined;
  const { mapping } = bestFit(context, sheet, named.name, candidatesIn(sheet));
  const isSure = missingIn(context, mapping).length === 0 && !mapping.across && !mapping.roles.some(isGuessed);
  return isSure && (named.exact || !sheet.hidden) ? { mapping, ground: named.exact ? 'name' : 'alias' } : undefined;
}

/** `namesOnly` is for Surgeplan's own workbooks, whose reports look much like tables. */
export function guessSheet(context: Context, sheet: Sheet, namesOnly: boolean): Guess {
  const { tables, others } = context.target;
  const title = sheet.name ?? stemOf(sheet.file);
  const named = lookUp(tables, title);
  if (named?.exact && (namesOnly || sheet.hidden))
    return { mapping: mappingFor(context, sheet, named.name), ground: 'name' };
  const isOut =
    namesOnly ||
    sheet.hidden ||
    sheet.rows.length === 0 ||
    lookUp(others, title)?.exact ||
    (!named && tables[SETTINGS] && lookUp(others, title));
  return isOut && !named?.exact ? passedOver(sheet) : retitled(context, sheet, byNameOrColumns(context, sheet));
}
