// `npm run bench -- beds` gives auto, Benders and a direct LP solve the same time on the same cases; `--large` adds ten times the size.
import { loadHighs } from '../../solver-core/mip/solver.ts';
import type { Convergence } from '../../solver-core/planners/beds/methods/published/benders-info.ts';
import { beds } from '../../solver-core/planners/beds/index.ts';
import { solveDirectly } from '../../solver-core/planners/beds/methods/auto/relaxation/direct.ts';
import { weightsOf } from '../../solver-core/planners/beds/methods/auto/bound/proven-bounds.ts';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { requireCase } from '../../solver-core/plans/judge.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { reportedRegion, syntheticRegion, wardRegion } from './beds-cases.ts';
import type { RegionShape } from './beds-cases.ts';
import { compareMethods, editMilliseconds, effortOf, gapsOf } from './comparing.ts';
import { readFlags } from './flags.ts';
import { percent, printTable } from './harness.ts';
import type { Measurement, Overview } from './harness.ts';

const SECONDS = 10;
const paper: RegionShape = { zones: 20, hospitals: 20, days: 60, funding: 0.4 };
const tenfold: RegionShape = { zones: 200, hospitals: 200, days: 60, funding: 0.4 };
const shapes: RegionShape[] = [
  paper,
  { ...paper, model: 'published' },
  { zones: 90, hospitals: 12, days: 60, funding: 0.4 },
  { zones: 40, hospitals: 12, days: 60, stay: 7, funding: 0.4 },
];

const nameOf = ({ zones, hospitals, days, stay = 1, model = 'practical' }: RegionShape) =>
  `${zones} × ${hospitals} × ${days}, stay ${stay}, ${model}`;

const wards = (zones: number, hospitals: number) => ({
  Case: `wards: ${zones} × ${hospitals} × 60`,
  tables: () => wardRegion({ zones, hospitals, days: 60, funding: 0.2 }),
});
const wardCases = [
  { ...wards(40, 15), limit: SECONDS },
  { Case: 'reports: 12 hospitals × 28', tables: () => reportedRegion({ hospitals: 12, days: 28 }), limit: SECONDS },
];
const tenfoldWards = { ...wards(400, 150), limit: 30 };

export const overview: Overview = {
  published: 'benders',
  cases: [
    { size: '20 zones, 20 hospitals, 60 days', tables: () => syntheticRegion(paper), seconds: SECONDS },
    { size: '200 zones, 200 hospitals, 60 days', tables: () => syntheticRegion(tenfold), seconds: 30 },
  ],
};

function methodRow(method: string, measured: Measurement) {
  const { result } = measured;
  const [plan] = result.plans;
  const gaps = gapsOf('beds', plan, result.bounds);
  const convergence = (result.extras.convergence ?? []) as Convergence[];
  return {
    Method: method,
    Unserved: formatFigure(plan.objectives.unserved, 'count'),
    Overflow: formatFigure(plan.objectives.overflow, 'count'),
    Gaps: gaps.map(({ objective, gap }) => `${objective} ${percent(gap)}`).join(', '),
    Iterations: convergence
      .map(({ bound, isConverged }) => `${bound.length}${isConverged ? '' : ' (unfinished)'}`)
      .join(' + '),
    ...effortOf(measured),
  };
}

/** The LP in one piece by HiGHS: a bound, and no plan. */
async function directRow(tables: Tables, seconds: number) {
  const [{ problem }, highs] = [requireCase(beds, tables), await loadHighs()];
  const started = performance.now();
  const { bound } = solveDirectly(highs, problem, { weights: weightsOf(problem), whole: false, seconds });
  const took = ((performance.now() - started) / 1000).toFixed(1);
  return { Method: 'direct LP (fractions only)', Seconds: Number.isFinite(bound) ? took : `${took} (unfinished)` };
}

export async function run(args: string[]) {
  const { seconds, seed, wants, has } = readFlags(args, ['large']);
  const rows = [];
  const edits = [];
  for (const shape of (has('large') ? [...shapes, tenfold] : shapes).filter((each) => wants(nameOf(each)))) {
    const [Case, tables] = [nameOf(shape), syntheticRegion(shape)];
    const limit = seconds ?? (shape === tenfold ? 30 : SECONDS);
    const { runs } = await compareMethods('beds', tables, { seconds: limit, seed });
    for (const [method, measured] of runs) rows.push({ Case, ...methodRow(method, measured) });
    rows.push({ Case, ...(await directRow(tables, limit)) });
    const [best] = runs.get('auto')!.result.plans;
    edits.push({ Case, 'Judging an edit (ms)': editMilliseconds('beds', tables, best.tables) });
  }
  // Benders opens no wards, and the direct LP would open parts of them.
  for (const { Case, tables, limit } of (has('large') ? [...wardCases, tenfoldWards] : wardCases).filter((each) =>
    wants(each.Case),
  )) {
    const { runs } = await compareMethods('beds', tables(), { seconds: seconds ?? limit, seed, methods: ['auto'] });
    const measured = runs.get('auto')!;
    rows.push({ Case, ...methodRow('auto', measured) });
    edits.push({ Case, 'Judging an edit (ms)': editMilliseconds('beds', tables(), measured.result.plans[0].tables) });
  }
  console.log(
    'Synthetic regions, as zones × hospitals × days. auto spends spare time on tie-breaks; benders stops when its bounds meet.\n',
  );
  printTable(rows);
  printTable(edits);
}
