// A forecast as the two tables that the command line prints and a workbook holds.
import type { Result } from '../../plans/result.ts';
import { range, rounded } from '../../search/numbers.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import { message } from '../../tables/findings.ts';
import type { Projection } from '../projection/projection.ts';
import type { RunOut } from '../projection/run-out.ts';
import { CAPACITIES, MEASURES, suppositionIn } from '../record/problem.ts';
import { paceMessage, pastMessage } from '../situation/wording.ts';
import { supposedMessages } from '../wording.ts';
import { EDGES } from './bands.ts';
import type { Edge } from './bands.ts';
import { evaluate } from './evaluate.ts';
import type { Forecast } from './outlook.ts';
import { pastForecasts } from './replays.ts';
import type { ForecastTables } from './tables.ts';

/** A supply may be called Beds, and the two must not share a row. */
const resourceName = ({ resource, isSupply }: RunOut): string =>
  isSupply && CAPACITIES.some((capacity) => capacity === resource) ? `${resource} (stock)` : resource;

function forecastTablesOf({
  problem: { today, step, days },
  outlook: { city },
  sites,
  runOuts,
}: Projection): ForecastTables {
  const dates = range(days + 1).map((day) => dateOfDay(today + day));
  const reportDays = range(Math.floor(days / step)).map((at) => (at + 1) * step);
  const rowsOf = (forecast: Forecast, Hospital?: string): ForecastTables['Forecast'] =>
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
      'Too early': row.isTooEarly || undefined,
    })),
  };
}

/** In the shape that a planner's solve has, for `solve outbreak`. */
export function forecastResult(projection: Projection): Result {
  const { problem, outlook, rates } = projection;
  const tables = forecastTablesOf(projection);
  const { details: _, ...verdict } = evaluate(problem, tables);
  const unrated = problem.supplies.map(({ name }) => name).filter((name) => !rates.has(name));
  const notes = [
    paceMessage(outlook.pace),
    ...supposedMessages(suppositionIn(problem.settings)),
    pastMessage(pastForecasts(problem)),
    message('outbreak:noTurn'),
    ...(unrated.length > 0 ? [message('outbreak:assumed.noRate', { supply: unrated })] : []),
  ];
  return { status: 'feasible', plans: [{ ...verdict, tables }], bounds: [], notes, extras: {} };
}
