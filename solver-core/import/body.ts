// Tells a sheet's data from its totals, notes and repeated headers.
import { decodeCell } from '../tables/cells.ts';
import { isNumeric, SETTINGS } from '../tables/declare.ts';
import type { Column } from '../tables/declare.ts';
import { foldWords, isDash, narrow, withoutBrackets } from '../tables/spellings/text.ts';
import type { Context } from './context.ts';
import { isWords } from './headings.ts';
import { firstDataLine, neededColumns, subjectColumns } from './mapping.ts';
import type { Mapping } from './mapping.ts';
import { filledCount, isFilled, textOf } from './sheet.ts';
import type { RawCell, RawRow, Sheet } from './sheet.ts';
import { addsUp, isUnnamedTotal } from './totals.ts';
import { lookUp, NOTE_LABEL, PERHAPS_TOTAL_LABEL, TOTAL_LABEL } from './vocabulary.ts';

export type Reason = 'total' | 'note' | 'header' | 'chosen';

export interface Body {
  /** The sheet's rows, with merged and implied labels written out. */
  readonly rows: readonly RawRow[];
  readonly lines: readonly number[];
  readonly leftOut: ReadonlyMap<number, Reason>;
  /** Rows kept as data although they are labelled like totals. */
  readonly doubted: readonly number[];
  /** The first cell of each column where a label was only implied by the one above. */
  readonly implied: readonly { readonly line: number; readonly at: number }[];
  /** Figures merged over several rows, which each of those rows takes in full. */
  readonly shared: readonly { readonly line: number; readonly at: number }[];
}

interface Used {
  readonly at: number;
  readonly name: string;
  readonly column: Column;
  readonly isNeeded: boolean;
}

const SENTENCE_LENGTH = 30;
/** Cheap enough to try on every row. */
const SUSPECT = /total|sum|all|计|汇总|总数|全部|[:：]|^[*※#`]/i;

function usedColumns({ target }: Context, table: string, { roles }: Mapping): Used[] {
  const needed = neededColumns(table, target.tables[table]);
  return roles.flatMap((role, at) => {
    if (!('column' in role)) return [];
    const isNeeded = role.kind === 'column' && needed.includes(role.column);
    return [{ at, name: role.column, column: target.tables[table].columns[role.column], isNeeded }];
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

export function bodyOf(context: Context, sheet: Sheet, table: string, mapping: Mapping): Body {
  const first = firstDataLine(mapping.header);
  const rows = withMergesFilled(sheet, first);
  const used = usedColumns(context, table, mapping);
  const figures = used.filter(({ column }) => isNumeric(column)).map(({ at }) => at);
  const headerRows = sheet.rows.slice(mapping.header.top, first).filter((row) => filledCount(row) > 1);
  const spanned = new Set(sheet.merges.filter(({ left, right }) => right > left).map(({ top }) => top));
  const saysSomething = (cell: RawCell): boolean =>
    isFilled(cell) && !(typeof cell === 'string' && !sheet.madeFor && isDash(cell));
  const filled = [...rows.keys()].filter((line) => line >= first && rows[line].some(saysSomething));
  const lastWide = filled.findLast((line) => filledCount(rows[line]) > 1) ?? Infinity;
  const lines: number[] = [];
  const doubted: number[] = [];
  const leftOut = new Map<number, Reason>();

  const isWhole = (row: RawRow): boolean =>
    used.every(({ at, column, isNeeded }) => !isNeeded || (decodeCell(column, textOf(row[at])) ?? null) !== null);
  const isKnown = (text: string): boolean =>
    table === SETTINGS
      ? lookUp(context.target.settings, text) !== undefined
      : used.some(({ column }) => column.references && context.namesFor(column).all.has(text));

  function totalOrNote(line: number, labels: readonly string[]): Reason | undefined {
    const row = rows[line];
    // In Surgeplan's own workbooks a whole row is data, whatever it is called.
    if (sheet.madeFor && isWhole(row)) return undefined;
    const words = labels.map((label) => foldWords(withoutBrackets(label)));
    if (words.some((word) => TOTAL_LABEL.test(word))) return 'total';
    if (words.some((word) => PERHAPS_TOTAL_LABEL.test(word))) {
      const isBare = words.includes('total');
      if (addsUp(rows, lines, line, figures) || (isBare && !isWhole(row))) return 'total';
      if (isBare) doubted.push(line);
    }
    const hasFigures = figures.some((at) => isFilled(row[at]) && !isWords(row[at]));
    const isNote = labels.some((label) => label === row.find(isFilled) && NOTE_LABEL.test(narrow(label)));
    const isNumbered = /^#\s*\d/.test(labels[0]);
    return isNote && !isNumbered && (filledCount(row) === 1 || (!isWhole(row) && !hasFigures)) ? 'note' : undefined;
  }

  function reasonToLeave(line: number): Reason | undefined {
    const row = rows[line];
    if (!sheet.madeFor && headerRows.some((header) => header.every((cell, at) => cell === row[at]))) return 'header';
    const start = row.findIndex(isFilled);
    const isLabel = (at: number): boolean => at === start || used.some((one) => one.at === at && one.isNeeded);
    const labels = row.filter(
      (cell, at): cell is string => typeof cell === 'string' && SUSPECT.test(cell) && isLabel(at) && !isKnown(cell),
    );
    const reason = labels.length > 0 ? totalOrNote(line, labels) : undefined;
    if (reason) return reason;
    if (used.every(({ at, column }) => isNumeric(column) || !isFilled(row[at])) && addsUp(rows, lines, line, figures))
      return 'total';
    if (!isWords(row[start]) || filledCount(row) > 1 || isKnown(row[start])) return undefined;
    const standsApart = filledCount(rows[line - 1]) === 0 || leftOut.has(line - 1);
    const isFootnote = line > lastWide && !isWhole(row) && (standsApart || row[start].length > SENTENCE_LENGTH);
    return spanned.has(line) || isFootnote ? 'note' : undefined;
  }

  for (const line of filled) {
    const chosen = mapping.lines?.[line];
    const reason = chosen === undefined ? reasonToLeave(line) : chosen ? undefined : 'chosen';
    if (reason) leftOut.set(line, reason);
    else if (used.some(({ at }) => isFilled(rows[line][at]))) lines.push(line);
  }
  for (const line of sheet.madeFor ? [] : [lines[0], lines[lines.length - 1]]) {
    if (mapping.lines?.[line] || !isUnnamedTotal(rows, lines, line)) continue;
    leftOut.set(line, 'total');
    lines.splice(lines.indexOf(line), 1);
  }

  const subject = subjectColumns(table, context.target.tables[table]);
  const keys = used.filter(({ name, isNeeded }) => isNeeded && subject.includes(name));
  const implied = (sheet.madeFor ? [] : keys.slice(0, -1))
    .map(({ at }) => ({ at, line: fillImplied(rows, lines, at) }))
    .flatMap(({ at, line }) => (line === undefined ? [] : [{ at, line }]));
  const shared = sheet.merges
    .filter(
      ({ top, bottom, left }) => top >= first && bottom > top && figures.includes(left) && isFilled(rows[top]?.[left]),
    )
    .map(({ top, left }) => ({ line: top, at: left }));
  return { rows, lines, leftOut, doubted, implied, shared };
}
