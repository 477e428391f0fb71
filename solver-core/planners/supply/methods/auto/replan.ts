import { reluctanceAt } from '../../../../plans/guidance.ts';
import type { Guidance } from '../../../../plans/guidance.ts';
import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import type { Random } from '../../../../search/random.ts';
import type { StopRule } from '../../../../search/stop.ts';
import type { SupplyPlan } from '../../tables.ts';
import { Explorer } from './search/explorer.ts';
import type { Pass } from './search/explorer.ts';
import { trimLedger } from './model/front.ts';
import type { Slot } from './model/front.ts';
import { Ledger, militaryCount, movesOf, otherEnd, unitCostOf } from './model/ledger.ts';
import type { Move } from './model/ledger.ts';
import { boundsOf, limitAt, notesOn, outcomeOf } from './model/outcome.ts';
import type { Scope } from './model/open-decisions.ts';

/** At strength 0.5 a changed decision must gain this much of one hospital's satisfaction. */
const PRICE_OF_CHANGE = 0.02;
const AFRESH: Pass = { time: 0.3, slots: 1, hot: 2e-3, cold: 5e-5, isAimed: true };
/** The search ends after this many batches without a gain. */
const PATIENCE = 12;

/** The earlier plan, less what today's rules and budget no longer allow. */
function repaired(scope: Scope, earlier: readonly Move[]): Ledger {
  const { problem, costs, committed } = scope;
  const ledger = new Ledger(problem, committed);
  // Routes to military hospitals are numbered last, and what they deliver may be passed on.
  for (const { item, route, amount } of [...earlier].sort((a, b) => b.route - a.route))
    if (costs[item][route] < Infinity)
      ledger.add(item, route, Math.min(amount - ledger.amount(item, route), ledger.headroom(item, route)));
  trimLedger(scope, ledger, problem.budget);
  return ledger;
}

/** A descent on satisfaction − rate × cost − price × the decisions that differ from the earlier plan. */
class Amendment {
  private changes: number;
  private readonly ledger: Ledger;
  private readonly scope: Scope;
  private readonly earlier: Ledger;
  private readonly terms: { readonly rate: number; readonly price: number };
  private readonly draft: Move[] = [];

  constructor(scope: Scope, ledger: Ledger, earlier: Ledger, terms: Amendment['terms']) {
    this.scope = scope;
    this.ledger = ledger;
    this.earlier = earlier;
    this.terms = terms;
    const added = ledger.moves().filter(({ item, route }) => earlier.amount(item, route) === 0);
    this.changes = [...earlier.moves(), ...added].filter(({ item, route }) => this.differs(item, route)).length;
  }

  score(): number {
    const { satisfaction, cost } = this.ledger;
    // The earlier cost was agreed, so a saving counts for less than an overrun.
    const overrun = cost - this.earlier.cost;
    return satisfaction - this.terms.rate * (overrun > 0 ? overrun : overrun / 2) - this.terms.price * this.changes;
  }

  descend(random: Random, stop: StopRule): void {
    for (let idle = 0; idle < PATIENCE && stop.another(); idle++) {
      const known = [...this.ledger.moves(), ...this.earlier.moves()];
      for (let tried = 0; tried < 200 * this.scope.problem.hospitals.length; tried++) {
        const before = this.score();
        this.propose(random, known);
        const isGain = this.score() > before + 1e-10 && this.ledger.cost <= this.scope.problem.budget;
        if (isGain) idle = -1;
        else for (const { item, route, amount } of this.draft.reverse()) this.apply(item, route, -amount);
        this.draft.length = 0;
      }
    }
  }

  /** Sets one decision anew. What it needs or frees may come from, or go to, another of the same military hospital. */
  private propose(random: Random, known: readonly Move[]): void {
    const { problem, costs } = this.scope;
    const { ledger, earlier } = this;
    const anyItem = random.below(costs.length);
    const { item, route } =
      known.length > 0 && random.chance(0.5)
        ? random.pick(known)
        : { item: anyItem, route: random.below(costs[anyItem].length) };
    if (!(costs[item][route] < Infinity)) return;
    const depots = militaryCount(problem);
    const present = ledger.amount(item, route);
    const targets = [0, earlier.amount(item, route), present + this.wanted(item, route), random.below(2 * present + 2)];
    const change = random.pick(targets) - present;
    const anyRival = (): number => random.below(problem.hospitals.length) * depots + (route % depots);
    let rival = anyRival();
    for (let tries = 0; change > 0 && tries < 20 && ledger.amount(item, rival) === 0; tries++) rival = anyRival();
    const hasRival = rival !== route && costs[item][rival] < Infinity && random.chance(0.7);
    if (hasRival && change > 0) this.shift(item, rival, Math.min(0, ledger.headroom(item, route) - change));
    this.shift(item, route, change);
    if (hasRival && change < 0) this.shift(item, rival, Math.max(0, this.wanted(item, rival)));
  }

  /** The change that would just meet the need at the other end, or move everyone there. */
  private wanted(item: number, route: number): number {
    const { problem } = this.scope;
    const [other, group] = [otherEnd(problem, route), item - problem.supplies.length];
    return group < 0 ? Math.ceil(this.ledger.shortfall(other, item) - 1e-9) : this.ledger.people[other][group];
  }

  /** Changes a decision by as much of `change` as the rules allow. */
  private shift(item: number, route: number, change: number): void {
    const { ledger } = this;
    const amount =
      change > 0 ? Math.min(change, ledger.headroom(item, route)) : Math.max(change, -ledger.slack(item, route));
    this.apply(item, route, amount);
    this.draft.push({ item, route, amount });
  }

  private apply(item: number, route: number, amount: number): void {
    this.changes -= Number(this.differs(item, route));
    this.ledger.add(item, route, amount);
    this.changes += Number(this.differs(item, route));
  }

  private differs(item: number, route: number): boolean {
    return this.ledger.amount(item, route) !== this.earlier.amount(item, route);
  }
}

/** One plan at the earlier plan's place on the front, from which it differs only where that is worth the price. */
export async function replan(
  scope: Scope,
  guidance: Guidance<SupplyPlan>,
  context: SolveContext<SupplyPlan>,
): Promise<Outcome<SupplyPlan>> {
  const { problem } = scope;
  const { random, stop } = context;
  // Lanes would be merged into a front, which knows nothing of the price of change.
  if (context.lane.index > 0) return { plans: [] };
  const moves = movesOf(problem, guidance.plan).filter(
    ({ item, route }) => unitCostOf(problem, item, route) < Infinity,
  );
  const [earlier, kept] = [new Ledger(problem, moves), repaired(scope, moves)];
  await context.publish(outcomeOf(problem, [kept.candidate()]));

  const explorer = new Explorer(scope, random);
  await explorer.survey(random, stop.share(0.4), async () => {});
  const cost = Math.min(earlier.cost, problem.budget);
  const slots = explorer.slots({ from: 0, to: problem.budget }, 50);
  const nearest = slots.find((slot) => slot.cost >= cost) ?? slots.at(-1);
  const slot: Slot | undefined = nearest && { ...nearest, cost };
  if (slot) explorer.search(slot, AFRESH, stop.share(Math.min(AFRESH.time, 1 / stop.secondsLeft() || 1)));
  const tangents = explorer.tangentsAt(slot ? [slot] : [], stop.share(0.3));

  const ledgers = [kept];
  if (guidance.strength < 1) {
    const price = (PRICE_OF_CHANGE * reluctanceAt(guidance.strength)) / problem.hospitals.length;
    explorer.cutTo(cost);
    const fresh = explorer.archive.plans.findLast((plan) => plan.cost <= cost);
    if (fresh) ledgers.push(new Ledger(problem, fresh.moves));
    const scores = ledgers.map((ledger, at) => {
      const amendment = new Amendment(scope, ledger, earlier, { rate: slot?.rate ?? 0, price });
      amendment.descend(random, stop.share(0.9 / (ledgers.length - at)));
      return amendment.score();
    });
    if (scores[1] > scores[0] + 1e-10) ledgers.reverse();
  }
  const plan = ledgers[0].candidate();
  const isOutOfReach = limitAt(tangents, problem.budget) < problem.minimumSatisfaction;
  return {
    ...outcomeOf(problem, [plan]),
    bounds: boundsOf(tangents, { from: plan.cost, to: plan.cost }, [plan]),
    notes: isOutOfReach ? notesOn(problem, plan, 0) : [],
  };
}
