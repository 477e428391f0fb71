// A forecast as the two tables that the command line prints and a workbook holds.
import { range, rounded } from '../search/numbers.ts';
import { dateOfDay } from '../tables/calendar.ts';
import { EDGES } from './forecast/bands.ts';
import type { Edge } from './forecast/bands.ts';
import type { Forecast } from './projection/needs.ts';
import type { Outlook } from './forecast/outlook.ts';
import { CAPACITIES, MEASURES } from './record/problem.ts';
import type { Problem } from './record/problem.ts';
import type { RunOut } from './projection/run-out.ts';
import type { ForecastTables as Plan } from './forecast/tables.ts';

/** A supply may be called Beds, and the two must not share a row. */
const resourceName = ({ resource, isSupply }: RunOut): string =>
  isSupply && CAPACITIES.some((capacity) => capacity === resource) ? `${resource} (stock)` : resource;

export function planOf(
  { today, step, days }: Problem,
  { city, sites, runOuts }: Pick<Outlook, 'city' | 'sites' | 'runOuts'>,
): Plan {
  const dates = range(days + 1).map((day) => dateOfDay(today + day));
  const reportDays = range(Math.floor(days / step)).map((at) => (at + 1) * step);
  const rowsOf = (forecast: Forecast, Hospital?: string): Plan['Forecast'] =>
    MEASURES.flatMap((Measure) => {
      const bands = forecast[Measure];
      return (bands ? reportDays : []).map((day) => ({
        Hospital,
        Date: dates[day],
        Measure,
        ...(Object.fromEntries(EDGES.map((edge) => [edge, rounded(bands?.[edge][day] ?? 0, 1)])) as Record<
          Edge,
          number
        >),
      }));
    });
  const dateOf = (day: number | undefined): string | undefined => (day === undefined ? undefined : dates[day]);
  return {
    Forecast: [...rowsOf(city), ...sites.flatMap(({ place, forecast }) => rowsOf(forecast, place.name))],
    'Run out': runOuts.map((row) => ({
      Hospital: row.place,
      Resource: resourceName(row),
      Earliest: dateOf(row.earliest),
      Likely: dateOf(row.likely),
    })),
  };
}
