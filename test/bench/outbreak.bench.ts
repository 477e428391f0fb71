// Times a large synthetic outbreak: its forecast, and the import of one more day's files.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Workstation } from '../../main/workstation/workstation.ts';
import { REPORTED, SOURCE } from '../../solver-core/import/sheets/origin.ts';
import { pastForecasts } from '../../solver-core/loop/forecast/replays.ts';
import { outbreak } from '../../solver-core/loop/outbreak.ts';
import { outlookOf } from '../../solver-core/loop/forecast/outlook.ts';
import { planOf } from '../../solver-core/loop/plan.ts';
import { requireCase } from '../../solver-core/plans/judge.ts';
import { range } from '../../solver-core/search/numbers.ts';
import { Random } from '../../solver-core/search/random.ts';
import { datesFrom } from '../../solver-core/tables/calendar.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';
import { numbered } from '../../solver-core/tables/names.ts';
import { callerOf } from '../support/in-process.ts';
import { bookBytes } from '../support/spreadsheets.ts';
import { readFlags } from './flags.ts';
import { printTable, startWorker } from './harness.ts';

const SIZES = [
  { name: 'town', hospitals: 20, days: 60, supplies: 5 },
  { name: 'province', hospitals: 200, days: 180, supplies: 20 },
];

/** Two waves, with a weekly delivery of each supply. */
function record({ hospitals, days, supplies }: (typeof SIZES)[0], seed: number) {
  const random = new Random(seed);
  const tables = { Reports: [] as Row[], Stock: [] as Row[] };
  for (const Hospital of range(hospitals).map((at) => numbered('Hospital', at, 3))) {
    const size = random.between(3, 30);
    let Patients = Math.round(7 * size);
    datesFrom('2026-09-01', days + 1).forEach((Date, day) => {
      const Admissions = Math.round(size * Math.exp(-Math.cos(day / 22) + random.normal(0, 0.15)));
      Patients += Admissions - Math.round(Patients / 7);
      // As the import marks each row.
      const origin = { [SOURCE]: `${Hospital} ${Date}.xlsx › Report › 5`, [REPORTED]: Date };
      const capacity = { Beds: Math.round(20 * size), Physicians: Math.round(4 * size), Nurses: Math.round(16 * size) };
      tables.Reports.push({
        Hospital,
        Date,
        Cases: 6 * Admissions,
        Admissions,
        Patients,
        Severe: Math.round(Patients / 8),
        ...capacity,
        ...origin,
      });
      for (const at of range(supplies))
        tables.Stock.push({
          Hospital,
          Date,
          Supply: numbered('Supply', at),
          Quantity: Math.round(size * (400 - 30 * ((day + at) % 7))),
          ...origin,
        });
    });
  }
  const last = tables.Reports.at(-1)!.Date;
  const part = (isLast: boolean) => ({
    Reports: tables.Reports.filter(({ Date }) => (Date === last) === isLast),
    Stock: tables.Stock.filter(({ Date }) => (Date === last) === isLast),
  });
  return { past: part(false), next: part(true) };
}

const filesOf = (next: Tables) =>
  next.Reports.map(({ Hospital }) => {
    const sheets = Object.entries(next).map(([name, rows]) => {
      const own = rows.filter((row) => row.Hospital === Hospital);
      const headers = Object.keys(own[0]).filter((header) => !header.startsWith('$'));
      return [name, [headers, ...own.map((row) => headers.map((header) => row[header]))]];
    });
    return { name: `${Hospital}.xlsx`, base64: bookBytes(Object.fromEntries(sheets)).toString('base64') };
  });

function forecast(tables: Tables) {
  const { problem } = requireCase(outbreak, tables);
  planOf(problem, outlookOf(problem));
  pastForecasts(problem);
}

async function secondsOf(work: () => unknown) {
  const started = performance.now();
  await work();
  return ((performance.now() - started) / 1000).toFixed(2);
}

async function dropOneDay(past: Tables, next: Tables) {
  const dataFolder = mkdtempSync(join(tmpdir(), 'surgeplan-bench-'));
  const workstation = new Workstation({ kind: 'browser', dataFolder, startWorker });
  try {
    const call = callerOf(workstation);
    const { id: scenarioId } = await call('scenarios.create', { planner: outbreak.id, name: 'Record', tables: past });
    const [session, files] = [crypto.randomUUID(), filesOf(next)];
    let [token, tables] = ['', past];
    const times = {
      'Drop to preview, s': await secondsOf(async () => {
        await call('imports.add', { session, files });
        ({ token } = await call('imports.preview', { session, scenarioId, choices: {} }));
      }),
      'Saved and opened, s': await secondsOf(async () => {
        await call('imports.commit', { session, token, name: 'Record' });
        ({ tables } = await call('scenarios.open', { id: scenarioId }));
      }),
    };
    const whole = { ...times, 'Checked and forecast, s': await secondsOf(() => forecast(tables)) };
    if (tables.Stock.length !== past.Stock.length + next.Stock.length) throw new Error('The day was misread');
    return whole;
  } finally {
    await workstation.close();
    rmSync(dataFolder, { recursive: true });
  }
}

export async function run(args: string[]) {
  const flags = readFlags(args);
  const lines = [];
  for (const size of SIZES.filter(({ name }) => flags.wants(name))) {
    const { past, next } = record(size, flags.seed);
    lines.push({
      'Hospitals × days × supplies': `${size.hospitals} × ${size.days} × ${size.supplies}`,
      Rows: (past.Reports.length + past.Stock.length).toLocaleString('en'),
      ...(await dropOneDay(past, next)),
    });
  }
  printTable(lines);
}
