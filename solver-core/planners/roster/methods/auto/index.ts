import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import type { Problem } from '../../problem.ts';
import type { Plan } from '../../tables.ts';
import { solvePaperWard } from './paper-ward.ts';
import { frameOf } from './replan-terms.ts';
import { holdOf } from './run.ts';
import { solveUnderRules } from './under-rules.ts';

export async function auto(problem: Problem, context: SolveContext<Plan>): Promise<Outcome<Plan>> {
  const frame = frameOf(problem, holdOf(context));
  const run = await (frame.lines
    ? solveUnderRules(problem, context, frame, frame.lines)
    : solvePaperWard(problem, context, frame));
  return { ...run.outcome(), proven: run.isProven() };
}
