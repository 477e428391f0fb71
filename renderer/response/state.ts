import { useCallback, useRef } from 'react';
import { create } from 'zustand';
import type { OutputOf, Scenario } from '../../main/workstation/contract.ts';
import type { Supposition } from '../../solver-core/loop/record/problem.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../kit/useLoaded.ts';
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
  /** The what-if on the situation page. It is stored nowhere. */
  readonly whatIf?: Supposition;
  /** Counts the changes that make what was loaded old. */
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

export const suppose = (whatIf: Supposition | undefined): void => useResponse.setState({ whatIf });

type Morning = OutputOf<'response.morning'> & {
  readonly isWhatIf: boolean;
  readonly fingerprint: string;
  readonly changes: number;
};

/** An outbreak's morning, as the loop's job works it out. The last one stays on screen until the next has come. */
export function useMorning({ id, fingerprint }: Scenario, place?: string): { morning?: Morning; isCurrent: boolean } {
  const changes = useResponse((response) => response.changes);
  const whatIf = useResponse((response) => response.whatIf);
  const last = useRef<Morning>(undefined);
  const { value, isCurrent } = useLatest(
    useCallback(async () => {
      const [loaded] = await Promise.all([
        call('response.morning', { scenarioId: id, suppose: whatIf, place }),
        refreshScenarios(),
      ]);
      // While only the cards change, the charts are not drawn again.
      const overview = loaded.key === last.current?.key ? last.current.overview : loaded.overview;
      last.current = { ...loaded, overview, isWhatIf: whatIf !== undefined, fingerprint, changes };
      return last.current;
    }, [id, fingerprint, changes, whatIf, place]),
  );
  return { morning: value, isCurrent };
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
