import type { Methods } from '../../../plans/method.ts';
import { range } from '../../../search/numbers.ts';
import type { Problem } from '../problem.ts';
import type { SupplyPlan } from '../tables.ts';
import { Ledger, otherEnd, planOf } from './ledger.ts';

export const methods: Methods<Problem, SupplyPlan> = {
  /** Ships on the cheapest routes first, up to each fortieth of the budget. */
  auto: async (problem) => {
    const routes = problem.freight
      .flatMap((costs, item) => Array.from(costs, (cost, route) => ({ item, route, cost })))
      .filter(({ cost }) => cost < Infinity)
      .sort((a, b) => a.cost - b.cost);
    const plans = range(41).map((step) => {
      const ledger = new Ledger(problem);
      for (const { item, route, cost } of routes) {
        const affordable = cost > 0 ? ((problem.budget * step) / 40 - ledger.cost) / cost : Infinity;
        const wanted = Math.min(
          affordable,
          ledger.shortfall(otherEnd(problem, route), item),
          ledger.headroom(item, route),
        );
        ledger.add(item, route, Math.max(0, Math.floor(wanted)));
      }
      return planOf(problem, ledger.moves());
    });
    return { plans };
  },
};
