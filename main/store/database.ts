import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Database } from 'better-sqlite3';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import { codeOf } from '../files/atomic.ts';
import { backUp } from './backups.ts';
import { MIGRATIONS } from './migrations.ts';

/** "SURG", which tells our file from any other SQLite database. */
const APPLICATION_ID = 0x53555247;

export const storePath = (folder: string): string => join(folder, 'store.sqlite');

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^(SQLITE_FULL|ENOSPC)/, 'diskFull'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'damaged'],
  [/^SQLITE_(BUSY|LOCKED)/, 'busy'],
  [/^(SQLITE_(IOERR|READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS)/, 'unwritable'],
];

export function explainStoreFailure(thrown: unknown, path: string): unknown {
  const cause = CAUSES.find(([pattern]) => pattern.test(codeOf(thrown)))?.[1];
  return cause ? new Refusal(error(`desktop:store.${cause}`, { path })) : thrown;
}

/** The store's version, once it is known to be ours, whole and no newer than this program. It writes nothing. */
function inspect(database: Database, newest: number): number {
  const read = (pragma: string): unknown => database.pragma(pragma, { simple: true });
  const version = Number(read('user_version'));
  const isBlank = version === 0 && read('schema_version') === 0;
  const refuse = (cause: string): Refusal => new Refusal(error(`desktop:store.${cause}`, { path: database.name }));
  if (!isBlank && read('application_id') !== APPLICATION_ID) throw refuse('damaged');
  if (version > newest) throw refuse('newer');
  if (read('quick_check') !== 'ok') throw refuse('damaged');
  return version;
}

function migrate(database: Database, from: number, migrations: readonly string[]): void {
  if (from === migrations.length) return;
  if (from > 0) backUp(database, `before-version-${migrations.length}`);
  database.transaction(() => {
    for (const migration of migrations.slice(from)) database.exec(migration);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${migrations.length}`);
  })();
}

export function openDatabase(path: string, migrations: readonly string[] = MIGRATIONS): Database {
  let database: Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    database = new Sqlite(path);
    const version = inspect(database, migrations.length);
    // The default rollback journal keeps the store one file; EXTRA makes a commit outlast a power cut.
    database.pragma('synchronous = EXTRA');
    database.pragma('foreign_keys = ON');
    // What is deleted is overwritten, and a rewrite of the file puts no copy in the system's temporary folder.
    database.pragma('secure_delete = ON');
    database.pragma('temp_store = MEMORY');
    migrate(database, version, migrations);
    return database;
  } catch (thrown) {
    database?.close();
    throw explainStoreFailure(thrown, path);
  }
}

/** Refuses a file that `openDatabase` would refuse. */
export function requireSound(path: string): void {
  let database: Database | undefined;
  try {
    database = new Sqlite(path, { readonly: true, fileMustExist: true });
    inspect(database, MIGRATIONS.length);
  } catch (thrown) {
    throw explainStoreFailure(thrown, path);
  } finally {
    database?.close();
  }
}
