import type { Run, RunSummary, ScenarioSummary, StoredPlan } from '../../main/workstation/contract.ts';
import { firstShown } from '../../solver-core/plans/front.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import { call } from '../api/client.ts';
import { standingApproval } from '../state/desk.ts';

/** What is left out falls to the approved plan, or else to the newest run and the plan that it shows first. */
export interface Choice {
  readonly scenarioId: number;
  readonly runId?: number;
  readonly planId?: number;
}

export interface Entrant {
  readonly scenarioId: number;
  readonly runs: readonly RunSummary[];
  readonly run: Run;
  readonly plan: StoredPlan;
}

export const LETTERS = ['A', 'B', 'C', 'D'] as const;

export async function loadEntrant(planner: Planner, { scenarioId, runId, planId }: Choice): Promise<Entrant> {
  const [runs, approvals] = await Promise.all([
    call('runs.list', { scenarioId }),
    call('approvals.list', { scenarioId }),
  ]);
  const approved = standingApproval({ approvals });
  const run = await call('runs.open', { runId: runId ?? approved?.runId ?? runs[0].id });
  const usual = approved?.runId === run.id ? approved.planId : firstShown(planner, run.plans).id;
  return { scenarioId, runs, run, plan: await call('plans.open', { planId: planId ?? usual }) };
}

/** The likeliest thing to hold a plan against: an earlier run, another scenario, or another point of its front. */
export function rivalOf({ scenarioId, runs, run, plan }: Entrant, scenarios: readonly ScenarioSummary[]): Choice {
  const otherRun = runs.find(({ id }) => id < run.id) ?? runs.find(({ id }) => id !== run.id);
  if (otherRun) return { scenarioId, runId: otherRun.id };
  const otherScenario = scenarios.find(({ id }) => id !== scenarioId);
  if (otherScenario) return { scenarioId: otherScenario.id };
  return { scenarioId, runId: run.id, planId: run.plans.find(({ id }) => id !== plan.id)?.id };
}
