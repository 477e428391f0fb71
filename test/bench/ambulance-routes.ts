// Routes on synthetic days, and fitting a new call into each.
import { solveOnCores } from '../../main/jobs/lanes.ts';
import { decisions } from '../../solver-core/planners/ambulance/tables.ts';
import { changesBetween } from '../../solver-core/plans/changes.ts';
import { locksBefore } from '../../solver-core/plans/guidance.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { routesCase } from './ambulance-cases.ts';
import { editMilliseconds, effortOf, judgeBaseline } from './comparing.ts';
import type { Flags } from './flags.ts';
import { measure, printTable, startWorker } from './harness.ts';

const CASES = [
  { name: 'Routes, 100 × 12', tables: () => routesCase(100, 12, 600), seconds: 10 },
  { name: 'Routes, 1,000 × 60', tables: () => routesCase(1000, 60, 720), seconds: 29 },
];

/** A critical call at 11:00, timed from the request to the plan, as the New call dialog asks for it. */
async function fitIn(tables: Tables, plan: Tables) {
  const call = {
    Patient: 'New call',
    Priority: 1000,
    Latitude: 30.55,
    Longitude: 114.3,
    To: 'Hospital 04',
    'Fetch from': '11:00',
  };
  const started = performance.now();
  const { plans } = await solveOnCores(startWorker, {
    planner: 'ambulance',
    tables: { ...tables, Patients: [...tables.Patients, call] },
    guidance: { plan, locks: locksBefore(decisions, 180), strength: 1 },
    effort: { seconds: 10 },
  });
  const seconds = (performance.now() - started) / 1000;
  const trip = plans[0].tables.Trips.find(({ Patient }) => Patient === call.Patient);
  return {
    'New call: seconds': seconds.toFixed(2),
    'Its wait (min)': trip ? Math.round(Number(trip.Start) - 180) : 'not fetched',
    'Others moved': changesBetween({ Trips: decisions.Trips }, plan, plans[0].tables).length - Number(Boolean(trip)),
  };
}

export async function runRoutes({ seconds, seed, wants }: Flags) {
  const rows: Record<string, string | number>[] = [];
  for (const { name, tables: tablesOf, seconds: own } of CASES.filter(({ name }) => wants(name))) {
    const tables = tablesOf();
    const measured = await measure('ambulance', tables, 'auto', seconds ?? own, seed);
    const [best] = measured.result.plans;
    const baseline = judgeBaseline('ambulance', tables).verdict;
    const both = (figure: (plan: typeof baseline | typeof best) => number) =>
      `${Math.round(figure(best))} (${Math.round(figure(baseline))})`;
    rows.push({
      'Patients × vehicles': name,
      'Carried (baseline)': both(({ objectives }) => objectives.patients),
      Driving: both(({ objectives }) => objectives.driving),
      'Longest critical wait': both(({ indicators }) => indicators.urgentWait),
      Effort: both(({ objectives }) => objectives.effort),
      'First plan (s)': measured.firstPlanSeconds.toFixed(1),
      ...effortOf(measured),
      'Judging an edit (ms)': editMilliseconds('ambulance', tables, best.tables),
      ...(await fitIn(tables, best.tables)),
    });
  }
  printTable(rows);
}
