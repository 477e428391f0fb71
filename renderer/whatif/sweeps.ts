import { create } from 'zustand';
import type { Scenario } from '../../main/workstation/contract.ts';
import type { SweepPreset } from '../../solver-core/plans/planner.ts';
import type { SweepStep } from '../../solver-core/plans/sweep.ts';
import { call } from '../api/client.ts';
import { attempt, inTurn } from '../state/notices.ts';

export interface Sweep {
  readonly steps: readonly SweepStep[];
  /** Present while it runs. */
  readonly stop?: () => void;
}

/** Kept while the window is open, so that a what-if goes on behind another screen. New data starts afresh. */
const useSweeps = create<Readonly<Record<string, Sweep | undefined>>>(() => ({}));

const keyOf = ({ id, fingerprint }: Scenario, { variations, values }: SweepPreset): string =>
  JSON.stringify([id, fingerprint, variations, values]);

export const useSweep = (scenario: Scenario, preset: SweepPreset): Sweep | undefined =>
  useSweeps((all) => all[keyOf(scenario, preset)]);

export async function runSweep(scenario: Scenario, preset: SweepPreset, seconds: number): Promise<void> {
  const key = keyOf(scenario, preset);
  const controller = new AbortController();
  const show = (steps: readonly SweepStep[]): void =>
    useSweeps.setState({ [key]: { steps, stop: () => controller.abort() } });
  // Edits that are still being saved come first.
  await inTurn(() => show([]));
  const order = { scenarioId: scenario.id, variations: preset.variations, values: preset.values, seconds };
  const steps = await attempt(() => call('sweeps.run', order, { signal: controller.signal, onProgress: show }));
  useSweeps.setState({ [key]: steps && { steps } });
}
