export type Language = 'en' | 'zh';
export type Text = Readonly<Record<Language, string>>;

/** Dates are `YYYY-MM-DD` and times `HH:MM`. A blank cell is absent from its row. */
export type Cell = string | number | boolean;
export type Row = Readonly<Record<string, Cell | undefined>>;
export type Tables = Readonly<Record<string, readonly Row[]>>;

/** A figure that a sheet may give in a column's place. The column is then cell × `times` × `of` + `plus` + `offset`. */
export interface Restatement {
  readonly headers: readonly string[];
  readonly times?: number;
  /** The cell is a share of this column of the same row. */
  readonly of?: string;
  /** A column of the same row. */
  readonly plus?: string;
  /** In days, where the column is a date. */
  readonly offset?: number;
}

/** A column, or a setting. Its English name is its key in the declaration. */
export interface Column {
  readonly type: 'text' | 'number' | 'integer' | 'date' | 'time' | 'boolean' | 'choice';
  readonly zh: string;
  readonly help: Text;
  readonly unit?: Text;
  /** May be blank, and then stays blank. */
  readonly optional?: true;
  /** May be blank, and then means this. */
  readonly default?: Cell;
  /** The default matters only in a row that fills this other column. */
  readonly defaultWith?: string;
  readonly min?: number;
  /** An exclusive minimum. */
  readonly above?: number;
  readonly max?: number;
  /** A share, which people also write as a percentage. */
  readonly share?: true;
  /** Each allowed value with its Chinese name. */
  readonly choices?: Readonly<Record<string, string>>;
  /** The value must be the key of a row in one of these input tables. */
  readonly references?: readonly string[];
  /** Like `references`, but a name that this table does not list is welcome. */
  readonly joins?: string;
  /** Where a figure has its word, as "critical" for 1,000: in that table's row with the same figure. */
  readonly namedIn?: { readonly table: string; readonly column: string };
  /** Text that holds several names, as in "Doctor, Senior". Read it with `itemsOf`. */
  readonly list?: true;
  /** Says who a patient is or where they live, so it can be removed from an old scenario. */
  readonly personal?: true;
  /** Other headers, in either language, that mean this column. */
  readonly aliases?: readonly string[];
  /** Words that stand for values, such as "critical" for a priority. '' stands for a blank. */
  readonly words?: Readonly<Record<string, Cell>>;
  /** Headers whose cells are added to this column's: figures are summed, and the names of a `list` are joined. */
  readonly addends?: readonly string[];
  readonly restated?: readonly Restatement[];
  /** Counted within that column. Forms also list the two side by side, and the importer then adds this one in. */
  readonly within?: string;
  /** Imported where a sheet gives it beyond doubt. It never decides what a sheet is, and never holds an import up. */
  readonly incidental?: true;
  /** The higher figure comes first here. Under these headers 1 often does, so the importer asks. */
  readonly ranks?: readonly string[];
  /** The day that a report is of, which a sheet may give in its title or its file's name. */
  readonly reportDate?: true;
  /** A date that may be written as a week or a month, which stands for its first day. */
  readonly spans?: true;
  /** A number of people, which a list with a line for each person gives by counting. */
  readonly tally?: true;
  /** Words that its names often hold, by which a header is known for such a name. */
  readonly typical?: readonly string[];
  /** The setting that says how many days the unit "periods" has. */
  readonly periodDays?: true;
  /** In a decision table: worked out by the planner's `complete`, so never edited, locked or compared. */
  readonly derived?: true;
}

export type Columns = Readonly<Record<string, Column>>;

export interface Table {
  readonly zh: string;
  readonly help: Text;
  readonly columns: Columns;
  /** No two rows agree in all of these columns. Empty where repeats are allowed. */
  readonly key: readonly string[];
  readonly optional?: true;
  /** Sheet names that a release exported it under. Unlike an alias, they count in Surgeplan's own workbooks too. */
  readonly formerly?: readonly string[];
  /** Imported only from a sheet that has its name and its columns, or by the planner's choice. */
  readonly incidental?: true;
  readonly aliases?: readonly string[];
  /** Reads best with this key column's values across the top, and one of `values` in the cells. */
  readonly matrix?: { readonly across: string; readonly values: readonly string[] };
  /**
   * Also read from a grid of names by the dates of `across`. A cell there gives the column `cell`, unless it is one of
   * `blanks`; or, with no such column, it gives a row if it holds one of `marks`.
   */
  readonly rota?: {
    readonly across: string;
    readonly cell?: string;
    readonly marks?: readonly string[];
    readonly blanks?: readonly string[];
  };
  /** A ledger may mix these rows with others. Under one of `headers`, `words` mark those that count and `not` the rest. */
  readonly only?: Readonly<Record<'headers' | 'words' | 'not', readonly string[]>>;
  /** In a decision table: the column that says when, for locking everything before a moment. */
  readonly when?: string;
  /** In a decision table: the columns that name one lockable decision, if not the whole key. */
  readonly lockBy?: readonly string[];
  /** In a decision table: the columns that name who must hear of a row. */
  readonly recipients?: readonly string[];
}

export type TableSet = Readonly<Record<string, Table>>;

/** What a scenario holds: its tables, and the rows of its Settings table. */
export interface Schema {
  readonly inputs: TableSet;
  readonly settings: Columns;
}

type ValueOf<C extends Column> = C['type'] extends 'number' | 'integer'
  ? number
  : C['type'] extends 'boolean'
    ? boolean
    : C extends { choices: infer Choices }
      ? keyof Choices & string
      : string;

/** A checked row: typed, with defaults filled in. Declare with `as const satisfies` to get it. */
export type RowOf<C extends Columns> = {
  readonly [K in keyof C as C[K] extends { optional: true } ? never : K]: ValueOf<C[K]>;
} & { readonly [K in keyof C as C[K] extends { optional: true } ? K : never]?: ValueOf<C[K]> };

export type TablesOf<T extends TableSet> = { readonly [K in keyof T]: readonly RowOf<T[K]['columns']>[] };

export interface InputOf<S extends Schema> {
  readonly tables: TablesOf<S['inputs']>;
  readonly settings: RowOf<S['settings']>;
}

export const SETTINGS = 'Settings';

export const settingsTable: Table = {
  zh: '设置',
  help: { en: 'Figures that hold for the whole scenario.', zh: '适用于整个情景的参数。' },
  key: ['Setting'],
  aliases: ['Parameters', '参数'],
  columns: {
    Setting: { type: 'text', zh: '设置项', help: { en: 'The name of the setting.', zh: '设置项的名称。' } },
    Value: { type: 'text', zh: '值', optional: true, help: { en: 'Its value.', zh: '设置项的取值。' } },
  },
};

/** Every table of a scenario, Settings last. */
export const tablesOf = (schema: Schema): TableSet => ({ ...schema.inputs, [SETTINGS]: settingsTable });

export const labelOf = (name: string, declared: { readonly zh: string }): Text => ({ en: name, zh: declared.zh });

export const isRequired = (column: Column): boolean => !column.optional && column.default === undefined;

export const isNumeric = (column: Column): boolean => column.type === 'number' || column.type === 'integer';

/** The names in a `list` cell, however they were separated. */
export const itemsOf = (cell: Cell | undefined): string[] =>
  String(cell ?? '')
    .split(/[,;|，；、\n]/)
    .map((item) => item.trim())
    .filter(Boolean);

export const keyOf = (row: Row, columns: readonly string[]): string =>
  columns.map((column) => row[column] ?? '').join('\u001f');

export const settingsRows = (values: Row): Row[] =>
  Object.entries(values).flatMap(([Setting, Value]) => (Value === undefined ? [] : [{ Setting, Value }]));

export const settingOf = (tables: Tables, name: string): Cell | undefined =>
  tables[SETTINGS]?.find((row) => row.Setting === name)?.Value;

export function withSettings(tables: Tables, values: Row): Tables {
  const current = Object.fromEntries((tables[SETTINGS] ?? []).map((row) => [String(row.Setting), row.Value]));
  return { ...tables, [SETTINGS]: settingsRows({ ...current, ...values }) };
}

/** Each row's position by the name in one of its columns. */
export const positionsBy = <R extends Row>(rows: readonly R[], column: keyof R & string): Map<string, number> =>
  new Map(rows.map((row, position) => [String(row[column]), position]));
