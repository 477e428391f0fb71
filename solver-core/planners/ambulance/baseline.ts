import { hasRoutes } from './problem.ts';
import type { Problem } from './problem.ts';
import { baselineRoutes } from './routes/baseline.ts';
import { firstComeFirstServed } from './shuttle/baseline.ts';
import { timetabled, tripRows } from './shuttle/timetable.ts';
import type { Plan } from './tables.ts';

export const baseline = (problem: Problem): Plan =>
  hasRoutes(problem) ? baselineRoutes(problem) : timetabled(problem, tripRows(problem, firstComeFirstServed(problem)));
