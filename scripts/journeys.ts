// Runs the Playwright journeys in a browser or, with `electron` or `packaged` as the first word, in Electron.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { findElectron, hasDisplay } from './electron.ts';

const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';
const [host = 'browser', ...playwrightWords] = process.argv.slice(2);

function fail(reason: string): never {
  console.error(reason);
  process.exit(1);
}

const succeeds = (command: string, ...words: string[]): boolean =>
  spawnSync(command, words, { stdio: 'inherit' }).status === 0;

const onPath = (name: string): string[] =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));

function installedBrowser(): string | undefined {
  const { BROWSER_EXECUTABLE, ProgramFiles = '', 'ProgramFiles(x86)': olderProgramFiles = '' } = process.env;
  const onWindows = ['Microsoft/Edge/Application/msedge.exe', 'Google/Chrome/Application/chrome.exe'].flatMap((path) =>
    [olderProgramFiles, ProgramFiles].map((folder) => join(folder, path)),
  );
  // The headless shell comes first: the whole browser draws its own toolbar, unseen, for every journey.
  const elsewhere = [
    'chromium-headless-shell',
    'chromium',
    'chromium-browser',
    'google-chrome',
    'microsoft-edge',
  ].flatMap(onPath);
  return BROWSER_EXECUTABLE ?? (process.platform === 'win32' ? onWindows : elsewhere).find(existsSync);
}

/** An installed browser; else Debian's; else Playwright's own, for which the path stays empty. */
function findBrowser(): string {
  if (!installedBrowser() && process.getuid?.() === 0 && onPath('apt-get').some(existsSync)) {
    console.log('Installing Chromium for the tests.');
    process.env.DEBIAN_FRONTEND = 'noninteractive';
    if (succeeds('apt-get', 'update', '-qq'))
      succeeds(
        'apt-get',
        '-o',
        'DPkg::Lock::Timeout=300',
        'install',
        '-y',
        '-qq',
        'chromium-headless-shell',
        'fonts-noto-cjk',
      );
  }
  const found = installedBrowser();
  if (found || succeeds(process.execPath, PLAYWRIGHT, 'install', 'chromium')) return found ?? '';
  return fail('No browser was found or could be installed. Install Chromium, or name one in BROWSER_EXECUTABLE.');
}

function virtualDisplay(): string[] {
  if (hasDisplay()) return [];
  if (!onPath('xvfb-run').some(existsSync)) fail('Electron needs a display. Install xvfb to run it without one.');
  // Otherwise it resets when its last window closes, and turns away an app that starts just then.
  return ['xvfb-run', '-a', '-s', '-screen 0 1600x1000x24 -noreset'];
}

/** Packages the last build around this Electron, and gives the archive. Playwright cannot attach through the fuses. */
function packageWith(electron: string): string {
  const asNode = { encoding: 'utf8', env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } } as const;
  const version = spawnSync(electron, ['-p', 'process.versions.electron'], asNode).stdout.trim();
  const options = [
    `-c.electronDist=${dirname(electron)}`,
    `-c.electronVersion=${version}`,
    '-c.directories.output=release/test',
  ];
  if (!succeeds(process.execPath, 'node_modules/electron-builder/cli.js', '--dir', ...options))
    fail('Packaging failed.');
  return resolve(
    'release/test',
    process.platform === 'win32' ? 'win-unpacked' : 'linux-unpacked',
    'resources/app.asar',
  );
}

const prefix = host === 'browser' ? [] : virtualDisplay();
if (host === 'browser') process.env.BROWSER_EXECUTABLE = findBrowser();
else
  process.env.ELECTRON_EXECUTABLE =
    findElectron() ?? fail('Electron could not be found or fetched. Name one in ELECTRON_EXECUTABLE.');
if (host === 'packaged') process.env.SURGEPLAN_TEST_APP = packageWith(String(process.env.ELECTRON_EXECUTABLE));
process.env.SURGEPLAN_TEST_HOST = host;

const [command, ...words] = [...prefix, process.execPath, PLAYWRIGHT, 'test', ...playwrightWords];
process.exitCode = succeeds(command, ...words) ? 0 : 1;
