import { useEffect, useMemo, useState } from 'react';
import { create } from 'zustand';
import type { ResponseStatus, Scenario } from '../../main/workstation/contract.ts';
import type { Tracked } from '../../solver-core/loop/feeds/consignments.ts';
import { sources } from '../../solver-core/loop/feeds/index.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { call } from '../api/client.ts';
import { currentWords } from '../kit/words.ts';
import { refreshScenarios } from '../state/app.ts';
import { useDesk } from '../state/desk.ts';
import { attempt, inTurn } from '../state/notices.ts';
import { openScenario } from '../state/scenario.ts';

interface Refreshing {
  /** The plan that is being made. */
  readonly scenarioId?: number;
  readonly stop: () => void;
}

interface Response {
  /** It goes on while the user looks elsewhere. */
  readonly refreshing?: Refreshing;
  /** Counts the changes that make a loaded status old. */
  readonly changes: number;
}

export const useResponse = create<Response>(() => ({ changes: 0 }));

async function noteChange(): Promise<void> {
  useResponse.setState(({ changes }) => ({ changes: changes + 1 }));
  await refreshScenarios();
}

/** Saves a change to a group, in turn, and shows what it put out of date. */
export const changeResponse = (send: () => Promise<unknown>): Promise<void> =>
  inTurn(async () => {
    await send();
    await noteChange();
  });

/** The last status stays on screen until the next has come. */
function useStatus({ id, fingerprint }: Scenario): ResponseStatus | undefined {
  const changes = useResponse((response) => response.changes);
  const [status, setStatus] = useState<ResponseStatus>();
  useEffect(() => {
    let isCurrent = true;
    void attempt(async () => {
      const [loaded] = await Promise.all([call('response.status', { scenarioId: id }), refreshScenarios()]);
      if (isCurrent) setStatus(loaded);
    });
    return () => {
      isCurrent = false;
    };
  }, [id, fingerprint, changes]);
  return status;
}

export interface Standing extends ResponseStatus {
  readonly tracked: readonly Tracked[];
  /** The scenario's, with what is on the way counted in. */
  readonly tables: Tables;
}

const NO_STATUS: ResponseStatus = { cards: [], commitments: [] };

/** The plans that a scenario feeds, and what has become of the approved ones. */
export function useStanding(scenario: Scenario): Standing {
  const { planner, tables } = scenario;
  const status = useStatus(scenario) ?? NO_STATUS;
  return useMemo(() => {
    const source = sources[planner];
    const tracked = source?.track(tables, status.commitments) ?? [];
    return { ...status, tracked, tables: source?.including(tables, tracked) ?? tables };
  }, [planner, status, tables]);
}

/** Renews every plan of a scenario's group that is out of date. */
export async function refreshGroup(scenarioId: number): Promise<void> {
  if (useResponse.getState().refreshing) return;
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const renewed = new Set<number>();
  useResponse.setState({ refreshing: { stop } });
  // Waits for the edits still being saved.
  await inTurn(() => {});
  if (!controller.signal.aborted)
    await attempt(() =>
      call(
        'response.refresh',
        { scenarioId, language: currentWords().language },
        {
          signal: controller.signal,
          onProgress: (progress) => {
            renewed.add(progress.scenarioId);
            useResponse.setState({ refreshing: { ...progress, stop } });
            void attempt(noteChange);
          },
        },
      ),
    );
  const open = useDesk.getState().scenario;
  if (open && renewed.has(open.id)) await openScenario(open.id);
  await attempt(noteChange);
  useResponse.setState({ refreshing: undefined });
}
