import { plannerNamed } from '../../solver-core/planners/index.ts';
import { distancesOf } from '../../solver-core/plans/bounds.ts';
import type { Bound, Distance } from '../../solver-core/plans/bounds.ts';
import { figuresOf, judgePlan, requireCase } from '../../solver-core/plans/judge.ts';
import type { Evaluation } from '../../solver-core/plans/planner.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { measure, medianMilliseconds } from './harness.ts';
import type { Measurement } from './harness.ts';

export interface Comparison {
  /** By method, in the order asked for. */
  runs: Map<string, Measurement>;
  /** All that any method proved. */
  bounds: Bound[];
}

/** Gives each method the same case, time and seed, one after another. */
export async function compareMethods(
  planner: string,
  tables: Tables,
  { seconds, seed = 1, methods }: { seconds: number; seed?: number; methods?: string[] },
): Promise<Comparison> {
  const runs = new Map<string, Measurement>();
  for (const method of methods ?? Object.keys(plannerNamed(planner).methods))
    runs.set(method, await measure(planner, tables, method, seconds, seed));
  return { runs, bounds: [...runs.values()].flatMap(({ result }) => result.bounds) };
}

/** How far a plan can be from the best possible, as the app states it. */
export const gapsOf = (
  planner: string,
  plan: Pick<Evaluation, 'objectives' | 'indicators'>,
  bounds: readonly Bound[],
): Distance[] => distancesOf(plannerNamed(planner), figuresOf(plan), bounds);

/** What a run took, as table cells. A process that is ended for overrunning reports no memory. */
export const effortOf = ({ seconds, megabytes }: Measurement): Record<string, string | number> => ({
  Seconds: seconds.toFixed(1),
  MB: Math.round(megabytes) || '',
});

export function judgeBaseline(id: string, tables: Tables): { plan: Tables; verdict: Evaluation } {
  const planner = plannerNamed(id);
  const ready = requireCase(planner, tables);
  const judged = judgePlan(planner, ready, planner.baseline(ready.problem));
  return { plan: judged.tables, verdict: judged.evaluation! };
}

/** The median time to judge a plan again, as after a hand edit. */
export function editMilliseconds(id: string, tables: Tables, plan: Tables): string {
  const planner = plannerNamed(id);
  const ready = requireCase(planner, tables);
  return medianMilliseconds(() => judgePlan(planner, ready, plan)).toFixed(1);
}
