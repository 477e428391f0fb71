// The entry of a job's process: an Electron utility process, or a Node child process.
import type { ParentPort } from 'electron';
import { findingsOf, Refusal } from '../../solver-core/tables/findings.ts';
import { jobHandlers } from './handlers.ts';
import type { JobName } from './handlers.ts';
import type { FromWorker, JobOrder, Reply, ToWorker } from './protocol.ts';

type Handler = (
  request: unknown,
  onProgress?: (progress: unknown) => Promise<void>,
  hurry?: AbortSignal,
) => Promise<unknown>;

const port: ParentPort | undefined = process.parentPort;
const hurry = new AbortController();

/** Resolves once the message has left and any that waits has been heard, because a solver then blocks the event loop again. */
function send(message: FromWorker): Promise<void> {
  return new Promise((resolve) => {
    if (port) {
      port.postMessage(message);
      setImmediate(resolve);
    } else process.send?.(message, (failure: Error | null) => (failure ? process.exit(1) : setImmediate(resolve)));
  });
}

async function work({ job, request, wantsProgress }: JobOrder): Promise<void> {
  const handler = jobHandlers[job as JobName] as Handler;
  let reply: Reply<unknown>;
  try {
    reply = {
      ok: true,
      value: await handler(request, wantsProgress ? (progress) => send({ progress }) : undefined, hurry.signal),
    };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) console.error(thrown);
    reply = { ok: false, findings: findingsOf(thrown) };
  }
  await send({ reply, peakBytes: process.resourceUsage().maxRSS * 1024 });
}

const receive = (message: ToWorker): void => (message === 'hurry' ? hurry.abort() : void work(message));

if (port) port.on('message', ({ data }) => receive(data as ToWorker));
else process.on('message', (message) => receive(message as ToWorker));
