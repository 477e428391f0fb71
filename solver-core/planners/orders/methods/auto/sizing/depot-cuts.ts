import { clamp, range, sum, sumOf } from '../../../../../search/numbers.ts';
import { centreLines, DEPOT, DUST, packsDown, packsUp, rowOf } from '../../../problem.ts';
import type { Grid } from '../../../problem.ts';
import { firstOverflow, freeVolume } from '../../../stock/ledger.ts';
import type { Ledger } from '../../../stock/ledger.ts';
import { relieveDepot } from '../../../stock/relief.ts';
import { Schedule } from '../model/schedule.ts';
import type { Sizing } from './sizing.ts';

const BISECTIONS = 40;

/** An order that can be cut. Cuts even out `lost / size`. */
interface Giver {
  readonly cell: number;
  readonly most: number;
  readonly size: number;
  readonly lost: number;
}

/** Limits these orders so that together they give up `missing` units, or all that they can. */
function giveUp({ sizing, orders }: Schedule, all: readonly Giver[], missing: number, pack: number): boolean {
  const givers = all.filter(({ most }) => most > 0);
  if (givers.length === 0) return false;
  const cutAt = (level: number, { most, size, lost }: Giver): number => clamp(level * size - lost, 0, most);
  let [low, high] = [0, Math.max(...givers.map(({ most, size, lost }) => (most + lost) / size))];
  for (let step = 0; step < BISECTIONS; step++) {
    const level = (low + high) / 2;
    if (sumOf(givers, (giver) => cutAt(level, giver)) < missing) low = level;
    else high = level;
  }
  const cuts = givers.map((giver) => packsDown(cutAt(low, giver), pack));
  const shareAfter = (at: number): number => (givers[at].lost + cuts[at] + pack / 2) / givers[at].size;
  let owed = missing - sum(cuts);
  for (const at of range(givers.length).sort((a, b) => shareAfter(a) - shareAfter(b))) {
    if (owed <= DUST || cuts[at] >= givers[at].most) continue;
    cuts[at] += pack;
    owed -= pack;
  }
  givers.forEach(({ cell }, at) => {
    if (cuts[at] > 0) sizing.limits[cell] = orders[cell] - cuts[at];
  });
  return true;
}

/** The part of an order that must last longer than the depot's lots can. */
function tooFresh({ sizing, orders, problem }: Schedule, line: number, period: number): number {
  const { purchasing } = sizing;
  if (!purchasing) return Infinity;
  const { unmet, ages } = purchasing.matchings[problem.lines[line].product];
  const youngest = unmet.subarray(period * ages, (period + 1) * ages).findIndex((units) => units > 0);
  let units = 0;
  purchasing.listen(line, orders, (placed, age, more) => (units += placed === period && age >= youngest ? more : 0));
  return units;
}

/**
 * Cuts orders that the depot cannot fill in this period: safety stock sent since its last delivery, else need. Need
 * is cut so that the centres lose like shares of their demand, and whole orders go only when minimums leave no choice.
 */
function ration(schedule: Schedule, product: number, period: number): boolean {
  const { problem, sizing, orders } = schedule;
  const { products, lines, periods, sites } = problem;
  const { pack } = products[product];
  const missing = sizing.unmet[product * periods + period];
  const centres = centreLines(problem, product);
  let since = period;
  while (since > 0 && !(since >= sites[DEPOT].lead && schedule.has(product, since - sites[DEPOT].lead))) since--;
  const safety = range(period - since + 1).flatMap((offset) =>
    centres.map((line) => {
      const cell = line * periods + since + offset;
      const most = Math.max(0, orders[cell] - Math.max(lines[line].minimum, packsUp(sizing.needed[cell], pack)));
      return { cell, most, size: most, lost: 0 };
    }),
  );
  if (giveUp(schedule, safety, missing, pack)) return true;
  const needIn = (placed: number, mostOf: (line: number, quantity: number) => number): Giver[] =>
    centres.map((line) => {
      const cell = line * periods + placed;
      const demanded = sum(rowOf(problem, problem.demand, line).subarray(0, placed + sites[lines[line].site].lead + 1));
      const most = orders[cell] > 0 ? mostOf(line, orders[cell]) : 0;
      return { cell, most, size: Math.max(1, demanded), lost: sum(rowOf(problem, sizing.unmet, line)) };
    });
  const aboveMinimum = (line: number, quantity: number): number =>
    Math.min(quantity - lines[line].minimum, packsUp(tooFresh(schedule, line, period), pack));
  if (giveUp(schedule, needIn(period, aboveMinimum), missing, pack)) return true;
  for (let placed = period; placed >= 0; placed--)
    if (
      giveUp(
        schedule,
        needIn(placed, (line, quantity) => quantity - lines[line].minimum),
        missing,
        pack,
      )
    )
      return true;
    else if (
      giveUp(
        schedule,
        needIn(placed, (_, quantity) => quantity),
        Math.min(missing, pack),
        pack,
      )
    )
      return true;
  return false;
}

/** Limits a site's latest order before it overflows in this period, of the product that loses least. */
function makeRoom({ problem, sizing, orders }: Schedule, site: number, period: number, excess: number): boolean {
  const { products, periods, sites } = problem;
  const { lead } = sites[site];
  for (let placed = period - lead; placed >= 0 && excess > 10 * DUST; placed--)
    for (const product of sizing.cutOrder) {
      const first = (site * products.length + product) * periods;
      const isStillHeld = placed + lead === period || sizing.stock[first + period - 1] > DUST;
      if (orders[first + placed] === 0 || !isStillHeld) continue;
      const { volume, pack } = products[product];
      sizing.limits[first + placed] = Math.max(
        0,
        orders[first + placed] - Math.max(pack, packsUp(excess / volume, pack)),
      );
      return true;
    }
  return false;
}

/** The whole orders of a pattern, locked ones included, cut to what the depot has. Check them with `scoreOf`. */
export function settle(sizing: Sizing, pattern: Uint8Array): Grid {
  const { problem, locked, isHeld, lockedPicks } = sizing.brief;
  const { products, periods } = problem;
  const schedule = new Schedule(sizing, pattern);
  const rationFirstShortfall = (product: number): boolean => {
    const period = sizing.unmet.subarray(product * periods, (product + 1) * periods).findIndex((unmet) => unmet > 0);
    return period >= 0 && ration(schedule, product, period);
  };
  const fitPurchases = (): boolean =>
    sizing.purchasing?.overflow.some((excess, period) => makeRoom(schedule, DEPOT, period, excess)) ?? false;
  // Stock can outlast what the sizing took it for, and then takes room that was counted on.
  const fitInTruth = (ledger: Ledger): boolean =>
    range(problem.sites.length).filter((site) => {
      const period = firstOverflow(problem, ledger, site);
      return period >= 0 && makeRoom(schedule, site, period, -freeVolume(problem, ledger, site, period));
    }).length > 0;
  // Limits only ever fall, so this ends.
  for (; ; schedule.resizeAll()) {
    if (fitPurchases() || range(products.length).filter(rationFirstShortfall).length > 0) continue;
    const orders = schedule.orders.map((quantity, cell) => quantity + locked.orders[cell]);
    const ledger = relieveDepot(problem, orders, isHeld, lockedPicks);
    if (sizing.purchasing && fitInTruth(ledger)) continue;
    sizing.limits.fill(Infinity);
    return ledger.orders;
  }
}
