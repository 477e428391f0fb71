// Turns a sheet, long or wide, into rows of its table.
import { dayNumber, minutesOfClock } from '../../tables/calendar.ts';
import { SETTINGS } from '../../tables/declare.ts';
import type { Cell } from '../../tables/declare.ts';
import { timeAfterDate } from '../../tables/spellings/dates.ts';
import type { Decoder } from './decoding.ts';
import type { Field, Part } from './fields.ts';
import type { Entry, Origin } from '../sheets/origin.ts';
import { textOf } from '../sheets/sheet.ts';
import type { RawCell } from '../sheets/sheet.ts';
import { isUnit } from './units.ts';

type Cells = Record<string, Cell>;

/** The rows that one label of a wide layout gives, or all the rows of a long one, by their line. */
interface Group {
  readonly origin: Origin & { readonly columns: Map<string, number> };
  readonly rows: Map<number, Cells>;
  readonly unit?: string;
}

function momentOf(cell: RawCell, date: Cell | undefined): number | undefined {
  if (typeof date !== 'string' || !/^\d{4}-\d\d-\d\d$/.test(date)) return undefined;
  if (typeof cell === 'string') return dayNumber(date) + minutesOfClock(timeAfterDate(cell) ?? '00:00') / 1440;
  return dayNumber(date) + ((typeof cell === 'object' && 'value' in cell ? cell.value : Number(cell)) % 1);
}

function fill({ valuesOf }: Decoder, field: Field, rowAt: (line: number) => Cells): void {
  valuesOf(field).forEach((value, index) => {
    if (value !== undefined) rowAt(field.lines[index])[field.name] = value;
  });
}

function longGroup({ sheet, mapping, body, fields }: Part, decoder: Decoder): Group {
  const given = Object.entries(mapping.fixed).filter(([, text]) => text !== '');
  const fixed = Object.fromEntries(given.map(([name, text]) => [name, decoder.valueOf(name, text)]));
  const rows = new Map<number, Cells>(body.lines.map((line) => [line, { ...fixed }]));
  const plain = fields.filter(({ label }) => label === undefined);
  for (const field of plain) fill(decoder, field, (line) => rows.get(line) ?? {});
  return { origin: { sheet, columns: new Map(plain.map(({ name, at }) => [name, at])) }, rows };
}

/** A blank cell of a wide layout gives no row. */
function wideGroups({ sheet, fields }: Part, labels: Field, long: Group, decoder: Decoder): Group[] {
  const groups = new Map<Cell, Group>();
  const values = decoder.valuesOf(labels);
  for (const [index, field] of fields.filter(({ label }) => label !== undefined).entries()) {
    const value = values[index] ?? '';
    // A second column for the same supply and figure gives repeated rows, rather than overwriting the first.
    const id = groups.get(value)?.origin.columns.has(field.name) ? `${value}\u001f${field.at}` : value;
    const label = { name: labels.name, line: labels.lines[0], at: field.at };
    const group = groups.get(id) ?? {
      origin: { sheet, columns: new Map(long.origin.columns), label },
      rows: new Map<number, Cells>(),
      unit: field.units.find(isUnit),
    };
    groups.set(id, group);
    group.origin.columns.set(field.name, field.at);
    fill(decoder, field, (line) => {
      const row = group.rows.get(line) ?? { ...long.rows.get(line), [labels.name]: value };
      group.rows.set(line, row);
      return row;
    });
  }
  return [...groups.values()];
}

/** `order` is that of the declared columns, so that the sheet's order leaves no trace. */
export function entriesOf(part: Part, order: readonly string[], decoder: Decoder): Entry[] {
  const { table, mapping, body, labels, reported } = part;
  const long = longGroup(part, decoder);
  const groups = labels ? wideGroups(part, labels, long, decoder) : [long];
  const unitAt = mapping.roles.findIndex(({ kind }) => kind === 'unit');
  const reportDates = reported && decoder.valuesOf(reported);
  const entries: Entry[] = [];
  body.lines.forEach((line, index) => {
    const moment = reportDates && momentOf(reported.cells[index], reportDates[index]);
    for (const { origin, rows, unit } of groups) {
      const cells = rows.get(line);
      if (!cells || (table === SETTINGS && cells.Value === undefined)) continue;
      const row: Cells = {};
      for (const name of order) if (cells[name] !== undefined) row[name] = cells[name];
      entries.push({
        row,
        origin,
        line,
        unit: (unitAt >= 0 && textOf(body.rows[line][unitAt])) || unit,
        reported: moment,
      });
    }
  });
  return entries;
}
