// One workbook for each hospital or depot, with what every plan asks of it.
import { wordsWith } from '../../../resources/words.ts';
import { outbreak } from '../../../solver-core/loop/outbreak.ts';
import { coverSheet } from '../../../solver-core/loop/papers/cover.ts';
import type { Survey } from '../../../solver-core/loop/situation/overview.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { issued } from '../../../solver-core/plans/issuing.ts';
import type { Issuer } from '../../../solver-core/plans/issuing.ts';
import type { Banner, ReportCell, ReportSheet, Words } from '../../../solver-core/plans/report.ts';
import { dateOfDay } from '../../../solver-core/tables/calendar.ts';
import type { Language, Text } from '../../../solver-core/tables/declare.ts';
import { fileNamer, sheetNamer } from '../../files/names.ts';
import type { NamedFile } from '../../files/names.ts';
import { unpackSurvey } from '../../jobs/loop-jobs.ts';
import type { PackedSurvey } from '../../jobs/loop-jobs.ts';
import { bannerOf, titleUnder } from './dossier.ts';
import type { Dossier } from './dossier.ts';
import { judged } from './papers.ts';
import { addReportSheet } from './report-sheet.ts';
import { bytesOf, newWorkbook } from './styles.ts';
import type { Workbooks } from './workbooks.ts';

interface PlanToSend {
  readonly name: Text;
  /** One draft, or today's approval with its amendments. */
  readonly dossiers: readonly Dossier[];
  /** The place that it is all about. */
  readonly subject?: string;
}

export interface PlacesOrder {
  readonly language: Language;
  readonly title: string;
  readonly survey: PackedSurvey;
  readonly plans: readonly PlanToSend[];
  readonly issuer?: Issuer;
}

/** One plan's papers. */
interface Part {
  readonly name: string;
  readonly subject?: string;
  readonly banner: Banner;
  readonly isSupposed: boolean;
  /** Absent for a draft that is held back. */
  readonly sheets?: readonly ReportSheet[];
}

/** An approval and its amendments make one paper, written from the ledger as it now stands. */
function partOf(
  { name, dossiers, subject }: PlanToSend,
  { overview, openLines }: Survey,
  isSigned: boolean,
  words: Words,
): Part {
  const latest = dossiers[dossiers.length - 1];
  const numbers = dossiers.map(({ approval }) => approval?.number);
  const lines = openLines.filter(({ approval }) => numbers.includes(approval));
  // What was pencilled in on a supposition goes with it.
  const outlook = latest.basis?.supposed && !overview.supposed ? [] : (latest.day?.outlook ?? []);
  const day = latest.day && latest.approval ? { ...latest.day, lines, outlook } : latest.day;
  const banners = dossiers.map((dossier) => bannerOf(dossier, words));
  return {
    name: words.text(name),
    subject,
    banner: { ...banners[0], text: banners.map(({ text }) => text).join('\n') },
    isSupposed: dossiers.some(({ basis }) => basis?.supposed),
    // Beside an approved plan, a draft would be taken for an order.
    sheets:
      isSigned && !latest.approval ? undefined : judged(plannerNamed(latest.planner), { ...latest, day }, words).sheets,
  };
}

function contentsRow({ name, banner, isSupposed, sheets }: Part, { t }: Words): ReportCell[] {
  const state = t(banner.isValid ? 'control:state.approved' : 'export:draft');
  return [
    name,
    {
      value: isSupposed ? t('export:briefing.supposed', { state }) : state,
      tone: banner.isValid && !isSupposed ? undefined : 'warning',
    },
    sheets
      ? sheets.map(({ title }) => title).join('\n') || t('response:export.nothingHere')
      : t('response:export.notYet'),
  ];
}

export async function writeForPlaces({ language, title, survey, plans, issuer }: PlacesOrder): Promise<Workbooks> {
  const words = wordsWith(language, issuer?.currency);
  const morning = unpackSurvey(survey);
  const { overview, places, openLines } = morning;
  const today = dateOfDay(overview.today);
  const dossiers = plans.flatMap((plan) => plan.dossiers);
  const enclosed = dossiers.flatMap(({ approval }) => approval?.number ?? []);
  const all = plans.map((plan) => partOf(plan, morning, enclosed.length > 0, words));
  const supposed = overview.supposed ?? dossiers.find(({ basis }) => basis?.supposed)?.basis?.supposed;
  const nextFile = fileNamer();
  const files: NamedFile[] = [];
  for (const place of places.filter(({ role }) => role !== 'district')) {
    const { name } = place;
    const parts = all
      .filter(({ subject = name }) => subject === name)
      .map((part) => ({ ...part, sheets: part.sheets?.filter(({ recipient = part.subject }) => recipient === name) }));
    // Today's lines have their own sheets; listed here too, a shipment might be sent twice.
    const earlier = openLines.filter(
      ({ from, to, approval }) => (from === name || to === name) && !enclosed.includes(approval),
    );
    const cover = coverSheet(words, {
      title,
      overview,
      place,
      earlier,
      contents: parts.map((part) => contentsRow(part, words)),
    });
    const workbook = newWorkbook(outbreak.id, name);
    const nextName = sheetNamer();
    addReportSheet(workbook, nextName(cover.name), issued(cover, issuer, words), words);
    for (const { name: plan, banner, sheets = [] } of parts)
      for (const sheet of sheets)
        addReportSheet(workbook, nextName(sheet.name.includes(name) ? plan : sheet.name), sheet, words, banner);
    const file = titleUnder(
      supposed,
      `${enclosed.length > 0 ? '' : `${words.t('export:draft')} `}${today} ${name}`,
      words,
    );
    files.push({ name: nextFile(file, '.xlsx'), bytes: await bytesOf(workbook) });
  }
  return { title: titleUnder(supposed, `${today} ${title}`, words), files };
}
