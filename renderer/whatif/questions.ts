import type { Planner, SweepPreset, Variation } from '../../solver-core/plans/planner.ts';
import { clamp, range, tidy } from '../../solver-core/search/numbers.ts';
import { isNumeric, settingOf } from '../../solver-core/tables/declare.ts';
import type { Column, Tables } from '../../solver-core/tables/declare.ts';
import { words } from '../../resources/words.ts';
import { variedLabel } from './results.ts';

/** Scaling these moves places, not amounts. */
const NOT_AMOUNTS = new Set(['Latitude', 'Longitude']);
const USUAL_FACTORS = [0.8, 0.9, 1, 1.1, 1.2];

export interface Question {
  readonly id: string;
  readonly group: 'presets' | 'settings' | 'columns';
  readonly preset: SweepPreset;
}

export const evenSteps = (from: number, to: number, count: number, whole: boolean): number[] => [
  ...new Set(
    range(count)
      .map((step) => from + ((to - from) * step) / Math.max(1, count - 1))
      .map(whole ? Math.round : (value) => tidy(Number(value.toPrecision(6)))),
  ),
];

function valuesAround(column: Column, present: number): number[] {
  const inRange = (value: number): number => clamp(value, column.min ?? -Infinity, column.max ?? Infinity);
  const reach =
    present === 0 ? (column.share ? 0.4 : 10) : Math.max(Math.abs(present) * 0.2, column.type === 'integer' ? 2 : 0);
  return evenSteps(inRange(present - reach), inRange(present + reach), USUAL_FACTORS.length, column.type === 'integer');
}

/** The planner's presets, then every numeric setting and every column of amounts. */
export function questionsFor(planner: Planner, tables: Tables): Question[] {
  const own = (group: Question['group'], variation: Variation, values: readonly number[]): Question => {
    const bare = {
      label: planner.name,
      variations: [variation],
      values,
      chart: { y: Object.keys(planner.figures)[0] },
    };
    const label = {
      en: variedLabel({ words: words.en, planner, preset: bare }),
      zh: variedLabel({ words: words.zh, planner, preset: bare }),
    };
    return { id: `${group} ${label.en}`, group, preset: { ...bare, label } };
  };
  const settings = Object.entries(planner.schema.settings).filter(([, column]) => isNumeric(column));
  return [
    ...Object.entries(planner.sweeps).map(([id, preset]): Question => ({ id, group: 'presets', preset })),
    ...settings.map(([setting, column]) =>
      own(
        'settings',
        { kind: 'set', setting },
        valuesAround(column, Number(settingOf(tables, setting) ?? column.default) || 0),
      ),
    ),
    ...Object.entries(planner.schema.inputs).flatMap(([table, { columns, key }]) =>
      Object.keys(columns)
        .filter(
          (name) => isNumeric(columns[name]) && !key.includes(name) && !NOT_AMOUNTS.has(name) && tables[table]?.length,
        )
        .map((name) => own('columns', { kind: 'scale', table, columns: [name] }, USUAL_FACTORS)),
    ),
  ];
}
