// Where it stands, and what runs out.
import type { ReportBlock, ReportCurve, Words } from '../../plans/report.ts';
import { range } from '../../search/numbers.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import { firstFew } from '../../tables/names.ts';
import type { Edge } from '../forecast/bands.ts';
import type { Curve } from '../situation/curves.ts';
import { placesShortOf } from '../situation/overview.ts';
import type { Overview } from '../situation/overview.ts';
import { limitOf, weekAhead } from '../situation/situation.ts';
import {
  curveLabel,
  earliestText,
  estimateMessages,
  gapHeader,
  gapText,
  hasText,
  measureText,
  missingMessages,
  nowText,
  paceMessage,
  resourceText,
  whenText,
} from '../situation/wording.ts';
import { countText, sentences } from '../wording.ts';
import { leftOut, MOST, paragraph, whenCell } from './parts.ts';

const WIDTHS = [15, 14, 13, 11, 15, 30];

export function standing(words: Words, overview: Overview): string {
  const days = weekAhead(overview);
  const lines = overview.city.curves
    .filter(({ measure, reported }) => measure === 'Patients' || reported)
    .map((curve) =>
      sentences(words, [
        words.t('outbreak:briefing.figure', {
          measure: curveLabel(words, overview, curve),
          now: nowText(curve),
          days,
          likely: countText(curve.bands.Likely[days]),
          low: countText(curve.bands['Low 80'][days]),
          high: countText(curve.bands['High 80'][days]),
        }),
        ...missingMessages(curve).map(words.say),
      ]),
    );
  const fitted = overview.supposed
    ? [words.t('outbreak:briefing.fitted', { pace: words.say(paceMessage(overview.pace)) })]
    : [];
  return [...fitted, ...lines].join('\n');
}

export function curveOf(
  words: Words,
  overview: Overview,
  { measure, past, estimatedDays, ahead, bands }: Curve,
): ReportCurve {
  const { today, step, city } = overview;
  const limit = limitOf(city, measure);
  // In whole weeks, so that today is among the dates on the axis.
  const week = Math.max(1, Math.round(7 / step));
  const back = week * Math.min(4, Math.ceil((today - (past.days[0] ?? today)) / step / week));
  const days = range(back + ahead.length).map((at) => today + (at - back) * step);
  const path = (edge: Edge): (number | undefined)[] =>
    days.map((day) => (day < today ? undefined : Math.round(bands[edge][day - today])));
  const label = words.text(measureText(measure));
  return {
    dates: days.map(dateOfDay),
    labelEvery: week * step * Math.ceil(days.length / week / 9),
    past: {
      name: estimatedDays.some((day) => day >= days[0]) ? words.t('outbreak:curve.partlyEstimated', { label }) : label,
      values: days.map((day) => past.values[past.days.indexOf(day)]),
    },
    likely: {
      name: words.t(overview.supposed ? 'outbreak:supposed' : 'outbreak:curve.likely'),
      values: path('Likely'),
    },
    low: path('Low 80'),
    high: { name: words.t('outbreak:curve.band', { percent: 80 }), values: path('High 80') },
    limit: limit && {
      name: `${words.text(resourceText(limit.resource))} ${hasText(words, limit)}`,
      values: days.map((day) => limit.have[Math.max(0, day - today)]),
    },
  };
}

export function runOutBlocks(words: Words, overview: Overview): ReportBlock[] {
  const { t, say, text } = words;
  const { runOuts, unrated } = overview.city;
  const shown = runOuts.slice(0, MOST.resources);
  const rows = shown.map((row, at) => {
    const first = placesShortOf(overview, at).at(0);
    return [
      { value: text(resourceText(row.resource)), bold: true },
      hasText(words, row),
      whenCell(words, overview, row),
      earliestText(words, overview, row),
      { value: gapText(words, row), bold: row.gap > 0 },
      first ? `${first.name} ${whenText(words, overview, first.likely)}` : '–',
    ];
  });
  const columns = ['resource', 'cityHas', 'likely', 'earliestDate', 'lack', 'firstPlace'].map((name, at) => ({
    header: name === 'lack' ? gapHeader(words, overview) : t(`outbreak:runOut.${name}`),
    width: WIDTHS[at],
    ...(at > 0 && at < 5 && { centred: true as const }),
  }));
  return [
    ...(rows.length > 0 ? [{ heading: t('outbreak:runOut.title'), columns, rows }] : []),
    ...paragraph([
      ...estimateMessages(shown).map(say),
      ...leftOut(words, runOuts.length - rows.length),
      ...(unrated.length > 0
        ? [t('outbreak:assumed.noRate', { supply: firstFew(unrated.map(({ name }) => name)) })]
        : []),
    ]),
  ];
}
