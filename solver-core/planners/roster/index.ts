import type { Planner } from '../../plans/planner.ts';

// Not built yet.
export const roster: Planner | undefined = undefined;
