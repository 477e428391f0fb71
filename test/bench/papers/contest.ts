// Sets a paper's rivals, which the product does not offer, beside a planner's own methods, and tunes them all alike.
import { mean } from 'simple-statistics';
import { anyMethods } from '../../../solver-core/plans/method.ts';
import type { Method } from '../../../solver-core/plans/method.ts';
import { anyPlanner } from '../../../solver-core/plans/planner.ts';
import { solveWith } from '../../../solver-core/plans/solve.ts';
import type { SolveRequest } from '../../../solver-core/plans/solve.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { percent, printTable } from '../harness.ts';

export type Settings = Record<string, number>;

export interface Rival<Problem, Plan> {
  method: Method<Problem, Plan>;
  settings: Settings;
}

/** By method and parameter: the values that tuning tries. */
export type Grids = Record<string, Record<string, number[]>>;

/** A smaller gain is within the noise of the runs. */
const WORTH_A_CHANGE = 0.01;

const mapValues = <From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));

export function contestOf<Problem, Plan>(
  id: string,
  methods: Record<string, Method<Problem, Plan>>,
  rivals: Record<string, Rival<Problem, Plan>>,
) {
  const own = plannerNamed(id);
  const infoOf = ({ settings }: Rival<Problem, Plan>) => ({
    ...own.methods.auto,
    parameters: mapValues(settings, (value) => ({ type: 'number', default: value })),
  });
  const planner = anyPlanner({ ...own, methods: { ...own.methods, ...mapValues(rivals, infoOf) } });
  const all = anyMethods({ ...methods, ...mapValues(rivals, ({ method }) => method) });

  /** One parameter at a time, each from the best settings so far. `scoresOf` gives one for each case; higher is better. */
  async function tuneMethod(method: string, grid: Grids[string], scoresOf: (settings: Settings) => Promise<number[]>) {
    let settings = mapValues(planner.methods[method].parameters!, (column) => Number(column.default));
    const first = await scoresOf(settings);
    let gain = 1;
    for (const [name, values] of Object.entries(grid))
      for (const value of values.filter((each) => each !== settings[name])) {
        const scores = await scoresOf({ ...settings, [name]: value });
        const reached = mean(scores.map((score, at) => score / first[at]));
        if (reached > gain * (1 + WORTH_A_CHANGE)) [settings, gain] = [{ ...settings, [name]: value }, reached];
      }
    return { Method: method, Settings: JSON.stringify(settings), 'Gain on today’s': percent(gain - 1) };
  }

  return {
    names: Object.keys(all),
    solve: (request: Omit<SolveRequest, 'planner'>) => solveWith(planner, all, { ...request, planner: id }),
    async tune(grids: Grids, scoresOf: (method: string, settings: Settings) => Promise<number[]>) {
      const rows = Object.entries(grids).map(([method, grid]) =>
        tuneMethod(method, grid, (settings) => scoresOf(method, settings)),
      );
      printTable(await Promise.all(rows));
    },
  };
}
