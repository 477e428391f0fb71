// The spreadsheet library is slow on a large sheet, most of whose cells are plain numbers or the same as another.
// So it is given one specimen of each kind of cell, and what it makes of them is laid out over the sheet again.
import { columnLetters } from '../../../solver-core/import/sheets/sheet.ts';
import type { RawCell } from '../../../solver-core/import/sheets/sheet.ts';

const CELL = /<c r="([A-Z]{1,3})(\d{1,7})"([^>/]*)(?:\/>|><v>(-?\d[\d.eE+-]*)<\/v><\/c>|>(.*?)<\/c>)/gs;
const NOT_NUMBER = / t="(?!n")/;
const SPECIMENS_PER_ROW = 1000;
/** A cell's line, column, specimen and number. */
const STRIDE = 4;

export interface Condensed {
  /** The sheet's XML, with `mark` in A1 and the specimens below it. */
  readonly xml: Buffer;
  /** `read` gives the cell that the library read at a line and column of `xml`, but holding `value` if given. */
  readonly expand: (read: (line: number, column: number, value?: number) => RawCell) => RawCell[][];
}

function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = column * 26 + letters.charCodeAt(at) - 64;
  return column - 1;
}

const lineOfSpecimen = (index: number): number => 1 + Math.floor(index / SPECIMENS_PER_ROW);

function specimenRows(specimens: readonly string[]): string {
  const rows: string[] = [];
  specimens.forEach((specimen, index) => {
    const line = lineOfSpecimen(index);
    rows[line] = `${rows[line] ?? ''}<c r="${columnLetters(index % SPECIMENS_PER_ROW)}${line + 1}"${specimen}</c>`;
  });
  return rows.map((cells, line) => `<row r="${line + 1}">${cells}</row>`).join('');
}

/** Nothing if any cell is written in another way than Excel's, which leaves the whole sheet to the library. */
export function condense(sheet: Buffer, mark: string): Condensed | undefined {
  const [start, end] = [sheet.indexOf('<sheetData>') + '<sheetData>'.length, sheet.lastIndexOf('</sheetData>')];
  if (start < '<sheetData>'.length || end < start) return undefined;
  // As Latin-1, every byte passes through unchanged.
  const text = sheet.toString('latin1', start, end);
  const specimens = new Map<string, number>();
  const cells: number[] = [];
  let unmatched = 0;
  for (const opening = /[<:]c[\s>/]/g; opening.test(text);) unmatched += 1;
  for (const [, letters, line, attributes, figure, content] of text.matchAll(CELL)) {
    unmatched -= 1;
    if (figure === undefined && !content) continue;
    const isNumber = figure !== undefined && !NOT_NUMBER.test(attributes) && Number.isFinite(Number(figure));
    const specimen = `${attributes}>${isNumber ? '<v>0</v>' : (content ?? `<v>${figure}</v>`)}`;
    const index = specimens.get(specimen) ?? specimens.size;
    if (index === specimens.size) specimens.set(specimen, index);
    cells.push(Number(line) - 1, columnOf(letters), index, isNumber ? Number(figure) : NaN);
  }
  if (unmatched !== 0) return undefined;
  const marked = `<row r="1"><c r="A1" t="inlineStr"><is><t>${mark}</t></is></c></row>${specimenRows([...specimens.keys()])}`;
  return {
    xml: Buffer.concat([sheet.subarray(0, start), Buffer.from(marked, 'latin1'), sheet.subarray(end)]),
    expand: (read) => {
      const rows: RawCell[][] = [];
      const known: RawCell[] = [];
      for (let at = 0; at < cells.length; at += STRIDE) {
        const [index, value] = [cells[at + 2], cells[at + 3]];
        const [line, column] = [lineOfSpecimen(index), index % SPECIMENS_PER_ROW];
        const cell = Number.isNaN(value) ? (known[index] ??= read(line, column)) : read(line, column, value);
        if (cell === undefined) continue;
        const row = (rows[cells[at]] ??= []);
        while (row.length < cells[at + 1]) row.push(undefined);
        row[cells[at + 1]] = cell;
      }
      return rows;
    },
  };
}
