import { isNumeric, SETTINGS, tablesOf } from '../../tables/declare.ts';
import type { Column, Columns, Schema, Table, TableSet } from '../../tables/declare.ts';

/** Columns that give no value of their own. `reported` tells the latest of repeated rows; `kind` is a ledger's. */
export const SIDE_KINDS = ['unit', 'packSize', 'reported', 'status', 'kind', 'expiry', 'year', 'month'] as const;
export type SideKind = (typeof SIDE_KINDS)[number];

/** What one column of a sheet holds. */
export type Role =
  | { readonly kind: 'none' }
  | {
      /** `column`: a column of the table. `across`: its values for the supply, date or period that the header names. */
      readonly kind: 'column' | 'across';
      readonly column: string;
      /** It is added to what another column of the sheet gives. */
      readonly adds?: boolean;
      /** Its cells hold a span or a pair, whose other half goes in this column. */
      readonly second?: string;
      readonly unsure?: boolean;
      /** Other columns of the sheet with as good a claim. */
      readonly rivals?: readonly number[];
    }
  | { readonly kind: SideKind };

export const NO_ROLE: Role = { kind: 'none' };

export interface Header {
  /** The first row of the header, from 0. */
  readonly top: number;
  /** 0 where the data has no header. */
  readonly height: number;
}

/** How a sheet becomes rows of a table. */
export interface Mapping {
  /** Absent when the sheet is passed over. */
  readonly table?: string;
  readonly header: Header;
  readonly roles: readonly Role[];
  /** In a wide layout, the column of the table whose values run across the top. */
  readonly across?: string;
  /** In a list of people, the column that is the number of lines. */
  readonly counted?: string;
  /** Values that hold for every row, such as the hospital that sent the file. */
  readonly fixed: Readonly<Record<string, string>>;
  /** Rows that the planner took in (true) or left out (false), against the guess. */
  readonly lines?: Readonly<Record<number, boolean>>;
}

/** The tables that an import may fill. */
export interface Target {
  readonly planner: string;
  readonly tables: TableSet;
  readonly settings: Columns;
  /** Where references lead. */
  readonly inputs: TableSet;
  /** The planner's other tables, which may stand in the same workbook. */
  readonly others: TableSet;
}

interface Declarations {
  readonly id: string;
  readonly schema: Schema;
  readonly decisions: TableSet;
}

export const inputsOf = ({ id, schema, decisions }: Declarations): Target => ({
  planner: id,
  tables: tablesOf(schema),
  settings: schema.settings,
  inputs: schema.inputs,
  others: decisions,
});

/** With the decisions that people type by hand, as they do a roster: these become a plan of the scenario. */
export function typedOf(planner: Declarations): Target {
  const target = inputsOf(planner);
  const those = (isTyped: boolean): TableSet =>
    Object.fromEntries(Object.entries(planner.decisions).filter(([, { rota }]) => Boolean(rota) === isTyped));
  return { ...target, tables: { ...target.tables, ...those(true) }, others: those(false) };
}

export function decisionsOf(planner: Declarations): Target {
  const inputs = inputsOf(planner);
  return { ...inputs, tables: inputs.others, others: inputs.tables };
}

export const firstDataLine = ({ top, height }: Header): number => top + height;

export const headerLine = (header: Header): number => Math.max(0, firstDataLine(header) - 1);

export const listsOf = ({ references, joins }: Pick<Column, 'references' | 'joins'>): readonly string[] =>
  references ?? (joins ? [joins] : []);

/** Whether a column names who sends reports. */
export const isSenderColumn = (name: string): boolean => name === 'Hospital' || name === 'Site';

export const columnOf = (role: Role): string | undefined => ('column' in role ? role.column : undefined);

export const mappedColumns = ({ roles, across, counted, fixed }: Omit<Mapping, 'header'>): Set<string> =>
  new Set([
    ...roles.flatMap((role) => ('column' in role ? [role.column, role.second ?? role.column] : [])),
    ...(counted ? [counted] : []),
    ...(across && roles.some((role) => role.kind === 'across') ? [across] : []),
    ...Object.keys(fixed).filter((column) => fixed[column] !== ''),
  ]);

export const neededColumns = (name: string, table: Table): string[] =>
  Object.entries<Column>(table.columns)
    .filter(([, column]) => name === SETTINGS || (!column.optional && column.default === undefined && !column.derived))
    .map(([column]) => column);

/** The columns that say what a row is about: the key or, where rows may repeat, all that is needed but the figure. */
export function subjectColumns(name: string, table: Table): readonly string[] {
  if (table.key.length > 0) return table.key;
  const needed = neededColumns(name, table);
  return isNumeric(table.columns[needed[needed.length - 1]]) ? needed.slice(0, -1) : needed;
}

export function missingColumns(name: string, table: Table, mapping: Omit<Mapping, 'header'>): string[] {
  const mapped = mappedColumns(mapping);
  return neededColumns(name, table).filter((column) => !mapped.has(column));
}
