import type { Cell, Language, Text } from '../tables/declare.ts';
import type { Message, MessageValues } from '../tables/findings.ts';

/** The reader's language. */
export interface Words {
  readonly language: Language;
  /** The unit of the reader's money, where it is known. */
  readonly currency?: string;
  readonly t: (code: string, values?: MessageValues) => string;
  readonly say: (message: Message) => string;
  readonly text: (text: Text) => string;
}

/** Fills that also tell apart in black and white: `dark` has white text, the others are pale. */
export type Tone = 'pale' | 'medium' | 'dark' | 'muted' | 'warning';

export type ReportCell = Cell | undefined | { readonly value?: Cell; readonly tone?: Tone; readonly bold?: boolean };

export interface ReportColumn {
  readonly header: string;
  readonly format?: 'count' | 'decimal' | 'money' | 'percent' | 'date';
  /** In characters; fitted to the content if absent. */
  readonly width?: number;
  readonly centred?: true;
}

export interface ReportSeries {
  readonly name: string;
  readonly values: readonly (number | undefined)[];
}

/** A measure's past and its forecast, with a value or a gap for each date. */
export interface ReportCurve {
  readonly dates: readonly string[];
  /** Days between the dates written on the axis. */
  readonly labelEvery: number;
  readonly past: ReportSeries;
  readonly likely: ReportSeries;
  /** The edges of its band. */
  readonly low: ReportSeries['values'];
  readonly high: ReportSeries;
  readonly limit?: ReportSeries;
}

export interface ReportBlock {
  readonly heading?: string;
  readonly note?: string;
  /** Drawn under the note. One to a sheet. */
  readonly curve?: ReportCurve;
  readonly columns: readonly ReportColumn[];
  readonly rows: readonly (readonly ReportCell[])[];
}

export interface ReportSheet {
  /** Any text: the writer makes a legal, distinct sheet name of it. */
  readonly name: string;
  readonly title: string;
  readonly subtitle?: string;
  /** Whose sheet this is. It goes into that recipient's own workbook, so it holds only their rows. */
  readonly recipient?: string;
  /** Goes to its recipient alone, and is left out of the whole plan's workbook. */
  readonly isPersonal?: true;
  readonly landscape?: true;
  /** Shrunk to one page if it runs over. */
  readonly isOnePage?: true;
  readonly blocks: readonly ReportBlock[];
  /** Added by `issued`, not by a planner. */
  readonly imprint?: Imprint;
}

/** The foot of a sheet that is sent. */
export interface Imprint {
  /** Who issued it, whom to ask, and when. */
  readonly origin: string;
  /** Lines to sign and seal on. */
  readonly signatures: string;
}

/** The line at the top of every sheet that says whether the plan may be acted on. */
export interface Banner {
  readonly text: string;
  readonly isValid: boolean;
}
