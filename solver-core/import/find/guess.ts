// Guesses a sheet's table and header.
import { SETTINGS } from '../../tables/declare.ts';
import { looksLikeDate } from '../../tables/spellings/dates.ts';
import { foldWords } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import * as headers from './headings.ts';
import type { Heading } from './headings.ts';
import { missingColumns, NO_ROLE, subjectColumns } from '../columns/mapping.ts';
import type { Header, Mapping, Role } from '../columns/mapping.ts';
import { guessRoles } from '../columns/roles.ts';
import { sendersOf } from '../columns/sender.ts';
import { filledCount, isFilled, stemOf, textOf } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { lookUp, mentionOf } from '../columns/vocabulary.ts';

/** Why a sheet is taken for a table, the strongest reason first. `likely` lacks a needed column. */
export const GROUNDS = ['chosen', 'remembered', 'name', 'alias', 'columns', 'likely', 'none'] as const;
export type Ground = (typeof GROUNDS)[number];

export interface Guess {
  readonly mapping: Mapping;
  readonly ground: Ground;
  /** Another table that the columns fit just as well. */
  readonly rival?: string;
}

/** More than one matching word is worth: a group's name above the real header may match by chance. */
const LIKELY_HEADER_POINTS = 3.2;
/** A row that gives every needed column beats one that only looks like a header. */
const WHOLE_POINTS = 4;

/** A mapping that the planner confirmed, for sheets with the same header. */
export type Layout = Pick<Mapping, 'roles' | 'across'> & { readonly table: string; readonly height: number };

export type Layouts = readonly (readonly [signature: string, layout: Layout])[];

interface Candidate {
  readonly header: Header;
  readonly headings: readonly Heading[];
  readonly bonus: number;
}

interface Scored {
  readonly mapping: Mapping & { readonly table: string };
  readonly score: number;
}

/** Tells layouts apart by their header. Dates do not count, since next week's file has others. */
const signatureOf = (headings: readonly Heading[]): string =>
  headings
    .map(({ parts }) => parts.map((part) => (looksLikeDate(part) ? '#' : foldWords(part))).join('>'))
    .join('|')
    .replace(/\|+$/, '');

/** Nothing for a sheet that is passed over, or has no header to know it by. */
export function layoutOf(sheet: Sheet, { table, header, roles, across }: Mapping): Layouts {
  const signature = signatureOf(headers.headingsOf(sheet, header));
  const sure = roles.map((role) => ('column' in role ? { kind: role.kind, column: role.column } : role));
  return table && signature ? [[signature, { table, roles: sure, across, height: header.height }]] : [];
}

function* candidatesIn(sheet: Sheet, given?: Header): Generator<Candidate> {
  const candidate = (header: Header, bonus: number): Candidate => ({
    header,
    headings: headers.headingsOf(sheet, header),
    bonus,
  });
  if (given) return yield candidate(given, 0);
  const likely = headers.likelyHeaderLine(sheet);
  // A header further down than this would have a table above it.
  const end = Math.min(sheet.rows.length, headers.SEARCHED_ROWS, likely + 12);
  for (let line = 0; line < end; line++) {
    if (filledCount(sheet.rows[line]) === 0) continue;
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
  for (const { header, headings, bonus } of candidates) {
    const { score, ...fit } = guessRoles(context, sheet, table, header, headings);
    const mapping = { table, header, ...fit, fixed: {} };
    const isWhole = missingIn(context, mapping).length === 0;
    const rank = score + bonus + (isWhole ? WHOLE_POINTS : 0);
    if (rank > bestRank) [best, bestRank] = [{ mapping, score: score + bonus }, rank];
    const isPlain = fit.roles.length > 1 && fit.roles.every((role) => role.kind === 'column' && !role.unsure);
    if (isPlain && isWhole) return best;
  }
  const isInDoubt = best.mapping.across !== undefined || missingIn(context, best.mapping).length > 0;
  return (table === SETTINGS && isInDoubt && bareSettings(context, sheet)) || best;
}

const missingIn = ({ target }: Context, mapping: Scored['mapping']): string[] =>
  missingColumns(mapping.table, target.tables[mapping.table], mapping);

/** The column that a file per hospital leaves out, if this is such a file. */
export function senderColumnOf({ target }: Context, mapping: Mapping): string | undefined {
  if (!mapping.table) return undefined;
  const table = target.tables[mapping.table];
  const missing = missingColumns(mapping.table, table, { ...mapping, fixed: {} });
  return missing.length === 1 && table.columns[missing[0]].references ? missing[0] : undefined;
}

export function withSender<M extends Mapping>(context: Context, sheet: Sheet, mapping: M): M {
  const column = context.attended ? senderColumnOf(context, mapping) : undefined;
  if (!column || !mapping.table) return mapping;
  const [sender] = sendersOf(context, sheet, mapping.table, column, mapping.header);
  return sender ? { ...mapping, fixed: { [column]: sender } } : mapping;
}

export function mappingFor(context: Context, sheet: Sheet, table: string, header?: Header): Mapping {
  const { mapping } = bestFit(context, sheet, table, candidatesIn(sheet, header));
  return withSender(context, sheet, header && mapping.header !== header ? { ...mapping, header } : mapping);
}

export function recall(context: Context, sheet: Sheet, layouts: ReadonlyMap<string, Layout>): Guess | undefined {
  const heights = new Set([...layouts.values()].map(({ height }) => height));
  for (let top = 0; top < Math.min(sheet.rows.length, headers.SEARCHED_ROWS); top++) {
    for (const height of heights) {
      const layout = layouts.get(signatureOf(headers.headingsOf(sheet, { top, height })));
      if (layout?.height !== height || !Object.hasOwn(context.target.tables, layout.table)) continue;
      const { table, roles, across } = layout;
      const mapping = { table, roles, across, header: { top, height }, fixed: {} };
      return { mapping: withSender(context, sheet, mapping), ground: 'remembered' };
    }
  }
  return undefined;
}

export const passedOver = (sheet: Sheet): Guess => ({
  mapping: { header: headers.likelyHeader(sheet), roles: [], fixed: {} },
  ground: 'none',
});

function guessByColumns(context: Context, sheet: Sheet): Guess {
  const candidates = [...candidatesIn(sheet)];
  const fits = Object.entries(context.target.tables).map(([name, table]) => {
    const fit = bestFit(context, sheet, name, candidates);
    const mapping = withSender(context, sheet, fit.mapping);
    const titles = [sheet.name ?? '', stemOf(sheet.file), ...headers.titlesOf(sheet, mapping.header).flat()];
    const isMentioned = titles.some((title) => mentionOf(name, table, title) > 0);
    const missing = missingIn(context, mapping).length;
    const used = mapping.roles.filter((role) => 'column' in role).length;
    // One matching header is chance, unless the sheet also speaks of the table.
    const isWhole = missing === 0 && (used > 1 || isMentioned);
    const figures = Object.entries(table.columns).filter(([column]) => !subjectColumns(name, table).includes(column));
    const isHinted = figures.some(([column, declared]) => mentionOf(column, declared, titles.join(' ')) > 0);
    const isLikely = used + Number(isMentioned || isHinted) > 1;
    const score = fit.score + (isMentioned ? 3 : Number(isHinted)) + (isWhole ? 2 : -missing / 4);
    return { mapping, score, ground: isWhole ? ('columns' as const) : isLikely ? ('likely' as const) : undefined };
  });
  const [best, second] = fits.filter(({ ground }) => ground).sort((a, b) => b.score - a.score);
  const rival = second?.ground === 'columns' && best.score - second.score < 1 ? second.mapping.table : undefined;
  return best?.ground === 'columns' || (best?.ground && context.attended)
    ? { mapping: best.mapping, ground: best.ground, rival }
    : passedOver(sheet);
}

/** `namesOnly` is for Surgeplan's own workbooks, whose reports look much like tables. */
export function guessSheet(context: Context, sheet: Sheet, namesOnly: boolean): Guess {
  const { tables, others } = context.target;
  const title = sheet.name ?? stemOf(sheet.file);
  const named = lookUp(tables, title);
  if (named?.exact) return { mapping: mappingFor(context, sheet, named.name), ground: 'name' };
  if (namesOnly || sheet.hidden || sheet.rows.length === 0 || lookUp(others, title)?.exact) return passedOver(sheet);
  const alias = named ?? lookUp(tables, stemOf(sheet.file));
  const mapping = alias && mappingFor(context, sheet, alias.name);
  if (alias && mapping && missingIn(context, { ...mapping, table: alias.name }).length === 0)
    return { mapping, ground: 'alias' };
  const guess = guessByColumns(context, sheet);
  return guess.ground !== 'columns' && named && mapping ? { mapping, ground: 'alias' } : guess;
}
