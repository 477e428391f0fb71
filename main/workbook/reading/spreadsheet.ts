// Loaded only when a workbook is met, since the library is large.
import * as XLSX from '@e965/xlsx';
import type { RawCell, RawRow, Sheet } from '../../../solver-core/import/sheet.ts';
import { cleanText } from '../../../solver-core/tables/spellings/text.ts';
import { requireWithin, unreadable } from './limits.ts';

export type Worksheet = Omit<Sheet, 'file' | 'batch'>;

const ERRORS: Readonly<Record<number, string>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
};

type Look = 'date' | 'time' | 'percent' | 'code' | undefined;
const looks = new Map<string, Look>();

function lookOf(format: string): Look {
  if (!looks.has(format)) {
    const bare = format.replace(/"[^"]*"|\\.|\[[^\]hms]*\]|\[[^\]]{3,}\]|general/gi, '');
    const isTime = /[hm]\]?:[ms]/i.test(bare);
    const look = /[yd]/i.test(bare) ? 'date' : isTime ? 'time' : bare.includes('%') ? 'percent' : undefined;
    looks.set(format, look ?? (/^0[0-]*0$/.test(bare) ? 'code' : undefined));
  }
  return looks.get(format);
}

function cellOf(cell: XLSX.CellObject | undefined): RawCell {
  if (!cell) return undefined;
  if (cell.t === 'e') return { kind: 'error', text: cell.w ?? ERRORS[Number(cell.v)] ?? '#VALUE!' };
  if (cell.t === 'z' || cell.v === undefined) return cell.f ? { kind: 'formula', text: `=${cell.f}` } : undefined;
  if (cell.v instanceof Date) return cell.v.toISOString();
  if (typeof cell.v === 'string') return cleanText(cell.v) || undefined;
  if (typeof cell.v === 'boolean') return cell.v;
  if (!Number.isFinite(cell.v)) return { kind: 'error', text: '#NUM!' };
  const kind = typeof cell.z === 'string' ? lookOf(cell.z) : undefined;
  if (kind === 'code') return { kind, value: cell.v, text: XLSX.SSF.format(String(cell.z), cell.v) };
  return kind ? { kind, value: cell.v } : cell.v;
}

const EMPTY: RawRow = [];

function rowsOf(sheet: XLSX.WorkSheet): RawRow[] {
  const data: (XLSX.CellObject[] | undefined)[] = sheet['!data'] ?? [];
  const rows = Array.from(data, (cells) => {
    const row = cells ? Array.from(cells, cellOf) : [];
    row.length = row.findLastIndex((cell) => cell !== undefined) + 1;
    return row.length > 0 ? row : EMPTY;
  });
  rows.length = rows.findLastIndex((row) => row.length > 0) + 1;
  requireWithin('rows', rows.filter((row) => row.length > 0).length - 1);
  return rows;
}

/** Bytes of a workbook, or the text of a web page or XML file that stands in for one. */
export function parseWorkbook(content: Buffer | string): Worksheet[] {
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
      rows: rowsOf(sheet),
      merges: (sheet['!merges'] ?? []).map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c })),
      date1904: Boolean(book.Workbook?.WBProps?.date1904),
      hidden: Boolean(book.Workbook?.Sheets?.[position]?.Hidden),
      madeFor,
      isForm: form !== undefined,
    };
  });
}
