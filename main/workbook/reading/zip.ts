// Looks into a zipped workbook before the spreadsheet library does, which neither bounds its size nor tests checksums.
import { isUtf8 } from 'node:buffer';
import { gunzipSync } from 'node:zlib';
import { MEGABYTE } from '../../../solver-core/import/sheets/limits.ts';
import { requireWithin, unreadable } from './refusals.ts';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const END_OF_DIRECTORY_64 = Buffer.from('PK\x06\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
const DEFLATED = 8;
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0]);

export interface Member {
  readonly name: string;
  /** The bytes of the name. */
  readonly spelt: Buffer;
  readonly size: number;
  readonly isEncrypted: boolean;
  readonly unpack: () => Buffer;
}

function memberAt(bytes: Buffer, at: number): Member {
  const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
  let extra = nameEnd;
  const wide = (offset: number, index: number): number => {
    if (bytes.readUInt32LE(at + offset) !== SEE_ZIP64) return bytes.readUInt32LE(at + offset);
    while (bytes.readUInt16LE(extra) !== 1) extra += 4 + bytes.readUInt16LE(extra + 2);
    const before = [24, 20].slice(0, index).filter((field) => bytes.readUInt32LE(at + field) === SEE_ZIP64).length;
    return Number(bytes.readBigUInt64LE(extra + 4 + 8 * before));
  };
  const [size, packedSize, header] = [24, 20, 42].map(wide);
  const unpack = (): Buffer => {
    const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
    const packed = bytes.subarray(start, start + packedSize);
    if (bytes.readUInt16LE(at + 10) !== DEFLATED) return packed;
    // Framed as gzip, so that zlib tests the checksum and the length as it goes.
    const trailer = Buffer.alloc(8);
    bytes.copy(trailer, 0, at + 16, at + 20);
    trailer.writeUInt32LE(size, 4);
    return gunzipSync(Buffer.concat([GZIP_HEADER, packed, trailer]), { maxOutputLength: size + 1 });
  };
  const spelt = bytes.subarray(at + 46, nameEnd);
  return { name: spelt.toString(), spelt, size, isEncrypted: (bytes[at + 8] & 1) === 1, unpack };
}

function membersOf(bytes: Buffer): Member[] {
  const members: Member[] = [];
  let at = bytes.readUInt32LE(bytes.lastIndexOf(END_OF_DIRECTORY) + 16);
  if (at === SEE_ZIP64) at = Number(bytes.readBigUInt64LE(bytes.lastIndexOf(END_OF_DIRECTORY_64) + 48));
  while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY) {
    members.push(memberAt(bytes, at));
    at += 46 + bytes.readUInt16LE(at + 28) + bytes.readUInt16LE(at + 30) + bytes.readUInt16LE(at + 32);
  }
  if (members.length === 0) throw unreadable('damaged');
  return members;
}

function occurrences(bytes: Buffer, text: string): number {
  const sought = Buffer.from(text);
  let count = 0;
  for (let at = bytes.indexOf(sought); at >= 0; at = bytes.indexOf(sought, at + sought.length)) count += 1;
  return count;
}

/** The files of a zip that is no workbook or document itself. */
export async function archivedFiles(bytes: Buffer): Promise<Member[] | undefined> {
  let members: Member[];
  try {
    members = membersOf(bytes);
  } catch {
    // Opening it as a workbook then says what is wrong.
    return undefined;
  }
  const isDocument = /^(xl|word|ppt)[/\\]|^(content\.xml|encrypted-package|mimetype)$/i;
  if (members.some(({ name }) => isDocument.test(name))) return undefined;
  // Chinese Windows writes the names in GBK, and does not say so.
  const { default: iconv } = await import('iconv-lite');
  return members
    .map((member) => ({
      ...member,
      name: iconv.decode(member.spelt, isUtf8(member.spelt) ? 'utf8' : 'gb18030').replaceAll('\\', '/'),
    }))
    .filter(({ name }) => !name.endsWith('/'));
}

/** The parts that hold data. Throws unless this is a whole, open workbook within the limits. */
export function unpackWorkbook(bytes: Buffer): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  const members = membersOf(bytes);
  const has = (pattern: RegExp): boolean => members.some(({ name }) => pattern.test(name));
  requireWithin('unpackedMegabytes', members.reduce((sum, { size }) => sum + size, 0) / MEGABYTE);
  if (has(/^(word|ppt)\//)) throw unreadable('is.document');
  if (has(/^encrypted-package$/) || members.some(({ isEncrypted }) => isEncrypted)) throw unreadable('password');
  let cells = 0;
  for (const { name, size, unpack } of members) {
    if (size === 0 || !/\.(xml|bin|rels)$/i.test(name)) continue;
    const content = unpack();
    parts.set(name, content);
    if (name === 'META-INF/manifest.xml' && content.includes('encryption-data')) throw unreadable('password');
    if (name === 'content.xml' && !content.includes('office:spreadsheet')) throw unreadable('is.document');
    if (!/worksheets/i.test(name) || size < 25 * MEGABYTE) continue;
    // Rows that are only formatted have no value, and do not count.
    const values = occurrences(content, '</v>') + occurrences(content, '</is>');
    requireWithin('rows', Math.min(values, occurrences(content, '</row>')) - 1);
    requireWithin('cells', (cells += values));
  }
  return parts;
}
