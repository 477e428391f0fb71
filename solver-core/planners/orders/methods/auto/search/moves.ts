import type { Random } from '../../../../../search/random.ts';
import type { Schedule } from '../model/schedule.ts';

/** Moves these lines' orders from one period to another. */
function shift(schedule: Schedule, [first, end]: [number, number], from: number, to: number): void {
  for (let line = first; line < end; line++) {
    if (!schedule.has(line, from)) continue;
    schedule.set(line, from, false);
    schedule.set(line, to, true);
  }
}

/** Adds a delivery with the products of the one before it, or with all of them. */
function add(schedule: Schedule, site: number, period: number, like: number | undefined): void {
  const [first, end] = schedule.linesOf(site);
  for (let line = first; line < end; line++)
    if (like === undefined || schedule.has(line, like)) schedule.set(line, period, true);
}

/** Spreads one delivery more, or one fewer, evenly between two that stay. */
function respace(schedule: Schedule, site: number, deliveries: number[], at: number, random: Random): void {
  const [first, end] = schedule.linesOf(site);
  const between = Math.min(random.integer(0, 4), deliveries.length - at - 1);
  const from = deliveries[at];
  const to = deliveries[at + between + 1] ?? schedule.problem.periods - schedule.problem.sites[site].lead;
  const count = Math.max(0, between + random.integer(-1, 1));
  const offset = random.next();
  for (let line = first; line < end; line++) {
    let orders = 0;
    for (let period = from + 1; period < to; period++) {
      orders += Number(schedule.has(line, period));
      schedule.set(line, period, false);
    }
    // A product that skipped deliveries goes on skipping about as many.
    for (let added = 1; added <= count; added++)
      if (orders >= between || random.chance(orders / between))
        schedule.set(line, from + Math.floor(offset + ((to - from) * added) / (count + 1)), true);
  }
}

/** Changes a site's deliveries at random, and returns a period near the change. */
export function moveDeliveries(schedule: Schedule, site: number, random: Random): number {
  const deliveries = schedule.deliveries(site);
  const lines = schedule.linesOf(site);
  const at = random.below(deliveries.length);
  const kind = random.next();
  if (deliveries.length === 0 || kind < 0.1) {
    const period = random.below(schedule.problem.periods);
    add(schedule, site, period, random.chance(0.5) ? deliveries.findLast((other) => other < period) : undefined);
    return period;
  }
  if (kind < 0.2) shift(schedule, lines, deliveries[at], random.chance(0.5) ? (deliveries[at - 1] ?? -1) : -1);
  else if (kind < 0.45) respace(schedule, site, deliveries, at, random);
  else {
    const step = random.pick([-2, -1, -1, -1, 1, 1, 1, 2]);
    const run = deliveries.slice(at, at + (random.chance(0.6) ? 1 : random.integer(2, 6)));
    for (const period of step > 0 ? run.reverse() : run) shift(schedule, lines, period, period + step);
  }
  return deliveries[at];
}

/** Adds, drops or moves one product's order, mostly among the site's deliveries. */
export function moveOrder(schedule: Schedule, site: number, product: number, random: Random): number {
  const deliveries = schedule.deliveries(site);
  const line = schedule.linesOf(site)[0] + product;
  const at = random.below(deliveries.length);
  const period =
    deliveries.length === 0 || random.chance(0.15) ? random.below(schedule.problem.periods) : deliveries[at];
  const wasOrdered = schedule.has(line, period);
  schedule.set(line, period, !wasOrdered);
  if (random.chance(0.4)) {
    const step = random.pick([-1, 1]);
    schedule.set(line, (random.chance(0.7) ? deliveries[at + step] : undefined) ?? period + step, wasOrdered);
  }
  return period;
}
