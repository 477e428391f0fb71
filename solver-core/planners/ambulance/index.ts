import type { Planner } from '../../plans/planner.ts';

// Not built yet.
export const ambulance: Planner | undefined = undefined;
