import { range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import { isWithin } from '../../../problem.ts';
import type { Staffing } from './staffing.ts';

/** How many physicians are asked to fill a gap, and how many gaps a physician with a spare shift looks at. */
const TRIES = 4;
/** Room for the longest chain: every duty within the longest rest dropped, and two more flips for each. */
const MOST_FLIPS = 1024;

/** Moves that change duties. Each is a short chain that is made at once, and undone if it turns out too dear. */
export class DutyMoves {
  private readonly staffing: Staffing;
  private readonly random: Random;
  /** By day: the physicians on tour. */
  private readonly onTour: readonly Int32Array[];
  private readonly flippedPhysician = new Int32Array(MOST_FLIPS);
  private readonly flippedSlot = new Int32Array(MOST_FLIPS);
  private flips = 0;

  constructor(staffing: Staffing, random: Random) {
    const { physicians, dates } = staffing.problem;
    this.staffing = staffing;
    this.random = random;
    this.onTour = dates.map((_, day) =>
      Int32Array.from(
        range(physicians.length).filter(
          (physician) => physicians[physician].makesRounds && isWithin(physicians[physician], day),
        ),
      ),
    );
  }

  /** Any physician on tour that day; −1 if there is none. */
  drawOnTour(day: number): number {
    const present = this.onTour[day];
    return present.length > 0 ? present[this.random.below(present.length)] : -1;
  }

  /** Gives a physician a day duty, most often one that a colleague had; or only takes the colleague's away. */
  changeRound(day: number, taker: number): boolean {
    const { staffing, random } = this;
    const { perDay, roundsOn } = staffing;
    const kind = random.next();
    this.flips = 0;
    if (kind < 0.85 && roundsOn.size(day) > 0) {
      const round = roundsOn.draw(day, random);
      if (!this.drop(Math.floor(round / perDay), day * perDay + (round % perDay))) return false;
    }
    if (kind > 0.1 && !this.force(taker, day * perDay + random.pick(staffing.problem.dayShifts))) return this.undo();
    return this.mend();
  }

  /** Gives a physician a night duty, perhaps in place of one of their own or of a colleague's. */
  changeWatch(day: number, taker: number): boolean {
    const { staffing, random } = this;
    const { nightShifts } = staffing.problem;
    this.flips = 0;
    if (nightShifts.length === 0) return false;
    let slot = day * staffing.perDay + random.pick(nightShifts);
    if (staffing.has(taker, slot)) {
      if (!this.drop(taker, slot)) return false;
      if (random.chance(0.1)) return true;
      taker = this.drawOnTour(day);
      if (random.chance(0.2)) slot = day * staffing.perDay + random.pick(nightShifts);
    } else if (!staffing.isShort(slot)) return false;
    return this.force(taker, slot) ? this.mend() : this.undo();
  }

  /** Each physician and day that the last move touched, perhaps more than once. */
  forEachChange(visit: (physician: number, day: number) => void): void {
    for (let flip = 0; flip < this.flips; flip++)
      visit(this.flippedPhysician[flip], this.staffing.dayOf[this.flippedSlot[flip]]);
  }

  /** Takes back the last move. */
  undo(): false {
    while (this.flips > 0) this.staffing.flip(this.flippedPhysician[--this.flips], this.flippedSlot[this.flips]);
    return false;
  }

  private flip(physician: number, slot: number): true {
    this.staffing.flip(physician, slot);
    this.flippedPhysician[this.flips] = physician;
    this.flippedSlot[this.flips++] = slot;
    return true;
  }

  private drop(physician: number, slot: number): boolean {
    return this.staffing.isOpen(physician, slot) && this.flip(physician, slot);
  }

  private offer(physician: number, slot: number): boolean {
    return this.staffing.canTake(physician, slot) && this.flip(physician, slot);
  }

  /** Adds a duty after dropping whichever of the physician's others stand in its way. */
  private force(physician: number, slot: number): boolean {
    const { staffing } = this;
    if (!staffing.isOpen(physician, slot) || staffing.has(physician, slot)) return false;
    const close = staffing.near(slot);
    for (let position = 1; position < close.length; position++)
      if (staffing.has(physician, close[position]) && !this.drop(physician, close[position])) return false;
    const day = staffing.dayOf[slot];
    if (!staffing.hasTimeOn(physician, day)) {
      let shift = this.random.below(staffing.perDay);
      while (!staffing.has(physician, day * staffing.perDay + shift)) shift = (shift + 1) % staffing.perDay;
      if (!this.drop(physician, day * staffing.perDay + shift)) return false;
    }
    if (!staffing.hasShiftsLeft(physician) && staffing.dutiesOf.size(physician) > 0) {
      // A night is the likelier to be spared, since no patient is tied to it.
      let spared = staffing.dutiesOf.draw(physician, this.random);
      for (let tries = 0; tries < 2 && !staffing.isNight[spared]; tries++)
        spared = staffing.dutiesOf.draw(physician, this.random);
      if (!this.drop(physician, spared)) return false;
    }
    return this.offer(physician, slot);
  }

  /** Fills the gaps that the chain left, and finds work for those whom it freed. */
  private mend(): boolean {
    const { staffing, flippedPhysician, flippedSlot, flips } = this;
    for (let flip = 0; flip < flips; flip++)
      if (staffing.isShort(flippedSlot[flip])) this.fill(flippedSlot[flip], flips);
    if (staffing.missingAtNight > 0)
      for (let flip = 0; flip < flips; flip++)
        if (staffing.hasShiftsLeft(flippedPhysician[flip]))
          this.employ(flippedPhysician[flip], staffing.dayOf[flippedSlot[flip]]);
    return flips > 0;
  }

  private fill(slot: number, flips: number): void {
    for (let flip = 0; flip < flips; flip++) if (this.offer(this.flippedPhysician[flip], slot)) return;
    const day = this.staffing.dayOf[slot];
    for (let tries = 0; tries < TRIES; tries++) if (this.offer(this.drawOnTour(day), slot)) return;
  }

  private employ(physician: number, freedOn: number): void {
    const { staffing, random } = this;
    const { nightShifts, physicians } = staffing.problem;
    for (let tries = 0; tries < TRIES; tries++) {
      const day = tries === 0 ? freedOn : random.integer(physicians[physician].first, physicians[physician].last);
      if (!staffing.hasTimeOn(physician, day)) continue;
      for (const shift of nightShifts) {
        const slot = day * staffing.perDay + shift;
        if (staffing.isShort(slot) && this.offer(physician, slot)) return;
      }
    }
  }
}
