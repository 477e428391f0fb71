import { localeOf, words, wordsWith } from '../../resources/words.ts';
import { currencyOf } from '../../solver-core/plans/issuing.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import { languageIn, useApp } from '../state/app.ts';

function wordsIn(app: ReturnType<typeof useApp.getState>): Words {
  const language = languageIn(app);
  return wordsWith(language, currencyOf(app.preferences.issuer, words[language]));
}

export const useWords = (): Words => useApp(wordsIn);

export const currentWords = (): Words => wordsIn(useApp.getState());

export const momentIn = ({ language }: Words, iso: string): string =>
  new Date(iso).toLocaleString(localeOf(language), { dateStyle: 'medium', timeStyle: 'short' });

/** A calendar day, such as "1 Feb" or "2月1日". */
export const dayIn = (
  { language }: Words,
  date: string,
  options: Intl.DateTimeFormatOptions = { month: 'short', day: 'numeric' },
): string => new Date(date).toLocaleDateString(localeOf(language), { ...options, timeZone: 'UTC' });
