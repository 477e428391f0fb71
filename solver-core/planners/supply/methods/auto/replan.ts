import { reluctanceAt } from '../../../../plans/guidance.ts';
import type { Guidance } from '../../../../plans/guidance.ts';
import type { Outcome, SolveContext } from '../../../../plans/method.ts';
import type { SupplyPlan } from '../../tables.ts';
import type { Tangent } from './bound/relaxation.ts';
import type { Archive } from './model/archive.ts';
import { cutTo, trimLedger } from './model/front.ts';
import type { Slot } from './model/front.ts';
import { Ledger, movesOf, unitCostOf } from './model/ledger.ts';
import type { Candidate, Move } from './model/ledger.ts';
import { hasTransfers, isFree } from './model/open-decisions.ts';
import type { Scope } from './model/open-decisions.ts';
import { boundsOf, limitAt, notesOn, outcomeOf } from './model/outcome.ts';
import { Amendment } from './search/amendment.ts';
import { Explorer } from './search/explorer.ts';
import type { Pass } from './search/explorer.ts';
import { freePlan } from './search/free-run.ts';
import { Sweep } from './search/sweep.ts';

/** At strength 0.5 a changed decision must gain this much of one hospital's satisfaction. */
const PRICE_OF_CHANGE = 0.02;
const AFRESH: Pass = { time: 0.3, slots: 1, hot: 2e-3, cold: 5e-5, isAimed: true };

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

/** What planning afresh gives at a cost, and the front's slope and limits there. */
interface Afresh {
  readonly fresh?: Candidate;
  readonly rate: number;
  readonly tangents: readonly Tangent[];
}

async function afresh(scope: Scope, cost: number, { random, stop }: SolveContext<SupplyPlan>): Promise<Afresh> {
  const within = ({ plans }: Archive<Candidate>): Candidate | undefined => plans.findLast((plan) => plan.cost <= cost);
  if (scope.costs.every(isFree)) {
    const { plan, limit } = freePlan(scope, random, stop.share(0.6));
    return { fresh: plan, rate: 0, tangents: limit === undefined ? [] : [{ rate: 0, height: limit }] };
  }
  if (!hasTransfers(scope)) {
    const sweep = new Sweep(scope);
    const rate = sweep.approach(cost, stop.share(0.6));
    return { fresh: within(sweep.archive), rate, tangents: sweep.tangents };
  }
  const explorer = new Explorer(scope, random);
  await explorer.survey(random, stop.share(0.4), async () => {});
  const slots = explorer.slots({ from: 0, to: scope.problem.budget }, 50);
  const nearest = slots.find((slot) => slot.cost >= cost) ?? slots.at(-1);
  const slot: Slot | undefined = nearest && { ...nearest, cost };
  if (slot) explorer.search(slot, AFRESH, stop.share(Math.min(AFRESH.time, 1 / stop.secondsLeft() || 1)));
  const tangents = explorer.tangentsAt(slot ? [slot] : [], stop.share(0.3));
  cutTo(scope, explorer.archive, cost);
  return { fresh: within(explorer.archive), rate: slot?.rate ?? 0, tangents };
}

/** One plan at the earlier plan's place on the front, from which it differs only where that is worth the price. */
export async function replan(
  scope: Scope,
  guidance: Guidance<SupplyPlan>,
  context: SolveContext<SupplyPlan>,
): Promise<Outcome<SupplyPlan>> {
  const { problem } = scope;
  const { random, stop } = context;
  const moves = movesOf(problem, guidance.plan).filter(
    ({ item, route }) => unitCostOf(problem, item, route) < Infinity,
  );
  const [earlier, kept] = [new Ledger(problem, moves), repaired(scope, moves)];
  await context.publish(outcomeOf(problem, [kept.candidate()]));

  const { fresh, rate, tangents } = await afresh(scope, Math.min(earlier.cost, problem.budget), context);
  const ledgers = [kept];
  if (guidance.strength < 1) {
    const price = (PRICE_OF_CHANGE * reluctanceAt(guidance.strength)) / problem.hospitals.length;
    if (fresh) ledgers.push(new Ledger(problem, fresh.moves));
    const scores = ledgers.map((ledger, at) => {
      const amendment = new Amendment(scope, ledger, earlier, { rate, price });
      amendment.descend(random, stop.share(0.9 / (ledgers.length - at)));
      return amendment.merit();
    });
    if (scores[1] > scores[0] + 1e-10) ledgers.reverse();
  }
  const plan = ledgers[0].candidate();
  const isOutOfReach =
    problem.aim === 'satisfaction' && limitAt(tangents, problem.budget) < problem.minimumSatisfaction;
  return {
    ...outcomeOf(problem, [plan]),
    bounds: boundsOf(problem, tangents, { from: plan.cost, to: plan.cost }, [plan]),
    notes: isOutOfReach ? notesOn(problem, plan, 0) : [],
  };
}
