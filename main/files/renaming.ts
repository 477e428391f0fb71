import { renameSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

/** A virus scanner or an indexer holds a new file for a moment, and Windows then refuses to move it. */
const PAUSES_MS = [5, 15, 40, 100, 240, 500, 600];

export const codeOf = (thrown: unknown): string =>
  typeof thrown === 'object' && thrown !== null && 'code' in thrown ? String(thrown.code) : '';

export const isLocked = (thrown: unknown): boolean => ['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(thrown));

export async function renamePatiently(from: string, to: string): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      return await rename(from, to);
    } catch (thrown) {
      if (!isLocked(thrown)) throw thrown;
      await sleep(pause);
    }
  }
  await rename(from, to);
}

export function renamePatientlySync(from: string, to: string): void {
  for (const pause of PAUSES_MS) {
    try {
      return renameSync(from, to);
    } catch (thrown) {
      if (!isLocked(thrown)) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}
