import { range } from '../../solver-core/search/numbers.ts';
import { addDays } from '../../solver-core/tables/calendar.ts';
import { decodeCell } from '../../solver-core/tables/cells.ts';
import { settingOf } from '../../solver-core/tables/declare.ts';
import type { Cell, Column, Schema, Tables } from '../../solver-core/tables/declare.ts';

const MOST_COLUMNS = 1000;

/** The dates or periods that the settings plan for, so that a matrix has its columns before it has data. */
export function horizonOf({ settings }: Schema, tables: Tables, across: Column): Cell[] {
  const setting = (name: string): Cell | undefined =>
    settings[name] && (decodeCell(settings[name], settingOf(tables, name)) ?? settings[name].default);
  const steps = range(Math.min(MOST_COLUMNS, Number(setting(across.type === 'date' ? 'Days' : 'Periods') ?? 0)));
  if (across.type !== 'date') return steps.map((step) => step + 1);
  const start = setting('Start date');
  return start === undefined ? [] : steps.map((step) => addDays(String(start), step));
}
