// The sentences that the page, the briefing and the command line share.
import { formatFigure } from '../../plans/format.ts';
import type { Words } from '../../plans/report.ts';
import { labelOf } from '../../tables/declare.ts';
import type { Text } from '../../tables/declare.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { firstFew } from '../../tables/names.ts';
import type { Pace } from '../forecast/pace.ts';
import type { PastForecasts } from '../forecast/replays.ts';
import { forecastTables } from '../forecast/tables.ts';
import { kindOf } from '../projection/run-out.ts';
import type { RunOut, Verdict } from '../projection/run-out.ts';
import type { Measure, Problem } from '../record/problem.ts';
import { countText, dayText, estimated, sentences, supposedMessages } from '../wording.ts';
import type { Curve } from './curves.ts';
import type { Overview, Reporting } from './overview.ts';

type Calendar = Pick<Problem, 'today' | 'days'>;

const CAPACITY_NAMES = new Map([
  ['Beds', '床位'],
  ['Intensive beds', '重症床位'],
  ['Physicians', '医生'],
  ['Nurses', '护士'],
]);

export const resourceText = (resource: string): Text => ({
  en: resource,
  zh: CAPACITY_NAMES.get(resource) ?? resource,
});

export const measureText = (measure: Measure): Text =>
  labelOf(measure, { zh: forecastTables.Forecast.columns.Measure.choices[measure] });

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
  { today, days }: Calendar,
  rows: readonly Pick<RunOut, 'resource' | 'likely' | 'isTooEarly'>[],
): Message {
  if (rows.length === 0) return message('outbreak:short.unknown');
  const namesOn = (day: number): Text[] =>
    rows.filter(({ likely }) => likely === day).map(({ resource }) => resourceText(resource));
  const next = Math.min(...rows.map(({ likely }) => likely || Infinity));
  const now = namesOn(0);
  const otherwise = rows.some(({ isTooEarly }) => isTooEarly) ? 'tooEarly' : 'none';
  if (next === Infinity) return message(`outbreak:short.${now.length > 0 ? 'now' : otherwise}`, { now, days });
  const values = { now, next: namesOn(next), date: dayText(today + next) };
  return message(now.length > 0 ? 'outbreak:short.nowAndNext' : 'outbreak:short.next', values);
}

/** Where it is heading, or is supposed to, and what runs out first. */
export function headlineText(words: Words, overview: Overview): string {
  const { pace, supposed, city } = overview;
  const [course = paceMessage(pace)] = supposedMessages(supposed);
  return sentences(words, [course, firstShortMessage(overview, city.runOuts)].map(words.say));
}

/** Supplies in their own unit, where it is known. */
const amountText = ({ t }: Words, row: RunOut, amount: number): string =>
  row.isSupply
    ? [countText(amount), row.unit].filter(Boolean).join(' ')
    : t(`outbreak:amount.${kindOf(row)}`, { amount: countText(amount) });

export const hasText = (words: Words, row: RunOut): string =>
  estimated(amountText(words, row, row.has), row.estimatedFor.length > 0);

export const gapText = (words: Words, row: RunOut): string => (row.gap > 0 ? amountText(words, row, row.gap) : '–');

export const gapHeader = ({ t }: Words, { today, gapDays }: Overview): string =>
  t('outbreak:runOut.lack', { date: dayText(today + gapDays + 1) });

/** Says what the mark on an estimate means, and whom it is for. */
export function estimateMessages(rows: readonly RunOut[]): Message[] {
  const names = rows.flatMap(({ estimatedFor }) => estimatedFor);
  return names.length > 0 ? [message('outbreak:runOut.estimated', { names: firstFew(names) })] : [];
}

/** A run-out date, from its days ahead. */
export const whenText = ({ t, text }: Words, { today }: Calendar, ahead: number | undefined): string =>
  ahead ? text(dayText(today + ahead)) : t(ahead === 0 ? 'outbreak:when.now' : 'outbreak:when.lasts');

/** The likely date. What lasts only if things go as expected, or only for want of a trend, is not called enough. */
export function verdictText(words: Words, calendar: Calendar, { likely, earliest, isTooEarly }: Verdict): string {
  if (isTooEarly) return words.t('outbreak:when.tooEarly');
  return likely === undefined && earliest !== undefined
    ? words.t('outbreak:when.perhaps')
    : whenText(words, calendar, likely);
}

export const earliestText = (words: Words, calendar: Calendar, { earliest, isTooEarly }: Verdict): string =>
  isTooEarly && earliest === undefined ? '–' : whenText(words, calendar, earliest);

export type Urgency = 'now' | 'soon' | 'later' | 'lasts';

export function urgencyOf({ likely, earliest, isTooEarly }: Verdict): Urgency {
  if (likely === undefined) return earliest === undefined && !isTooEarly ? 'lasts' : 'later';
  return likely <= 2 ? 'now' : likely <= 7 ? 'soon' : 'later';
}

/** A measure's name, saying so where its figure is not today's own report. */
export function curveLabel({ t, text }: Words, { today }: Calendar, { measure, reported }: Curve): string {
  const label = text(measureText(measure));
  if (!reported) return t('outbreak:figure.derived', { label });
  return reported.day === today ? label : t('outbreak:figure.dated', { label, date: dayText(reported.day) });
}

export const nowText = ({ reported, bands }: Curve): string =>
  estimated(countText(reported?.value ?? bands.Likely[0]), !reported);

export const missingMessages = ({ reported }: Curve): Message[] =>
  reported?.missing.length ? [message('outbreak:figure.without', { names: firstFew(reported.missing) })] : [];

export const reportingMessages = ({ silent, repeating }: Reporting): Message[] => [
  ...(silent.length > 0 ? [message('outbreak:reporting.silent', { names: firstFew(silent) })] : []),
  ...(repeating.length > 0 ? [message('outbreak:reporting.repeating', { names: firstFew(repeating) })] : []),
];
