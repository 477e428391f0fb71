// The director's briefing: a first page to act on, and a second that says where and on what grounds.
import type { Enclosure, ReportBlock, ReportSheet, Words } from '../../plans/report.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import { assumptionsOf } from '../situation/assumptions.ts';
import { pastForecasts } from '../forecast/replays.ts';
import { outlookOf } from '../forecast/outlook.ts';
import type { Problem } from '../record/problem.ts';
import { mainCurve, reportingOf, situationOf } from '../situation/situation.ts';
import { firstShortMessage, paceMessage, pastMessage, reportingMessages, sentences } from '../situation/wording.ts';
import { curveOf, runOutBlocks, standing, toFind } from './first-page.ts';
import { placesBlocks } from './hospitals.ts';
import { leftOut, MOST, paragraph } from './parts.ts';

const INDENT = '\n      ';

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
    ...actions.map(({ label, lines: [whole, ...details], more }) =>
      [
        t('outbreak:briefing.planAsks', { label, lines: whole }),
        ...details,
        ...(more > 0 ? [t('outbreak:briefing.seePlan', { count: more })] : []),
      ].join(INDENT),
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
    ...todo.flatMap((line, at) =>
      paragraph([`${at + 1}. ${line}`], at === 0 ? t('outbreak:briefing.actions') : undefined),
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
