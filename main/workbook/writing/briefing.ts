// An outbreak's briefing as a workbook. It needs no approval, so it has no banner.
import type { Workbook } from 'exceljs';
import type { PlanDigest } from '../../../solver-core/loop/digest.ts';
import { outbreak } from '../../../solver-core/loop/outbreak.ts';
import { briefing } from '../../../solver-core/loop/papers/briefing.ts';
import type { Overview } from '../../../solver-core/loop/situation/overview.ts';
import { issued } from '../../../solver-core/plans/issuing.ts';
import type { Issuer } from '../../../solver-core/plans/issuing.ts';
import type { ReportSheet, Words } from '../../../solver-core/plans/report.ts';
import type { Language, Tables } from '../../../solver-core/tables/declare.ts';
import { sheetNamer } from '../../files/names.ts';
import { titleUnder } from './dossier.ts';
import { addReportSheet } from './report-sheet.ts';
import { newWorkbook } from './styles.ts';
import { addInputSheets, addTableSheet } from './table-sheet.ts';

export interface BriefingOrder {
  readonly kind: 'briefing';
  readonly language: Language;
  readonly title: string;
  readonly overview: Overview;
  readonly plans: readonly PlanDigest[];
  readonly issuer?: Issuer;
  /** Every figure behind the two pages, to follow them. */
  readonly figures?: { readonly record: Tables; readonly forecast: Tables };
}

export const briefingTitle = ({ title, overview }: BriefingOrder, words: Words): string =>
  titleUnder(overview.supposed, words.t('export:briefing.file', { title }), words);

export const briefingSheets = ({ title, overview, plans, issuer }: BriefingOrder, words: Words): ReportSheet[] =>
  briefing(words, title, overview, plans).map((sheet) => issued(sheet, issuer, words));

export function briefingWorkbook(order: BriefingOrder, words: Words): Workbook {
  const workbook = newWorkbook(outbreak.id, order.title);
  const nextName = sheetNamer();
  for (const sheet of briefingSheets(order, words)) addReportSheet(workbook, nextName(sheet.name), sheet, words);
  if (!order.figures) return workbook;
  for (const [name, table] of Object.entries(outbreak.decisions))
    addTableSheet(workbook, name, table, order.figures.forecast[name], { words });
  addInputSheets(workbook, outbreak.schema, order.figures.record, { words });
  return workbook;
}
