// The 40 sizes of Lan et al., every method for the same time. `--seconds 10` gives each solve the app's limit.
import { roster } from '../../solver-core/planners/roster/index.ts';
import { sumOf } from '../../solver-core/search/numbers.ts';
import { compareMethods } from './comparing.ts';
import { readFlags } from './flags.ts';
import { percent, printTable } from './harness.ts';
import type { Overview } from './harness.ts';
import { generatedWard, PAPER_SIZES } from './roster-wards.ts';

const METHODS = Object.keys(roster.methods);

async function compareOn(patients: number, physicians: number, seconds: number, seed: number) {
  const { runs, bounds } = await compareMethods('roster', generatedWard(patients, physicians), { seconds, seed });
  const totals = [...runs.values()].map(({ result }) => result.plans[0].objectives.total);
  const bound = Math.max(0, ...bounds.map(({ value }) => value));
  // The paper's relative percentage deviation: from the best total that any method found.
  const deviations = totals.map((total) => total / Math.min(...totals) - 1);
  return { patients, physicians, bound, totals, deviations };
}

export async function run(args: string[]) {
  const { seconds = 3, seed, wants } = readFlags(args);
  const sizes = PAPER_SIZES.filter((size) => wants(size.join('x')));
  console.log(
    `Total (relative percentage deviation) on ${sizes.length} synthetic wards, ${seconds} s for each solve\n`,
  );
  const wards: Awaited<ReturnType<typeof compareOn>>[] = [];
  for (const [patients, physicians] of sizes) wards.push(await compareOn(patients, physicians, seconds, seed));
  printTable(
    wards.map(({ patients, physicians, bound, totals, deviations }) => ({
      Patients: patients,
      Physicians: physicians,
      Bound: bound,
      ...Object.fromEntries(METHODS.map((method, at) => [method, `${totals[at]} (${percent(deviations[at])})`])),
    })),
  );
  printTable(
    METHODS.map((Method, at) => ({
      Method,
      'Mean deviation': percent(sumOf(wards, ({ deviations }) => deviations[at]) / wards.length),
      'Mean above the bound': percent(sumOf(wards, ({ totals, bound }) => totals[at] / bound - 1) / wards.length),
      'Best on': `${wards.filter(({ deviations }) => deviations[at] === 0).length} of ${wards.length}`,
    })),
  );
}

export const overview: Overview = {
  published: 'pso-vnd',
  cases: [
    { size: '450 patients, 30 physicians', tables: () => generatedWard(450, 30), seconds: 10 },
    { size: '4,500 patients, 300 physicians', tables: () => generatedWard(4500, 300), seconds: 30 },
  ],
};
