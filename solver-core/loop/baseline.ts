import { bandsFrom } from './forecast/bands.ts';
import type { Forecast } from './projection/needs.ts';
import { outlookOf } from './forecast/outlook.ts';
import { planOf } from './plan.ts';
import type { Problem } from './record/problem.ts';
import { runOuts } from './projection/run-out.ts';
import type { ForecastTables as Plan } from './forecast/tables.ts';

const held = (forecast: Forecast): Forecast =>
  Object.fromEntries(
    Object.entries(forecast).map(([measure, bands]) => [
      measure,
      bands && bandsFrom(() => bands.Likely.map(() => bands.Likely[0])),
    ]),
  );

/** Everything stays as it is today. */
export function baseline(problem: Problem): Plan {
  const outlook = outlookOf(problem);
  const sites = outlook.sites.map(({ place, forecast }) => ({ place, forecast: held(forecast) }));
  const city = held(outlook.city);
  return planOf(problem, { sites, city, runOuts: runOuts(problem, sites, city, outlook.rates) });
}
