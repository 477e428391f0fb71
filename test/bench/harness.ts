import { fileURLToPath } from 'node:url';
import { nodeWorkers } from '../../main/jobs/job.ts';
import { solveOnCores } from '../../main/jobs/lanes.ts';
import type { Result } from '../../solver-core/plans/result.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';

// The built worker, since one run from source would spend its first half second stripping types.
export const startWorker = nodeWorkers(fileURLToPath(new URL('../../dist/main/worker.cjs', import.meta.url)));

export interface Measurement {
  result: Result;
  seconds: number;
  firstPlanSeconds: number;
  /** Peak resident memory, summed over the solver processes that ran to their end. */
  megabytes: number;
}

/** Solves as the app does, in processes of their own. */
export async function measure(
  planner: string,
  tables: Tables,
  method: string,
  seconds: number,
  seed = 1,
): Promise<Measurement> {
  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;
  let firstPlanSeconds = Infinity;
  let bytes = 0;
  const result = await solveOnCores(
    startWorker,
    { planner, tables, method, seed, effort: { seconds } },
    {
      onProgress: ({ plans }) => {
        if (plans.length > 0) firstPlanSeconds = Math.min(firstPlanSeconds, elapsed());
      },
      onPeakMemory: (peak) => (bytes += peak),
    },
  );
  return { result, seconds: elapsed(), firstPlanSeconds, megabytes: bytes / 2 ** 20 };
}

/** Prints rows as a Markdown table, ready for the docs. */
export function printTable(rows: Record<string, string | number>[]) {
  const headers = [...new Set(rows.flatMap(Object.keys))];
  const lines = [headers, headers.map(() => '---'), ...rows.map((row) => headers.map((header) => row[header] ?? ''))];
  console.log(`${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}

export const percent = (share: number) => `${(100 * share).toFixed(2)}%`;

/** What a planner's benchmark gives the overview: its published method, and generated cases of both sizes. */
export interface Overview {
  published: string;
  cases: { size: string; tables: () => Tables; seconds: number }[];
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const medianMilliseconds = (work: () => unknown, times = 9) =>
  median(
    Array.from({ length: times }, () => {
      const started = performance.now();
      work();
      return performance.now() - started;
    }),
  );
