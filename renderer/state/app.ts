import { create } from 'zustand';
import type { OutputOf, Preferences } from '../../main/workstation/contract.ts';
import { languageOf } from '../../resources/words.ts';
import type { Language } from '../../solver-core/tables/declare.ts';
import { findingsOf } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { call } from '../api/client.ts';
import type { Picked } from '../import/picking.ts';
import { attempt } from './notices.ts';

/** Into a new scenario of `planner`, or into the open one. Without a planner, the dialog finds out. */
export interface ImportTarget {
  readonly planner?: string;
  readonly scenarioId?: number;
  /** Already dropped or chosen. */
  readonly files?: readonly Picked[];
  /** Where the files were bound, before they were found to continue this scenario. */
  readonly insteadOf?: Pick<ImportTarget, 'planner' | 'scenarioId'>;
  /** The scenario that they continue, which the planner chose not to add them to. */
  readonly declined?: number;
}

export type OpenDialog =
  { readonly kind: 'about' | 'restore' | 'issuer' | 'print' } | ({ readonly kind: 'import' } & ImportTarget);

interface App {
  readonly isStarted: boolean;
  /** Why the store could not be opened. */
  readonly storeFault?: readonly Finding[];
  readonly preferences: Preferences;
  readonly isSystemDark: boolean;
  readonly scenarios: Readonly<OutputOf<'scenarios.list'>>;
  readonly dialog?: OpenDialog;
}

const systemDark = window.matchMedia('(prefers-color-scheme: dark)');

export const useApp = create<App>(() => ({
  isStarted: false,
  preferences: {},
  isSystemDark: systemDark.matches,
  scenarios: [],
}));

systemDark.addEventListener('change', ({ matches }) => useApp.setState({ isSystemDark: matches }));

export const languageIn = ({ preferences }: App): Language => preferences.language ?? languageOf(navigator.language);

export const themeIn = ({ preferences: { theme = 'system' }, isSystemDark }: App): 'light' | 'dark' =>
  theme === 'system' ? (isSystemDark ? 'dark' : 'light') : theme;

export async function refreshScenarios(): Promise<void> {
  useApp.setState({ scenarios: await call('scenarios.list', {}) });
}

export async function startApp(): Promise<void> {
  try {
    const [preferences] = await Promise.all([call('app.preferences', {}), refreshScenarios()]);
    useApp.setState({ isStarted: true, preferences, storeFault: undefined });
  } catch (thrown) {
    useApp.setState({ isStarted: true, storeFault: findingsOf(thrown) });
  }
}

export function prefer(change: Pick<Preferences, 'language' | 'theme'>): void {
  useApp.setState(({ preferences }) => ({ preferences: { ...preferences, ...change } }));
  if (!useApp.getState().storeFault) void attempt(() => call('app.prefer', change));
}

export const showDialog = (dialog: OpenDialog): void => useApp.setState({ dialog });

export const closeDialog = (): void => useApp.setState({ dialog: undefined });
