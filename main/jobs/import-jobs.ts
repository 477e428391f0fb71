import type { Tables } from '../../solver-core/tables/declare.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';

export const importJobs = {
  read: async (request: { planner: string; path: string }): Promise<{ tables: Tables; findings: Finding[] }> => {
    const { plannerNamed } = await import('../../solver-core/planners/index.ts');
    return (await import('../workbook/read.ts')).readInput(plannerNamed(request.planner), request.path);
  },
};
