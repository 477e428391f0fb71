// Section 5 of Lan et al. (2023): PSO-VND against five rivals at equal time on one core, with the Friedman test.
import { roster } from '../../../solver-core/planners/roster/index.ts';
import { methods } from '../../../solver-core/planners/roster/methods/index.ts';
import { anyMethods } from '../../../solver-core/plans/method.ts';
import { anyPlanner } from '../../../solver-core/plans/planner.ts';
import { solveWith } from '../../../solver-core/plans/solve.ts';
import { groupBy, range, sum, sumOf } from '../../../solver-core/search/numbers.ts';
import { readFlags } from '../flags.ts';
import { percent, printTable } from '../harness.ts';
import { generatedWard, PAPER_SIZES } from '../roster-wards.ts';
import { RIVALS } from './lan-rivals.ts';

const SHORT = { seconds: 1, seeds: 2, sizes: ['100x10', '100x30', '250x20', '350x15', '450x30'] };
const PAPER_SECONDS = 200;
/** The paper's mean ranks. */
const PUBLISHED: Record<string, number> = { 'pso-vnd': 1, pso: 2.4, ao: 3.29, mvo: 4.13, mtsa: 4.69, vnd: 5.5 };
/** Chi-square with five degrees of freedom, at 0.05. */
const CRITICAL = 11.07;

const contenders = anyMethods({ ...methods, ...RIVALS });
const planner = anyPlanner({
  ...roster,
  methods: { ...roster.methods, ...Object.fromEntries(Object.keys(RIVALS).map((name) => [name, roster.methods.pso])) },
});

const meanOf = (values: number[]) => sum(values) / values.length;

/** Mean ranks and the statistic, corrected for ties, of a table with a row for each case. */
export function friedman(table: number[][]): { meanRanks: number[]; statistic: number } {
  const [cases, count] = [table.length, table[0].length];
  const rankIn = (row: number[], value: number) =>
    0.5 + sumOf(row, (other) => (other < value ? 1 : other === value ? 0.5 : 0));
  const meanRanks = range(count).map((at) => meanOf(table.map((row) => rankIn(row, row[at]))));
  const ties = sumOf(table, (row) =>
    sumOf([...groupBy(row, (value) => value).values()], ({ length }) => length ** 3 - length),
  );
  const spread = sumOf(meanRanks, (rank) => (rank - (count + 1) / 2) ** 2);
  return {
    meanRanks,
    statistic: (12 * cases * spread) / (count * (count + 1)) / (1 - ties / (cases * (count ** 3 - count))),
  };
}

/** `[--case 250x20] [--all] [--seconds N] [--seed FIRST] [--paper-time]` */
export async function run(args: string[]) {
  const flags = readFlags(args, ['all', 'paper-time']);
  const seconds = flags.seconds ?? (flags.has('paper-time') ? PAPER_SECONDS : SHORT.seconds);
  const asksForAny = flags.has('all') || !flags.wants('');
  const sizes = PAPER_SIZES.filter((size) =>
    asksForAny ? flags.wants(size.join('x')) : SHORT.sizes.includes(size.join('x')),
  );
  const names = [...Object.keys(PUBLISHED), 'auto'];
  // By ward, method and seed.
  const totals = sizes.map(() => names.map((): number[] => []));
  for (const [ward, size] of sizes.entries())
    for (const seed of range(SHORT.seeds).map((offset) => flags.seed + offset))
      for (const [at, method] of names.entries()) {
        // A later lane leaves the bound to the first, and so spends all its time on the search.
        const request = {
          planner: 'roster',
          tables: generatedWard(...size),
          method,
          seed,
          lane: { index: 1, count: 3 },
        };
        const { plans } = await solveWith(planner, contenders, { ...request, effort: { seconds } });
        totals[ward][at].push(plans[0].objectives.total);
      }
  const { meanRanks, statistic } = friedman(totals.map((ward) => ward.slice(0, -1).map(meanOf)));
  console.log(`Lan et al., ${sizes.length} wards, ${SHORT.seeds} seeds of ${seconds} s\n`);
  printTable(
    names.map((Method, at) => {
      const deviations = totals.map((ward) => meanOf(ward[at]) / Math.min(...ward.flat()) - 1);
      return {
        Method,
        'Mean deviation': percent(meanOf(deviations)),
        'Range over wards': [Math.min, Math.max].map((end) => percent(end(...deviations))).join(' to '),
        'Spread of seeds': percent(meanOf(totals.map((ward) => Math.max(...ward[at]) / Math.min(...ward[at]) - 1))),
        'Mean rank': meanRanks[at]?.toFixed(2) ?? '',
        'In the paper': PUBLISHED[Method] ?? '',
      };
    }),
  );
  console.log(
    `Friedman's statistic is ${statistic.toFixed(1)}; above ${CRITICAL} the six methods differ at the 5% level.\n`,
  );
}
