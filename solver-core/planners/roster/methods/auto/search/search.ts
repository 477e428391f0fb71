import { allowanceAt } from '../../../../../search/annealing.ts';
import type { Random } from '../../../../../search/random.ts';
import type { Problem } from '../../../problem.ts';
import { settleVisits } from '../../../schedule/rounds.ts';
import type { Schedule } from '../../../schedule/schedule.ts';
import { Caseloads } from './caseloads.ts';
import { DutyMoves } from './duty-moves.ts';
import type { Frame } from '../replan-terms.ts';
import { LineMoves } from './line-moves.ts';
import { Staffing } from './staffing.ts';
import { VisitMoves } from './visit-moves.ts';

export type Start = Pick<Schedule, 'duties' | 'visitor'>;

/** The conditions under which a batch of moves is made. */
export interface Climate {
  readonly temperature: number;
  /** The price of a visit booked with a physician who has no room for it. */
  readonly overbookingPrice: number;
  /** The share of moves that change duties rather than visits. */
  readonly dutyShare: number;
  /** What a unit of unevenness weighs against a point. */
  readonly evenness: number;
}

const MOVES_PER_BATCH = 2000;

/**
 * Simulated annealing over duties and visits. Duties always keep the rules, but physicians may be overbooked: that
 * lets a duty move before its patients do, and patients gather where there is no duty yet.
 */
export class Search {
  readonly staffing: Staffing;
  readonly caseloads: Caseloads;
  private readonly problem: Problem;
  private readonly frame: Frame;
  private readonly random: Random;
  private readonly dutyMoves: DutyMoves;
  private readonly visitMoves: VisitMoves;
  /** Only under rules beyond the paper's. */
  private readonly lineMoves?: LineMoves;

  /**
   * Of the start's duties, the locked ones are taken as they are and the others as far as the paper's rules allow.
   * Any further rules the start must keep.
   */
  constructor(problem: Problem, frame: Frame, start: Start, random: Random) {
    const staffing = new Staffing(problem, frame);
    const eachDuty = (take: (physician: number, slot: number) => boolean): void =>
      start.duties.forEach((own, physician) =>
        own.forEach((isOn, slot) => isOn && take(physician, slot) && staffing.flip(physician, slot)),
      );
    eachDuty((physician, slot) => !staffing.isOpen(physician, slot) && !!problem.physicians[physician].available[slot]);
    eachDuty((physician, slot) => staffing.canTake(physician, slot));
    this.problem = problem;
    this.frame = frame;
    this.random = random;
    this.staffing = staffing;
    this.caseloads = new Caseloads(problem, frame, staffing.seats, start.visitor);
    this.dutyMoves = new DutyMoves(staffing, random);
    this.visitMoves = new VisitMoves(staffing, this.caseloads, random);
    this.lineMoves = frame.lines && new LineMoves(staffing, frame.lines, random);
  }

  /** A visit for which no duty has room is overbooked somewhere, which pays for part of its penalty. */
  cost(overbookingPrice: number): number {
    const { points, unseated, seats } = this.staffing;
    const visitPoints = (this.problem.penalty - this.frame.fullPrice) * unseated + overbookingPrice * seats.overbooked;
    return points + this.caseloads.points + visitPoints;
  }

  runBatch(climate: Climate): void {
    const { random, visitMoves } = this;
    const { temperature, overbookingPrice } = climate;
    const dutyShare = this.lineMoves && this.problem.patients.length === 0 ? 1 : climate.dutyShare;
    for (let move = 0; move < MOVES_PER_BATCH; move++) {
      const allowance = allowanceAt(temperature, random);
      const kind = move / MOVES_PER_BATCH;
      if (kind < dutyShare) this.changeDuties(allowance, climate);
      else if (move & 1) visitMoves.rebook(allowance, overbookingPrice);
      else visitMoves.exchange(allowance, overbookingPrice);
    }
  }

  /** The roster as it stands, with every overbooking resolved. */
  schedule(): Schedule {
    const { earlier, visitLocks } = this.frame;
    const visitShift = earlier.visitShift.map((shifts) => shifts.slice());
    const booked = { duties: this.staffing.duties(), visitor: this.caseloads.visitors(), visitShift };
    return settleVisits(this.problem, booked, visitLocks);
  }

  private changeDuties(allowance: number, { overbookingPrice, evenness }: Climate): void {
    const { dutyMoves, lineMoves, staffing } = this;
    const before = this.cost(overbookingPrice) + evenness * staffing.unevenness;
    const movesLines = lineMoves !== undefined && (this.problem.patients.length === 0 || this.random.chance(0.5));
    if (!(movesLines ? lineMoves.move() : this.moveDuty())) return;
    const isCheap = this.cost(overbookingPrice) + evenness * staffing.unevenness - before <= allowance;
    if (movesLines) lineMoves.settle(isCheap);
    else if (!isCheap || lineMoves?.follow(dutyMoves) === false) dutyMoves.undo();
  }

  private moveDuty(): boolean {
    const { random, dutyMoves } = this;
    const day = random.below(this.problem.dates.length);
    const kind = random.next();
    const taker = kind < 0.3 ? this.visitMoves.drawBooked(day) : dutyMoves.drawOnTour(day);
    if (taker < 0 || taker === this.caseloads.nobody) return false;
    return kind < 0.5 ? dutyMoves.changeRound(day, taker) : dutyMoves.changeWatch(day, taker);
  }
}
