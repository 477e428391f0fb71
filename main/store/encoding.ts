import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { SETTINGS } from '../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';

export const pack = (value: unknown): Buffer => deflateSync(JSON.stringify(value), { level: 3 });

export const unpack = <T>(bytes: Buffer): T => JSON.parse(inflateSync(bytes).toString()) as T;

export const sha256 = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** Depends on the values alone: not on column order, blanks, the order of settings or where a row came from. */
export function digestOf(table: string, rows: readonly Row[]): string {
  const cells = (table === SETTINGS ? rows.filter((row) => row.Value !== undefined) : rows).map((row) =>
    JSON.stringify(
      Object.keys(row)
        .filter((column) => !column.startsWith('$') && row[column] !== undefined)
        .sort()
        .map((column) => [column, row[column]]),
    ),
  );
  return cells.length === 0 ? '' : sha256(table === SETTINGS ? cells.sort() : cells);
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
