import type { Method, Outcome } from '../../../../plans/method.ts';
import { message } from '../../../../tables/findings.ts';
import { giverCount } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import type { SupplyPlan } from '../../tables.ts';

/** As the paper sees it: satisfaction is the aim, and civilian hospitals give nothing. */
function paperCase(problem: Problem): Problem {
  const plain = { ...problem, aim: 'satisfaction', hospitalsShare: false } as const;
  const [all, kept] = [giverCount(problem), giverCount(plain)];
  const narrowed = (costs: Float64Array): Float64Array => costs.filter((_, route) => route % all < kept);
  return { ...plain, freight: problem.freight.map(narrowed), fares: problem.fares.map(narrowed) };
}

/** Runs a published method on what its paper models, and has it say what it left out. */
export const onPaperModel =
  (method: Method<Problem, SupplyPlan>): Method<Problem, SupplyPlan> =>
  async (problem, context) => {
    const omissions = [
      ...(problem.aim === 'fairness' ? [message('supply:note.notFair')] : []),
      ...(problem.hospitalsShare ? [message('supply:note.noSharing')] : []),
    ];
    const noted = (outcome: Outcome<SupplyPlan>): Outcome<SupplyPlan> => ({
      ...outcome,
      notes: [...omissions, ...(outcome.notes ?? [])],
    });
    const outcome = await method(omissions.length > 0 ? paperCase(problem) : problem, {
      ...context,
      publish: (interim) => context.publish(noted(interim)),
      publishIfDue: (interim) => context.publishIfDue(() => noted(interim())),
    });
    return noted(outcome);
  };
