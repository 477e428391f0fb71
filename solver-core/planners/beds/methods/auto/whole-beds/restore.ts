import { compareRanks } from '../../../../../search/pareto.ts';
import type { Rank } from '../../../../../search/pareto.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import type { Provision } from '../../../accounts/ledger.ts';
import { withinLimits } from '../../../locks.ts';
import type { Terms } from '../model/replan-terms.ts';
import { nearestSpan } from '../relaxation/sketch.ts';
import type { Sketch } from '../relaxation/sketch.ts';
import { Allocation } from './allocation.ts';
import type { Snapshot } from './allocation.ts';
import { admitInTurn } from './in-turn.ts';
import { Router } from './router.ts';
import { Shaker } from './shakes.ts';
import { invest, repay, trim } from './spending.ts';
import { openAsNeeded } from './thrift.ts';
import { keepStandingWards } from './ward-spans.ts';

const MOST_SETTLING_PASSES = 3;
/** How many of the shakes move a ward. */
const WARD_SHARE = { usual: 0.3, annealing: 0.8 };
/** Ways to round a sketch's beds. Below 0 they leave spare beds, which the flows may use before the budget is met. */
export const THRESHOLDS = [0.02, -2, 0.5, -1];

/** How much worse a change may be in one objective, and still be kept. */
export interface Allowance {
  readonly aim: 'unserved' | 'overflow';
  readonly by: number;
}

/** Turns sketches into plans with whole beds, wards and patients, improves them, and keeps the best. */
export class Restorer {
  /** Between calls it holds the best plan so far, which always keeps the rules. */
  readonly allocation: Allocation;
  /** Whether any bed can be had for the asking: the money suffices, and no earlier plan holds it back. */
  readonly isFree: boolean;
  private readonly router: Router;
  private readonly shaker: Shaker;
  private readonly empty: Snapshot;
  private best: Snapshot;

  constructor(terms: Terms, random: Random, stop: StopRule) {
    this.allocation = new Allocation(terms);
    this.isFree = terms.isAmple && !terms.earlier && !terms.problem.isPublished;
    this.router = new Router(this.allocation, random, stop);
    this.shaker = new Shaker(this.allocation, this.router, random, this.isFree);
    this.best = this.empty = this.allocation.snapshot();
  }

  get rank(): Rank {
    return this.best.rank;
  }

  /** A first plan that needs no sketch: the earlier plan as far as it still fits, then the nearest free beds. */
  begin(): void {
    const { allocation, router } = this;
    const { earlier, safe, utmost } = allocation.terms;
    if (this.isFree) openAsNeeded(allocation, router, utmost);
    else if (earlier) this.open(earlier);
    else this.openEvenly();
    if (!repay(allocation)) allocation.provide(safe);
    if (earlier) allocation.network.earlier.forEach((patients, arc) => router.admit(arc, patients));
    router.fill();
    trim(allocation);
    this.keepIfBetter();
  }

  /** Settles the plan as it stands. */
  polish(): boolean {
    this.allocation.unsettled.fill(1);
    return this.conclude(true);
  }

  /** From now on, takes the time to send every patient as near as the first objectives allow. */
  perfect(): void {
    this.router.isThorough = true;
    if (this.isFree) openAsNeeded(this.allocation, this.router, this.allocation.terms.utmost);
    this.polish();
  }

  /** Rounds beds up from a fraction above `threshold`, follows the sketch day by day, and then meets the budget. */
  follow({ own, wards, admitted }: Sketch, threshold: number): boolean {
    const { allocation, router } = this;
    const { utmost, safe, isAmple } = allocation.terms;
    allocation.restore(this.empty);
    const spans = wards?.map((shares) => nearestSpan(shares, isAmple ? 0.02 : 0.5)) ?? safe.spans;
    this.open(
      this.isFree ? utmost : { own: own.map((beds) => beds.map((count) => Math.ceil(count - threshold))), spans },
    );
    router.follow(admitted);
    if (this.isFree) openAsNeeded(allocation, router, utmost);
    allocation.unsettled.fill(1);
    return this.conclude(repay(allocation));
  }

  /** Tries one random change, and keeps it unless it is worse. True if it is better. */
  shake(allowance?: Allowance): boolean {
    return this.conclude(this.shaker.shake(allowance ? WARD_SHARE.annealing : WARD_SHARE.usual), allowance);
  }

  private conclude(isLawful: boolean, allowance?: Allowance): boolean {
    if (!isLawful) {
      this.allocation.restore(this.best);
      return false;
    }
    this.settle();
    return this.keepIfBetter(allowance);
  }

  private keepIfBetter(allowance?: Allowance): boolean {
    const { allocation } = this;
    admitInTurn(allocation);
    keepStandingWards(allocation);
    const rank = allocation.rank();
    const order = compareRanks(rank, this.best.rank);
    // Overflow is the last score before the three tie-breaks.
    const eased = allowance?.aim === 'overflow' ? rank.length - 4 : 0;
    const isAllowed = allowance && compareRanks(rank.with(eased, rank[eased] - allowance.by), this.best.rank) <= 0;
    if (order <= 0 || isAllowed) this.best = allocation.snapshot(rank);
    else allocation.restore(this.best);
    return order < 0;
  }

  /** As near to this as the limits and the locked patients allow. */
  private open(wanted: Provision): void {
    const { allocation } = this;
    const { problem, safe } = allocation.terms;
    allocation.provide(withinLimits(problem, allocation.terms, wanted));
    problem.departments.forEach(({ wards }, at) => {
      if (allocation.keepsClaims(at)) return;
      allocation.setOwn(at, safe.own[at]);
      for (const ward of wards) allocation.setSpan(ward, safe.spans[ward]);
    });
  }

  /** Opens the same share of every hospital's spare beds from the first day, as large as the budget allows. */
  private openEvenly(): void {
    const { safe, mostBeds } = this.allocation.terms;
    for (let percent = 100; percent >= 0; percent -= 5) {
      const own = safe.own.map((beds, at) =>
        beds.map((open, day) => open + Math.floor((percent * (mostBeds[at][day] - open)) / 100)),
      );
      this.open({ ...safe, own });
      if (this.allocation.balance.every((left) => left >= 0)) return;
    }
  }

  private settle(): void {
    const { allocation } = this;
    for (let pass = 0; pass < MOST_SETTLING_PASSES && allocation.unsettled.includes(1); pass++) {
      this.router.reroute();
      trim(allocation);
      allocation.unsettled.fill(0);
      admitInTurn(allocation);
      invest(allocation);
    }
  }
}
