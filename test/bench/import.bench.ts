// Times the import of a synthetic Demand table, in a process of its own so that its memory can be told.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { runJob } from '../../main/jobs/job.ts';
import { datesFrom } from '../../solver-core/tables/calendar.ts';
import { csvOf, formatted, writeBook, writeFile } from '../support/spreadsheets.ts';
import type { Grid } from '../support/spreadsheets.ts';
import { printTable, startWorker } from './harness.ts';

const DAYS = 100;
const FIRST_SERIAL = 46_419;

function scenario(rows: number, dateAt: (day: number) => Grid[0][0]): Record<string, Grid> {
  const zones = Array.from({ length: rows / DAYS }, (_, at) => `Zone ${at + 1}`);
  const days = Array.from({ length: DAYS }, (_, day) => day);
  return {
    Hospitals: [
      [
        'Hospital',
        'Latitude',
        'Longitude',
        'Beds',
        'Max beds',
        'Inner radius',
        'Outer radius',
        'Operating cost',
        'Expansion cost',
      ],
      ['Hospital 01', 30, 114, 100, 900, 5, 500, 1, 10],
    ],
    Zones: [['Zone', 'Latitude', 'Longitude'], ...zones.map((zone, at) => [zone, 30 + at / 1e4, 114])],
    Demand: [
      ['Zone', 'Date', 'Likely', 'Low', 'High'],
      ...zones.flatMap((zone, at) => days.map((day) => [zone, dateAt(day), 2 + ((at + day) % 7), 1, 10 + (day % 5)])),
    ],
    Budget: [
      ['Date', 'Amount'],
      [dateAt(0), 1e6],
    ],
    Settings: [
      ['Setting', 'Value'],
      ['Start date', dateAt(0)],
      ['Days', DAYS],
    ],
  };
}

const dates = datesFrom('2027-02-01', DAYS);
const FORMS: Record<string, (folder: string, rows: number) => string> = {
  workbook: (folder, rows) =>
    writeBook(
      join(folder, 'case.xlsx'),
      scenario(rows, (day) => formatted(FIRST_SERIAL + day, 'yyyy-mm-dd')),
    ),
  'CSV files': (folder, rows) => {
    for (const [name, grid] of Object.entries(scenario(rows, (day) => dates[day])))
      writeFile(join(folder, 'case', `${name}.csv`), csvOf(grid));
    return join(folder, 'case');
  },
};

const PROBE = `
  const { readInput } = await import(${JSON.stringify(import.meta.resolve('../../main/workbook/read.ts'))});
  const { plannerNamed } = await import(${JSON.stringify(import.meta.resolve('../../solver-core/planners/index.ts'))});
  const started = performance.now();
  const { tables, findings } = await readInput(plannerNamed('beds'), process.argv[1]);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const seconds = (performance.now() - started) / 1000;
  console.log(JSON.stringify({ seconds, rows: tables.Demand.length, errors, kilobytes: process.resourceUsage().maxRSS }));`;

/** The dialog's two jobs, with the start of their processes. */
async function throughDialog(path: string) {
  const paths = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path];
  const started = performance.now();
  let bytes = 0;
  const options = { onPeakMemory: (peak: number) => (bytes = Math.max(bytes, peak)) };
  const uploads = paths.map((file) => ({ name: basename(file), base64: readFileSync(file, 'base64') }));
  const packedFiles = (await runJob(startWorker, 'openFiles', uploads, options)).map((file) => file.bytes);
  const request = {
    planner: 'beds',
    packedFiles,
    tables: {},
    choices: {},
    memories: { beds: { layouts: [], accepted: [] } },
  };
  const { preview } = await runJob(startWorker, 'previewImport', request, options);
  if (preview.errors > 0 || preview.blocker) throw new Error(`${path} was misread in the dialog`);
  return {
    'To the preview, s': ((performance.now() - started) / 1000).toFixed(2),
    'Its peak, MB': Math.round(bytes / 2 ** 20),
  };
}

/** Flags are numbers of rows. */
export async function run(flags: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'surgeplan-bench-'));
  const sizes = flags.length > 0 ? flags.map(Number) : [10_000, 30_000, 100_000];
  const measure = async (form: string, rows: number) => {
    const path = FORMS[form](folder, rows);
    const read = JSON.parse(
      execFileSync(process.execPath, ['--input-type=module', '-e', PROBE, path], { encoding: 'utf8' }),
    );
    if (read.rows !== rows || read.errors > 0) throw new Error(`${form} was misread: ${JSON.stringify(read)}`);
    return {
      Input: form,
      Rows: rows.toLocaleString('en'),
      'File, MB': (statSync(form === 'workbook' ? path : join(path, 'Demand.csv')).size / 2 ** 20).toFixed(1),
      'Read and checked, s': read.seconds.toFixed(2),
      'Per 10,000 rows, s': ((read.seconds * 1e4) / rows).toFixed(2),
      'Peak memory, MB': Math.round(read.kilobytes / 1024),
      ...(await throughDialog(path)),
    };
  };
  try {
    const lines = [];
    for (const form of Object.keys(FORMS)) for (const rows of sizes) lines.push(await measure(form, rows));
    printTable(lines);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
