// From files to sheets. A file is known by its content, whatever its name says.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { MEGABYTE } from '../../../solver-core/import/sheets/limits.ts';
import type { Sheet } from '../../../solver-core/import/sheets/sheet.ts';
import { error, Refusal, warning } from '../../../solver-core/tables/findings.ts';
import type { Finding } from '../../../solver-core/tables/findings.ts';
import { parseCsv } from './csv.ts';
import { decodeText } from './encoding.ts';
import { requireWithin, unreadable } from './refusals.ts';

export interface Opened {
  readonly sheets: readonly Sheet[];
  readonly findings: readonly Finding[];
}

export const isWorkbookName = (name: string): boolean => /\.(xlsx|xlsm|xlsb|xls|ods|et)$/i.test(name);
export const isCsvName = (name: string): boolean => /\.(csv|tsv)$/i.test(name);

const OTHER_KINDS: readonly (readonly [string, string])[] = [
  ['%PDF', 'pdf'],
  ['\x89PNG', 'picture'],
  ['\xff\xd8\xff', 'picture'],
  ['GIF8', 'picture'],
  ['Rar!', 'archive'],
  ['7z\xbc\xaf', 'archive'],
  ['\x1f\x8b', 'archive'],
  ['{\\rtf', 'document'],
];

const startsWith = (bytes: Buffer, mark: string): boolean => bytes.toString('latin1', 0, mark.length) === mark;

async function parseBook(content: Buffer | string): Promise<Omit<Sheet, 'file' | 'batch'>[]> {
  const { parseWorkbook } = await import('./spreadsheet.ts');
  try {
    return parseWorkbook(content);
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    if (/password|encrypt/i.test(String(thrown))) throw unreadable('password');
    const hasStream = (name: string): boolean => typeof content !== 'string' && content.includes(name, 0, 'utf16le');
    throw unreadable(
      hasStream('EncryptedPackage') ? 'password' : hasStream('WordDocument') ? 'is.document' : 'damaged',
    );
  }
}

async function parse(file: string, bytes: Buffer, folder?: string): Promise<Opened> {
  requireWithin('megabytes', bytes.length / MEGABYTE);
  if (bytes.length === 0) throw unreadable('empty');
  const other = OTHER_KINDS.find(([mark]) => startsWith(bytes, mark));
  if (other) throw unreadable(`is.${other[1]}`);
  const misnamed = (kind: string): Finding => warning(`import:file.misnamed.${kind}`, { ending: extname(file) });
  const fromBook = async (content: Buffer | string): Promise<Sheet[]> =>
    (await parseBook(content)).map((sheet) => ({ ...sheet, file, batch: file }));
  if (startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, '\xd0\xcf\x11\xe0'))
    return { sheets: await fromBook(bytes), findings: isCsvName(file) ? [misnamed('workbook')] : [] };
  const { text, findings } = await decodeText(bytes);
  if (/^\s*<(\?xml|!doctype|html|head|meta|body|table|style)/i.test(text)) {
    if (!/<(\w+:)?table/i.test(text)) throw unreadable('is.page');
    return { sheets: await fromBook(text.trimStart()), findings: [...findings, misnamed('page')] };
  }
  const sheet = { file, batch: folder ?? file, ...parseCsv(text) };
  if (sheet.rows.length === 0) throw unreadable('empty');
  if (!isWorkbookName(file)) return { sheets: [sheet], findings };
  if (sheet.rows.every((row) => row.length < 2)) throw unreadable('notSpreadsheet');
  return { sheets: [sheet], findings: [...findings, misnamed('text')] };
}

function findingOf(thrown: unknown): readonly Finding[] {
  if (thrown instanceof Refusal) return thrown.findings;
  const { code } = thrown as NodeJS.ErrnoException;
  if (!code) throw thrown;
  return [error(code === 'ENOENT' ? 'import:file.notFound' : 'import:file.cannotOpen', { reason: code })];
}

/** Never throws for a bad file: the findings say what is wrong with it. CSV files of one `folder` share their clues. */
export async function openBytes(file: string, read: () => Buffer, folder?: string): Promise<Opened> {
  const named = (findings: readonly Finding[]): Finding[] => findings.map((finding) => ({ ...finding, file }));
  try {
    const { sheets, findings } = await parse(file, read(), folder);
    return { sheets, findings: named(findings) };
  } catch (thrown) {
    return { sheets: [], findings: named(findingOf(thrown)) };
  }
}

export function openFile(path: string, folder?: string): Promise<Opened> {
  const read = (): Buffer => {
    requireWithin('megabytes', statSync(path).size / MEGABYTE);
    return readFileSync(path);
  };
  return openBytes(basename(path), read, folder);
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Opening it as a file then says what is wrong.
    return false;
  }
}

export const joinOpened = (all: readonly Opened[]): Opened => ({
  sheets: all.flatMap(({ sheets }) => sheets),
  findings: all.flatMap(({ findings }) => findings),
});

/** Opens the files that `isWanted` picks, and lists the rest. Hidden files and Excel's lock files go unmentioned. */
export async function openFolder(folder: string, isWanted: (name: string) => boolean): Promise<Opened> {
  const names = readdirSync(folder).filter((name) => !/^(\.|~\$)|^(thumbs\.db|desktop\.ini)$/i.test(name));
  const opened: Opened[] = [];
  for (const name of names.sort()) {
    const path = join(folder, name);
    const isPassed = !isWanted(name) || isFolder(path);
    opened.push(
      isPassed
        ? { sheets: [], findings: [warning('import:passedOver', {}, { file: name })] }
        : await openFile(path, folder),
    );
  }
  return joinOpened(opened);
}
