import { execFileSync } from 'node:child_process';
import { existsSync, globSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { expandMacro } from 'app-builder-lib/out/util/macroExpander.js';
import { getConfig } from 'app-builder-lib/out/util/config/config.js';
import { expect, onTestFinished, test } from 'vitest';

const read = (path) => readFileSync(path, 'utf8');
const lock = JSON.parse(read('package-lock.json'));
const pathsWhere = (holds) => Object.keys(lock.packages).filter((path) => holds(lock.packages[path], path));

test('npm 10 finds nothing to compile', () => {
  expect(pathsWhere(({ gypfile }, path) => gypfile !== false && existsSync(join(path, 'binding.gyp')))).toEqual([]);
  // npm 10 runs every install script, whatever `allowScripts` says. These two only fetch or copy a binary.
  expect(pathsWhere(({ hasInstallScript, optional }) => hasInstallScript && !optional)).toEqual([
    'node_modules/electron-winstaller',
    'node_modules/node',
  ]);
});

test('the mark that stops the compiler is put back after npm has rewritten the lock file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'surgeplan-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'package-lock.json');
  writeFileSync(
    path,
    JSON.stringify(lock, (key, value) => (key === 'gypfile' ? undefined : value)),
  );
  const [, hook] = JSON.parse(read('package.json')).scripts.dependencies.split(' ');
  execFileSync(process.execPath, [resolve(hook)], { cwd: folder });
  expect(JSON.parse(read(path))).toEqual(lock);
});

test('no page passes a flag through `npm … --`, which PowerShell drops', () => {
  const pages = ['README.md', ...globSync('docs/**/*.md'), ...globSync('.github/workflows/*')];
  expect(pages.flatMap((page) => read(page).match(/npm (start|test|run \S+) -- -\S+/g) ?? [])).toEqual([]);
});

test.each([
  ['win', 'win32-x64.node'],
  ['linux', 'linux-x64.node'],
])('a package for %s holds that system’s SQLite alone, wherever it is built', async (os, binary) => {
  const folder = 'node_modules/better-sqlite3/prebuilds';
  const { files } = await getConfig(resolve('.'), null, null);
  const leftOut = files
    .flatMap((entry) => entry.filter ?? entry)
    .filter((pattern) => pattern.startsWith('!'))
    .map((pattern) => expandMacro(pattern.slice(1), 'x64', {}, { os }));
  const isKept = (name) => !leftOut.some((pattern) => posix.matchesGlob(`${folder}/${name}`, pattern));
  expect(readdirSync(folder).filter(isKept)).toEqual([binary]);
});

test('electron-builder still calls each macro that our installer script defines', async () => {
  const { nsis } = await getConfig(resolve('.'), null, null);
  const macros = read(nsis.include).match(/(?<=^!macro )\w+/gm);
  const theirs = globSync('node_modules/app-builder-lib/templates/nsis/*.ns[hi]').map(read).join('\n');
  expect(macros).toEqual(['customInit', 'customInstall']);
  for (const name of macros) expect(theirs).toMatch(new RegExp(`!insertmacro ${name}\\b`));
});
