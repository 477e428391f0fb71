import { availableParallelism } from 'node:os';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import { GoodEnough } from '../../solver-core/plans/good-enough.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import { mergeResults } from '../../solver-core/plans/result.ts';
import type { Result } from '../../solver-core/plans/result.ts';
import type { SolveRequest } from '../../solver-core/plans/solve.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import { error, message, Refusal } from '../../solver-core/tables/findings.ts';
import { JobLost, runJob } from './job.ts';
import type { JobOptions } from './job.ts';
import { required, runLoop } from './loop.ts';
import type { StartWorker } from './protocol.ts';

/** Sending back the plans comes out of the time limit. */
const OVERHEAD_SECONDS = 0.25;
/** HiGHS can overrun its own limit; past this a lane is ended and what it last published stands. */
const graceSeconds = (limit: number): number => 1 + 0.08 * limit;

/** A lane hears that it should wrap up only between the steps of its search. One that has not done so by then is ended. */
const WRAP_UP_MS = 1500;
const LOOK_EVERY_MS = 250;

export interface LaneOptions extends Omit<JobOptions<'solve'>, 'hurry'> {
  readonly cores?: number;
  /** Ends a timed solve once it is proven this close, in percent, or with no bound once it stops improving. */
  readonly gapPercent?: number;
}

/** Its signal aborts once the solve is good enough. Without a gap it never does. */
function lookOut(
  planner: Planner,
  gapPercent: number | undefined,
): { signal: AbortSignal; see(result: Result): void; close(): void } {
  const enough = new AbortController();
  const judge = gapPercent === undefined ? undefined : new GoodEnough(planner, gapPercent / 100);
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const look = (): void => {
    if (judge?.isReachedAt(elapsed())) enough.abort();
  };
  const timer = judge && setInterval(look, LOOK_EVERY_MS);
  return {
    signal: enough.signal,
    see: (result) => {
      judge?.see(result, elapsed());
      look();
    },
    close: () => clearInterval(timer),
  };
}

/** An outbreak has nothing to search for: its result is its forecast. */
async function forecastOf(
  startWorker: StartWorker,
  { tables, method = 'auto' }: SolveRequest,
  signal?: AbortSignal,
): Promise<Result> {
  if (method !== 'auto') throw new Refusal(error('solve:unknownMethod', { method, methods: ['auto'] }));
  return required(await runLoop(startWorker, { tables, wants: { forecast: true } }, signal), 'forecast');
}

/** Solves on as many cores as the method can use. Stopping, or losing a process, keeps the best plans so far. */
export async function solveOnCores(
  startWorker: StartWorker,
  request: SolveRequest,
  { onProgress, onPeakMemory, signal, gapPercent, cores = availableParallelism() }: LaneOptions = {},
): Promise<Result> {
  if (isOutbreak(request)) return forecastOf(startWorker, request, signal);
  const planner = plannerNamed(request.planner);
  const count = Math.max(1, Math.min(cores, planner.methods[request.method ?? 'auto']?.lanes ?? 1));
  const { seconds } = request.effort;
  const effort = { ...request.effort, seconds: seconds && Math.max(seconds / 2, seconds - OVERHEAD_SECONDS) };
  const latest = new Map<number, Result>();
  const merged = (): Result =>
    mergeResults(
      planner,
      [...latest].sort(([a], [b]) => a - b).map(([, result]) => result),
    );

  const ending = new AbortController();
  const end = (): void => ending.abort();
  let isOverdue = false;
  const endIfOverdue = (): void => {
    if (isOverdue && merged().plans.length > 0) end();
  };
  const deadline =
    seconds === undefined
      ? undefined
      : setTimeout(
          () => {
            isOverdue = true;
            endIfOverdue();
          },
          1000 * (seconds + graceSeconds(seconds)),
        );
  signal?.addEventListener('abort', end);
  if (signal?.aborted) end();

  // A search that counts steps must repeat exactly, so the clock has no say in it.
  const enough = lookOut(planner, seconds === undefined ? undefined : gapPercent);
  let wrapUp: NodeJS.Timeout | undefined;
  enough.signal.addEventListener('abort', () => (wrapUp = setTimeout(end, WRAP_UP_MS)));

  let hasCrashed = false;
  let hasOverrun = false;
  const runLane = async (index: number): Promise<void> => {
    const keep = (result: Result): void => {
      latest.set(index, result);
      const best = merged();
      onProgress?.(best);
      enough.see(best);
      endIfOverdue();
    };
    try {
      const lane = { ...request, effort, askedAt: Date.now(), lane: { index, count } };
      const result = await runJob(startWorker, 'solve', lane, {
        onProgress: keep,
        onPeakMemory,
        signal: ending.signal,
        hurry: enough.signal,
      });
      keep(result);
      if (result.status === 'optimal') end();
    } catch (thrown) {
      if (!(thrown instanceof JobLost)) throw thrown;
      hasCrashed ||= !ending.signal.aborted;
      hasOverrun ||= isOverdue && ending.signal.aborted;
    }
  };
  try {
    await Promise.all(Array.from({ length: count }, (_, index) => runLane(index)));
  } finally {
    end();
    enough.close();
    clearTimeout(deadline);
    clearTimeout(wrapUp);
    signal?.removeEventListener('abort', end);
  }

  const result = merged();
  if (result.plans.length === 0) throw hasCrashed ? new JobLost() : new Refusal(error('solve:noPlan'));
  const noted = (...codes: string[]): Result => ({
    ...result,
    notes: [...result.notes, ...codes.map((code) => message(code))],
  });
  if (signal?.aborted) return noted('solve:stopped');
  const isCutShort = hasOverrun && result.status !== 'optimal';
  return noted(...(hasCrashed ? ['solve:laneLost'] : []), ...(isCutShort ? ['solve:laneOverran'] : []));
}
