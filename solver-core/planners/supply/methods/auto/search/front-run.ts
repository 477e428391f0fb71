import type { Lane, Outcome, SolveContext } from '../../../../../plans/method.ts';
import { sum } from '../../../../../search/numbers.ts';
import { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import type { SupplyPlan } from '../../../tables.ts';
import type { Tangent } from '../bound/relaxation.ts';
import { cutTo, fillGaps, plansWithin, slotsAlong, widestChoice } from '../model/front.ts';
import type { Stretch } from '../model/front.ts';
import type { Candidate } from '../model/ledger.ts';
import type { Scope } from '../model/open-decisions.ts';
import { boundsOf, limitAt, notesOn, outcomeOf, plansAffordable, publishTimed } from '../model/outcome.ts';
import { Explorer } from './explorer.ts';
import type { Pass } from './explorer.ts';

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

/** The shares of the front at which a lane's stretch begins and ends. The dear end is harder, so it is cut shorter. */
const sharesOf = ({ index, count }: Lane): number[] => [index, index + 1].map((at) => (at / count) ** 0.6);

function stretchOf(front: readonly Candidate[], budget: number, lane: Lane): Stretch {
  const [from, to] = slotsAlong(front, { from: 0, to: budget }, sharesOf(lane));
  return { from: from && lane.index > 0 ? from.cost : 0, to: to && lane.index < lane.count - 1 ? to.cost : budget };
}

/** One lane's work on its stretch of the front. */
export class FrontRun {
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
    cutTo(this.scope, explorer.archive, problem.budget);
    if (isAgreed) this.stretch = stretchOf(explorer.archive.plans, problem.budget, context.lane);
    // Lanes that could not agree on stretches take the rough tangents in turn.
    const turn = isAgreed ? { index: 0, count: 1 } : context.lane;
    this.tangents = explorer.roughTangents(this.stretch, context.stop.share(0.45), turn);
    const secondsEach = await publishTimed(context, this.interim());

    const [from, to] = isAgreed ? sharesOf(context.lane) : [0, 1];
    const count = plansAffordable(secondsEach, context.stop.secondsLeft(), to - from);
    const delivery = count * secondsEach;
    const fewest = plansAffordable(secondsEach, 0, to - from);
    for (const pass of PASSES) {
      await this.walk(pass, Math.ceil(pass.slots * count), this.phase(pass.time, delivery));
      if (pass !== PASSES[0]) continue;
      const slots = explorer.slots(this.stretch, Math.ceil(TANGENTS / context.lane.count));
      const steeper = this.stretch.from === 0 ? [3, 10, 300] : [1.5];
      this.tangents = [...this.tangents, ...explorer.tangentsAt(slots, this.phase(0.3, delivery), steeper)];
      await this.showProgress();
    }
    fillGaps(this.scope, explorer.archive, this.stretch, () =>
      context.stop.secondsLeft() > delivery ? count : fewest,
    );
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
    if (this.stretch.to === this.scope.problem.budget) cutTo(this.scope, explorer.archive, this.stretch.to, 3);
  }

  private ownPlans(): Candidate[] {
    return plansWithin(this.explorer.archive, this.stretch);
  }

  private outcome(count: number): Outcome<SupplyPlan> {
    const plans = widestChoice(this.ownPlans(), Math.max(2, Math.floor(count)));
    return {
      ...outcomeOf(this.scope.problem, plans),
      bounds: boundsOf(this.scope.problem, this.tangents, this.stretch, plans),
    };
  }

  private interim(): Outcome<SupplyPlan> {
    const { stop, lane } = this.context;
    return this.outcome(INTERIM_PLANS[stop.progress() < 0.3 ? 'early' : 'late'] / lane.count);
  }

  private showProgress(): Promise<void> {
    return this.context.publishIfDue(() => this.interim());
  }
}
