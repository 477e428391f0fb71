import { warning } from '../../../solver-core/tables/findings.ts';
import type { Finding } from '../../../solver-core/tables/findings.ts';
import { unreadable } from './refusals.ts';

const REPLACEMENT = '\ufffd';
const SNIFFED_BYTES = 1 << 20;

export interface DecodedText {
  readonly text: string;
  readonly findings: readonly Finding[];
}

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function utf16Order(bytes: Buffer): 'le' | 'be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) < head.length / 10 || Math.min(even, odd) > Math.max(even, odd) / 4) return undefined;
  return odd > even ? 'le' : 'be';
}

/** Chinese comes as runs of byte pairs, most in the range of everyday characters; accents stand alone within words. */
function legacyEncoding(bytes: Buffer): 'gb18030' | 'windows-1252' | undefined {
  const raw = bytes.toString('latin1', 0, SNIFFED_BYTES);
  const runs = raw.match(/[\x80-\xff]+/g) ?? [];
  const accents = countOf(
    raw,
    /(?<![\x80-\xff])[\x80\x85\x8a\x8c\x8e\x91-\xff](?![\x80-\xff])|(?<=[a-z])[\xc0-\xff]{2}(?=[a-z])/g,
  );
  if (accents > runs.length / 2) return 'windows-1252';
  const pairs = raw.match(/[\x81-\xfe][^]/g) ?? [];
  const everyday = pairs.filter((pair) => /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/.test(pair));
  return everyday.length >= pairs.length / 3 ? 'gb18030' : undefined;
}

const lineOf = (text: string, at: number): string => String(countOf(text.slice(0, at), /\n/g) + 1);

export async function decodeText(bytes: Buffer): Promise<DecodedText> {
  const order = utf16Order(bytes);
  if (order) {
    const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return { text: (order === 'le' ? whole : whole.swap16()).toString('utf16le').replace(/^\ufeff/, ''), findings: [] };
  }
  const head = bytes.subarray(0, 2000);
  if (head.filter((byte) => byte < 9).length > 2 + head.length / 50) throw unreadable('notSpreadsheet');
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), findings: [] };
  } catch {
    const lossy = bytes.toString('utf8');
    const sample = lossy.slice(0, SNIFFED_BYTES);
    const isMostlyUtf8 = countOf(sample, /[\u00a0-\u017f\u4e00-\u9fff\ufeff]/g) >= countOf(sample, /\ufffd/g);
    const encoding = isMostlyUtf8 ? undefined : legacyEncoding(bytes);
    const text = encoding ? (await import('iconv-lite')).default.decode(bytes, encoding) : lossy;
    if (text.includes(REPLACEMENT)) throw unreadable('encoding', { line: lineOf(text, text.indexOf(REPLACEMENT)) });
    // Chinese headers confirm the guess by being understood; a name further down cannot.
    const word = /[^\s,;"]*[^\s -~][^\s,;"]*/.exec(text);
    const line = lineOf(text, word?.index ?? 0);
    const values = { encoding: encoding === 'gb18030' ? 'GBK' : 'Windows-1252', line, value: word?.[0].slice(0, 30) };
    return { text, findings: line === '1' ? [] : [warning('import:file.guessedEncoding', values)] };
  }
}
