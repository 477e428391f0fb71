import type { Figure } from './planner.ts';

const OPTIONS: Readonly<Record<Figure['format'], Intl.NumberFormatOptions>> = {
  count: { maximumFractionDigits: 0 },
  decimal: { maximumFractionDigits: 2 },
  money: { maximumFractionDigits: 0 },
  percent: { style: 'percent', minimumFractionDigits: 1, maximumFractionDigits: 1 },
};
const formatters = new Map<Figure['format'], Intl.NumberFormat>();

/** English and Chinese write these numbers alike. */
export function formatFigure(value: number, format: Figure['format']): string {
  const formatter =
    formatters.get(format) ?? new Intl.NumberFormat('en', { ...OPTIONS[format], signDisplay: 'negative' });
  formatters.set(format, formatter);
  return formatter.format(value);
}

/** Rounded up, so that "within this much" stays true. */
export const formatGap = (gap: number): string => `${(Math.ceil(gap * 1e4) / 100).toFixed(2)}%`;
