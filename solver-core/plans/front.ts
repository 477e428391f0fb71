import { kneeOf } from '../search/pareto.ts';
import type { Figures, Front, Planner } from './planner.ts';
import type { Verdict } from './result.ts';

/** The two objectives that trade off in the scenario of a plan with these figures. */
export const frontOf = ({ front }: Planner, figures: Figures = {}): Front | undefined =>
  front?.leading && front.leading in figures ? { ...front, y: front.leading } : front;

/** Of a run's plans, the best first: the one to show or export unless another is chosen. */
export function firstShown<Plan extends Pick<Verdict, 'objectives' | 'rank'>>(
  planner: Planner,
  plans: readonly Plan[],
): Plan {
  const leading = planner.front?.leading;
  const isLed = leading !== undefined && plans.some(({ objectives }) => leading in objectives);
  return plans[isLed ? 0 : kneeOf(plans.map((plan) => plan.rank))];
}

/** The front to draw, unless a lone plan gives up nothing and so leaves nothing to weigh. */
export function frontToShow(planner: Planner, plans: readonly Pick<Verdict, 'objectives'>[]): Front | undefined {
  const front = frontOf(planner, plans[0].objectives);
  return front && plans.length === 1 && plans[0].objectives[front.x] === 0 ? undefined : front;
}
