import type { Place } from '../../tables/findings.ts';
import type { Mapping } from '../columns/mapping.ts';
import { columnLetters } from '../sheets/sheet.ts';
import type { Sheet } from '../sheets/sheet.ts';

type Reading = Pick<Sheet, 'file' | 'name' | 'cut'> & { readonly mapping: Pick<Mapping, 'table'> };

/** Whether a finding is of this table of a worksheet, which may hold several. */
export function isAbout({ file, name, cut, mapping }: Reading, place: Place): boolean {
  if (place.file !== file || place.sheet !== name || (place.table && mapping.table && place.table !== mapping.table))
    return false;
  const [, letters, row] = /^([A-Z]+)(\d+)$/.exec(place.cell ?? '') ?? [];
  return (
    !cut || !row || (cut.lines.includes(Number(row) - 1) && cut.columns.some((at) => columnLetters(at) === letters))
  );
}
