// `--ours` leaves the published method out.
import { orders } from '../../solver-core/planners/orders/index.ts';
import type { Foresight } from '../../solver-core/planners/orders/simulation/simulate.ts';
import { formatFigure } from '../../solver-core/plans/format.ts';
import type { Verdict } from '../../solver-core/plans/result.ts';
import { withSettings } from '../../solver-core/tables/declare.ts';
import { compareMethods, editMilliseconds, effortOf, gapsOf, judgeBaseline } from './comparing.ts';
import { readFlags } from './flags.ts';
import type { Flags } from './flags.ts';
import { measure, percent, printTable } from './harness.ts';
import type { Overview } from './harness.ts';
import { district, expiringDistrict } from './orders-cases.ts';

const PAPER = { size: '5 centres × 3 products', tables: () => district({ centres: 5, products: 3 }), seconds: 10 };
const AWKWARD = {
  size: '5 × 5, with packs and incoming stock',
  tables: () => district({ centres: 5, products: 5, isAwkward: true }),
  seconds: 10,
};
const LARGE = { size: '20 centres × 10 products', tables: () => district({ centres: 20, products: 10 }), seconds: 30 };
const EXPIRING = {
  size: '6 × 4, with expiry and rations',
  tables: () => expiringDistrict({ centres: 6, products: 4 }),
  seconds: 10,
};
const LARGE_EXPIRING = {
  size: '60 × 4, with expiry and rations',
  tables: () => expiringDistrict({ centres: 60, products: 4 }),
  seconds: 30,
};

export const overview: Overview = { published: 'dm', cases: [PAPER, LARGE] };

const money = (value: number) => formatFigure(value, 'money');

async function compareAtExpectedDemand({ seconds, seed, wants, has }: Flags) {
  const rows = [];
  const edits = [];
  for (const example of [PAPER, AWKWARD, LARGE, EXPIRING, LARGE_EXPIRING].filter(({ size }) => wants(size))) {
    const tables = example.tables();
    const terms = { seconds: seconds ?? example.seconds, seed, methods: has('ours') ? ['auto'] : ['auto', 'dm'] };
    const { runs, bounds } = await compareMethods('orders', tables, terms);
    const baseline = judgeBaseline('orders', tables);
    const row = (Method: string, verdict: Verdict) => ({
      Case: example.size,
      Method,
      Cost: money(verdict.objectives.cost),
      'Units short': formatFigure(verdict.objectives.shortage, 'count'),
      'Gap to the best bound': percent(gapsOf('orders', verdict, bounds)[0].gap),
      'Saving on the baseline': percent(1 - verdict.objectives.cost / baseline.verdict.objectives.cost),
    });
    for (const [method, run] of runs) rows.push({ ...row(method, run.result.plans[0]), ...effortOf(run) });
    rows.push(row('baseline', baseline.verdict));
    edits.push({ Case: example.size, 'Judging an edit (ms)': editMilliseconds('orders', tables, baseline.plan) });
  }
  printTable(rows);
  printTable(edits);
}

async function compareUnderUncertainty(seconds: number) {
  const row = (Plan: string, { objectives, indicators }: Verdict) => ({
    Plan,
    'Cost at expected demand': money(objectives.cost),
    'Simulated cost': `${money(indicators.simulatedCost)} ± ${money(indicators.simulatedCostMargin)}`,
    'Demand met': `${percent(indicators.service)} ± ${percent(indicators.serviceMargin)}`,
  });
  const sample = orders.samples[1].tables('en');
  const guarded = await measure('orders', withSettings(sample, { 'Service level': 0.98 }), 'auto', seconds);
  const sampled = await measure('orders', sample, 'sm', seconds);
  const { futures, cost, bound } = sampled.result.extras.foresight as Foresight;
  printTable([
    row('The sample’s baseline', judgeBaseline('orders', sample).verdict),
    row('For expected demand', sampled.result.plans[0]),
    row('For service level 0.98', guarded.result.plans[0]),
    {
      Plan: `Perfect foresight (sm, ${futures} futures, bound ${money(bound)})`,
      'Simulated cost': `${money(cost.mean)} ± ${money(cost.margin)}`,
    },
  ]);
}

export async function run(args: string[]) {
  const flags = readFlags(args, ['ours']);
  await compareAtExpectedDemand(flags);
  if (flags.wants('Uncertain')) await compareUnderUncertainty(flags.seconds ?? PAPER.seconds);
}
