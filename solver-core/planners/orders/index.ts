import type { Planner } from '../../plans/planner.ts';

// Not built yet.
export const orders: Planner | undefined = undefined;
