import type { Solution } from '../../../../mip/solver.ts';
import type { StopRule } from '../../../../search/stop.ts';
import { compareRanks } from '../../../../search/pareto.ts';
import type { Ledger } from '../../stock/ledger.ts';
import type { Picks } from '../../stock/picks.ts';
import { tieBreaks } from '../../stock/preference.ts';
import type { Grid } from '../../problem.ts';
import { earlierPicks, leastOrders, ledgerFor, scoreOf } from './model/replan-terms.ts';
import type { Brief } from './model/replan-terms.ts';
import { Relaxation } from './bound/relaxation.ts';
import { ascend, ascent } from './bound/volume.ts';

/** The best orders so far that obey the rules, and the best proof of how low the cost can go. */
export class Incumbent {
  readonly brief: Brief;
  ledger: Ledger;
  score: number;
  /** Holds for every plan, whatever is locked. */
  bound = -Infinity;
  published = { score: Infinity, bound: -Infinity };
  private ascent: Generator<number, number> | undefined;

  constructor(brief: Brief) {
    this.brief = brief;
    this.ledger = leastOrders(brief);
    this.score = scoreOf(brief, this.ledger);
    this.offer(brief.reusable);
  }

  get orders(): Grid {
    return this.ledger.orders;
  }

  /** No plan scores lower. */
  get isProven(): boolean {
    return this.score <= this.bound + 1e-9 * Math.max(1, this.score);
  }

  /** Takes these orders if they are better, and says whether they were. */
  offer(orders: Grid, wishes?: Picks): boolean {
    const { brief } = this;
    // The earlier plan's lots come first, so that they stay unless others are better.
    const kept = brief.changePrice > 0 && brief.earlier.picks.size > 0 ? [earlierPicks(brief, orders)] : [];
    const choices = [...kept, undefined, ...(wishes?.size ? [wishes] : [])];
    return choices.filter((choice) => this.consider(ledgerFor(brief, orders, choice))).length > 0;
  }

  private consider(ledger: Ledger): boolean {
    const { problem } = this.brief;
    const score = scoreOf(this.brief, ledger);
    if (score === Infinity) return false;
    const order =
      this.score === Infinity
        ? -1
        : compareRanks([score], [this.score]) ||
          compareRanks(tieBreaks(problem, ledger), tieBreaks(problem, this.ledger));
    if (order < 0) [this.ledger, this.score] = [ledger, score];
    return order < 0;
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

  /** Raises the bound, from where the last call left off. */
  relax(stop: StopRule): void {
    this.ascent ??= ascent(new Relaxation(this.brief.problem, this.ledger), () => this.ledger.cost);
    this.prove(ascend(this.ascent, stop));
  }
}
