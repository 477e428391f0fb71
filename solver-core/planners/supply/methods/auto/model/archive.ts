import { thinFront } from '../../../../../search/pareto.ts';
import type { Point } from './ledger.ts';

const SAME = 1e-11;

export const rankOf = ({ score, cost }: Point): number[] => [-score, cost];

/** The plans found so far that no other beats, the cheapest first. */
export class Archive<T extends Point> {
  plans: T[] = [];
  private readonly capacity: number;

  constructor(capacity = Infinity) {
    this.capacity = capacity;
  }

  /** Keeps a plan unless it is beaten; `build` is called only then. */
  offer(point: Point, build: () => T): boolean {
    if (this.placeOf(point) < 0) return false;
    const plan = build();
    let from = this.placeOf(plan);
    if (from < 0) return false;
    const { plans } = this;
    if (from > 0 && plans[from - 1].cost >= plan.cost * (1 - SAME)) from--;
    let to = from;
    while (to < plans.length && plans[to].score <= plan.score + SAME) to++;
    plans.splice(from, to - from, plan);
    if (plans.length > 1.25 * this.capacity) this.plans = thinFront(plans.reverse(), rankOf, this.capacity).reverse();
    return true;
  }

  add(plan: T): boolean {
    return this.offer(plan, () => plan);
  }

  bestBy(score: (plan: T) => number): T {
    return this.plans.reduce((best, plan) => (score(plan) > score(best) ? plan : best));
  }

  /** How many plans cost no more than the point, or −1 if one of those is as good. */
  private placeOf({ score, cost }: Point): number {
    let [low, high] = [0, this.plans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.plans[middle].cost <= cost * (1 + SAME) + SAME) low = middle + 1;
      else high = middle;
    }
    return low > 0 && this.plans[low - 1].score >= score - SAME ? -1 : low;
  }
}
