// A forecast's workbook: its briefing, with what the plans that it feeds ask for. It needs no approval, so it has no banner.
import type { Workbook } from 'exceljs';
import { isOnTheWay } from '../../../solver-core/loop/feeds/consignments.ts';
import type { Digest, PlanDigest } from '../../../solver-core/loop/feeds/digest.ts';
import { sources } from '../../../solver-core/loop/feeds/index.ts';
import { issued } from '../../../solver-core/plans/issuing.ts';
import type { Issuer } from '../../../solver-core/plans/issuing.ts';
import { requireCase } from '../../../solver-core/plans/judge.ts';
import type { Planner } from '../../../solver-core/plans/planner.ts';
import type { Enclosure, ReportSheet, Words } from '../../../solver-core/plans/report.ts';
import type { Language, Tables } from '../../../solver-core/tables/declare.ts';
import { error, Refusal } from '../../../solver-core/tables/findings.ts';
import { sheetNamer } from '../../files/names.ts';
import { addReportSheet } from './report-sheet.ts';
import { newWorkbook } from './styles.ts';
import { addInputSheets, addTableSheet } from './table-sheet.ts';

/** What the first page has room for, shared among the plans. */
const MOST_ACTIONS = 12;

export interface BriefingOrder {
  readonly kind: 'briefing';
  readonly planner: string;
  readonly language: Language;
  readonly title: string;
  readonly tables: Tables;
  readonly digest?: Digest;
  readonly issuer?: Issuer;
  /** The forecast's own tables, which are then added with the inputs. */
  readonly plan?: Tables;
}

function labelOf({ name, subject, state, number }: PlanDigest, { t, text }: Words): string {
  return t('export:briefing.plan', {
    name: [text(name), subject].filter(Boolean).join(' · '),
    state: t(`export:briefing.state.${state}`, { number }),
  });
}

function enclosureOf({ title, digest }: BriefingOrder, words: Words): Enclosure {
  const { t, say } = words;
  const plans = digest?.plans.filter(({ state }) => state !== 'none') ?? [];
  const acting = plans.filter(
    ({ state, actions }) => (state === 'draft' || state === 'approved') && actions.length > 0,
  );
  const each = Math.max(1, Math.floor(MOST_ACTIONS / acting.length));
  const [underway, unmatched] = [
    digest?.underway.filter(isOnTheWay).length,
    digest?.underway.filter(({ state }) => state === 'unmatched').length,
  ];
  return {
    title,
    actions: acting.map((plan) => ({
      planner: plan.planner,
      label: labelOf(plan, words),
      lines: plan.actions.slice(0, each).map(say),
      more: Math.max(0, plan.actions.length - each),
    })),
    plans: [
      ...plans.map(
        (plan) =>
          `${labelOf(plan, words)}${plan.summary ? t('export:briefing.says', { summary: say(plan.summary) }) : ''}`,
      ),
      ...(underway ? [t('export:briefing.underway', { count: underway })] : []),
      ...(unmatched ? [t('export:briefing.unmatched', { count: unmatched })] : []),
    ],
  };
}

export function briefingSheets(planner: Planner, order: BriefingOrder, words: Words): ReportSheet[] {
  if (!planner.briefing) throw new Refusal(error('export:briefing.none'));
  const tables = sources[planner.id]?.including(order.tables, order.digest?.underway ?? []) ?? order.tables;
  const { problem } = requireCase(planner, tables);
  return planner.briefing(problem, words, enclosureOf(order, words)).map((sheet) => issued(sheet, order.issuer, words));
}

export function briefingWorkbook(planner: Planner, order: BriefingOrder, words: Words): Workbook {
  const workbook = newWorkbook(planner.id, order.title);
  const nextName = sheetNamer();
  for (const sheet of briefingSheets(planner, order, words))
    addReportSheet(workbook, nextName(sheet.name), sheet, words);
  if (!order.plan) return workbook;
  for (const [name, table] of Object.entries(planner.decisions))
    addTableSheet(workbook, name, table, order.plan[name], { words });
  addInputSheets(workbook, planner.schema, order.tables, { words });
  return workbook;
}
