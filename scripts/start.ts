// `npm start`: the desktop app where it can run, and else the same screens in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findElectron, hasDisplay, rootFlags } from './electron.ts';

const words = process.argv.slice(2);

async function run(command: string, commandWords: readonly string[]): Promise<number> {
  const child = spawn(command, commandWords, { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => {
      child.kill(signal);
      child.once('exit', () => process.exit(0));
    });
  const [code] = (await once(child, 'exit').catch(() => [1])) as [number | null];
  // Let a signal's own exit come first.
  await new Promise(setImmediate);
  return code ?? 1;
}

/** Opens the desktop app, or gives the reason that it cannot. */
async function openDesktop(): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const electron = findElectron();
  if (!electron)
    return process.env.ELECTRON_EXECUTABLE ? 'ELECTRON_EXECUTABLE names no file' : 'Electron could not be fetched';
  const code = await run(electron, ['.', ...rootFlags(), ...words]);
  return code === 0 ? undefined : `Electron ended with an error (${code})`;
}

const wantsBrowser = words.includes('--browser');
const obstacle = wantsBrowser ? undefined : await openDesktop();
if (obstacle) console.log(`${obstacle}, so Surgeplan is served for a browser instead.`);
if (wantsBrowser || obstacle) {
  const port = words.includes('--port') ? words.slice(words.indexOf('--port')).slice(0, 2) : [];
  process.exitCode = await run(process.execPath, [
    'bin/surgeplan.mjs',
    'serve',
    ...port,
    ...(hasDisplay() ? ['--open'] : []),
  ]);
}
