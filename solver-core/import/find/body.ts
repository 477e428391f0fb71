// Tells a sheet's data from its totals, notes and repeated headers.
import { decodeCell } from '../../tables/cells.ts';
import { isNumeric } from '../../tables/declare.ts';
import type { Column } from '../../tables/declare.ts';
import { foldWords, isDash, narrow, withoutBrackets } from '../../tables/spellings/text.ts';
import type { Context } from '../context.ts';
import { isWords } from './headings.ts';
import { firstDataLine, listsOf, neededColumns, subjectColumns } from '../columns/mapping.ts';
import type { Mapping } from '../columns/mapping.ts';
import { filledCount, isFilled, textOf } from '../sheets/sheet.ts';
import type { RawCell, RawRow, Sheet } from '../sheets/sheet.ts';
import { exclusionsIn } from './exclusions.ts';
import type { Exclusion, Sifted } from './exclusions.ts';
import { addsUp, isUnnamedTotal } from './totals.ts';
import { lookUp, NOTE_LABEL, PERHAPS_TOTAL_LABEL, SIGNATURE, TOTAL_LABEL } from '../columns/vocabulary.ts';

export type Reason = 'total' | 'note' | 'signature' | 'header' | 'section' | 'merged' | 'chosen' | Exclusion;

export interface Body {
  /** The sheet's rows, with merged and implied labels written out. */
  readonly rows: readonly RawRow[];
  readonly lines: readonly number[];
  readonly leftOut: ReadonlyMap<number, Reason>;
  /** For some of those, the cell that says why. */
  readonly causes: ReadonlyMap<number, number>;
  /** Rows kept as data although they are labelled like totals. */
  readonly doubted: readonly number[];
  /** The first cell of each column where a label was only implied by the one above. */
  readonly implied: readonly { readonly line: number; readonly at: number }[];
  /** Figures merged over rows that are about different things. */
  readonly shared: readonly { readonly line: number; readonly at: number; readonly below: readonly number[] }[];
}

interface Used {
  readonly at: number;
  readonly name: string;
  readonly column: Column;
  readonly isNeeded: boolean;
  readonly isSubject: boolean;
}

const isFigure = ({ column, isSubject }: Used): boolean => isNumeric(column) && !isSubject;

const SENTENCE_LENGTH = 30;
/** Cheap enough to try on every row. */
const SUSPECT = /total|sum|all|计|汇总|总数|全部|[:：]|^[*※#`]/i;

const DITTO = /^(同上|同前|〃|″|"|”|''|ditto|do\.|same as above|as above)$/i;
const WEEKDAY = /^((星期|周)?[一二三四五六日天]|(mo|tu|we|th|fr|sa|su)[a-z]*|[mtwfs])$/i;
/** Heads a group of rows. */
const SECTION =
  /^[一二三四五六七八九十]+、|(类|组|队|科|批|病区|用品|设备|耗材|药品|物资)$|^(ward|team|group|batch|section) /i;

function usedColumns({ target }: Context, table: string, { roles }: Mapping): Used[] {
  const needed = neededColumns(table, target.tables[table]);
  const subject = subjectColumns(table, target.tables[table]);
  return roles.flatMap((role, at) => {
    if (!('column' in role)) return [];
    const isNeeded = role.kind === 'column' && needed.includes(role.column);
    return [
      {
        at,
        name: role.column,
        column: target.tables[table].columns[role.column],
        isNeeded,
        isSubject: subject.includes(role.column),
      },
    ];
  });
}

function withMergesFilled(sheet: Sheet, first: number): RawRow[] {
  const rows = [...sheet.rows];
  for (const { top, bottom, left } of sheet.merges) {
    for (let line = top + 1; top >= first && line <= Math.min(bottom, rows.length - 1); line++)
      if (filledCount(sheet.rows[line]) > 0) rows[line] = Object.assign([...rows[line]], { [left]: rows[top][left] });
  }
  return rows;
}

/** Merged labels saved as CSV: each stands once, with blanks below. A list that repeats its labels is left alone. */
function fillImplied(rows: RawRow[], lines: readonly number[], at: number): number | undefined {
  const blanks = lines.filter((line) => !isFilled(rows[line][at]));
  if (blanks.length === 0 || blanks[0] === lines[0]) return undefined;
  const labels = lines.flatMap((line) => textOf(rows[line][at]) || []);
  if (labels.length > blanks.length * 2 || new Set(labels).size < labels.length) return undefined;
  lines.forEach((line, index) => {
    if (!isFilled(rows[line][at])) rows[line] = Object.assign([...rows[line]], { [at]: rows[lines[index - 1]][at] });
  });
  return blanks[0];
}

/** A ditto mark repeats the cell above it. */
function fillDittos(rows: RawRow[], lines: readonly number[], at: number): void {
  lines.forEach((line, index) => {
    const cell = rows[line][at];
    if (index > 0 && typeof cell === 'string' && cell.length < 14 && DITTO.test(cell))
      rows[line] = Object.assign([...rows[line]], { [at]: rows[lines[index - 1]][at] });
  });
}

/** A name alone on its line, above rows that leave it out, is the name of each. Gives the lines that were such. */
function fillSections(rows: RawRow[], first: number, at: number): number[] {
  const headed: number[] = [];
  let label: RawCell;
  for (let line = first; line < rows.length; line++) {
    const row = rows[line];
    if (!isFilled(row[at])) {
      if (label !== undefined && filledCount(row) > 1) rows[line] = Object.assign([...row], { [at]: label });
      continue;
    }
    const next = rows[line + 1] ?? [];
    label = !isFilled(next[at]) && filledCount(next) > 1 && filledCount(row) === 1 ? row[at] : undefined;
    if (label !== undefined) headed.push(line);
  }
  return headed;
}

/** Goes down a sheet, and decides of each row whether it is data. */
class Sieve {
  readonly lines: number[] = [];
  readonly doubted: number[] = [];
  readonly leftOut = new Map<number, Reason>();
  private readonly context: Context;
  private readonly sheet: Sheet;
  private readonly rows: readonly RawRow[];
  private readonly used: readonly Used[];
  private readonly figures: number[];
  private readonly headerRows: readonly RawRow[];
  private readonly spanned: ReadonlySet<number>;
  private readonly lastWideLine: number;

  constructor(context: Context, sheet: Sheet, { header }: Mapping, rows: readonly RawRow[], used: readonly Used[]) {
    this.context = context;
    this.sheet = sheet;
    this.rows = rows;
    this.used = used;
    this.figures = used.filter(isFigure).map(({ at }) => at);
    this.headerRows = sheet.madeFor
      ? []
      : rows.slice(header.top, firstDataLine(header)).filter((row) => filledCount(row) > 1);
    this.spanned = new Set(sheet.merges.filter(({ left, right }) => right > left).map(({ top }) => top));
    this.lastWideLine = rows.findLastIndex((row) => filledCount(row) > 1);
  }

  /** `chosen` is the planner's own word on the row. */
  take(line: number, chosen?: boolean): void {
    const row = this.rows[line];
    if (row.every((cell) => !isFilled(cell) || (typeof cell === 'string' && !this.sheet.madeFor && isDash(cell))))
      return;
    const reason = chosen === undefined ? this.reasonToLeave(line) : chosen ? undefined : 'chosen';
    if (reason) this.leftOut.set(line, reason);
    else if (this.used.some(({ at }) => isFilled(row[at]))) this.lines.push(line);
  }

  private isWhole(row: RawRow): boolean {
    return this.used.every(
      ({ at, column, isNeeded }) => !isNeeded || (decodeCell(column, textOf(row[at])) ?? null) !== null,
    );
  }

  private isKnown(text: string): boolean {
    const { target, namesFor } = this.context;
    return this.used.some(({ name, column }) =>
      name === 'Setting' ? lookUp(target.settings, text) : listsOf(column).length > 0 && namesFor(column).all.has(text),
    );
  }

  private isTotal(line: number, labels: readonly string[]): boolean {
    const words = labels.map((label) => foldWords(withoutBrackets(label)));
    if (words.some((word) => TOTAL_LABEL.test(word))) return true;
    if (!words.some((word) => PERHAPS_TOTAL_LABEL.test(word))) return false;
    const isBare = words.includes('total');
    if (addsUp(this.rows, this.lines, line, this.figures) || (isBare && !this.isWhole(this.rows[line]))) return true;
    if (isBare) this.doubted.push(line);
    return false;
  }

  private isNote(row: RawRow, labels: readonly string[]): boolean {
    if (labels[0] !== row.find(isFilled) || !NOTE_LABEL.test(narrow(labels[0]))) return false;
    return this.used.every(
      ({ at, column }) => column.type === 'text' || (decodeCell(column, textOf(row[at])) ?? null) === null,
    );
  }

  /** A lone text that is merged across the table, or stands below it and is no row. */
  private isFootnote(line: number, text: RawCell): boolean {
    const row = this.rows[line];
    if (filledCount(row) > 1 || !isWords(text) || this.isKnown(text)) return false;
    const standsApart = filledCount(this.rows[line - 1]) === 0 || this.leftOut.has(line - 1);
    return (
      this.spanned.has(line) ||
      (line > this.lastWideLine && !this.isWhole(row) && (standsApart || text.length > SENTENCE_LENGTH))
    );
  }

  private reasonToLeave(line: number): Reason | undefined {
    const row = this.rows[line];
    if (this.headerRows.some((header) => header.every((cell, at) => cell === row[at]))) return 'header';
    const start = row.findIndex(isFilled);
    const isLabel = (at: number): boolean => at === start || this.used.some((one) => one.at === at && one.isNeeded);
    const labels = row.filter(
      (cell, at): cell is string =>
        typeof cell === 'string' && SUSPECT.test(cell) && isLabel(at) && !this.isKnown(cell),
    );
    // In Surgeplan's own workbooks a whole row is data, whatever it is called.
    if (labels.length > 0 && !(this.sheet.madeFor && this.isWhole(row))) {
      if (this.isTotal(line, labels)) return 'total';
      if (this.isNote(row, labels)) return SIGNATURE.test(narrow(labels[0])) ? 'signature' : 'note';
    }
    const isNameless =
      this.figures.length < this.used.length && this.used.every((one) => isFigure(one) || !isFilled(row[one.at]));
    if (isNameless && addsUp(this.rows, this.lines, line, this.figures)) return 'total';
    if (
      this.lines.length === 0 &&
      filledCount(row) > 3 &&
      row.slice(1).every((cell) => !isFilled(cell) || WEEKDAY.test(textOf(cell))) &&
      new Set(row).size > 3
    )
      return 'header';
    if (this.isFootnote(line, row[start])) return 'note';
    const isAlone =
      start >= 0 &&
      row.findLastIndex(isFilled) === start &&
      filledCount(this.rows[line + 1]) > 1 &&
      !this.sheet.madeFor;
    return isAlone &&
      isWords(row[start]) &&
      SECTION.test(row[start]) &&
      !this.isKnown(row[start]) &&
      this.used.length > 1
      ? 'section'
      : undefined;
  }
}

export function bodyOf(context: Context, sifted: Omit<Sifted, 'rows' | 'subjects'>): Body {
  const { sheet, table, mapping } = sifted;
  const first = firstDataLine(mapping.header);
  const rows = withMergesFilled(sheet, first);
  const used = usedColumns(context, table, mapping);
  const subjects = used
    .filter(({ isSubject, at }) => isSubject && mapping.roles[at].kind === 'column')
    .map(({ at }) => at);
  const outerLabels = sheet.madeFor ? [] : subjects.slice(0, -1);
  const sections = new Set(outerLabels.flatMap((at) => fillSections(rows, first, at)));
  const sieve = new Sieve(context, sheet, mapping, rows, used);
  for (let line = first; line < rows.length; line++) if (!sections.has(line)) sieve.take(line, mapping.lines?.[line]);
  const { lines, leftOut, doubted } = sieve;
  for (const line of sheet.madeFor ? [] : [lines[0], lines[lines.length - 1]]) {
    if (mapping.lines?.[line] || !isUnnamedTotal(rows, lines, line)) continue;
    leftOut.set(line, 'total');
    lines.splice(lines.indexOf(line), 1);
  }
  for (const at of sheet.madeFor ? [] : mapping.roles.keys()) fillDittos(rows, lines, at);
  const implied = outerLabels.flatMap((at) => {
    const line = fillImplied(rows, lines, at);
    return line === undefined ? [] : [{ at, line }];
  });
  const merged = sheet.merges
    .filter(({ top, bottom, left }) => top >= first && bottom > top && isFilled(rows[top]?.[left]))
    .filter(({ left }) => used.some((one) => one.at === left && isFigure(one)));
  // A row that only continues the merged cells above it would count their figure twice.
  const shared = merged.flatMap(({ top, bottom, left }) => {
    const below = lines.filter((line) => line > top && line <= bottom);
    const same = below.filter((line) => used.every(({ at }) => textOf(rows[line][at]) === textOf(rows[top][at])));
    for (const line of same) leftOut.set(line, 'merged');
    return same.length < below.length ? [{ line: top, at: left, below }] : [];
  });
  const causes = new Map<number, number>();
  const exclusionOf = exclusionsIn(context, { ...sifted, rows, subjects });
  for (const line of lines) {
    const excluded = mapping.lines?.[line] ? undefined : exclusionOf(line);
    if (excluded) leftOut.set(line, excluded.reason);
    if (excluded?.at !== undefined) causes.set(line, excluded.at);
  }
  return { rows, lines: lines.filter((line) => !leftOut.has(line)), leftOut, causes, doubted, implied, shared };
}
