import type { Planner } from '../../plans/planner.ts';

// Not built yet.
export const beds: Planner | undefined = undefined;
