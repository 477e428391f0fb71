import { loadHighs } from '../../../../mip/solver.ts';
import type { SolveContext } from '../../../../plans/method.ts';
import { range } from '../../../../search/numbers.ts';
import type { StopRule } from '../../../../search/stop.ts';
import type { Line } from '../../lines/day-options.ts';
import { frozenSlots } from '../../locks.ts';
import type { Problem } from '../../problem.ts';
import { settleVisits } from '../../schedule/rounds.ts';
import { slotsIn } from '../../schedule/schedule.ts';
import type { Schedule } from '../../schedule/schedule.ts';
import { breachesOf } from '../../schedule/working-time.ts';
import type { Plan } from '../../tables.ts';
import { meetsBound, relax, roundUp } from './bound/bound.ts';
import { headCountBound } from './bound/head-count.ts';
import { leastPairs } from './bound/pairs.ts';
import { LineSearch } from './columns/line-search.ts';
import { LineTerms } from './columns/line-terms.ts';
import { Replies } from './columns/replies.ts';
import type { Frame } from './replan-terms.ts';
import { BATCHES, holdOf, Run } from './run.ts';

/** Batches of evening out for each person and week: after a gain, and in full. */
const EVENING = { brief: 0.1, full: 1.5 };

/** The earlier roster where it still keeps the rules; everyone else takes their best line in turn. */
function firstLines(problem: Problem, context: SolveContext<Plan>, { earlier }: Frame, terms: LineTerms): Line[] {
  const { random } = context;
  const replies = new Replies(
    terms,
    earlier.duties.map((duties) => terms.options.lineOf(duties)),
  );
  const stands = (person: number): boolean =>
    holdOf(context) !== undefined &&
    breachesOf(problem, problem.physicians[person], slotsIn(earlier.duties[person])).length === 0;
  for (const person of random.shuffle(range(problem.physicians.length))) if (!stands(person)) replies.renew(person);
  return replies.lines;
}

class LineRun {
  readonly run: Run;
  private readonly terms: LineTerms;
  private readonly search: LineSearch;
  private readonly weeks: number;
  private offered: readonly Line[];

  constructor(problem: Problem, context: SolveContext<Plan>, frame: Frame, terms: LineTerms) {
    this.terms = terms;
    this.offered = firstLines(problem, context, frame, terms);
    this.search = new LineSearch(terms, this.offered, context.random);
    this.run = new Run(problem, context, frame, scheduleFrom(problem, frame, terms, this.offered));
    this.weeks = problem.dates.length / 7;
  }

  async solve(): Promise<void> {
    const { run, search } = this;
    const { stop, lane } = run.context;
    const hasPatients = run.problem.patients.length > 0;
    await run.publish();
    const onLines = stop.share(hasPatients ? 0.3 : 0.97);
    search.relax(onLines.share(0.35));
    search.diveFromRoot(onLines.share(0.55));
    // A roster that is close enough to its bound may end the run, so it is evened out before the bound is told.
    this.offer(EVENING.full, onLines.share(0.2));
    await run.publish();
    if (lane.index === 0) await run.advise(0.2);
    await this.findBound(onLines.share(0.3));
    await run.publish();
    await this.improveLines(onLines.share(0.92));
    this.offer(EVENING.brief, onLines.share(0.3));
    if (!run.isGuided) this.takeBoundOf(search);
    if (hasPatients) await run.improve(scheduleFrom(run.problem, run.frame, this.terms, search.best), stop.share(0.95));
    // A proof ends the other lanes, the one that advises among them.
    if (run.isProven()) await run.advise(0.5);
    run.evenOut(hasPatients ? BATCHES.evening : EVENING.full * this.weeks, stop.share(0.8));
  }

  private async improveLines(stop: StopRule): Promise<void> {
    const { run, search } = this;
    const isSettled = (): boolean =>
      meetsBound(search.value, run.isGuided ? search.bound + 0.1 : roundUp(run.problem, search.bound));
    while (!isSettled() && stop.another()) {
      search.replanPart(stop);
      await run.context.publishIfDue(() => {
        this.offer(EVENING.brief, stop.share(0.01));
        return run.outcome();
      });
    }
  }

  private offer(evening: number, stop: StopRule): void {
    const { run, search } = this;
    if (search.best !== this.offered) run.annealer.offer(scheduleFrom(run.problem, run.frame, this.terms, search.best));
    else if (evening === EVENING.brief) return;
    this.offered = search.best;
    run.evenOut(run.problem.patients.length > 0 ? BATCHES.firstEvening : evening * this.weeks, stop);
  }

  private takeBoundOf({ bound }: LineSearch): void {
    const { problem } = this.run;
    this.run.raiseBound(roundUp(problem, Math.max(bound, headCountBound(problem)) + leastPairs(problem)));
  }

  private async findBound(stop: StopRule): Promise<void> {
    const { run } = this;
    const { problem, context, frame } = run;
    const isLast = context.lane.index === context.lane.count - 1;
    const hold = holdOf(context);
    let { search } = this;
    if (hold) {
      if (!isLast) return;
      // The search's own bound includes the price of changes, which is no part of the total.
      const terms = new LineTerms(problem, { frozen: frozenSlots(problem, hold), kept: frame.earlier.duties });
      search = new LineSearch(terms, search.best, context.random);
      search.relax(stop);
    }
    this.takeBoundOf(search);
    if (!isLast || problem.patients.length === 0 || problem.coverNeeds.length > 0) return;
    const onRounds = { ...problem, physicians: problem.physicians.filter(({ makesRounds }) => makesRounds) };
    run.raiseBound(relax(await loadHighs(), onRounds, stop)?.bound ?? 0);
  }
}

function scheduleFrom(
  problem: Problem,
  { earlier, visitLocks }: Frame,
  terms: LineTerms,
  lines: readonly Line[],
): Schedule {
  const copy = (byPatient: readonly Int32Array[]): Int32Array[] => byPatient.map((days) => days.slice());
  const duties = lines.map((line) => terms.options.dutiesOf(line));
  return settleVisits(
    problem,
    { duties, visitor: copy(earlier.visitor), visitShift: copy(earlier.visitShift) },
    visitLocks,
  );
}

/** A scenario with rules beyond the paper's: whole lines first, and then visits if patients are named. */
export async function solveUnderRules(
  problem: Problem,
  context: SolveContext<Plan>,
  frame: Frame,
  terms: LineTerms,
): Promise<Run> {
  const lineRun = new LineRun(problem, context, frame, terms);
  await lineRun.solve();
  return lineRun.run;
}
