import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { nodeWorkers } from '../../../main/jobs/job.ts';
import { solveOnCores } from '../../../main/jobs/lanes.ts';
import type { StartWorker } from '../../../main/jobs/protocol.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';

const startWorker = nodeWorkers(fileURLToPath(new URL('../../../main/jobs/worker.ts', import.meta.url)));

// The published method never proves its answer, so with this many iterations only a stop or a kill ends it.
const endless = {
  planner: 'ambulance',
  tables: plannerNamed('ambulance').samples[0].tables('en'),
  method: 'dbgsk',
  effort: { iterations: 1e12 },
};

test('Stop keeps the best plans so far', async () => {
  const stop = new AbortController();
  const { plans, notes, status } = await solveOnCores(startWorker, endless, {
    cores: 1,
    signal: stop.signal,
    onProgress: () => stop.abort(),
  });
  expect(plans.length).toBeGreaterThan(0);
  expect([status, notes.at(-1)?.code]).toEqual(['feasible', 'solve:stopped']);
});

test('a solver killed after its first plans keeps them, and one killed before says so', async () => {
  let kill = () => {};
  const killable: StartWorker = () => {
    const worker = startWorker();
    kill = worker.kill;
    return worker;
  };
  const { plans, notes } = await solveOnCores(killable, endless, { cores: 1, onProgress: () => kill() });
  expect(plans.length).toBeGreaterThan(0);
  expect(notes.at(-1)?.code).toBe('solve:laneLost');

  const doomed = solveOnCores(killable, endless, { cores: 1 });
  kill();
  await expect(doomed).rejects.toThrow('solve:jobLost');
});
