// What a release records beside its exports, in test/fixtures/version-N/exports-<language>.zip.

export const MANIFEST = 'manifest.json';

/** One workbook of the zip, and what it was written from. */
export interface Exported {
  readonly file: string;
  readonly planner: string;
  /**
   * `plan` holds inputs and decisions, `data` a scenario's inputs, `template` inputs that make no scenario yet, `form`
   * one sender's rows, and `paper` no table.
   */
  readonly holds: 'plan' | 'data' | 'template' | 'form' | 'paper';
  /** Of the input tables that it holds. */
  readonly fingerprint?: string;
  readonly checkCode?: string;
  /** For a form: the data workbook of the scenario that sent it. */
  readonly sentFrom?: string;
}

/** A column's header or a setting's label as the release wrote it, and the text of each of its choices. */
export interface WrittenColumn {
  readonly text: string;
  readonly choices?: Readonly<Record<string, string>>;
}

export type WrittenColumns = Readonly<Record<string, WrittenColumn>>;
export type WrittenTables = Readonly<Record<string, { readonly text: string; readonly columns: WrittenColumns }>>;

/** Every name of a planner, whether or not a sample uses it. */
export interface WrittenNames {
  readonly inputs: WrittenTables;
  readonly decisions: WrittenTables;
  readonly settings: WrittenColumns;
}

export interface Manifest {
  readonly exports: readonly Exported[];
  /** By planner. */
  readonly names: Readonly<Record<string, WrittenNames>>;
}
