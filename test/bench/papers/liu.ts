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
import { inThread } from './trials.ts';

const SHORT = { seconds: { dm: 3, sm: 3 }, seeds: 3 };
/** What the paper's solver took for its first table. */
const PAPER = { seconds: { dm: 834, sm: 314 }, seeds: 1 };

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

interface Trial {
  step: number;
  method: 'dm' | 'sm';
  seed: number;
  seconds: number;
}

/** Costs on one district. SM also returns a plan for expected demand, which is DM solved by our search. */
export async function trial({ step, method, seed, seconds }: Trial): Promise<Record<string, number>> {
  const tables = STEPS[step].vary(district({ centres: 5, products: 3, seed, settings: { Simulations: 100 } }));
  const { plans, extras } = await solve({ planner: 'orders', tables, method, seed, effort: { seconds } });
  if (method === 'dm') return { 'DM on HiGHS': plans[0].objectives.cost };
  return {
    'DM by search': plans[0].objectives.cost,
    SM: (extras.foresight as Foresight).cost.mean,
    practice: judgeBaseline('orders', tables).verdict.indicators.simulatedCost,
  };
}

async function costsOn(step: number, seed: number, seconds: typeof SHORT.seconds): ReturnType<typeof trial> {
  const runs = (['dm', 'sm'] as const).map((method) =>
    inThread(import.meta.url, { step, method, seed, seconds: seconds[method] }),
  );
  return Object.assign({}, ...(await Promise.all(runs)));
}

const withSpread = (shares: number[]) =>
  `${percent(mean(shares))} (${percent(Math.min(...shares))} to ${percent(Math.max(...shares))})`;

/** `[--case base|demand|deviation|capacity] [--seconds N] [--seed FIRST] [--paper-time]`. Each seed makes its own district. */
export async function run(args: string[]) {
  const flags = readFlags(args, ['paper-time']);
  const effort = flags.has('paper-time') ? PAPER : SHORT;
  const seconds = flags.seconds ? { dm: flags.seconds, sm: flags.seconds } : effort.seconds;
  const rows = [];
  for (const [step, { name }] of STEPS.entries()) {
    if (!flags.wants(name)) continue;
    const runs = await Promise.all(range(effort.seeds).map((offset) => costsOn(step, flags.seed + offset, seconds)));
    const savings = ['DM on HiGHS', 'DM by search', 'SM'].map((method) => [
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
    `Liu et al.: saving on current practice, as the mean and range over ${effort.seeds} synthetic districts\n`,
  );
  printTable(rows);
}
