import { anyPlanner } from '../plans/planner.ts';
import type { Planner } from '../plans/planner.ts';
import { error, Refusal } from '../tables/findings.ts';
import { ambulance } from './ambulance/index.ts';
import { beds } from './beds/index.ts';
import { orders } from './orders/index.ts';
import { roster } from './roster/index.ts';
import { supply } from './supply/index.ts';

/** In the order of the Home screen. */
export const planners: readonly Planner[] = [
  anyPlanner(supply),
  anyPlanner(orders),
  anyPlanner(ambulance),
  anyPlanner(roster),
  anyPlanner(beds),
];

export function plannerNamed(id: string): Planner {
  const planner = planners.find((candidate) => candidate.id === id);
  if (!planner) throw new Refusal(error('solve:unknownPlanner', { id, planners: planners.map((known) => known.id) }));
  return planner;
}
