import type { PlannerViews } from '../views.ts';

// Not built yet.
export const views: PlannerViews = { tabs: [], mainChart: () => ({ data: [] }) };
