// The director's briefing: a first page to act on, and a second that says where and on what grounds.
import type { Enclosure, ReportBlock, ReportCell, ReportCurve, ReportSheet, Tone, Words } from '../../plans/report.ts';
import { range } from '../../search/numbers.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import { firstFew } from '../../tables/names.ts';
import { assumptionsOf } from './assumptions.ts';
import type { Edge } from './forecast/bands.ts';
import { pastForecasts } from './forecast/replays.ts';
import { outlookOf } from './outlook.ts';
import type { Outlook } from './outlook.ts';
import type { Problem } from './problem.ts';
import { isStaff, lackWithin } from './run-out.ts';
import type { RunOut } from './run-out.ts';
import { daysToAct, mainCurve, placesShortOf, reportingOf, sitesByStrain, situationOf } from './situation.ts';
import type { Curve, Situation } from './situation.ts';
import {
  amountText,
  countText,
  dayText,
  firstShortMessage,
  measureText,
  paceMessage,
  pastMessage,
  reportingMessages,
  resourceText,
  sentences,
  supposedMessage,
  urgencyOf,
  whenText,
} from './wording.ts';
import type { Urgency } from './wording.ts';

/** What two pages hold. The rest are the least pressing, and the page says how many. */
const MOST = { resources: 8, columns: 8, places: 16, assumptions: 12 };
const TONES: Readonly<Record<Urgency, Tone | undefined>> = {
  now: 'dark',
  soon: 'warning',
  later: undefined,
  lasts: undefined,
};
const PROVIDES: Readonly<Record<string, string | undefined>> = { beds: 'beds', orders: 'supply' };
const WIDTHS = [14, 14, 13, 13, 15, 29];

interface Subject {
  readonly problem: Problem;
  readonly outlook: Outlook;
  readonly situation: Situation;
  readonly words: Words;
}

const paragraph = (lines: readonly string[], heading?: string): ReportBlock[] =>
  lines.length > 0 ? [{ heading, note: lines.join('\n'), columns: [], rows: [] }] : [];

const leftOut = ({ t }: Words, count: number): string[] => (count > 0 ? [t('outbreak:briefing.more', { count })] : []);

const whenCell = ({ words, problem }: Subject, row: RunOut | undefined): ReportCell =>
  row && { value: whenText(words, problem, row.likely), tone: TONES[urgencyOf(row)], bold: urgencyOf(row) === 'now' };

function standing({ problem, situation, words }: Subject): string {
  const days = daysToAct(problem);
  const lines = situation.curves
    .filter(({ measure, past }) => measure === 'Patients' || (measure !== 'Admissions' && past.days.length > 0))
    .map(({ measure, now, bands, past }) =>
      words.t(past.days.length > 0 ? 'outbreak:briefing.figure' : 'outbreak:briefing.derivedFigure', {
        measure: measureText(measure),
        now: countText(now),
        days,
        likely: countText(bands.Likely[days]),
        low: countText(bands['Low 80'][days]),
        high: countText(bands['High 80'][days]),
      }),
    );
  const supposed = supposedMessage(problem);
  return sentences(words, [...(supposed ? [words.say(supposed)] : []), ...lines]);
}

function curveOf({ problem, words }: Subject, { measure, past, ahead, bands, limit }: Curve): ReportCurve {
  const { today, step } = problem;
  // In whole weeks, so that today is among the dates on the axis.
  const week = Math.max(1, Math.round(7 / step));
  const back = week * Math.min(4, Math.ceil((today - (past.days[0] ?? today)) / step / week));
  const days = range(back + ahead.length).map((at) => today + (at - back) * step);
  const path = (edge: Edge): (number | undefined)[] =>
    days.map((day) => (day < today ? undefined : Math.round(bands[edge][day - today])));
  return {
    labels: days.map((day) => words.text(dayText(day))),
    labelEvery: week * Math.ceil(days.length / week / 9),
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

function runOutBlocks(subject: Subject): ReportBlock[] {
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

/** What the city as a whole must find, where no plan says it better. */
function toFind({ problem, situation, words }: Subject, planners: readonly string[]): string[] {
  const days = daysToAct(problem);
  return situation.runOuts.slice(0, MOST.resources).flatMap((row) => {
    const lack = lackWithin(row, days);
    const kind = row.isSupply ? 'supply' : isStaff(row) ? 'staff' : 'beds';
    if (lack === 0 || planners.some((planner) => PROVIDES[planner] === kind)) return [];
    return words.t(`outbreak:briefing.find.${kind}`, {
      resource: resourceText(row.resource),
      amount: amountText(words, problem, row, lack),
      date: dayText(problem.today + (row.likely ?? 0)),
      days,
    });
  });
}

function placesBlocks(subject: Subject): ReportBlock[] {
  const { problem, outlook, situation, words } = subject;
  const { t, text } = words;
  const resources = situation.runOuts.slice(0, MOST.columns);
  const sites = sitesByStrain(problem, outlook, resources);
  const count = (value: number | undefined): ReportCell => value && Math.round(value);
  const block: ReportBlock = {
    heading: t('outbreak:places.title'),
    columns: [
      { header: t('outbreak:places.name'), width: 25 },
      ...(['Patients', 'Severe'] as const).map((measure) => ({
        header: text(measureText(measure)),
        format: 'count' as const,
        width: 11,
      })),
      ...resources.map(({ resource }) => ({
        header: text(resourceText(resource)),
        centred: true as const,
        width: 11.5,
      })),
    ],
    rows: sites
      .slice(0, MOST.places)
      .map(({ site: { place, forecast }, runOuts }) => [
        place.name,
        count(forecast.Patients?.Likely[0]),
        count(forecast.Severe?.Likely[0]),
        ...runOuts.map((row) => whenCell(subject, row)),
      ]),
  };
  return sites.length > 0 ? [block, ...paragraph(leftOut(words, sites.length - MOST.places))] : [];
}

export function briefing(problem: Problem, words: Words, { title, actions, plans }: Enclosure): ReportSheet[] {
  const { t, say } = words;
  const outlook = outlookOf(problem);
  const situation = situationOf(problem, outlook);
  const subject = { problem, outlook, situation, words };
  const curve = mainCurve(situation);
  const reporting = reportingOf(problem);
  const { expected, silent } = reporting;
  const subtitle = [
    title,
    t('outbreak:briefing.asOf', { date: dateOfDay(problem.today), reported: expected - silent.length, expected }),
  ];
  const todo = [
    ...toFind(
      subject,
      actions.map(({ planner }) => planner),
    ),
    ...actions.map(({ label, lines, more }) =>
      t('outbreak:briefing.planAsks', { label, lines: sentences(words, [...lines, ...leftOut(words, more)]) }),
    ),
  ];
  const assumed = assumptionsOf(problem, outlook).map(({ what, origin }) =>
    t('outbreak:briefing.assumed', { what: say(what), origin: say(origin) }),
  );
  const first: ReportBlock[] = [
    {
      heading: sentences(words, [paceMessage(outlook.pace), firstShortMessage(problem, situation.runOuts)].map(say)),
      note: standing(subject),
      curve: curve && curveOf(subject, curve),
      columns: [],
      rows: [],
    },
    ...runOutBlocks(subject),
    ...paragraph(
      todo.map((line, at) => `${at + 1}. ${line}`),
      t('outbreak:briefing.actions'),
    ),
  ];
  const second = [
    ...placesBlocks(subject),
    ...paragraph(plans, t('outbreak:briefing.plans')),
    ...paragraph(
      [...assumed.slice(0, MOST.assumptions), ...leftOut(words, assumed.length - MOST.assumptions)],
      t('outbreak:grounds.assumed'),
    ),
    ...paragraph(
      [say(pastMessage(pastForecasts(problem))), t('outbreak:noTurn'), ...reportingMessages(reporting).map(say)],
      t('outbreak:grounds.trust'),
    ),
  ];
  return Object.entries({ first, second }).map(([page, blocks]) => ({
    name: t(`outbreak:briefing.${page}`),
    title: t(`outbreak:briefing.${page}`),
    subtitle: subtitle.filter(Boolean).join(' · '),
    isOnePage: true,
    blocks,
  }));
}

export const report = (problem: Problem, _plan: unknown, _evaluation: unknown, words: Words): ReportSheet[] =>
  briefing(problem, words, { actions: [], plans: [] });
