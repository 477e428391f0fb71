// Runs a paper's trials side by side, one on each core, since each is a search of one thread.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

let freeCores = availableParallelism();
const waiting: (() => void)[] = [];

/** Calls the module's `trial` in a thread of its own, so that no run inherits another's heap or compiled code. */
export async function inThread<Input, Output>(module: string, input: Input): Promise<Output> {
  if (freeCores > 0) freeCores--;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  const [output] = await once(new Worker(import.meta.filename, { workerData: { module, input } }), 'message');
  const next = waiting.shift();
  if (next) next();
  else freeCores++;
  return output;
}

// Not awaited: the module imports this one, and would wait for it.
if (!isMainThread && workerData?.module)
  void import(workerData.module).then(async ({ trial }) => parentPort!.postMessage(await trial(workerData.input)));
