import type { Cell, Language, Text } from '../tables/declare.ts';
import type { Message, MessageValues } from '../tables/findings.ts';

/** The reader's language. */
export interface Words {
  readonly language: Language;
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

export interface ReportBlock {
  readonly heading?: string;
  readonly note?: string;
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
  readonly landscape?: true;
  readonly blocks: readonly ReportBlock[];
}
