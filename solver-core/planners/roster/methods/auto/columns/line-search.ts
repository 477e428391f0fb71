import { clamp, range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import type { Line } from '../../../lines/day-options.ts';
import { dive } from './dive.ts';
import type { LineTerms } from './line-terms.ts';
import { Master } from './master.ts';
import type { Opening } from './master.ts';
import { Replies } from './replies.ts';

/** Rounds of column generation before a dive, and the steps of the dive: for the whole roster, and for a part. */
const WHOLE = { rounds: 150, steps: 100 };
const PART = { rounds: 8, steps: 14 };
/** The master has settled when its value has stood still for so many rounds. */
const CALM_ROUNDS = 6;
/** The size of a part, in days summed over its people. */
const PART_SIZE = { most: 1200, leastShare: 0.15 };
const NOISES = [0.05, 0.05, 0.3];
/** After so many parts without a gain, the search begins again from a new dive. */
const PATIENCE = 400;

/** The search over whole lines: column generation for a bound, a dive for a roster, and dives in parts to improve it. */
export class LineSearch {
  best: readonly Line[];
  value: number;
  /** No choice of lines has a lower value. */
  bound = -Infinity;
  private readonly terms: LineTerms;
  private readonly random: Random;
  private current: readonly Line[];
  private currentValue: number;
  private fruitless = 0;
  private root?: Master;
  private multipliers?: Float64Array;

  /** The lines must keep the rules. */
  constructor(terms: LineTerms, lines: readonly Line[], random: Random) {
    this.terms = terms;
    this.random = random;
    this.best = this.current = lines;
    this.value = this.currentValue = terms.valueOf(lines);
  }

  /** Generates columns until the master's value settles, and proves a bound. */
  relax(stop: StopRule, rounds = WHOLE.rounds): void {
    const root = (this.root ??= new Master(this.terms, this.best, this.random));
    const generating = stop.share(0.8);
    for (
      let round = 0, calm = 0, last = Infinity;
      round < rounds && calm < CALM_ROUNDS && generating.another();
      round++
    ) {
      root.advance();
      const estimate = root.estimate();
      calm = Math.abs(estimate - last) < 0.02 + 5e-5 * Math.abs(estimate) ? calm + 1 : 0;
      last = estimate;
    }
    this.multipliers = root.market.multipliers.slice();
    if (this.terms.options.areAll)
      this.bound = Math.max(
        this.bound,
        root.prove(() => stop.progress() >= 1),
      );
  }

  /** From the master as `relax` left it. */
  diveFromRoot(stop: StopRule, steps = WHOLE.steps): void {
    const lines = this.root && dive(this.root, steps, stop);
    this.root = undefined;
    if (lines) this.consider(lines, stop);
  }

  /** Plans some people's days again, with all else as it is. */
  replanPart(stop: StopRule): void {
    if (++this.fruitless > PATIENCE) {
      this.relax(stop);
      this.currentValue = Infinity;
      return this.diveFromRoot(stop);
    }
    const opening = this.drawOpening();
    const master = new Master(this.terms, this.current, this.random, opening);
    for (let round = 0; round < PART.rounds && stop.progress() < 1; round++) master.advance();
    const lines = dive(master, PART.steps, stop, this.currentValue);
    if (lines) this.consider(lines, stop);
  }

  private consider(found: readonly Line[], stop: StopRule): void {
    const replies = new Replies(this.terms, found);
    if (this.terms.valueOf(found) !== this.currentValue && stop.progress() < 1) replies.improve(this.random, 1);
    const { lines } = replies;
    const value = this.terms.valueOf(lines);
    if (value < this.currentValue - 1e-9) this.fruitless = 0;
    if (value <= this.currentValue + 1e-9) [this.current, this.currentValue] = [lines, value];
    if (value < this.value - 1e-9) [this.best, this.value] = [lines, value];
  }

  private drawOpening(): Opening {
    const { random, multipliers } = this;
    const staff = this.best.length;
    const days = this.terms.wholeRoster.last + 1;
    const most = Math.min(PART_SIZE.most, staff * days);
    const cells = most * PART_SIZE.leastShare ** random.next();
    const length = clamp(
      Math.round(random.pick([cells / staff, Math.sqrt((cells * days) / staff), days])),
      Math.min(days, 4),
      days,
    );
    const count = clamp(Math.round(cells / length), Math.min(staff, 3), staff);
    const first = clamp(random.integer(-2, days - length + 2), 0, days - length);
    const people = random.shuffle(range(staff)).slice(0, count);
    return { people, window: { first, last: first + length - 1 }, multipliers, noise: random.pick(NOISES) };
  }
}
