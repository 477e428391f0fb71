// Hassan et al. (2021), Table 37.8 and Figure 37.8: thirty runs of DBGSK for each weight, and how soon they converge.
import { ambulance } from '../../../solver-core/planners/ambulance/index.ts';
import { dbgskInfo } from '../../../solver-core/planners/ambulance/methods/published/dbgsk-info.ts';
import { Judge } from '../../../solver-core/planners/ambulance/methods/published/dbgsk-judge.ts';
import { evolve, RUNS, WEIGHTS } from '../../../solver-core/planners/ambulance/methods/published/dbgsk.ts';
import { solve } from '../../../solver-core/planners/methods.ts';
import { requireCase } from '../../../solver-core/plans/judge.ts';
import { range, sum } from '../../../solver-core/search/numbers.ts';
import { Random } from '../../../solver-core/search/random.ts';
import { StopRule } from '../../../solver-core/search/stop.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { cityCase } from '../ambulance-cases.ts';
import { readFlags } from '../flags.ts';
import { median, printTable } from '../harness.ts';

const CASES = [
  { name: 'Cairo, 10 × 2', tables: ambulance.samples[0].tables('en'), weights: WEIGHTS },
  { name: 'City, 60 × 8', tables: cityCase(60, 8, 180), weights: [0, 0.5, 1] },
];
const CHECKPOINTS = [1, 5, 10, 25, 57, 100];
const parameters = Object.fromEntries(
  Object.entries(dbgskInfo.parameters!).map(([name, column]) => [name, column.default]),
);

/** After each generation, the worth of the best person so far who keeps every rule. */
function historyOf(tables: Tables, weight: number, seed: number): number[] {
  const judge = new Judge(requireCase(ambulance, tables).problem);
  const history: number[] = [];
  judge.begin(weight);
  evolve(judge, { random: new Random(seed), parameters, stop: new StopRule({}) }, (people) => {
    const feasible = people.filter(({ excess }) => excess.every((over) => over <= 0));
    history.push(Math.max(history.at(-1) ?? 0, ...feasible.map(({ worth }) => worth)));
  });
  return history;
}

export async function run(args: string[]) {
  const { seed, wants } = readFlags(args);
  const rows: Record<string, string | number>[] = [];
  const curves: Record<string, string | number>[] = [];
  for (const { name, tables, weights } of CASES.filter(({ name }) => wants(name))) {
    const exact = await solve({ planner: 'ambulance', tables, effort: { iterations: 100_000 } });
    if (exact.status !== 'optimal') throw new Error(`The front of ${name} is not proven.`);
    for (const weight of weights) {
      const optimum = Math.max(
        ...exact.plans.map(({ objectives }) => weight * objectives.priority + (1 - weight) * objectives.patients),
      );
      const histories = range(RUNS).map((at) => historyOf(tables, weight, 1000 * seed + at));
      const ends = histories.map((history) => history.at(-1)!);
      const mean = sum(ends) / RUNS;
      const reached = histories
        .map((history) => 1 + history.findIndex((worth) => worth > optimum - 1e-9))
        .filter(Boolean);
      rows.push({
        Case: name,
        'Weight on priority': weight,
        Optimum: optimum.toFixed(2),
        Best: Math.max(...ends).toFixed(2),
        Median: median(ends).toFixed(2),
        Mean: mean.toFixed(2),
        Worst: Math.min(...ends).toFixed(2),
        Deviation: Math.sqrt(sum(ends.map((worth) => (worth - mean) ** 2)) / (RUNS - 1)).toFixed(2),
        'Runs at the optimum': reached.length,
        'Generation reached (median, latest)': reached.length > 0 ? `${median(reached)}, ${Math.max(...reached)}` : '',
      });
      const meanAt = (generation: number) =>
        (sum(histories.map((history) => history[generation - 1])) / RUNS).toFixed(2);
      if (weight === 1)
        curves.push({
          'Mean priority after generation': name,
          ...Object.fromEntries(CHECKPOINTS.map((at) => [`#${at}`, meanAt(at)])),
        });
    }
  }
  printTable(rows);
  printTable(curves);
}
