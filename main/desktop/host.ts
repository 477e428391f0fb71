import { dirname, extname, join } from 'node:path';
import { app, dialog, ipcMain, utilityProcess } from 'electron';
import type { BrowserWindow, IpcMainEvent, IpcMainInvokeEvent } from 'electron';
import type { Log } from '../files/log.ts';
import type { StartWorker } from '../jobs/protocol.ts';
import { callShape } from '../workstation/call.ts';
import type { Host } from '../workstation/route.ts';
import type { Workstation } from '../workstation/workstation.ts';
import { CHANNELS } from './channels.ts';
import { APP_URL } from './guard.ts';

export const utilityWorkers =
  (script: string, log: Log): StartWorker =>
  () => {
    const child = utilityProcess.fork(script, [], { serviceName: 'Surgeplan job' });
    // Unheard, this would be thrown in the main process. `exit` follows, and tells the job.
    child.on('error', (type, location) => log(`job process: ${type} at ${location}`));
    return {
      post: (message) => child.postMessage(message),
      onMessage: (listener) => void child.on('message', listener),
      onExit: (listener) => void child.on('exit', listener),
      // A process that has not started yet cannot be killed.
      kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
    };
  };

/** Windows cannot name a folder that a broken OneDrive has taken over. With none, the dialog chooses for itself. */
function usualFolder(): string | undefined {
  for (const name of ['documents', 'desktop', 'home'] as const) {
    try {
      return app.getPath(name);
    } catch {
      continue;
    }
  }
  return undefined;
}

export function nativeDialogs(window: () => BrowserWindow): NonNullable<Host['dialogs']> {
  let lastFolder: string | undefined;
  const startingFolder = (): string | undefined => lastFolder ?? usualFolder();
  return {
    async chooseFile(name): Promise<string | undefined> {
      const extension = extname(name);
      const filters = [{ name: `*${extension}`, extensions: [extension.slice(1)] }];
      const { canceled, filePath } = await dialog.showSaveDialog(window(), {
        defaultPath: join(startingFolder() ?? '', name),
        filters,
      });
      if (canceled || !filePath) return undefined;
      lastFolder = dirname(filePath);
      return filePath;
    },
    async chooseFolder(): Promise<string | undefined> {
      const { canceled, filePaths } = await dialog.showOpenDialog(window(), {
        defaultPath: startingFolder(),
        properties: ['openDirectory', 'createDirectory'],
      });
      if (canceled) return undefined;
      lastFolder = filePaths[0];
      return lastFolder;
    },
  };
}

const isOwnPage = (event: IpcMainEvent | IpcMainInvokeEvent): boolean =>
  event.senderFrame?.url.startsWith(APP_URL) ?? false;

/** The one gate between the page and the workstation. */
export function carryOverIpc(workstation: Workstation): void {
  ipcMain.handle(CHANNELS.call, (event, raw: unknown) => {
    if (!isOwnPage(event)) throw new Error('Refused a call from a foreign page');
    const call = callShape.parse(raw);
    return workstation.call(call, (progress) => {
      if (!event.sender.isDestroyed()) event.sender.send(CHANNELS.progress, call.id, progress);
    });
  });
  ipcMain.on(CHANNELS.stop, (event, id: unknown) => {
    if (isOwnPage(event)) workstation.stop(String(id));
  });
}
