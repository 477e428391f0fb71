// Section 5 of Ling et al. (2021): MOWWO against five rivals and against civilian stock alone, at equal time on one core.
import { mean } from 'simple-statistics';
import { methods } from '../../../solver-core/planners/supply/methods/index.ts';
import { dominates } from '../../../solver-core/planners/supply/methods/published/evolution.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import { hypervolume, paretoFront } from '../../../solver-core/search/pareto.ts';
import type { Rank } from '../../../solver-core/search/pareto.ts';
import { settingOf } from '../../../solver-core/tables/declare.ts';
import { judgeBaseline } from '../comparing.ts';
import { readFlags } from '../flags.ts';
import { percent, printTable } from '../harness.ts';
import { cityOf, TABLE_2 } from '../supply-cases.ts';
import { contestOf } from './contest.ts';
import type { Settings } from './contest.ts';
import { RIVALS } from './ling-rivals.ts';
import { inThread } from './trials.ts';

const SHORT = { seconds: 2, seeds: 3 };
const PAPER = { seconds: 600, seeds: 1 };
/** Not one of those that the methods are compared on. */
const TUNING_SEED = 100;

const [Population, Mutations, Crossover] = [
  [10, 20, 50],
  [4, 16, 64],
  [0.5, 0.9],
];
const GRIDS = {
  mowwo: { Population, Wavelength: [0.005, 0.02, 0.08], Neighbours: [0, 2], Patience: [4, 12, 48] },
  nsga2: { Population, Mutations, Crossover },
  spea2: { Population, Mutations, Crossover },
  mobbo: { Population, Mutations, Immigration: [0.3, 1] },
  mopso: { Population, Mutations, Inertia: [0.1, 0.4, 0.7] },
  moabc: { Population, Modification: [0.002, 0.01, 0.1, 0.5], Trials: [20, 100] },
};

const contest = contestOf('supply', methods, RIVALS);

interface Trial {
  size: number;
  method: string;
  seed: number;
  seconds: number;
  parameters?: Settings;
}

export async function trial({ size, seconds, ...request }: Trial) {
  const tables = cityOf(TABLE_2[size]);
  const alone = judgeBaseline('supply', tables).verdict.objectives.satisfaction;
  const front = (await contest.solve({ ...request, tables, effort: { seconds } })).plans.map(({ rank }) => rank);
  return { front, alone, area: hypervolume(front, [-alone, Number(settingOf(tables, 'Budget'))]) };
}

const runTrial = (input: Trial): ReturnType<typeof trial> => inThread(import.meta.url, input);

const pointOf = ([negated, cost]: Rank) => ({ score: -negated, cost });

/** Equations 34 and 35: the share of the second front that the first dominates. */
const coverage = (front: Rank[], other: Rank[]) =>
  other.filter((point) => front.some((own) => dominates(pointOf(own), pointOf(point)))).length / other.length;

async function compare(size: number, seeds: number[], seconds: number) {
  // Seeds outermost, so that a slow spell of the machine falls on every method.
  const runs = await Promise.all(
    seeds.flatMap((seed) =>
      contest.names.map(async (method) => ({
        method,
        // `auto` is the measure and not a contender, so it keeps the short time.
        ...(await runTrial({ size, method, seed, seconds: method === 'auto' ? SHORT.seconds : seconds })),
      })),
    ),
  );
  const runsOf = (method: string) => runs.filter((each) => each.method === method);
  const areasOf = (method: string) => runsOf(method).map(({ area }) => area);
  const meanOf = (method: string) => mean(areasOf(method));
  const pooled = (method: string) =>
    paretoFront(
      runsOf(method).flatMap(({ front }) => front),
      (rank) => rank,
    );
  const ofAuto = (area: number) => percent(area / meanOf('auto'));
  console.log(
    `Ling et al., size ${size + 1}, ${seeds.length} × ${seconds} s. Civilian stock alone meets ${percent(runs[0].alone)}.\n`,
  );
  printTable(
    contest.names
      .toSorted((a, b) => meanOf(b) - meanOf(a))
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

/** `[--case 1..4] [--seconds N] [--seed FIRST] [--paper-time] [--tune]` */
export async function run(args: string[]) {
  const flags = readFlags(args, ['paper-time', 'tune']);
  const effort = flags.has('paper-time') ? PAPER : SHORT;
  const seconds = flags.seconds ?? effort.seconds;
  const sizes = range(TABLE_2.length).filter((size) => flags.wants(String(size + 1)));
  if (flags.has('tune'))
    return contest.tune(GRIDS, (method, parameters) =>
      Promise.all(
        sizes.map(async (size) => (await runTrial({ size, method, seed: TUNING_SEED, seconds, parameters })).area),
      ),
    );
  const seeds = range(effort.seeds).map((offset) => flags.seed + offset);
  for (const size of sizes) await compare(size, seeds, seconds);
}
