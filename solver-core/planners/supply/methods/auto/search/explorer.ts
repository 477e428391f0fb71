import type { Lane } from '../../../../../plans/method.ts';
import { cooled } from '../../../../../search/annealing.ts';
import { range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { giverCount } from '../../../problem.ts';
import { Annealer } from './annealer.ts';
import { Archive } from '../model/archive.ts';
import { slotsAlong } from '../model/front.ts';
import type { Slot, Stretch } from '../model/front.ts';
import type { Candidate, Move } from '../model/ledger.ts';
import { Relaxation } from '../bound/relaxation.ts';
import type { Tangent } from '../bound/relaxation.ts';
import { costRange, scopeOf } from '../model/open-decisions.ts';
import type { Scope } from '../model/open-decisions.ts';
import { MOST_DEPOTS } from '../shipping/market-shipping.ts';

/** One walk along the front. Temperatures are in one hospital's satisfaction. */
export interface Pass {
  /** Its share of the time that is left, and its slots for each plan of the final front. */
  readonly time: number;
  readonly slots: number;
  readonly hot: number;
  readonly cold: number;
  /** Holds each search near its slot's cost. Otherwise it ends on the front's convex hull, which has gaps. */
  readonly isAimed: boolean;
}

const ARCHIVE_SIZE = 500;
/** The share of a search, at its end, in which every draft is judged on its real shipments. */
const STRICT_SHARE = 0.15;
/** The survey's rates, as the satisfaction that spending everything would buy at them. */
const FIRST_GAIN = 30;
const LAST_GAIN = 1e-4;
const STRICT_DRAFTS = 250;
/** So many limits come first, spread over the slots, however little time there is for each. */
const FIRST_TANGENTS = 3;
const RUNG = 3;

/** Runs the annealer at place after place on the front, each time from the best plan known for that place. */
export class Explorer {
  readonly archive = new Archive<Candidate>(ARCHIVE_SIZE);
  readonly annealer: Annealer;
  /** How long it has lately taken to ship for a new rate. */
  secondsPerRestart = 0;
  private prover?: { readonly annealer: Annealer; readonly relaxation: Relaxation };
  private readonly scope: Scope;
  private readonly random: Random;
  private readonly drafts: number;
  private readonly hospitals: number;
  /** Shipping anew is dear with many military hospitals, so batches grow and steps lengthen with this. */
  private readonly bulk: number;

  constructor(scope: Scope, random: Random) {
    this.scope = scope;
    this.annealer = new Annealer(scope);
    this.random = random;
    this.hospitals = scope.problem.hospitals.length;
    this.bulk = Math.max(1, giverCount(scope.problem) / MOST_DEPOTS);
    this.drafts = this.annealer.hasChoices ? Math.round(16 * this.hospitals * this.bulk) : 0;
  }

  /**
   * A first rough front, from the rate at which nothing is worth paying for down to the budget. It takes longer
   * strides when time is short, and returns whether it did without them, and so is the same on any machine.
   */
  async survey(random: Random, stop: StopRule, onStep: () => Promise<void>): Promise<boolean> {
    const { annealer, archive } = this;
    const { budget } = this.scope.problem;
    const { cheapest, mostSpend } = costRange(this.scope);
    const [stride, batches, lastGain] = this.bulk > 2 ? [4, 1, 0.04] : [2, 4, LAST_GAIN];
    let isUnhurried = true;
    for (let rate = 2 / cheapest; ;) {
      this.restart(rate);
      const isStirring = archive.plans.length > 0 && stop.secondsLeft() > 0;
      for (let batch = 0; isStirring && batch < (isUnhurried ? batches : 1); batch++)
        annealer.batch(random, this.drafts, (4e-4 * 2 ** (batches - 1 - batch)) / this.hospitals, false);
      this.keep();
      await onStep();
      if (annealer.point().cost > budget || rate * mostSpend < lastGain) return isUnhurried;
      isUnhurried &&= stop.secondsLeft() > 0.5 * stop.elapsed();
      if (stop.secondsLeft() === 0 && rate * mostSpend < 1) return false;
      const first = (stop.secondsLeft() === 0 ? 0.2 : FIRST_GAIN) / mostSpend;
      const isFlat = rate * mostSpend < 0.02;
      rate = Math.min(first, rate / (isUnhurried && !isFlat ? stride : 3 * stride));
    }
  }

  slots(stretch: Stretch, count: number): Slot[] {
    return slotsAlong(
      this.archive.plans,
      stretch,
      range(count).map((at) => (at + 1) / count),
    );
  }

  search({ cost, rate, width }: Slot, { hot, cold, isAimed }: Pass, stop: StopRule): void {
    const { annealer } = this;
    const aim = isAimed ? { cost, width } : undefined;
    const start = this.archive.bestBy(
      (plan) => plan.score - rate * (plan.cost + (isAimed ? (plan.cost - cost) ** 2 / width : 0)),
    );
    this.restart(rate, start.moves);
    this.keep();
    const annealing = stop.share(0.95);
    while (this.drafts > 0 && annealing.another()) {
      const progress = annealing.progress();
      const isStrict = progress > 1 - STRICT_SHARE;
      annealer.batch(
        this.random,
        isStrict ? STRICT_DRAFTS : this.drafts,
        cooled(hot, cold, progress) / this.hospitals,
        isStrict,
        aim,
      );
      if (progress > 0.5) this.keep();
    }
    // The same transfers with more or less shipping fill the front on both sides.
    for (const factor of isAimed ? [1.1, 0.9, 1.25, 0.75] : []) {
      if (stop.secondsLeft() < this.secondsPerRestart) break;
      annealer.restart(rate * factor);
      this.keep();
    }
  }

  /** Proves limits at the slots' rates and, if time allows, at these multiples of the steepest. */
  tangentsAt(slots: readonly Slot[], stop: StopRule, steeper: readonly number[] = []): Tangent[] {
    const { problem } = this.scope;
    if (stop.secondsLeft() === 0) return [];
    const rates =
      slots.length > 0 ? [...new Set(slots.map((slot) => slot.rate))].reverse() : [LAST_GAIN / (problem.budget || 1)];
    const spread = range(FIRST_TANGENTS).map((at) => rates[Math.floor(((at + 0.3) * rates.length) / FIRST_TANGENTS)]);
    const tangents: Tangent[] = [];
    let secondsEach = 0;
    for (const rate of new Set([...spread, ...rates, ...steeper.map((factor) => factor * rates[rates.length - 1])])) {
      const firstLeft = FIRST_TANGENTS - tangents.length;
      if (firstLeft > 0 ? stop.secondsLeft() < 0.3 * secondsEach : stop.secondsLeft() < secondsEach || !stop.another())
        break;
      const started = stop.elapsed();
      tangents.push(this.tangentAt(rate, stop.share(1 / Math.max(1, firstLeft))));
      secondsEach = stop.elapsed() - started;
    }
    return tangents;
  }

  /** A first limit over a whole stretch: quick tangents from its dear end, each so many times steeper than the last. */
  roughTangents(stretch: Stretch, stop: StopRule, lane: Lane): Tangent[] {
    const [steepest, flattest] = slotsAlong(this.archive.plans, stretch, [0, 1]);
    // With very many givers a rough tangent is both dear and loose, and the time is better spent on a few fine ones.
    if (!steepest || this.bulk > 2) return [];
    const rungs = Math.ceil(Math.log(steepest.rate / flattest.rate) / Math.log(RUNG));
    const rates = range(rungs + 1).map((rung) => flattest.rate * RUNG ** rung);
    // Plans that cost next to nothing lie under far steeper lines.
    if (stretch.from === 0) rates.push(...[4, 20, 300].map((factor) => factor * rates[rungs]));
    const own = rates.filter((_, rung) => rung % lane.count === lane.index);
    return own.flatMap((rate, done) =>
      done > 0 && stop.secondsLeft() === 0
        ? []
        : this.tangentAt(rate, stop.share(Math.min(1, 2 / (own.length - done))), true),
    );
  }

  private tangentAt(rate: number, stop: StopRule, isRough = false): Tangent {
    if (!this.prover) {
      const { problem, isLocked } = this.scope;
      // A bound that leaves the locks out holds with them too.
      const annealer = isLocked ? new Annealer(scopeOf(problem)) : this.annealer;
      this.prover = { annealer, relaxation: new Relaxation(problem, annealer.shipping) };
    }
    this.prover.annealer.restart(rate, this.archive.bestBy((plan) => plan.score - rate * plan.cost).moves);
    return this.prover.relaxation.tangent(stop, isRough);
  }

  private restart(rate: number, moves?: readonly Move[]): void {
    const started = performance.now();
    this.annealer.restart(rate, moves);
    this.secondsPerRestart += 0.3 * ((performance.now() - started) / 1000 - this.secondsPerRestart);
  }

  private keep(): void {
    this.archive.offer(this.annealer.point(), () => this.annealer.candidate());
  }
}
