import type { Guidance } from '../../../../../plans/guidance.ts';
import { range } from '../../../../../search/numbers.ts';
import type { Cell } from '../../../../../tables/declare.ts';
import { routeOf } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import { committedRows } from '../../../locks.ts';
import { GROUPS } from '../../../tables.ts';
import type { SupplyPlan } from '../../../tables.ts';
import { movesOf } from './ledger.ts';
import type { Move } from './ledger.ts';

/** What a search may decide. */
export interface Scope {
  readonly problem: Problem;
  readonly isLocked: boolean;
  /** In every plan. */
  readonly committed: readonly Move[];
  /** Unit costs by item and route. Infinite where nothing may be added, as on a locked decision. */
  readonly costs: readonly Float64Array[];
}

export function scopeOf(problem: Problem, guidance?: Guidance<SupplyPlan>): Scope {
  const costs = [...problem.freight, ...problem.fares];
  if (!guidance?.locks.length) return { problem, committed: [], costs, isLocked: false };

  const open = costs.map((byRoute) => byRoute.slice());
  const hospitals = problem.hospitals.map(({ name }) => name);
  const matching = (names: readonly string[], wanted: Cell | undefined): number[] =>
    range(names.length).filter((at) => wanted === undefined || names[at] === wanted);
  // These decisions have no date, so a lock on the past covers none of them.
  for (const { table, where } of guidance.locks.filter((lock) => lock.before === undefined)) {
    const isShipment = table === 'Shipments';
    const items = isShipment
      ? matching(
          problem.supplies.map(({ name }) => name),
          where.Supply,
        )
      : matching(GROUPS, where.Group).map((group) => problem.supplies.length + group);
    const others = matching(hospitals, isShipment ? where.To : where.From);
    for (const military of matching(hospitals, isShipment ? where.From : where.To)) {
      if (military < problem.civilians) continue;
      for (const other of others) for (const item of items) open[item][routeOf(problem, military, other)] = Infinity;
    }
  }
  return { problem, committed: movesOf(problem, committedRows(problem, guidance)), costs: open, isLocked: true };
}
