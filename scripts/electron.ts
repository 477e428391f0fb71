import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const FETCH_TIMEOUT_MS = 600_000;

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium's sandbox refuses to run as root. */
export const rootFlags = (): string[] => (process.getuid?.() === 0 ? ['--no-sandbox'] : []);

/** The executable named by ELECTRON_EXECUTABLE, or else Electron's own, which it fetches on first use. */
export function findElectron(): string | undefined {
  if (process.env.ELECTRON_EXECUTABLE) return [process.env.ELECTRON_EXECUTABLE].find(existsSync);
  const asked = spawnSync(process.execPath, ['-p', "require('electron')"], {
    encoding: 'utf8',
    timeout: FETCH_TIMEOUT_MS,
  });
  return asked.status === 0 ? asked.stdout.trim().split(/\r?\n/).slice(-1).find(existsSync) : undefined;
}
