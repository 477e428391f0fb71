import { localeOf, words } from '../../resources/words.ts';
import type { Words } from '../../solver-core/plans/report.ts';
import { languageIn, useApp } from '../state/app.ts';

export const useWords = (): Words => words[useApp(languageIn)];

export const currentWords = (): Words => words[languageIn(useApp.getState())];

export const momentIn = ({ language }: Words, iso: string): string =>
  new Date(iso).toLocaleString(localeOf(language), { dateStyle: 'medium', timeStyle: 'short' });

/** A calendar day, such as "1 Feb" or "2月1日". */
export const dayIn = (
  { language }: Words,
  date: string,
  options: Intl.DateTimeFormatOptions = { month: 'short', day: 'numeric' },
): string => new Date(date).toLocaleDateString(localeOf(language), { ...options, timeZone: 'UTC' });
