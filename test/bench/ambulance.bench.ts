// `npm run bench -- ambulance [--seconds N]`: both methods on the Cairo case and on synthetic ones.
import { parseArgs } from 'node:util';
import { ambulance } from '../../solver-core/planners/ambulance/index.ts';
import { distancesOf } from '../../solver-core/plans/bounds.ts';
import { judgePlan, requireCase } from '../../solver-core/plans/judge.ts';
import { anyPlanner } from '../../solver-core/plans/planner.ts';
import type { Result } from '../../solver-core/plans/result.ts';
import { sum } from '../../solver-core/search/numbers.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { cityCase, knapsackCase } from './ambulance-cases.ts';
import { measure, medianMilliseconds, percent, printTable } from './harness.ts';
import type { Overview } from './harness.ts';

const CASES: Record<string, () => Tables> = {
  'Cairo, 10 × 2': ambulance.sample,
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
function meanDistance({ plans }: Result, { bounds }: Result): string {
  const loosest = { objective: 'priority', value: Math.max(...bounds.map(({ value }) => value)) };
  const gaps = plans.map(
    ({ objectives }) => distancesOf(anyPlanner(ambulance), objectives, [loosest, ...bounds])[0].gap,
  );
  return percent(sum(gaps) / gaps.length);
}

function judgeBaseline(tables: Tables) {
  const ready = requireCase(ambulance, tables);
  const plan = ambulance.baseline(ready.problem);
  const milliseconds = medianMilliseconds(() => judgePlan(ambulance, ready, plan), 21);
  return { ...ambulance.evaluate(ready.problem, plan).objectives, milliseconds };
}

export async function run(flags: string[]) {
  const { values } = parseArgs({ args: flags, options: { seconds: { type: 'string', default: '10' } } });
  const fronts: Record<string, string | number>[] = [];
  const baselines: Record<string, string | number>[] = [];
  for (const [name, tablesOf] of Object.entries(CASES)) {
    const tables = tablesOf();
    let proof: Result | undefined;
    for (const method of ['auto', 'dbgsk']) {
      const { result, seconds } = await measure('ambulance', tables, method, Number(values.seconds));
      proof ??= result;
      fronts.push({
        'Patients × vehicles': name,
        Method: method,
        Plans: result.plans.length,
        'Most priority': result.plans[0].objectives.priority,
        'Most patients': result.plans[result.plans.length - 1].objectives.patients,
        'Mean distance from the bound': meanDistance(result, proof),
        Status: result.status,
        Seconds: seconds.toFixed(1),
      });
    }
    const { priority, patients, milliseconds }: Record<string, number> = judgeBaseline(tables);
    baselines.push({
      'Patients × vehicles': name,
      'Baseline priority': priority,
      'Baseline patients': patients,
      'Judging an edit (ms)': milliseconds.toFixed(1),
    });
  }
  printTable(fronts);
  printTable(baselines);
}
