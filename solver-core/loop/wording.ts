// Dates and amounts as every part of the loop writes them.
import { formatFigure } from '../plans/format.ts';
import type { Words } from '../plans/report.ts';
import { dateOfDay } from '../tables/calendar.ts';
import type { Cell, Text } from '../tables/declare.ts';
import { message } from '../tables/findings.ts';
import type { Message } from '../tables/findings.ts';
import type { Supposition } from './record/problem.ts';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** "24 Dec", "12月24日". */
export function dateText(date: string): Text {
  const [, month, day] = date.split('-').map(Number);
  return { en: `${day} ${MONTHS[month - 1]}`, zh: `${month}月${day}日` };
}

export const dayText = (day: number): Text => dateText(dateOfDay(day));

export const countText = (value: number): string => formatFigure(value, 'count');

/** The mark of a figure that is not, or not wholly, from today's reports. */
export const estimated = (text: string, isEstimated = true): string => (isEstimated ? `≈ ${text}` : text);

/** "9,000 N95", or "N95口罩 9,000 只". */
export function goodsText(item: string, quantity: number, unit?: Cell): Text {
  const amount = [countText(quantity), unit].filter(Boolean).join(' ');
  return { en: `${amount}${unit ? ' of' : ''} ${item}`, zh: `${item} ${amount}` };
}

/** Chinese puts no space after a full stop. */
export const sentences = ({ language }: Words, all: readonly string[]): string =>
  all.join(language === 'zh' ? '' : ' ');

/** The what-if that stands in for the fitted trend, if there is one. */
export function supposedMessages(supposed: Supposition | undefined): Message[] {
  if (!supposed) return [];
  const { doublingDays: days, peakDate } = supposed;
  const kind = peakDate ? (days ? 'both' : 'peak') : 'doubling';
  return [message(`outbreak:assumed.trend.${kind}`, { days, date: peakDate && dateText(peakDate) })];
}
