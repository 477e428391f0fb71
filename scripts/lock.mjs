// better-sqlite3 ships its binaries and says `"gypfile": false`, but npm 10 looks for that in the lock file, where it
// never writes it. It then runs node-gyp, which needs Python and a compiler. This puts the mark in whenever it is lost.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const LOCK = 'package-lock.json';

const lock = existsSync(LOCK) ? JSON.parse(readFileSync(LOCK, 'utf8')) : undefined;
const entry = lock?.packages['node_modules/better-sqlite3'];
if (entry && entry.gypfile !== false) {
  entry.gypfile = false;
  writeFileSync(LOCK, `${JSON.stringify(lock, undefined, 2)}\n`);
}
