import { loadHighs } from '../../../../mip/solver.ts';
import type { Guidance } from '../../../../plans/guidance.ts';
import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import { StopRule } from '../../../../search/stop.ts';
import { message } from '../../../../tables/findings.ts';
import type { Problem } from '../../problem.ts';
import { adviceNote } from '../../review/advice.ts';
import type { Advice } from '../../review/advice.ts';
import { isShortFrom, tallyOf } from '../../review/tally.ts';
import { planOf } from '../../schedule/schedule.ts';
import type { Plan } from '../../tables.ts';
import { adviseByRole } from './advice/for-posts.ts';
import { adviseOn } from './advice/for-rounds.ts';
import { meetsBound } from './bound/bound.ts';
import type { Frame } from './replan-terms.ts';
import { Annealer, evening, tightening } from './search/anneal.ts';
import type { Candidate } from './search/anneal.ts';
import type { Start } from './search/search.ts';
import { withHandover } from './search/start.ts';

/** The length of each kind of search, in batches of moves for every patient or physician. */
export const BATCHES = { first: 0.5, long: 25, short: 1.5, firstEvening: 0.1, evening: 2 };
const FEWEST_BATCHES = 20;

/** The earlier plan, if it has any hold on this one. */
export const holdOf = ({ guidance }: SolveContext<Plan>): Guidance<Plan> | undefined =>
  guidance && (guidance.strength > 0 || guidance.locks.length > 0) ? guidance : undefined;

/** One lane's best roster, bound and advice, and the steps that every kind of scenario has in common. */
export class Run {
  readonly problem: Problem;
  readonly context: SolveContext<Plan>;
  readonly frame: Frame;
  readonly annealer: Annealer;
  readonly isGuided: boolean;
  private bound = 0;
  /** `null` when it was sought in vain. */
  private advice: Advice | null | undefined;

  constructor(problem: Problem, context: SolveContext<Plan>, frame: Frame, start: Start) {
    this.problem = problem;
    this.context = context;
    this.frame = frame;
    this.isGuided = holdOf(context) !== undefined;
    this.annealer = new Annealer(problem, frame, start, context.random);
  }

  raiseBound(bound: number): void {
    this.bound = Math.max(this.bound, bound);
  }

  /** Under guidance the bound still holds, but a roster that reaches it may yet change more than it must. */
  isProven(): boolean {
    return !this.isGuided && meetsBound(this.annealer.best.total, this.bound);
  }

  publish(): Promise<void> {
    return this.context.publish(this.outcome());
  }

  /** One long search over duties and visits, then short ones from the best roster so far, each after a handover. */
  async improve(start: Start, stop: StopRule): Promise<void> {
    const { random, publishIfDue } = this.context;
    if (!this.isProven()) this.anneal(start, 0.12, BATCHES.long, stop.share(0.8));
    await this.publish();
    let current = this.annealer.best;
    while (!this.isProven() && stop.another()) {
      await publishIfDue(() => this.outcome());
      const next =
        this.isGuided || this.frame.lines ? current.schedule : withHandover(this.problem, current.schedule, random);
      const found = this.anneal(next, random.between(0.1, 0.45), BATCHES.short, stop.share(1));
      if (found.rank[0] <= this.annealer.best.rank[0] + 1) current = found;
    }
  }

  anneal(start: Start, firstPrice: number, length: number, stop: StopRule): Candidate {
    return this.annealer.run(start, tightening(firstPrice, this.frame.fullPrice), this.batches(length), stop);
  }

  evenOut(length: number, stop: StopRule): void {
    this.annealer.run(this.annealer.best.schedule, evening(this.frame.fullPrice), this.batches(length), stop);
  }

  /** It may take this share of the time that is left. */
  async advise(share: number): Promise<void> {
    if (this.advice !== undefined || !this.isShort()) return;
    const { random, stop: whole } = this.context;
    const stop = new StopRule({ seconds: share * whole.secondsLeft() });
    const [{ duties }, from] = [this.annealer.best.schedule, this.firstOpenDay()];
    const advice = this.frame.lines
      ? adviseByRole(this.problem, duties, from, random, stop)
      : adviseOn(this.problem, duties, from, { highs: await loadHighs(), random, stop });
    this.advice = advice ?? null;
  }

  outcome(): Outcome<Plan> {
    const { advice } = this;
    const plans = [planOf(this.problem, this.annealer.best.schedule)];
    const bounds = [{ objective: 'total', value: this.bound }];
    if (advice === undefined || !this.isShort()) return { plans, bounds };
    if (advice === null) return { plans, bounds, notes: [message('roster:advice.unknown')] };
    return { plans, bounds, notes: [adviceNote(advice)], extras: { advice } };
  }

  private batches(each: number): number {
    return Math.max(FEWEST_BATCHES, each * (this.problem.patients.length + this.problem.physicians.length));
  }

  /** The first day that no lock on the past covers. */
  private firstOpenDay(): number {
    const { dates } = this.problem;
    const pasts = (this.context.guidance?.locks ?? []).filter(({ where }) => Object.keys(where).length === 0);
    const day = dates.findIndex((date) => pasts.every(({ before }) => before === undefined || date >= before));
    return day < 0 ? dates.length : day;
  }

  private isShort(): boolean {
    return isShortFrom(this.problem, tallyOf(this.problem, this.annealer.best.schedule), this.firstOpenDay());
  }
}
