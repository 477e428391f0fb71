import type { SupplyPlan } from './tables.ts';

/** Nothing moves. */
export const baseline = (): SupplyPlan => ({ Shipments: [], Transfers: [] });
