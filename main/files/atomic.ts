import { randomBytes } from 'node:crypto';
import { mkdir, open, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import { isLegalOnWindows } from './names.ts';
import type { NamedFile } from './names.ts';
import { codeOf, isLocked, renamePatiently } from './renaming.ts';

export { codeOf };

const CAUSES: Readonly<Record<string, string>> = {
  EBUSY: 'held',
  EPERM: 'forbidden',
  EACCES: 'forbidden',
  EROFS: 'forbidden',
  ENOSPC: 'diskFull',
  EDQUOT: 'diskFull',
  ENOENT: 'noFolder',
  ENOTDIR: 'noFolder',
  EEXIST: 'noFolder',
  EISDIR: 'isFolder',
  ENAMETOOLONG: 'longName',
};

const REMOVING = { force: true, recursive: true, maxRetries: 5 } as const;

const refusal = (cause: string, path: string): Refusal => new Refusal(error(`export:file.${cause}`, { path }));

export function explainWriteFailure(thrown: unknown, path: string): unknown {
  const cause = CAUSES[codeOf(thrown)];
  return cause ? refusal(cause, path) : thrown;
}

/** Writes beside the target and then swaps, so that a failure leaves the old file whole. */
export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  // Windows' own codes for these two name other causes, and Node would write nul.xlsx, which nothing else can open.
  const old = await stat(path).catch(() => undefined);
  if (old?.isDirectory()) throw refusal('isFolder', path);
  if (process.platform === 'win32' && !isLegalOnWindows(basename(path))) throw refusal('illegalName', path);
  const temporary = join(dirname(path), `.surgeplan-${randomBytes(6).toString('hex')}.tmp`);
  try {
    const file = await open(temporary, 'wx');
    try {
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await renamePatiently(temporary, path).catch((thrown: unknown) => {
      // Excel can only be holding a file that was there before.
      throw isLocked(thrown) ? refusal(old ? 'inUse' : 'held', path) : thrown;
    });
  } catch (thrown) {
    await rm(temporary, REMOVING).catch(() => undefined);
    throw explainWriteFailure(thrown, path);
  }
}

/** Makes a new folder with all of the files, or with a failure leaves none: half a set would be sent as the whole. */
export async function writeFolder(path: string, files: readonly NamedFile[]): Promise<void> {
  await mkdir(path).catch((thrown: unknown) => Promise.reject(explainWriteFailure(thrown, path)));
  try {
    for (const file of files) await writeWhole(join(path, file.name), file.bytes);
  } catch (thrown) {
    await rm(path, REMOVING).catch(() => undefined);
    throw thrown;
  }
}
