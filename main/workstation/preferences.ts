import { words } from '../../resources/words.ts';
import { currencyOf } from '../../solver-core/plans/issuing.ts';
import type { Issuer } from '../../solver-core/plans/issuing.ts';
import type { Language } from '../../solver-core/tables/declare.ts';
import type { Store } from '../store/store.ts';
import type { Preferences } from './route.ts';

const PREFERENCES = 'preferences';

export const preferencesIn = (store: Store): Preferences => store.recall<Preferences>(PREFERENCES) ?? {};

export function issuerIn(store: Store, language: Language): Issuer {
  const { issuer } = preferencesIn(store);
  return { ...issuer, currency: currencyOf(issuer, words[language]) };
}

export function prefer(store: Store, change: Preferences): Preferences {
  const preferences = { ...preferencesIn(store), ...change };
  store.remember(PREFERENCES, preferences);
  return preferences;
}
