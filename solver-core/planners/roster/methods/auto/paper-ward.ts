import { loadHighs } from '../../../../mip/solver.ts';
import type { SolveContext } from '../../../../plans/method.ts';
import { baseline } from '../../baseline.ts';
import type { Problem } from '../../problem.ts';
import { scheduleOf } from '../../schedule/schedule.ts';
import type { Plan } from '../../tables.ts';
import { branchedBound, plainBound, relax } from './bound/bound.ts';
import type { Frame } from './replan-terms.ts';
import { BATCHES, holdOf, Run } from './run.ts';
import { startFrom } from './search/start.ts';

/** In less time than this, branching and all but the simplest advice get nowhere, so the search has it instead. */
const BRIEF_SECONDS = 2.5;

/** A scenario with only the paper's rules: the pooled model gives a bound and a start, and annealing does the rest. */
export async function solvePaperWard(problem: Problem, context: SolveContext<Plan>, frame: Frame): Promise<Run> {
  const { stop, lane } = context;
  const run = new Run(
    problem,
    context,
    frame,
    holdOf(context) ? frame.earlier : scheduleOf(problem, baseline(problem)),
  );
  const { annealer, isGuided } = run;
  // Advice is usually done in a moment. If not, it may take most of this lane's time as long as another one searches.
  const isBrief = stop.secondsLeft() < BRIEF_SECONDS;
  const adviceShare = isBrief ? 0.2 : lane.count > 1 ? 0.9 : 0.5;
  run.raiseBound(plainBound(problem));
  await run.publish();
  const isBounding = lane.index === lane.count - 1;
  // A good roster comes before HiGHS is even loaded, in case time is short or the user stops. Beside a lane that
  // sees to that, the last one goes straight for the bound.
  if (!isBounding || lane.count === 1 || isGuided) {
    run.anneal(annealer.best.schedule, isGuided ? 0.5 : 0.2, BATCHES.first, stop.share(0.2));
    run.evenOut(BATCHES.firstEvening, stop.share(0.02));
    await run.publish();
  }
  const highs = await loadHighs();
  if (lane.index === 0) await run.advise(adviceShare);
  await run.publish();
  const relaxation = relax(highs, problem, stop.share(isBounding ? 0.7 : 0.4));
  run.raiseBound(relaxation?.bound ?? 0);
  await run.publish();
  const start = relaxation && !isGuided ? startFrom(problem, relaxation) : annealer.best.schedule;
  if (isBounding && !isBrief && relaxation && !isGuided && !run.isProven()) {
    run.raiseBound(branchedBound(highs, problem, relaxation.pools, stop.share(0.3)));
    await run.publish();
  }
  await run.improve(start, stop.share(0.95));
  // A proof ends the other lanes, the one that advises among them.
  if (lane.index === 0 || run.isProven()) await run.advise(adviceShare);
  run.evenOut(BATCHES.evening, stop.share(0.7));
  return run;
}
