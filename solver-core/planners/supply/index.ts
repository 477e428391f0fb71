import type { Planner } from '../../plans/planner.ts';

// Not built yet.
export const supply: Planner | undefined = undefined;
