// Where the printed pages of a sheet with several tables end.
import { sumOf } from '../../../solver-core/search/numbers.ts';

interface Tall {
  readonly height: number;
}

/** A table, with the lines that introduce it. */
export interface Section<Line> {
  readonly lead: readonly Line[];
  readonly header?: Line;
  readonly rows: readonly Line[];
}

/** A table that must be split is not begun with fewer rows than this. */
const FEWEST_ROWS = 3;

export const heightOf = (lines: readonly Tall[]): number => sumOf(lines, ({ height }) => height);

export const linesOf = <Line>({ lead, header, rows }: Section<Line>): Line[] => [
  ...lead,
  ...(header ? [header] : []),
  ...rows,
];

/**
 * A table that fits on half a page stays whole, and a longer one has its header again on each page. The `foot` takes the
 * last row along to a new page, so that nobody signs a page with nothing on it.
 */
export function paginate<Line extends Tall>(
  sections: readonly Section<Line>[],
  pageHeight: number,
  foot: readonly Line[] = [],
): Line[][] {
  const pages: Line[][] = [[]];
  let used = 0;
  const put = (line: Line): void => {
    pages[pages.length - 1].push(line);
    used += line.height;
  };
  const turnFor = (height: number): boolean => {
    if (used === 0 || used + height <= pageHeight) return false;
    pages.push([]);
    used = 0;
    return true;
  };
  const lastRow = sections.at(-1)?.rows.at(-1);
  for (const section of sections) {
    const { header, rows } = section;
    const whole = heightOf(linesOf(section));
    turnFor(whole <= pageHeight / 2 ? whole : heightOf(linesOf({ ...section, rows: rows.slice(0, FEWEST_ROWS) })));
    linesOf({ ...section, rows: [] }).forEach(put);
    for (const row of rows) {
      if (turnFor(row.height + (row === lastRow ? heightOf(foot) : 0)) && header) put(header);
      put(row);
    }
  }
  turnFor(heightOf(foot));
  foot.forEach(put);
  return pages;
}
