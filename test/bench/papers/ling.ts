// Section 5 of Ling et al. (2021): MOWWO against five rivals and against civilian stock alone, at equal time on one core.
import { supply } from '../../../solver-core/planners/supply/index.ts';
import { methods } from '../../../solver-core/planners/supply/methods/index.ts';
import { dominates } from '../../../solver-core/planners/supply/methods/published/evolution.ts';
import { anyMethods } from '../../../solver-core/plans/method.ts';
import { anyPlanner } from '../../../solver-core/plans/planner.ts';
import { solveWith } from '../../../solver-core/plans/solve.ts';
import { range, sum } from '../../../solver-core/search/numbers.ts';
import { hypervolume, paretoFront } from '../../../solver-core/search/pareto.ts';
import type { Rank } from '../../../solver-core/search/pareto.ts';
import { settingOf } from '../../../solver-core/tables/declare.ts';
import { judgeBaseline } from '../comparing.ts';
import { readFlags } from '../flags.ts';
import { percent, printTable } from '../harness.ts';
import { cityOf, TABLE_2 } from '../supply-cases.ts';
import { RIVALS } from './ling-rivals.ts';

const SHORT = { seconds: 2, seeds: 3 };
const PAPER_SECONDS = 600;

const contenders = anyMethods({ ...methods, ...RIVALS });
const planner = anyPlanner({
  ...supply,
  methods: {
    ...supply.methods,
    ...Object.fromEntries(Object.keys(RIVALS).map((name) => [name, supply.methods.nsga2])),
  },
});

const pointOf = ([negated, cost]: Rank) => ({ score: -negated, cost });

/** Equations 34 and 35: the share of the second front that the first dominates. */
const coverage = (front: Rank[], other: Rank[]) =>
  other.filter((point) => front.some((own) => dominates(pointOf(own), pointOf(point)))).length / other.length;

/** `[--case 1..4] [--seconds N] [--seed FIRST] [--paper-time]` */
export async function run(args: string[]) {
  const flags = readFlags(args, ['paper-time']);
  const seconds = flags.seconds ?? (flags.has('paper-time') ? PAPER_SECONDS : SHORT.seconds);
  for (const [at, size] of TABLE_2.entries()) {
    if (!flags.wants(String(at + 1))) continue;
    const tables = cityOf(size);
    const alone = judgeBaseline('supply', tables).verdict.objectives.satisfaction;
    const fronts = new Map<string, Rank[][]>(Object.keys(contenders).map((method) => [method, []]));
    // Seeds outermost, so that a slow spell of the machine falls on every method.
    for (const seed of range(SHORT.seeds).map((offset) => flags.seed + offset))
      for (const [method, own] of fronts) {
        const { plans } = await solveWith(planner, contenders, {
          planner: 'supply',
          tables,
          method,
          seed,
          effort: { seconds },
        });
        own.push(plans.map(({ rank }) => rank));
      }
    const areasOf = (method: string) =>
      fronts.get(method)!.map((front) => hypervolume(front, [-alone, Number(settingOf(tables, 'Budget'))]));
    const meanOf = (method: string) => sum(areasOf(method)) / SHORT.seeds;
    const pooled = (method: string) => paretoFront(fronts.get(method)!.flat(), (rank) => rank);
    const ofAuto = (area: number) => percent(area / meanOf('auto'));
    console.log(
      `Ling et al., size ${at + 1}, ${SHORT.seeds} seeds of ${seconds} s. Civilian stock alone meets ${percent(alone)}.\n`,
    );
    printTable(
      [...fronts.keys()]
        .sort((a, b) => meanOf(b) - meanOf(a))
        .map((method) => ({
          Method: method,
          'Hypervolume ÷ auto': ofAuto(meanOf(method)),
          Range: [Math.min, Math.max].map((end) => ofAuto(end(...areasOf(method)))).join(' to '),
          'MOWWO ÷ this': (meanOf('mowwo') / meanOf(method)).toFixed(2),
          'MOWWO covers': percent(coverage(pooled('mowwo'), pooled(method))),
          'Covers MOWWO': percent(coverage(pooled(method), pooled('mowwo'))),
          'Best plan': percent(-pooled(method)[0][0]),
        })),
    );
  }
}
