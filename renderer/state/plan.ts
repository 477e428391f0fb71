import type { StoredPlan } from '../../main/workstation/contract.ts';
import { firstShown } from '../../solver-core/plans/front.ts';
import type { Lock } from '../../solver-core/plans/guidance.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { call } from '../api/client.ts';
import { judgementOf } from './analysis.ts';
import { plannerOf, useDesk } from './desk.ts';
import type { Desk } from './desk.ts';
import { inTurn } from './notices.ts';

/** Where edits are saved. The first edit moves it to a new plan, and edits still waiting follow it there. */
let target = { planId: 0 };

function chosen(plan: StoredPlan): Partial<Desk> {
  target = { planId: plan.id };
  return { plan, planPast: [], planFuture: [], spotlight: undefined };
}

export async function loadRun(planner: Planner, runId: number, planId?: number): Promise<Partial<Desk>> {
  const run = await call('runs.open', { runId });
  const plan = await call('plans.open', { planId: planId ?? firstShown(planner, run.plans).id });
  return { run, wantedPlanId: plan.id, ...chosen(plan) };
}

export const selectRun = (runId: number, planId?: number): Promise<void> =>
  inTurn(async () => {
    const { scenario } = useDesk.getState();
    if (scenario) useDesk.setState(await loadRun(plannerOf(scenario), runId, planId));
  });

/** Picks another plan of the open run. Points that the slider has already left are not fetched. */
export function selectPlan(planId: number): void {
  useDesk.setState({ wantedPlanId: planId });
  void inTurn(async () => {
    const { wantedPlanId, plan } = useDesk.getState();
    if (wantedPlanId === planId && plan?.id !== planId) useDesk.setState(chosen(await call('plans.open', { planId })));
  });
}

async function saveEdit(own: { planId: number }, scenarioId: number, tables: Tables): Promise<void> {
  const saved = await call('plans.edit', { planId: own.planId, tables });
  const isNew = saved.planId !== own.planId;
  own.planId = saved.planId;
  if (!isNew) return;
  const [run, runs] = await Promise.all([call('runs.open', saved), call('runs.list', { scenarioId })]);
  if (own !== target) return;
  useDesk.setState(({ plan }) => ({
    run,
    runs,
    wantedPlanId: saved.planId,
    plan: plan && { ...plan, id: saved.planId, runId: run.id },
  }));
}

function show(raw: Tables, history: Pick<Desk, 'planPast' | 'planFuture'>): void {
  const { scenario, run, plan } = useDesk.getState();
  if (!scenario || !run || !plan) return;
  const { tables, evaluation } = judgementOf(plannerOf(scenario), run, raw);
  useDesk.setState({ plan: { ...plan, tables }, ...history });
  // A half-typed row stays on screen, marked, and is saved once it can be read.
  if (!evaluation) return;
  const own = target;
  void inTurn(() =>
    saveEdit(own, scenario.id, tables).catch(async (thrown: unknown) => {
      if (own === target) useDesk.setState(chosen(await call('plans.open', own)));
      throw thrown;
    }),
  );
}

/** Replaces some of the plan's tables. The first edit makes a new plan, which remembers its parent. */
export function editPlan(changed: Tables): void {
  const { plan, planPast } = useDesk.getState();
  if (plan) show({ ...plan.tables, ...changed }, { planPast: [...planPast, plan.tables], planFuture: [] });
}

export function stepPlan(direction: 'undo' | 'redo'): void {
  const { plan, planPast, planFuture } = useDesk.getState();
  const next = (direction === 'undo' ? planPast : planFuture).at(-1);
  if (!plan || !next) return;
  if (direction === 'undo') show(next, { planPast: planPast.slice(0, -1), planFuture: [...planFuture, plan.tables] });
  else show(next, { planPast: [...planPast, plan.tables], planFuture: planFuture.slice(0, -1) });
}

export function setLocks(locks: readonly Lock[]): void {
  const own = target;
  useDesk.setState(({ plan }) => ({ plan: plan && { ...plan, locks } }));
  void inTurn(() => call('plans.lock', { planId: own.planId, locks }));
}
