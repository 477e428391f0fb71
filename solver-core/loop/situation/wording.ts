// The sentences that the page, the briefing and the command line share.
import { formatFigure } from '../../plans/format.ts';
import type { Words } from '../../plans/report.ts';
import { dateOfDay, dayNumber } from '../../tables/calendar.ts';
import { labelOf } from '../../tables/declare.ts';
import type { Text } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { Pace } from '../forecast/pace.ts';
import type { PastForecasts } from '../forecast/replays.ts';
import type { Measure, Place, Problem } from '../record/problem.ts';
import { kindOf } from '../projection/run-out.ts';
import type { RunOut } from '../projection/run-out.ts';
import type { Curve, Reporting } from './situation.ts';
import { forecastTables as decisions } from '../forecast/tables.ts';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const CAPACITY_NAMES = new Map([
  ['Beds', '床位'],
  ['Intensive beds', '重症床位'],
  ['Physicians', '医生'],
  ['Nurses', '护士'],
]);

/** "24 Dec", "12月24日". */
export function dayText(day: number): Text {
  const [, month, date] = dateOfDay(day).split('-').map(Number);
  return { en: `${date} ${MONTHS[month - 1]}`, zh: `${month}月${date}日` };
}

export const resourceText = (resource: string): Text => ({
  en: resource,
  zh: CAPACITY_NAMES.get(resource) ?? resource,
});

export const measureText = (measure: Measure): Text =>
  labelOf(measure, { zh: decisions.Forecast.columns.Measure.choices[measure] });

/** No more digits than a doubling time deserves. */
export const paceDays = ({ days }: Pace): number => Number(days.toFixed(days < 10 ? 1 : 0));

export const paceMessage = (pace: Pace | undefined): Message =>
  pace
    ? message(`outbreak:pace.${pace.direction}`, { measure: measureText(pace.measure), days: paceDays(pace) })
    : message('outbreak:pace.unknown');

export const pastMessage = (past: PastForecasts | undefined): Message =>
  past
    ? message('outbreak:past.known', {
        count: past.replays.length,
        measure: measureText(past.measure),
        days: past.daysAhead,
        error: formatFigure(past.error, 'percent'),
        flat: formatFigure(past.flatError, 'percent'),
        inside: past.inside80,
      })
    : message('outbreak:past.unknown');

/** What is short already and what runs out next, among one place's resources or the city's. */
export function firstShortMessage(
  { today, days }: Problem,
  rows: readonly Pick<RunOut, 'resource' | 'likely'>[],
): Message {
  if (rows.length === 0) return message('outbreak:short.unknown');
  const namesOn = (day: number): Text[] =>
    rows.filter(({ likely }) => likely === day).map(({ resource }) => resourceText(resource));
  const next = Math.min(...rows.map(({ likely }) => likely || Infinity));
  const now = namesOn(0);
  if (next === Infinity) return message(now.length > 0 ? 'outbreak:short.now' : 'outbreak:short.none', { now, days });
  const values = { now, next: namesOn(next), date: dayText(today + next) };
  return message(now.length > 0 ? 'outbreak:short.nowAndNext' : 'outbreak:short.next', values);
}

export const countText = (value: number): string => formatFigure(value, 'count');

/** Supplies in their own unit, where it is known. */
export function amountText({ t }: Words, { supplies }: Problem, row: RunOut, amount: number): string {
  const unit = supplies.find(({ name }) => name === row.resource)?.unit;
  if (row.isSupply) return [countText(amount), unit].filter(Boolean).join(' ');
  return t(`outbreak:amount.${kindOf(row)}`, { amount: countText(amount) });
}

/** A run-out date, from its days ahead. */
export const whenText = ({ t, text }: Words, { today }: Problem, ahead: number | undefined): string =>
  ahead ? text(dayText(today + ahead)) : t(ahead === 0 ? 'outbreak:when.now' : 'outbreak:when.lasts');

/** The likely date. What lasts only if things go as expected is not called enough. */
export const verdictText = (words: Words, problem: Problem, { likely, earliest }: RunOut): string =>
  likely === undefined && earliest !== undefined ? words.t('outbreak:when.perhaps') : whenText(words, problem, likely);

export type Urgency = 'now' | 'soon' | 'later' | 'lasts';

export function urgencyOf({ likely, earliest }: RunOut): Urgency {
  if (likely === undefined) return earliest === undefined ? 'lasts' : 'later';
  return likely <= 2 ? 'now' : likely <= 7 ? 'soon' : 'later';
}

/** A measure's name, saying so where its figure is not today's own report. */
export function curveLabel({ t, text }: Words, { measure, past, countedOn }: Curve): string {
  const label = text(measureText(measure));
  if (past.days.length === 0) return t('outbreak:figure.derived', { label });
  return countedOn === undefined ? label : t('outbreak:figure.dated', { label, date: dayText(countedOn) });
}

export function reportingMessages({ silent, repeating }: Reporting): Message[] {
  const names = (places: readonly Place[]): (string | Text)[] => firstFew(places.map(({ name }) => name));
  return [
    ...(silent.length > 0 ? [message('outbreak:reporting.silent', { names: names(silent) })] : []),
    ...(repeating.length > 0 ? [message('outbreak:reporting.repeating', { names: names(repeating) })] : []),
  ];
}

/** Chinese puts no space after a full stop. */
export const sentences = ({ language }: Words, all: readonly string[]): string =>
  all.join(language === 'zh' ? '' : ' ');

/** The what-if that stands in for the fitted trend, if there is one. */
export function supposedMessage({
  settings: { 'Doubling days': days, 'Peak date': peak },
}: Problem): Message | undefined {
  if (!peak) return days ? message('outbreak:assumed.trend.doubling', { days }) : undefined;
  return message(`outbreak:assumed.trend.${days ? 'both' : 'peak'}`, { days, date: dayText(dayNumber(peak)) });
}
