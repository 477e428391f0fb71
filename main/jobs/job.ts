import { fork } from 'node:child_process';
import { error, Refusal } from '../../solver-core/tables/findings.ts';
import type { JobName, JobRequest, JobResult } from './handlers.ts';
import type { FromWorker, StartWorker } from './protocol.ts';

export interface JobOptions<Name extends JobName> {
  /** Receives the best result so far. */
  readonly onProgress?: (progress: JobResult<Name>) => void;
  readonly onPeakMemory?: (bytes: number) => void;
  /** Ends the process. */
  readonly signal?: AbortSignal;
  /** Asks the job to wrap up. */
  readonly hurry?: AbortSignal;
}

/** The process ended without an answer: it crashed, or it was told to stop. */
export class JobLost extends Refusal {
  constructor() {
    super(error('solve:jobLost'));
  }
}

/** Runs one job in a process of its own. Only a reply counts as success, since a killed process may exit with 0. */
export function runJob<Name extends JobName>(
  startWorker: StartWorker,
  job: Name,
  request: JobRequest<Name>,
  { onProgress, onPeakMemory, signal, hurry }: JobOptions<Name> = {},
): Promise<JobResult<Name>> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw new JobLost();
    const worker = startWorker();
    const lose = (): void => {
      reject(new JobLost());
      end();
    };
    const press = (): void => worker.post('hurry');
    const end = (): void => {
      hurry?.removeEventListener('abort', press);
      signal?.removeEventListener('abort', lose);
      worker.kill();
    };
    signal?.addEventListener('abort', lose);
    hurry?.addEventListener('abort', press);
    worker.onExit(lose);
    worker.onMessage((message) => {
      if ('progress' in message) return onProgress?.(message.progress as JobResult<Name>);
      onPeakMemory?.(message.peakBytes);
      if (message.reply.ok) resolve(message.reply.value as JobResult<Name>);
      else reject(new Refusal(message.reply.findings));
      end();
    });
    worker.post({ job, request, wantsProgress: onProgress !== undefined });
  });
}

/** Starts workers as Node child processes, for the command line and the browser host. */
export const nodeWorkers =
  (script: string): StartWorker =>
  () => {
    const child = fork(script, {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    return {
      post: (message) => void child.send(message),
      onMessage: (listener) => void child.on('message', (message) => listener(message as FromWorker)),
      onExit: (listener) => void child.on('close', listener).on('error', listener),
      kill: () => void child.kill('SIGKILL'),
    };
  };
