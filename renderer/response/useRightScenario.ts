// Daily reports belong in the outbreak that they continue, wherever the import began: a second one would promise its stock again.
import { useEffect } from 'react';
import type { OutputOf, ScenarioSummary } from '../../main/workstation/contract.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import type { Picked } from '../import/picking.ts';
import { showDialog, useApp } from '../state/app.ts';
import type { ImportTarget } from '../state/app.ts';

type Shown = OutputOf<'imports.preview'>;

const withId = (id?: number): ScenarioSummary | undefined => useApp.getState().scenarios.find((each) => each.id === id);

const rootOf = (scenario?: ScenarioSummary): ScenarioSummary | undefined =>
  scenario?.sourceId === undefined ? scenario : rootOf(withId(scenario.sourceId));

const isSettled = ({ insteadOf, declined }: ImportTarget): boolean => insteadOf !== undefined || declined !== undefined;

/** Whether files bound for another planner should first be looked at for what they are. */
export function mayBeReports(target: ImportTarget): boolean {
  if (isSettled(target) || !target.planner || isOutbreak({ planner: target.planner })) return false;
  if (target.scenarioId !== undefined) return withId(target.scenarioId)?.sourceId !== undefined;
  return useApp.getState().scenarios.some(({ planner, archived }) => !archived && isOutbreak({ planner }));
}

/** The outbreak that feeds the open scenario or, with none open, the one that knows these senders. */
export function rightScenario(target: ImportTarget, shown: Shown): ScenarioSummary | undefined {
  if (isSettled(target)) return undefined;
  if (target.scenarioId === undefined) return withId(shown.continues);
  const root = rootOf(withId(target.scenarioId));
  return root?.id !== target.scenarioId && root?.planner === shown.planner && isOutbreak(root) ? root : undefined;
}

/** Opens the dialog anew on a scenario, with the same files. */
export const continueIn = ({ id, planner }: ScenarioSummary, from: ImportTarget, files: readonly Picked[]): void =>
  showDialog({
    kind: 'import',
    planner,
    scenarioId: id,
    files,
    insteadOf: { planner: from.planner, scenarioId: from.scenarioId },
  });

export function useRightScenario(target: ImportTarget, shown: Shown | undefined, files: readonly Picked[]): void {
  useEffect(() => {
    const right = shown && rightScenario(target, shown);
    if (right) continueIn(right, target, files);
  }, [target, shown, files]);
}
