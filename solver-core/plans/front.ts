import { kneeOf } from '../search/pareto.ts';
import type { Figures, Front, ScenarioType } from './planner.ts';
import type { Verdict } from './result.ts';

/** The two objectives that trade off in the scenario of a plan with these figures. */
export const frontOf = ({ front }: ScenarioType, figures: Figures = {}): Front | undefined =>
  front?.leading && front.leading in figures ? { ...front, y: front.leading } : front;

/** Of a run's plans, the best first: the one to show or export unless another is chosen. */
export function firstShown<Plan extends Pick<Verdict, 'objectives' | 'indicators' | 'rank'>>(
  planner: ScenarioType,
  plans: readonly Plan[],
): Plan {
  const { leading, outranksWith, fewest = '' } = planner.front ?? {};
  const isLed = [leading, outranksWith].some((name) => name && plans.some(({ objectives }) => name in objectives));
  const shortfalls = plans.map(({ indicators }) => indicators[fewest] ?? 0);
  const least = Math.min(...shortfalls);
  const eligible = plans.filter((_, at) => shortfalls[at] === least);
  return eligible[isLed ? 0 : kneeOf(eligible.map((plan) => plan.rank))];
}

/** The front to draw, unless a lone plan gives up nothing and so leaves nothing to weigh. */
export function frontToShow(planner: ScenarioType, plans: readonly Pick<Verdict, 'objectives'>[]): Front | undefined {
  const front = frontOf(planner, plans[0].objectives);
  if (!front || plans.length > 1) return front;
  const [{ objectives }] = plans;
  return objectives[front.x] === 0 || (front.outranksWith ?? '') in objectives ? undefined : front;
}
