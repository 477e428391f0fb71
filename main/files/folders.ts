import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where the store, its backups and the log live. The desktop app and the browser host share it. */
export function dataFolder(): string {
  const { SURGEPLAN_DATA, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (SURGEPLAN_DATA) return resolve(SURGEPLAN_DATA);
  // Local, not Roaming: patients' names must not follow a profile onto a server.
  if (process.platform === 'win32') return join(LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'Surgeplan');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'surgeplan');
}
