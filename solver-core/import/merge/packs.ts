// A plan pools each supply over the hospitals, so boxes here and pieces there would be summed as if they were one.
import type { Cell, Row } from '../../tables/declare.ts';
import { warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { valueColumnOf } from '../columns/across.ts';
import { companionsIn } from '../columns/incidental.ts';
import { isSenderColumn, listsOf, subjectColumns } from '../columns/mapping.ts';
import type { Context } from '../context.ts';
import { AS_WRITTEN } from '../questions.ts';
import { placeOf } from '../sheets/origin.ts';
import type { Entry } from '../sheets/origin.ts';
import { sourceOf } from '../sheets/sheet.ts';
import { isOfGoods, isSameUnit, readUnit } from '../values/units.ts';

/** A unit that is not known may hold several pieces, too. */
export const isPack = (unit = ''): boolean => (readUnit(unit)?.kind ?? 'pack') === 'pack';

export function inOneUnit(
  context: Context,
  name: string,
  given: readonly Entry[],
): { entries: readonly Entry[]; findings: Finding[] } {
  const table = context.target.tables[name];
  const item = subjectColumns(name, table).findLast(
    (one) => listsOf(table.columns[one]).length > 0 && !isSenderColumn(one),
  );
  const figure = valueColumnOf(name, table);
  if (!item || !figure || !given.some(({ unit }) => unit)) return { entries: given, findings: [] };
  const [list] = listsOf(table.columns[item]);
  const declared = new Map(
    (context.known[list] ?? []).map((row) => [row[context.target.inputs[list].key[0]], row.Unit?.toString()]),
  );
  const firsts = new Map<Cell, Entry>();
  for (const entry of given)
    if (
      entry.unit &&
      (!firsts.has(entry.row[item]) || (isPack(firsts.get(entry.row[item])?.unit) && !isPack(entry.unit)))
    )
      firsts.set(entry.row[item], entry);
  const figures = [figure, ...companionsIn(table)];
  const scales = new Map<string, number>();
  const findings = new Map<Cell, Finding>();
  const entries = given.map((entry) => {
    const { unit, row } = entry;
    const first = firsts.get(row[item]);
    const usual = declared.get(row[item]) ?? first?.unit;
    if (!unit || !usual || !first) return entry;
    // In Surgeplan's own header, "(units)" means whatever the product is counted in.
    if (entry.origin.sheet.madeFor && unit === table.columns[figure].unit?.en) return entry;
    const isUsual = isSameUnit(unit, usual);
    if (isUsual && (!isPack(unit) || declared.get(row[item]))) return entry;
    const values = { key: row[item], unit, other: usual, first: sourceOf(first.origin.sheet, first.line) };
    const place = { ...placeOf(entry, item), table: name, column: item };
    if (!isPack(unit)) {
      if (!findings.has(row[item])) findings.set(row[item], warning('import:differingUnits', values, place));
      return entry;
    }
    const about = isUsual ? [unit, entry.origin.label && row[item]] : [unit, row[item]];
    const asking = { topic: isUsual ? 'allInPacks' : 'packSize', about, values, place, options: [AS_WRITTEN] };
    const scale = scales.get(about.join()) ?? Number(context.questions.ask({ ...asking, figure: 'times' }));
    scales.set(about.join(), scale);
    if (Number.isNaN(scale) || typeof row[figure] !== 'number') return entry;
    const scaled = figures.flatMap((one) => (typeof row[one] === 'number' ? [[one, row[one] * scale] as const] : []));
    return { ...entry, unit: usual, row: { ...row, ...Object.fromEntries(scaled) } };
  });
  return { entries, findings: [...findings.values()] };
}

/** Gives a list that reports join, such as Supplies, the units that they are counted in. Papers and later reports use them. */
export function withUnitsMet(
  { target }: Context,
  read: ReadonlyMap<string, readonly Entry[]>,
  list: string,
  listed: readonly Row[],
): readonly Row[] {
  const { key, columns } = target.tables[list];
  if (!columns.Unit) return listed;
  const units = new Map<Cell | undefined, string>();
  for (const [name, entries] of read)
    for (const [item, { joins }] of Object.entries(target.tables[name].columns))
      for (const { row, unit } of joins === list ? entries : [])
        if (unit && row[item] !== undefined && !units.has(row[item]) && isOfGoods(readUnit(unit)))
          units.set(row[item], unit);
  const known = listed.map((row) =>
    row.Unit === undefined && units.has(row[key[0]]) ? { ...row, Unit: units.get(row[key[0]]) } : row,
  );
  for (const row of listed) units.delete(row[key[0]]);
  const rows = [...known, ...[...units].map(([name, Unit]) => ({ [key[0]]: name, Unit }))];
  return rows.some((row, position) => row !== listed[position]) ? rows : listed;
}
