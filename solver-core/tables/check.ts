import { decodeCell } from './cells.ts';
import { isRequired, itemsOf, labelOf, SETTINGS } from './declare.ts';
import type { Cell, Column, Row, Schema, Table, Tables, TableSet } from './declare.ts';
import { error, message, warning } from './findings.ts';
import type { Finding, Message, Place } from './findings.ts';

export interface Checked<T> {
  /** Typed, with defaults filled in. Whole only when no finding is an error. */
  readonly value: T;
  readonly findings: Finding[];
}

function rangeFault(column: Column, value: number): Message | undefined {
  if (column.min !== undefined && value < column.min) return message('tables:tooLow', { value, limit: column.min });
  if (column.above !== undefined && value <= column.above)
    return message('tables:notAbove', { value, limit: column.above });
  if (column.max !== undefined && value > column.max) return message('tables:tooHigh', { value, limit: column.max });
  if (column.type === 'integer' && !Number.isInteger(value)) return message('tables:notWhole', { value });
  return undefined;
}

function checkCell(column: Column, raw: Cell | undefined, fail: (fault: Message) => void): Cell | undefined {
  const value = decodeCell(column, raw);
  if (value === undefined) {
    if (isRequired(column)) fail(message('tables:required'));
    return column.default;
  }
  if (value === null) {
    const choices = Object.entries(column.choices ?? {}).map(([en, zh]) => ({ en, zh }));
    fail(message(`tables:expected.${column.type}`, { value: String(raw), ...(choices.length > 0 && { choices }) }));
    return undefined;
  }
  const fault = typeof value === 'number' ? rangeFault(column, value) : undefined;
  if (fault) fail(fault);
  return value;
}

/** One value that stands alone. */
export function checkSetting(column: Column, raw: Cell | undefined): Checked<Cell | undefined> {
  const findings: Finding[] = [];
  return { value: checkCell(column, raw, ({ code, values }) => findings.push(error(code, values))), findings };
}

type KeyTree = Map<Cell | undefined, KeyTree | number>;

/** Notes a row under its key, and gives the first row that had it. A level for each column spares joining a text for each row. */
function firstWithKey(tree: KeyTree, key: readonly string[], checked: Row, row: number): number {
  let level = tree;
  for (let depth = 0; depth < key.length; depth++) {
    const value = checked[key[depth]];
    let next = level.get(value);
    if (next === undefined) level.set(value, (next = depth === key.length - 1 ? row : new Map()));
    if (typeof next === 'number') return next;
    level = next;
  }
  return row;
}

function checkRows(name: string, table: Table, rows: readonly Row[], findings: Finding[]): Row[] {
  const keys: KeyTree = new Map();
  let row = 0;
  let isKeyWhole = true;
  const columns = Object.entries(table.columns).map(([column, declared]) => ({
    column,
    declared,
    // A long table holds the same few names and dates over and over.
    sound: new Map<Cell | undefined, Cell>(),
    fail: ({ code, values }: Message): void => {
      findings.push(error(code, values, { table: name, row, column }));
      if (table.key.includes(column)) isKeyWhole = false;
    },
  }));
  return rows.map((raw, position) => {
    const checked: Record<string, Cell> = {};
    row = position;
    isKeyWhole = true;
    for (const { column, declared, sound, fail } of columns) {
      const cell = raw[column];
      let value = typeof cell === 'string' ? sound.get(cell) : undefined;
      if (value === undefined) {
        const faults = findings.length;
        value = checkCell(declared, cell, fail);
        if (typeof cell === 'string' && value !== undefined && findings.length === faults) sound.set(cell, value);
      }
      if (value !== undefined) checked[column] = value;
    }
    const first = isKeyWhole ? firstWithKey(keys, table.key, checked, row) : row;
    if (first !== row) {
      const values = { key: table.key.flatMap((column) => checked[column] ?? []), first: first + 1 };
      findings.push(error('tables:repeatedKey', values, { table: name, row, column: table.key[0] }));
    }
    return checked;
  });
}

/** The names that a referring column may hold. */
export const namesIn = (inputs: TableSet, tables: Tables, references: readonly string[]): Set<string> =>
  new Set(
    references.flatMap((name) => (tables[name] ?? []).flatMap((row) => row[inputs[name].key[0]]?.toString() ?? [])),
  );

function checkReferences(declared: TableSet, tables: Tables, inputs: TableSet, known: Tables): Finding[] {
  const findings: Finding[] = [];
  for (const [table, { columns }] of Object.entries(declared)) {
    for (const [column, { references, list }] of Object.entries(columns)) {
      if (!references) continue;
      const names = namesIn(inputs, known, references);
      const where = references.map((name) => labelOf(name, inputs[name]));
      tables[table].forEach(({ [column]: cell }, row) => {
        if (cell === undefined || names.has(String(cell))) return;
        for (const value of list ? itemsOf(cell).filter((item) => !names.has(item)) : [cell])
          findings.push(error('tables:unknownName', { value, where }, { table, row, column }));
      });
    }
  }
  return findings;
}

function checkSettings(schema: Schema, rows: readonly Row[], findings: Finding[]): Row {
  const given = new Map<string, number>();
  rows.forEach(({ Setting }, row) => {
    const name = String(Setting ?? '');
    const place = { table: SETTINGS, row, column: 'Setting' };
    const first = given.get(name);
    if (!Object.hasOwn(schema.settings, name)) findings.push(warning('tables:unknownSetting', { value: name }, place));
    else if (first !== undefined) findings.push(error('tables:repeatedKey', { key: name, first: first + 1 }, place));
    else given.set(name, row);
  });
  const settings: Record<string, Cell> = {};
  for (const [setting, column] of Object.entries(schema.settings)) {
    const row = given.get(setting);
    const value = checkCell(column, row === undefined ? undefined : rows[row].Value, ({ code, values }) =>
      findings.push(error(code, values, placeOfSetting(rows, setting))),
    );
    if (value !== undefined) settings[setting] = value;
  }
  return settings;
}

export function placeOfSetting(rows: readonly Row[], setting: string): Place {
  const row = rows.findIndex(({ Setting }) => Setting === setting);
  return { table: SETTINGS, setting, column: 'Value', ...(row >= 0 && { row }) };
}

function checkEach(declared: TableSet, raw: Tables): Checked<Tables> {
  const findings: Finding[] = [];
  const entries = Object.entries(declared).map(([name, table]) => [
    name,
    checkRows(name, table, raw[name] ?? [], findings),
  ]);
  return { value: Object.fromEntries(entries) as Tables, findings };
}

/** Holds a scenario to its declarations, and reports every fault at once. */
export function checkInputs(schema: Schema, raw: Tables): Checked<{ tables: Tables; settings: Row }> {
  const { value: tables, findings } = checkEach(schema.inputs, raw);
  const settings = checkSettings(schema, raw[SETTINGS] ?? [], findings);
  const unknown = checkReferences(schema.inputs, tables, schema.inputs, tables);
  return { value: { tables, settings }, findings: findings.concat(unknown) };
}

/** Holds a plan's tables to their declarations and to the names in the checked inputs. */
export function checkDecisions(decisions: TableSet, raw: Tables, inputs: TableSet, known: Tables): Checked<Tables> {
  const { value, findings } = checkEach(decisions, raw);
  return { value, findings: findings.concat(checkReferences(decisions, value, inputs, known)) };
}
