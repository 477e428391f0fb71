import type { Outcome, SolveContext } from '../../../../../plans/method.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import type { SupplyPlan } from '../../../tables.ts';
import type { Tangent } from '../bound/relaxation.ts';
import { Archive } from '../model/archive.ts';
import { cutTo, fillGaps, plansWithin, widestChoice } from '../model/front.ts';
import { candidateOf, Ledger } from '../model/ledger.ts';
import type { Candidate, Point } from '../model/ledger.ts';
import { costRange, isBoundable } from '../model/open-decisions.ts';
import type { Scope } from '../model/open-decisions.ts';
import { boundsOf, FEWEST_PLANS, limitAt, notesOn, outcomeOf, publishTimed } from '../model/outcome.ts';
import { AuctionShipping } from '../shipping/auction-shipping.ts';
import { Amendment } from './amendment.ts';

const PLANS = 60;
/** The last rate, as the score that spending the whole budget would buy at it. */
const LAST_GAIN = 1e-9;
/** A plan this near its limit is left as it is. */
const CLOSE_ENOUGH = 1e-6;

/** The best plan at a rate. */
interface Corner extends Point {
  readonly rate: number;
  /** Set once the straight line to the next corner is known to have no plan above it. */
  isLastBeforeLine?: boolean;
}

/** The front where nobody is moved. Each rate gives a corner of its hull exactly, and a line that no plan lies above. */
export class Sweep {
  readonly archive = new Archive<Candidate>();
  private readonly scope: Scope;
  private readonly shipping: AuctionShipping;
  /** The cheapest first. */
  private readonly corners: Corner[];
  private readonly lines: Tangent[] = [];

  constructor(scope: Scope) {
    this.scope = scope;
    this.shipping = new AuctionShipping(scope);
    const { cheapest, mostSpend } = costRange(scope);
    const rates = mostSpend > 0 ? [2 / cheapest, Math.min(1 / cheapest, LAST_GAIN / mostSpend)] : [2 / cheapest];
    this.corners = rates.map((rate) => this.cornerAt(rate));
  }

  get tangents(): readonly Tangent[] {
    return isBoundable(this.scope, this.shipping.people) ? this.lines : [];
  }

  /** Closes in on a cost from both sides, cuts a plan to fit it, and returns the rate there. */
  approach(cost: number, stop: StopRule): number {
    const { corners, archive } = this;
    for (;;) {
      const at = corners.findLastIndex((corner) => corner.cost <= cost);
      if (at < 0 || at === corners.length - 1) return corners[Math.max(0, at)].rate;
      const isClose = limitAt(this.lines, cost) - corners[at].score < CLOSE_ENOUGH;
      if (isClose || stop.secondsLeft() === 0 || !this.split(at)) {
        if (!isClose) cutTo(this.scope, archive, cost, 2);
        return corners[at].rate;
      }
    }
  }

  /** Finds one more corner within the budget, where most area may be missing. Returns false if none is. */
  refine(): boolean {
    const { corners } = this;
    const areas = corners.slice(1).map((upper, at) => {
      const isOpen = upper.cost <= this.scope.problem.budget && !corners[at].isLastBeforeLine;
      return isOpen ? (upper.cost - corners[at].cost) * (upper.score - corners[at].score) : 0;
    });
    const most = Math.max(0, ...areas);
    if (most > 0) this.split(areas.indexOf(most));
    return most > 0;
  }

  private split(at: number): boolean {
    const [lower, upper] = this.corners.slice(at);
    const slope = (upper.score - lower.score) / (upper.cost - lower.cost);
    const corner = slope > 0 && !lower.isLastBeforeLine ? this.cornerAt(slope) : lower;
    const isNew = corner.score - lower.score - slope * (corner.cost - lower.cost) > 1e-12;
    if (isNew) this.corners.splice(at + 1, 0, corner);
    else lower.isLastBeforeLine = true;
    return isNew;
  }

  private cornerAt(rate: number): Corner {
    const { shipping, scope } = this;
    shipping.rate = rate;
    shipping.settleAll();
    const plan = candidateOf(scope.problem, shipping.score(), [...scope.committed, ...shipping.moves()]);
    this.archive.add(plan);
    this.lines.push({ rate, height: plan.score - rate * plan.cost });
    return { rate, score: plan.score, cost: plan.cost };
  }
}

/** Where single packs are dear, the best plan within the budget can lie well inside the hull. */
function spendTheRest(scope: Scope, { archive, tangents }: Sweep, { random, stop }: SolveContext<SupplyPlan>): void {
  const { problem } = scope;
  const plans = plansWithin(archive, { from: 0, to: problem.budget });
  const best = plans[plans.length - 1];
  const missing = limitAt(tangents, problem.budget) - best.score;
  if (missing < 1e-3 * (best.score - plans[0].score) + CLOSE_ENOUGH) return;
  const [ledger, before] = [new Ledger(problem, best.moves), new Ledger(problem, best.moves)];
  new Amendment(scope, ledger, before, { rate: 0, price: missing / 100 }).descend(random, stop.share(0.3));
  archive.add(ledger.candidate());
}

export async function sweepOutcome(scope: Scope, context: SolveContext<SupplyPlan>): Promise<Outcome<SupplyPlan>> {
  const { problem } = scope;
  const { stop } = context;
  const affordable = { from: 0, to: problem.budget };
  const sweep = new Sweep(scope);
  const outcome = (most: number): Outcome<SupplyPlan> => {
    const plans = widestChoice(plansWithin(sweep.archive, affordable), most);
    return {
      ...outcomeOf(problem, plans),
      bounds: boundsOf(problem, sweep.tangents, affordable, plans),
      notes: notesOn(problem, plans[plans.length - 1], limitAt(sweep.tangents, problem.budget)),
    };
  };
  sweep.approach(problem.budget, stop.share(0.6));
  spendTheRest(scope, sweep, context);
  const secondsEach = await publishTimed(context, outcome(4));
  const hasTime = (): boolean => stop.secondsLeft() > 3 * PLANS * secondsEach;
  const shortOf = (count: number): boolean => plansWithin(sweep.archive, affordable).length < count;
  while (shortOf(PLANS) && hasTime() && sweep.refine()) await context.publishIfDue(() => outcome(8));
  fillGaps(scope, sweep.archive, affordable, () => (hasTime() ? PLANS : FEWEST_PLANS));
  return outcome(PLANS);
}
