// Rows that share a key become one by a rule that the planner chose.
import { isNumeric, isRequired, keyOf, SETTINGS } from '../../tables/declare.ts';
import type { Column } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding, MessageValues, Place } from '../../tables/findings.ts';

import type { Context } from '../context.ts';
import { signatureOf } from '../find/headings.ts';
import type { Asking } from '../questions.ts';
import type { Part } from '../values/fields.ts';
import { placeOf } from '../sheets/origin.ts';
import type { Entry } from '../sheets/origin.ts';
import { sourceOf, textOf } from '../sheets/sheet.ts';
import { isSameUnit } from '../values/units.ts';

/** A rule for the lines of one sheet is not one for a file that was sent twice. */
export const repeatsAbout = (
  { table, headings }: Pick<Part, 'table' | 'headings'>,
  isAcrossFiles = false,
): Pick<Asking, 'topic' | 'about'> => ({
  topic: 'repeats',
  about: isAcrossFiles ? [table] : [table, signatureOf(headings)],
});

export interface Combined {
  readonly entries: Entry[];
  readonly findings: Finding[];
  /** How many rows had the key of an earlier one. */
  readonly repeats: number;
}

/** Shares and coordinates have no sum. */
const isAdditive = (column: Column): boolean => isNumeric(column) && !column.share && (column.min ?? 0) >= 0;

export function combine(
  { target, questions }: Context,
  name: string,
  parts: readonly Part[],
  all: readonly Entry[],
): Combined {
  const table = target.tables[name];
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

  /** What needs no rule: a newer report, a file that came twice, or two sheets with different columns of one row. */
  function obvious(kept: Entry, entry: Entry): Entry | undefined {
    const [one, other] = [kept.origin.sheet, entry.origin.sheet];
    if (one === other || name === SETTINGS) return undefined;
    const both = others.filter((column) => kept.row[column] !== undefined && entry.row[column] !== undefined);
    const isFree = questions.given.repeats === undefined;
    if (isFree && Math.abs((kept.reported ?? NaN) - (entry.reported ?? NaN)) >= 1) {
      const newer = latest(kept, entry);
      tellOnce('olderFile', newer === kept ? entry : kept, newer);
      return newer;
    }
    const isAgain = isFree && one.file !== other.file && both.every((column) => kept.row[column] === entry.row[column]);
    if (isAgain && both.length > 0) tellOnce('sameTwice', entry, kept);
    if (!isAgain && both.length > 0) return undefined;
    const columns = new Map([...entry.origin.columns, ...kept.origin.columns]);
    return { ...kept, origin: { ...kept.origin, columns }, row: { ...entry.row, ...kept.row } };
  }

  const toldOf = new Set<unknown>();
  function tellOnce(code: string, entry: Entry, other: Entry): void {
    if (!toldOf.has(entry.origin.sheet)) findings.push(warning(`import:${code}`, ...about(other, entry)));
    toldOf.add(entry.origin.sheet);
  }

  /** Two patients may share a name. Nothing else refers to a patient, so the second can be numbered. */
  function namesake(kept: Entry, entry: Entry): Entry | undefined {
    const [key] = table.key;
    const written = ({ origin, line }: Entry): string => origin.sheet.rows[line].map((cell) => textOf(cell)).join();
    if (!table.columns[key].personal || questions.given.repeats || kept.origin.sheet !== entry.origin.sheet)
      return undefined;
    if (written(kept) === written(entry) || /\d/.test(String(entry.row[key]))) return undefined;
    let number = 2;
    while (positions.has(`${entry.row[key]} (${number})`)) number += 1;
    const renamed = `${entry.row[key]} (${number})`;
    const [values, place] = about(kept, entry);
    findings.push(warning('import:namesake', { ...values, renamed }, place));
    positions.set(renamed, entries.length);
    return { ...entry, row: { ...entry.row, [key]: renamed } };
  }

  function byRule(kept: Entry, entry: Entry): Entry | undefined {
    const part = parts.find(({ sheet }) => sheet === entry.origin.sheet) ?? parts[0];
    const [values, place] = about(kept, entry);
    const asking = repeatsAbout(part, kept.origin.sheet.file !== entry.origin.sheet.file);
    const rule = questions.ask({ ...asking, values, place, options: ['sum', 'latest', 'first'] });
    repeats += 1;
    if (rule === 'sum' && name === SETTINGS) findings.push(error('import:repeatedSetting', values, place));
    else if (rule) return rule === 'sum' ? sum(kept, entry) : rule === 'latest' ? latest(kept, entry) : kept;
    return undefined;
  }

  const ties = new Map<Entry, [MessageValues, Place]>();
  const needed = table.key.filter((column) => isRequired(table.columns[column]));
  for (const entry of all) {
    const isKeyed = table.key.length > 0 && needed.every((column) => entry.row[column] !== undefined);
    const key = isKeyed ? keyOf(entry.row, table.key) : undefined;
    const position = key === undefined ? undefined : positions.get(key);
    if (position === undefined) {
      if (key !== undefined) positions.set(key, entries.length);
      entries.push(entry);
      continue;
    }
    const other = namesake(entries[position], entry);
    const one = other ? undefined : (obvious(entries[position], entry) ?? byRule(entries[position], entry));
    if (one) entries[position] = one;
    else entries.push(other ?? entry);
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
