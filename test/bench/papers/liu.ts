// Tables 1 to 4 of Liu et al. (2015): DM, SM and current practice at each step of their sweeps, at equal time on one core.
import { mean } from 'simple-statistics';
import { solve } from '../../../solver-core/planners/methods.ts';
import { orders } from '../../../solver-core/planners/orders/index.ts';
import type { Foresight } from '../../../solver-core/planners/orders/simulation/simulate.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { stepLabel, varied } from '../../../solver-core/plans/sweep.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { judgeBaseline } from '../comparing.ts';
import { readFlags } from '../flags.ts';
import { percent, printTable } from '../harness.ts';
import { district } from '../orders-cases.ts';

const SHORT = { seconds: 1, seeds: 3 };
/** What the paper's solver took for its first table. */
const PAPER_SECONDS = { dm: 834, sm: 314 };

const STEPS = [
  { name: 'base', vary: (tables: Tables) => tables },
  ...['demand', 'deviation', 'capacity'].flatMap((sweep) => {
    const { variations, values } = orders.sweeps[sweep];
    return values
      .filter((value) => value !== 1)
      .map((value) => ({
        name: `${sweep} ${stepLabel(variations, value)}`,
        vary: (tables: Tables) => varied(orders.schema, tables, variations, value),
      }));
  }),
];

/** The costs on one district. SM also returns a plan for expected demand, which is DM solved by our search. */
async function costsOn(tables: Tables, seed: number, seconds: typeof PAPER_SECONDS) {
  const solveBy = (method: 'dm' | 'sm') =>
    solve({ planner: 'orders', tables, method, seed, effort: { seconds: seconds[method] } });
  const [dm, sm] = [await solveBy('dm'), await solveBy('sm')];
  return {
    practice: judgeBaseline('orders', tables).verdict.indicators.simulatedCost,
    'DM on HiGHS': dm.plans[0].objectives.cost,
    'DM by search': sm.plans[0].objectives.cost,
    SM: (sm.extras.foresight as Foresight).cost.mean,
  };
}

const withSpread = (shares: number[]) =>
  `${percent(mean(shares))} (${percent(Math.min(...shares))} to ${percent(Math.max(...shares))})`;

/** `[--case base|demand|deviation|capacity] [--seconds N] [--seed FIRST] [--paper-time]`. Each seed makes its own district. */
export async function run(args: string[]) {
  const flags = readFlags(args, ['paper-time']);
  const each = flags.seconds ?? SHORT.seconds;
  const seconds = flags.has('paper-time') ? PAPER_SECONDS : { dm: each, sm: each };
  const rows = [];
  for (const { name, vary } of STEPS.filter((step) => flags.wants(step.name))) {
    const runs = [];
    for (const seed of range(SHORT.seeds).map((offset) => flags.seed + offset))
      runs.push(
        await costsOn(vary(district({ centres: 5, products: 3, seed, settings: { Simulations: 100 } })), seed, seconds),
      );
    const savings = (['DM on HiGHS', 'DM by search', 'SM'] as const).map((method) => [
      method,
      withSpread(runs.map((costs) => 1 - costs[method] / costs.practice)),
    ]);
    rows.push({
      Step: name,
      'Current practice': formatFigure(mean(runs.map(({ practice }) => practice)), 'money'),
      ...Object.fromEntries(savings),
    });
  }
  console.log(
    `Liu et al.: saving on current practice, as the mean and range over ${SHORT.seeds} synthetic districts\n`,
  );
  printTable(rows);
}
