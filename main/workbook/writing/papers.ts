// The sheets of a plan or a briefing, before they become a workbook or printed pages.
import { wordsWith } from '../../../resources/words.ts';
import { dayPapers } from '../../../solver-core/loop/papers/plan-papers.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { issued } from '../../../solver-core/plans/issuing.ts';
import { judgePlan, requireCase } from '../../../solver-core/plans/judge.ts';
import type { Evaluation, Planner } from '../../../solver-core/plans/planner.ts';
import type { Banner, ReportSheet, Words } from '../../../solver-core/plans/report.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { Refusal } from '../../../solver-core/tables/findings.ts';
import { briefingSheets, briefingTitle } from './briefing.ts';
import type { BriefingOrder } from './briefing.ts';
import { bannerOf, fileTitleOf } from './dossier.ts';
import type { Dossier } from './dossier.ts';
import { summarySheet } from './summary.ts';

export type PapersOrder = BriefingOrder | { readonly kind: 'plan'; readonly dossier: Dossier };

export interface Papers {
  readonly title: string;
  readonly banner?: Banner;
  readonly sheets: readonly ReportSheet[];
  /** The positions of the sheets that are offered first. */
  readonly usual: readonly number[];
}

export function judged(
  planner: Planner,
  dossier: Dossier,
  words: Words,
): { summary: () => ReportSheet; sheets: readonly ReportSheet[] } {
  const ready = requireCase(planner, dossier.inputs);
  const evaluationOf = (plan: Tables): Evaluation => {
    const { evaluation, findings } = judgePlan(planner, ready, plan);
    if (!evaluation) throw new Refusal(findings);
    return evaluation;
  };
  const evaluation = evaluationOf(dossier.plan);
  const own = planner.report(ready.problem, dossier.plan as Parameters<Planner['report']>[1], evaluation, words);
  const issue = (sheet: ReportSheet): ReportSheet => issued(sheet, dossier.issuer, words);
  return {
    summary: () =>
      issue(summarySheet(planner, dossier, evaluation, evaluationOf(planner.baseline(ready.problem)), words)),
    sheets: (dossier.day ? dayPapers(words, dossier.day, own) : own).map(issue),
  };
}

/** A long table goes on over sheets that are numbered. */
const seriesOf = ({ name }: ReportSheet): string => name.replace(/ \d+$/, '');

export function papersOf(order: PapersOrder): Papers {
  const { language, issuer } = order.kind === 'plan' ? order.dossier : order;
  const words = wordsWith(language, issuer?.currency);
  if (order.kind === 'briefing') {
    const sheets = briefingSheets(order, words);
    return { title: briefingTitle(order, words), sheets, usual: [...sheets.keys()] };
  }
  const { summary, sheets: own } = judged(plannerNamed(order.dossier.planner), order.dossier, words);
  const sheets = [summary(), ...own];
  const main = seriesOf(own.at(0) ?? sheets[0]);
  return {
    title: fileTitleOf(order.dossier, words),
    banner: bannerOf(order.dossier, words),
    sheets,
    usual: [...sheets.keys()].filter((at) => seriesOf(sheets[at]) === main),
  };
}
