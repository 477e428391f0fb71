import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { writeFolder, writeWhole } from '../files/atomic.ts';
import { fileName, fileNamer } from '../files/names.ts';
import type { NamedFile } from '../files/names.ts';
import type { Host } from './route.ts';

export type Delivery =
  | { readonly kind: 'saved'; readonly path: string }
  | { readonly kind: 'download'; readonly name: string; readonly base64: string }
  | { readonly kind: 'cancelled' };

export async function deliverFile({ dialogs }: Host, { name, bytes }: NamedFile): Promise<Delivery> {
  if (!dialogs) return { kind: 'download', name, base64: Buffer.from(bytes).toString('base64') };
  const path = await dialogs.chooseFile(name);
  if (path === undefined) return { kind: 'cancelled' };
  await writeWhole(path, bytes);
  return { kind: 'saved', path };
}

/** Several files go into a new folder, so that none from an earlier export lies among them; or into one zip. */
export async function deliverFiles(host: Host, title: string, files: readonly NamedFile[]): Promise<Delivery> {
  if (!host.dialogs) {
    const bytes = zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes])), { level: 0 });
    return deliverFile(host, { name: fileName(title, '.zip'), bytes });
  }
  const parent = await host.dialogs.chooseFolder();
  if (parent === undefined) return { kind: 'cancelled' };
  const nextName = fileNamer();
  let path: string;
  do path = join(parent, nextName(title, ''));
  while (existsSync(path));
  await writeFolder(path, files);
  return { kind: 'saved', path };
}
