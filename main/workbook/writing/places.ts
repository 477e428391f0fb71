// One workbook for each hospital or depot, with what every plan asks of it.
import { wordsWith } from '../../../resources/words.ts';
import { isOnTheWay } from '../../../solver-core/loop/feeds/consignments.ts';
import type { Commitment, Tracked } from '../../../solver-core/loop/feeds/consignments.ts';
import { sources } from '../../../solver-core/loop/feeds/index.ts';
import { trackedInWords } from '../../../solver-core/loop/feeds/wording.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { issued } from '../../../solver-core/plans/issuing.ts';
import type { Issuer } from '../../../solver-core/plans/issuing.ts';
import type { Banner, ReportBlock, ReportSheet, Words } from '../../../solver-core/plans/report.ts';
import type { Language, Tables, Text } from '../../../solver-core/tables/declare.ts';
import { found } from '../../store/records.ts';
import { fileNamer, sheetNamer } from '../../files/names.ts';
import type { NamedFile } from '../../files/names.ts';
import { bannerOf } from './dossier.ts';
import type { Dossier } from './dossier.ts';
import { judged } from './papers.ts';
import { addReportSheet } from './report-sheet.ts';
import { bytesOf, newWorkbook } from './styles.ts';
import type { Workbooks } from './workbooks.ts';

export interface PlacesOrder {
  readonly planner: string;
  readonly language: Language;
  readonly title: string;
  readonly tables: Tables;
  /** A plan with a `subject` is all about that place. */
  readonly plans: readonly { readonly name: Text; readonly dossier: Dossier; readonly subject?: string }[];
  readonly commitments: readonly Commitment[];
  readonly issuer?: Issuer;
}

/** What all the workbooks are written from. */
interface Mailing extends PlacesOrder {
  readonly today: string;
  readonly tracked: readonly Tracked[];
  readonly outlooks: ReadonlyMap<string, readonly ReportBlock[]>;
}

/** What one plan has for one place. */
interface Part {
  readonly name: string;
  readonly banner: Banner;
  /** Absent for a draft that is held back. */
  readonly sheets?: readonly ReportSheet[];
}

function underwayBlock(tracked: readonly Tracked[], words: Words): ReportBlock {
  const header = (name: string): string => words.t(`response:column.${name}`);
  return {
    heading: words.t('response:export.underway'),
    note: words.t('response:export.underwayNote'),
    columns: [
      ...['from', 'to', 'item'].map((name) => ({ header: header(name) })),
      { header: header('quantity'), format: 'count' },
      { header: header('due'), format: 'date' },
      ...['approval', 'state'].map((name) => ({ header: header(name) })),
    ],
    rows: tracked.map((each) => {
      const { from, item, state, remark } = trackedInWords(words, each);
      const tone = each.state === 'underway' ? undefined : 'warning';
      return [
        from,
        each.to,
        item,
        each.quantity,
        each.due,
        each.approval,
        { value: `${state} ${remark}`.trim(), tone },
      ];
    }),
  };
}

function coverSheet(order: Mailing, place: string, parts: readonly Part[], words: Words): ReportSheet {
  const { t } = words;
  // Today's plans have their own sheets; listed here too, a shipment might be sent twice.
  const enclosed = order.plans.map(({ dossier }) => dossier.approval?.number);
  const tracked = order.tracked.filter(
    (each) =>
      (each.from === place || each.to === place) &&
      (each.state === 'cancelled'
        ? each.due >= order.today || each.mark?.on === order.today
        : (isOnTheWay(each) || each.state === 'unmatched') && !enclosed.includes(each.approval)),
  );
  const contents: ReportBlock = {
    heading: t('response:export.contents'),
    columns: ['plan', 'state', 'sheets'].map((name) => ({ header: t(`response:column.${name}`) })),
    rows: parts.map(({ name, banner, sheets }) => [
      name,
      {
        value: t(banner.isValid ? 'control:state.approved' : 'export:draft'),
        tone: banner.isValid ? undefined : 'warning',
      },
      sheets
        ? sheets.map(({ title }) => title).join('\n') || t('response:export.nothingHere')
        : t('response:export.notYet'),
    ]),
  };
  return {
    name: t('response:export.cover'),
    title: place,
    subtitle: t('response:export.subtitle', { name: order.title, date: order.today }),
    blocks: [
      contents,
      ...(tracked.length > 0 ? [underwayBlock(tracked, words)] : []),
      ...(order.outlooks.get(place) ?? []),
    ],
  };
}

export async function writeForPlaces(order: PlacesOrder): Promise<Workbooks> {
  const words = wordsWith(order.language, order.issuer?.currency);
  const source = found(sources[order.planner]);
  const tracked = source.track(order.tables, order.commitments);
  const outlooks = source.outlooks(source.including(order.tables, tracked), words);
  const today = source.today(order.tables);
  // Beside an approved plan, a draft would be taken for an order.
  const isSigned = order.plans.some(({ dossier }) => dossier.approval);
  const plans = order.plans.map(({ name, dossier, subject }) => ({
    name: words.text(name),
    subject,
    banner: bannerOf(dossier, words),
    sheets: isSigned && !dossier.approval ? undefined : judged(plannerNamed(dossier.planner), dossier, words).sheets,
  }));
  const nextFile = fileNamer();
  const files: NamedFile[] = [];
  for (const place of outlooks.keys()) {
    const parts = plans
      .filter(({ subject = place }) => subject === place)
      .map((plan): Part => ({
        ...plan,
        sheets: plan.sheets?.filter(({ recipient = plan.subject }) => recipient === place),
      }));
    const workbook = newWorkbook(order.planner, place);
    const nextName = sheetNamer();
    const cover = issued(coverSheet({ ...order, today, tracked, outlooks }, place, parts, words), order.issuer, words);
    addReportSheet(workbook, nextName(cover.name), cover, words);
    for (const { name, banner, sheets = [] } of parts)
      for (const sheet of sheets)
        addReportSheet(workbook, nextName(sheet.name.includes(place) ? name : sheet.name), sheet, words, banner);
    const title = `${isSigned ? '' : `${words.t('export:draft')} `}${today} ${place}`;
    files.push({ name: nextFile(title, '.xlsx'), bytes: await bytesOf(workbook) });
  }
  return { title: `${today} ${order.title}`, files };
}
