import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { nodeWorkers } from '../../../main/jobs/job.ts';
import { solveOnCores } from '../../../main/jobs/lanes.ts';
import type { FromWorker, StartWorker } from '../../../main/jobs/protocol.ts';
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

type Ending = 'answers' | 'proves' | 'hangs' | 'hangsSilently' | 'crashes';

/** Lanes that each end in a given way, with no process and no real clock behind them. */
function scriptedLanes(endings: readonly Ending[]): StartWorker {
  const left = [...endings];
  return () => {
    const ending = left.shift();
    const plans = [{ rank: [0, 0], tables: {} }];
    const result = { status: ending === 'proves' ? 'optimal' : 'feasible', plans, bounds: [], notes: [], extras: {} };
    let send: (message: FromWorker) => void;
    let exit: () => void;
    return {
      onMessage: (listener) => void (send = listener),
      onExit: (listener) => void (exit = listener),
      kill: () => {},
      post: () => {
        if (ending !== 'hangsSilently') send({ progress: { ...result, status: 'feasible' } });
        if (ending === 'crashes') exit();
        if (ending === 'answers' || ending === 'proves') send({ reply: { ok: true, value: result }, peakBytes: 0 });
      },
    };
  };
}

test.each<[Ending[], string[]]>([
  [['answers', 'answers'], []],
  [['hangs'], ['solve:laneOverran']],
  [['answers', 'hangs'], ['solve:laneOverran']],
  [['answers', 'hangsSilently'], ['solve:laneOverran']],
  [['answers', 'crashes'], ['solve:laneLost']],
  [
    ['crashes', 'hangs'],
    ['solve:laneLost', 'solve:laneOverran'],
  ],
  // A proof makes the other lanes needless, so nothing was cut short.
  [['proves', 'hangs'], []],
])('a run says so whenever a lane did not finish its work: %j', async (endings, codes) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const request = { planner: 'supply', tables: {}, effort: { seconds: 10 } };
  const solving = solveOnCores(scriptedLanes(endings), request, { cores: endings.length });
  await vi.runAllTimersAsync();
  expect((await solving).notes.map(({ code }) => code)).toEqual(codes);
});

test('a solve that is close enough is hurried, and a lane that does not answer is ended without a complaint', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const posted: unknown[] = [];
  const plans = [{ rank: [1000], objectives: { cost: 1000 }, tables: {} }];
  const progress = { status: 'feasible', plans, bounds: [{ objective: 'cost', value: 996 }], notes: [], extras: {} };
  const deaf: StartWorker = () => {
    let send: (message: FromWorker) => void;
    return {
      onMessage: (listener) => void (send = listener),
      onExit: () => {},
      kill: () => {},
      post: (message) => (message === 'hurry' ? void posted.push(message) : send({ progress })),
    };
  };
  const notesAt = async (gapPercent: number) => {
    const request = { planner: 'orders', tables: {}, effort: { seconds: 10 } };
    const solving = solveOnCores(deaf, request, { cores: 1, gapPercent });
    await vi.advanceTimersByTimeAsync(20_000);
    return (await solving).notes.map(({ code }) => code);
  };
  expect([await notesAt(0.3), posted.length]).toEqual([['solve:laneOverran'], 0]);
  expect([await notesAt(0.5), posted.length]).toEqual([[], 1]);
});
