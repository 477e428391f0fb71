// `npm run smoke -- <executable> [its arguments]` solves two samples in a packaged app, which tries SQLite, the jobs and HiGHS.
// The fuses shut Node's inspector, so it drives the page alone, through Chromium's.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { rootFlags } from './electron.ts';

const PATIENCE = { timeout: 60_000 };

const [executable, ...words] = process.argv.slice(2);
const data = mkdtempSync(join(tmpdir(), 'surgeplan 试用 '));
const app = spawn(executable, [...words, '--remote-debugging-port=0', '--lang=en-GB', ...rootFlags()], {
  env: { ...process.env, SURGEPLAN_DATA: data },
  stdio: 'ignore',
});
try {
  let port = '';
  await expect(() => {
    [port] = readFileSync(join(data, 'electron', 'DevToolsActivePort'), 'utf8').split('\n');
  }).toPass(PATIENCE);
  // Electron refuses the download settings that Playwright would otherwise make.
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`, { noDefaults: true });
  const [context] = browser.contexts();
  const page = context.pages().at(0) ?? (await context.waitForEvent('page'));
  for (const planner of ['ambulance', 'roster']) {
    await page.getByRole('button', { name: 'Home' }).click();
    await page.locator(`[data-planner="${planner}"]`).getByRole('button', { name: 'Try the sample' }).click();
    await page.getByRole('button', { name: 'Go to plans' }).click();
    await page.getByRole('button', { name: 'Solve', exact: true }).click();
    await expect(page.getByRole('button', { name: 'Go to approval' })).toBeVisible(PATIENCE);
    await expect(page.locator('.distance')).toContainText('best possible');
    console.log(`${planner}: ${await page.locator('.sentence').innerText()}`);
  }
  await browser.close();
} finally {
  app.kill();
}
