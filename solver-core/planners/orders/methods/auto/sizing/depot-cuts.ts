import { range, sumOf } from '../../../../../search/numbers.ts';
import { DEPOT, DUST, packsUp } from '../../../problem.ts';
import type { Grid } from '../../../problem.ts';
import { relieveDepot } from '../../../stock/relief.ts';
import { Schedule } from '../model/schedule.ts';
import type { Sizing } from './sizing.ts';

/** Limits these orders so that together they give up `missing` units, each in proportion to what it can give. */
function giveUp(
  { sizing, orders }: Schedule,
  cells: number[],
  canGive: (cell: number) => number,
  missing: number,
  pack: number,
): boolean {
  let available = sumOf(cells, canGive);
  if (available === 0) return false;
  let owed = missing;
  for (const cell of cells) {
    const most = canGive(cell);
    if (most === 0 || owed <= DUST) continue;
    const cut = Math.min(most, packsUp((owed * most) / available, pack));
    sizing.limits[cell] = orders[cell] - cut;
    owed -= cut;
    available -= most;
  }
  return true;
}

/** Cuts orders that the depot cannot fill in this period: safety stock sent since its last delivery, else need. */
function ration(schedule: Schedule, product: number, period: number): boolean {
  const { problem, sizing, orders } = schedule;
  const { products, periods, sites } = problem;
  const { pack } = products[product];
  const missing = sizing.unmet[product * periods + period];
  const cellsIn = (placed: number): number[] =>
    range(sites.length - 1).map((centre) => ((centre + 1) * products.length + product) * periods + placed);
  let since = period;
  while (since > 0 && !(since >= sites[DEPOT].lead && schedule.has(product, since - sites[DEPOT].lead))) since--;
  const cycle = range(period - since + 1).flatMap((offset) => cellsIn(since + offset));
  if (giveUp(schedule, cycle, (cell) => Math.max(0, orders[cell] - packsUp(sizing.needed[cell], pack)), missing, pack))
    return true;
  for (let placed = period; placed >= 0; placed--)
    if (giveUp(schedule, cellsIn(placed), (cell) => orders[cell], missing, pack)) return true;
  return false;
}

/** The whole orders of a pattern, locked ones included, cut to what the depot has. Check them with `scoreOf`. */
export function settle(sizing: Sizing, pattern: Uint8Array): Grid {
  const { problem, locked, isHeld } = sizing.brief;
  const { products, periods } = problem;
  const schedule = new Schedule(sizing, pattern);
  const rationFirstShortfall = (product: number): boolean => {
    const period = sizing.unmet.subarray(product * periods, (product + 1) * periods).findIndex((unmet) => unmet > 0);
    return period >= 0 && ration(schedule, product, period);
  };
  // Limits only ever fall, so this ends.
  while (range(products.length).filter(rationFirstShortfall).length > 0) schedule.resizeAll();
  sizing.limits.fill(Infinity);
  const orders = schedule.orders.map((quantity, cell) => quantity + locked.orders[cell]);
  return relieveDepot(problem, orders, isHeld).orders;
}
