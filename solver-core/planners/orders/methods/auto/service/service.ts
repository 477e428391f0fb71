import { formatFigure } from '../../../../../plans/format.ts';
import { clamp, sum, sumOf } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { message } from '../../../../../tables/findings.ts';
import type { Message } from '../../../../../tables/findings.ts';
import { finePercent } from '../../../evaluate.ts';
import { drawFutures, futureCount, isUncertain, testFutures } from '../../../demand/futures.ts';
import type { Futures } from '../../../demand/futures.ts';
import type { Policy } from '../../../stock/policy.ts';
import { DUST, hasFixedCosts } from '../../../problem.ts';
import { simulate } from '../../../simulation/simulate.ts';
import type { Simulation } from '../../../simulation/simulate.ts';
import { ledgerFor, scoreOf, withNudges } from '../model/replan-terms.ts';
import type { Brief } from '../model/replan-terms.ts';
import type { Incumbent } from '../incumbent.ts';
import { following, levelsFor, withLockedLevels } from './levels.ts';
import { Risk } from '../sizing/risk.ts';
import { patternOf } from '../model/schedule.ts';
import { Search } from '../search/search.ts';
import { settle } from '../sizing/depot-cuts.ts';
import { Sizing } from '../sizing/sizing.ts';

/** Larger problems average out more within each future, so they need fewer. */
const PLANNING_CELLS = 250_000;
const DEPOT_SHARES = [0.3, 0.1, 0.7, 0.03];
const ROUNDS = 7;
const PRICE_PRECISION = 1.04;
/** The price of a lost unit is sought within this factor, either way, of a hundred times the dearest holding cost. */
const PRICE_RANGE = 300;
/** Standard errors kept in hand, so that the level also holds on other futures. */
const CAUTION = 3.5;
/** When the level is out of reach, the last sliver of service is given up, since it costs the most. */
const SLIVER = 0.001;

interface Candidate {
  readonly policy: Policy;
  readonly score: number;
  readonly simulation: Simulation;
  /** The service that it can be relied on to give. */
  readonly assured: number;
  readonly depotShare: number;
}

/**
 * Plans for a service level by putting a price on each unit expected to be lost. The search finds ordering periods
 * for a price; simulation then finds the lowest price at which their levels reach the target.
 */
export class ServicePlanner {
  private best: Candidate;
  private target: number;
  private readonly level: number;
  private readonly brief: Brief;
  private readonly random: Random;
  private readonly futures: Futures;
  private readonly middlePrice: number;
  private readonly hasFixedCosts: boolean;

  constructor(incumbent: Incumbent, level: number, random: Random) {
    const { orders, picks } = incumbent.ledger;
    const brief = withNudges(incumbent.brief);
    this.hasFixedCosts = hasFixedCosts(brief.problem);
    const { problem, earlier, reusable, changePrice } = brief;
    this.brief = brief;
    this.level = this.target = level;
    this.random = random;
    const count = isUncertain(problem) ? clamp(Math.round(PLANNING_CELLS / problem.demand.length), 30, 1000) : 1;
    this.futures = drawFutures(problem, count, random);
    const { cost, costs } = ledgerFor(brief, orders);
    const dearest = Math.max(
      ...problem.lines.map(({ holdingCost, unitCost }) => holdingCost + unitCost / problem.periods),
    );
    this.middlePrice = 100 * Math.max(dearest, (cost - costs.shortage) / (10 * sum(problem.demand) || 1), 0.001);
    this.best = this.judge(
      withLockedLevels(brief, { orders, picks, levels: levelsFor(brief, orders, orders) }),
      DEPOT_SHARES[0],
    );
    const carriedOver = changePrice > 0 && following(brief, { ...earlier, orders: reusable });
    // Its margin of caution was paid when it was made, so it stands as long as the judge finds that it meets the level.
    if (carriedOver)
      this.offer({
        ...this.judge(carriedOver, DEPOT_SHARES[0]),
        assured: simulate(problem, carriedOver, testFutures(problem)).service.mean,
      });
  }

  get policy(): Policy {
    return this.best.policy;
  }

  async run(stop: StopRule, onRound: () => Promise<void>): Promise<void> {
    // Where ordering is free, there is nothing to search: every period may order.
    let pattern = this.hasFixedCosts ? patternOf(this.policy.orders) : this.brief.isOpen;
    let price = this.calibrate(pattern, DEPOT_SHARES[0], this.middlePrice / 10, stop);
    if (!this.hasFixedCosts) {
      if (this.meets(this.best)) return;
      this.target = this.best.assured - SLIVER;
      this.calibrate(pattern, DEPOT_SHARES[0], this.middlePrice / 10, stop);
      return;
    }
    for (let round = 0; round < ROUNDS && stop.progress() < 1; round++) {
      await onRound();
      const { depotShare } = this.best;
      const start = round % 2 === 0 && this.brief.changePrice === 0 ? undefined : pattern;
      const search = new Search(this.sizingAt(price, depotShare), this.random, start);
      search.run(stop.share(0.75 / (ROUNDS - round)));
      search.splice(pattern, stop);
      const found = this.calibrate(search.best.pattern, depotShare, price, stop);
      for (const share of round === 1 ? DEPOT_SHARES.slice(1) : [])
        if (stop.progress() < 0.6) this.calibrate(search.best.pattern, share, found, stop);
      if (!this.meets(this.best) && round >= 1) this.target = this.best.assured - SLIVER;
      const isMet = this.meets(this.best);
      pattern = isMet ? patternOf(this.policy.orders) : search.best.pattern;
      // Sparse periods need a high price and a high price makes dense periods, so the two meet halfway.
      price = isMet ? Math.sqrt(price * found) : found;
    }
  }

  notes(): Message[] {
    const { problem } = this.brief;
    const { simulation, depotShare } = this.best;
    const values = { level: finePercent(this.level) };
    if (simulation.service.mean < this.level - DUST)
      return [message(this.target < this.level ? 'orders:note.outOfReach' : 'orders:note.notReached', values)];
    const lost = sum(simulation.lost);
    if (!isUncertain(problem) || simulation.shortageCost === 0 || this.brief.objective !== 'cost') return [];
    // At the user's own shortage costs as the price, the levels are those of the lowest simulated cost.
    const { service, cost } = this.tryPrice(
      patternOf(this.policy.orders),
      simulation.shortageCost / lost,
      depotShare,
    ).simulation;
    if (service.mean < simulation.service.mean || cost.mean > 0.98 * simulation.cost.mean) return [];
    const saving = formatFigure(simulation.cost.mean - cost.mean, 'money');
    return [message('orders:note.higherPays', { service: formatFigure(service.mean, 'percent'), saving })];
  }

  private sizingAt(price: number, depotShare: number): Sizing {
    return new Sizing(this.brief, new Risk(this.brief.problem, price, depotShare));
  }

  private judge(given: Policy, depotShare: number): Candidate {
    const { problem, earlier, changePrice } = this.brief;
    const ledger = ledgerFor(this.brief, given.orders, given.picks);
    const policy = { ...given, picks: ledger.picks };
    const simulation = simulate(problem, policy, this.futures);
    const { mean, margin } = simulation.service;
    const assured =
      mean - CAUTION * (margin / 2) * Math.sqrt(1 + simulation.futures / Math.max(futureCount(problem), 100));
    const levelChanges = sumOf(policy.levels, (level, cell) => Number(!Object.is(level, earlier.levels[cell])));
    return {
      policy,
      simulation,
      assured,
      depotShare,
      score: scoreOf(this.brief, ledger) + changePrice * levelChanges,
    };
  }

  private tryPrice(pattern: Uint8Array, price: number, depotShare: number): Candidate {
    const sizing = this.sizingAt(price, depotShare);
    const orders = settle(sizing, pattern);
    return this.judge(
      withLockedLevels(this.brief, { orders, levels: levelsFor(this.brief, orders, sizing.ideal) }),
      depotShare,
    );
  }

  private meets({ assured }: Candidate): boolean {
    return assured >= this.target - DUST;
  }

  private offer(candidate: Candidate): void {
    const { best } = this;
    const isBetter = this.meets(best)
      ? this.meets(candidate) && candidate.score < best.score
      : candidate.assured > best.assured;
    if (isBetter && candidate.score < Infinity) this.best = candidate;
  }

  /** The lowest price near a guess at which these ordering periods reach the target, or else the highest price. */
  private calibrate(pattern: Uint8Array, depotShare: number, guess: number, stop: StopRule): number {
    const [lowest, highest] = [this.middlePrice / PRICE_RANGE, this.middlePrice * PRICE_RANGE];
    let [fails, succeeds] = [0, Infinity];
    let price = guess;
    for (let stride = 1.5; succeeds > PRICE_PRECISION * fails; stride **= 2) {
      const candidate = this.tryPrice(pattern, price, depotShare);
      this.offer(candidate);
      if (this.meets(candidate)) succeeds = price;
      else fails = price;
      // The first plan to meet the level is worth a moment over the time limit.
      if (succeeds <= lowest || fails >= highest || (stop.secondsLeft() === 0 && this.meets(this.best))) break;
      if (fails === 0) price = Math.max(lowest, price / stride);
      else price = succeeds === Infinity ? Math.min(highest, price * stride) : Math.sqrt(fails * succeeds);
    }
    return Math.min(succeeds, highest);
  }
}
