// Lays imported rows over a table of the scenario.
import { dateOfDay } from '../../tables/calendar.ts';
import { decodeCell } from '../../tables/cells.ts';
import { keyOf } from '../../tables/declare.ts';
import type { Cell, Row, Table } from '../../tables/declare.ts';
import { REPORTED, SOURCE } from '../sheets/origin.ts';
import type { Entry } from '../sheets/origin.ts';
import { sourceOf } from '../sheets/sheet.ts';

export type Mode = 'replace' | 'merge';

export interface RowChange {
  readonly kind: 'added' | 'changed' | 'same' | 'removed';
  readonly before?: Row;
  readonly after?: Row;
}

export interface Merged {
  readonly rows: readonly Row[];
  /** For each of `rows`, the imported row behind it, if any. */
  readonly entries: readonly (Entry | undefined)[];
  readonly changes: readonly RowChange[];
}

/** A grid may hold "80%" where a file gives 0.8, and a setting's value has no declared type. */
const canonical = (table: Table, row: Row, name: string): Cell =>
  decodeCell(table.columns[name], row[name]) ?? row[name] ?? '';

/** Positions by key. A table without a key matches whole rows, each once, so that importing twice adds nothing. */
function indexOf(table: Table, rows: readonly Row[]): (row: Row) => number | undefined {
  const columns =
    table.key.length > 0 ? table.key : Object.keys(table.columns).filter((name) => !table.columns[name].incidental);
  const positions = new Map<string, number[]>();
  for (let position = rows.length - 1; position >= 0; position--) {
    const key = columns.map((name) => canonical(table, rows[position], name)).join('\u001f');
    positions
      .set(key, positions.get(key) ?? [])
      .get(key)
      ?.push(position);
  }
  return (row) => (rows.length > 0 ? positions.get(keyOf(row, columns))?.pop() : undefined);
}

export interface Merging {
  readonly mode: Mode;
  /** Asked of a row from an older report than the one that it would replace. */
  readonly mayReplace: (entry: Entry, dates: { readonly date: string; readonly newer: string }) => boolean;
  /** Rows that a merge removes unless they come again, such as the lots of a site that has returned its form. */
  readonly isSuperseded?: (row: Row) => boolean;
}

export function mergeRows(
  table: Table,
  existing: readonly Row[],
  imported: readonly Entry[],
  merging: Merging,
): Merged {
  const { mode, mayReplace, isSuperseded } = merging;
  const names = Object.keys(table.columns);
  const take = indexOf(table, existing);
  const rows: Row[] = mode === 'merge' ? [...existing] : [];
  const entries: (Entry | undefined)[] = rows.map(() => undefined);
  const changes: RowChange[] = [];
  const matched = new Set<number>();
  for (const entry of imported) {
    const { origin, row, line } = entry;
    const position = take(row);
    const before = position === undefined ? undefined : existing[position];
    // A form lists every supply, and one that the hospital never held and left blank is no answer.
    if (origin.sheet.isForm && !before && names.every((name) => table.key.includes(name) || row[name] === undefined))
      continue;
    const date = entry.reported === undefined ? undefined : dateOfDay(Math.floor(entry.reported));
    const newer = before?.[REPORTED]?.toString();
    const isOlder = date && newer && date < newer && !mayReplace(entry, { date, newer });
    // A merge keeps the columns that the sheet does not have.
    const kept =
      mode === 'merge' && before
        ? Object.entries(before).filter(([name]) => !origin.columns.has(name) && name !== REPORTED)
        : [];
    const source = sourceOf(origin.sheet, line, origin.label?.at);
    const after =
      isOlder && before
        ? before
        : { ...Object.fromEntries(kept), ...row, [SOURCE]: source, ...(date && { [REPORTED]: date }) };
    const isSame = before && names.every((name) => canonical(table, before, name) === canonical(table, after, name));
    changes.push({ kind: isSame ? 'same' : before ? 'changed' : 'added', before, after });
    if (position !== undefined) matched.add(position);
    const at = mode === 'merge' && position !== undefined ? position : rows.length;
    rows[at] = after;
    entries[at] = isOlder ? undefined : entry;
  }
  const isGone = (row: Row, position: number): boolean =>
    position < existing.length && !matched.has(position) && (mode === 'replace' || Boolean(isSuperseded?.(row)));
  const removed = existing.filter(isGone);
  const stays = (_: unknown, position: number): boolean => mode === 'replace' || !isGone(rows[position], position);
  return {
    rows: rows.filter(stays),
    entries: entries.filter(stays),
    changes: changes.concat(removed.map((before) => ({ kind: 'removed', before }))),
  };
}
