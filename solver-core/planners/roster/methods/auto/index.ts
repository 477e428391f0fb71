import { loadHighs } from '../../../../mip/solver.ts';
import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import { StopRule } from '../../../../search/stop.ts';
import { message } from '../../../../tables/findings.ts';
import { adviceNote } from '../../review/advice.ts';
import type { Advice } from '../../review/advice.ts';
import { baseline } from '../../baseline.ts';
import type { Problem } from '../../problem.ts';
import { planOf, scheduleOf } from '../../schedule/schedule.ts';
import type { Plan } from '../../tables.ts';
import { tallyOf } from '../../review/tally.ts';
import { Annealer, evening, tightening } from './search/anneal.ts';
import type { Candidate } from './search/anneal.ts';
import { branchedBound, meetsBound, plainBound, relax } from './bound/bound.ts';
import { frameOf } from './replan-terms.ts';
import type { Frame } from './replan-terms.ts';
import { adviseOn } from './reinforcements.ts';
import type { Start } from './search/search.ts';
import { startFrom, withHandover } from './search/start.ts';

/** The length of each kind of search, in batches of moves for every patient or physician. */
const BATCHES = { first: 0.5, long: 25, short: 1.5, firstEvening: 0.1, evening: 2 };
const FEWEST_BATCHES = 20;

/** One lane's run. */
class Run {
  private readonly problem: Problem;
  private readonly context: SolveContext<Plan>;
  private readonly frame: Frame;
  private readonly annealer: Annealer;
  /** Whether an earlier plan has any hold on this one. */
  private readonly isGuided: boolean;
  private bound: number;
  /** `null` when it was sought in vain. */
  private advice: Advice | null | undefined;

  constructor(problem: Problem, context: SolveContext<Plan>) {
    const { guidance, random } = context;
    this.problem = problem;
    this.context = context;
    this.isGuided = guidance !== undefined && (guidance.strength > 0 || guidance.locks.length > 0);
    this.frame = frameOf(problem, this.isGuided ? guidance : undefined);
    const start = this.isGuided ? this.frame.earlier : scheduleOf(problem, baseline(problem));
    this.annealer = new Annealer(problem, this.frame, start, random);
    this.bound = plainBound(problem);
  }

  async solve(): Promise<Outcome<Plan>> {
    const { problem, annealer } = this;
    const { stop, lane, publish } = this.context;
    await publish(this.outcome());
    // A good roster comes before HiGHS is even loaded, in case time is short or the user stops.
    this.anneal(annealer.best.schedule, this.isGuided ? 0.5 : 0.2, BATCHES.first, stop.share(0.2));
    this.evenOut(BATCHES.firstEvening, stop.share(0.02));
    await publish(this.outcome());
    const highs = await loadHighs();
    if (lane.index === 0) await this.advise();
    await publish(this.outcome());
    const relaxation = relax(highs, problem, stop.share(0.4));
    this.bound = Math.max(this.bound, relaxation?.bound ?? 0);
    const start = relaxation && !this.isGuided ? startFrom(problem, relaxation) : annealer.best.schedule;
    if (lane.index === lane.count - 1 && relaxation && !this.isGuided && !this.isProven())
      this.bound = Math.max(this.bound, branchedBound(highs, problem, relaxation.pools, stop.share(0.3)));
    await publish(this.outcome());
    await this.improve(start, stop.share(0.95));
    // A proof ends the other lanes, the one that advises among them.
    if (lane.index === 0 || this.isProven()) await this.advise();
    this.evenOut(BATCHES.evening, stop.share(0.7));
    return { ...this.outcome(), proven: this.isProven() };
  }

  /** One long search, then short ones from the best roster so far, each after a handover. */
  private async improve(start: Start, stop: StopRule): Promise<void> {
    const { random, publish, publishIfDue } = this.context;
    if (!this.isProven()) this.anneal(start, 0.12, BATCHES.long, stop.share(0.8));
    await publish(this.outcome());
    let current = this.annealer.best;
    while (!this.isProven() && stop.another()) {
      await publishIfDue(() => this.outcome());
      const next = this.isGuided ? current.schedule : withHandover(this.problem, current.schedule, random);
      const found = this.anneal(next, random.between(0.1, 0.45), BATCHES.short, stop.share(1));
      if (found.rank[0] <= this.annealer.best.rank[0] + 1) current = found;
    }
  }

  private anneal(start: Start, firstPrice: number, length: number, stop: StopRule): Candidate {
    return this.annealer.run(start, tightening(firstPrice, this.frame.fullPrice), this.batches(length), stop);
  }

  private evenOut(length: number, stop: StopRule): void {
    this.annealer.run(this.annealer.best.schedule, evening(this.frame.fullPrice), this.batches(length), stop);
  }

  private batches(each: number): number {
    return Math.max(FEWEST_BATCHES, each * (this.problem.patients.length + this.problem.physicians.length));
  }

  /** Under guidance the bound still holds, but a roster that reaches it may yet change more than it must. */
  private isProven(): boolean {
    return !this.isGuided && meetsBound(this.annealer.best.total, this.bound);
  }

  /** The first day that no lock on the past covers. */
  private firstOpenDay(): number {
    const { dates } = this.problem;
    const pasts = (this.context.guidance?.locks ?? []).filter(({ where }) => Object.keys(where).length === 0);
    const day = dates.findIndex((date) => pasts.every(({ before }) => before === undefined || date >= before));
    return day < 0 ? dates.length : day;
  }

  private isShort(): boolean {
    const { unseen, missing } = tallyOf(this.problem, this.annealer.best.schedule);
    const from = this.firstOpenDay();
    return (
      unseen.slice(from).some((patients) => patients.length > 0) ||
      missing.subarray(from * this.problem.shifts.length).some((count) => count > 0)
    );
  }

  private async advise(): Promise<void> {
    if (this.advice !== undefined || !this.isShort()) return;
    const { random, stop, lane } = this.context;
    // It is usually done in a moment. If not, it may take most of this lane's time as long as another one searches.
    const share = lane.count > 1 ? 0.9 : 0.5;
    const setting = { highs: await loadHighs(), random, stop: new StopRule({ seconds: share * stop.secondsLeft() }) };
    this.advice = adviseOn(this.problem, this.annealer.best.schedule.duties, this.firstOpenDay(), setting) ?? null;
  }

  private outcome(): Outcome<Plan> {
    const { advice } = this;
    const plans = [planOf(this.problem, this.annealer.best.schedule)];
    const bounds = [{ objective: 'total', value: this.bound }];
    if (advice === undefined || !this.isShort()) return { plans, bounds };
    if (advice === null) return { plans, bounds, notes: [message('roster:advice.unknown')] };
    return { plans, bounds, notes: [adviceNote(advice)], extras: { advice } };
  }
}

export const auto = (problem: Problem, context: SolveContext<Plan>): Promise<Outcome<Plan>> =>
  new Run(problem, context).solve();
