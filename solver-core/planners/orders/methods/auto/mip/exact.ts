import type { Solution } from '../../../../../mip/solver.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { canExpire } from '../../../problem.ts';
import type { Incumbent } from '../incumbent.ts';
import { nudged } from '../model/nudges.ts';
import type { Context } from '../progress.ts';
import { FlowModel } from './flow-model.ts';
import { improve, nudgedModel } from './polish.ts';

const EXACT_NODES = 100;

/** Whether the whole model was solved to the end. Its bound is only a bound on cost when nothing guides the plan. */
export async function solveExactly(
  incumbent: Incumbent,
  { guidance }: Context,
  stop: StopRule,
  hasFewNodes = false,
): Promise<boolean> {
  const { brief, ledger } = incumbent;
  const solve = (flow: FlowModel): Promise<Solution> => {
    const seconds = stop.secondsLeft() * 0.5;
    return improve(
      incumbent,
      flow.strengthen(),
      seconds,
      hasFewNodes || seconds === Infinity ? { mip_max_nodes: EXACT_NODES } : {},
    );
  };
  let solution = await solve(new FlowModel(brief, ledger, () => 'free'));
  if (solution.status === 'optimal' && !incumbent.isSolvedBy(solution) && canExpire(brief.problem)) {
    if (!guidance) incumbent.proveBy(solution);
    solution = await solve(new FlowModel(brief, incumbent.ledger, () => 'free').useOldestFirst());
  }
  if (!guidance) incumbent.proveBy(solution);
  const isSolved = incumbent.isSolvedBy(solution);
  if (isSolved && incumbent.ledger !== ledger && nudged(brief.problem) !== brief.problem)
    await solve(nudgedModel(incumbent, () => 'free'));
  return isSolved;
}
