import type { Method, Outcome } from '../../../plans/method.ts';
import type { Problem } from '../problem.ts';
import type { SupplyPlan } from '../tables.ts';
import { costRange } from './auto/model/open-decisions.ts';

/** The same problem with the pack as each supply's unit, and with a budget even where none binds. */
export function countedInPacks(problem: Problem): Problem {
  const { supplies } = problem;
  const perPack = (bySupply: Float64Array): Float64Array => bySupply.map((units, at) => units / supplies[at].pack);
  const packed: Problem = {
    ...problem,
    supplies: supplies.map((supply) => ({
      ...supply,
      pack: 1,
      perPerson: supply.perPerson.map((units) => units / supply.pack),
    })),
    hospitals: problem.hospitals.map((hospital) => ({
      ...hospital,
      spare: perPack(hospital.spare),
      usable: perPack(hospital.usable),
      extraNeed: perPack(hospital.extraNeed),
    })),
    freight: problem.freight.map((costs, at) =>
      supplies[at].pack === 1 ? costs : costs.map((cost) => cost * supplies[at].pack),
    ),
  };
  if (problem.budget < Infinity) return packed;
  return { ...packed, budget: costRange({ problem: packed, costs: [...packed.freight, ...packed.fares] }).mostSpend };
}

/** Lets a method count in packs, so that it need know only of whole units. */
export const inPacks =
  (method: Method<Problem, SupplyPlan>): Method<Problem, SupplyPlan> =>
  async (problem, { guidance, publish, publishIfDue, ...context }) => {
    const recounted = (plan: SupplyPlan, count: (quantity: number, pack: number) => number): SupplyPlan => ({
      ...plan,
      Shipments: plan.Shipments.map((row) => {
        const { pack } = problem.supplies[problem.supplyAt.get(row.Supply)!];
        return pack === 1 ? row : { ...row, Quantity: count(row.Quantity, pack) };
      }),
    });
    const inUnits = (outcome: Outcome<SupplyPlan>): Outcome<SupplyPlan> => ({
      ...outcome,
      plans: outcome.plans.map((plan) => recounted(plan, (packs, pack) => packs * pack)),
    });
    const outcome = await method(countedInPacks(problem), {
      ...context,
      guidance: guidance && { ...guidance, plan: recounted(guidance.plan, (units, pack) => Math.floor(units / pack)) },
      publish: (interim) => publish(inUnits(interim)),
      publishIfDue: (interim) => publishIfDue(() => inUnits(interim())),
    });
    return inUnits(outcome);
  };
