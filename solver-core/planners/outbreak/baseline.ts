import { range } from '../../search/numbers.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import { MEASURES } from './problem.ts';
import type { Problem } from './problem.ts';
import type { Plan } from './tables.ts';

/** Everything stays as it was last reported. */
export function baseline({ places, today, step, days }: Problem): Plan {
  const dates = range(Math.floor(days / step)).map((at) => dateOfDay(today + (at + 1) * step));
  const Forecast = places.flatMap(({ name, series }) =>
    MEASURES.flatMap((Measure) => {
      const v = series[Measure].values.at(-1);
      if (v === undefined) return [];
      const bands = { 'Low 95': v, 'Low 80': v, 'Low 50': v, Likely: v, 'High 50': v, 'High 80': v, 'High 95': v };
      return dates.map((Date) => ({ Hospital: name, Date, Measure, ...bands }));
    }),
  );
  return { Forecast, 'Run out': [] };
}
