// Rows that share a key become one by a rule that the planner chose.
import { isNumeric, keyOf, SETTINGS } from '../../tables/declare.ts';
import type { Cell, Column, Table } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding, MessageValues, Place } from '../../tables/findings.ts';

import { placeOf } from '../sheets/origin.ts';
import type { Entry } from '../sheets/origin.ts';
import { sourceOf } from '../sheets/sheet.ts';
import { isSameUnit } from '../values/units.ts';

export type RepeatRule = 'sum' | 'latest' | 'first';

export interface Combined {
  readonly entries: Entry[];
  readonly findings: Finding[];
  /** How many rows had the key of an earlier one. */
  readonly repeats: number;
}

/** Shares and coordinates have no sum. */
const isAdditive = (column: Column): boolean => isNumeric(column) && !column.share && (column.min ?? 0) >= 0;

export function combine(name: string, table: Table, all: readonly Entry[], rule?: RepeatRule): Combined {
  const entries: Entry[] = [];
  const findings: Finding[] = [];
  const positions = new Map<string, number>();
  const others = Object.keys(table.columns).filter((column) => !table.key.includes(column));
  let repeats = 0;

  const about = (kept: Entry, entry: Entry, column = table.key[0]): [MessageValues, Place] => [
    { key: table.key.flatMap((key) => entry.row[key] ?? []), first: sourceOf(kept.origin.sheet, kept.line) },
    { ...placeOf(entry, column), table: name, column },
  ];

  function sum(kept: Entry, entry: Entry): Entry | undefined {
    if (kept.unit && entry.unit && !isSameUnit(kept.unit, entry.unit)) {
      const [values, place] = about(kept, entry);
      findings.push(error('import:mixedUnits', { ...values, unit: entry.unit, other: kept.unit }, place));
      return undefined;
    }
    const row = { ...entry.row, ...kept.row };
    for (const column of others) {
      const [one, other] = [kept.row[column], entry.row[column]];
      if (one === undefined || other === undefined) continue;
      if (!isAdditive(table.columns[column])) {
        if (one !== other) findings.push(warning('import:notSummed', ...about(kept, entry, column)));
      } else if (typeof one === 'number' && typeof other === 'number')
        row[column] = Number((one + other).toPrecision(15));
      // A cell that is no number must stay in sight.
      else return undefined;
    }
    return { ...kept, row, unit: kept.unit ?? entry.unit };
  }

  function latest(kept: Entry, entry: Entry): Entry {
    if (kept.reported === undefined || entry.reported === undefined || kept.reported < entry.reported) return entry;
    if (kept.reported > entry.reported) return kept;
    if (others.some((column) => kept.row[column] !== entry.row[column])) ties.set(entry, about(kept, entry));
    return entry;
  }

  const ties = new Map<Entry, [MessageValues, Place]>();
  for (const entry of all) {
    const isKeyed = table.key.length > 0 && table.key.every((column) => entry.row[column] !== undefined);
    const key = isKeyed ? keyOf(entry.row, table.key) : undefined;
    const position = key === undefined ? undefined : positions.get(key);
    if (position === undefined) {
      if (key !== undefined) positions.set(key, entries.length);
      entries.push(entry);
      continue;
    }
    repeats += 1;
    const kept = entries[position];
    const applies = rule === 'sum' && name === SETTINGS ? undefined : rule;
    if (!applies) findings.push(error(rule ? 'import:repeatedSetting' : 'import:ask.repeats', ...about(kept, entry)));
    const one = applies && { first: () => kept, latest, sum }[applies](kept, entry);
    if (one) entries[position] = one;
    else entries.push(entry);
  }
  // A tie matters only if no later report replaced it, and once for all the cells of a wide row.
  const told = new Set<MessageValues[string]>();
  for (const entry of ties.size > 0 ? entries : []) {
    const tie = ties.get(entry);
    if (!tie || told.has(tie[0].first)) continue;
    told.add(tie[0].first);
    findings.push(warning('import:sameMoment', ...tie));
  }
  return { entries, findings, repeats };
}

/** A plan pools each supply over the hospitals, so boxes here and pieces there would be summed too. */
export function differingUnits(name: string, table: Table, entries: readonly Entry[]): Finding[] {
  const column = table.matrix?.across;
  const firsts = new Map<Cell | undefined, Entry>();
  const findings = new Map<Cell | undefined, Finding>();
  if (!column || !table.columns[column].references) return [];
  for (const entry of entries) {
    const { unit, row } = entry;
    const first = unit ? firsts.get(row[column]) : undefined;
    if (unit && !first) firsts.set(row[column], entry);
    if (!unit || !first?.unit || isSameUnit(unit, first.unit) || findings.has(row[column])) continue;
    const values = { key: row[column], unit, other: first.unit, first: sourceOf(first.origin.sheet, first.line) };
    findings.set(
      row[column],
      warning('import:differingUnits', values, { ...placeOf(entry, column), table: name, column }),
    );
  }
  return [...findings.values()];
}
