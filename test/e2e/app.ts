// The fixture of every journey: a fresh Surgeplan with its own data folder, in the browser or in Electron.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import type { Locator, Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { writeWorkbooks } from '../../main/workbook/writing/workbooks.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { launch } from './hosts.ts';
import type { Running } from './hosts.ts';
import { importFiles } from './importing.ts';

export { expect };

const STAYS_HERE = /^(http:\/\/127\.0\.0\.1:\d+\/|surgeplan:\/\/app\/|data:|blob:)/;

export class App {
  /** Spaces and Chinese, as in a Windows user's folders. */
  readonly folder = mkdtempSync(join(tmpdir(), 'surgeplan 测试 '));
  readonly dataFolder = join(this.folder, '数据 data');
  /** Console errors, and requests that leave the machine. A journey fails if any is left at its end. */
  readonly faults: string[] = [];
  running!: Running;

  get page(): Page {
    return this.running.page;
  }

  async start(locale = 'en-GB') {
    this.running = await launch({
      dataFolder: this.dataFolder,
      locale,
      watch: (page) => {
        page.setDefaultTimeout(20_000);
        page.on('console', (line) => line.type() === 'error' && this.faults.push(line.text()));
        page.on('pageerror', (thrown) => this.faults.push(thrown.stack ?? thrown.message));
        page.on(
          'request',
          (request) => STAYS_HERE.test(request.url()) || this.faults.push(`Left the machine: ${request.url()}`),
        );
      },
    });
    await expect(this.page.locator('.sidebar')).toBeVisible();
  }

  async restart(locale?: string) {
    await this.running.close();
    await this.start(locale);
  }

  button = (name: string | RegExp): Locator => this.page.getByRole('button', { name, exact: true });

  /** A table's tab under Data, or a view's under Plans, by how its label begins. */
  async tab(name: string) {
    await this.page
      .getByRole('tab', { name: new RegExp(`^${name}`) })
      .first()
      .click();
  }

  async step(name: 'data' | 'plans' | 'approve') {
    await this.page.locator('.steps button').nth(['data', 'plans', 'approve'].indexOf(name)).click();
  }

  /** Opens a planner's first sample, or the other one of this name. */
  async trySample(planner: string, other?: RegExp) {
    const card = this.page.locator(`[data-planner="${planner}"]`);
    await (other ? card.getByRole('button').last() : card.locator('.primary')).click();
    if (other) await this.button(other).click();
    await expect(this.page.locator('.sheet .ag-cell, .situation').first()).toBeVisible();
  }

  /** Writes the tables as a workbook, and gives its path. */
  async workbook(planner: string, title: string, tables: Tables): Promise<string> {
    const [{ name, bytes }] = (await writeWorkbooks({ kind: 'inputs', planner, language: 'en', title, tables })).files;
    writeFileSync(join(this.folder, name), bytes);
    return join(this.folder, name);
  }

  /** From Home: imports clean files as a new scenario. */
  async import(planner: string, ...paths: string[]) {
    await this.page.locator(`[data-planner="${planner}"]`).getByRole('button', { name: 'Import' }).click();
    await importFiles(this.page, paths);
    await expect(this.page.locator('.sheet .ag-cell').first()).toBeVisible();
  }

  /** A cell of the grid on screen, by its row's position from 0 and its column's English name. */
  cell = (row: number, column: string): Locator => this.page.locator(`.sheet [row-id="${row}"] [col-id="${column}"]`);

  async type(row: number, column: string, text: string) {
    await this.cell(row, column).click();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
  }

  async setSetting(label: string, text: string) {
    await this.step('data');
    await this.tab('Settings');
    const row = this.page
      .locator('.sheet .ag-row')
      .filter({ has: this.page.locator('[col-id="Setting"]', { hasText: new RegExp(`^${label}( \\(|$)`) }) });
    await this.type(Number(await row.getAttribute('row-id')), 'Value', text);
  }

  /** Does something that starts a solve, and waits for its plan. */
  async untilSolved(start: () => Promise<void>) {
    const runs = this.page.getByLabel('Showing').locator('option');
    const before = await runs.count();
    await start();
    await expect(runs).toHaveCount(before + 1, { timeout: 90_000 });
    await expect(this.page.getByRole('tabpanel')).toBeVisible();
  }

  /** A solve counts steps, so that it does not depend on the machine's speed, unless it is given seconds. */
  async chooseSolve({ seconds, method }: { seconds?: number; method?: string } = {}) {
    await this.step('plans');
    await this.button('Advanced').click();
    if (seconds) await this.page.getByLabel('Time limit').fill(String(seconds));
    await this.page.getByLabel('Search steps').fill(seconds ? '0' : '500');
    if (method) await this.page.getByLabel('Method').selectOption(method);
    await this.page.keyboard.press('Escape');
  }

  async solve(choices: Parameters<App['chooseSolve']>[0] = {}) {
    await this.chooseSolve(choices);
    await this.untilSolved(() => this.button(/^Solve/).click());
  }

  /** A headline figure's value, by its key. */
  figure = (name: string): Locator => this.page.locator(`[data-figure="${name}"] strong`);

  /** Waives every warning, signs, and gives the approval's number. */
  async approve(approver = 'Duty officer'): Promise<string> {
    await this.step('approve');
    await this.page.getByLabel('Approver’s name').fill(approver);
    for (const waiver of await this.page.getByPlaceholder('Why this is acceptable').all())
      await waiver.fill('Known and accepted');
    await this.button('Approve this plan').click();
    return (await this.page
      .getByRole('region', { name: 'This plan is approved' })
      .getByRole('article')
      .getAttribute('aria-label'))!;
  }

  /** Presses a button that saves a file, and gives the file's path. */
  async export(button: string | RegExp = 'Export the workbook'): Promise<string> {
    return this.running.save(mkdtempSync(join(this.folder, 'out ')), () => this.button(button).click());
  }

  /** The same for an export of several workbooks, which is a zip or a folder by host. */
  async exportMany(button: string): Promise<Map<string, Uint8Array>> {
    const path = await this.export(button);
    if (!statSync(path).isDirectory()) return new Map(Object.entries(unzipSync(readFileSync(path))));
    return new Map(readdirSync(path).map((name) => [name, readFileSync(join(path, name))]));
  }

  /** Saves a picture when SURGEPLAN_PICTURES names a folder. */
  async picture(name: string) {
    const folder = process.env.SURGEPLAN_PICTURES;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    await this.page.waitForTimeout(900);
    await this.page.screenshot({ path: join(folder, `${name}.png`) });
  }
}

export const test = base.extend<{ app: App }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  app: async ({}, provide, info) => {
    const app = new App();
    await app.start();
    await provide(app);
    if (info.status !== info.expectedStatus)
      await app.page.screenshot({ path: info.outputPath('failure.png') }).catch(() => {});
    await app.running.close();
    rmSync(app.folder, { recursive: true, force: true, maxRetries: 5 });
    expect(app.faults).toEqual([]);
  },
});
