import { simplified } from './traditional.ts';

const PLAIN = /^[ -~\u4e00-\u9fff]*$/;
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\u00ad]|[^\P{Cc}\t\n]/gu;
const BRACKETED = /[([【][^()[\]【】]*[)\]】]/g;

const MOST_REMEMBERED = 20_000;

/** Guessing tries the same few headers and names against every table. */
function remembering(work: (text: string) => string): (text: string) => string {
  const results = new Map<string, string>();
  return (text) => {
    const known = results.get(text);
    if (known !== undefined) return known;
    if (results.size >= MOST_REMEMBERED) results.clear();
    const result = work(text);
    results.set(text, result);
    return result;
  };
}

/** Text as it looks: without invisible marks, no-break spaces or loose accents. */
export const cleanText = (text: string): string =>
  (PLAIN.test(text)
    ? text
    : text
        .replace(INVISIBLE, '')
        .replace(/[\u00a0\u2007\u202f]/g, ' ')
        .normalize('NFC')
  ).trim();

/** Full-width digits, letters and signs as their ordinary selves. */
export const narrow = (text: string): string => (PLAIN.test(text) ? text : cleanText(text).normalize('NFKC')).trim();

/** What is left of a name when case, width and spacing do not count. */
export const foldName = remembering((text) => narrow(text).toLowerCase().replace(/\s+/g, ''));

/** The same, in simplified characters. */
export const foldScript = remembering((text) => simplified(foldName(text)));

/** What is left of a header when punctuation does not count either. */
export const foldWords = remembering((text) => foldScript(text).replace(/[^\p{L}\p{N}]+/gu, ''));

export const withoutBrackets = remembering((text) => narrow(text).replace(BRACKETED, ' ').trim());

export const inBrackets = (text: string): string[] =>
  (narrow(text).match(BRACKETED) ?? []).map((part) => part.slice(1, -1).trim());

/** People write a dash or a stroke where they have nothing to say. */
export const isDash = (text: string): boolean => /^[-‐‑‒–—―−－─/／\\]+$/.test(text);
