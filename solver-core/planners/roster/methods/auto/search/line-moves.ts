import { groupBy, range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import { OFF } from '../../../lines/day-options.ts';
import type { DayOptions, Line } from '../../../lines/day-options.ts';
import type { LineTerms } from '../columns/line-terms.ts';
import { DraftLine } from './draft-line.ts';
import type { DutyMoves } from './duty-moves.ts';
import type { Staffing } from './staffing.ts';

const LONGEST_BLOCK = 9;
/** Two blocks that are changed together lie within so many days, which keeps checking them cheap on a long roster. */
const REACH = 21;

/** Moves that change blocks of days, as rules on runs call for. Only one that keeps every rule reaches the staffing. */
export class LineMoves {
  private readonly staffing: Staffing;
  private readonly options: DayOptions;
  private readonly random: Random;
  private readonly days: number;
  private readonly drafts: readonly DraftLine[];
  /** By person: those who count toward the same demands. */
  private readonly peers: readonly (readonly number[])[];
  private one = 0;
  private other = 0;

  constructor(staffing: Staffing, terms: LineTerms, random: Random) {
    this.staffing = staffing;
    this.options = terms.options;
    this.random = random;
    this.days = staffing.problem.dates.length;
    this.drafts = staffing
      .duties()
      .map((own, person) => new DraftLine(terms.finders[person].rules, terms.costs[person], terms.options.lineOf(own)));
    const groups = groupBy(range(this.drafts.length), (person) => terms.servedOf[person]);
    this.peers = terms.servedOf.map((served) => groups.get(served) ?? []);
  }

  /** Tries a move. If it was made, `settle` must follow. */
  move(): boolean {
    const { random, drafts } = this;
    if (drafts.length === 0) return false;
    this.one = random.below(drafts.length);
    this.other = random.chance(0.8) ? random.pick(this.peers[this.one]) : random.below(drafts.length);
    const [one, other] = [drafts[this.one], drafts[this.other]];
    const kind = random.next();
    const day = random.below(this.days);
    if (kind < 0.8) this.exchange(one, other, day, kind < 0.02 ? this.days : this.drawLength());
    else this.fill(one, day);
    if (kind > 0.45 && kind < 0.8) this.exchange(one, other, this.drawNear(day), this.drawLength());
    else if (kind > 0.87) this.fill(one, this.drawNear(day));
    if (one.last < 0 || !one.keepsRules() || !other.keepsRules()) {
      one.drop();
      other.drop();
      return false;
    }
    this.restaff();
    return true;
  }

  settle(isKept: boolean): void {
    const [one, other] = [this.drafts[this.one], this.drafts[this.other]];
    if (isKept) {
      one.keep();
      other.keep();
      return;
    }
    this.staff(this.one, one.draft, one.line);
    one.drop();
    this.staff(this.other, other.draft, other.line);
    other.drop();
  }

  /** Takes over a move that was made on the staffing, unless it breaks a rule. */
  follow(moves: DutyMoves): boolean {
    const { drafts, options, staffing } = this;
    let keepsRules = true;
    moves.forEachChange((person, day) => {
      const option = options.at(staffing.onDuty, (person * this.days + day) * staffing.perDay);
      if (option < 0) keepsRules = false;
      else drafts[person].set(day, option);
    });
    moves.forEachChange((person) => (keepsRules &&= drafts[person].keepsRules()));
    moves.forEachChange((person) => (keepsRules ? drafts[person].keep() : drafts[person].drop()));
    return keepsRules;
  }

  private drawLength(): number {
    return 1 + Math.floor(LONGEST_BLOCK * this.random.next() ** 2);
  }

  private drawNear(day: number): number {
    return this.random.integer(Math.max(0, day - REACH), Math.min(this.days - 1, day + REACH));
  }

  private exchange(one: DraftLine, other: DraftLine, first: number, length: number): void {
    for (let day = first; day < Math.min(this.days, first + length); day++) {
      one.set(day, other.line[day]);
      other.set(day, one.line[day]);
    }
  }

  private fill(own: DraftLine, first: number): void {
    const { random } = this;
    const option = own.line[first] !== OFF && random.chance(0.6) ? OFF : random.below(this.options.count);
    const end = Math.min(this.days, first + (random.chance(0.7) ? 1 : random.integer(2, 3)));
    for (let day = first; day < end; day++) own.set(day, option);
  }

  private restaff(): void {
    this.staff(this.one, this.drafts[this.one].line, this.drafts[this.one].draft);
    if (this.other !== this.one) this.staff(this.other, this.drafts[this.other].line, this.drafts[this.other].draft);
  }

  private staff(person: number, from: Line, to: Line): void {
    const { staffing, options } = this;
    const { first, last } = this.drafts[person];
    for (let day = first; day <= last; day++) {
      if (from[day] === to[day]) continue;
      for (const shift of options.shifts[from[day]]) staffing.flip(person, day * staffing.perDay + shift);
      for (const shift of options.shifts[to[day]]) staffing.flip(person, day * staffing.perDay + shift);
    }
  }
}
