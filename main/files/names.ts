export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)\s*(\.|$)/i;
/** In UTF-16 units; 80 Chinese characters stay within the 255 bytes that file systems allow. */
const LONGEST_FILE_NAME = 80;
const LONGEST_SHEET_NAME = 31;

export const isLegalOnWindows = (name: string): boolean =>
  !/[<>:"/\\|?*\p{Cc}]|[. ]$/u.test(name) && !RESERVED_ON_WINDOWS.test(name);

/** Cuts to a length in UTF-16 units, never inside a character. */
export const cut = (text: string, length: number): string => text.slice(0, length).replace(/[\ud800-\udbff]$/, '');

/** Hands out names that differ ignoring case, by numbering the repeats. */
function distinctNames(
  longest: number,
  finish: (name: string) => string,
  taken: Iterable<string>,
): (name: string) => string {
  const used = new Set([...taken].map((name) => name.toLowerCase()));
  return (name) => {
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? '' : ` (${copy})`;
      const candidate = (finish(cut(name, longest - suffix.length)) || '_') + suffix;
      if (used.has(candidate.toLowerCase())) continue;
      used.add(candidate.toLowerCase());
      return candidate;
    }
  };
}

/** Makes legal, distinct Windows file names of any text. */
export function fileNamer(): (text: string, extension: string) => string {
  const distinct = distinctNames(LONGEST_FILE_NAME, (name) => name.replace(/[. ]+$/, ''), []);
  return (text, extension) => {
    const legal = text.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_').replace(/^[. ]+/, '');
    return `${distinct(RESERVED_ON_WINDOWS.test(legal) ? `_${legal}` : legal)}${extension}`;
  };
}

export const fileName = (text: string, extension: string): string => fileNamer()(text, extension);

/** Makes legal, distinct sheet names of any text. Excel keeps "History" for itself. */
export function sheetNamer(taken: Iterable<string> = []): (text: string) => string {
  const distinct = distinctNames(LONGEST_SHEET_NAME, (name) => name.replace(/^[’ ]+|[’ ]+$/g, ''), [
    'History',
    ...taken,
  ]);
  return (text) =>
    distinct(
      text
        // Excel would read `_x0041_` as the letter A.
        .replace(/[*?:/\\[\]\p{Cc}\p{Cs}\ufffe\uffff]|_(?=x[\da-f]{4}_)/giu, ' ')
        // ExcelJS quotes a sheet's name in its print titles without doubling an apostrophe, and Excel asks for a repair.
        .replaceAll("'", '’'),
    );
}
