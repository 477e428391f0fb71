import type { Solution } from '../../../../mip/solver.ts';
import type { StopRule } from '../../../../search/stop.ts';
import { ledgerOf } from '../../stock/ledger.ts';
import type { Grid } from '../../problem.ts';
import { leastOrders, scoreOf } from './model/replan-terms.ts';
import type { Brief } from './model/replan-terms.ts';
import { Relaxation } from './bound/relaxation.ts';
import { ascend } from './bound/volume.ts';

/** The best orders so far that obey the rules, and the best proof of how low the cost can go. */
export class Incumbent {
  readonly brief: Brief;
  orders: Grid;
  score: number;
  /** Holds for every plan, whatever is locked. */
  bound = -Infinity;
  publishedScore = Infinity;

  constructor(brief: Brief) {
    this.brief = brief;
    this.orders = leastOrders(brief);
    this.score = scoreOf(brief, this.orders);
    this.offer(brief.reusable);
  }

  /** No plan scores lower. */
  get isProven(): boolean {
    return this.score <= this.bound + 1e-9 * Math.max(1, this.score);
  }

  offer(orders: Grid): void {
    const score = scoreOf(this.brief, orders);
    if (score < this.score - 1e-9) [this.orders, this.score] = [orders, score];
  }

  /** Whether a model of all open orders was solved to the end, and these orders are its answer. */
  isSolvedBy({ status, bound }: Solution): boolean {
    return status === 'optimal' && this.score <= bound + 1e-7 * Math.max(1, bound);
  }

  /** Takes the bound of a model of the whole problem, with nothing locked and no price on changes. */
  proveBy(solution: Solution): void {
    if (solution.status !== 'infeasible') this.prove(this.isSolvedBy(solution) ? this.score : solution.bound);
  }

  private prove(bound: number): void {
    if (bound > this.bound) this.bound = Math.max(0, bound);
  }

  relax(stop: StopRule): void {
    const known = ledgerOf(this.brief.problem, this.orders);
    this.prove(ascend(new Relaxation(this.brief.problem, known), known.cost, stop));
  }
}
