#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const load = createRequire(import.meta.url);

/**
 * The Node that this package installs beside itself, if its install step was allowed to run.
 * @returns {string | undefined}
 */
function ownNode() {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const manifest = (load.resolve.paths('node') ?? [])
    .map((folder) => join(folder, 'node', 'package.json'))
    .find(existsSync);
  return [join(dirname(manifest ?? '.'), 'bin', name)].find(
    (path) => manifest && path !== process.execPath && existsSync(path),
  );
}

// Only `serve` opens the store, and its SQLite module needs Node 22.
const newer = process.argv[2] === 'serve' && parseInt(process.versions.node) < 22 ? ownNode() : undefined;
if (newer) {
  const child = spawn(newer, process.argv.slice(1), { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
} else load('../dist/main/cli.cjs');
