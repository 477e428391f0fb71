import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, expect } from '@playwright/test';
import type { Browser, ElectronApplication, Page } from '@playwright/test';

export const VIEWPORT = { width: 1366, height: 768 };
export const hostKind = process.env.SURGEPLAN_TEST_HOST ?? 'browser';

export const appArguments = [process.env.SURGEPLAN_TEST_APP ?? '.', '--no-sandbox', '--disable-gpu'];

export interface Running {
  page: Page;
  electron?: ElectronApplication;
  /** The process that holds the store. */
  pid: number;
  /** Does something that saves a file or a folder of them, and gives its path. */
  save(folder: string, action: () => Promise<void>): Promise<string>;
  close(): Promise<void>;
}

export interface Launch {
  dataFolder: string;
  locale: string;
  /** Called before the page loads, where the host allows. */
  watch(page: Page): void;
}

export async function startServer(dataFolder: string) {
  const server = spawn(process.execPath, ['bin/surgeplan.mjs', 'serve'], {
    env: { ...process.env, SURGEPLAN_DATA: dataFolder },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  const [line]: string[] = await once(createInterface(server.stdout), 'line');
  return { server, ended, url: line.slice(line.indexOf('http')) };
}

// One browser serves every journey, each in a context of its own. Playwright ends it with the run.
let browser: Promise<Browser> | undefined;

async function inBrowser({ dataFolder, locale, watch }: Launch): Promise<Running> {
  browser ??= chromium.launch({ executablePath: process.env.BROWSER_EXECUTABLE || undefined });
  const { server, ended, url } = await startServer(dataFolder);
  const page = await (await browser).newPage({ viewport: VIEWPORT, locale });
  watch(page);
  await page.goto(url);
  return {
    page,
    pid: server.pid!,
    async save(folder, action) {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 60_000 }), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async close() {
      await page.close();
      server.kill();
      await ended;
    },
  };
}

async function inElectron({ dataFolder, locale, watch }: Launch): Promise<Running> {
  const electron = await _electron.launch({
    executablePath: process.env.ELECTRON_EXECUTABLE,
    args: [...appArguments, `--lang=${locale}`],
    env: { ...process.env, SURGEPLAN_DATA: dataFolder, LANGUAGE: locale.replace('-', '_') },
  });
  const page = await electron.firstWindow();
  watch(page);
  await electron.evaluate(
    ({ BrowserWindow }, { width, height }) => BrowserWindow.getAllWindows()[0].setContentSize(width, height),
    VIEWPORT,
  );
  return {
    page,
    electron,
    pid: await electron.evaluate(() => process.pid),
    async save(folder, action) {
      // A native dialog cannot be driven, so it answers as a user who accepts the offered name.
      await electron.evaluate(({ dialog }, folder) => {
        Object.assign(dialog, {
          showSaveDialog: async (_: unknown, { defaultPath }: { defaultPath: string }) => ({
            filePath: `${folder}/${defaultPath.split(/[\\/]/).at(-1)}`,
          }),
          showOpenDialog: async () => ({ filePaths: [folder] }),
        });
      }, folder);
      await action();
      const notice = page.getByRole('status').filter({ hasText: folder });
      await expect(notice).toBeVisible({ timeout: 60_000 });
      const text = await notice.innerText();
      return text.slice(text.indexOf(folder)).trim();
    },
    close: () => electron.close(),
  };
}

export const launch = hostKind === 'browser' ? inBrowser : inElectron;
