// What an import has read, before it is merged into a scenario.
import type { Finding } from '../../tables/findings.ts';
import type { Context } from '../context.ts';
import type { Surveyed } from '../find/survey.ts';
import type { Entry } from '../sheets/origin.ts';
import type { Part } from '../values/fields.ts';

export interface ReadPart extends Part {
  readonly entries: readonly Entry[];
  readonly findings: readonly Finding[];
}

export interface Draft {
  readonly context: Context;
  readonly sheets: readonly Surveyed[];
  /** The sheets that are taken for tables, with their rows before repeats are combined. */
  readonly parts: readonly ReadPart[];
  /** Only the tables that some sheet gave. */
  readonly entries: ReadonlyMap<string, readonly Entry[]>;
  readonly repeats: number;
  readonly findings: readonly Finding[];
}
