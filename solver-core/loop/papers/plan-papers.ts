// The papers of a fed plan say what is to be done that day. A planner's own report would pass its outlook off as decided.
import type { ReportBlock, ReportSheet, Words } from '../../plans/report.ts';
import { groupBy } from '../../search/numbers.ts';
import type { Message } from '../../tables/findings.ts';
import { compareNames } from '../../tables/names.ts';
import type { MadePlan } from '../digest.ts';
import { commitmentsOf } from '../feeds/feed.ts';
import type { AnyFeed } from '../feeds/feed.ts';
import { diversionsIn } from '../feeds/to-beds.ts';
import type { Diversion } from '../feeds/to-beds.ts';
import type { Commitment } from '../ledger/lines.ts';
import { dateText } from '../wording.ts';
import { lineTable } from './lines.ts';
import type { LineColumn, PaperLine } from './lines.ts';
import { paragraph } from './parts.ts';

export interface DayPapers {
  readonly kind: Commitment['kind'];
  /** The date of the reports that it was planned from. */
  readonly date?: string;
  readonly lines: readonly PaperLine[];
  readonly outlook: readonly Message[];
  readonly diversions: readonly Diversion[];
}

/** What a fed plan has done on its day. `entered` are its lines in the ledger, once it is approved. */
export const dayPapersOf = (
  feed: AnyFeed,
  made: Pick<MadePlan, 'planned' | 'basis'>,
  entered?: readonly Commitment[],
): DayPapers | undefined =>
  feed.deciding && {
    kind: feed.deciding.kind,
    date: entered?.at(0)?.sent ?? made.basis.asOf,
    lines: entered ?? commitmentsOf(feed, made),
    outlook: feed.deciding.outlook?.(made.planned) ?? [],
    diversions: feed.deciding.kind === 'beds' ? diversionsIn(made.planned) : [],
  };

type Writer = (words: Words, day: DayPapers, own: readonly ReportSheet[]) => ReportSheet[];

const GOODS: readonly LineColumn[] = ['item', 'quantity', 'unit', 'packs', 'due'];

/** Which approval a line is under matters once there are two, and its state once one is no longer simply on the way. */
function tableOf(
  words: Words,
  lines: readonly PaperLine[],
  columns: readonly LineColumn[],
): Pick<ReportBlock, 'columns' | 'rows'> {
  const tracked = lines.filter((line) => 'state' in line);
  const more: LineColumn[] = [
    ...(new Set(tracked.map(({ approval }) => approval)).size > 1 ? (['approval'] as const) : []),
    ...(tracked.some(({ state }) => state !== 'underway') ? (['state'] as const) : []),
  ];
  return lineTable(words, lines, [...columns, ...more, 'checked']);
}

const shipments: Writer = (words, { lines }, own) => {
  const { t } = words;
  const [leaving, arriving] = (['from', 'to'] as const).map((end) => groupBy(lines, (line) => line[end]));
  const blockOf = (all: readonly PaperLine[] = [], end: 'from' | 'to', heading: string): ReportBlock[] =>
    all.length > 0
      ? [
          {
            heading: t(`supply:report.${heading}`),
            ...tableOf(
              words,
              all.toSorted((a, b) => compareNames(a[end] ?? '', b[end] ?? '')),
              [end, ...GOODS],
            ),
          },
        ]
      : [];
  // Patients are moved only where a military hospital was added to the plan by hand.
  const transfers = [t('supply:report.transfersTo'), t('supply:report.transfersFrom')];
  const places = new Set([...leaving.keys(), ...arriving.keys(), ...own.map(({ recipient }) => recipient)]);
  const sheets = [...places].flatMap((place): ReportSheet[] => {
    const moved =
      own
        .find(({ recipient }) => recipient === place)
        ?.blocks.filter(({ heading = '' }) => transfers.includes(heading)) ?? [];
    const blocks = [
      ...blockOf(leaving.get(place), 'to', 'shipmentsTo'),
      ...blockOf(arriving.get(place), 'from', 'shipmentsFrom'),
      ...moved,
    ];
    if (place === undefined || blocks.length === 0) return [];
    const paper = leaving.has(place) ? (arriving.has(place) ? 'both' : 'dispatch') : 'receipt';
    return [{ name: place, recipient: place, title: t(`supply:report.${paper}`, { hospital: place }), blocks }];
  });
  const title = t('supply:report.allShipments');
  const list =
    lines.length > 0
      ? [tableOf(words, lines, ['from', 'to', ...GOODS])]
      : paragraph([t('response:action.sendNothing')]);
  return [{ name: title, title, blocks: list }, ...sheets];
};

const order: Writer = (words, { lines, outlook }, [{ recipient }]) => {
  const { t, say } = words;
  const store = lines.at(0)?.to ?? recipient;
  return [
    {
      name: t('response:paper.order'),
      title: t('response:paper.orderFor', { store }),
      recipient: store,
      blocks: [
        ...(lines.length > 0
          ? [{ heading: t('response:paper.today'), ...tableOf(words, lines, GOODS) }]
          : paragraph([t('response:action.orderNothing')])),
        ...paragraph(outlook.map(say), t('response:paper.outlook')),
      ],
    },
  ];
};

/**
 * The planner's schedule follows as the outlook. It is the first block of the first sheet and of each hospital's. Its daily
 * patients are left out: they count on the diversions, and would stand beside the forecast's as a second figure.
 */
const beds: Writer = (words, { lines, diversions }, own) =>
  own.map((sheet, at) => {
    const { t } = words;
    const { recipient, blocks } = sheet;
    if (at > 0 && recipient === undefined) return sheet;
    const mine = lines.filter(({ to }) => to === (recipient ?? to));
    const heading = t('response:paper.bedsToday');
    const today =
      mine.length > 0
        ? [{ heading, ...tableOf(words, mine, ['hospital', 'beds', 'opens']) }]
        : paragraph([t('response:action.openNothing')], heading);
    const diverted = diversions
      .filter(({ from, to }) => [from, to].includes(recipient ?? from))
      .map((each) => t('response:paper.divertedOne', { ...each, count: each.patients, date: dateText(each.date) }));
    const schedule = { ...blocks[0], heading: t('response:paper.bedsOutlook') };
    return { ...sheet, blocks: [...today, schedule, ...paragraph(diverted, t('response:paper.diverted'))] };
  });

const WRITERS: Readonly<Record<Commitment['kind'], Writer>> = { shipment: shipments, order, beds };

/** `own` is the planner's report. */
export const dayPapers = (words: Words, day: DayPapers, own: readonly ReportSheet[]): ReportSheet[] =>
  WRITERS[day.kind](words, day, own).map((sheet) => ({
    subtitle: day.date && words.t('response:paper.dated', { date: day.date }),
    ...sheet,
  }));
