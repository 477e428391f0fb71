// What both pages of the briefing are made of.
import type { ReportBlock, ReportCell, Tone, Words } from '../../plans/report.ts';
import type { Verdict } from '../projection/run-out.ts';
import type { Overview } from '../situation/overview.ts';
import { urgencyOf, verdictText } from '../situation/wording.ts';
import type { Urgency } from '../situation/wording.ts';

/** What two pages hold. The rest are the least pressing, and the page says how many. */
export const MOST = { resources: 8, columns: 8, places: 16, assumptions: 12, actions: 12 };
const TONES: Readonly<Record<Urgency, Tone | undefined>> = {
  now: 'dark',
  soon: 'warning',
  later: undefined,
  lasts: undefined,
};

export const paragraph = (lines: readonly string[], heading?: string): ReportBlock[] =>
  lines.length > 0 ? [{ heading, note: lines.join('\n'), columns: [], rows: [] }] : [];

export const leftOut = ({ t }: Words, count: number): string[] =>
  count > 0 ? [t('outbreak:briefing.more', { count })] : [];

export const whenCell = (words: Words, overview: Overview, row: Verdict | null): ReportCell =>
  row
    ? { value: verdictText(words, overview, row), tone: TONES[urgencyOf(row)], bold: urgencyOf(row) === 'now' }
    : undefined;
