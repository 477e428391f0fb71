import { bedsToAdmit, canAfford, DUST } from '../../../accounts/ledger.ts';
import type { Allocation } from './allocation.ts';

/**
 * Nobody waits for a later patient. Day by day, whoever has no bed takes one in reach that is free that day, or that
 * the money left can open. That displaces at most one later arrival, so it never admits fewer.
 */
export function admitInTurn(allocation: Allocation): void {
  const { problem, groups, mostBeds } = allocation.brief;
  const { firstArc, cellOf, days } = allocation.network;
  if (problem.isPublished) return;
  const openOne = (at: number, day: number): boolean => {
    const beds = allocation.beds[at];
    if (beds[day] >= mostBeds[at][day]) return false;
    const raised = bedsToAdmit(beds, allocation.occupied[at], day, 1, 1);
    if (!canAfford(problem.hospitals[at], beds, raised, allocation.balance)) return false;
    allocation.setBeds(at, raised);
    return true;
  };
  groups.forEach(({ day }, group) => {
    for (const mayOpen of [false, true])
      for (let arc = firstArc[group]; arc < firstArc[group + 1]; arc++) {
        const at = Math.floor(cellOf[arc] / days);
        for (let before = Infinity; allocation.waiting[group] >= 1 && allocation.waiting[group] < before;) {
          before = allocation.waiting[group];
          const free = Math.floor(allocation.beds[at][day] - allocation.occupied[at][day] + DUST / 2);
          if (free < 1 && !(mayOpen && openOne(at, day))) break;
          allocation.send(arc, Math.min(before, Math.max(1, free)));
          allocation.evict(at);
        }
      }
  });
}
