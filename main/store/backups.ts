import {
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { renamePatientlySync } from '../files/renaming.ts';

const DAILY_KEPT = 7;

export interface Backup {
  readonly name: string;
  readonly madeAt: string;
  readonly bytes: number;
}

export const backupFolder = (store: string): string => join(dirname(store), 'backups');

const stamp = (now: Date): string => now.toISOString().replace(/[:.]/g, '-');

function flush(path: string): void {
  const file = openSync(path, 'r+');
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** A half-written copy never carries a backup's name. */
function throughPartial(target: string, write: (partial: string) => void): void {
  const partial = join(dirname(target), 'copy.partial');
  mkdirSync(dirname(target), { recursive: true });
  try {
    rmSync(partial, { force: true });
    write(partial);
    flush(partial);
    renamePatientlySync(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}

export function backUp(database: Database, reason: string, now: Date = new Date()): void {
  const target = join(backupFolder(database.name), `${reason}-${stamp(now)}.sqlite`);
  throughPartial(target, (partial) => database.prepare('VACUUM INTO ?').run(partial));
}

/** Newest first. */
export function listBackups(store: string): Backup[] {
  const folder = backupFolder(store);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.sqlite')) : [];
  return names
    .map((name) => {
      const { mtime, size } = statSync(join(folder, name));
      return { name, madeAt: mtime.toISOString(), bytes: size };
    })
    .sort((a, b) => b.madeAt.localeCompare(a.madeAt));
}

export function backUpDaily(database: Database, now: Date = new Date()): void {
  const daily = (): string[] =>
    listBackups(database.name)
      .flatMap(({ name }) => (name.startsWith('daily-') ? [name] : []))
      .sort();
  if (daily().some((name) => name.startsWith(`daily-${now.toISOString().slice(0, 10)}`))) return;
  backUp(database, 'daily', now);
  for (const name of daily().slice(0, -DAILY_KEPT)) rmSync(join(backupFolder(database.name), name));
}

/** Makes a fresh backup, and only then removes every other file beside it. */
export function replaceBackups(database: Database): void {
  const folder = backupFolder(database.name);
  const earlier = existsSync(folder) ? readdirSync(folder) : [];
  backUp(database, 'daily');
  for (const name of earlier) rmSync(join(folder, name), { force: true, recursive: true, maxRetries: 5 });
}

/** Puts a backup in the closed store's place. The file that was there, sound or not, joins the backups. */
export function restore(store: string, backup: string): void {
  if (existsSync(store)) {
    const aside = join(backupFolder(store), `before-restore-${stamp(new Date())}.sqlite`);
    throughPartial(aside, (partial) => copyFileSync(store, partial));
    if (existsSync(`${store}-journal`)) renamePatientlySync(`${store}-journal`, `${aside}-journal`);
  }
  throughPartial(store, (partial) => copyFileSync(backup, partial));
}
