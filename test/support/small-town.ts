// Two hospitals and a depot, with figures that can be followed by hand. Each patient uses one gown a day.
import { addDays } from '../../solver-core/tables/calendar.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';

export const MONDAY = '2027-01-04';
export const on = (day: number) => addDays(MONDAY, day);

/** A day's reports. A place that is left out of `gowns` sends none. */
export const reportsOn = (day: number, gowns: Record<string, number>): Tables => ({
  Reports: Object.keys(gowns)
    .filter((Hospital) => Hospital !== 'Depot')
    .map((Hospital) => ({ Hospital, Date: on(day), Beds: 110, Patients: 100, Severe: 0 })),
  Stock: Object.entries(gowns).map(([Hospital, Quantity]) => ({ Hospital, Date: on(day), Supply: 'Gowns', Quantity })),
});

export function together(...parts: Tables[]): Tables {
  const names = new Set(parts.flatMap(Object.keys));
  return Object.fromEntries([...names].map((name) => [name, parts.flatMap((part) => part[name] ?? [])]));
}

/** North has 100 gowns, South 700 and the depot 500. The trend is held flat, so each needs about 700 a week. */
export const town: Tables = together(reportsOn(0, { North: 100, South: 700, Depot: 500 }), {
  Supplies: [{ Supply: 'Gowns', 'Per mild day': 1, 'Per severe day': 1 }],
  Settings: [{ Setting: 'Doubling days', Value: 365 }],
});
