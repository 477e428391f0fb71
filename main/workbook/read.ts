import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import type { Planner } from '../../solver-core/plans/planner.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';

/** Reads a folder with a `<Table>.csv` per table. */
export function readInput(_planner: Planner, folder: string): Tables {
  const files = readdirSync(folder).filter((name) => name.endsWith('.csv'));
  const rowsOf = (name: string): Row[] =>
    Papa.parse<Row>(readFileSync(join(folder, name), 'utf8'), { header: true, skipEmptyLines: true }).data;
  return Object.fromEntries(files.map((name) => [name.slice(0, -4), rowsOf(name)]));
}
