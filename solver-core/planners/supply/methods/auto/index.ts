import type { Lane, Method, Outcome, SolveContext } from '../../../../plans/method.ts';
import { sum, tidy } from '../../../../search/numbers.ts';
import { Random } from '../../../../search/random.ts';
import type { StopRule } from '../../../../search/stop.ts';
import type { Problem } from '../../problem.ts';
import { MOST_PLANS } from '../../tables.ts';
import type { SupplyPlan } from '../../tables.ts';
import { exactFront } from './exhaustive.ts';
import { Explorer } from './search/explorer.ts';
import type { Pass } from './search/explorer.ts';
import { slotsAlong, widestChoice } from './model/front.ts';
import type { Stretch } from './model/front.ts';
import { planOf } from './model/ledger.ts';
import type { Candidate } from './model/ledger.ts';
import { boundsOf, limitAt, notesOn, outcomeOf, plansAffordable, publishTimed } from './model/outcome.ts';
import type { Tangent } from './bound/relaxation.ts';
import { replan } from './replan.ts';
import { scopeOf } from './model/open-decisions.ts';
import type { Scope } from './model/open-decisions.ts';

type Context = SolveContext<SupplyPlan>;

const PASSES: readonly Pass[] = [
  { time: 0.3, slots: 0.2, hot: 4e-3, cold: 1e-4, isAimed: false },
  { time: 0.45, slots: 0.35, hot: 2e-3, cold: 1e-4, isAimed: false },
  { time: 1, slots: 1, hot: 6e-4, cold: 3e-5, isAimed: true },
];
/** Over all lanes, early in the run and late: Stop should keep a front worth having. */
const INTERIM_PLANS = { early: 24, late: 48 };
const TANGENTS = 28;
/** Every lane surveys with this seed, so that all agree on where their stretches meet. */
const SURVEY_SEED = 1;

function exactOutcome(problem: Problem, front: readonly Candidate[]): Outcome<SupplyPlan> {
  const [plans, best] = [widestChoice(front, MOST_PLANS), front[front.length - 1]];
  const bounds = [...plans, { ...best, cost: problem.budget }].map(({ satisfaction, cost }) => ({
    objective: 'satisfaction',
    value: satisfaction,
    at: tidy(cost),
  }));
  const notes = notesOn(problem, best, best.satisfaction);
  return { ...outcomeOf(problem, plans), bounds, notes, proven: plans.length === front.length };
}

/** The shares of the front at which a lane's stretch begins and ends. The dear end is harder, so it is cut shorter. */
const sharesOf = ({ index, count }: Lane): number[] => [index, index + 1].map((at) => (at / count) ** 0.6);

function stretchOf(front: readonly Candidate[], budget: number, lane: Lane): Stretch {
  const [from, to] = slotsAlong(front, { from: 0, to: budget }, sharesOf(lane));
  return { from: from && lane.index > 0 ? from.cost : 0, to: to && lane.index < lane.count - 1 ? to.cost : budget };
}

/** One lane's work on its stretch of the front. */
class FrontRun {
  private stretch: Stretch;
  private tangents: readonly Tangent[] = [];
  private readonly scope: Scope;
  private readonly context: Context;
  private readonly explorer: Explorer;

  constructor(scope: Scope, context: Context) {
    this.scope = scope;
    this.context = context;
    this.stretch = { from: 0, to: scope.problem.budget };
    this.explorer = new Explorer(scope, context.random);
  }

  async run(): Promise<Outcome<SupplyPlan>> {
    const { explorer, context } = this;
    const { problem } = this.scope;
    const isAgreed = await explorer.survey(new Random(SURVEY_SEED), context.stop.share(0.65), () =>
      this.showProgress(),
    );
    explorer.cutTo(problem.budget);
    const secondsEach = await publishTimed(context, this.interim());
    if (isAgreed) this.stretch = stretchOf(explorer.archive.plans, problem.budget, context.lane);

    const [from, to] = isAgreed ? sharesOf(context.lane) : [0, 1];
    const count = plansAffordable(secondsEach, context.stop.secondsLeft(), to - from);
    const delivery = count * secondsEach;
    const fewest = plansAffordable(secondsEach, 0, to - from);
    for (const pass of PASSES) {
      await this.walk(pass, Math.ceil(pass.slots * count), this.phase(pass.time, delivery));
      if (pass !== PASSES[0]) continue;
      const slots = explorer.slots(this.stretch, Math.ceil(TANGENTS / context.lane.count));
      const steeper = this.stretch.from === 0 ? [3, 10, 300] : [1.5];
      this.tangents = explorer.tangentsAt(slots, this.phase(0.3, delivery), steeper);
    }
    this.fillGaps(() => (context.stop.secondsLeft() > delivery ? count : fewest));
    const [outcome, best] = [this.outcome(count), this.ownPlans().at(-1)];
    const hasTop = best && this.stretch.to === problem.budget;
    return { ...outcome, notes: hasTop ? notesOn(problem, best, limitAt(this.tangents, problem.budget)) : [] };
  }

  /** A share of the effort that is left, once the seconds for handing over the plans are set aside. */
  private phase(share: number, delivery: number): StopRule {
    const { stop } = this.context;
    return stop.share(share * Math.max(0, 1 - delivery / stop.secondsLeft()));
  }

  private async walk(pass: Pass, wanted: number, stop: StopRule): Promise<void> {
    const { explorer } = this;
    const affordable = Math.floor(stop.secondsLeft() / (2.5 * explorer.secondsPerRestart));
    const slots = explorer.slots(this.stretch, Math.min(wanted, affordable));
    // Up and down in turn, so that each pass starts where the shipments already are.
    if (PASSES.indexOf(pass) % 2 === 0) slots.reverse();
    // A gain in satisfaction adds area over a slot's whole width, so wide slots get more of the time.
    const weights = slots.map(({ width }) => width ** 0.7);
    for (const [done, slot] of slots.entries()) {
      if (stop.secondsLeft() === 0) break;
      explorer.search(slot, pass, stop.share(weights[done] / sum(weights.slice(done))));
      await this.showProgress();
    }
    if (this.stretch.to === this.scope.problem.budget) explorer.cutTo(this.stretch.to, 3);
  }

  /** Where the searches left too few plans, cuts more out of dearer ones, each in the widest gap. */
  private fillGaps(wanted: () => number): void {
    const tried = new Set<Candidate>();
    for (let attempt = 0; attempt < 3 * wanted() && this.ownPlans().length < wanted(); attempt++) {
      const { plans } = this.explorer.archive;
      const gaps = plans.slice(1).flatMap((upper, at) => {
        const [from, to] = [Math.max(plans[at].cost, this.stretch.from), Math.min(upper.cost, this.stretch.to)];
        const area = (to - from) * (upper.satisfaction - plans[at].satisfaction);
        return area > 0 && !tried.has(upper) ? { upper, area, from, to } : [];
      });
      const [widest] = gaps.sort((a, b) => b.area - a.area);
      if (!widest) return;
      const cutAt = (share: number): boolean => this.explorer.cutTo(widest.from + share * (widest.to - widest.from));
      if (![0.5, 0.8, 0.95].some(cutAt)) tried.add(widest.upper);
    }
  }

  private ownPlans(): Candidate[] {
    const { from, to } = this.stretch;
    return this.explorer.archive.plans.filter(({ cost }) => cost >= from && cost <= to * (1 + 1e-10));
  }

  private outcome(count: number): Outcome<SupplyPlan> {
    const plans = widestChoice(this.ownPlans(), Math.max(2, Math.floor(count)));
    return { ...outcomeOf(this.scope.problem, plans), bounds: boundsOf(this.tangents, this.stretch, plans) };
  }

  private interim(): Outcome<SupplyPlan> {
    const { stop, lane } = this.context;
    return this.outcome(INTERIM_PLANS[stop.progress() < 0.3 ? 'early' : 'late'] / lane.count);
  }

  private showProgress(): Promise<void> {
    return this.context.publishIfDue(() => this.interim());
  }
}

export const auto: Method<Problem, SupplyPlan> = async (problem, context) => {
  const { guidance } = context;
  const scope = scopeOf(problem, guidance);
  if (guidance && guidance.strength > 0) return replan(scope, guidance, context);
  await context.publish({ plans: [planOf(problem, scope.committed)] });
  const front = scope.isLocked ? undefined : exactFront(problem);
  return front ? exactOutcome(problem, front) : new FrontRun(scope, context).run();
};
