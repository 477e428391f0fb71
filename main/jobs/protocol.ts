import type { Finding } from '../../solver-core/tables/findings.ts';

/** Errors lose their fields between processes, so a failure always travels as findings. */
export type Reply<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly findings: readonly Finding[] };

export interface JobOrder {
  readonly job: string;
  readonly request: unknown;
  readonly wantsProgress: boolean;
}

/** An order comes first. `hurry` then asks for the result as soon as it can be had. */
export type ToWorker = JobOrder | 'hurry';

export type FromWorker =
  { readonly progress: unknown } | { readonly reply: Reply<unknown>; readonly peakBytes: number };

/** A started process, however the host starts one. */
export interface WorkerProcess {
  post(message: ToWorker): void;
  onMessage(listener: (message: FromWorker) => void): void;
  onExit(listener: () => void): void;
  kill(): void;
}

export type StartWorker = () => WorkerProcess;
