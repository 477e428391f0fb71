import { cpus, totalmem } from 'node:os';
import { planners } from '../../solver-core/planners/index.ts';
import { formatFigure } from '../../solver-core/plans/format.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import type { Result } from '../../solver-core/plans/result.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { findingsOf } from '../../solver-core/tables/findings.ts';
import { editMilliseconds, gapsOf } from './comparing.ts';
import { measure, percent, printTable } from './harness.ts';
import type { Overview } from './harness.ts';
import { run as runStartUp } from './start-up.bench.ts';

/** The main objective of the best plan; on a front, of the end that is best in it. */
const mainOf = (planner: Planner, { plans }: Result) => plans[0].objectives[Object.keys(planner.figures)[0]];

async function rowOf(planner: Planner, published: string, tables: Tables, limit: number) {
  const [name, { format, better }] = Object.entries(planner.figures)[0];
  const show = (value: number) => (format === 'percent' ? percent(value) : formatFigure(value, format));
  const cost = ({ seconds, megabytes }: { seconds: number; megabytes: number }) =>
    `${seconds.toFixed(1)} s, ${megabytes ? megabytes.toFixed(0) : '?'} MB`;
  const ours = await measure(planner.id, tables, 'auto', limit);
  const theirs = await measure(planner.id, tables, published, limit).catch((thrown) => findingsOf(thrown)[0].code);
  const [best] = ours.result.plans;
  const distance = gapsOf(planner.id, best, ours.result.bounds).find(({ objective }) => objective === name);
  return {
    Objective: `${name} ${better === 'higher' ? '↑' : '↓'}`,
    auto: show(mainOf(planner, ours.result)),
    Published: `${typeof theirs === 'string' ? theirs : show(mainOf(planner, theirs.result))} (${published})`,
    Bound: distance ? show(distance.bound) : 'none',
    Gap: distance ? percent(distance.gap) : '',
    'auto took': cost(ours),
    'Published took': typeof theirs === 'string' ? '' : cost(theirs),
    'First plan': `${ours.firstPlanSeconds.toFixed(1)} s`,
    'Hand edit': `${editMilliseconds(planner.id, tables, best.tables)} ms`,
  };
}

export async function run() {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${(totalmem() / 2 ** 30).toFixed(0)} GB, ${process.platform}, Node ${process.versions.node}\n`,
  );
  const rows = [];
  for (const planner of planners) {
    const { published, cases }: Overview = (await import(`./${planner.id}.bench.ts`)).overview;
    for (const { size, tables, seconds } of cases)
      rows.push({
        Planner: planner.id,
        'Synthetic case': size,
        ...(await rowOf(planner, published, tables(), seconds)),
      });
  }
  printTable(rows);
  await runStartUp();
}
