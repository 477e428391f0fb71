// Settles what every sheet of an import is.
import { SETTINGS } from '../../tables/declare.ts';
import type { Tables } from '../../tables/declare.ts';
import type { Context } from '../context.ts';
import { GROUNDS, guessSheet, layoutOf, mappingFor, passedOver, recall, withSender } from './guess.ts';
import type { Guess, Layouts } from './guess.ts';
import type { Mapping, Target } from '../columns/mapping.ts';
import { sheetKey } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { lookUp } from '../columns/vocabulary.ts';

/** What the planner corrected for a sheet. The rest is guessed anew from it; a `null` table passes the sheet over. */
export type Correction = Partial<Omit<Mapping, 'table'>> & { readonly table: string | null };

export interface Surveyed extends Guess {
  readonly sheet: Sheet;
  /** In a workbook that Surgeplan wrote, where a summary or a report is no surprise. */
  readonly isOwn: boolean;
}

export interface Hints {
  /** By `sheetKey`. */
  readonly corrections?: Readonly<Record<string, Correction>>;
  readonly layouts?: Layouts;
}

function corrected(context: Context, sheet: Sheet, { table, ...given }: Correction): Guess {
  if (table === null) return { mapping: passedOver(sheet).mapping, ground: 'chosen' };
  const guessed = mappingFor(context, sheet, table, given.header);
  const { roles, across } = given.roles ? given : guessed;
  const mapping = withSender(context, sheet, { ...guessed, roles: roles ?? [], across, fixed: {} });
  return { mapping: { ...mapping, fixed: given.fixed ?? mapping.fixed, lines: given.lines }, ground: 'chosen' };
}

/** An export is known by its mark or, where a program dropped that, by holding both inputs and decisions. */
function ownBatches({ tables, others }: Target, sheets: readonly Sheet[]): Set<string> {
  const holding = (declared: Target['tables']): Sheet[] =>
    sheets.filter(({ name }) => name !== undefined && lookUp(declared, name)?.exact);
  const withOthers = new Set(holding(others).map(({ batch }) => batch));
  const exports = holding(tables).filter(({ batch }) => withOthers.has(batch));
  return new Set([...exports, ...sheets.filter(({ madeFor }) => madeFor)].map(({ batch }) => batch));
}

/** A sheet with a table's own name wins over look-alikes from the same hand, and a mere likelihood counts only once. */
function isOutranked(one: Surveyed, all: readonly Surveyed[], attended: boolean): boolean {
  if (GROUNDS.indexOf(one.ground) <= GROUNDS.indexOf('name') || Object.keys(one.mapping.fixed).length > 0) return false;
  // A dropped folder may hold many hospitals' files, of which one happens to have the table's name.
  const hand = attended ? 'file' : 'batch';
  const siblings = all.filter(({ sheet, mapping }) => sheet[hand] === one.sheet[hand] && mapping.table);
  if (siblings.some(({ mapping, ground }) => mapping.table === one.mapping.table && ground === 'name')) return true;
  const sameFile = siblings.filter(({ sheet }) => sheet.file === one.sheet.file);
  return one.ground === 'likely' && (sameFile[0] !== one || sameFile.some(({ ground }) => ground !== 'likely'));
}

export function survey(
  context: Context,
  sheets: readonly Sheet[],
  { corrections, layouts: remembered = [] }: Hints,
): Surveyed[] {
  const own = ownBatches(context.target, sheets);
  const chosen = new Map(
    sheets.flatMap((sheet) => {
      const correction = corrections?.[sheetKey(sheet)];
      return correction ? [[sheet, corrected(context, sheet, correction)]] : [];
    }),
  );
  // A correction to one hospital's file serves every other with the same header.
  const layouts = new Map([...remembered, ...[...chosen].flatMap(([sheet, { mapping }]) => layoutOf(sheet, mapping))]);
  const all = sheets.map((sheet): Surveyed => {
    const isOwn = own.has(sheet.batch);
    const correction = chosen.get(sheet);
    const isForeign = sheet.madeFor !== undefined && sheet.madeFor !== context.target.planner;
    if (correction) return { sheet, isOwn, ...correction };
    if (isForeign) return { sheet, isOwn, ...passedOver(sheet) };
    const guess = guessSheet(context, sheet, isOwn);
    const known = layouts.size > 0 && !isOwn && !sheet.hidden ? recall(context, sheet, layouts) : undefined;
    const isContrary = guess.ground === 'name' && known?.mapping.table !== guess.mapping.table;
    return { sheet, isOwn, ...(known && !isContrary ? known : guess) };
  });
  return all.map((one) =>
    one.mapping.table && isOutranked(one, all, context.attended) ? { ...one, ...passedOver(one.sheet) } : one,
  );
}

/** The tables whose rows help to read the others: those that give names, and Settings. */
export function namingTables({ tables }: Target): Set<keyof Tables> {
  const columns = Object.values(tables).flatMap((table) => Object.values(table.columns));
  return new Set([SETTINGS, ...columns.flatMap(({ references }) => references ?? [])]);
}
