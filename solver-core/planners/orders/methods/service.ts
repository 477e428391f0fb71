import { formatFigure } from '../../../plans/format.ts';
import { clamp, sum, sumOf } from '../../../search/numbers.ts';
import type { Random } from '../../../search/random.ts';
import type { StopRule } from '../../../search/stop.ts';
import { message } from '../../../tables/findings.ts';
import type { Message } from '../../../tables/findings.ts';
import { finePercent } from '../evaluate.ts';
import { drawFutures, futureCount, isUncertain } from '../futures.ts';
import type { Futures } from '../futures.ts';
import type { Policy } from '../plan.ts';
import { DUST } from '../problem.ts';
import { simulate } from '../simulation.ts';
import type { Simulation } from '../simulation.ts';
import { scoreOf } from './brief.ts';
import type { Brief } from './brief.ts';
import type { Incumbent } from './incumbent.ts';
import { following, levelsFor, withLockedLevels } from './levels.ts';
import { Risk } from './risk.ts';
import { patternOf } from './schedule.ts';
import { Search } from './search.ts';
import { settle } from './settle.ts';
import { Sizing } from './sizing.ts';

/** Larger problems average out more within each future, so they need fewer. */
const PLANNING_CELLS = 250_000;
const DEPOT_SHARES = [0.3, 0.1, 0.7, 0.03];
const ROUNDS = 7;
const BISECTIONS = 9;
/** The price of a lost unit is sought within this factor, either way, of a hundred times the usual holding cost. */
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
  readonly price: number;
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

  constructor({ brief, orders }: Incumbent, level: number, random: Random) {
    const { problem, earlier, reusable, changePrice } = brief;
    this.brief = brief;
    this.level = this.target = level;
    this.random = random;
    const count = isUncertain(problem) ? clamp(Math.round(PLANNING_CELLS / problem.demand.length), 30, 1000) : 1;
    this.futures = drawFutures(problem, count, random);
    const usualCost =
      sumOf(problem.lines, ({ holdingCost, unitCost }) => holdingCost + unitCost / problem.periods) /
      problem.lines.length;
    const perUnit = scoreOf(brief, orders) / (sum(problem.demand) || 1);
    this.middlePrice = 100 * Math.max(usualCost, Math.min(perUnit, 100 * usualCost || perUnit) / 10, 0.001);
    this.best = this.judge(
      withLockedLevels(brief, { orders, levels: levelsFor(brief, orders, orders) }),
      this.middlePrice,
      DEPOT_SHARES[0],
    );
    const carriedOver = changePrice > 0 && following(brief, { orders: reusable, levels: earlier.levels });
    if (carriedOver) this.offer(this.judge(carriedOver, this.middlePrice, DEPOT_SHARES[0]));
  }

  get policy(): Policy {
    return this.best.policy;
  }

  async run(stop: StopRule, onRound: () => Promise<void>): Promise<void> {
    let pattern = patternOf(this.policy.orders);
    let { price, depotShare } = this.calibrate(pattern, DEPOT_SHARES[0], stop);
    for (let round = 0; round < ROUNDS && stop.secondsLeft() > 0; round++) {
      await onRound();
      const sizing = this.sizingAt(price, depotShare);
      const searching = stop.share(0.75 / (ROUNDS - round));
      const search = new Search(
        sizing,
        this.random,
        round % 2 === 0 && this.brief.changePrice === 0 ? undefined : pattern,
      );
      search.run(searching);
      search.splice(pattern, stop);
      const found = this.calibrate(search.best.pattern, depotShare, stop);
      if (round === 1) for (const share of DEPOT_SHARES.slice(1)) this.calibrate(search.best.pattern, share, stop);
      const hasFailedAtTop = !this.meets(this.best) && price === found.price && round >= 1;
      if (hasFailedAtTop) this.target = this.best.assured - SLIVER;
      pattern = this.meets(this.best) ? patternOf(this.policy.orders) : search.best.pattern;
      // Sparse periods need a high price and a high price makes dense periods, so the two are let meet halfway.
      price = this.meets(this.best) ? Math.sqrt(price * found.price) : found.price;
      depotShare = this.best.depotShare;
    }
  }

  notes(): Message[] {
    const { problem } = this.brief;
    const { simulation, depotShare } = this.best;
    const values = { level: finePercent(this.level) };
    if (simulation.service.mean < this.level - DUST)
      return [message(this.target < this.level ? 'orders:note.outOfReach' : 'orders:note.notReached', values)];
    const lost = sum(simulation.lost);
    const ownPrice =
      lost > 0 && this.tryPrice(patternOf(this.policy.orders), simulation.shortageCost / lost + DUST, depotShare);
    if (
      !ownPrice ||
      ownPrice.simulation.service.mean < simulation.service.mean ||
      ownPrice.simulation.cost.mean > 0.98 * simulation.cost.mean ||
      !isUncertain(problem)
    )
      return [];
    const saving = formatFigure(simulation.cost.mean - ownPrice.simulation.cost.mean, 'money');
    return [
      message('orders:note.higherPays', { service: formatFigure(ownPrice.simulation.service.mean, 'percent'), saving }),
    ];
  }

  private sizingAt(price: number, depotShare: number): Sizing {
    return new Sizing(this.brief, new Risk(this.brief.problem, price, depotShare));
  }

  private judge(policy: Policy, price: number, depotShare: number): Candidate {
    const { problem, earlier, changePrice } = this.brief;
    const simulation = simulate(problem, policy, this.futures);
    const { mean, margin } = simulation.service;
    const assured =
      mean - CAUTION * (margin / 2) * Math.sqrt(1 + simulation.futures / Math.max(futureCount(problem), 100));
    const levelChanges = sumOf(policy.levels, (level, cell) => Number(!Object.is(level, earlier.levels[cell])));
    return {
      policy,
      simulation,
      assured,
      price,
      depotShare,
      score: scoreOf(this.brief, policy.orders) + changePrice * levelChanges,
    };
  }

  private tryPrice(pattern: Uint8Array, price: number, depotShare: number): Candidate {
    const sizing = this.sizingAt(price, depotShare);
    const orders = settle(sizing, pattern);
    return this.judge(
      withLockedLevels(this.brief, { orders, levels: levelsFor(this.brief, orders, sizing.ideal) }),
      price,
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

  /** The lowest price at which these ordering periods reach the target, or else the highest price. */
  private calibrate(pattern: Uint8Array, depotShare: number, stop: StopRule): Pick<Candidate, 'price' | 'depotShare'> {
    let [low, high] = [this.middlePrice / PRICE_RANGE, this.middlePrice * PRICE_RANGE];
    for (let step = 0; step < BISECTIONS && (step === 0 || stop.secondsLeft() > 0); step++) {
      const price = Math.sqrt(low * high);
      const candidate = this.tryPrice(pattern, price, depotShare);
      this.offer(candidate);
      if (this.meets(candidate)) high = price;
      else low = price;
    }
    return { price: high, depotShare };
  }
}
