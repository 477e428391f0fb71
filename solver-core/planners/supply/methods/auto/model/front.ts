import { range, sumOf } from '../../../../../search/numbers.ts';
import type { Archive } from './archive.ts';
import { Ledger, unitCostOf } from './ledger.ts';
import type { Candidate, Point } from './ledger.ts';
import type { Scope } from './open-decisions.ts';

/** A range of costs. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** A place on the front: its cost, the slope there, and the cost between it and the next. */
export interface Slot {
  readonly cost: number;
  readonly rate: number;
  readonly width: number;
}

const slope = (a: Point, b: Point): number => (b.score - a.score) / (b.cost - a.cost);

function hullOf(front: readonly Point[]): Point[] {
  const hull: Point[] = [];
  for (const point of front) {
    while (hull.length > 1 && slope(hull.at(-2)!, hull.at(-1)!) <= slope(hull.at(-1)!, point)) hull.pop();
    hull.push(point);
  }
  return hull;
}

/**
 * The places at the given shares of a stretch. Length is counted as √slope × cost, because points evenly spaced by
 * that measure leave the least area between their staircase and the curve. Empty where the front is flat.
 */
export function slotsAlong(front: readonly Point[], { from, to }: Stretch, shares: readonly number[]): Slot[] {
  const hull = hullOf(front);
  const pieces = hull.slice(1).flatMap((end, at) => {
    const [start, rate] = [Math.max(from, hull[at].cost), slope(hull[at], end)];
    const length = Math.sqrt(rate) * (Math.min(to, end.cost) - start);
    return length > 0 ? { start, rate, length } : [];
  });
  const total = sumOf(pieces, (piece) => piece.length);
  if (pieces.length === 0) return [];
  return shares.map((share) => {
    let [left, at] = [share * total, 0];
    for (; at < pieces.length - 1 && left > pieces[at].length; at++) left -= pieces[at].length;
    const { start, rate } = pieces[at];
    return { cost: start + left / Math.sqrt(rate), rate, width: total / shares.length / Math.sqrt(rate) };
  });
}

/** Of a front, cheapest first: its two ends and the plans between them that cover the most area, `count` in all. */
export function widestChoice<T extends Point>(front: readonly T[], count: number): T[] {
  if (front.length <= count) return [...front];
  // areas[last] is the most that the plans chosen so far cover up to the cost of `last`, the latest of them.
  let areas = Float64Array.from(front, (_, at) => (at === 0 ? 0 : -Infinity));
  const previous = range(count - 1).map(() => {
    const [before, links] = [areas, new Int32Array(front.length)];
    areas = new Float64Array(front.length).fill(-Infinity);
    // The best predecessor never moves back as `last` moves on, so the range to try halves with each level.
    const fill = (first: number, end: number, low: number, high: number): void => {
      if (first >= end) return;
      const last = (first + end) >> 1;
      links[last] = low;
      for (let at = low; at <= Math.min(high, last - 1); at++) {
        const area = before[at] + front[at].score * (front[last].cost - front[at].cost);
        if (area <= areas[last]) continue;
        areas[last] = area;
        links[last] = at;
      }
      fill(first, last, low, links[last]);
      fill(last + 1, end, links[last], high);
    };
    fill(1, front.length, 0, front.length - 1);
    return links;
  });
  const chosen = [front.length - 1];
  for (const links of previous.reverse()) chosen.push(links[chosen.at(-1)!]);
  return chosen.reverse().map((at) => front[at]);
}

/** Takes back what buys least, until the plan costs no more than `limit` or only locked decisions are left. */
export function trimLedger({ problem, costs }: Scope, ledger: Ledger, limit: number): void {
  const countFor = (item: number, route: number): number =>
    Math.min(ledger.slack(item, route), Math.ceil((ledger.cost - limit) / unitCostOf(problem, item, route)));
  // A delivery that was being passed on comes free in the second round.
  for (let round = 0; round < 3 && ledger.cost > limit; round++) {
    const options = ledger.moves().flatMap(({ item, route }) => {
      const count = costs[item][route] > 0 && costs[item][route] < Infinity ? countFor(item, route) : 0;
      if (count <= 0) return [];
      const before = ledger.score;
      ledger.add(item, route, -count);
      const loss =
        (before - ledger.score) /
        Math.min(count * costs[item][route], ledger.cost + count * costs[item][route] - limit);
      ledger.add(item, route, count);
      return { item, route, loss };
    });
    for (const { item, route } of options.sort((a, b) => a.loss - b.loss))
      if (ledger.cost > limit) ledger.add(item, route, -countFor(item, route));
  }
}

/** Cuts a plan that costs `cost` out of the next dearer ones, and returns whether that was any gain. */
export function cutTo(scope: Scope, archive: Archive<Candidate>, cost: number, sources = 1): boolean {
  const dearer = archive.plans.filter((plan) => plan.cost > cost).slice(0, sources);
  const gains = dearer.map((plan) => {
    const ledger = new Ledger(scope.problem, plan.moves);
    trimLedger(scope, ledger, cost);
    return archive.add(ledger.candidate());
  });
  return gains.includes(true);
}

export const plansWithin = ({ plans }: Archive<Candidate>, { from, to }: Stretch): Candidate[] =>
  plans.filter(({ cost }) => cost >= from && cost <= to * (1 + 1e-10));

/** Where a stretch has too few plans, cuts more out of dearer ones, each in the widest gap. */
export function fillGaps(scope: Scope, archive: Archive<Candidate>, stretch: Stretch, wanted: () => number): void {
  const tried = new Set<Candidate>();
  for (let attempt = 0; attempt < 3 * wanted() && plansWithin(archive, stretch).length < wanted(); attempt++) {
    const { plans } = archive;
    const gaps = plans.slice(1).flatMap((upper, at) => {
      const [from, to] = [Math.max(plans[at].cost, stretch.from), Math.min(upper.cost, stretch.to)];
      const area = (to - from) * (upper.score - plans[at].score);
      return area > 0 && !tried.has(upper) ? { upper, area, from, to } : [];
    });
    const [widest] = gaps.sort((a, b) => b.area - a.area);
    if (!widest) return;
    const cutAt = (share: number): boolean => cutTo(scope, archive, widest.from + share * (widest.to - widest.from));
    if (![0.5, 0.8, 0.95].some(cutAt)) tried.add(widest.upper);
  }
}
