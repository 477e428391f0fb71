// Cuts a sheet into fields: runs of cells that share a declared type, and so a way of spelling.
import { SETTINGS } from '../../tables/declare.ts';
import type { Column, Table } from '../../tables/declare.ts';
import { inBrackets } from '../../tables/spellings/text.ts';
import { labelOf } from '../columns/across.ts';
import { bodyOf } from '../find/body.ts';
import type { Body } from '../find/body.ts';
import { cluesIn } from './clues.ts';
import type { Clues } from './clues.ts';
import type { Context } from '../context.ts';
import { headingsOf, titlesOf } from '../find/headings.ts';
import type { Heading } from '../find/headings.ts';
import { firstDataLine } from '../columns/mapping.ts';
import type { Mapping } from '../columns/mapping.ts';
import { textOf } from '../sheets/sheet.ts';
import type { RawCell } from '../sheets/sheet.ts';
import type { Surveyed } from '../find/survey.ts';
import { unitInTitles } from './units.ts';
import { lookUp } from '../columns/vocabulary.ts';

export interface Field {
  /** The table's column. */
  readonly name: string;
  readonly column: Column;
  /** The sheet's column. */
  readonly at: number;
  readonly lines: readonly number[];
  readonly cells: readonly RawCell[];
  readonly units: readonly string[];
  readonly clues: Clues;
  /** In a wide layout, the supply, date or period that these cells are for. */
  readonly label?: string;
}

/** A sheet that is taken for a table. */
export interface Part extends Surveyed {
  readonly table: string;
  readonly body: Body;
  readonly headings: readonly Heading[];
  readonly fields: readonly Field[];
  /** In a wide layout, the labels across the top, as one field: 13/04 among them settles 03/04. */
  readonly labels?: Field;
  /** When each row was reported. */
  readonly reported?: Field;
}

const REPORTED: Column = { type: 'date', zh: '', help: { en: '', zh: '' } };

const withClues = (field: Omit<Field, 'clues'>): Field => ({ ...field, clues: cluesIn(field.column, field.cells) });

/** Each setting has a type of its own, so each value is a field. */
function settingFields({ target }: Context, fields: readonly Field[], unitOf: (line: number) => string): Field[] {
  const names = fields.find(({ name }) => name === 'Setting');
  return fields.flatMap((field) =>
    field.name !== 'Value'
      ? [field]
      : field.lines.map((line, index) => {
          const written = field.label ?? textOf(names?.cells[index]);
          const column = target.settings[lookUp(target.settings, written)?.name ?? ''] ?? field.column;
          return withClues({
            ...field,
            column,
            lines: [line],
            cells: [field.cells[index]],
            units: [...inBrackets(written), unitOf(line)],
          });
        }),
  );
}

function labelsOf({ columns }: Table, { across, header }: Mapping, fields: readonly Field[]): Field | undefined {
  const labelled = fields.filter(({ label }) => label !== undefined);
  if (!across || labelled.length === 0) return undefined;
  const lines = labelled.map(() => Math.max(0, firstDataLine(header) - 1));
  const cells = labelled.map(({ label }) => label);
  return withClues({ name: across, column: columns[across], at: labelled[0].at, lines, cells, units: [] });
}

export function partOf(context: Context, surveyed: Surveyed, table: string): Part {
  const { sheet, mapping } = surveyed;
  const body = bodyOf(context, sheet, table, mapping);
  const headings = headingsOf(sheet, mapping.header);
  const titles = titlesOf(sheet, mapping.header).flat();
  const unitAt = mapping.roles.findIndex(({ kind }) => kind === 'unit');
  const unitOf = (line: number): string => textOf(body.rows[line][unitAt]);
  const fieldAt = (at: number, name: string, column: Column): Field =>
    withClues({
      name,
      column,
      at,
      lines: body.lines,
      cells: body.lines.map((line) => body.rows[line][at]),
      units: headings[at]?.units.length ? headings[at].units : unitInTitles(titles, name),
    });
  const fields = mapping.roles.flatMap((role, at) => {
    if (!('column' in role) || !headings[at]) return [];
    const field = fieldAt(at, role.column, context.target.tables[table].columns[role.column]);
    if (role.kind === 'column') return [field];
    return mapping.across ? [{ ...field, label: labelOf(context, table, mapping.across, headings[at]) }] : [];
  });
  const reportedAt = mapping.roles.findIndex(({ kind }) => kind === 'reported');
  return {
    ...surveyed,
    table,
    body,
    headings,
    fields: table === SETTINGS ? settingFields(context, fields, unitOf) : fields,
    labels: labelsOf(context.target.tables[table], mapping, fields),
    reported: reportedAt < 0 ? undefined : fieldAt(reportedAt, '', REPORTED),
  };
}
