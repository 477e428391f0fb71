import { clamp, tidy } from '../search/numbers.ts';
import { settingOf, withSettings } from '../tables/declare.ts';
import type { Cell, Column, Schema, Tables } from '../tables/declare.ts';
import type { Finding } from '../tables/findings.ts';
import type { Figures, Variation } from './planner.ts';

/** One value of a what-if: the figures of its best plan, or why it has none. */
export interface SweepStep {
  readonly value: number;
  readonly figures?: Figures;
  readonly gap?: number;
  readonly findings: readonly Finding[];
}

function scaled(column: Column, cell: Cell | undefined, factor: number): Cell | undefined {
  const value = cell ?? column.default;
  if (value === undefined) return undefined;
  const product = clamp(Number(value) * factor, column.min ?? -Infinity, column.max ?? Infinity);
  return column.type === 'integer' ? Math.round(product) : tidy(product);
}

function vary(schema: Schema, tables: Tables, variation: Variation, value: number): Tables {
  if (variation.kind === 'scale') {
    const { columns } = schema.inputs[variation.table];
    const rows = (tables[variation.table] ?? []).map((row) => ({
      ...row,
      ...Object.fromEntries(variation.columns.map((name) => [name, scaled(columns[name], row[name], value)])),
    }));
    return { ...tables, [variation.table]: rows };
  }
  const { setting } = variation;
  const next = variation.kind === 'set' ? value : scaled(schema.settings[setting], settingOf(tables, setting), value);
  return withSettings(tables, { [setting]: next });
}

/** The scenario at one step of a what-if. */
export const varied = (schema: Schema, tables: Tables, variations: readonly Variation[], value: number): Tables =>
  variations.reduce((current, variation) => vary(schema, current, variation, value), tables);

/** Scaling an empty table, such as a budget that nobody set, gives the same plan at every step. */
export const changesAnything = (tables: Tables, variations: readonly Variation[]): boolean =>
  variations.some((variation) => variation.kind !== 'scale' || (tables[variation.table] ?? []).length > 0);

/** Whether the values are factors, to be shown as "+10%", and not a setting's own values. */
export const isScaling = (variations: readonly Variation[]): boolean => variations.every(({ kind }) => kind !== 'set');

export function stepLabel(variations: readonly Variation[], value: number): string {
  if (!isScaling(variations)) return String(value);
  const change = tidy(Math.round((value - 1) * 1000) / 10);
  return `${change > 0 ? '+' : change < 0 ? '−' : ''}${Math.abs(change)}%`;
}
