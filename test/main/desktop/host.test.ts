import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { nativeDialogs, utilityWorkers } from '../../../main/desktop/host.ts';
import { installMenu } from '../../../main/desktop/menu.ts';
import { JobLost, runJob } from '../../../main/jobs/job.ts';
import { words } from '../../../resources/words.ts';

const electron = vi.hoisted(() => ({
  app: { getPath: vi.fn() },
  dialog: { showSaveDialog: vi.fn(), showOpenDialog: vi.fn() },
  utilityProcess: { fork: vi.fn() },
  Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
}));
vi.mock('electron', () => electron);
beforeEach(() => void vi.resetAllMocks());

test.each([
  [[], 'documents'],
  [['documents'], 'desktop'],
  [['documents', 'desktop'], 'home'],
  [['documents', 'desktop', 'home'], undefined],
])('both dialogs open when Windows cannot name %j', async (lost, start) => {
  electron.app.getPath.mockImplementation((name) => {
    if (lost.includes(name)) throw new Error(`Failed to get '${name}' path`);
    return name;
  });
  electron.dialog.showSaveDialog.mockResolvedValue({ filePath: 'chosen.xlsx' });
  electron.dialog.showOpenDialog.mockResolvedValue({ filePaths: ['chosen'] });
  expect(await nativeDialogs(vi.fn()).chooseFile('plan.xlsx')).toBe('chosen.xlsx');
  expect(await nativeDialogs(vi.fn()).chooseFolder()).toBe('chosen');
  expect(electron.dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe(join(start ?? '', 'plan.xlsx'));
  expect(electron.dialog.showOpenDialog.mock.lastCall[1].defaultPath).toBe(start);
});

test('a fatal error in a job’s process loses that job alone, and is logged without its report', async () => {
  const child = Object.assign(new EventEmitter(), { postMessage: vi.fn(), kill: () => true });
  electron.utilityProcess.fork.mockReturnValue(child);
  const log = vi.fn();
  const job = runJob(utilityWorkers('worker.cjs', log), 'solve', {});
  child.emit('error', 'FatalError', 'v8::Heap', '{"environmentVariables":{}}');
  child.emit('exit', 1);
  await expect(job).rejects.toBeInstanceOf(JobLost);
  expect(log.mock.calls).toEqual([['job process: FatalError at v8::Heap']]);
});

test('every menu command reaches the page after a gesture', async () => {
  let hasGesture = false;
  const heard = [];
  const webContents = Object.assign(new EventEmitter(), {
    async executeJavaScript(_, isGesture) {
      await new Promise(setImmediate);
      hasGesture = isGesture;
    },
    send: (_, command) => heard.push([command, hasGesture]),
  });
  installMenu({ webContents }, words.en, 'data');
  const [menus] = electron.Menu.setApplicationMenu.mock.lastCall;
  const commands = menus.flatMap(({ submenu }) => submenu).filter(({ id }) => id);
  expect(commands.map(({ id }) => id)).toContain('openScenario');
  for (const { id, click } of commands) {
    hasGesture = false;
    click();
    await vi.waitFor(() => expect(heard.at(-1)).toEqual([id, true]), { interval: 1, timeout: 10_000 });
  }
});
