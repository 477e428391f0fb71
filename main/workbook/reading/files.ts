// From files to sheets. A file is known by its content, whatever its name says.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { byFileName, folderOf, isUnmentioned, mayHoldSheets } from '../../../solver-core/import/sheets/file-names.ts';
import { MEGABYTE } from '../../../solver-core/import/sheets/limits.ts';
import type { Sheet } from '../../../solver-core/import/sheets/sheet.ts';
import { error, Refusal, warning } from '../../../solver-core/tables/findings.ts';
import type { Finding } from '../../../solver-core/tables/findings.ts';
import { parseCsv } from './csv.ts';
import { decodeText } from './encoding.ts';
import { requireWithin, unreadable } from './refusals.ts';
import type { Member } from './zip.ts';

export interface Opened {
  readonly sheets: readonly Sheet[];
  readonly findings: readonly Finding[];
}

const isWorkbookName = (name: string): boolean => /\.(xlsx|xlsm|xlsb|xls|ods|et)$/i.test(name);
const isCsvName = (name: string): boolean => /\.(csv|tsv)$/i.test(name);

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

/** What the zips of one file have unpacked so far, since a zip may hold zips. */
interface Unpacked {
  bytes: number;
  depth: number;
}

const DEEPEST_ZIP = 3;

const passedOver = (file: string): Opened => ({ sheets: [], findings: [warning('import:passedOver', {}, { file })] });

async function openArchive(file: string, all: readonly Member[], unpacked: Unpacked): Promise<Opened> {
  const members = all.filter(({ name }) => !isUnmentioned(name)).sort((a, b) => byFileName(a.name, b.name));
  const wanted = members.filter(({ name }) => mayHoldSheets(name));
  if (wanted.length === 0 || unpacked.depth >= DEEPEST_ZIP) throw unreadable('is.emptyZip');
  if (wanted.some(({ isEncrypted }) => isEncrypted)) throw unreadable('is.lockedZip');
  unpacked.bytes += wanted.reduce((sum, { size }) => sum + size, 0);
  requireWithin('unpackedMegabytes', unpacked.bytes / MEGABYTE);
  const opened: Opened[] = [];
  unpacked.depth += 1;
  for (const { name, unpack } of members) {
    const read = (): Buffer => {
      try {
        return unpack();
      } catch {
        throw unreadable('damaged');
      }
    };
    const path = `${file}/${name}`;
    opened.push(mayHoldSheets(name) ? await openBytes(path, read, folderOf(path), unpacked) : passedOver(path));
  }
  unpacked.depth -= 1;
  return joinOpened(opened);
}

async function parse(file: string, bytes: Buffer, folder: string | undefined, unpacked: Unpacked): Promise<Opened> {
  requireWithin('megabytes', bytes.length / MEGABYTE);
  if (bytes.length === 0) throw unreadable('empty');
  const other = OTHER_KINDS.find(([mark]) => startsWith(bytes, mark));
  if (other) throw unreadable(`is.${other[1]}`);
  const misnamed = (kind: string): Finding => warning(`import:file.misnamed.${kind}`, { ending: extname(file) });
  const fromBook = async (content: Buffer | string): Promise<Sheet[]> =>
    (await parseBook(content)).map((sheet) => ({ ...sheet, file, batch: file }));
  const members = startsWith(bytes, 'PK\x03\x04') && (await (await import('./zip.ts')).archivedFiles(bytes));
  if (members) return openArchive(file, members, unpacked);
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
export async function openBytes(
  file: string,
  read: () => Buffer,
  folder?: string,
  unpacked: Unpacked = { bytes: 0, depth: 0 },
): Promise<Opened> {
  const named = (findings: readonly Finding[]): Finding[] => findings.map((finding) => ({ file, ...finding }));
  try {
    const { sheets, findings } = await parse(file, read(), folder, unpacked);
    return { sheets, findings: named(findings) };
  } catch (thrown) {
    return { sheets: [], findings: named(findingOf(thrown)) };
  }
}

export function openFile(path: string, name = basename(path), folder?: string): Promise<Opened> {
  const read = (): Buffer => {
    requireWithin('megabytes', statSync(path).size / MEGABYTE);
    return readFileSync(path);
  };
  return openBytes(name, read, folder);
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

/** The files of a folder and its subfolders, by their paths within it. A link to a folder is not followed. */
export const filesUnder = (folder: string, within = ''): string[] =>
  readdirSync(join(folder, within), { withFileTypes: true })
    .filter(({ name }) => !isUnmentioned(name))
    .sort((a, b) => byFileName(a.name, b.name))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(folder, `${within}${entry.name}/`) : within + entry.name));

/** Opens what may hold sheets, and lists the rest. */
export async function openFolder(folder: string): Promise<Opened> {
  const opened: Opened[] = [];
  for (const name of filesUnder(folder))
    opened.push(
      mayHoldSheets(name) ? await openFile(join(folder, name), name, `/${folderOf(name)}`) : passedOver(name),
    );
  return joinOpened(opened);
}
