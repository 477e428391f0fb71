// Asking the loop's job, and opening what it answers.
import { Refusal } from '../../solver-core/tables/findings.ts';
import { runJob } from './job.ts';
import type { LoopAnswer, LoopOrder } from './loop-jobs.ts';
import type { StartWorker } from './protocol.ts';

/** For an order that has no checkpoint. */
export const runLoop = async (startWorker: StartWorker, order: LoopOrder, signal?: AbortSignal): Promise<LoopAnswer> =>
  (await runJob(startWorker, 'loop', order, { signal })) as LoopAnswer;

/** One part of an answer, or a refusal with the record's errors. */
export function required<Part extends keyof LoopAnswer>(answer: LoopAnswer, part: Part): NonNullable<LoopAnswer[Part]> {
  const value = answer[part];
  if (!value) throw new Refusal(answer.findings);
  return value;
}
