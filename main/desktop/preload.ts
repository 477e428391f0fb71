import { contextBridge, ipcRenderer } from 'electron';
import type { MenuCommand, Reply, Transport } from '../workstation/contract.ts';
import { CHANNELS } from './channels.ts';

const watchers = new Map<string, (progress: unknown) => void>();
ipcRenderer.on(CHANNELS.progress, (_, id: string, progress: unknown) => watchers.get(id)?.(progress));

const transport: Transport = {
  call(call, onProgress): Promise<Reply<unknown>> {
    watchers.set(call.id, onProgress);
    return ipcRenderer.invoke(CHANNELS.call, call).finally(() => watchers.delete(call.id));
  },
  stop: (id) => ipcRenderer.send(CHANNELS.stop, id),
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.menu, (_, command: MenuCommand) => listener(command)),
};

contextBridge.exposeInMainWorld('surgeplan', transport);
