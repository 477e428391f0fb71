import type { Cell, Text } from './declare.ts';

/** A `Text` is shown in the reader's language, a list is joined, and a number is formatted. */
export type MessageValue = Cell | Text | readonly (Cell | Text)[] | undefined;
export type MessageValues = Readonly<Record<string, MessageValue>>;

/** Something to tell the user. `code` is `namespace:key` in `resources/locales`. */
export interface Message {
  readonly code: string;
  readonly values: MessageValues;
}

export interface Place {
  readonly table?: string;
  /** The row's position in its table, from 0. */
  readonly row?: number;
  readonly column?: string;
  /** A setting, named instead of a table, row and column. */
  readonly setting?: string;
  /** Where an imported value stood. */
  readonly file?: string;
  readonly sheet?: string;
  readonly cell?: string;
}

/** An error stops a solve or an approval. A warning about a plan must be waived before approval. */
export interface Finding extends Message, Place {
  readonly severity: 'error' | 'warning';
}

export const message = (code: string, values: MessageValues = {}): Message => ({ code, values });

export const error = (code: string, values: MessageValues = {}, place: Place = {}): Finding => ({
  severity: 'error',
  code,
  values,
  ...place,
});

export const warning = (code: string, values: MessageValues = {}, place: Place = {}): Finding => ({
  ...error(code, values, place),
  severity: 'warning',
});

export const isError = (finding: Finding): boolean => finding.severity === 'error';

/** A failure that the user can understand and act on, as opposed to a bug. */
export class Refusal extends Error {
  readonly findings: readonly Finding[];

  constructor(...findings: readonly (Finding | readonly Finding[])[]) {
    const all = findings.flat();
    super(
      all
        .slice(0, 5)
        .map((finding) => `${finding.code} ${JSON.stringify(finding.values)}`)
        .join('; '),
    );
    this.findings = all;
  }
}

export const findingsOf = (thrown: unknown): readonly Finding[] =>
  thrown instanceof Refusal
    ? thrown.findings
    : [error('solve:unexpected', { reason: thrown instanceof Error ? thrown.message : String(thrown) })];
