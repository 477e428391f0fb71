// The 40 sizes of Lan et al., every method for the same time. `--seconds 10` gives each solve the app's limit.
import { parseArgs } from 'node:util';
import { roster } from '../../solver-core/planners/roster/index.ts';
import { range, sumOf } from '../../solver-core/search/numbers.ts';
import { measure, percent, printTable } from './harness.ts';
import type { Overview } from './harness.ts';
import { generatedWard } from './roster-wards.ts';

const METHODS = Object.keys(roster.methods);
const SIZES = range(8).flatMap((row) => range(5).map((column) => [100 + 50 * row, 10 + 5 * column] as const));

async function compareOn(patients: number, physicians: number, seconds: number) {
  const tables = generatedWard(patients, physicians);
  const totals: number[] = [];
  let bound = 0;
  for (const method of METHODS) {
    const { result } = await measure('roster', tables, method, seconds);
    totals.push(result.plans[0].objectives.total);
    bound = Math.max(bound, ...result.bounds.map(({ value }) => value));
  }
  // The paper's relative percentage deviation: from the best total that any method found.
  const deviations = totals.map((total) => total / Math.min(...totals) - 1);
  return { patients, physicians, bound, totals, deviations };
}

export async function run(flags: string[]) {
  const { values } = parseArgs({ args: flags, options: { seconds: { type: 'string', default: '3' } } });
  const seconds = Number(values.seconds);
  if (!(seconds > 0)) throw new Error(`--seconds takes a number above 0, not "${values.seconds}".`);
  console.log(
    `Total (relative percentage deviation) on ${SIZES.length} synthetic wards, ${seconds} s for each solve\n`,
  );
  const wards: Awaited<ReturnType<typeof compareOn>>[] = [];
  for (const [patients, physicians] of SIZES) wards.push(await compareOn(patients, physicians, seconds));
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
