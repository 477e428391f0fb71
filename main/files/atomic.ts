import { randomBytes } from 'node:crypto';
import { open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { error, Refusal } from '../../solver-core/tables/findings.ts';

const CAUSES: Readonly<Record<string, string>> = {
  // Windows reports a workbook that Excel holds open as either of the first two.
  EBUSY: 'inUse',
  EPERM: 'inUse',
  EACCES: 'forbidden',
  EROFS: 'forbidden',
  ENOSPC: 'diskFull',
  EDQUOT: 'diskFull',
  ENOENT: 'noFolder',
  ENOTDIR: 'noFolder',
  EISDIR: 'isFolder',
};

export const codeOf = (thrown: unknown): string =>
  typeof thrown === 'object' && thrown !== null && 'code' in thrown ? String(thrown.code) : '';

export function explainWriteFailure(thrown: unknown, path: string): unknown {
  const cause = CAUSES[codeOf(thrown)];
  return cause ? new Refusal(error(`export:file.${cause}`, { path })) : thrown;
}

/** Writes beside the target and then swaps, so that a failure leaves the old file whole. */
export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  const temporary = join(dirname(path), `.surgeplan-${randomBytes(6).toString('hex')}.tmp`);
  try {
    const file = await open(temporary, 'wx');
    try {
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (thrown) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw explainWriteFailure(thrown, path);
  }
}
