import { distancesOf } from './bounds.ts';
import { frontOf } from './front.ts';
import { figuresOf } from './judge.ts';
import type { Figures, Planner } from './planner.ts';
import type { Result } from './result.ts';

/** The gap, in percent, at which the app ends a solve unless told otherwise. */
export const DEFAULT_GAP_PERCENT = 0.5;

/** A search that has only just begun has not stopped improving, and its bound may be on the way. */
const LEAST_PATIENCE_SECONDS = 3;

const signOf = (planner: Planner, figure: string): number => (planner.figures[figure].better === 'higher' ? 1 : -1);

/** Each bound on a front stands for a plan that may exist there, so a front with a hole in it is not close. */
function placesOnFront(planner: Planner, plans: readonly Figures[], { bounds }: Result): Figures[] {
  const front = frontOf(planner, plans[0]);
  if (!front) return [];
  const { x, y } = front;
  const [towardX, towardY] = [signOf(planner, x), signOf(planner, y)];
  return [...new Set(bounds.filter(({ objective }) => objective === y).map(({ at }) => at))].map((at) => {
    const eligible = plans.filter((plan) => at === undefined || towardX * (plan[x] - at) >= -1e-9);
    if (eligible.length === 0) return { [x]: at ?? 0, [y]: 0 };
    const best = eligible.reduce((a, b) => (towardY * (b[y] - a[y]) > 0 ? b : a));
    return { [x]: at ?? best[x], [y]: best[y] };
  });
}

/** The widest gap of any plan in any objective that has a bound; `undefined` while a plan has none. */
export function widestGap(planner: Planner, result: Result): number | undefined {
  const plans = result.plans.map(figuresOf);
  const gapsOf = (figures: Figures): number[] => distancesOf(planner, figures, result.bounds).map(({ gap }) => gap);
  const own = plans.map(gapsOf);
  if (own.length === 0 || own.some((gaps) => gaps.length === 0)) return undefined;
  return Math.max(...own.flat(), ...placesOnFront(planner, plans, result).flatMap(gapsOf));
}

/** Watches a solve, and says when going on is not worth the wait. */
export class GoodEnough {
  private readonly planner: Planner;
  private readonly gap: number;
  private marked: readonly number[] = [];
  private improvedAt = 0;
  private widest: number | undefined;

  /** `gap` is a share. */
  constructor(planner: Planner, gap: number) {
    this.planner = planner;
    this.gap = gap;
  }

  see(result: Result, seconds: number): void {
    this.widest = widestGap(this.planner, result);
    const scores = result.plans.flatMap((plan) => Object.values(plan.objectives));
    const hasMoved = (score: number, position: number): boolean =>
      Math.abs(score - this.marked[position]) > this.gap * Math.abs(this.marked[position]);
    if (scores.length === this.marked.length && !scores.some(hasMoved)) return;
    this.marked = scores;
    this.improvedAt = seconds;
  }

  /** With no bound, it waits as long again as the last real gain took. */
  isReachedAt(seconds: number): boolean {
    if (this.widest !== undefined) return this.widest <= this.gap;
    const patience = Math.max(LEAST_PATIENCE_SECONDS, this.improvedAt);
    return this.marked.length > 0 && seconds - this.improvedAt >= patience;
  }
}
