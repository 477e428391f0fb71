// From an assumption on the page to the cell that replaces it.
import type { Assumption } from '../../solver-core/loop/situation/assumptions.ts';
import { placeOfSetting } from '../../solver-core/tables/check.ts';
import { SETTINGS } from '../../solver-core/tables/declare.ts';
import type { Row } from '../../solver-core/tables/declare.ts';
import { goTo, useDesk } from '../state/desk.ts';
import { editScenario } from '../state/scenario.ts';

const rowsOf = (table: string): readonly Row[] => useDesk.getState().scenario?.tables[table] ?? [];

/** A supply that only the stock reports name gets its row now. */
export function changeRate(supply: string, row: number | undefined): void {
  const at = row ?? rowsOf('Supplies').length;
  if (row === undefined) editScenario([{ table: 'Supplies', at, remove: 0, rows: [{ Supply: supply }] }]);
  goTo('data', { table: 'Supplies', row: at, column: 'Per mild day' });
}

export function change({ cell, supply }: Assumption): void {
  if (supply !== undefined) changeRate(supply, cell?.row);
  else if (cell?.setting) goTo('data', placeOfSetting(rowsOf(SETTINGS), cell.setting));
}
