import { realpathSync, statSync } from 'node:fs';

/** Whether two paths lead to one existing file, whatever their case, links or short names. */
export function isSameFile(one: string, other: string): boolean {
  try {
    const [first, second] = [one, other].map((path) => statSync(path, { bigint: true }));
    // Some network drives number every file 0.
    if (first.ino !== 0n) return first.dev === second.dev && first.ino === second.ino;
    return realpathSync.native(one).toLowerCase() === realpathSync.native(other).toLowerCase();
  } catch {
    return false;
  }
}
