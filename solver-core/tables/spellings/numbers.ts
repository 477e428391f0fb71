import { narrow } from './text.ts';

export type DecimalMark = 'point' | 'comma';

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const DRESSED = /^([+−-]?)\s*[¥$€£]?\s*([\d.,][\d.,' ]*?(?:e[+-]?\d+)?)\s*(%|‰|千|万|百万|千万|亿)?\s*元?$/i;
const WRITTEN: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^([1-9]\d{0,2}([,' ]\d{3})+|\d*)(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^([1-9]\d{0,2}([.' ]\d{3})+|\d+)(,\d+)?(e[+-]?\d+)?$/i,
};
const SCALES: Readonly<Record<string, number>> = {
  '%': 0.01,
  '‰': 0.001,
  千: 1e3,
  万: 1e4,
  百万: 1e6,
  千万: 1e7,
  亿: 1e8,
};

/** A product without the binary noise that makes 1.1 × 10000 miss 11000. */
export const scaled = (value: number, scale: number): number =>
  scale === 1 ? value : Number((value * scale).toPrecision(15));

function readWith(text: string, mark: DecimalMark): number | undefined {
  const parts = DRESSED.exec(narrow(text));
  if (!parts || !WRITTEN[mark].test(parts[2])) return undefined;
  const digits = mark === 'point' ? parts[2].replace(/[,' ]/g, '') : parts[2].replace(/[.' ]/g, '').replace(',', '.');
  const value = scaled(Number(digits), SCALES[parts[3]] ?? 1);
  if (!Number.isFinite(value)) return undefined;
  return /[−-]/.test(parts[1]) ? 0 - value : value;
}

/** A number as people write it. `mark` only settles what could be read both ways, such as 1,234. */
export function readNumber(text: string, mark: DecimalMark = 'point'): number | undefined {
  if (mark === 'point' && PLAIN.test(text)) return Number.isFinite(Number(text)) ? Number(text) + 0 : undefined;
  return readWith(text, mark) ?? readWith(text, mark === 'point' ? 'comma' : 'point');
}

/** The decimal mark that a text proves, `either` if its value depends on the mark, and nothing if it has none. */
export function decimalMarkOf(text: string): DecimalMark | 'either' | undefined {
  if (!/[.,．，]/.test(text)) return undefined;
  const [point, comma] = [readWith(text, 'point'), readWith(text, 'comma')];
  if (point === undefined) return comma === undefined ? undefined : 'comma';
  return comma === undefined ? 'point' : 'either';
}
