import type { Store } from '../store/store.ts';
import type { Preferences } from './route.ts';

const PREFERENCES = 'preferences';

export const preferencesIn = (store: Store): Preferences => store.recall<Preferences>(PREFERENCES) ?? {};

export function prefer(store: Store, change: Preferences): Preferences {
  const preferences = { ...preferencesIn(store), ...change };
  store.remember(PREFERENCES, preferences);
  return preferences;
}
