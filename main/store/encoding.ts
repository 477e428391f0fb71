import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { SETTINGS } from '../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';

export const pack = (value: unknown): Buffer => deflateSync(JSON.stringify(value), { level: 3 });

export const unpack = <T>(bytes: Uint8Array): T => JSON.parse(inflateSync(bytes).toString()) as T;

const ROWS_AT_ONCE = 200;

/** Rows as JSON, a few at a time, since one text of a million rows is slow to build. */
export function jsonBytes(rows: readonly Row[]): Buffer {
  const pieces: Buffer[] = [];
  for (let from = 0; from < rows.length; from += ROWS_AT_ONCE)
    pieces.push(
      Buffer.from((from > 0 ? ',' : '') + JSON.stringify(rows.slice(from, from + ROWS_AT_ONCE)).slice(1, -1)),
    );
  return Buffer.concat([Buffer.from('['), ...pieces, Buffer.from(']')]);
}

export const sha256 = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

const HASHED_AT_ONCE = 65_536;

/** Writes a row as the JSON text of its JSON text. A long table holds the same few cells over and over. */
function rowWriter(): (row: Row) => string {
  const known = new Map<string, Map<Row[string], string>>();
  const cellText = (column: string, value: Row[string]): string => {
    const texts = known.get(column) ?? new Map<Row[string], string>();
    const text = texts.get(value);
    if (text !== undefined) return text;
    const written = JSON.stringify(JSON.stringify([column, value])).slice(1, -1);
    known.set(column, texts.set(value, written));
    return written;
  };
  let [keys, columns]: string[][] = [[], []];
  return (row) => {
    const own = Object.keys(row);
    if (own.length !== keys.length || own.some((key, at) => key !== keys[at]))
      [keys, columns] = [own, own.filter((column) => !column.startsWith('$')).sort()];
    let text = '';
    for (const column of columns) if (row[column] !== undefined) text += (text && ',') + cellText(column, row[column]);
    return `"[${text}]"`;
  };
}

/** Depends on the values alone: not on column order, blanks, the order of settings or where a row came from. */
export function digestOf(table: string, rows: readonly Row[]): string {
  const write = rowWriter();
  if (table === SETTINGS) {
    const given = rows.filter((row) => row.Value !== undefined).map((row) => JSON.parse(write(row)) as string);
    return given.length === 0 ? '' : sha256(given.sort());
  }
  if (rows.length === 0) return '';
  // What `sha256` gives for the list of the rows' texts, without holding that list.
  const hash = createHash('sha256');
  let pending = '';
  rows.forEach((row, position) => {
    pending += (position === 0 ? '[' : ',') + write(row);
    if (pending.length < HASHED_AT_ONCE) return;
    hash.update(pending);
    pending = '';
  });
  return hash.update(`${pending}]`).digest('hex');
}

export const combineDigests = (digests: readonly { name: string; digest: string }[]): string =>
  sha256(digests.flatMap(({ name, digest }) => (digest ? [`${name}:${digest}`] : [])).sort());

export const fingerprintOf = (tables: Tables): string =>
  combineDigests(Object.entries(tables).map(([name, rows]) => ({ name, digest: digestOf(name, rows) })));

/** What an export and an approval carry: 80 bits of the hash of inputs and plan, short enough to read out. */
export const sealOf = (inputs: Tables, plan: Tables): string =>
  sha256([fingerprintOf(inputs), fingerprintOf(plan)])
    .slice(0, 20)
    .toUpperCase()
    .replace(/.{4}(?=.)/g, '$&-');
