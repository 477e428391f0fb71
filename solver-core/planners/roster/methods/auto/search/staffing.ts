import { range } from '../../../../../search/numbers.ts';
import type { Problem } from '../../../problem.ts';
import { lumpinessOf, ROUTINE, strainOf } from '../../../review/tally.ts';
import { Buckets } from './buckets.ts';
import type { Frame } from '../replan-terms.ts';
import { HeadCount } from './head-count.ts';
import { Seats } from './seats.ts';

/** Who is on duty when, with everything that depends on duties alone kept up to date. */
export class Staffing {
  readonly problem: Problem;
  readonly perDay: number;
  /** By physician and slot. */
  readonly onDuty: Uint8Array;
  /** Each physician's slots. */
  readonly dutiesOf: Buckets;
  /** Each day's day duties, as `physician × perDay + shift`. */
  readonly roundsOn: Buckets;
  /** By physician and day. */
  readonly dutiesToday: Uint8Array;
  readonly isNight: Uint8Array;
  readonly dayOf: Int32Array;
  readonly seats: Seats;
  /** Duties, cover, wishes, night penalties and the price of changed duties. */
  points = 0;
  /** Visits for which there is no room in any duty. */
  unseated = 0;
  missingAtNight = 0;
  unevenness = 0;
  private readonly frame: Frame;
  private readonly cover: Int32Array;
  private readonly nightsOf: Int32Array;
  private readonly weekendsOf: Int32Array;
  private readonly headCount: HeadCount;
  /** By physician and slot: how many reasons forbid a duty there, apart from the two maxima. */
  private readonly bars: Uint8Array;
  /** By slot: the slots too close to it, itself among them. */
  private readonly tooClose: readonly Int32Array[];

  constructor(problem: Problem, frame: Frame) {
    const { physicians, slotCount, dates, shifts, need } = problem;
    this.problem = problem;
    this.frame = frame;
    this.perDay = shifts.length;
    this.onDuty = new Uint8Array(physicians.length * slotCount);
    this.dutiesOf = new Buckets(physicians.length, slotCount);
    this.roundsOn = new Buckets(dates.length, physicians.length * shifts.length);
    this.dutiesToday = new Uint8Array(physicians.length * dates.length);
    this.isNight = Uint8Array.from(range(slotCount), (slot) => Number(shifts[slot % shifts.length].isNight));
    this.dayOf = Int32Array.from(range(slotCount), (slot) => Math.floor(slot / shifts.length));
    this.seats = new Seats(physicians.length + 1, dates.length);
    this.cover = new Int32Array(slotCount);
    this.nightsOf = new Int32Array(physicians.length);
    this.weekendsOf = new Int32Array(physicians.length);
    this.headCount = new HeadCount(problem, this);
    this.bars = frame.isOpen.map((isOpen) => 1 - isOpen);
    this.tooClose = slotsTooClose(problem);
    for (let slot = 0; slot < slotCount; slot++) {
      const needed = this.isNight[slot] * need[this.dayOf[slot]];
      this.missingAtNight += needed;
      this.points += problem.penalty * needed + (needed > 0 ? problem.emptyNightPenalty : 0);
      this.unevenness += lumpinessOf(needed, needed);
    }
    for (const visits of frame.demand) this.unseated += visits;
  }

  /** Not locked, and neither outside the tour nor on leave. */
  isOpen(physician: number, slot: number): boolean {
    return this.frame.isOpen[physician * this.problem.slotCount + slot] === 1;
  }

  has(physician: number, slot: number): boolean {
    return this.onDuty[physician * this.problem.slotCount + slot] === 1;
  }

  near(slot: number): Int32Array {
    return this.tooClose[slot];
  }

  hasShiftsLeft(physician: number): boolean {
    return this.dutiesOf.size(physician) < this.problem.physicians[physician].maxShifts;
  }

  hasTimeOn(physician: number, day: number): boolean {
    return this.dutiesToday[physician * this.problem.dates.length + day] < this.problem.maxPerDay;
  }

  canTake(physician: number, slot: number): boolean {
    return (
      this.bars[physician * this.problem.slotCount + slot] === 0 &&
      this.hasTimeOn(physician, this.dayOf[slot]) &&
      this.hasShiftsLeft(physician)
    );
  }

  /** Whether one more duty in this slot would lessen a shortfall. */
  isShort(slot: number): boolean {
    const day = this.dayOf[slot];
    return this.isNight[slot] ? this.cover[slot] < this.problem.need[day] : this.unseatedOn(day) > 0;
  }

  /** Puts a physician on duty in a slot, or takes them off it. */
  flip(physician: number, slot: number): void {
    const { problem, bars } = this;
    const row = physician * problem.slotCount;
    const step = this.onDuty[row + slot] ? -1 : 1;
    const day = this.dayOf[slot];
    const close = this.tooClose[slot];
    this.unevenness -= this.unevennessAt(physician, slot);
    for (let position = 0; position < close.length; position++) bars[row + close[position]] += step;
    this.onDuty[row + slot] += step;
    this.dutiesToday[physician * problem.dates.length + day] += step;
    this.dutiesOf.change(physician, slot, step);
    this.points += step * (problem.dutyCost + this.frame.dutyPrice[row + slot]);
    this.nightsOf[physician] += step * this.isNight[slot];
    if (problem.weekendMate[day] !== day) this.countWeekend(physician, day, step);
    if (this.headCount.isInUse) this.headCount.count(physician, day, slot, step);
    if (problem.physicians[physician].makesRounds) {
      if (this.isNight[slot]) this.changeWatch(slot, step);
      else this.changeRound(physician, slot, step);
      this.cover[slot] += step;
    }
    this.unevenness += this.unevennessAt(physician, slot) - step * ROUTINE * this.repeatsAround(physician, slot);
  }

  duties(): Uint8Array[] {
    const { physicians, slotCount } = this.problem;
    return physicians.map((_, physician) => this.onDuty.slice(physician * slotCount, (physician + 1) * slotCount));
  }

  private countWeekend(physician: number, day: number, step: number): void {
    const days = this.problem.dates.length;
    const mate = this.problem.weekendMate[day];
    const duties =
      this.dutiesToday[physician * days + day] +
      (mate >= 0 && mate < days ? this.dutiesToday[physician * days + mate] : 0);
    if (duties === (step > 0 ? 1 : 0)) this.weekendsOf[physician] += step;
  }

  private changeWatch(slot: number, step: number): void {
    const { need, penalty, emptyNightPenalty } = this.problem;
    const others = Math.min(this.cover[slot], this.cover[slot] + step);
    if (others >= need[this.dayOf[slot]]) return;
    this.missingAtNight -= step;
    this.points -= step * (others === 0 ? penalty + emptyNightPenalty : penalty);
  }

  private changeRound(physician: number, slot: number, step: number): void {
    const day = this.dayOf[slot];
    this.unseated -= this.unseatedOn(day);
    this.roundsOn.change(day, (physician - day) * this.perDay + slot, step);
    this.unseated += this.unseatedOn(day);
    this.seats.change(physician, day, step * this.problem.patientsPerDuty);
  }

  private unseatedOn(day: number): number {
    return Math.max(0, this.frame.demand[day] - this.roundsOn.size(day) * this.problem.patientsPerDuty);
  }

  private repeatsAround(physician: number, slot: number): number {
    const { perDay } = this;
    return (
      Number(slot >= perDay && this.has(physician, slot - perDay)) +
      Number(slot + perDay < this.problem.slotCount && this.has(physician, slot + perDay))
    );
  }

  private unevennessAt(physician: number, slot: number): number {
    const need = this.problem.need[this.dayOf[slot]];
    return (
      strainOf(
        this.problem.physicians[physician],
        this.dutiesOf.size(physician),
        this.nightsOf[physician],
        this.weekendsOf[physician],
        this.headCount.refusedOf[physician],
      ) + lumpinessOf(this.isNight[slot] ? Math.max(0, need - this.cover[slot]) : this.cover[slot], need)
    );
  }
}

function slotsTooClose({ slotCount, shifts }: Problem): Int32Array[] {
  const close = range(slotCount).map((slot) => [slot]);
  for (let slot = 0; slot < slotCount; slot++)
    for (let later = slot + 1; later < Math.min(slotCount, slot + shifts[slot % shifts.length].gap); later++) {
      close[slot].push(later);
      close[later].push(slot);
    }
  return close.map((slots) => Int32Array.from(slots));
}
