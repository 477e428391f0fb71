import { loadHighs } from '../../../../../mip/solver.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { Annealer } from './anneal.ts';
import { boundByLoads, Tree } from '../branch-and-price/tree.ts';
import { dive } from '../branch-and-price/dive.ts';
import type { Quest } from '../branch-and-price/dive.ts';
import type { Front } from '../model/front.ts';
import { LoadLp } from '../branch-and-price/load-lp.ts';
import { boundByOneKnapsack } from '../bound/one-knapsack.ts';
import { boundByPools, packShares } from '../bound/pooled.ts';
import type { Shares } from '../bound/pooled.ts';
import { sortingsOf } from '../branch-and-price/tallies.ts';

/** Up to so many rows, the tree usually settles every count in seconds. */
const PROVABLE_ROWS = 100;
/** Past so many, a dense LP is slower than it is worth. */
const MOST_LP_ROWS = 320;
const MOST_POOLED_VARIABLES = 20_000;
/** With this many trips on a vehicle, the pooled choice of patients can nearly always be packed. */
const MANY_TRIPS = 6;
/** A large tree gets nowhere in a shorter turn. */
const SECONDS_FOR_A_TREE = 1;
const TIGHT_COUNTS = 3;
/** Up to so many, the tree is done before pooling would have started. */
const FEW_GROUPS = 20;
const PACKING_TRIES = 4;
/** Reaching one more patient is as pressing as closing a gap of this share. */
const NEXT_COUNT_NEED = 0.005;
const LARGE_FLEET = 50;
const MOVES_A_PATIENT = 2500;
const MOST_MOVES = 600_000;
const HEAT = { mending: 0.004, polishing: 0.01, exploring: 0.025 };

export interface SearchOptions {
  readonly random: Random;
  /** The first lane leans to proofs, and the others to better plans. */
  readonly isProver: boolean;
  /** The counts to work on, asked for again after each pass. */
  readonly counts: () => number[];
  readonly onProgress: () => Promise<void>;
}

/** Both ends first, then the middle, then the quarters: wherever time runs out, the whole front has been sketched. */
function spread(counts: readonly number[]): number[] {
  const order = new Set([...counts.slice(0, 1), ...counts.slice(-1)]);
  for (let stride = 2 ** Math.ceil(Math.log2(counts.length + 1)); stride >= 1; stride /= 2)
    for (let at = 0; at < counts.length; at += stride) order.add(counts[at]);
  return [...order];
}

/** Shares the effort out among the patient counts and the ways of working on one. */
export class Search {
  private readonly front: Front;
  private readonly options: SearchOptions;
  private readonly annealer: Annealer;
  private readonly lp: LoadLp | undefined;
  private readonly trees = new Map<number, Tree>();
  private readonly shares = new Map<number, Shares | undefined>();
  private readonly isOneKnapsack: boolean;
  private readonly usesPools: boolean;
  private readonly isProvable: boolean;
  private readonly moves: number;

  constructor(front: Front, options: SearchOptions) {
    const { groups, kinds, pools, vehicles, patientCount } = front.packing;
    const rows = groups.length + kinds.length;
    this.front = front;
    this.options = options;
    this.annealer = new Annealer(front, options.random);
    const canPool = groups.length * pools.length <= MOST_POOLED_VARIABLES;
    const isLarge = rows > MOST_LP_ROWS || vehicles.length > LARGE_FLEET;
    this.isOneKnapsack = pools.length === 1 && groups.length > FEW_GROUPS;
    this.lp = rows > MOST_LP_ROWS ? undefined : new LoadLp(front.packing);
    this.usesPools = canPool && (isLarge || this.isOneKnapsack);
    this.isProvable =
      rows <= PROVABLE_ROWS && !isLarge && !(this.isOneKnapsack && front.most >= MANY_TRIPS * vehicles.length);
    this.moves = Math.min(MOST_MOVES, MOVES_A_PATIENT * patientCount);
  }

  async run(stop: StopRule): Promise<void> {
    const { front, options } = this;
    await this.sketch(stop);
    if (this.isProvable && !options.isProver && options.counts().includes(0)) this.workOn(0, stop.share(0.4), stop);
    if (!this.isProvable) await this.catchUp(stop.share(this.treeShare(stop.share(0.05)) > 0 ? 0.3 : 0.85), stop);
    for (let counts = options.counts(); counts.length > 0; counts = options.counts()) {
      // The plan of most priority is the one most often chosen, so it gets more turns.
      const turns = options.random
        .shuffle(counts)
        .flatMap((least, at) => (at % 3 === 0 && counts.includes(0) ? [0, least] : [least]));
      for (const [turn, least] of turns.entries()) {
        if (front.isSettled(least) || least > front.nearest(least).count + 1) continue;
        if (!stop.another()) return;
        this.workOn(least, stop.share(1 / (2 * turns.length - turn)), stop);
        await options.onProgress();
      }
    }
  }

  /** A bound and a good plan for each count, the cheaper ways first. */
  private async sketch(stop: StopRule): Promise<void> {
    const { front, options, lp } = this;
    const eachCount = async (phase: StopRule, work: (least: number) => void): Promise<void> => {
      for (const least of spread(options.counts())) {
        if (!options.counts().includes(least)) continue;
        if (!phase.another()) return;
        work(least);
        await options.onProgress();
      }
    };
    if (this.usesPools && options.counts().length > 0 && stop.secondsLeft() > 0.3) {
      const tabled = boundByOneKnapsack(front, stop.secondsLeft() / 3);
      const highs = tabled ? undefined : await loadHighs();
      await eachCount(stop.share(0.35), (least) => {
        this.shares.set(least, highs ? boundByPools(highs, front, least, stop) : tabled?.[least]);
        this.packPools(least, stop);
      });
    }
    if (lp)
      await eachCount(stop.share(this.isProvable || options.isProver ? 0.6 : 0.4), (least) => {
        const quest = this.quest(lp, least, stop);
        boundByLoads(quest);
        if (front.isSettled(least)) return;
        if (this.isWorthADive(least)) this.diveAndPolish(quest);
        else this.improve(least, stop);
      });
    this.fillGaps(stop.share(0.7));
  }

  /** Works on the count furthest from its bound, discounting those that have had many tries. */
  private async catchUp(phase: StopRule, stop: StopRule): Promise<void> {
    const { front, options } = this;
    const tries = new Map<number, number>();
    const needOf = (least: number): number => {
      const gap = 1 - front.valueFrom(least) / front.ceiling(least);
      const isNext = least === front.nearest(least).count + 1;
      return (front.bestFrom(least) ? gap : isNext ? NEXT_COUNT_NEED : 0) / (2 + (tries.get(least) ?? 0));
    };
    for (let counts = options.counts(); counts.length > 0 && phase.another(); counts = options.counts()) {
      const least = counts.reduce((neediest, count) => (needOf(count) > needOf(neediest) ? count : neediest));
      tries.set(least, (tries.get(least) ?? 0) + 1);
      this.improve(least, stop);
      await options.onProgress();
    }
  }

  /** On a long front, a count that has no plan of its own gets one from the plan above it. */
  private fillGaps(stop: StopRule): void {
    const { front } = this;
    for (const least of this.options.counts().reverse()) {
      const above = front.bestFrom(least);
      if (above && above.count > least && stop.another())
        this.annealer.run({ least, start: above.vehicleOf, moves: this.moves / 25, heat: HEAT.mending / 2 }, stop);
    }
  }

  /** Annealing is cheaper, but struggles near the most patients, where hardly any packing fits. */
  private isWorthADive(least: number): boolean {
    return this.isProvable || this.options.isProver || least > this.front.most - TIGHT_COUNTS;
  }

  private workOn(least: number, turn: StopRule, stop: StopRule): void {
    const { front, lp } = this;
    const treeShare = this.treeShare(turn);
    if (lp && treeShare > 0) {
      const tree = this.trees.get(least) ?? new Tree(sortingsOf(front.packing));
      this.trees.set(least, tree);
      const share = turn.share(treeShare);
      while (!front.isSettled(least) && !tree.isExhausted && share.another()) tree.grow(this.quest(lp, least, stop));
    }
    do if (!front.isSettled(least)) this.improve(least, stop);
    while (!front.isSettled(least) && turn.another());
  }

  private treeShare(turn: StopRule): number {
    if (this.isProvable) return this.options.isProver ? 0.8 : 0.15;
    return this.options.isProver && turn.secondsLeft() > SECONDS_FOR_A_TREE ? 0.5 : 0;
  }

  private improve(least: number, stop: StopRule): void {
    const { front, lp } = this;
    const { random } = this.options;
    const choice = random.next();
    if (choice > 0.65 && this.shares.get(least)) this.packPools(least, stop);
    else if (choice < (this.isProvable ? 0.55 : 0.1) && lp && this.isWorthADive(least))
      this.diveAndPolish(this.quest(lp, least, stop));
    else {
      const start = front.nearest(Math.max(0, least + random.integer(-1, 1))).vehicleOf;
      const heat = HEAT.mending * (HEAT.exploring / HEAT.mending) ** random.next();
      this.annealer.run({ least, start, moves: this.moves, heat }, stop);
    }
  }

  private diveAndPolish(quest: Quest): void {
    const { front, lp, least, stop } = quest;
    lp.pose(least, front.most);
    this.annealer.run(
      { least, start: dive(quest), moves: this.isProvable ? this.moves / 5 : this.moves, heat: HEAT.polishing },
      stop,
    );
  }

  private packPools(least: number, stop: StopRule): void {
    const shares = this.shares.get(least);
    if (!shares || this.front.isSettled(least)) return;
    const { front } = this;
    let start = packShares(front.packing, shares, this.options.random);
    // An exact choice of patients needs a perfect packing, and another try is cheaper than mending a near miss.
    for (let tries = this.isOneKnapsack ? PACKING_TRIES : 0; tries > 0 && stop.secondsLeft() > 0; tries--) {
      front.offer(start);
      if (front.isSettled(least)) return;
      start = packShares(front.packing, shares, this.options.random);
    }
    this.annealer.run({ least, start, moves: this.moves / 3, heat: HEAT.mending }, stop);
  }

  private quest(lp: LoadLp, least: number, stop: StopRule): Quest {
    return { front: this.front, lp, least, random: this.options.random, stop };
  }
}
