// Runs before `npm start` and `npm test`, on any Node from 20 and with nothing installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import './lock.mjs';

/**
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});

const installed = packagesIn('node_modules/.package-lock.json');
const isCurrent = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
);

// `ci` would first delete node_modules, and with it the Node that may be running this. Installing builds too.
const install = Object.keys(installed).length === 0 ? 'ci' : 'install --no-save';
const command = isCurrent ? 'npm run --silent build' : `npm ${install} --include=dev --loglevel=error`;
if (!isCurrent) console.log('Installing what Surgeplan needs. This happens once.');
// npm is a batch file on Windows, which needs a shell.
process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1;
