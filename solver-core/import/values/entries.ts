// Turns a sheet, long or wide, into rows of its table.
import { dayNumber, minutesOfClock } from '../../tables/calendar.ts';
import { SETTINGS } from '../../tables/declare.ts';
import type { Cell } from '../../tables/declare.ts';
import { timeAfterDate } from '../../tables/spellings/dates.ts';
import { valueColumnOf } from '../columns/across.ts';
import { companionsIn } from '../columns/incidental.ts';
import { subjectColumns } from '../columns/mapping.ts';
import type { Context } from '../context.ts';
import { isPack } from '../merge/packs.ts';
import { repeatsAbout } from '../merge/repeats.ts';
import type { Entry, Origin } from '../sheets/origin.ts';
import type { RawCell } from '../sheets/sheet.ts';
import type { Decoder } from './decoding.ts';
import { counted, differenced, restate, unsigned } from './derived.ts';
import { sideColumn } from './fields.ts';
import type { Field, Part } from './fields.ts';
import { fromRota } from './rota.ts';
import { isSameUnit } from './units.ts';
import { standsApart } from './within.ts';

type Cells = Record<string, Cell>;

/** The rows that one label of a wide layout gives, or all the rows of a long one, by their line. */
interface Group {
  readonly origin: Origin & { readonly columns: Map<string, number> };
  readonly rows: Map<number, Cells>;
  readonly units: Map<number, string>;
  readonly fields: Field[];
}

function momentOf(cell: RawCell, date: Cell | undefined): number | undefined {
  if (typeof date !== 'string' || !/^\d{4}-\d\d-\d\d$/.test(date)) return undefined;
  if (typeof cell === 'string') return dayNumber(date) + minutesOfClock(timeAfterDate(cell) ?? '00:00') / 1440;
  return dayNumber(date) + ((typeof cell === 'object' && 'value' in cell ? cell.value : Number(cell)) % 1);
}

/** A cell that is no number must stay in sight. */
function added(one: Cell, other: Cell, isList?: boolean): Cell {
  if (typeof one === 'number' && typeof other === 'number') return Number((one + other).toPrecision(15));
  return isList ? `${one}, ${other}` : typeof one === 'number' ? other : one;
}

const isCountedAlike = (one?: string, other?: string): boolean =>
  one && other ? isSameUnit(one, other) || !(isPack(one) || isPack(other)) : !(one ?? other) || !isPack(one ?? other);

/** A figure comes after the one that it is added to, or whose unit it shares. */
const turnOf = ({ adds, column }: Field): number => Number(Boolean(adds || column.incidental));

class Gatherer {
  /** The columns that hold running totals. */
  readonly cumulative = new Set<string>();
  private readonly part: Part;
  private readonly decoder: Decoder;
  private readonly valueColumn?: string;
  private readonly companions: readonly string[];

  constructor({ target }: Context, part: Part, decoder: Decoder) {
    this.part = part;
    this.decoder = decoder;
    this.valueColumn = valueColumnOf(part.table, target.tables[part.table]);
    this.companions = companionsIn(target.tables[part.table]);
  }

  private fill(group: Group, field: Field, rowAt: (line: number) => Cells | undefined): void {
    const { values, units, unknown, meaning } = this.decoder.decode(field);
    const { name, lines, adds } = field;
    if (meaning.isSkipped) return;
    if (meaning.isCumulative) this.cumulative.add(name);
    if (!adds || !group.origin.columns.has(name)) group.origin.columns.set(name, field.at);
    group.fields.push(field);
    const enquiry = this.decoder.enquiryAbout(field);
    values.forEach((value, index) => {
      if (value && this.companions.includes(name) && !isCountedAlike(units[index], group.units.get(lines[index])))
        return enquiry.tell('otherUnit', {}, index);
      const row = value === undefined ? undefined : rowAt(lines[index]);
      if (!row || value === undefined) return;
      row[name] = adds && row[name] !== undefined ? added(row[name], value, field.column.list) : value;
      const unit = units[index];
      if (unit && name === this.valueColumn) group.units.set(lines[index], unit);
    });
    // A row that is there only for its figure is no row without it.
    if (name === this.valueColumn && !field.column.optional && !adds)
      for (const index of unknown) group.rows.delete(lines[index]);
  }

  long(): Group {
    const { sheet, mapping, body, fields } = this.part;
    const given = Object.entries(mapping.fixed).filter(([, text]) => text !== '');
    const fixed = Object.fromEntries(given.map(([name, text]) => [name, this.decoder.decodeFixed(name, text)]));
    const rows = new Map<number, Cells>(body.lines.map((line) => [line, { ...fixed }]));
    const group: Group = { origin: { sheet, columns: new Map() }, rows, units: new Map(), fields: [] };
    const plain = fields.filter(({ label }) => label === undefined).sort((a, b) => turnOf(a) - turnOf(b));
    for (const field of plain) this.fill(group, field, (line) => rows.get(line));
    return group;
  }

  /** A blank cell of a wide layout gives no row. */
  wide(labels: Field, long: Group): Group[] {
    const groups = new Map<Cell, Group>();
    const { values } = this.decoder.decode(labels);
    const labelled = [...this.part.fields.filter(({ label }) => label !== undefined).entries()];
    for (const [index, field] of labelled.sort(([, a], [, b]) => turnOf(a) - turnOf(b))) {
      const value = values[index] ?? '';
      const isAgain = groups.get(value)?.fields.some(({ name, label }) => name === field.name && label !== undefined);
      // A second column for the same supply and figure gives repeated rows, rather than overwriting the first.
      const id = isAgain ? `${value}\u001f${field.at}` : value;
      const label = { name: labels.name, line: labels.lines[0], at: field.at };
      const origin = { sheet: this.part.sheet, columns: new Map(long.origin.columns), label };
      const group = groups.get(id) ?? {
        origin,
        rows: new Map<number, Cells>(),
        units: new Map(),
        fields: [...long.fields],
      };
      groups.set(id, group);
      this.fill(group, field, (line) => {
        const row = group.rows.get(line) ?? { ...long.rows.get(line), [labels.name]: value };
        group.rows.set(line, row);
        return row;
      });
    }
    return [...groups.values()];
  }
}

export function entriesOf(context: Context, part: Part, decoder: Decoder): Entry[] {
  const { table, mapping, body, labels, reported, reportDate, sheet } = part;
  const declared = context.target.tables[table];
  // The declared order, so that the sheet's order leaves no trace.
  const order = Object.keys(declared.columns);
  const subject = subjectColumns(table, declared);
  const gatherer = new Gatherer(context, part, decoder);
  const long = gatherer.long();
  const groups = labels && !declared.rota ? gatherer.wide(labels, long) : [long];
  const wantsLatest = context.questions.answerTo(repeatsAbout(part)) === 'latest';
  const reportDates = reported && decoder.decode(reported, wantsLatest).values;
  const ofSheet = reportDate ? dayNumber(reportDate) : undefined;
  const isDated = order.some((name) => declared.columns[name].reportDate);
  for (const { fields, rows, origin } of groups)
    for (const field of fields) {
      const whole = field.column.within;
      if (!whole || !standsApart(decoder.enquiryAbout(field), fields, [...rows.values()])) continue;
      if (!origin.columns.has(whole)) origin.columns.set(whole, field.at);
      if (gatherer.cumulative.has(field.name)) gatherer.cumulative.add(whole);
      for (const row of rows.values())
        if (typeof row[field.name] === 'number') row[whole] = added(row[whole] ?? 0, row[field.name]);
    }
  for (const { fields, rows } of groups)
    for (const field of fields) restate(decoder.enquiryAbout(field), rows.values());
  let entries: Entry[] = [];
  body.lines.forEach((line, index) => {
    const moment = isDated ? undefined : reportDates ? momentOf(reported.cells[index], reportDates[index]) : ofSheet;
    for (const { origin, rows, units } of groups) {
      const cells = rows.get(line);
      if (!cells || (table === SETTINGS && cells.Value === undefined)) continue;
      const row: Cells = {};
      for (const name of order) if (cells[name] !== undefined) row[name] = cells[name];
      if (sheet.reading && Object.keys(row).every((name) => subject.includes(name))) continue;
      entries.push({ row, origin, line, unit: units.get(line), reported: moment });
    }
  });
  if (labels && declared.rota) return fromRota(context, part, labels, decoder, entries);
  if (mapping.counted) entries = counted(entries, subject, mapping.counted);
  if (sideColumn(part, 'kind') >= 0)
    entries = unsigned(
      entries,
      long.fields.map((field) => decoder.enquiryAbout(field)),
    );
  return gatherer.cumulative.size > 0 ? differenced(entries, declared, subject, [...gatherer.cumulative]) : entries;
}
