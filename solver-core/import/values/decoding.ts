// Decodes the fields of a sheet by the habits that their clues point to.
import { decodeCell } from '../../tables/cells.ts';
import type { Habits } from '../../tables/cells.ts';
import { isNumeric, SETTINGS } from '../../tables/declare.ts';
import type { Cell } from '../../tables/declare.ts';
import { error, warning } from '../../tables/findings.ts';
import type { Finding, Place } from '../../tables/findings.ts';
import { readDate } from '../../tables/spellings/dates.ts';
import { periodIn } from '../columns/across.ts';
import { settle } from './clues.ts';
import type { Answers, Surroundings } from './clues.ts';
import type { Context } from '../context.ts';
import type { Field, Part } from './fields.ts';
import { titlesOf } from '../find/headings.ts';
import { subjectColumns } from '../columns/mapping.ts';
import { isBroken, placeIn } from '../sheets/sheet.ts';
import { decodeField } from './values.ts';
import { lookUp } from '../columns/vocabulary.ts';

function dateInTitles({ sheet, mapping }: Part): string | undefined {
  const titles = [...titlesOf(sheet, mapping.header).flat(), sheet.name, sheet.file].join(' ');
  const [, year, month = '7'] = /(?<!\d)(20\d\d)(?:\s*[-/.年]\s*(1[0-2]|0?[1-9]))?(?!\d)/.exec(titles) ?? [];
  return year && readDate(`${year}-${month}-1`);
}

/** Gives a column's texts the spelling that the scenario uses: of a setting, a known name or a period. */
function spellerOf(context: Context, { table, sheet }: Part, name: string): (text: string) => Cell {
  const { key, columns } = context.target.tables[table];
  const isSubject = subjectColumns(table, context.target.tables[table]).includes(name);
  const column = columns[name];
  if (table === SETTINGS) return (text) => (name === 'Setting' && lookUp(context.target.settings, text)?.name) || text;
  if (column && isNumeric(column)) return (text) => (isSubject && periodIn(text) ? Number(periodIn(text)) : text);
  const givesNames =
    key.length === 1 && key[0] === name && Object.hasOwn(context.target.inputs, table) && !sheet.madeFor;
  const names = column?.references
    ? context.namesFor(column)
    : givesNames && context.earlierNamesFor({ references: [table] });
  return (text) => (names && names.all.size > 0 && names.find(text)) || text;
}

export interface Decoder {
  readonly findings: Finding[];
  readonly valuesOf: (field: Field) => readonly (Cell | undefined)[];
  /** For a value that holds for the whole sheet. */
  readonly valueOf: (name: string, text: string) => Cell;
}

export function decoderOf(context: Context, part: Part, around: Surroundings, answers: Answers): Decoder {
  const { sheet, table } = part;
  const findings: Finding[] = [];
  const base: Habits = { date1904: sheet.date1904, near: context.start ?? dateInTitles(part) };

  function valuesOf(field: Field): readonly (Cell | undefined)[] {
    const { name, at, lines, cells, clues } = field;
    const placeAt = (index: number): Place => ({
      ...placeIn(sheet, lines[index], at),
      table,
      ...(name && { column: name }),
    });
    const habit = settle(sheet, field, around, answers);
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
    const spell = spellerOf(context, part, name);
    return values.map((value) => (typeof value === 'string' ? spell(value) : value));
  }

  function valueOf(name: string, text: string): Cell {
    const value = decodeCell(context.target.tables[table].columns[name], text, { ...base, ...answers }) ?? text;
    return typeof value === 'string' ? spellerOf(context, part, name)(value) : value;
  }

  return { findings, valuesOf, valueOf };
}
