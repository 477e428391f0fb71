import { use, useMemo } from 'react';
import type { Run, StoredPlan } from '../../main/workstation/contract.ts';
import { isLocked, lockOn } from '../../solver-core/plans/guidance.ts';
import type { Judgement } from '../../solver-core/plans/judge.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';
import { appearances } from '../planners/index.ts';
import type { PlannerViews, ViewProps } from '../planners/views.ts';
import { planNextDay } from '../response/next-day.ts';
import { analysisOf, judgementOf } from '../state/analysis.ts';
import { useDesk } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { editPlan, selectPlan, setLocks } from '../state/plan.ts';
import { createScenario } from '../state/scenario.ts';

export interface Selection {
  readonly run: Run;
  readonly plan: StoredPlan;
  readonly judgement: Judgement;
  /** Absent while a hand edit has cells that cannot be read. */
  readonly view?: ViewProps;
}

/** Locks the rows' decisions, or, if all are locked, removes the locks that cover them. */
export function toggleLocks({ decisions }: Planner, table: string, rows: readonly Row[]): void {
  let locks = useDesk.getState().plan?.locks ?? [];
  const open = rows.filter((row) => !isLocked(decisions, locks, table, row));
  if (open.length === 0) locks = locks.filter((lock) => !rows.some((row) => isLocked(decisions, [lock], table, row)));
  for (const row of open)
    if (!isLocked(decisions, locks, table, row)) locks = [...locks, lockOn(decisions, table, row)];
  setLocks(locks);
}

function selectionOf(planner: Planner, scenarioName: string, run: Run, plan: StoredPlan): Selection {
  const { ready, baseline } = analysisOf(planner, run);
  const judgement = judgementOf(planner, run, plan.tables);
  if (!judgement.evaluation || !baseline.evaluation) return { run, plan, judgement };
  const view: ViewProps = {
    problem: ready.problem,
    plan: judgement.tables,
    evaluation: judgement.evaluation,
    baseline: { plan: baseline.tables, evaluation: baseline.evaluation },
    run,
    planId: plan.id,
    selectPlan,
    edit: (changed) => editPlan(changed as Tables),
    locks: plan.locks,
    isLocked: (table, row) => isLocked(planner.decisions, plan.locks, table, row),
    toggleLock: (table, row) => toggleLocks(planner, table, [row]),
    scenarioName,
    createScenario: (name, tables) => void createScenario(planner.id, name, tables),
    planNextDay: () =>
      void planNextDay(planner, scenarioName, () =>
        planner.nextDay?.(ready.problem, run.inputs, judgement.tables as Parameters<Planner['evaluate']>[1]),
      ),
  };
  return { run, plan, judgement, view };
}

export function useSelection({ scenario: { name }, planner }: ScenarioProps): Selection | undefined {
  const run = useDesk((desk) => desk.run);
  const plan = useDesk((desk) => desk.plan);
  return useMemo(() => run && plan && selectionOf(planner, name, run, plan), [planner, name, run, plan]);
}

const loaded = new Map<string, Promise<PlannerViews>>();

export function viewsOf({ id }: Planner): Promise<PlannerViews> {
  const views =
    loaded.get(id) ?? appearances[id].loadViews?.() ?? Promise.reject(new Error(`${id} has no plans to view`));
  loaded.set(id, views);
  return views;
}

/** Suspends until the planner's views have loaded. */
export const useViews = (planner: Planner): PlannerViews => use(viewsOf(planner));
