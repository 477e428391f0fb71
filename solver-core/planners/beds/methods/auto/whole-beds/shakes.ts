import { clamp, range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import { isSameSpan, never, openedOn } from '../../../accounts/ledger.ts';
import type { Span } from '../../../accounts/ledger.ts';
import type { Group } from '../model/replan-terms.ts';
import type { Allocation } from './allocation.ts';
import type { Router } from './router.ts';
import { repay } from './spending.ts';
import { openAsNeeded } from './thrift.ts';
import { allowed } from './ward-spans.ts';

const RESHUFFLES = 6;
const SIZES = [1, 1, 1, 2, 3, 5];

/** Random changes to a plan. Each says whether it made one that keeps the rules; the caller settles and judges it. */
export class Shaker {
  private readonly allocation: Allocation;
  private readonly router: Router;
  private readonly random: Random;
  private readonly isFree: boolean;
  /** The wards whose days are not locked. */
  private readonly movable: readonly number[];

  constructor(allocation: Allocation, router: Router, random: Random, isFree: boolean) {
    [this.allocation, this.router, this.random, this.isFree] = [allocation, router, random, isFree];
    const { windows, problem } = allocation.terms;
    this.movable = range(windows.length).filter((ward) => {
      const { firstOpening, lastOpening, firstClosing, lastClosing } = windows[ward];
      const isKept = problem.wards[ward].isOpenNow && problem.wards[ward].dailyCost === 0;
      return (
        !isKept && firstOpening < problem.dates.length && (firstOpening < lastOpening || firstClosing < lastClosing)
      );
    });
  }

  /** `wardShare` is how often it is a ward that changes. */
  shake(wardShare: number): boolean {
    const { random, movable } = this;
    if (movable.length > 0 && random.chance(wardShare))
      return this.isFree ? this.spareWard(random.pick(movable)) : this.shiftWard(random.pick(movable));
    const draw = random.next();
    if (draw < 0.06) return this.allocation.unsettled.fill(1).length > 0;
    if (draw < 0.12) return this.reshuffle();
    return draw < 0.6 ? this.postpone() : this.hasten();
  }

  /** Opens a few beds sooner somewhere, lets patients move in, and takes the money from where it is missed least. */
  private hasten(): boolean {
    const { allocation, random } = this;
    const { mostBeds, groups } = allocation.terms;
    const short = random.chance(0.5) ? this.shortGroups() : [];
    if (groups.length === 0) return false;
    const { day, kind, options } = random.pick(short.length > 0 ? short : groups);
    const growing = options.filter(({ department }) => allocation.own[department][day] < mostBeds[department][day]);
    if (growing.length === 0) return false;
    const at = random.pick(growing).department;
    const size = random.pick(SIZES);
    let level = 0;
    const raised = allocation.own[at].map((open, on) => {
      const free = short.length > 0 ? Math.floor(allocation.beds[at][on] - allocation.occupied[at][on]) : 0;
      if (on >= day && on < day + kind.stay) level = Math.max(level, open + size - free);
      return clamp(level, open, mostBeds[at][on]);
    });
    allocation.setOwn(at, raised);
    this.router.reroute();
    return repay(allocation, at);
  }

  /** Opens a few beds later somewhere, finds their patients other beds, and spends the saving where it helps most. */
  private postpone(): boolean {
    const { allocation, random } = this;
    const { problem, fewestBeds } = allocation.terms;
    const at = random.below(problem.hospitals.length);
    const own = allocation.own[at];
    const days = range(own.length).filter((day) => openedOn(problem.departments[at], own, day) > 0);
    if (days.length === 0) return false;
    const day = random.pick(days);
    const ceiling = own[day] - random.pick(SIZES);
    const until = random.chance(0.7) ? day + 1 : (days.find((later) => later > day) ?? own.length);
    allocation.setOwn(
      at,
      own.map((count, on) => (on < until ? clamp(ceiling, fewestBeds[at][on], count) : count)),
    );
    allocation.evict(at);
    return allocation.keepsClaims(at) && repay(allocation);
  }

  /** Changes which days go short around a shortfall. That can join scattered free days into a whole stay. */
  private reshuffle(): boolean {
    const { allocation, random } = this;
    const short = this.shortGroups();
    if (short.length === 0) return false;
    const { day, kind } = random.pick(short);
    const [from, to] = [Math.max(0, day - 2 * kind.stay), Math.min(allocation.network.days, day + 2 * kind.stay)];
    for (let turn = 0; turn < RESHUFFLES; turn++) {
      for (let on = from; on < to; on++) allocation.urgency[on] = random.between(0.99, 1.01);
      this.router.exhaust(from, to);
    }
    allocation.urgency.fill(1);
    allocation.unsettled.fill(1, from, to);
    return true;
  }

  /** Moves a ward's opening, its closing or both, or opens it around a shortfall. Others pay for it. */
  private shiftWard(ward: number): boolean {
    const { allocation } = this;
    const { department: at } = allocation.terms.problem.wards[ward];
    const now = allocation.spans[ward];
    const span = allowed(
      allocation,
      ward,
      now.from < allocation.network.days ? this.shifted(now) : this.aroundShortfall(at),
    );
    if (isSameSpan(span, now)) return false;
    allocation.setSpan(ward, span);
    allocation.evict(at);
    this.router.reroute();
    return allocation.keepsClaims(at) && repay(allocation, at);
  }

  private shifted({ from, to }: Span): Span {
    const { random } = this;
    if (random.chance(0.05)) return { from, to: from };
    const shift = random.pick(SIZES) * (random.chance(0.5) ? 1 : -1);
    const draw = random.next();
    return { from: draw < 0.6 ? from + shift : from, to: draw > 0.4 ? to + shift : to };
  }

  private aroundShortfall(at: number): Span {
    const { random, allocation } = this;
    const short = this.shortGroups().filter(({ options }) => options.some(({ department }) => department === at));
    if (short.length === 0) return never(allocation.network.days);
    const { day, kind } = random.pick(short);
    return { from: day - random.below(kind.stay), to: day + kind.stay + random.below(2 * kind.stay) };
  }

  /** Does without a ward or some of its days, and offers all own beds and perhaps another ward in its place. */
  private spareWard(ward: number): boolean {
    const { allocation, random } = this;
    const { utmost, problem } = allocation.terms;
    const { from, to } = allocation.spans[ward];
    if (from === to) return false;
    const cut = random.pick(SIZES);
    const spans = [...allocation.spans];
    for (const other of this.movable)
      if (random.chance(1 / Math.sqrt(this.movable.length))) spans[other] = utmost.spans[other];
    spans[ward] = allowed(
      allocation,
      ward,
      random.pick([
        { from, to: from },
        { from, to: from },
        { from: from + cut, to },
        { from, to: to - cut },
      ]),
    );
    openAsNeeded(allocation, this.router, { own: utmost.own, spans });
    return allocation.keepsClaims(problem.wards[ward].department);
  }

  private shortGroups(): Group[] {
    const { terms, waiting } = this.allocation;
    return terms.groups.filter((group, at) => waiting[at] >= 1 && group.options.length > 0);
  }
}
