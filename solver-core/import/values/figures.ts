// Decodes a field of figures, each in the unit that its cell, its row or its header gives.
import { decodeCell } from '../../tables/cells.ts';
import type { Habits } from '../../tables/cells.ts';
import type { Cell, Column } from '../../tables/declare.ts';
import { dateOfSerial } from '../../tables/spellings/dates.ts';
import { readNumber } from '../../tables/spellings/numbers.ts';
import { readDegrees } from '../../tables/spellings/spans.ts';
import { foldWords, isDash, narrow } from '../../tables/spellings/text.ts';
import { AS_WRITTEN, SKIP } from '../questions.ts';
import { isBroken, textOf } from '../sheets/sheet.ts';
import type { RawCell } from '../sheets/sheet.ts';
import type { Enquiry } from './enquiry.ts';
import { sideColumn } from './fields.ts';
import type { Meaning } from './meaning.ts';
import { familyOf, familyOfColumn, readUnit, scaleOf } from './units.ts';
import type { Unit } from './units.ts';

const DAY_MINUTES = 1440;
/** 2000 to 2049: a count in a date format is seldom this large, and "3-5" that Excel made a date always is. */
const RECENT_SERIALS = { least: 36_526, most: 54_789 };
/** Beyond this, 12:30 is more likely minutes and seconds. */
const MOST_HOURS = 4;
const FIGURE_THEN_UNIT = /^([-+]?[¥$€£]?\d[\d.,' ]*?)\s*([^\d.,' ].*)$/s;
const HOURS_AND_MINUTES =
  /^(\d+)\s*(?::|h(?:ours?|rs?)?|个?小时|时)\s*(\d\d?)\s*(?::(\d\d)|m(?:in(?:ute)?s?)?|分钟?)?$/i;

/** A figure as written. A cell with a unit of its own takes none from its row or header. */
interface Figure {
  readonly value: number;
  readonly unit?: string;
}

const isDuration = (column: Column): boolean => /^(min|h)/.test(column.unit?.en ?? '');

function figureInText(column: Column, text: string, habits: Habits): Figure | undefined {
  const plain = /[^\d.,]/.test(text) ? undefined : readNumber(text, habits.decimal);
  if (plain !== undefined) return { value: plain };
  const written = narrow(text).replace(/^半(?=个?小时|天|个?月|年)/, '0.5');
  const [, hours, minutes, seconds] = (isDuration(column) && HOURS_AND_MINUTES.exec(written)) || [];
  if (hours && (seconds || !written.includes(':') || Number(hours) <= MOST_HOURS))
    return { value: Number(hours) * 60 + Number(minutes) + Number(seconds ?? 0) / 60, unit: 'min' };
  const [, digits = '', unit = ''] = FIGURE_THEN_UNIT.exec(written) ?? [];
  const value = readUnit(unit) && readNumber(digits, habits.decimal);
  if (value !== undefined) return { value, unit };
  const whole = decodeCell(column, text, habits) ?? (column.min && column.min < 0 ? readDegrees(text) : undefined);
  return typeof whole === 'number'
    ? { value: whole, ...(/\p{L}|‰/u.test(written.replace(/\de/i, '')) && { unit: '' }) }
    : undefined;
}

function figureIn(column: Column, cell: RawCell, habits: Habits): Figure | undefined {
  if (typeof cell === 'string') return figureInText(column, cell, habits);
  if (typeof cell !== 'object' || isBroken(cell)) return undefined;
  if (cell.kind === 'measured') return { value: cell.value, unit: cell.text.slice(String(cell.value).length) };
  if (cell.kind === 'percent') return { value: cell.value * 100, unit: '%' };
  // A whole number in a time format is only a count.
  const isTime = cell.kind === 'time' && isDuration(column) && cell.value < 1;
  return isTime ? { value: Math.round(cell.value * DAY_MINUTES * 60) / 60, unit: 'min' } : { value: cell.value };
}

export interface Figures {
  readonly values: (Cell | undefined)[];
  /** What each is counted in, where the sheet says. */
  readonly units: (string | undefined)[];
}

class FigureReader {
  private readonly enquiry: Enquiry;
  private readonly meaning: Meaning;
  private readonly scales = new Map<string, number | undefined>();
  private readonly unitAt: number;
  private readonly packAt: number;
  private isInPacks?: boolean;

  constructor(enquiry: Enquiry, meaning: Meaning) {
    this.enquiry = enquiry;
    this.meaning = meaning;
    const { part, field, measured, context } = enquiry;
    const isCounted =
      !field.setting &&
      familyOfColumn(measured) === 'piece' &&
      !context.target.tables[part.table].key.includes(field.name);
    this.unitAt = field.setting ? -1 : sideColumn(part, 'unit');
    this.packAt = isCounted ? sideColumn(part, 'packSize') : -1;
  }

  /** Nothing where the planner chose to leave such cells out. */
  private scaleFor(written: string, index: number): number | undefined {
    if (this.scales.has(written)) return this.scales.get(written);
    const unit = readUnit(written);
    let scale = written === '' ? 1 : unit && scaleOf(unit, this.enquiry.measured);
    if (scale === undefined) {
      const values = { value: textOf(this.enquiry.field.cells[index]) };
      const asking = {
        topic: 'cellUnit',
        about: [written],
        values,
        options: [AS_WRITTEN, SKIP],
        figure: 'times' as const,
      };
      const answer = this.enquiry.ask(asking, index) ?? AS_WRITTEN;
      scale = answer === SKIP ? undefined : answer === AS_WRITTEN ? (written === '%' ? 0.01 : 1) : Number(answer);
    } else if (scale !== 1 && unit?.kind !== 'percent' && (unit?.size !== undefined || unit?.per !== undefined))
      this.enquiry.tell('converted', { unit: written, scale }, index);
    return this.scales.set(written, scale).get(written);
  }

  private piecesInPack(index: number, unit: Unit | string | undefined): number | undefined {
    const { part, field } = this.enquiry;
    const size = this.packAt < 0 ? NaN : Number.parseFloat(textOf(part.body.rows[field.lines[index]][this.packAt]));
    if (!(size > 1)) return undefined;
    if (unit !== undefined) return typeof unit === 'object' && unit.kind === 'pack' && !unit.size ? size : undefined;
    const asking = { topic: 'packs', about: [foldWords(field.header)], values: {}, options: ['packs', AS_WRITTEN] };
    this.isInPacks ??= this.enquiry.ask(asking) === 'packs';
    return this.isInPacks ? size : undefined;
  }

  /** The figure in the column's own unit, and the name of what it counts. */
  read({ value, unit: own }: Figure, index: number): [value: number | undefined, unit?: string] {
    const { enquiry, meaning } = this;
    const { part, field } = enquiry;
    if (own === undefined && this.unitAt < 0 && this.packAt < 0 && meaning.scale === 1 && !meaning.unit) return [value];
    const ofRow = this.unitAt < 0 ? '' : textOf(part.body.rows[field.lines[index]][this.unitAt]);
    const rowUnit = readUnit(ofRow);
    const fitsRow = rowUnit && familyOf(rowUnit) === familyOfColumn(enquiry.measured);
    const rowScale = fitsRow ? (scaleOf(rowUnit, enquiry.measured) ?? 1) : 1;
    const scale = own === undefined ? (rowScale === 1 ? meaning.scale : rowScale) : this.scaleFor(own, index);
    if (scale === undefined) return [undefined];
    if (own === undefined && scale !== 1)
      enquiry.tell(
        'converted',
        { unit: rowScale === 1 ? (meaning.unit?.written ?? field.header) : ofRow, scale },
        index,
      );
    const unit =
      [readUnit(own ?? ''), fitsRow ? rowUnit : undefined].find((one) => one?.name) ??
      ((!rowUnit && ofRow) || meaning.unit);
    const pieces = this.piecesInPack(index, typeof unit === 'object' && !unit.name ? undefined : unit);
    if (pieces) enquiry.tell('unpacked', {}, index);
    const exact = Number((value * scale * (pieces ?? 1)).toPrecision(14));
    const isTime = familyOfColumn(enquiry.measured) === 'time';
    // Ten days are two weeks' wait.
    const isRounded = isTime && scale !== 1 && field.column.type === 'integer' && !Number.isInteger(exact);
    const rounded = isRounded ? (/life|cover/i.test(enquiry.name) ? Math.floor(exact) : Math.ceil(exact)) : exact;
    if (isRounded) enquiry.tell('rounded', { value: textOf(field.cells[index]), rounded }, index);
    const name = typeof unit === 'object' ? (unit.kind === 'pack' && unit.size ? undefined : unit.name) : unit;
    return [rounded, pieces || isTime ? undefined : name || undefined];
  }
}

/** Excel turns "3-5" into 5 March, and keeps only the date. */
function isSlip(cell: RawCell): cell is { kind: 'date'; value: number } {
  return (
    typeof cell === 'object' &&
    cell.kind === 'date' &&
    cell.value >= RECENT_SERIALS.least &&
    cell.value <= RECENT_SERIALS.most
  );
}

const NINES_AGAINST_OTHERS = 20;

/** Some systems write 9999 where they do not know. */
function tellOfNines(enquiry: Enquiry, values: readonly (Cell | undefined)[]): void {
  const isNines = (value: Cell | undefined): boolean =>
    typeof value === 'number' && value >= 999 && /^9+$/.test(String(value));
  const index = enquiry.part.isOwn ? -1 : values.findIndex(isNines);
  const others = index < 0 ? [] : values.filter((value) => typeof value === 'number' && !isNines(value));
  if (others.length > 0 && others.every((value) => Number(value) * NINES_AGAINST_OTHERS < Number(values[index])))
    enquiry.tell('nines', { value: values[index] }, index);
}

export function decodeFigures(enquiry: Enquiry, given: Meaning, habits: Habits): Figures {
  const { column, cells } = enquiry.field;
  // Under "(%)" people write 80, and some write 0.8.
  const isFraction =
    given.unit?.kind === 'percent' &&
    !cells.some((cell) => Number(readNumber(textOf(cell).replace('%', 'x'), habits.decimal)) > 1);
  const isBarePercent = enquiry.field.restated?.of && !given.unit && cells.some((cell) => Number(textOf(cell)) > 2);
  const reader = new FigureReader(
    enquiry,
    isFraction ? { ...given, scale: 1 } : isBarePercent ? { ...given, scale: 0.01 } : given,
  );
  const units: Figures['units'] = [];
  const values = cells.map((cell, index): Cell | undefined => {
    if (cell === undefined) return undefined;
    if (isSlip(cell)) {
      const date = dateOfSerial(cell.value, habits.date1904);
      const asking = {
        topic: 'becameDate',
        about: [date, enquiry.part.sheet.file],
        values: { date, value: cell.value },
        options: [AS_WRITTEN, SKIP],
      };
      const answer = enquiry.ask({ ...asking, figure: 'value' }, index) ?? AS_WRITTEN;
      if (answer !== AS_WRITTEN) return answer === SKIP ? undefined : Number(answer);
    }
    const figure = typeof cell === 'number' ? { value: cell } : figureIn(column, cell, habits);
    // What cannot be read stays as it was written, so that the check names it and the grid shows it.
    if (!figure)
      return typeof cell === 'string' && (isDash(cell) || decodeCell(column, cell) === undefined)
        ? undefined
        : textOf(cell);
    const [value, unit] = reader.read(figure, index);
    if (unit) units[index] = unit;
    return value;
  });
  tellOfNines(enquiry, values);
  return { values: given.isInverted ? inverted(enquiry, values) : values, units };
}

const LEAST_LEVELS = 4;
const MOST_STEEP_LEVELS = 6;

/** Levels become steep priorities, so that no number of the lower outweighs one of the higher. */
function inverted(enquiry: Enquiry, values: readonly (Cell | undefined)[]): (Cell | undefined)[] {
  const isRank = (index: number): boolean =>
    typeof values[index] === 'number' && /^[\d.]+$/.test(textOf(enquiry.field.cells[index]));
  const last = values.reduce<number>(
    (most, value, index) => (isRank(index) ? Math.max(most, Number(value)) : most),
    LEAST_LEVELS,
  );
  const turn = (rank: number): number => (last <= MOST_STEEP_LEVELS ? 10 ** (last - rank) : last + 1 - rank);
  enquiry.tell('inverted', { top: turn(1), last });
  return values.map((value, index) => (isRank(index) ? turn(Number(value)) : value));
}
