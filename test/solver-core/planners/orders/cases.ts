import { orders } from '../../../../solver-core/planners/orders/index.ts';
import { briefOf } from '../../../../solver-core/planners/orders/methods/auto/model/replan-terms.ts';
import { settle } from '../../../../solver-core/planners/orders/methods/auto/sizing/depot-cuts.ts';
import { Sizing } from '../../../../solver-core/planners/orders/methods/auto/sizing/sizing.ts';
import type { Problem } from '../../../../solver-core/planners/orders/problem.ts';
import { planOf } from '../../../../solver-core/planners/orders/stock/policy.ts';
import type { Plan } from '../../../../solver-core/planners/orders/tables.ts';
import { judgePlan, requireCase } from '../../../../solver-core/plans/judge.ts';
import { solve } from '../../../../solver-core/planners/methods.ts';
import type { SolveRequest } from '../../../../solver-core/plans/solve.ts';
import type { Random } from '../../../../solver-core/search/random.ts';
import { settingsRows } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';

interface Tiny {
  /** By product, at the one centre. */
  demand: Record<string, number[]>;
  depot?: Row;
  centre?: Row;
  products?: Record<string, Row>;
  depotTerms?: Row;
  centreTerms?: Row;
  incoming?: Row[];
  settings?: Row;
}

/** A depot and a clinic. Unless stated, nothing has a lead time, a limit, stock or a cost, but a unit short costs 100. */
export function tiny({
  demand,
  depot,
  centre,
  products,
  depotTerms,
  centreTerms,
  incoming = [],
  settings,
}: Tiny): Tables {
  const site = { 'Lead time': 0, Capacity: 10_000, 'Shipment cost': 0 };
  const terms = { 'Opening stock': 0, 'Order cost': 0, 'Unit cost': 0, 'Holding cost': 0 };
  const names = Object.keys(demand);
  return {
    Sites: [
      { Site: 'Clinic', Role: 'centre', ...site, ...centre },
      { Site: 'Depot', Role: 'depot', ...site, ...depot },
    ],
    Products: names.map((Product) => ({ Product, 'Shortage cost': 100, ...products?.[Product] })),
    Terms: names.flatMap((Product) => [
      { Site: 'Depot', Product, ...terms, ...depotTerms },
      { Site: 'Clinic', Product, ...terms, ...centreTerms },
    ]),
    Demand: names.flatMap((Product) =>
      demand[Product].map((Quantity, at) => ({ Site: 'Clinic', Product, Period: at + 1, Quantity })),
    ),
    Incoming: incoming,
    Settings: settingsRows({ Periods: demand[names[0]].length, ...settings }),
  };
}

export const order = (Site: string, Product: string, Period: number, Quantity: number) => ({
  Site,
  Product,
  Period,
  Quantity,
});
export const level = (Site: string, Product: string, Period: number, upTo: number) => ({
  Site,
  Product,
  Period,
  'Up to': upTo,
});

export const problemOf = (tables: Tables) => requireCase(orders, tables).problem;

export const judged = (tables: Tables, plan: Partial<Plan>) =>
  judgePlan(orders, requireCase(orders, tables), plan).evaluation!;

export async function solved(tables: Tables, iterations = 100, request: Partial<SolveRequest> = {}) {
  const result = await solve({ planner: 'orders', tables, effort: { iterations }, ...request });
  const [best] = result.plans;
  return { ...result, ...best, plan: best.tables as Plan, bound: Math.max(...result.bounds.map(({ value }) => value)) };
}

export const codesOf = (messages: readonly { code: string }[]) =>
  messages.map(({ code }) => code.replace('orders:', ''));

/** The plan that follows when each possible order is placed with this chance. */
export function settledAtRandom(problem: Problem, random: Random, chance: number): Plan {
  const brief = briefOf(problem);
  const pattern = brief.isOpen.map(() => Number(random.chance(chance)));
  return planOf(problem, { orders: settle(new Sizing(brief), pattern) });
}
