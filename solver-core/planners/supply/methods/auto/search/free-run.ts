import type { Outcome, SolveContext } from '../../../../../plans/method.ts';
import { cooled } from '../../../../../search/annealing.ts';
import { sum, sumOf } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import type { SupplyPlan } from '../../../tables.ts';
import { Relaxation } from '../bound/relaxation.ts';
import { candidateOf } from '../model/ledger.ts';
import type { Candidate, Move } from '../model/ledger.ts';
import { hasTransfers, isBoundable, scopeOf } from '../model/open-decisions.ts';
import type { Scope } from '../model/open-decisions.ts';
import { notesOn, outcomeOf } from '../model/outcome.ts';
import { AuctionShipping } from '../shipping/auction-shipping.ts';
import { Annealer } from './annealer.ts';

/** Moving everybody is charged this much score, so that nobody is moved for no gain. */
const UPHEAVAL = 1e-4;
const MOST_BATCHES = 1500;
const [HOT, COLD] = [4e-3, 1e-6];

/** A plan, and a score that none can exceed, if one is known. */
export interface FreePlan {
  readonly plan: Candidate;
  readonly limit?: number;
}

/** The best shipments beside these transfers, paired up to be few. */
function shippedFor(scope: Scope, transfers: readonly Move[]): FreePlan {
  const committed = [...scope.committed, ...transfers];
  const shipping = new AuctionShipping({ ...scope, committed });
  shipping.settleAll();
  const plan = candidateOf(scope.problem, shipping.score(), [...committed, ...shipping.moves()]);
  return { plan, limit: isBoundable(scope, shipping.people) ? plan.score : undefined };
}

function annealedTransfers(scope: Scope, random: Random, stop: StopRule): Move[] {
  const { problem, costs } = scope;
  const { hospitals, supplies } = problem;
  const fares = problem.fares.map((byRoute) => byRoute.map((fare) => fare + 1));
  const annealer = new Annealer({
    ...scope,
    problem: { ...problem, fares },
    costs: costs.map((byRoute, item) => (item < supplies.length ? byRoute : byRoute.map((fare) => fare + 1))),
  });
  annealer.restart(UPHEAVAL / sumOf(hospitals, ({ people }) => sum(people)));
  const merit = (): number => annealer.point().score - annealer.shipping.rate * annealer.point().cost;
  let best = { merit: merit(), moves: annealer.candidate().moves };
  for (let batch = 0; batch < MOST_BATCHES && stop.another(); batch++) {
    const progress = Math.max(stop.progress(), batch / MOST_BATCHES);
    annealer.batch(random, 16 * hospitals.length, cooled(HOT, COLD, progress) / hospitals.length, progress > 0.85);
    if (merit() > best.merit) best = { merit: merit(), moves: annealer.candidate().moves };
  }
  return best.moves.filter(({ item, route }) => item >= supplies.length && costs[item][route] < Infinity);
}

/** Where nothing costs money there is no front, only the best plan. Without transfers it is exact. */
export function freePlan(scope: Scope, random: Random, stop: StopRule): FreePlan {
  if (!hasTransfers(scope)) return shippedFor(scope, []);
  const { plan } = shippedFor(scope, annealedTransfers(scope, random, stop.share(0.7)));
  // A bound that leaves the locks out holds with them too.
  const unlocked = new Annealer(scopeOf(scope.problem));
  unlocked.restart(1, plan.moves);
  return { plan, limit: Math.min(1, new Relaxation(scope.problem, unlocked.shipping).tangent(stop.share(0.8)).height) };
}

export function freeOutcome(scope: Scope, { random, stop }: SolveContext<SupplyPlan>): Outcome<SupplyPlan> {
  const { problem } = scope;
  const { plan, limit } = freePlan(scope, random, stop);
  return {
    ...outcomeOf(problem, [plan]),
    bounds: limit === undefined ? [] : [{ objective: problem.aim, value: limit }],
    proven: limit !== undefined && limit <= plan.score + 1e-12,
    notes: notesOn(problem, plan, limit ?? 1),
  };
}
