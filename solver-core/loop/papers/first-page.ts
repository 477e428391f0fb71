// Where it stands, what runs out, and what to do about it.
import type { ReportBlock, ReportCurve } from '../../plans/report.ts';
import { groupBy, range } from '../../search/numbers.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import { firstFew } from '../../tables/names.ts';
import type { Edge } from '../forecast/bands.ts';
import { bySoonest, kindOf, lackWithin } from '../projection/run-out.ts';
import type { Kind } from '../projection/run-out.ts';
import { daysToAct, placesShortOf } from '../situation/situation.ts';
import type { Curve } from '../situation/situation.ts';
import {
  amountText,
  countText,
  curveLabel,
  dayText,
  measureText,
  resourceText,
  supposedMessage,
  whenText,
} from '../situation/wording.ts';
import { leftOut, MOST, paragraph, whenCell } from './parts.ts';
import type { Subject } from './parts.ts';

/** Which kind of resource a plan finds more of, and which it moves about. */
const PLANS: Readonly<Record<string, { finds?: Kind; moves?: Kind } | undefined>> = {
  beds: { finds: 'beds', moves: 'beds' },
  orders: { finds: 'supply' },
  supply: { moves: 'supply' },
};
const WIDTHS = [15, 14, 12, 12, 14, 31];

export function standing({ problem, situation, words }: Subject): string {
  const days = daysToAct(problem);
  const lines = situation.curves
    .filter(({ measure, past }) => measure === 'Patients' || (measure !== 'Admissions' && past.days.length > 0))
    .map((curve) =>
      words.t('outbreak:briefing.figure', {
        measure: curveLabel(words, curve),
        now: countText(curve.now),
        days,
        likely: countText(curve.bands.Likely[days]),
        low: countText(curve.bands['Low 80'][days]),
        high: countText(curve.bands['High 80'][days]),
      }),
    );
  const supposed = supposedMessage(problem);
  return [...(supposed ? [words.say(supposed)] : []), ...lines].join('\n');
}

export function curveOf({ problem, words }: Subject, { measure, past, ahead, bands, limit }: Curve): ReportCurve {
  const { today, step } = problem;
  // In whole weeks, so that today is among the dates on the axis.
  const week = Math.max(1, Math.round(7 / step));
  const back = week * Math.min(4, Math.ceil((today - (past.days[0] ?? today)) / step / week));
  const days = range(back + ahead.length).map((at) => today + (at - back) * step);
  const path = (edge: Edge): (number | undefined)[] =>
    days.map((day) => (day < today ? undefined : Math.round(bands[edge][day - today])));
  return {
    dates: days.map(dateOfDay),
    labelEvery: week * step * Math.ceil(days.length / week / 9),
    past: { name: words.text(measureText(measure)), values: days.map((day) => past.values[past.days.indexOf(day)]) },
    likely: { name: words.t('outbreak:curve.likely'), values: path('Likely') },
    low: path('Low 80'),
    high: { name: words.t('outbreak:curve.band', { percent: 80 }), values: path('High 80') },
    limit: limit && {
      name: `${words.text(resourceText(limit.resource))} ${amountText(words, problem, limit, limit.have[0])}`,
      values: days.map(() => limit.have[0]),
    },
  };
}

export function runOutBlocks(subject: Subject): ReportBlock[] {
  const { problem, outlook, situation, words } = subject;
  const { t, text } = words;
  const days = daysToAct(problem);
  const headers = ['resource', 'cityHas', 'likely', 'earliestDate', 'lack', 'firstPlace'];
  const rows = situation.runOuts.slice(0, MOST.resources).map((row) => {
    const [lack, first] = [lackWithin(row, days), placesShortOf(outlook, row).at(0)];
    return [
      { value: text(resourceText(row.resource)), bold: true },
      amountText(words, problem, row, row.have[0]),
      whenCell(subject, row),
      whenText(words, problem, row.earliest),
      lack > 0 ? { value: amountText(words, problem, row, lack), bold: true } : '–',
      first ? `${first.place} ${whenText(words, problem, first.likely)}` : '–',
    ];
  });
  const columns = headers.map((name, at) => ({
    header: t(`outbreak:runOut.${name}`, { days }),
    width: WIDTHS[at],
    ...(at > 0 && at < 5 && { centred: true as const }),
  }));
  const unrated = problem.supplies.map(({ name }) => name).filter((name) => !outlook.rates.has(name));
  return [
    ...(rows.length > 0 ? [{ heading: t('outbreak:runOut.title'), columns, rows }] : []),
    ...paragraph([
      ...leftOut(words, situation.runOuts.length - rows.length),
      ...(unrated.length > 0 ? [t('outbreak:assumed.noRate', { supply: firstFew(unrated) })] : []),
    ]),
  ];
}

/** What must be found, or moved between hospitals, where no plan says it better. */
export function toFind({ problem, outlook, situation, words }: Subject, planners: readonly string[]): string[] {
  const soon = daysToAct(problem);
  const rows = situation.runOuts.slice(0, MOST.resources);
  const finding = rows.flatMap((row) => {
    // What runs out in the second week has to be asked for in the first.
    const days = lackWithin(row, soon) > 0 ? soon : Math.min(2 * soon, problem.days);
    const lack = lackWithin(row, days);
    // An order placed today may come too late for this week's gap.
    const isPlanned = planners.some((planner) => PLANS[planner]?.finds === kindOf(row));
    if (lack === 0 || (isPlanned && !(row.isSupply && days === soon))) return [];
    return words.t(`outbreak:briefing.find.${kindOf(row)}${row.likely === 0 ? 'Now' : ''}`, {
      resource: resourceText(row.resource),
      amount: amountText(words, problem, row, lack),
      now: amountText(words, problem, row, lackWithin(row, 0)),
      date: dayText(problem.today + (row.likely ?? 0)),
      days,
    });
  });
  const moving = [...groupBy(rows, kindOf)].flatMap(([kind, own]) => {
    // Stock is shared out even when all are short, but beds and staff only while the city has some to spare.
    const early = own
      .filter((row) => row.isSupply || lackWithin(row, soon) === 0)
      .flatMap((row) =>
        placesShortOf(outlook, row).filter(
          ({ likely = Infinity }) => likely <= soon && likely < (row.likely ?? Infinity),
        ),
      );
    if (early.length === 0 || planners.some((planner) => PLANS[planner]?.moves === kind)) return [];
    return words.t(`outbreak:briefing.move.${kind}`, {
      names: firstFew(early.sort(bySoonest).flatMap(({ place }) => place ?? [])),
      resources: [...new Set(early.map(({ resource }) => resource))].map(resourceText),
      when: whenText(words, problem, early[0].likely),
    });
  });
  return [...finding, ...moving];
}
