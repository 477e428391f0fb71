// What makes a sheet a paper that can be sent: who issues it and when, room to sign, and the unit of its money.
import type { Imprint, ReportSheet, Words } from './report.ts';
import { headerOver } from './wording.ts';

export interface Issuer {
  readonly body?: string;
  readonly contact?: string;
  readonly currency?: string;
}

/** To be filled in by hand. */
const LINE = '_'.repeat(12);

/** By the clock of this machine, as `2027-01-04 08:30`. */
export function momentText(moment: string | number): string {
  const date = new Date(moment);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

export const currencyOf = (issuer: Issuer | undefined, { t }: Words): string =>
  issuer?.currency || t('export:issuer.usualCurrency');

export const imprintOf = (issuer: Issuer | undefined, { t }: Words): Imprint => ({
  origin: t('export:imprint.origin', {
    body: issuer?.body || LINE,
    contact: issuer?.contact || LINE,
    date: momentText(Date.now()).slice(0, 10),
  }),
  signatures: t('export:imprint.signatures', { line: LINE }),
});

export const issued = (sheet: ReportSheet, issuer: Issuer | undefined, words: Words): ReportSheet => ({
  ...sheet,
  imprint: imprintOf(issuer, words),
  blocks: sheet.blocks.map((block) => ({
    ...block,
    columns: block.columns.map((column) => ({ ...column, header: headerOver(words, column.header, column.format) })),
  })),
});
