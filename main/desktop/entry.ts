import { join } from 'node:path';
import { app, nativeTheme } from 'electron';
import type { BrowserWindow } from 'electron';
import { languageOf, words } from '../../resources/words.ts';
import { dataFolder } from '../files/folders.ts';
import type { Preferences } from '../workstation/route.ts';
import { Workstation } from '../workstation/workstation.ts';
import { confineRenderers, sealSession } from './guard.ts';
import { carryOverIpc, nativeDialogs, utilityWorkers } from './host.ts';
import { installMenu } from './menu.ts';
import { openWindow } from './window.ts';

const folder = dataFolder();

function start(): void {
  const follow = ({ language, theme = 'system' }: Preferences): void => {
    nativeTheme.themeSource = theme;
    installMenu(window, words[language ?? languageOf(app.getLocale())], folder);
  };
  const workstation: Workstation = new Workstation({
    kind: 'desktop',
    dataFolder: folder,
    startWorker: utilityWorkers(join(__dirname, 'worker.cjs'), (...entry) => workstation.log(...entry)),
    dialogs: nativeDialogs(() => window),
    printToPdf: () => window.webContents.printToPDF({ pageSize: 'A4', preferCSSPageSize: true, printBackground: true }),
    onPreferences: follow,
  });
  sealSession(join(__dirname, '..', 'renderer'));
  carryOverIpc(workstation);
  const window: BrowserWindow = openWindow(__dirname, folder, workstation.log);
  follow({});

  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', () => workstation.close());
  process.on('unhandledRejection', (thrown) => workstation.log('unhandled', thrown));
}

// Electron's own files go with the store, which also makes the single instance one per data folder.
app.setPath('userData', join(folder, 'electron'));
if (app.requestSingleInstanceLock()) {
  app.setAppUserModelId('org.surgeplan.workstation');
  confineRenderers();
  void app.whenReady().then(start);
} else app.quit();
