import type { Method } from '../../../../plans/method.ts';
import type { Problem } from '../../problem.ts';
import type { SupplyPlan } from '../../tables.ts';
import { exactOutcome } from './exhaustive.ts';
import { planOf } from './model/ledger.ts';
import { hasTransfers, isFree, scopeOf } from './model/open-decisions.ts';
import { replan } from './replan.ts';
import { freeOutcome } from './search/free-run.ts';
import { FrontRun } from './search/front-run.ts';
import { sweepOutcome } from './search/sweep.ts';

export const auto: Method<Problem, SupplyPlan> = async (problem, context) => {
  const { guidance, lane } = context;
  const scope = scopeOf(problem, guidance);
  const isReplan = guidance !== undefined && guidance.strength > 0;
  const [movesPeople, costsNothing] = [hasTransfers(scope), scope.costs.every(isFree)];
  // Only a front with transfers is divided. Lanes' re-plans would merge into a front, which knows no price of change.
  if (lane.index > 0 && (isReplan || costsNothing || !movesPeople)) return { plans: [] };
  if (isReplan) return replan(scope, guidance, context);
  if (costsNothing && !movesPeople) return freeOutcome(scope, context);
  await context.publish({ plans: [planOf(problem, scope.committed)] });
  const exact = scope.isLocked ? undefined : exactOutcome(problem);
  if (exact) return exact;
  if (costsNothing) return freeOutcome(scope, context);
  return movesPeople ? new FrontRun(scope, context).run() : sweepOutcome(scope, context);
};
