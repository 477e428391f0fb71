import { clamp } from '../../../../../search/numbers.ts';
import { positionsOf } from '../../../stock/ledger.ts';
import type { Policy } from '../../../stock/policy.ts';
import { expectedCourse } from '../../../simulation/playout.ts';
import { DUST } from '../../../problem.ts';
import type { Grid } from '../../../problem.ts';
import { ledgerFor, scoreOf } from '../model/replan-terms.ts';
import type { Brief } from '../model/replan-terms.ts';

/** Levels that place exactly these orders at the expected demand, as near the ideal quantities as packs allow. */
export function levelsFor(brief: Brief, orders: Grid, ideal: Grid): Grid {
  const { problem, earlier, isHeld, changePrice } = brief;
  const { lines, products, periods } = problem;
  return positionsOf(problem, ledgerFor(brief, orders)).map((position, cell) => {
    if (orders[cell] === 0) return NaN;
    const highest = Math.floor(position + orders[cell] + DUST);
    const lowest = highest - products[lines[Math.floor(cell / periods)].product].pack + 1;
    const before = earlier.levels[cell];
    if ((changePrice > 0 || isHeld[cell]) && before >= lowest && before <= highest) return before;
    return isHeld[cell] ? NaN : clamp(Math.round(position + ideal[cell]), lowest, highest);
  });
}

/** These levels with the orders that follow from them, unless those break a rule or a lock. */
export function following(brief: Brief, { orders, levels, triggers }: Policy): Policy | undefined {
  const placed = expectedCourse(brief.problem, {
    orders,
    levels,
    triggers,
    picks: ledgerFor(brief, orders).picks,
  }).orders;
  const ledger = ledgerFor(brief, placed);
  const keepsLocks = placed.every(
    (quantity, cell) => !brief.isOrderLocked[cell] || quantity === brief.earlier.orders[cell],
  );
  return keepsLocks && scoreOf(brief, ledger) < Infinity
    ? { orders: placed, levels, triggers, picks: ledger.picks }
    : undefined;
}

/** Puts the locked levels back, and lets the orders follow them where they can. */
export function withLockedLevels(brief: Brief, policy: Policy): Policy {
  const { isLevelLocked, earlier } = brief;
  if (!isLevelLocked.includes(1)) return policy;
  const locked = {
    ...policy,
    triggers: earlier.triggers.map((trigger, cell) => (isLevelLocked[cell] ? trigger : NaN)),
    levels: policy.levels.map((level, cell) => (isLevelLocked[cell] ? earlier.levels[cell] : level)),
  };
  return following(brief, locked) ?? locked;
}
