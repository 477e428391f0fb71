import type { Workbook, Worksheet } from 'exceljs';
import { wordsWith } from '../../../resources/words.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { changesBetween } from '../../../solver-core/plans/changes.ts';
import type { Change } from '../../../solver-core/plans/changes.ts';
import { imprintOf, issued } from '../../../solver-core/plans/issuing.ts';
import type { Issuer } from '../../../solver-core/plans/issuing.ts';
import { requireCase } from '../../../solver-core/plans/judge.ts';
import type { Planner } from '../../../solver-core/plans/planner.ts';
import type { ReportSheet, Words } from '../../../solver-core/plans/report.ts';
import { changeInWords, onTheClock } from '../../../solver-core/plans/wording.ts';
import { scenarioTypeNamed } from '../../../solver-core/scenario-types.ts';
import { groupBy } from '../../../solver-core/search/numbers.ts';
import { tablesOf } from '../../../solver-core/tables/declare.ts';
import type { Language, Tables } from '../../../solver-core/tables/declare.ts';
import { error, Refusal } from '../../../solver-core/tables/findings.ts';
import { compareNames } from '../../../solver-core/tables/names.ts';
import { fileName, fileNamer, sheetNamer } from '../../files/names.ts';
import type { NamedFile } from '../../files/names.ts';
import { briefingTitle, briefingWorkbook } from './briefing.ts';
import type { BriefingOrder } from './briefing.ts';
import { bannerOf, fileTitleOf } from './dossier.ts';
import type { Dossier } from './dossier.ts';
import { judged } from './papers.ts';
import { addReportSheet } from './report-sheet.ts';
import { bytesOf, newWorkbook } from './styles.ts';
import { addInputSheets, addTableSheet, tableSheetName } from './table-sheet.ts';

export type WorkbookOrder =
  | BriefingOrder
  | { readonly kind: 'plan' | 'recipients'; readonly dossier: Dossier }
  | { readonly kind: 'changes'; readonly dossier: Dossier; readonly earlier: Tables; readonly later: Tables }
  | {
      readonly kind: 'inputs';
      readonly planner: string;
      readonly language: Language;
      readonly title: string;
      readonly tables: Tables;
    }
  | {
      readonly kind: 'report';
      readonly planner: string;
      readonly language: Language;
      readonly sheet: ReportSheet;
      readonly issuer?: Issuer;
      readonly chartBase64?: string;
    };

/** One file, or several under a common title. */
export interface Workbooks {
  readonly title: string;
  readonly files: readonly NamedFile[];
}

const CHART_PIXELS = { width: 640, height: 320 };

function addChart(workbook: Workbook, sheet: Worksheet, base64: string | undefined): void {
  if (!base64) return;
  // A page break would cut the picture.
  sheet.pageSetup.fitToHeight = 1;
  const image = workbook.addImage({ base64, extension: 'png' });
  sheet.addImage(image, { tl: { col: 0, row: sheet.rowCount + 1 }, ext: CHART_PIXELS });
}

const single = async (title: string, workbook: Workbook): Promise<Workbooks> => ({
  title,
  files: [{ name: fileName(title, '.xlsx'), bytes: await bytesOf(workbook) }],
});

function wholePlan(planner: Planner, dossier: Dossier, words: Words): Promise<Workbooks> {
  const { summary, sheets } = judged(planner, dossier, words);
  const options = { words, banner: bannerOf(dossier, words), origin: imprintOf(dossier.issuer, words).origin };
  const workbook = newWorkbook(planner.id, dossier.scenarioName);
  // A hospital called "Stock" must not take the name by which that table imports again.
  const tables = Object.entries({ ...planner.decisions, ...tablesOf(planner.schema) });
  const nextName = sheetNamer(
    tables.flatMap(([name, { zh, formerly = [] }]) => [name, tableSheetName(name), zh, ...formerly]),
  );
  const add = (sheet: ReportSheet): Worksheet =>
    addReportSheet(workbook, nextName(sheet.name), sheet, words, options.banner);
  addChart(workbook, add(summary()), dossier.chartBase64);
  sheets.filter(({ isPersonal }) => !isPersonal).forEach(add);
  for (const [name, table] of Object.entries(planner.decisions))
    addTableSheet(workbook, name, table, dossier.plan[name] ?? [], options);
  addInputSheets(workbook, planner.schema, dossier.inputs, options);
  return single(fileTitleOf(dossier, words), workbook);
}

/** A workbook for each recipient, holding their sheets and nothing else. */
async function perRecipient(
  dossier: Dossier,
  title: string,
  sheets: readonly ReportSheet[],
  words: Words,
): Promise<Workbooks> {
  const banner = bannerOf(dossier, words);
  const nextFile = fileNamer();
  const files: NamedFile[] = [];
  for (const [recipient, own] of groupBy(sheets, (sheet) => sheet.recipient)) {
    if (recipient === undefined) continue;
    const workbook = newWorkbook(dossier.planner, recipient);
    const nextName = sheetNamer();
    for (const sheet of own) addReportSheet(workbook, nextName(sheet.name), sheet, words, banner);
    files.push({
      name: nextFile(fileTitleOf({ ...dossier, scenarioName: recipient }, words), '.xlsx'),
      bytes: await bytesOf(workbook),
    });
  }
  if (files.length === 0) throw new Refusal(error('export:nobodyToTell'));
  return { title, files };
}

function changeSheets(
  planner: Planner,
  { dossier, earlier, later }: WorkbookOrder & { kind: 'changes' },
  words: Words,
): ReportSheet[] {
  const { t } = words;
  const recipientsOf = ({ table, before, after }: Change): string[] => {
    const columns = planner.decisions[table].recipients ?? [];
    return [
      ...new Set(columns.flatMap((column) => [before?.[column] ?? [], after?.[column] ?? []].flat().map(String))),
    ];
  };
  const problemOf = (): unknown => requireCase(planner, dossier.inputs).problem;
  const [was, is] = [earlier, later].map((plan) => onTheClock(planner, problemOf, plan));
  const addressed = changesBetween(planner.decisions, was, is).flatMap((change) =>
    recipientsOf(change).map((recipient) => ({ recipient, ...changeInWords(words, planner.decisions, change) })),
  );
  return [...groupBy(addressed, ({ recipient }) => recipient)].map(([recipient, changes]) => ({
    name: t('control:changes.title'),
    title: t('export:changesFor', { recipient }),
    subtitle: dossier.scenarioName,
    recipient,
    blocks: [...groupBy(changes, ({ table }) => table)].map(([heading, own]) => ({
      heading,
      columns: ['kind', 'subject', 'before', 'after'].map((name) => ({ header: t(`control:changes.${name}`) })),
      rows: own
        .sort((a, b) => compareNames(a.subject, b.subject))
        .map(({ kind, subject, before, after }) => [
          { value: t(`control:changes.${kind}`), tone: kind === 'removed' ? ('muted' as const) : undefined },
          subject,
          before,
          { value: after, bold: true },
        ]),
    })),
  }));
}

export function writeWorkbooks(order: WorkbookOrder): Promise<Workbooks> {
  const about = 'dossier' in order ? order.dossier : order;
  const words = wordsWith(about.language, 'issuer' in about ? about.issuer?.currency : undefined);
  switch (order.kind) {
    case 'briefing':
      return single(briefingTitle(order, words), briefingWorkbook(order, words));
    case 'plan':
      return wholePlan(plannerNamed(order.dossier.planner), order.dossier, words);
    case 'recipients':
      return perRecipient(
        order.dossier,
        fileTitleOf(order.dossier, words),
        judged(plannerNamed(order.dossier.planner), order.dossier, words).sheets,
        words,
      );
    case 'changes': {
      const title = `${words.t('control:changes.title')} ${fileTitleOf(order.dossier, words)}`;
      const sheets = changeSheets(plannerNamed(order.dossier.planner), order, words).map((sheet) =>
        issued(sheet, order.dossier.issuer, words),
      );
      return perRecipient(order.dossier, title, sheets, words);
    }
    case 'inputs': {
      const workbook = newWorkbook(order.planner, order.title);
      addInputSheets(workbook, scenarioTypeNamed(order.planner).schema, order.tables, { words });
      return single(order.title, workbook);
    }
    case 'report': {
      const workbook = newWorkbook(order.planner, order.sheet.title);
      addChart(
        workbook,
        addReportSheet(workbook, sheetNamer()(order.sheet.name), issued(order.sheet, order.issuer, words), words),
        order.chartBase64,
      );
      return single(order.sheet.title, workbook);
    }
  }
}
