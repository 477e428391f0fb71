import { create } from 'zustand';
import type { InputOf, ProgressOf, Run } from '../../main/workstation/contract.ts';
import { DEFAULT_GAP_PERCENT } from '../../solver-core/plans/good-enough.ts';
import { DEFAULT_SECONDS, DEFAULT_SEED } from '../../solver-core/plans/method.ts';
import { findingsOf, message } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { call } from '../api/client.ts';
import { refreshScenarios } from './app.ts';
import { plannerOf, useDesk } from './desk.ts';
import { announce, inTurn } from './notices.ts';
import { loadRun } from './plan.ts';

export const LONGEST_SECONDS = 3600;

export interface SolveChoices {
  readonly method: string;
  readonly seconds: number;
  /** Takes the place of the time limit. */
  readonly iterations?: number;
  /** In percent; 0 uses all the time. */
  readonly gap: number;
  readonly seed: number;
  readonly parameters: Readonly<Record<string, number>>;
}

export interface ActiveSolve {
  readonly startedAt: number;
  /** Absent when the search counts steps. */
  readonly seconds?: number;
  readonly progress?: ProgressOf<'runs.solve'>;
  readonly stop: () => void;
}

export interface Solving {
  readonly choices: SolveChoices;
  readonly active?: ActiveSolve;
  readonly failure?: readonly Finding[];
}

const idle: Solving = {
  choices: { method: 'auto', seconds: DEFAULT_SECONDS, gap: DEFAULT_GAP_PERCENT, seed: DEFAULT_SEED, parameters: {} },
};

/** By scenario, so that a solve goes on while the user looks at another. */
const useSolvings = create<Readonly<Record<number, Solving | undefined>>>(() => ({}));

export const useSolving = (scenarioId: number): Solving => useSolvings((all) => all[scenarioId] ?? idle);

const current = (scenarioId: number): Solving => useSolvings.getState()[scenarioId] ?? idle;

const update = (scenarioId: number, change: Partial<Solving>): void =>
  useSolvings.setState({ [scenarioId]: { ...current(scenarioId), ...change } });

export const choose = (scenarioId: number, change: Partial<SolveChoices>): void =>
  update(scenarioId, { choices: { ...current(scenarioId).choices, ...change } });

export const dismissFailure = (scenarioId: number): void => update(scenarioId, { failure: undefined });

async function showRun(scenarioId: number, runId: number): Promise<void> {
  await refreshScenarios();
  const { scenario } = useDesk.getState();
  if (scenario?.id !== scenarioId) return announce(message('plans.finishedElsewhere'));
  const [runs, chosen] = await Promise.all([call('runs.list', { scenarioId }), loadRun(plannerOf(scenario), runId)]);
  useDesk.setState({ runs, ...chosen });
}

type Holding = Omit<NonNullable<InputOf<'runs.solve'>['from']>, 'planId'>;

/** Solves afresh, or with `holding` re-plans from the open plan. */
export const solveScenario = (scenarioId: number, holding?: Holding): Promise<void> =>
  solveAs(scenarioId, current(scenarioId).choices, holding);

/** Searches along another path for twice as long, and keeps the run's plans unless it finds better. */
export function keepImproving({
  id,
  scenarioId,
  method,
  seed,
  parameters,
  timeLimit = DEFAULT_SECONDS,
}: Run): Promise<void> {
  const { iterations } = current(scenarioId).choices;
  const seconds = Math.min(LONGEST_SECONDS, 2 * timeLimit);
  return solveAs(scenarioId, { method, parameters, seconds, iterations, gap: 0, seed: (seed + 1) | 0, improving: id });
}

async function solveAs(
  scenarioId: number,
  choices: SolveChoices & { improving?: number },
  holding?: Holding,
): Promise<void> {
  if (current(scenarioId).active) return;
  const controller = new AbortController();
  const seconds = choices.iterations ? undefined : choices.seconds;
  const active: ActiveSolve = { startedAt: Date.now(), seconds, stop: () => controller.abort() };
  update(scenarioId, { active, failure: undefined });
  try {
    // Waits for the edits still being saved, which may also give the plan a new id.
    const planId = await inTurn(() => useDesk.getState().plan?.id);
    if (controller.signal.aborted) return;
    const from = holding && planId !== undefined ? { ...holding, planId } : undefined;
    const { runId } = await call(
      'runs.solve',
      { scenarioId, ...choices, gap: choices.gap || undefined, ...(from && { from, method: 'auto', parameters: {} }) },
      { signal: controller.signal, onProgress: (progress) => update(scenarioId, { active: { ...active, progress } }) },
    );
    await inTurn(() => showRun(scenarioId, runId));
  } catch (thrown) {
    update(scenarioId, { failure: findingsOf(thrown) });
  } finally {
    update(scenarioId, { active: undefined });
  }
}
