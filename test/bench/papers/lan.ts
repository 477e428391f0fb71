// Section 5 of Lan et al. (2023): PSO-VND against five rivals at equal time on one core, with the Friedman test.
import { mean } from 'simple-statistics';
import { methods } from '../../../solver-core/planners/roster/methods/index.ts';
import { groupBy, range, sumOf } from '../../../solver-core/search/numbers.ts';
import { readFlags } from '../flags.ts';
import { percent, printTable } from '../harness.ts';
import { generatedWard, PAPER_SIZES } from '../roster-wards.ts';
import { contestOf } from './contest.ts';
import type { Settings } from './contest.ts';
import { RIVALS } from './lan-rivals.ts';
import { inThread } from './trials.ts';

const SHORT = { seconds: 2, seeds: 3 };
const PAPER = { seconds: 200, seeds: 1 };
/** Of the paper's 40 sizes, those that the methods are compared on, and others that they are tuned on. */
const COMPARED = ['100x10', '100x30', '200x25', '250x20', '300x10', '350x15', '400x20', '450x30'];
const TUNED_ON = ['150x10', '200x20', '300x15', '400x30'];
/** The paper's mean ranks. */
const PUBLISHED: Record<string, number> = { 'pso-vnd': 1, pso: 2.4, ao: 3.29, mvo: 4.13, mtsa: 4.69, vnd: 5.5 };
/** Chi-square with five degrees of freedom, at 0.05. */
const CRITICAL = 11.07;

const start = { 'Starting density': [0.25, 0.5, 0.75] };
const swarm = { ...start, 'Chance to keep worse': [0.1, 0.5, 1] };
const GRIDS = {
  // With fewer than three searches, a descent would never reach its last neighbourhood.
  'pso-vnd': { ...swarm, Neighbours: [1, 4, 16], 'Searches per turn': [3, 30] },
  pso: swarm,
  vnd: { ...start, Neighbours: [1, 16, 200] },
  mtsa: { ...start, Heat: [0.01, 0.03, 0.1] },
  mvo: { ...start, Wormholes: [0.02, 0.2], Accuracy: [2, 6] },
  ao: { ...start, Exploring: [0.2, 0.67] },
};

const contest = contestOf('roster', methods, RIVALS);

interface Trial {
  size: (typeof PAPER_SIZES)[number];
  method: string;
  seed: number;
  seconds: number;
  parameters?: Settings;
}

export async function trial({ size, seconds, ...request }: Trial): Promise<number> {
  // A later lane leaves the bound to the first, and so spends all its time on the search.
  const lane = { index: 1, count: 3 };
  const { plans } = await contest.solve({ ...request, tables: generatedWard(...size), lane, effort: { seconds } });
  return plans[0].objectives.total;
}

const runTrial = (input: Trial): Promise<number> => inThread(import.meta.url, input);

/** Mean ranks and the statistic, corrected for ties, of a table with a row for each case. */
export function friedman(table: number[][]): { meanRanks: number[]; statistic: number } {
  const [cases, count] = [table.length, table[0].length];
  const rankIn = (row: number[], value: number) =>
    0.5 + sumOf(row, (other) => (other < value ? 1 : other === value ? 0.5 : 0));
  const meanRanks = range(count).map((at) => mean(table.map((row) => rankIn(row, row[at]))));
  const ties = sumOf(table, (row) =>
    sumOf([...groupBy(row, (value) => value).values()], ({ length }) => length ** 3 - length),
  );
  const spread = sumOf(meanRanks, (rank) => (rank - (count + 1) / 2) ** 2);
  return {
    meanRanks,
    statistic: (12 * cases * spread) / (count * (count + 1)) / (1 - ties / (cases * (count ** 3 - count))),
  };
}

async function compare(sizes: Trial['size'][], seeds: number[], seconds: number) {
  const names = [...Object.keys(PUBLISHED), 'auto'];
  // `auto` is the measure and not a contender, so it keeps the short time.
  const totalsOf = (size: Trial['size'], method: string) =>
    Promise.all(
      seeds.map((seed) => runTrial({ size, method, seed, seconds: method === 'auto' ? SHORT.seconds : seconds })),
    );
  // By ward, method and seed.
  const totals = await Promise.all(sizes.map((size) => Promise.all(names.map((method) => totalsOf(size, method)))));
  const { meanRanks, statistic } = friedman(totals.map((ward) => ward.slice(0, -1).map((runs) => mean(runs))));
  console.log(`Lan et al., ${sizes.map((size) => size.join('x')).join(', ')}: ${seeds.length} × ${seconds} s\n`);
  printTable(
    names.map((Method, at) => {
      const deviations = totals.map((ward) => mean(ward[at]) / Math.min(...ward.slice(0, -1).flat()) - 1);
      return {
        Method,
        'Mean deviation': percent(mean(deviations)),
        'Range over wards': [Math.min, Math.max].map((end) => percent(end(...deviations))).join(' to '),
        'Spread of seeds': percent(mean(totals.map((ward) => Math.max(...ward[at]) / Math.min(...ward[at]) - 1))),
        'Mean rank': meanRanks[at]?.toFixed(2) ?? '',
        'In the paper': PUBLISHED[Method] ?? '',
      };
    }),
  );
  console.log(
    `Friedman's statistic is ${statistic.toFixed(1)}; above ${CRITICAL} the six methods differ at the 5% level.\n`,
  );
}

/** `[--case 250x20] [--all] [--seconds N] [--seed FIRST] [--paper-time] [--tune]` */
export async function run(args: string[]) {
  const flags = readFlags(args, ['all', 'paper-time', 'tune']);
  const effort = flags.has('paper-time') ? PAPER : SHORT;
  const seconds = flags.seconds ?? effort.seconds;
  const asksForAny = flags.has('all') || !flags.wants('');
  const usual = flags.has('tune') ? TUNED_ON : COMPARED;
  const sizes = PAPER_SIZES.filter((size) =>
    asksForAny ? flags.wants(size.join('x')) : usual.includes(size.join('x')),
  );
  if (flags.has('tune'))
    return contest.tune(GRIDS, (method, parameters) =>
      Promise.all(
        sizes.map(async (size) => 1 / (await runTrial({ size, method, seed: flags.seed, seconds, parameters }))),
      ),
    );
  const seeds = range(effort.seeds).map((offset) => flags.seed + offset);
  await compare(sizes, seeds, seconds);
}
