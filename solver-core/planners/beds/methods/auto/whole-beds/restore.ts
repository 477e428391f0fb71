import { clamp, range } from '../../../../../search/numbers.ts';
import { compareRanks } from '../../../../../search/pareto.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { bedsToAdmit, openedOn } from '../../../accounts/ledger.ts';
import type { Daily } from '../../../problem.ts';
import { Allocation } from './allocation.ts';
import type { Snapshot } from './allocation.ts';
import type { Brief, Group } from '../model/replan-terms.ts';
import { admitInTurn } from './in-turn.ts';
import { invest, repay, trim } from './openings.ts';
import type { Sketch } from '../relaxation/relaxation.ts';
import { Router } from './router.ts';

const MOST_SETTLING_PASSES = 3;
/** Ways to round a sketch's beds. Below 0 they leave spare beds, which the flows may use before the budget is met. */
export const THRESHOLDS = [0.02, -2, 0.5, -1];
const RESHUFFLES = 6;
const SHAKE_SIZES = [1, 1, 1, 2, 3, 5];

/** Turns sketches into plans with whole beds and patients, improves them, and keeps the best. */
export class Restorer {
  /** Between calls it holds the best plan so far, which always keeps the rules. */
  readonly allocation: Allocation;
  private readonly router: Router;
  private readonly random: Random;
  private readonly empty: Snapshot;
  private best: Snapshot;

  constructor(brief: Brief, random: Random, stop: StopRule) {
    this.allocation = new Allocation(brief);
    this.router = new Router(this.allocation, random, stop);
    this.random = random;
    this.best = this.empty = this.allocation.snapshot();
  }

  /** A first plan that needs no sketch: the earlier plan as far as it still fits, then the nearest free beds. */
  begin(): void {
    const { allocation } = this;
    const { earlierBeds, safeBeds } = allocation.brief;
    const { earlier } = allocation.network;
    if (earlierBeds) this.open(earlierBeds, 0);
    else this.openEvenly();
    if (!repay(allocation)) this.open(safeBeds, 0);
    if (earlierBeds) earlier.forEach((patients, arc) => this.router.admit(arc, patients));
    this.router.fill();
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
    this.polish();
  }

  /** Rounds beds up from a fraction above `threshold`, follows the sketch day by day, and then meets the budget. */
  follow({ beds, admitted }: Sketch, threshold: number): boolean {
    const { allocation } = this;
    allocation.restore(this.empty);
    this.open(beds, threshold);
    this.router.follow(admitted);
    allocation.unsettled.fill(1);
    return this.conclude(repay(allocation));
  }

  /** Tries one random change, and keeps it unless it is worse. True if it is better. */
  shake(): boolean {
    const draw = this.random.next();
    if (draw < 0.06) return this.polish();
    if (draw < 0.12) return this.reshuffle();
    return draw < 0.6 ? this.postpone() : this.hasten();
  }

  /** Opens a few beds sooner somewhere, lets patients move in, and takes the money from where it is missed least. */
  private hasten(): boolean {
    const { allocation, random } = this;
    const { problem, mostBeds, groups } = allocation.brief;
    const short = random.chance(0.5) ? this.shortGroups() : [];
    if (groups.length === 0) return false;
    const { day, options } = random.pick(short.length > 0 ? short : groups);
    const growing = options.filter(({ hospital }) => allocation.beds[hospital][day] < mostBeds[hospital][day]);
    if (growing.length === 0) return false;
    const at = random.pick(growing).hospital;
    const beds = allocation.beds[at];
    const basis = short.length > 0 ? allocation.occupied[at] : beds;
    const raised = bedsToAdmit(beds, basis, day, problem.stay, random.pick(SHAKE_SIZES));
    allocation.setBeds(
      at,
      raised.map((count, on) => Math.min(count, mostBeds[at][on])),
    );
    this.router.reroute();
    return this.conclude(repay(allocation, at));
  }

  /** Opens a few beds later somewhere, finds their patients other beds, and spends the saving where it helps most. */
  private postpone(): boolean {
    const { allocation, random } = this;
    const { problem, fewestBeds } = allocation.brief;
    const at = random.below(problem.hospitals.length);
    const beds = allocation.beds[at];
    const days = range(beds.length).filter((day) => openedOn(problem.hospitals[at], beds, day) > 0);
    if (days.length === 0) return false;
    const day = random.pick(days);
    const ceiling = beds[day] - random.pick(SHAKE_SIZES);
    const until = random.chance(0.7) ? day + 1 : (days.find((later) => later > day) ?? beds.length);
    allocation.setBeds(
      at,
      beds.map((count, on) => (on < until ? clamp(ceiling, fewestBeds[at][on], count) : count)),
    );
    allocation.evict(at);
    return this.conclude(repay(allocation));
  }

  /** Changes which days go short around a shortfall. That can join scattered free days into a whole stay. */
  private reshuffle(): boolean {
    const { allocation, random } = this;
    const { problem } = allocation.brief;
    const short = this.shortGroups();
    if (short.length === 0) return false;
    const { day } = random.pick(short);
    const [from, to] = [Math.max(0, day - 2 * problem.stay), Math.min(problem.dates.length, day + 2 * problem.stay)];
    for (let turn = 0; turn < RESHUFFLES; turn++) {
      for (let on = from; on < to; on++) allocation.worth[on] = allocation.patientPrice * random.between(0.99, 1.01);
      this.router.exhaust(from, to);
    }
    for (let on = from; on < to; on++) allocation.worth[on] = allocation.usualWorth(on);
    allocation.unsettled.fill(1, from, to);
    return this.conclude(true);
  }

  private shortGroups(): Group[] {
    const { brief, waiting } = this.allocation;
    return brief.groups.filter((group, at) => waiting[at] >= 1 && group.options.length > 0);
  }

  private conclude(isPaidFor: boolean): boolean {
    if (!isPaidFor) {
      this.allocation.restore(this.best);
      return false;
    }
    this.settle();
    return this.keepIfBetter();
  }

  private keepIfBetter(): boolean {
    admitInTurn(this.allocation);
    const order = compareRanks(this.allocation.rank(), this.best.rank);
    if (order <= 0) this.best = this.allocation.snapshot();
    else this.allocation.restore(this.best);
    return order < 0;
  }

  private open(wanted: readonly Daily[], threshold: number): void {
    const { fewestBeds, mostBeds } = this.allocation.brief;
    wanted.forEach((beds, at) => {
      let open = 0;
      const whole = beds.map(
        (count, day) =>
          (open = clamp(Math.max(open, Math.ceil(count - threshold)), fewestBeds[at][day], mostBeds[at][day])),
      );
      this.allocation.setBeds(at, whole);
    });
  }

  /** Opens the same share of every hospital's spare beds from the first day, as large as the budget allows. */
  private openEvenly(): void {
    const { safeBeds, mostBeds } = this.allocation.brief;
    for (let percent = 100; percent >= 0; percent -= 5) {
      this.open(
        safeBeds.map((beds, at) =>
          beds.map((open, day) => open + Math.floor((percent * (mostBeds[at][day] - open)) / 100)),
        ),
        0,
      );
      if (this.allocation.balance.every((left) => left >= 0)) return;
    }
  }

  private settle(): void {
    for (let pass = 0; pass < MOST_SETTLING_PASSES && this.allocation.unsettled.includes(1); pass++) {
      this.router.reroute();
      trim(this.allocation);
      this.allocation.unsettled.fill(0);
      invest(this.allocation);
    }
  }
}
