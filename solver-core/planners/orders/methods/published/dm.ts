import type { Method } from '../../../../plans/method.ts';
import { baseline } from '../../baseline.ts';
import { policyOf } from '../../stock/policy.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { outcomeOf, workingTime } from '../auto/progress.ts';
import { briefOf } from '../auto/model/replan-terms.ts';
import { FlowModel } from '../auto/mip/flow-model.ts';
import { Incumbent } from '../auto/incumbent.ts';
import { improve } from '../auto/mip/polish.ts';
import { unmodelledNotes } from './unmodelled.ts';

/** Liu et al.'s deterministic model: the whole time-space network as one integer programme, started from the baseline. */
export const dm: Method<Problem, Plan> = async (problem, context) => {
  const incumbent = new Incumbent(briefOf(problem));
  const start = policyOf(problem, baseline(problem));
  incumbent.offer(start.orders, start.picks);
  await context.publish(outcomeOf(incumbent));
  const flow = new FlowModel(incumbent.brief, incumbent.ledger, () => 'free');
  const stop = workingTime(problem, context.stop);
  const seconds = stop.secondsLeft();
  // Without a clock, an iteration is a branch-and-bound node.
  let nodes = 0;
  while (seconds === Infinity && stop.another()) nodes++;
  incumbent.proveBy(await improve(incumbent, flow, seconds, nodes > 0 ? { mip_max_nodes: nodes } : {}));
  return {
    ...outcomeOf(incumbent),
    notes: unmodelledNotes(problem),
    proven: incumbent.isProven && problem.serviceLevel === undefined,
  };
};
