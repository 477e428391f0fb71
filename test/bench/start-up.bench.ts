import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron } from '@playwright/test';
import { findElectron, hasDisplay } from '../../scripts/electron.ts';
import { appArguments } from '../e2e/hosts.ts';
import { median, medianMilliseconds, printTable } from './harness.ts';

const TIMES = 5;

/** From starting the process until Home's buttons are on screen. */
async function launchMilliseconds(executablePath: string, folder: string) {
  const started = performance.now();
  const electron = await _electron.launch({
    executablePath,
    args: appArguments,
    env: { ...process.env, SURGEPLAN_DATA: folder },
  });
  await (await electron.firstWindow()).waitForFunction(() => document.querySelector('.planner-card button'));
  const took = performance.now() - started;
  await electron.close();
  return took;
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'surgeplan-'));
  const surgeplan = (...words: string[]) => execFileSync(process.execPath, ['bin/surgeplan.mjs', ...words]);
  const cairo = join(folder, 'cairo.xlsx');
  surgeplan('template', 'ambulance', cairo, '--sample');
  const solving = medianMilliseconds(() => surgeplan('solve', 'ambulance', cairo, '--json'), TIMES);

  const electron = hasDisplay() && findElectron();
  const launches = [];
  for (let time = 0; electron && time < TIMES; time++) launches.push(await launchMilliseconds(electron, folder));
  const seconds = (milliseconds: number) => `${(milliseconds / 1000).toFixed(2)} s`;
  printTable([
    {
      'Start-up': 'The desktop window, until Home can be used',
      [`Median of ${TIMES}`]: electron ? seconds(median(launches)) : 'needs a display and Electron',
    },
    { 'Start-up': '`surgeplan solve` on the Cairo workbook, until exit', [`Median of ${TIMES}`]: seconds(solving) },
  ]);
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
