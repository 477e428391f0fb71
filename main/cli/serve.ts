import { spawn } from 'node:child_process';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import { serve } from '../browser/server.ts';
import { codeOf } from '../files/atomic.ts';
import { dataFolder } from '../files/folders.ts';
import type { StartWorker } from '../jobs/protocol.ts';
import { Workstation } from '../workstation/workstation.ts';

/** Before this, the SQLite module does not fail to load: it crashes the process. */
const OLDEST_NODE = 22;

export interface ServeFlags {
  readonly port?: number;
  readonly open?: boolean;
}

function openInBrowser(url: string): void {
  const [command, ...words] =
    process.platform === 'win32'
      ? ['rundll32', 'url.dll,FileProtocolHandler']
      : [process.platform === 'darwin' ? 'open' : 'xdg-open'];
  // The address is printed too, so a missing opener is no failure.
  spawn(command, [...words, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

export async function serveCommand(
  startWorker: StartWorker,
  rendererFolder: string,
  { port = 0, open }: ServeFlags,
): Promise<void> {
  if (parseInt(process.versions.node) < OLDEST_NODE)
    throw new Refusal(error('desktop:oldNode', { version: process.versions.node }));
  const workstation = new Workstation({ kind: 'browser', dataFolder: dataFolder(), startWorker });
  const host = await serve(workstation, rendererFolder, port).catch((thrown: unknown) => {
    workstation.close();
    throw /^(EADDRINUSE|EACCES)$/.test(codeOf(thrown))
      ? new Refusal(error('desktop:portTaken', { port: String(port) }))
      : thrown;
  });
  process.stdout.write(`Surgeplan is at ${host.url}\n`);
  if (open) openInBrowser(host.url);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => {
      host.close();
      workstation.close();
    });
}
