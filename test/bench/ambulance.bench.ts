// Both methods on the Cairo case and on synthetic shuttles, then routes.
import { ambulance } from '../../solver-core/planners/ambulance/index.ts';
import type { Bound } from '../../solver-core/plans/bounds.ts';
import type { Result } from '../../solver-core/plans/result.ts';
import { sum } from '../../solver-core/search/numbers.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { cityCase, knapsackCase } from './ambulance-cases.ts';
import { runRoutes } from './ambulance-routes.ts';
import { compareMethods, editMilliseconds, effortOf, gapsOf, judgeBaseline } from './comparing.ts';
import { readFlags } from './flags.ts';
import { percent, printTable } from './harness.ts';
import type { Overview } from './harness.ts';

const CASES: Record<string, () => Tables> = {
  'Cairo, 10 × 2': () => ambulance.samples[0].tables('en'),
  'City, 60 × 8': () => cityCase(60, 8, 180),
  'City, 170 × 20': () => cityCase(170, 20, 240),
  'City, 1,700 × 200': () => cityCase(1700, 200, 240),
  'Knapsack, 100 × 10': () => knapsackCase(100, 10, false),
  'Knapsack, 48 × 12': () => knapsackCase(48, 12, true),
};

export const overview: Overview = {
  published: 'dbgsk',
  cases: [
    { size: '170 patients, 20 vehicles', tables: CASES['City, 170 × 20'], seconds: 10 },
    { size: '1,700 patients, 200 vehicles', tables: CASES['City, 1,700 × 200'], seconds: 10 },
  ],
};

/** How far a front's plans lie from the bounds that `auto` proved, on average. */
function meanDistance({ plans }: Result, bounds: Bound[]): string {
  const loosest = { objective: 'priority', value: Math.max(...bounds.map(({ value }) => value)) };
  const gaps = plans.map((plan) => gapsOf('ambulance', plan, [loosest, ...bounds])[0].gap);
  return percent(sum(gaps) / gaps.length);
}

export async function run(args: string[]) {
  const flags = readFlags(args);
  const { seconds = 10, seed, wants } = flags;
  const fronts: Record<string, string | number>[] = [];
  const baselines: Record<string, string | number>[] = [];
  for (const [name, tablesOf] of Object.entries(CASES).filter(([name]) => wants(name))) {
    const tables = tablesOf();
    const { runs, bounds } = await compareMethods('ambulance', tables, { seconds, seed });
    for (const [method, measured] of runs) {
      const { result } = measured;
      fronts.push({
        'Patients × vehicles': name,
        Method: method,
        Plans: result.plans.length,
        'Most priority': result.plans[0].objectives.priority,
        'Most patients': result.plans[result.plans.length - 1].objectives.patients,
        'Mean distance from the bound': meanDistance(result, bounds),
        Status: result.status,
        ...effortOf(measured),
      });
    }
    const baseline = judgeBaseline('ambulance', tables);
    const { priority, patients } = baseline.verdict.objectives;
    baselines.push({
      'Patients × vehicles': name,
      'Baseline priority': priority,
      'Baseline patients': patients,
      'Judging an edit (ms)': editMilliseconds('ambulance', tables, baseline.plan),
    });
  }
  printTable(fronts);
  printTable(baselines);
  await runRoutes(flags);
}
