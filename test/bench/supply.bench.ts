import { supply } from '../../solver-core/planners/supply/index.ts';
import type { CitySize } from '../../solver-core/planners/supply/samples/military-city.ts';
import { generateSharingCity } from '../../solver-core/planners/supply/samples/sharing-city.ts';
import { requireCase } from '../../solver-core/plans/judge.ts';
import type { Result } from '../../solver-core/plans/result.ts';
import { sumOf } from '../../solver-core/search/numbers.ts';
import { hypervolume } from '../../solver-core/search/pareto.ts';
import { withSettings } from '../../solver-core/tables/declare.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { editMilliseconds, effortOf, gapsOf, judgeBaseline } from './comparing.ts';
import { readFlags } from './flags.ts';
import type { Flags } from './flags.ts';
import { measure, percent, printTable } from './harness.ts';
import type { Measurement, Overview } from './harness.ts';
import { cityOf, TABLE_2 } from './supply-cases.ts';

/** The first and the last instance of the paper's Table 2 in size, and the last with ten times the hospitals. */
const [SMALL, , , LARGE] = TABLE_2;
const TENFOLD: CitySize = { ...LARGE, civilian: 580, open: 60, closed: 20, residents: 107_000_000 };

const caseOf = (size: CitySize, seconds: number) => ({
  size: `${size.civilian} + ${size.open + size.closed} hospitals`,
  tables: () => cityOf(size),
  seconds,
});
const CASES = [caseOf(SMALL, 10), caseOf(LARGE, 10), caseOf(TENFOLD, 30)];

export const overview: Overview = { published: 'mowwo', cases: CASES.slice(1) };

/** The area under the proven limit, which no front can exceed. */
function areaUnderBound({ bounds }: Result, baseline: number, budget: number) {
  const rising = [...bounds].sort((a, b) => a.at! - b.at!);
  const beyond = (1 - baseline) * (budget - (rising.at(-1)?.at ?? 0));
  return beyond + sumOf(rising, ({ at, value }, step) => (value - baseline) * (at! - (rising[step - 1]?.at ?? 0)));
}

const sharingCity = (hospitals: number, budgetEach?: number) => () =>
  generateSharingCity({ hospitals, depots: hospitals / 30, supplies: 10, budgetEach }, hospitals);
const SHARING = [
  { size: 'fair, 60 hospitals, free', tables: sharingCity(60) },
  { size: 'fair, 60 hospitals, on a budget', tables: sharingCity(60, 150) },
  { size: 'fair, 600 hospitals, free', tables: sharingCity(600) },
  { size: 'fair, 600 hospitals, on a budget', tables: sharingCity(600, 150), seconds: 25 },
  {
    size: 'fair, 58 + 8 hospitals, with transfers',
    tables: () => withSettings(CASES[1].tables(), { Sharing: 'fair', 'Hospitals share': true }),
  },
];

function rowOf(size: string, tables: Tables, aim: string, measured: Measurement) {
  const { plans, bounds } = measured.result;
  return {
    Case: size,
    Plans: plans.length,
    'Nothing moves': percent(judgeBaseline('supply', tables).verdict.objectives[aim]),
    'Best plan': percent(plans[0].objectives[aim]),
    Gap: percent(gapsOf('supply', plans[0], bounds)[0]?.gap),
    ...effortOf(measured),
    'First plan (s)': measured.firstPlanSeconds.toFixed(2),
    'Judging an edit (ms)': editMilliseconds('supply', tables, plans[0].tables),
  };
}

async function runPaperSizes(flags: Flags) {
  const rows = [];
  for (const { size, tables: generate, seconds } of CASES.filter(({ size }) => flags.wants(size))) {
    const tables = generate();
    const { budget } = requireCase(supply, tables).problem;
    const baseline = judgeBaseline('supply', tables).verdict.objectives.satisfaction;
    const measured = await measure('supply', tables, 'auto', flags.seconds ?? seconds, flags.seed);
    const { plans } = measured.result;
    const area = hypervolume(
      plans.map((plan) => plan.rank),
      [-baseline, budget],
    );
    rows.push({
      ...rowOf(size, tables, 'satisfaction', measured),
      'Hypervolume ÷ bound': percent(area / areaUnderBound(measured.result, baseline, budget)),
    });
  }
  return rows;
}

/** `auto` alone. The published methods are compared in `papers/ling.ts`. */
export async function run(args: string[]) {
  const flags = readFlags(args);
  const rows = [];
  for (const { size, tables: generate, seconds = 10 } of SHARING.filter(({ size }) => flags.wants(size))) {
    const tables = generate();
    rows.push(
      rowOf(size, tables, 'fairness', await measure('supply', tables, 'auto', flags.seconds ?? seconds, flags.seed)),
    );
  }
  printTable([...rows, ...(await runPaperSizes(flags))]);
}
