// Turns a sheet into rows of its table, each of which knows where it stood.
import { dayNumber, minutesOfClock } from '../tables/calendar.ts';
import { decodeCell } from '../tables/cells.ts';
import type { Habits } from '../tables/cells.ts';
import { isNumeric, SETTINGS } from '../tables/declare.ts';
import type { Cell } from '../tables/declare.ts';
import { error, warning } from '../tables/findings.ts';
import type { Finding, Place } from '../tables/findings.ts';
import { readDate, timeAfterDate } from '../tables/spellings/dates.ts';
import { periodIn } from './across.ts';
import { cluesIn, settle } from './clues.ts';
import type { Answers, Clues } from './clues.ts';
import type { Context } from './context.ts';
import type { Field, Part } from './fields.ts';
import { titlesOf } from './headings.ts';
import { firstDataLine } from './mapping.ts';
import { isBroken, placeIn, textOf } from './sheet.ts';
import type { RawCell, Sheet } from './sheet.ts';
import { decodeField } from './values.ts';
import { lookUp } from './vocabulary.ts';

/** Where the cells of some rows stood. */
export interface Origin {
  readonly sheet: Sheet;
  readonly columns: ReadonlyMap<string, number>;
  /** In a wide layout, the header cell that gave one column's value. */
  readonly label?: { readonly name: string; readonly line: number; readonly at: number };
}

export interface Entry {
  readonly row: Record<string, Cell>;
  readonly origin: Origin;
  readonly line: number;
  readonly unit?: string;
  /** In days, with the time of day as a fraction. */
  readonly reported?: number;
}

export function placeOf({ origin: { sheet, columns, label }, line }: Entry, column = ''): Place {
  if (label?.name === column) return placeIn(sheet, label.line, label.at);
  return placeIn(sheet, line, columns.get(column) ?? label?.at ?? columns.values().next().value);
}

/** The labels across the top, as one field: 13/04 among them settles 03/04. */
function labelField({ target }: Context, { table, mapping, fields }: Part): Field[] {
  const labelled = fields.filter(({ label }) => label !== undefined);
  if (!mapping.across || labelled.length === 0) return [];
  const lines = labelled.map(() => firstDataLine(mapping.header) - 1);
  const column = target.tables[table].columns[mapping.across];
  return [
    { name: mapping.across, column, at: labelled[0].at, lines, cells: labelled.map(({ label }) => label), units: [] },
  ];
}

/** A part with the clues in each of its fields. */
export interface Examined extends Part {
  readonly labels?: Field;
  readonly clues: ReadonlyMap<Field, Clues>;
}

export function examine(context: Context, part: Part): Examined {
  const [labels] = labelField(context, part);
  const fields = [...part.fields, labels, part.reported].filter((field) => field !== undefined);
  return { ...part, labels, clues: new Map(fields.map((field) => [field, cluesIn(field.column, field.cells)])) };
}

function dateInTitles({ sheet, mapping }: Part): string | undefined {
  const titles = [...titlesOf(sheet, mapping.header).flat(), sheet.name, sheet.file].join(' ');
  const [, year, month = '7'] = /(?<!\d)(20\d\d)(?:\s*[-/.年]\s*(1[0-2]|0?[1-9]))?(?!\d)/.exec(titles) ?? [];
  return year && readDate(`${year}-${month}-1`);
}

function momentOf(cell: RawCell, date: Cell | undefined): number | undefined {
  const day = typeof date === 'string' && /^\d{4}-\d\d-\d\d$/.test(date) ? dayNumber(date) : undefined;
  if (day === undefined) return undefined;
  if (typeof cell === 'string') return day + minutesOfClock(timeAfterDate(cell) ?? '00:00') / 1440;
  return day + ((typeof cell === 'object' && 'value' in cell ? cell.value : Number(cell)) % 1);
}

export interface Extracted {
  readonly entries: Entry[];
  readonly findings: Finding[];
}

export function extract(context: Context, part: Examined, batch: readonly Clues[], answers: Answers): Extracted {
  const { sheet, table, mapping, body } = part;
  const { columns } = context.target.tables[table];
  const findings: Finding[] = [];
  const base: Habits = { date1904: sheet.date1904, near: dateInTitles(part) ?? context.start };

  function valuesOf(field: Field): readonly (Cell | undefined)[] {
    const { name, column, at, lines, cells } = field;
    const placeAt = (index: number): Place => ({
      ...placeIn(sheet, lines[index], at),
      table,
      ...(name && { column: name }),
    });
    const clues = part.clues.get(field) ?? cluesIn(column, cells);
    const habit = settle(sheet, field, clues, batch, answers);
    if (!habit && clues.doubtful !== undefined)
      findings.push(
        error(`import:ask.${clues.topic}`, { value: String(cells[clues.doubtful]) }, placeAt(clues.doubtful)),
      );
    cells.forEach((cell, index) => {
      if (isBroken(cell) && name)
        findings.push(error(`import:cell.${cell.kind}`, { value: cell.text }, placeAt(index)));
    });
    const { values, converted } = decodeField(sheet, field, { ...base, ...habit });
    if (converted && lines.length > 0) findings.push(warning('import:converted', converted, placeAt(0)));
    return values.map((value) => (typeof value === 'string' ? spelled(name, value) : value));
  }

  function spelled(name: string, text: string): Cell {
    if (name === 'Setting' && table === SETTINGS) return lookUp(context.target.settings, text)?.name ?? text;
    const column = columns[name];
    if (column?.references) return context.namesFor(column).find(text) ?? text;
    const isPeriod = column && isNumeric(column) && context.target.tables[table].key.includes(name);
    return isPeriod && periodIn(text) ? Number(periodIn(text)) : text;
  }

  const common = new Map<number, Record<string, Cell>>(body.lines.map((line) => [line, {}]));
  for (const [name, text] of Object.entries(mapping.fixed).filter(([, written]) => written !== '')) {
    const value = decodeCell(columns[name], text, { ...base, ...answers }) ?? text;
    for (const row of common.values()) row[name] = typeof value === 'string' ? spelled(name, value) : value;
  }
  const fill = (field: Field, rowAt: (line: number) => Record<string, Cell> | undefined): void =>
    valuesOf(field).forEach((value, index) => {
      const row = value === undefined ? undefined : rowAt(field.lines[index]);
      if (row && value !== undefined) row[field.name] = value;
    });
  const plain = part.fields.filter(({ label }) => label === undefined);
  for (const field of plain) fill(field, (line) => common.get(line));
  const plainColumns = plain.map(({ name, at }) => [name, at] as const);

  const groups = new Map<Cell, { origin: Origin; rows: Map<number, Record<string, Cell>> }>();
  const labels = part.labels ? valuesOf(part.labels) : [];
  const labelled = part.fields.filter(({ label }) => label !== undefined);
  labelled.forEach((field, index) => {
    const name = part.labels?.name ?? '';
    const value = labels[index] ?? '';
    // Two columns for the same supply and figure are repeated rows, not one row.
    const earlier = groups.get(value)?.origin.columns.get(field.name);
    const id = earlier === undefined || earlier === field.at ? value : `${value}\u001f${field.at}`;
    const label = { name, line: firstDataLine(mapping.header) - 1, at: field.at };
    const { origin, rows } = groups.get(id) ?? {
      origin: { sheet, columns: new Map(plainColumns), label },
      rows: new Map(),
    };
    groups.set(id, { origin: { ...origin, columns: new Map([...origin.columns, [field.name, field.at]]) }, rows });
    fill(field, (line) => rows.get(line) ?? rows.set(line, { ...common.get(line), [name]: value }).get(line));
  });
  if (labelled.length === 0) groups.set('', { origin: { sheet, columns: new Map(plainColumns) }, rows: common });

  const unitAt = mapping.roles.findIndex(({ kind }) => kind === 'unit');
  const reportDates = part.reported && valuesOf(part.reported);
  const order = Object.keys(columns);
  const entries: Entry[] = [];
  body.lines.forEach((line, index) => {
    const unit = textOf(body.rows[line][unitAt]) || undefined;
    const reported = reportDates && momentOf(part.reported?.cells[index], reportDates[index]);
    for (const { origin, rows } of groups.values()) {
      const cells = rows.get(line);
      if (!cells || (table === SETTINGS && cells.Value === undefined)) continue;
      const row: Record<string, Cell> = {};
      for (const name of order) if (cells[name] !== undefined) row[name] = cells[name];
      entries.push({ row, origin, line, unit, reported });
    }
  });
  return { entries, findings };
}
