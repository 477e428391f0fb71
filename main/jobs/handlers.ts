import type { Result } from '../../solver-core/plans/result.ts';
import type { SolveRequest } from '../../solver-core/plans/solve.ts';
import type { Papers, PapersOrder } from '../workbook/writing/papers.ts';
import type { PlacesOrder } from '../workbook/writing/places.ts';
import type { WorkbookOrder, Workbooks } from '../workbook/writing/workbooks.ts';
import { importJobs } from './import-jobs.ts';
import { loopJobs } from './loop-jobs.ts';

/** Every kind of heavy work. Each loads its code on demand, so that a job starts with only what it needs. */
export const jobHandlers = {
  solve: async (
    request: SolveRequest,
    onProgress?: (progress: Result) => Promise<void>,
    hurry?: AbortSignal,
  ): Promise<Result> => (await import('../../solver-core/planners/methods.ts')).solve(request, onProgress, hurry),
  write: async (order: WorkbookOrder): Promise<Workbooks> =>
    (await import('../workbook/writing/workbooks.ts')).writeWorkbooks(order),
  writeForPlaces: async (order: PlacesOrder): Promise<Workbooks> =>
    (await import('../workbook/writing/places.ts')).writeForPlaces(order),
  papers: async (order: PapersOrder): Promise<Papers> =>
    (await import('../workbook/writing/papers.ts')).papersOf(order),
  ...importJobs,
  ...loopJobs,
};

export type JobName = keyof typeof jobHandlers;
export type JobRequest<Name extends JobName> = Parameters<(typeof jobHandlers)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobHandlers)[Name]>>;
