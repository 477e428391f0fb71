// The director's briefing: a first page to act on, and a second that says where and on what grounds.
import type { ReportBlock, ReportSheet, Words } from '../../plans/report.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import type { PlanDigest } from '../digest.ts';
import type { Overview } from '../situation/overview.ts';
import { mainCurve } from '../situation/situation.ts';
import { headlineText, pastMessage, reportingMessages } from '../situation/wording.ts';
import { supposedMessages } from '../wording.ts';
import { curveOf, runOutBlocks, standing } from './first-page.ts';
import { placesBlocks } from './hospitals.ts';
import { leftOut, MOST, paragraph } from './parts.ts';
import { planLabel, toDo } from './to-do.ts';

function planLines(words: Words, { ledger }: Overview, plans: readonly PlanDigest[]): string[] {
  const { t, say } = words;
  const made = plans.filter(({ state }) => state !== 'none');
  return [
    ...made.map((plan) => {
      const said = [...plan.supposed, ...(plan.summary ? [plan.summary] : [])].map(say);
      return planLabel(words, plan) + (said.length > 0 ? t('export:briefing.says', { summary: said.join(' ') }) : '');
    }),
    ...new Set(
      made.flatMap(({ cautions, decided }) =>
        cautions.filter(({ code }) => code !== decided?.dropped.at(0)?.code).map(say),
      ),
    ),
    ...(ledger.onTheWay > 0 ? [t('export:briefing.underway', { count: ledger.onTheWay })] : []),
    ...(ledger.toCheck > 0 ? [t('export:briefing.toCheck', { count: ledger.toCheck })] : []),
  ];
}

export function briefing(words: Words, title: string, overview: Overview, plans: readonly PlanDigest[]): ReportSheet[] {
  const { t, say } = words;
  const { today, city, reporting, assumptions, past, supposed } = overview;
  const { expected, silent } = reporting;
  const curve = mainCurve(city);
  const subtitle = [
    title,
    t('outbreak:briefing.asOf', { date: dateOfDay(today), reported: expected - silent.length, expected }),
    ...supposedMessages(supposed).map(say),
  ];
  const assumed = assumptions.map(({ what, origin }) =>
    t('outbreak:briefing.assumed', { what: say(what), origin: say(origin) }),
  );
  const first: ReportBlock[] = [
    {
      heading: headlineText(words, overview),
      note: standing(words, overview),
      curve: curve && curveOf(words, overview, curve),
      columns: [],
      rows: [],
    },
    ...runOutBlocks(words, overview),
    ...toDo(words, overview, plans).flatMap((line, at) =>
      paragraph([`${at + 1}. ${line}`], at === 0 ? t('outbreak:briefing.actions') : undefined),
    ),
  ];
  const second = [
    ...placesBlocks(words, overview),
    ...paragraph(planLines(words, overview, plans), t('outbreak:briefing.plans')),
    ...paragraph(
      [...assumed.slice(0, MOST.assumptions), ...leftOut(words, assumed.length - MOST.assumptions)],
      t('outbreak:grounds.assumed'),
    ),
    ...paragraph(
      [say(pastMessage(past)), t('outbreak:noTurn'), ...reportingMessages(reporting).map(say)],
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
