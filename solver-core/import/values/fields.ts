// Cuts a sheet into fields: runs of cells that share a declared type, and so a way of spelling.
import { SETTINGS } from '../../tables/declare.ts';
import type { Column, Restatement } from '../../tables/declare.ts';
import { readDate } from '../../tables/spellings/dates.ts';
import { readDegrees, splitPosition, splitSpan } from '../../tables/spellings/spans.ts';
import { inBrackets, narrow, withoutBrackets } from '../../tables/spellings/text.ts';
import { labelOf, withDates } from '../columns/across.ts';
import { matchHeading, matchText, onlyColumns } from '../columns/header-match.ts';
import type { Leftovers } from '../columns/header-match.ts';
import { headerLine } from '../columns/mapping.ts';
import type { Role, SideKind } from '../columns/mapping.ts';
import { isCumulative, piecesOf } from '../columns/qualifiers.ts';
import { reportDatesOf } from '../columns/report-date.ts';
import { lookUp } from '../columns/vocabulary.ts';
import type { Context } from '../context.ts';
import { bodyOf } from '../find/body.ts';
import type { Body } from '../find/body.ts';
import { headingsOf, titleOf } from '../find/headings.ts';
import type { Heading } from '../find/headings.ts';
import type { Surveyed } from '../find/survey.ts';
import { isFilled, placeIn, textOf } from '../sheets/sheet.ts';
import type { RawCell } from '../sheets/sheet.ts';
import { cluesIn } from './clues.ts';
import type { Clues } from './clues.ts';

export interface Field extends Leftovers {
  /** The table's column. */
  readonly name: string;
  /** How its cells are written, which for a restated figure is not how the table's column is. */
  readonly column: Column;
  /** For a setting's value, the setting. */
  readonly setting?: string;
  /** The sheet's column. */
  readonly at: number;
  readonly header: string;
  readonly lines: readonly number[];
  readonly cells: readonly RawCell[];
  readonly clues: Clues;
  readonly restated?: Restatement;
  readonly adds?: boolean;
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
  /** When the whole sheet was. */
  readonly reportDate?: string;
}

type Unclued = Omit<Field, 'clues'>;
type Grid = Omit<Part, 'fields'>;

const NO_WORDS = { zh: '', help: { en: '', zh: '' } };

const withClues = (field: Unclued): Field => ({ ...field, clues: cluesIn(field.column, field.cells) });

export const sideColumn = ({ mapping }: Pick<Part, 'mapping'>, kind: SideKind): number =>
  mapping.roles.findIndex((role) => role.kind === kind);

/** Each setting has a type of its own, so each value is a field. */
function settingFields({ target }: Context, grid: Grid, fields: readonly Unclued[]): Unclued[] {
  const names = fields.find(({ name }) => name === 'Setting');
  return fields.flatMap((field) =>
    field.name !== 'Value'
      ? [field]
      : field.lines.map((line, index) => {
          const header = field.label ?? textOf(names?.cells[index]);
          const match = matchText(target.settings, header);
          const setting = (match ?? lookUp(target.settings, header))?.name;
          const unit = textOf(grid.body.rows[line][sideColumn(grid, 'unit')]);
          const rest = [...(match?.rest ?? []), ...(unit ? [unit] : [])];
          const column = setting ? target.settings[setting] : field.column;
          return { ...field, column, setting, header, lines: [line], cells: [field.cells[index]], rest, around: [] };
        }),
  );
}

function writtenAs(column: Column, { of, plus }: Restatement): Column {
  if (of) return { ...NO_WORDS, type: 'number', share: true };
  return plus && column.type === 'date' ? { ...NO_WORDS, type: 'integer', unit: { en: 'days', zh: '天' } } : column;
}

/** Longitude is known by being beyond 90°, by its letter, or by standing first in the header. */
function isLongitudeFirst(
  { questions }: Context,
  grid: Grid,
  field: Unclued,
  pairs: readonly (readonly string[])[],
): boolean {
  const isLongitude = (half: string): boolean => Math.abs(readDegrees(half) ?? 0) > 90 || /[ew东西]/i.test(half);
  const side = [0, 1].find((half) => pairs.some((pair) => isLongitude(pair[half])));
  if (side !== undefined) return side === 0;
  if (/lat.*l(on|ng)|l(on|ng).*lat|纬度.*经度|经度.*纬度/i.test(field.header))
    return /l(on|ng).*lat|经度.*纬度/i.test(field.header);
  const values = { value: pairs[0].join(', ') };
  const place = placeIn(grid.sheet, field.lines[0], field.at);
  return (
    questions.ask({
      topic: 'position',
      about: [field.header],
      values,
      options: ['latitude-first', 'longitude-first'],
      place,
    }) === 'longitude-first'
  );
}

function halves(context: Context, grid: Grid, field: Unclued, second: string): Unclued[] {
  const { type } = field.column;
  const pairs = field.cells.map((cell) =>
    typeof cell !== 'string'
      ? undefined
      : type === 'date' || type === 'time'
        ? splitSpan(cell, type)
        : splitPosition(cell),
  );
  const found = pairs.filter((pair) => pair !== undefined);
  const first = Number(field.name === 'Latitude' && found.length > 0 && isLongitudeFirst(context, grid, field, found));
  const column = context.target.tables[grid.table].columns[second];
  const plain = { ...field, rest: [], around: [] };
  return [
    { ...plain, cells: field.cells.map((cell, index) => pairs[index]?.[first] ?? cell) },
    { ...plain, name: second, column, cells: pairs.map((pair) => pair?.[1 - first]) },
  ];
}

/** A year and a month in columns of their own are written before the day, or the month or week, that is read. */
function withDateParts(grid: Grid, field: Unclued): Unclued {
  const [year, month] = [sideColumn(grid, 'year'), sideColumn(grid, 'month')];
  if (year < 0 || field.column.type !== 'date') return field;
  const cells = field.lines.map((line, index) => {
    const part = (cell: RawCell): string => textOf(cell).replace(/[第年月份日周]/g, '');
    const own = `${/week|wk|周/i.test(field.header) ? 'W' : ''}${part(field.cells[index]).replace(/^w(eek)?\s*/i, '')}`;
    const above = [year, month].filter((at) => at >= 0).map((at) => part(grid.body.rows[line][at]));
    return isFilled(field.cells[index]) ? [...above, own].join('-') : undefined;
  });
  return { ...field, cells };
}

const LEVEL = /^(?:p|l|level|cat(?:egory)?|class|第)?\s*([1-5一二三四五]|i{1,3}|iv|v)\s*[级类]?$/i;
const NUMERALS = ['1 一 i', '2 二 ii', '3 三 iii', '4 四 iv', '5 五 v'].map((ways) => ways.split(' '));

/** Ⅰ级 and P2 are steps of a scale, and do not say which end of it is urgent. */
function withLevels(field: Unclued): Unclued {
  const levelOf = (cell: RawCell): number => {
    const numeral = typeof cell === 'string' && /\D/.test(cell) && LEVEL.exec(narrow(cell))?.[1].toLowerCase();
    return numeral ? NUMERALS.findIndex((ways) => ways.includes(numeral)) + 1 : 0;
  };
  if (!field.column.ranks || !field.cells.some(levelOf)) return field;
  return { ...field, cells: field.cells.map((cell) => levelOf(cell) || cell), rest: [...field.rest, '1-5'] };
}

function fieldsFor(context: Context, grid: Grid, role: Role, at: number): Unclued[] {
  const { table, headings, body, mapping } = grid;
  if (!('column' in role) || !headings[at] || (role.kind === 'across' && !mapping.across)) return [];
  const { columns } = context.target.tables[table];
  const { label, part = '' } =
    role.kind === 'across' && mapping.across ? labelOf(context, table, mapping.across, headings[at]) : {};
  // Brackets that belong to a supply's name say nothing of its figures.
  const units = headings[at].units.filter(
    (unit) =>
      !(
        inBrackets(part).includes(unit) &&
        inBrackets(label ?? '').includes(unit) &&
        columns[mapping.across ?? ''].type === 'text'
      ),
  );
  const parts = headings[at].parts.filter((one) => one !== part);
  const own =
    columns[mapping.across ?? '']?.type === 'date' ? units.filter((unit) => !inBrackets(part).includes(unit)) : units;
  const match = matchHeading(onlyColumns(columns, [role.column]), { parts, units: own });
  const { rest, around } = match ?? {
    rest: own.flatMap(piecesOf),
    around: parts
      .map(withoutBrackets)
      .filter((one, index) => label !== undefined || index < parts.length - 1 || isCumulative(one)),
  };
  const declared =
    label !== undefined && context.target.tables[table].rota
      ? { ...NO_WORDS, type: 'text' as const }
      : columns[role.column];
  const field = withDateParts(grid, {
    name: role.column,
    column: match?.restated ? writtenAs(declared, match.restated) : declared,
    at,
    header: titleOf(headings[at]),
    lines: body.lines,
    cells: body.lines.map((line) => body.rows[line][at]),
    rest,
    around,
    restated: match?.restated,
    adds: role.adds,
    label,
  });
  return role.second ? halves(context, grid, field, role.second) : [withLevels(field)];
}

export function partOf(context: Context, surveyed: Surveyed, table: string): Part {
  const { sheet, mapping, isOwn } = surveyed;
  const { columns } = context.target.tables[table];
  const headings = withDates(context, sheet, mapping.header, table, headingsOf(sheet, mapping.header));
  const reportDate = isOwn ? undefined : readDate(reportDatesOf(context, sheet, mapping.header)[0] ?? '');
  const body = bodyOf(context, { sheet, table, mapping, headings, reportDate });
  const grid = { ...surveyed, table, body, headings, reportDate };
  const fields = mapping.roles.flatMap((role, at) => fieldsFor(context, grid, role, at));
  const labelled = fields.filter(({ label }) => label !== undefined);
  const plain = { header: '', rest: [], around: [] };
  const reportedAt = sideColumn(grid, 'reported');
  return {
    ...grid,
    fields: (table === SETTINGS ? settingFields(context, grid, fields) : fields).map(withClues),
    labels:
      mapping.across && labelled.length > 0
        ? withClues({
            ...plain,
            name: mapping.across,
            column: columns[mapping.across],
            at: labelled[0].at,
            lines: labelled.map(() => headerLine(mapping.header)),
            cells: labelled.map(({ label }) => label),
          })
        : undefined,
    reported:
      reportedAt < 0
        ? undefined
        : withClues({
            ...plain,
            name: '',
            column: { ...NO_WORDS, type: 'date' },
            at: reportedAt,
            lines: body.lines,
            cells: body.lines.map((line) => body.rows[line][reportedAt]),
          }),
  };
}
