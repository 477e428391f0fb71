import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Store } from '../../main/store/store.ts';
import { backUp } from '../../main/store/backups.ts';
import { expect, test } from './app.ts';
import { appArguments, hostKind } from './hosts.ts';
import { dropFiles } from './importing.ts';

test('a scenario file dropped on the window brings its plan and approval', async ({ app }) => {
  await app.trySample('ambulance');
  await app.solve();
  const number = await app.approve();
  await app.button('More').click();
  const file = await app.export('Save a scenario file for a colleague');
  await app.button('More').click();
  await app.button('Archive').click();
  await expect(app.button('Archived (1)')).toBeVisible();
  await dropFiles(app.page, [file]);
  await app.step('approve');
  await expect(app.page.getByRole('article', { name: number })).toContainText('Approved by Duty officer');
});

test('a damaged store is explained, and a backup brings the work back', async ({ app }) => {
  await app.trySample('ambulance');
  await app.running.close();
  const path = join(app.dataFolder, 'store.sqlite');
  const store = new Store(path);
  backUp(store.database, 'daily');
  store.close();
  writeFileSync(path, 'not a store '.repeat(500));
  await app.start();
  await expect(app.page.getByText('It has been left untouched')).toBeVisible();
  await app.button('Restore a backup').click();
  await app.page.getByRole('radio').first().check();
  await app.picture('restore');
  await app.button('Restore').click();
  await expect(app.page.getByRole('table', { name: 'Recent scenarios' })).toContainText('Cairo');
});

test.describe('on the desktop', () => {
  test.skip(hostKind === 'browser', 'These are habits of the window.');

  test('the page is cut off from Node and cannot leave; there is one instance; the window is remembered', async ({
    app,
  }) => {
    const { electron } = app.running;
    const reach = () => [
      typeof require,
      typeof process,
      Object.keys(window.surgeplan!).sort().join(),
      window.open('about:blank'),
    ];
    expect(await app.page.evaluate(reach)).toEqual(['undefined', 'undefined', 'call,onMenu,stop', null]);

    const second = spawn(process.env.ELECTRON_EXECUTABLE!, appArguments, {
      env: { ...process.env, SURGEPLAN_DATA: app.dataFolder },
      stdio: 'ignore',
    });
    await once(second, 'exit');
    await electron!.evaluate(({ Menu }) => Menu.getApplicationMenu()!.getMenuItemById('about')!.click());
    await expect(app.page.getByRole('dialog', { name: 'About Surgeplan' })).toContainText('Electron');

    const navigation = await electron!.evaluate(async ({ BrowserWindow }) => {
      const [window] = BrowserWindow.getAllWindows();
      window.setPosition(70, 60);
      const attempt = new Promise((resolve) =>
        window.webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      );
      await window.webContents.executeJavaScript('location.href = "licences.txt"');
      return { isPrevented: await attempt, position: window.getPosition() };
    });
    expect(navigation.isPrevented).toBe(true);
    await app.restart();
    expect(
      await app.running.electron!.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getPosition()),
    ).toEqual(navigation.position);
  });

  test('File › Open asks for a file although the page has not been touched', async ({ app }) => {
    const chooser = app.page.waitForEvent('filechooser', { timeout: 40_000 });
    // Chromium remembers a gesture for five seconds, and each look that Playwright takes at the page counts as one.
    await sleep(6000);
    await app.running.electron!.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!.getMenuItemById('openScenario')!.click(),
    );
    expect(await (await chooser).element().getAttribute('accept')).toBe('.surgeplan');
  });

  test('a killed solver gives a message, and the next solve works', async ({ app }) => {
    await app.trySample('supply', /^Military and civilian/);
    await app.chooseSolve({ seconds: 3600 });
    await app.untilSolved(async () => {
      await app.button('Solve').click();
      await expect(app.page.locator('[data-live]')).toBeVisible({ timeout: 60_000 });
      await expect(async () => {
        await app.running.electron!.evaluate(({ app: own }) => {
          for (const { pid, serviceName } of own.getAppMetrics())
            if (serviceName?.includes('NodeService')) process.kill(pid, 'SIGKILL');
        });
        await expect(app.button('Stop')).toBeHidden({ timeout: 2000 });
      }).toPass();
    });
    await expect(app.page.getByText('A solver process ended unexpectedly')).toBeVisible();
    await app.solve();
    await expect(app.page.getByText('A solver process ended unexpectedly')).toBeHidden();
  });
});
