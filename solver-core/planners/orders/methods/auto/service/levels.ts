import { clamp } from '../../../../../search/numbers.ts';
import { ledgerOf, positionsOf } from '../../../stock/ledger.ts';
import type { Policy } from '../../../stock/policy.ts';
import { expectedOrders } from '../../../simulation/playout.ts';
import { DUST } from '../../../problem.ts';
import type { Grid } from '../../../problem.ts';
import { scoreOf } from '../model/replan-terms.ts';
import type { Brief } from '../model/replan-terms.ts';

/** Levels that place exactly these orders at the expected demand, as near the ideal quantities as packs allow. */
export function levelsFor({ problem, earlier, isHeld, changePrice }: Brief, orders: Grid, ideal: Grid): Grid {
  const { lines, products, periods } = problem;
  return positionsOf(problem, ledgerOf(problem, orders)).map((position, cell) => {
    if (orders[cell] === 0) return NaN;
    const highest = Math.floor(position + orders[cell] + DUST);
    const lowest = highest - products[lines[Math.floor(cell / periods)].product].pack + 1;
    const before = earlier.levels[cell];
    if ((changePrice > 0 || isHeld[cell]) && before >= lowest && before <= highest) return before;
    return isHeld[cell] ? NaN : clamp(Math.round(position + ideal[cell]), lowest, highest);
  });
}

/** These levels with the orders that follow from them, unless those break a rule or a lock. */
export function following(brief: Brief, { orders, levels }: Policy): Policy | undefined {
  const placed = expectedOrders(brief.problem, { orders, levels });
  const keepsLocks = placed.every(
    (quantity, cell) => !brief.isOrderLocked[cell] || quantity === brief.earlier.orders[cell],
  );
  return keepsLocks && scoreOf(brief, placed) < Infinity ? { orders: placed, levels } : undefined;
}

/** Puts the locked levels back, and lets the orders follow them where they can. */
export function withLockedLevels(brief: Brief, policy: Policy): Policy {
  const { isLevelLocked, earlier } = brief;
  if (!isLevelLocked.includes(1)) return policy;
  const locked = {
    orders: policy.orders,
    levels: policy.levels.map((level, cell) => (isLevelLocked[cell] ? earlier.levels[cell] : level)),
  };
  return following(brief, locked) ?? locked;
}
