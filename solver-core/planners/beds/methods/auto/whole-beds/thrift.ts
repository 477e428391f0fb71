import { sumOf } from '../../../../../search/numbers.ts';
import { bedsOf, DUST, isOpenOn } from '../../../accounts/ledger.ts';
import type { Provision } from '../../../accounts/ledger.ts';
import type { Allocation } from './allocation.ts';
import type { Router } from './router.ts';
import { trimWard } from './ward-spans.ts';

/** The beds that a department ends up with once it needs so many on a day: wards come whole, the smallest first. */
function bedsToHave(allocation: Allocation, at: number, day: number, needed: number): number {
  const { problem, safe } = allocation.terms;
  const sizes = problem.departments[at].wards
    .filter((ward) => isOpenOn(allocation.spans[ward], day) && !isOpenOn(safe.spans[ward], day))
    .map((ward) => problem.wards[ward].beds)
    .sort((a, b) => a - b);
  const addable = allocation.own[at][day] - safe.own[at][day];
  let beds = allocation.beds[at][day] - addable - sumOf(sizes, (size) => size);
  for (const size of sizes) if (beds + addable < needed) beds += size;
  return Math.max(beds, needed);
}

/**
 * Where money is no limit: opens all that is offered, routes the patients day by day with a preference for beds that
 * are needed anyway, and then keeps only the beds that they use.
 */
export function openAsNeeded(allocation: Allocation, router: Router, offered: Provision): void {
  const { problem, safe, fewestBeds } = allocation.terms;
  const shares = problem.departments.map(({ safeShare }) => safeShare || 1);
  const neededOn = (at: number, day: number): number => Math.ceil(allocation.occupied[at][day] / shares[at] - DUST);
  const catered = bedsOf(problem, safe).map((beds, at) => beds.map((open) => shares[at] * open));
  allocation.provide(offered);
  shares.forEach((_, at) => allocation.evict(at));
  allocation.catered = catered;
  for (let day = 0; day < problem.dates.length; day++) {
    router.fillSafely(day);
    router.exhaust(day, day + 1);
    catered.forEach((patients, at) => {
      const level = shares[at] * bedsToHave(allocation, at, day, neededOn(at, day));
      for (let on = day; on < patients.length; on++) patients[on] = Math.max(patients[on], level);
    });
  }
  router.exhaust(0, problem.dates.length);
  router.fill();
  allocation.catered = undefined;
  const { wards } = problem;
  for (const ward of [...wards.keys()].sort((a, b) => wards[b].beds - wards[a].beds)) trimWard(allocation, ward);
  allocation.own.forEach((own, at) => {
    let level = 0;
    const used = own.map((open, day) => {
      level = Math.max(level, fewestBeds[at][day], neededOn(at, day) - (allocation.beds[at][day] - open));
      return (level = Math.min(level, open));
    });
    allocation.setOwn(at, used);
  });
}
