// Settles what every sheet of an import is.
import { SETTINGS } from '../../tables/declare.ts';
import type { Tables } from '../../tables/declare.ts';
import type { Context } from '../context.ts';
import { blocksOf } from './blocks.ts';
import { furtherMapping } from './further.ts';
import { GROUNDS, guessSheet, incidentalTable, mappingFor, passedOver } from './guess.ts';
import type { Guess } from './guess.ts';
import { layoutOf, recall } from './layouts.ts';
import type { Layout, Layouts } from './layouts.ts';
import { withDoubtsSettled } from '../columns/doubts.ts';
import { withIncidentals, withoutIncidentals } from '../columns/incidental.ts';
import { withImplied } from '../columns/sender.ts';
import { listsOf } from '../columns/mapping.ts';
import { range } from './cutting.ts';
import { folderOf, stemOf } from '../sheets/file-names.ts';
import type { Mapping, Target } from '../columns/mapping.ts';
import { filledCount, sheetKey, textOf } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { lookUp } from '../columns/vocabulary.ts';

/** Of one table's cells, beyond the first. */
export const MOST_READINGS = 3;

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
  if (table === null)
    return {
      mapping: { ...passedOver(sheet).mapping, ...(given.header && { header: given.header }) },
      ground: 'chosen',
    };
  const isIncidental = context.target.tables[table].incidental;
  const plain = mappingFor(isIncidental ? context : withoutIncidentals(context), sheet, table, given.header);
  const guessed = withIncidentals(context, sheet, plain, (at) => plain.roles[at].kind === 'none');
  const { roles = [], across, counted } = given.roles ? given : guessed;
  const mapping = withImplied(context, sheet, { ...guessed, roles, across, counted, fixed: {} });
  return { mapping: { ...mapping, fixed: given.fixed ?? mapping.fixed, lines: given.lines }, ground: 'chosen' };
}

/** An export is known by its mark or, where a program dropped that, by holding both inputs and decisions. */
export function ownBatches({ tables, others }: Target, sheets: readonly Sheet[]): Set<string> {
  const holding = (declared: Target['tables']): Sheet[] =>
    sheets.filter(({ name }) => name !== undefined && lookUp(declared, name)?.exact);
  const withOthers = new Set(holding(others).map(({ batch }) => batch));
  const exports = holding(tables).filter(({ batch }) => withOthers.has(batch));
  return new Set([...exports, ...sheets.filter(({ madeFor }) => madeFor)].map(({ batch }) => batch));
}

const CHECK_CODE = /[\dA-F]{4}(-[\dA-F]{4}){4}$/;

/**
 * A hospital's papers may bear a table's name, as its receipt does in "Supplies". They have a title under their banner,
 * and no Settings beside them, which every plan's workbook has.
 */
const isPaper = ({ tables }: Target, { madeFor, file, rows }: Sheet, sheets: readonly Sheet[]): boolean =>
  madeFor !== undefined &&
  CHECK_CODE.test(textOf(rows[0]?.[0])) &&
  filledCount(rows[1]) === 1 &&
  SETTINGS in tables &&
  !sheets.some((other) => other.file === file && lookUp(tables, other.name ?? '')?.name === SETTINGS);

/** A sheet with a table's own name wins over look-alikes from the same hand, and a mere likelihood counts only once. */
function isOutranked(one: Surveyed, all: readonly Surveyed[], attended: boolean): boolean {
  const { sheet, mapping, ground } = one;
  if (GROUNDS.indexOf(ground) < GROUNDS.indexOf('name') || Object.keys(mapping.fixed).length > 0) return false;
  const others = all.filter(
    (other) => other.mapping.table && (other.sheet.file !== sheet.file || other.sheet.name !== sheet.name),
  );
  // A dropped folder may hold many hospitals' files, of which one happens to have the table's name.
  const isNear = (other: Sheet): boolean =>
    (ground !== 'name' && other.file === sheet.file) ||
    (!attended &&
      folderOf(other.file) === folderOf(sheet.file) &&
      other.name === undefined &&
      (ground !== 'name' || one.isOwn));
  if (others.some((other) => other.mapping.table === mapping.table && other.ground === 'name' && isNear(other.sheet)))
    return true;
  const sameFile = all.filter((other) => other.mapping.table && other.sheet.file === sheet.file);
  return ground === 'likely' && (sameFile[0] !== one || sameFile.some((other) => other.ground !== 'likely'));
}

/** The table that a sheet is taken for, and any others that its remaining columns give. */
function readingsOf(
  context: Context,
  block: Sheet,
  isOwn: boolean,
  chosen: (sheet: Sheet) => Guess | undefined,
  layouts: ReadonlyMap<string, Layout>,
): Surveyed[] {
  const recalled = (sheet: Sheet): Guess | undefined => {
    const mapping = layouts.size > 0 && !isOwn && !sheet.hidden ? recall(context, sheet, layouts) : undefined;
    const named = lookUp(context.target.tables, sheet.name ?? stemOf(sheet.file));
    const isContrary = named?.exact && !sheet.reading && !sheet.cut && named.name !== mapping?.table;
    return mapping && !isContrary ? { mapping, ground: 'remembered' } : undefined;
  };
  const isForeign = block.madeFor !== undefined && block.madeFor !== context.target.planner;
  const plain = withoutIncidentals(context);
  const first =
    chosen(block) ??
    (isForeign
      ? passedOver(block)
      : (recalled(block) ?? incidentalTable(context, block) ?? guessSheet(plain, block, isOwn)));
  const readings: Surveyed[] = [{ sheet: block, isOwn, ...first }];
  for (let reading = 1; reading <= MOST_READINGS && first.mapping.table && !isOwn; reading++) {
    const sheet = { ...block, reading };
    const known = chosen(sheet) ?? recalled(sheet);
    const earlier = readings.map((one) => one.mapping);
    const mayGoOn = earlier.every(({ table = '' }) => table in plain.target.tables);
    const mapping = known?.mapping ?? (mayGoOn ? furtherMapping(plain, sheet, earlier) : undefined);
    if (!mapping) break;
    readings.push({ sheet, isOwn, mapping, ground: known?.ground ?? 'columns' });
    if (!mapping.table) break;
  }
  const isFree = (at: number): boolean =>
    readings.every(({ mapping }) => (mapping.roles[at]?.kind ?? 'none') === 'none');
  return readings.map((one) =>
    one.ground === 'chosen' || one.ground === 'remembered'
      ? one
      : { ...one, mapping: withIncidentals(context, one.sheet, one.mapping, isFree) },
  );
}

export function survey(
  context: Context,
  sheets: readonly Sheet[],
  { corrections = {}, layouts: remembered = [] }: Hints,
): Surveyed[] {
  const own = ownBatches(context.target, sheets);
  const plain = withoutIncidentals(context);
  const blocks = sheets.flatMap((sheet) => (own.has(sheet.batch) ? [sheet] : blocksOf(plain, sheet)));
  const chosen = new Map<string, Guess>();
  // A correction to one hospital's file serves every other with the same header.
  const layouts = new Map(remembered);
  for (const sheet of blocks.flatMap((block) =>
    range(0, MOST_READINGS + 1).map((reading) => ({ ...block, reading })),
  )) {
    if (!Object.hasOwn(corrections, sheetKey(sheet))) continue;
    const guess = corrected(context, sheet, corrections[sheetKey(sheet)]);
    chosen.set(sheetKey(sheet), guess);
    for (const [signature, layout] of layoutOf(context, sheet, guess.mapping)) layouts.set(signature, layout);
  }
  const settled = (sheet: Sheet): Guess | undefined =>
    chosen.get(sheetKey(sheet)) ?? (isPaper(context.target, sheet, sheets) ? passedOver(sheet) : undefined);
  const all = blocks.flatMap((block) => readingsOf(context, block, own.has(block.batch), settled, layouts));
  return all.flatMap((one) => {
    if (one.mapping.table && isOutranked(one, all, context.attended))
      return one.sheet.reading ? [] : { ...one, ...passedOver(one.sheet) };
    return { ...one, mapping: withDoubtsSettled(context, one.sheet, one.mapping) };
  });
}

/** The tables whose rows help to read the others: those that give names, and Settings. */
export function namingTables({ tables }: Target): Set<keyof Tables> {
  const columns = Object.values(tables).flatMap((table) => Object.values(table.columns));
  return new Set([SETTINGS, ...columns.flatMap(listsOf)]);
}
