// A sheet is first understood without the incidental tables and columns. They then take what plainly names them.
import { isNumeric } from '../../tables/declare.ts';
import type { Column, Table, TableSet } from '../../tables/declare.ts';
import type { Context } from '../context.ts';
import { headingsOf } from '../find/headings.ts';
import type { Heading } from '../find/headings.ts';
import { stemOf } from '../sheets/file-names.ts';
import { isHiddenColumn } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { labelOf } from './across.ts';
import { matchHeading, onlyColumns } from './header-match.ts';
import type { Mapping, Role } from './mapping.ts';
import { cautionsIn, isCumulative, senseOf } from './qualifiers.ts';
import { isDate, isFigure, RoleGuess } from './role-guess.ts';
import { lookUp, wordsFor } from './vocabulary.ts';

/** Words that pass beside a level, and make a day's flow some other figure. */
const NOT_OF_THE_DAY = /本期|本周|总|合计|平均|预计|total|average|avg|expected/i;

const columnsWhere = ({ columns }: Table, isIncidental: boolean): Table['columns'] =>
  onlyColumns(
    columns,
    Object.keys(columns).filter((name) => Boolean(columns[name].incidental) === isIncidental),
  );

/** The figures that are counted in the unit of the row's main one, as what was used is in that of the stock. */
export const companionsIn = ({ columns, matrix }: Table): string[] =>
  matrix?.values.filter((name) => columns[name].incidental) ?? [];

export function withoutIncidentals(context: Context): Context {
  const tables: TableSet = Object.fromEntries(
    Object.entries(context.target.tables)
      .filter(([, table]) => !table.incidental)
      .map(([name, table]) => [name, { ...table, columns: columnsWhere(table, false) }]),
  );
  return { ...context, target: { ...context.target, tables } };
}

/** Whether a sheet has a table's own name, and so is written as Surgeplan writes that table. */
export const isNamedFor = ({ target }: Context, sheet: Sheet, table: string): boolean => {
  const match = lookUp(target.tables, (sheet.name ?? stemOf(sheet.file)).replace(/\s*\(\d+\)$/, ''));
  return match?.name === table && match.exact;
};

function plainlyNamed(table: Table, heading: Heading): string | undefined {
  const match = matchHeading(columnsWhere(table, true), heading);
  if (!match) return undefined;
  const own = wordsFor(match.name, table.columns[match.name]);
  const isPlain = (text: string): boolean => /plain|unit/.test(senseOf(text).kind) && !NOT_OF_THE_DAY.test(text);
  const isOther = (text: string): boolean => isCumulative(text) || cautionsIn(text, own).length > 0;
  return match.rest.every(isPlain) && !match.around.some(isOther) ? match.name : undefined;
}

/** `isFree` tells the columns that no reading of the sheet has taken. */
export function withIncidentals(
  context: Context,
  sheet: Sheet,
  mapping: Mapping,
  isFree: (at: number) => boolean,
): Mapping {
  const { table: name = '', across, header } = mapping;
  const table = context.target.tables[name];
  if (!table || mapping.counted || Object.keys(columnsWhere(table, true)).length === 0) return mapping;
  const headings = headingsOf(sheet, header);
  const cells = new RoleGuess(context, sheet, name, header, headings);
  const labelAt = (at: number): ReturnType<typeof labelOf> | undefined =>
    across ? labelOf(context, name, across, headings[at]) : undefined;
  const labels = new Set(mapping.roles.flatMap(({ kind }, at) => (kind === 'across' ? labelAt(at)?.label : [])));
  const mayTake = (role: Role, at: number, { within }: Column): boolean =>
    (isFree(at) && (!within || cells.sampleOf(at).every(isFigure))) ||
    ('column' in role && role.column === within && !role.unsure) ||
    // Elsewhere an expiry date tells which rows still count.
    (role.kind === 'expiry' && isNamedFor(context, sheet, name));
  const claims = mapping.roles.flatMap((role, at) => {
    if (!headings[at] || isHiddenColumn(sheet, at)) return [];
    const { label, part } = labelAt(at) ?? {};
    const column = plainlyNamed(table, { ...headings[at], parts: headings[at].parts.filter((one) => one !== part) });
    if (!column || !mayTake(role, at, table.columns[column]) || (across && !labels.has(label))) return [];
    // "Received" may head the day that something came.
    return isNumeric(table.columns[column]) && cells.mostly(at, isDate) ? [] : [{ at, column, label }];
  });
  const roles = [...mapping.roles];
  for (const { at, column, label } of claims)
    if (claims.filter((other) => other.column === column && other.label === label).length === 1)
      roles[at] = { kind: across ? 'across' : 'column', column };
  return { ...mapping, roles };
}
