// How consignments are put into words, alike on screen and in workbooks.
import type { Words } from '../plans/report.ts';
import type { Text } from '../tables/declare.ts';
import type { Tracked } from './consignments.ts';

/** A calendar day for a sentence: "25 Dec" or "12月25日". */
export function dayText(date: string): Text {
  const format = (locale: string): string =>
    new Date(date).toLocaleDateString(locale, { month: 'short', day: 'numeric', timeZone: 'UTC' });
  return { en: format('en-GB'), zh: format('zh-CN') };
}

export function trackedInWords(
  { t }: Words,
  { kind, from, to, item, state, giver, receiver }: Tracked,
): Record<'from' | 'item' | 'state' | 'remark', string> {
  const doubts = [
    { place: from, end: giver, change: 'noFall' },
    { place: to, end: receiver, change: 'noRise' },
  ].flatMap(({ place, end, change }) =>
    state === 'unmatched' && end?.matches === false
      ? t(`response:underway.${change}`, { place, date: dayText(end.on) })
      : [],
  );
  return {
    from: from ?? (kind === 'order' ? t('response:underway.supplier') : ''),
    item: kind === 'beds' ? t('response:underway.beds') : item,
    state: t(`response:underway.state.${state}`),
    remark: doubts.join(' '),
  };
}
