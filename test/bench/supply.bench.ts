import { supply } from '../../solver-core/planners/supply/index.ts';
import { dominates } from '../../solver-core/planners/supply/methods/published/evolution.ts';
import type { Point } from '../../solver-core/planners/supply/methods/auto/model/ledger.ts';
import { generateCity } from '../../solver-core/planners/supply/samples/military-city.ts';
import type { CitySize } from '../../solver-core/planners/supply/samples/military-city.ts';
import { generateSharingCity } from '../../solver-core/planners/supply/samples/sharing-city.ts';
import { requireCase } from '../../solver-core/plans/judge.ts';
import type { Result } from '../../solver-core/plans/result.ts';
import { sumOf } from '../../solver-core/search/numbers.ts';
import { hypervolume } from '../../solver-core/search/pareto.ts';
import { withSettings } from '../../solver-core/tables/declare.ts';
import { compareMethods, editMilliseconds, effortOf, gapsOf, judgeBaseline } from './comparing.ts';
import { readFlags } from './flags.ts';
import type { Flags } from './flags.ts';
import { measure, percent, printTable } from './harness.ts';
import type { Overview } from './harness.ts';

/** The first and the last instance of the paper's Table 2 in size, and the last with ten times the hospitals. */
const SMALL: CitySize = { civilian: 39, open: 3, closed: 2, residents: 1_600_000, movable: 12, fixed: 7 };
const LARGE: CitySize = { civilian: 58, open: 6, closed: 2, residents: 10_700_000, movable: 13, fixed: 10 };
const TENFOLD: CitySize = { ...LARGE, civilian: 580, open: 60, closed: 20, residents: 107_000_000 };

const caseOf = (size: CitySize, seconds: number) => ({
  size: `${size.civilian} + ${size.open + size.closed} hospitals`,
  tables: () => generateCity(size, size.civilian),
  seconds,
});
const CASES = [caseOf(SMALL, 10), caseOf(LARGE, 10), caseOf(TENFOLD, 30)];

export const overview: Overview = { published: 'mowwo', cases: CASES.slice(1) };

const pointsOf = ({ plans }: Result): Point[] =>
  plans.map(({ objectives: { satisfaction, cost } }) => ({ score: satisfaction, cost }));

/** Equations 34 and 35: the share of the second front that the first dominates. */
const coverage = (front: Point[], other: Point[]) =>
  other.filter((point) => front.some((own) => dominates(own, point))).length / other.length;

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

async function runSharing(flags: Flags) {
  const rows = [];
  for (const { size, tables: generate, seconds = 10 } of SHARING.filter(({ size }) => flags.wants(size))) {
    const tables = generate();
    const measured = await measure('supply', tables, 'auto', flags.seconds ?? seconds, flags.seed);
    const { plans, bounds } = measured.result;
    rows.push({
      Case: size,
      Plans: plans.length,
      'Nothing moves': percent(judgeBaseline('supply', tables).verdict.objectives.fairness),
      'Best plan': percent(plans[0].objectives.fairness),
      Gap: percent(gapsOf('supply', plans[0], bounds)[0].gap),
      Shipments: plans[0].indicators.shipments,
      ...effortOf(measured),
      'Judging an edit (ms)': editMilliseconds('supply', tables, plans[0].tables),
    });
  }
  if (rows.length > 0) printTable(rows);
}

export async function run(args: string[]) {
  const flags = readFlags(args);
  await runSharing(flags);
  const [quality, rivalry, effort]: Parameters<typeof printTable>[0][] = [[], [], []];
  for (const { size, tables: generate, seconds } of CASES.filter(({ size }) => flags.wants(size))) {
    const tables = generate();
    const { budget } = requireCase(supply, tables).problem;
    const baseline = judgeBaseline('supply', tables).verdict.objectives.satisfaction;
    const { runs } = await compareMethods('supply', tables, { seconds: flags.seconds ?? seconds, seed: flags.seed });
    const resultOf = (method: string) => runs.get(method)!.result;
    const areaOf = (method: string) =>
      hypervolume(
        resultOf(method).plans.map((plan) => plan.rank),
        [-baseline, budget],
      );
    for (const [method, measured] of runs) {
      const { result } = measured;
      const best = result.plans[0].objectives.satisfaction;
      quality.push({
        Case: size,
        Method: method,
        Plans: result.plans.length,
        Hypervolume: (areaOf(method) / budget).toFixed(4),
        'Of the bound': percent(areaOf(method) / areaUnderBound(resultOf('auto'), baseline, budget)),
        'Civilian stock alone': percent(baseline),
        'Best plan': percent(best),
        'Gain (points)': (100 * (best - baseline)).toFixed(1),
      });
      effort.push({
        Case: size,
        Method: method,
        ...effortOf(measured),
        'First plan (s)': measured.firstPlanSeconds.toFixed(2),
        'Judging an edit (ms)': editMilliseconds('supply', tables, result.plans[0].tables),
      });
    }
    for (const [first, second] of [
      ['auto', 'mowwo'],
      ['auto', 'nsga2'],
      ['mowwo', 'nsga2'],
    ]) {
      const [a, b] = [pointsOf(resultOf(first)), pointsOf(resultOf(second))];
      rivalry.push({
        Case: size,
        A: first,
        B: second,
        'Hypervolume ratio A ÷ B': (areaOf(first) / areaOf(second)).toFixed(2),
        'A covers B': percent(coverage(a, b)),
        'B covers A': percent(coverage(b, a)),
      });
    }
  }
  for (const rows of [quality, rivalry, effort]) if (rows.length > 0) printTable(rows);
}
