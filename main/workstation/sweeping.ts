import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import { distancesOf } from '../../solver-core/plans/bounds.ts';
import { figuresOf, requireCase } from '../../solver-core/plans/judge.ts';
import { varied } from '../../solver-core/plans/sweep.ts';
import type { SweepStep } from '../../solver-core/plans/sweep.ts';
import { findingsOf, isError } from '../../solver-core/tables/findings.ts';
import { solveOnCores } from '../jobs/lanes.ts';
import * as shapes from '../store/shapes.ts';
import { timeLimit } from './planning.ts';
import { route } from './route.ts';
import type { Context } from './route.ts';

const MOST_STEPS = 50;
/** Each step may hold several hundred megabytes. */
const MOST_AT_ONCE = 4;

export const variations = z
  .array(
    z.union([
      z.object({ kind: z.enum(['set', 'scaleSetting']), setting: z.string() }),
      z.object({ kind: z.literal('scale'), table: z.string(), columns: z.array(z.string()).readonly() }),
    ]),
  )
  .min(1)
  .readonly();

const sweepOrder = z.object({
  scenarioId: shapes.id,
  variations,
  values: z.array(z.number()).min(1).max(MOST_STEPS).readonly(),
  /** For each step. */
  seconds: timeLimit,
  iterations: z.int().positive().optional(),
});

/** Solves once per value, a core each. Stop keeps the steps that were finished. */
async function sweep(
  order: z.output<typeof sweepOrder>,
  { store, host, signal, report }: Context<SweepStep[]>,
): Promise<SweepStep[]> {
  const scenario = store.scenarios.open(order.scenarioId);
  const planner = scenarioTypeNamed(scenario.planner);
  requireCase(planner, scenario.tables);
  const effort = order.iterations ? { iterations: order.iterations } : { seconds: order.seconds };

  const stepAt = async (value: number): Promise<SweepStep> => {
    try {
      const tables = varied(planner.schema, scenario.tables, order.variations, value);
      const { plans, bounds } = await solveOnCores(
        host.startWorker,
        { planner: planner.id, tables, effort },
        { signal, cores: 1 },
      );
      const figures = figuresOf(plans[0]);
      return { value, figures, gap: distancesOf(planner, figures, bounds).at(0)?.gap, findings: [] };
    } catch (thrown) {
      return { value, findings: findingsOf(thrown).filter(isError).slice(0, 3) };
    }
  };

  const waiting = [...order.values];
  const steps: SweepStep[] = [];
  const work = async (): Promise<void> => {
    for (let value = waiting.shift(); value !== undefined; value = waiting.shift()) {
      const step = await stepAt(value);
      if (signal.aborted) return;
      steps.push(step);
      report(steps.sort((a, b) => a.value - b.value));
    }
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_AT_ONCE) }, work));
  return steps;
}

export const sweepRoutes = { 'sweeps.run': route(sweepOrder, sweep) };
