import { firstOverflow, freeVolume, ledgerOf } from './ledger.ts';
import type { Ledger } from './ledger.ts';
import { choosePicks } from './picks.ts';
import type { Picks } from './picks.ts';
import { canOrder, DEPOT, packsDown, packsUp, rowOf } from '../problem.ts';
import type { Grid, Problem } from '../problem.ts';

/** How many more units a line can take in an order placed in this period, given that unmet demand uses them up. */
export function roomFor(problem: Problem, ledger: Ledger, line: number, placed: number): number {
  const { site, product } = problem.lines[line];
  const { volume } = problem.products[product];
  let room = Infinity;
  let used = 0;
  for (let period = placed + problem.sites[site].lead; period < problem.periods && volume > 0; period++) {
    room = Math.min(room, used + Math.max(0, freeVolume(problem, ledger, site, period)) / volume);
    used += ledger.short[line * problem.periods + period];
  }
  return room;
}

/** What the depot can ship in this period without failing a later order. */
export const spareAtDepot = (problem: Problem, ledger: Ledger, product: number, period: number): number =>
  Math.min(...rowOf(problem, ledger.stock, product).subarray(period));

/** Where stock already on its way would overfill the depot, sends some on to the centres beforehand. */
export function relieveDepot(problem: Problem, given: Grid, isLocked?: Uint8Array, wishes?: Picks): Ledger {
  const { lines, products, periods } = problem;
  const orders = given.slice();
  const follow = (): Ledger => ledgerOf(problem, orders, choosePicks(problem, orders, wishes));
  let ledger = follow();
  let full = firstOverflow(problem, ledger, DEPOT);
  for (let period = 0; period < full; period++) {
    for (let line = products.length; line < lines.length && period < full; line++) {
      const { product } = lines[line];
      const { volume, pack } = products[product];
      if (volume === 0 || !canOrder(problem, line, period) || isLocked?.[line * periods + period]) continue;
      const excess = Math.max(...ledger.volume.subarray(0, periods)) - problem.sites[DEPOT].capacity;
      const most = Math.min(spareAtDepot(problem, ledger, product, period), roomFor(problem, ledger, line, period));
      const least = lines[line].minimum - orders[line * periods + period];
      const more = Math.min(Math.max(packsUp(excess / volume, pack), least), packsDown(most, pack));
      if (more === 0 || orders[line * periods + period] + more < lines[line].minimum) continue;
      orders[line * periods + period] += more;
      ledger = follow();
      full = firstOverflow(problem, ledger, DEPOT);
    }
  }
  return ledger;
}
