// The first sheet of a place's workbook: today's plans, what still stands from earlier days, and what runs out there.
import type { ReportBlock, ReportSheet, Words } from '../../plans/report.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import { firstFew } from '../../tables/names.ts';
import type { TrackedLine } from '../ledger/lines.ts';
import type { Overview } from '../situation/overview.ts';
import type { PlaceSituation } from '../situation/situation.ts';
import {
  earliestText,
  estimateMessages,
  gapHeader,
  gapText,
  hasText,
  resourceText,
  verdictText,
} from '../situation/wording.ts';
import { sentences, supposedMessages } from '../wording.ts';
import { lineTable } from './lines.ts';
import { paragraph } from './parts.ts';

/** A depot uses nothing, so it has no such table. */
function outlookBlocks(words: Words, overview: Overview, { runOuts, unrated }: PlaceSituation): ReportBlock[] {
  const { t, say, text } = words;
  if (runOuts.length === 0) return [];
  const headers = ['resource', 'has', 'likely', 'earliest'].map((name) => t(`response:outlook.${name}`));
  return [
    {
      heading: t('response:outlook.title'),
      note: sentences(words, [...supposedMessages(overview.supposed).map(say), t('response:outlook.note')]),
      columns: [...headers, gapHeader(words, overview)].map((header) => ({ header })),
      rows: runOuts.map((row) => [
        text(resourceText(row.resource)),
        hasText(words, row),
        { value: verdictText(words, overview, row), bold: true },
        earliestText(words, overview, row),
        gapText(words, row),
      ]),
    },
    ...paragraph([
      ...estimateMessages(runOuts).map(say),
      ...(unrated.length > 0
        ? [t('response:caution.noRate', { names: firstFew(unrated.map(({ name }) => name)) })]
        : []),
    ]),
  ];
}

export interface Cover {
  readonly title: string;
  readonly overview: Overview;
  readonly place: PlaceSituation;
  /** For each plan: its name, how it stands, and what this workbook holds of it. */
  readonly contents: ReportBlock['rows'];
  /** The open lines that are on none of today's papers. */
  readonly earlier: readonly TrackedLine[];
}

export function coverSheet(words: Words, { title, overview, place, contents, earlier }: Cover): ReportSheet {
  const { t } = words;
  const standing: ReportBlock = {
    heading: t('response:export.underway'),
    note: t('response:export.underwayNote'),
    ...lineTable(words, earlier, ['from', 'to', 'item', 'quantity', 'unit', 'due', 'approval', 'state']),
  };
  return {
    name: t('response:export.cover'),
    title: place.name,
    subtitle: t('response:export.subtitle', { name: title, date: dateOfDay(overview.today) }),
    blocks: [
      {
        heading: t('response:export.contents'),
        columns: ['plan', 'state', 'sheets'].map((name) => ({ header: t(`response:column.${name}`) })),
        rows: contents,
      },
      ...(earlier.length > 0 ? [standing] : []),
      ...outlookBlocks(words, overview, place),
    ],
  };
}
