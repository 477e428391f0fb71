// Times mornings of a long outbreak on screen, from dropping the files to three drafts. It reads memory from Linux's /proc.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { storePath } from '../../main/store/database.ts';
import { Workstation } from '../../main/workstation/workstation.ts';
import { sumOf } from '../../solver-core/search/numbers.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { launch } from '../e2e/hosts.ts';
import { dropFiles } from '../e2e/importing.ts';
import { approveLatest } from '../support/daily-loop.ts';
import { callerOf, inThisProcess } from '../support/in-process.ts';
import type { Caller } from '../support/in-process.ts';
import { writeBook } from '../support/spreadsheets.ts';
import { readFlags } from './flags.ts';
import { median, printTable } from './harness.ts';
import { LongWave } from './long-wave.ts';

const SIZES = [40, 400];
const SUPPLIES = 15;
const MEASURED_DAYS = [10, 180];
const TIMES = 3;
/** Planning every day of the large city takes hours. Its last 40 days fill all of the ledger that a morning reads. */
const isPlanned = (hospitals: number, day: number) => hospitals < 400 || day < 10 || day >= 140;

const fileOf = (folder: string, place: string, tables: Tables) => {
  const sheets = Object.entries(tables).flatMap(([name, rows]) => {
    const headers = Object.keys(rows[0] ?? {}).filter((header) => !header.startsWith('$'));
    return rows.length > 0 ? [[name, [headers, ...rows.map((row) => headers.map((header) => row[header]))]]] : [];
  });
  return writeBook(join(folder, `${place}.xlsx`), Object.fromEntries(sheets));
};

/** Of a process and all that it started, with the pages that they share counted once. */
function megabytesUnder(pid: number): number {
  try {
    const own = Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean),
    );
    return own + sumOf(children, (child) => megabytesUnder(Number(child)));
  } catch {
    return 0;
  }
}

/** Notes the page's longest task, and the longest that a trivial call waits for the workstation. */
const watchForBlocks = (page: Page) =>
  page.evaluate(() => {
    const longest = { page: 0, call: 0 };
    Object.assign(window, { longest });
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) longest.page = Math.max(longest.page, duration);
    }).observe({ type: 'longtask' });
    const ping = { id: 'ping', route: 'app.about', input: {} };
    const desktop = (window as { surgeplan?: { call(call: object, onProgress: () => void): Promise<unknown> } })
      .surgeplan;
    void (async () => {
      for (;;) {
        const started = performance.now();
        await (desktop?.call(ping, () => {}) ??
          fetch('call', { method: 'POST', body: JSON.stringify(ping) }).then((reply) => reply.text()));
        longest.call = Math.max(longest.call, performance.now() - started);
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
    })();
  });

/** On a copy of the store, in an app that has just been started and shows yesterday's situation. */
async function timeMorning(store: string, files: ReadonlyMap<string, Tables>) {
  const dataFolder = mkdtempSync(join(tmpdir(), 'surgeplan-bench-'));
  cpSync(storePath(store), storePath(dataFolder));
  const paths = [...files].map(([place, tables]) => fileOf(dataFolder, place, tables));
  const { page, pid, close } = await launch({
    dataFolder,
    locale: 'en-GB',
    watch: (own) => own.setDefaultTimeout(300_000),
  });
  const shown = (selector: string, count = 1) =>
    page.waitForFunction(
      ([wanted, least]) => document.querySelectorAll(wanted).length >= least,
      [selector, count] as const,
      { polling: 30 },
    );
  await page.locator('.entries > .entry').click();
  await shown('.situation .js-plotly-plot');
  await page.waitForTimeout(1000);
  await watchForBlocks(page);
  let megabytes = 0;
  const sampling = setInterval(() => (megabytes = Math.max(megabytes, megabytesUnder(pid))), 200);

  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;
  await dropFiles(page, paths);
  await shown('dialog footer .primary:enabled');
  const preview = elapsed();
  await page.locator('dialog footer .primary').dispatchEvent('click');
  await shown('.situation[aria-busy="false"] [data-state="stale"]', 3);
  const situation = elapsed();
  await page.locator('.response .primary').dispatchEvent('click');
  await shown('[data-state="draft"]', 3);
  const drafts = elapsed();

  clearInterval(sampling);
  const longest = await page.evaluate(() => (window as unknown as { longest: { page: number; call: number } }).longest);
  await close();
  rmSync(dataFolder, { recursive: true });
  return { preview, situation, drafts, megabytes, ...longest };
}

/** The other mornings only build the store up, so their solves stop after a few steps. */
async function liveMorning(
  call: Caller,
  id: number,
  files: ReadonlyMap<string, Tables>,
  lengths: Record<string, number>,
  withPlans: boolean,
) {
  const splices = Object.keys(lengths).map((table) => {
    const rows = [...files.values()].flatMap((own) => own[table]);
    return { table, at: (lengths[table] += rows.length) - rows.length, remove: 0, rows };
  });
  const { revision } = await call('scenarios.open', { id, isBrief: true });
  await call('scenarios.edit', { id, revision, splices });
  if (!withPlans) return [];
  await call('response.refresh', { scenarioId: id, language: 'en', iterations: 3 });
  const numbers: string[] = [];
  for (const plan of await call('scenarios.list', {}))
    if (plan.sourceId) numbers.push((await approveLatest(call, plan.id)).number);
  return (await call('response.ledger', { scenarioId: id })).lines.filter(({ approval }) => numbers.includes(approval));
}

export async function run(args: string[]) {
  const flags = readFlags(args);
  const rows = [];
  for (const hospitals of SIZES.filter((size) => flags.wants(`${size} hospitals`))) {
    const dataFolder = mkdtempSync(join(tmpdir(), 'surgeplan-bench-'));
    const workstation = new Workstation({ kind: 'browser', dataFolder, startWorker: inThisProcess });
    const [call, city] = [callerOf(workstation), new LongWave(hospitals, SUPPLIES, flags.seed)];
    const { id } = await call('scenarios.create', {
      planner: 'outbreak',
      name: 'Long',
      tables: { Supplies: city.rates },
    });
    const lengths = { Reports: 0, Stock: 0 };
    for (let lines = 0; ;) {
      const files = city.reports();
      if (MEASURED_DAYS.includes(city.day)) {
        const times: Awaited<ReturnType<typeof timeMorning>>[] = [];
        while (times.length < TIMES) times.push(await timeMorning(dataFolder, files));
        const middle = (figure: keyof (typeof times)[0]) => median(times.map((each) => each[figure])).toFixed(1);
        const most = (figure: keyof (typeof times)[0]) => Math.round(Math.max(...times.map((each) => each[figure])));
        rows.push({
          Hospitals: hospitals,
          Day: city.day,
          'Ledger lines': lines.toLocaleString('en'),
          'Store, MB': (statSync(storePath(dataFolder)).size / 2 ** 20).toFixed(0),
          'To the preview, s': middle('preview'),
          'To the situation, s': middle('situation'),
          'To three drafts, s': middle('drafts'),
          'Longest task of the page, ms': most('page'),
          'Longest wait for a call, ms': most('call'),
          'Memory, MB': most('megabytes'),
        });
        console.error(JSON.stringify(rows.at(-1)));
      }
      if (city.day === MEASURED_DAYS.at(-1)) break;
      const approved = await liveMorning(call, id, files, lengths, isPlanned(hospitals, city.day));
      lines += approved.length;
      city.passDay(approved);
    }
    workstation.close();
    rmSync(dataFolder, { recursive: true });
  }
  printTable(rows);
  // The journeys' browser would otherwise keep this process alive.
  process.exit();
}
