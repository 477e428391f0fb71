// A plan pools each supply over the hospitals, so boxes here and pieces there would be summed as if they were one.
import type { Cell } from '../../tables/declare.ts';
import { warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { valueColumnOf } from '../columns/across.ts';
import { isSenderColumn, listsOf, subjectColumns } from '../columns/mapping.ts';
import type { Context } from '../context.ts';
import { AS_WRITTEN } from '../questions.ts';
import { placeOf } from '../sheets/origin.ts';
import type { Entry } from '../sheets/origin.ts';
import { sourceOf } from '../sheets/sheet.ts';
import { isSameUnit, readUnit } from '../values/units.ts';

/** A unit that is not known may hold several pieces, too. */
const isPack = (unit = ''): boolean => (readUnit(unit)?.kind ?? 'pack') === 'pack';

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
  const scales = new Map<string, number>();
  const findings = new Map<Cell, Finding>();
  const entries = given.map((entry) => {
    const { unit, row } = entry;
    const first = firsts.get(row[item]);
    const usual = declared.get(row[item]) ?? first?.unit;
    if (!unit || !usual || !first) return entry;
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
    return { ...entry, unit: usual, row: { ...row, [figure]: row[figure] * scale } };
  });
  return { entries, findings: [...findings.values()] };
}
