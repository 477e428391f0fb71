// Loaded only when a workbook is met, since the library is large.
import { randomUUID } from 'node:crypto';
import * as XLSX from '@e965/xlsx';
import { zipSync } from 'fflate';
import type { RawCell, RawRow, Sheet } from '../../../solver-core/import/sheets/sheet.ts';
import { cleanText } from '../../../solver-core/tables/spellings/text.ts';
import { condense } from './condense.ts';
import type { Condensed } from './condense.ts';
import { marksOf } from './marks.ts';
import { requireWithin, unreadable } from './refusals.ts';
import { unpackWorkbook } from './zip.ts';

export type Worksheet = Omit<Sheet, 'file' | 'batch'>;

const LARGE_SHEET_BYTES = 500_000;

const ERRORS: Readonly<Record<number, string>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
};

type Look = 'date' | 'time' | 'percent' | 'code' | 'measured' | undefined;
const looks = new Map<string, Look>();

/** A format such as 0.0"万" adds a unit to the figure. One that also moves the point only shortens what is shown. */
const unitIn = (format: string): string | undefined =>
  /^(?:[#0,]*0(?:\.[0#]+)?|general)_?\s*((?:"[^".]*"|\\[^.]|[\u4e00-\u9fff ])+)(?:;|$)/i
    .exec(format)?.[1]
    .replace(/["\\]/g, '')
    .trim();

function lookOf(format: string): Look {
  if (!looks.has(format)) {
    const bare = format.replace(/"[^"]*"|\\.|\[[^\]hms]*\]|\[[^\]]{3,}\]|general/gi, '');
    const isTime = /[hm]\]?:[ms]/i.test(bare);
    const look = /[yd]/i.test(bare) ? 'date' : isTime ? 'time' : bare.includes('%') ? 'percent' : undefined;
    looks.set(
      format,
      look ?? (/\p{L}/u.test(unitIn(format) ?? '') ? 'measured' : /^0[0-]*0$/.test(bare) ? 'code' : undefined),
    );
  }
  return looks.get(format);
}

function numberIn(format: XLSX.CellObject['z'], value: number): RawCell {
  const kind = typeof format === 'string' ? lookOf(format) : undefined;
  if (kind === 'code') return { kind, value, text: XLSX.SSF.format(String(format), value) };
  if (kind === 'measured') return { kind, value, text: `${value}${unitIn(String(format))}` };
  return kind ? { kind, value } : value;
}

function cellOf(cell: XLSX.CellObject | undefined): RawCell {
  if (!cell) return undefined;
  if (cell.f && (cell.t === 'z' || cell.v === undefined || Number.isNaN(cell.v)))
    return { kind: 'formula', text: `=${cell.f}` };
  if (cell.t === 'e') return { kind: 'error', text: cell.w ?? ERRORS[Number(cell.v)] ?? '#VALUE!' };
  if (cell.t === 'z' || cell.v === undefined) return undefined;
  if (cell.v instanceof Date) return cell.v.toISOString();
  if (typeof cell.v === 'string') return cleanText(cell.v) || undefined;
  if (typeof cell.v === 'boolean') return cell.v;
  if (!Number.isFinite(cell.v)) return { kind: 'error', text: '#NUM!' };
  return numberIn(cell.z, cell.v);
}

const EMPTY: RawRow = [];

function rowsOf(sheet: XLSX.WorkSheet, condensed: ReadonlyMap<unknown, Condensed>): RawRow[] {
  const data: (XLSX.CellObject[] | undefined)[] = sheet['!data'] ?? [];
  const read = (line: number, column: number, value?: number): RawCell =>
    value === undefined ? cellOf(data[line]?.[column]) : numberIn(data[line]?.[column].z, value);
  const all = condensed.get(data[0]?.[0]?.v)?.expand(read) ?? data.map((cells) => Array.from(cells ?? [], cellOf));
  const rows = Array.from(all, (row = []) => {
    row.length = row.findLastIndex((cell) => cell !== undefined) + 1;
    return row.length > 0 ? row : EMPTY;
  });
  rows.length = rows.findLastIndex((row) => row.length > 0) + 1;
  requireWithin('rows', rows.filter((row) => row.length > 0).length - 1);
  return rows;
}

/** A zipped workbook with its large sheets condensed, each under the mark that stands in its first cell. */
function lightened(bytes: Buffer, parts: Map<string, Buffer>, largeBytes: number): [Buffer, Map<string, Condensed>] {
  const condensed = new Map<string, Condensed>();
  for (const [name, xml] of parts) {
    const mark = randomUUID();
    const sheet = /worksheets\/[^/]+\.xml$/.test(name) && xml.length > largeBytes && condense(xml, mark);
    if (!sheet) continue;
    condensed.set(mark, sheet);
    parts.set(name, sheet.xml);
  }
  return [condensed.size > 0 ? Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 })) : bytes, condensed];
}

/** Bytes of a workbook, or the text of a web page or XML file that stands in for one. */
export function parseWorkbook(given: Buffer | string, largeBytes = LARGE_SHEET_BYTES): Worksheet[] {
  const isZip = typeof given !== 'string' && given.toString('latin1', 0, 2) === 'PK';
  const parts = isZip ? unpackWorkbook(given) : new Map<string, Buffer>();
  const marks = marksOf(parts);
  const [content, condensed] = isZip ? lightened(given, parts, largeBytes) : [given, new Map<string, Condensed>()];
  const book = XLSX.read(content, {
    type: typeof content === 'string' ? 'string' : 'buffer',
    dense: true,
    raw: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
    sheetStubs: true,
    UTC: true,
  });
  const [, madeFor, form] = /^surgeplan:(\w+)(:form)?/.exec(book.Props?.Subject ?? '') ?? [];
  return book.SheetNames.map((name, position) => {
    const sheet = book.Sheets[name];
    // The library passes over a sheet that it cannot parse.
    if (!sheet) throw unreadable('damaged');
    return {
      name,
      rows: rowsOf(sheet, condensed),
      merges: (sheet['!merges'] ?? []).map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c })),
      date1904: Boolean(book.Workbook?.WBProps?.date1904),
      hidden: Boolean(book.Workbook?.Sheets?.[position]?.Hidden),
      marks: marks[position],
      madeFor,
      isForm: form !== undefined,
    };
  });
}
