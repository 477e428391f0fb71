import { useEffect } from 'react';
import type { OutputOf, ScenarioSummary } from '../../main/workstation/contract.ts';
import { showDialog, useApp } from '../state/app.ts';
import type { ImportTarget } from '../state/app.ts';

/** Sends reports that were dropped on Home, or on one of their own plans, to the scenario that they continue. */
export function useRightScenario({ files, stray }: ImportTarget, shown: OutputOf<'imports.preview'> | undefined): void {
  useEffect(() => {
    if (!stray || !shown) return;
    const withId = (id?: number): ScenarioSummary | undefined =>
      useApp.getState().scenarios.find((each) => each.id === id);
    const rootOf = (scenario?: ScenarioSummary): ScenarioSummary | undefined =>
      scenario?.sourceId === undefined ? scenario : rootOf(withId(scenario.sourceId));
    const open = withId(stray.on);
    const root = rootOf(open);
    const into = open ? (root?.planner === shown.planner ? root : open) : withId(shown.continues);
    if (into) showDialog({ kind: 'import', planner: into.planner, scenarioId: into.id, files });
  }, [files, stray, shown]);
}
