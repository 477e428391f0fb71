// Flags: --seconds N for the paper's sizes (10); the large case gets three times as long.
import { parseArgs } from 'node:util';
import { median } from 'simple-statistics';
import { orders } from '../../solver-core/planners/orders/index.ts';
import type { Foresight } from '../../solver-core/planners/orders/simulation.ts';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { judgePlan, requireCase } from '../../solver-core/plans/judge.ts';
import type { Verdict } from '../../solver-core/plans/result.ts';
import { range } from '../../solver-core/search/numbers.ts';
import { withSettings } from '../../solver-core/tables/declare.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { measure, percent, printTable } from './harness.ts';
import type { Overview } from './harness.ts';
import { district } from './orders-cases.ts';

const PAPER = { size: '5 centres × 3 products', tables: () => district({ centres: 5, products: 3 }), seconds: 10 };
const AWKWARD = {
  size: '5 × 5, with packs and incoming stock',
  tables: () => district({ centres: 5, products: 5, isAwkward: true }),
  seconds: 10,
};
const LARGE = { size: '20 centres × 10 products', tables: () => district({ centres: 20, products: 10 }), seconds: 30 };

export const overview: Overview = { published: 'dm', cases: [PAPER, LARGE] };

const money = (value: number) => formatFigure(value, 'money');

function timed<T>(work: () => T): [T, number] {
  const started = performance.now();
  return [work(), performance.now() - started];
}

function judgeBaseline(tables: Tables) {
  const ready = requireCase(orders, tables);
  const [plan, milliseconds] = timed(() => orders.baseline(ready.problem));
  const judgings = range(6).map(() => timed(() => judgePlan(orders, ready, plan).evaluation!));
  const [first, ...later] = judgings.map(([, taken]) => taken);
  return { verdict: judgings[0][0], seconds: milliseconds / 1000, first, later: median(later) };
}

async function compareMethods(scale: number) {
  const rows = [];
  const judging = [];
  for (const { size, tables, seconds } of [PAPER, AWKWARD, LARGE]) {
    const runs = [];
    for (const method of ['auto', 'dm'])
      runs.push({ method, ...(await measure('orders', tables(), method, seconds * scale)) });
    const baseline = judgeBaseline(tables());
    const bound = Math.max(...runs.flatMap(({ result }) => result.bounds.map(({ value }) => value)));
    const row = (Method: string, { objectives: { cost, shortage } }: Verdict, taken: number) => ({
      Case: size,
      Method,
      Cost: money(cost),
      'Units short': formatFigure(shortage, 'count'),
      'Gap to the best bound': percent(1 - bound / cost),
      'Saving on the baseline': percent(1 - cost / baseline.verdict.objectives.cost),
      Seconds: taken.toFixed(1),
    });
    // A process that is ended for overrunning reports no memory.
    for (const run of runs)
      rows.push({ ...row(run.method, run.result.plans[0], run.seconds), MB: Math.round(run.megabytes) || '' });
    rows.push(row('baseline', baseline.verdict, baseline.seconds));
    judging.push({
      Case: size,
      'First judging, ms': Math.round(baseline.first),
      'A hand edit, ms': Math.round(baseline.later),
    });
  }
  printTable(rows);
  printTable(judging);
}

async function compareUnderUncertainty(seconds: number) {
  const row = (Plan: string, { objectives, indicators }: Verdict) => ({
    Plan,
    'Cost at expected demand': money(objectives.cost),
    'Simulated cost': `${money(indicators.simulatedCost)} ± ${money(indicators.simulatedCostMargin)}`,
    'Demand met': `${percent(indicators.service)} ± ${percent(indicators.serviceMargin)}`,
  });
  const sample = orders.samples[0].tables('en');
  const guarded = await measure('orders', withSettings(sample, { 'Service level': 0.98 }), 'auto', seconds);
  const sampled = await measure('orders', sample, 'sm', seconds);
  const { futures, cost, bound } = sampled.result.extras.foresight as Foresight;
  printTable([
    row('The sample’s baseline', judgeBaseline(sample).verdict),
    row('For expected demand', sampled.result.plans[0]),
    row('For service level 0.98', guarded.result.plans[0]),
    {
      Plan: `Perfect foresight (sm, ${futures} futures, bound ${money(bound)})`,
      'Simulated cost': `${money(cost.mean)} ± ${money(cost.margin)}`,
    },
  ]);
}

export async function run(flags: string[]) {
  const seconds = Number(
    parseArgs({ args: flags, options: { seconds: { type: 'string', default: '10' } } }).values.seconds,
  );
  await compareMethods(seconds / PAPER.seconds);
  await compareUnderUncertainty(seconds);
}
