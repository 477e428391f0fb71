import { mkdtempSync, rmSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { afterAll, expect, test } from 'vitest';
import { openFile } from '../../../main/workbook/reading/files.ts';
import { condense } from '../../../main/workbook/reading/condense.ts';
import { LIMITS, MEGABYTE } from '../../../solver-core/import/sheets/limits.ts';
import { parseWorkbook } from '../../../main/workbook/reading/spreadsheet.ts';
import { bookBytes, formatted, writeFile } from '../../support/spreadsheets.ts';
import type { Grid } from '../../support/spreadsheets.ts';

const root = mkdtempSync(join(tmpdir(), 'surgeplan-files-'));
afterAll(() => rmSync(root, { recursive: true }));

const GRID = [
  ['Zone', 'Likely'],
  ['007', '3'],
];
const whole = bookBytes({ Demand: GRID });
const open = (name: string, content: string | Uint8Array) => openFile(writeFile(join(root, name), content));
const codesOf = ({ findings }: Awaited<ReturnType<typeof openFile>>) =>
  findings.map(({ code }) => code.replace('import:file.', ''));

/** Office keeps an encrypted workbook, like an old Word file, as streams in a compound file. */
function compoundFile(...streams: string[]): Buffer {
  const container = XLSX.CFB.utils.cfb_new();
  for (const stream of streams) XLSX.CFB.utils.cfb_add(container, stream, Buffer.alloc(64, 7));
  return XLSX.CFB.write(container, { type: 'buffer' });
}

function changed(change: (bytes: Buffer) => void): Buffer {
  const bytes = Buffer.from(whole);
  change(bytes);
  return bytes;
}
const SHEET = 'xl/worksheets/sheet1.xml';

test.each<[string, string, string | Uint8Array]>([
  ['empty', 'nothing', ''],
  ['damaged', 'half a workbook', whole.subarray(0, whole.length / 2)],
  ['damaged', 'one changed byte', changed((bytes) => (bytes[bytes.indexOf(SHEET) + SHEET.length + 150] ^= 1))],
  ['password', 'an encrypted package', compoundFile('EncryptionInfo', 'EncryptedPackage')],
  ['is.document', 'an old Word file', compoundFile('WordDocument')],
  ['is.document', 'a Word file', zipSync({ 'word/document.xml': strToU8('<w/>') })],
  ['is.emptyZip', 'a zip of pictures', zipSync({ 'a.png': whole })],
  ['is.archive', 'a RAR archive', 'Rar!…'],
  ['is.pdf', 'a PDF', '%PDF-1.7 …'],
  ['is.page', 'a sign-in page', '<!DOCTYPE html><p>Sign in</p>'],
  ['notSpreadsheet', 'noise', Uint8Array.from({ length: 999 }, (_, at) => (at * 37) % 251)],
  ['quote', 'an unclosed quotation mark', 'Zone,Likely\n"A,1\nB,2'],
  ['encoding', 'Cyrillic in a code page', iconv.encode('Zone,Likely\nРайон север,1', 'windows-1251')],
  [
    'encoding',
    'a stray byte in UTF-8',
    Buffer.concat([Buffer.from('片区,Likely\nC'), Buffer.from([0xf4]), Buffer.from('te,1')]),
  ],
  ['beyond.rows', 'too many lines', 'a\n'.repeat(LIMITS.rows + 2)],
  // The directory at the end of a zip gives each member's unpacked size, 22 bytes before its name.
  [
    'beyond.unpackedMegabytes',
    'a huge sheet',
    changed((bytes) => bytes.writeUInt32LE(501 * MEGABYTE, bytes.lastIndexOf(SHEET) - 22)),
  ],
])('%s is what is said of %s', async (code, _what, content) => {
  const opened = await open('file.xlsx', content);
  expect(codesOf(opened)).toEqual([code]);
  expect(opened.findings[0]).toMatchObject({ severity: 'error', file: 'file.xlsx' });
});

test('a file that is too large, or not there, is refused unread', async () => {
  const path = writeFile(join(root, 'large.csv'), '');
  truncateSync(path, LIMITS.megabytes * MEGABYTE + 1);
  expect(codesOf(await openFile(path))).toEqual(['beyond.megabytes']);
  expect(codesOf(await openFile(join(root, 'absent.csv')))).toEqual(['notFound']);
});

test.each<[string, string, string | Uint8Array]>([
  ['workbook', 'file.csv', whole],
  ['text', 'file.xls', 'Zone\tLikely\n007\t3'],
  [
    'page',
    'file.xls',
    '<html><table><tr><td>Zone</td><td>Likely</td></tr><tr><td>007</td><td>3</td></tr></table></html>',
  ],
])('a %s named %s is read as what it is', async (kind, name, content) => {
  const opened = await open(name, content);
  expect(codesOf(opened)).toEqual([`misnamed.${kind}`]);
  expect(opened.sheets[0].rows).toEqual(GRID);
});

test('quotes, a declared separator and ="007" are understood', async () => {
  const { sheets } = await open('file.csv', 'sep=;\nZone; Note\n="007"; "a;""b"", "" c\nd"');
  expect(sheets[0].rows.slice(1)).toEqual([
    ['Zone', 'Note'],
    ['007', 'a;"b", " c\nd'],
  ]);
});

test('a condensed sheet reads exactly as the library reads the whole of it', () => {
  const grid: Grid = Array.from({ length: 1200 }, (_, at) =>
    at % 50 === 7
      ? []
      : [
          `名称 <${at}> & "x"`,
          at % 3 === 0 ? undefined : at / 7 - 9,
          formatted(46_000 + at, 'yyyy-mm-dd'),
          formatted(at, '00000'),
          at % 2 === 0,
          { t: 'e', v: 0x2a },
          at % 5 === 0 ? { t: 'z', f: 'A1' } : { t: 'n', v: 1e-9 * at, f: `B${at}` },
        ],
  );
  const bytes = bookBytes({ Small: GRID, Large: grid }, { merges: { Large: ['A2:A3'] } });
  expect(condense(Buffer.from(unzipSync(bytes)['xl/worksheets/sheet2.xml']), 'mark')).toBeDefined();
  expect(parseWorkbook(bytes, 0)).toEqual(parseWorkbook(bytes, Infinity));
  expect(condense(Buffer.from('<sheetData><row><c><v>1</v></c></row></sheetData>'), 'mark')).toBeUndefined();
});
