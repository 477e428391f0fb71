import Papa from 'papaparse';
import { LIMITS } from '../../../solver-core/import/sheets/limits.ts';
import type { RawCell, Sheet } from '../../../solver-core/import/sheets/sheet.ts';
import { cleanText } from '../../../solver-core/tables/spellings/text.ts';
import { requireWithin, unreadable } from './refusals.ts';

const DELIMITERS = ['\t', ';', ',', '|'];
const SNIFFED_ROWS = 60;

/** The delimiter that cuts the most rows into the same number of cells. Decimal commas never cut the header too. */
function delimiterOf(text: string): string {
  const scored = DELIMITERS.map((delimiter) => {
    const rows = Papa.parse<string[]>(text.slice(0, 1 << 18), { delimiter, newline: '\n', preview: SNIFFED_ROWS }).data;
    const counts = new Map<number, number>();
    for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    const [width, agreeing] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
    return { delimiter, score: agreeing + Math.min(width, 999) / 1000 };
  });
  const [best] = scored.sort((a, b) => b.score - a.score);
  return best.score > 0 ? best.delimiter : ',';
}

/** Exports write ="007" to keep Excel from dropping the zeros. */
const cellOf = (text: string): RawCell =>
  cleanText(text[0] === '=' ? text.replace(/^="(\d+)"$/, '$1') : text) || undefined;

function requireFewLines(text: string): void {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0 && lines <= LIMITS.rows + 1; at = text.indexOf('\n', at + 1)) lines += 1;
  requireWithin('rows', lines - 1);
}

export function parseCsv(written: string): Pick<Sheet, 'rows' | 'merges' | 'delimiter'> {
  const lines = written.replace(/\r\n?/g, '\n');
  requireFewLines(lines);
  const declared = /^"?sep=(.)"?\n/i.exec(lines);
  const body = declared ? lines.slice(declared[0].length - 1) : lines;
  const delimiter = declared?.[1] ?? delimiterOf(body);
  // A quote opens a cell only straight after the delimiter, so the space that some programs put there must go.
  const text = body.replace(/(^|[,;\t]) *("(?:[^"]|"")*")(?= *([,;\t]|$))/gm, (all, before: string, quoted: string) =>
    before === delimiter ? before + quoted : all,
  );
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken) throw unreadable('quote', { line: String((broken.row ?? 0) + 1) });
  requireWithin(
    'cells',
    data.reduce((count, row) => count + row.length, 0),
  );
  const rows = data.map((row) => row.map(cellOf));
  rows.length = rows.findLastIndex((row) => row.some(Boolean)) + 1;
  return { rows, merges: [], delimiter };
}
