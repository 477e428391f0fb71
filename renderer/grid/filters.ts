import type { ColDef } from 'ag-grid-community';
import type { Words } from '../../solver-core/plans/report.ts';
import { cellText } from '../../solver-core/plans/wording.ts';
import { isNumeric } from '../../solver-core/tables/declare.ts';
import type { Cell } from '../../solver-core/tables/declare.ts';
import { compareNames } from '../../solver-core/tables/names.ts';
import type { Line, Live } from './columns.tsx';
import type { SheetColumn } from './sheet.ts';

const FOR_TEXT = ['contains', 'notContains', 'equals', 'blank', 'notBlank'];
const FOR_NUMBERS = ['equals', 'greaterThan', 'lessThan', 'blank', 'notBlank'];
const LABELS = [...FOR_TEXT, ...FOR_NUMBERS, 'filterOoo', 'resetFilter', 'ariaFilterValue', 'ariaFilteringOperator'];

/** The grid's own texts, in the reader's language. */
export const filterText = ({ t }: Words, key: string): string | undefined =>
  LABELS.includes(key) ? t(`upkeep:filter.${key}`) : undefined;

const compareCells = (a: Cell | undefined, b: Cell | undefined): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : compareNames(String(a ?? ''), String(b ?? ''));

export function sortingAndFilter(live: Live, column: SheetColumn): Partial<ColDef<Line>> {
  if (!live.sheet.canGrow) return { comparator: compareCells };
  const declared = column.declared(0);
  const isNumber = isNumeric(declared);
  return {
    comparator: compareCells,
    filter: isNumber ? 'agNumberColumnFilter' : 'agTextColumnFilter',
    filterParams: { filterOptions: isNumber ? FOR_NUMBERS : FOR_TEXT, maxNumConditions: 1, buttons: ['reset'] },
    filterValueGetter: ({ data }) =>
      isNumber ? data?.cells[column.id] : cellText(live.words, declared, data?.cells[column.id]),
  };
}
