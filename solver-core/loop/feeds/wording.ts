// How consignments are put into words, alike on screen and in workbooks.
import { dayText as textOfDay } from '../situation/wording.ts';
import { formatFigure } from '../../plans/format.ts';
import type { Words } from '../../plans/report.ts';
import { dayNumber } from '../../tables/calendar.ts';
import type { Cell, Text } from '../../tables/declare.ts';
import type { Tracked } from './consignments.ts';

export const dayText = (date: string): Text => textOfDay(dayNumber(date));

/** "9,000 N95", or "N95口罩 9,000 只". */
export function amountText(item: string, quantity: number, unit?: Cell): Text {
  const amount = [formatFigure(quantity, 'count'), unit].filter(Boolean).join(' ');
  return { en: `${amount}${unit ? ' of' : ''} ${item}`, zh: `${item} ${amount}` };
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
