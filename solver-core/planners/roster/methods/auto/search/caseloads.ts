import { lengthOf } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import { NOBODY } from '../../../schedule/schedule.ts';
import type { Frame } from '../replan-terms.ts';
import type { Seats } from './seats.ts';

/** Which physician is booked for each patient on each day, whether or not that physician has room. */
export class Caseloads {
  /** Stands for no physician: always away, and never part of a pair. */
  readonly nobody: number;
  /** A patient's day is a cell: `origin[patient] + day`. */
  readonly origin: Int32Array;
  readonly booked: Int32Array;
  readonly isPinned: Uint8Array;
  /** Pairs, the price of changed visits, and the full price for each booking with somebody who is away. */
  points = 0;
  private readonly problem: Problem;
  private readonly seats: Seats;
  private readonly visitPrice: number;
  private readonly fullPrice: number;
  /** By physician and day: on how many earlier days they are away. */
  private readonly daysAway: Int32Array;
  private readonly stride: number;
  private readonly earlier: Int32Array;
  /** By patient and physician. */
  private readonly visits: Uint16Array;

  constructor(problem: Problem, frame: Frame, seats: Seats, visitor: readonly Int32Array[]) {
    this.problem = problem;
    this.seats = seats;
    this.visitPrice = frame.visitPrice;
    this.nobody = problem.physicians.length;
    this.fullPrice = frame.fullPrice;
    this.stride = problem.dates.length + 1;
    this.daysAway = new Int32Array((this.nobody + 1) * this.stride);
    for (let physician = 0; physician <= this.nobody; physician++) this.markDaysAway(physician);
    let cells = 0;
    this.origin = Int32Array.from(problem.patients, (stay) => (cells += lengthOf(stay)) - stay.last - 1);
    this.booked = new Int32Array(cells);
    this.isPinned = new Uint8Array(cells);
    this.earlier = new Int32Array(cells);
    this.visits = new Uint16Array(problem.patients.length * (this.nobody + 1));
    problem.patients.forEach(({ first, last }, patient) => {
      for (let day = first; day <= last; day++) {
        const cell = this.origin[patient] + day;
        const physician = visitor[patient][day - first];
        this.earlier[cell] = frame.earlier.visitor[patient][day - first];
        this.isPinned[cell] = Number(frame.visitLocks.isPinned(patient, day));
        this.booked[cell] = physician === NOBODY ? this.nobody : physician;
        if (!this.isPinned[cell] || physician !== NOBODY) this.count(patient, day, 1);
      }
    });
  }

  /** How `points` would change if these days, all booked with one physician, went to another. */
  priceMove(patient: number, first: number, last: number, to: number): number {
    const { nobody, visits } = this;
    const origin = this.origin[patient];
    const from = this.booked[origin + first];
    const row = patient * (nobody + 1);
    let change = this.fullPrice * (this.awayDuring(to, first, last) - this.awayDuring(from, first, last));
    if (to !== nobody && visits[row + to] === 0) change++;
    if (from !== nobody && visits[row + from] === last - first + 1) change--;
    if (this.visitPrice > 0)
      for (let cell = origin + first; cell <= origin + last; cell++)
        change += this.visitPrice * (Number(this.earlier[cell] === from) - Number(this.earlier[cell] === to));
    return change;
  }

  move(patient: number, first: number, last: number, to: number): void {
    for (let day = first; day <= last; day++) {
      this.count(patient, day, -1);
      this.booked[this.origin[patient] + day] = to;
      this.count(patient, day, 1);
    }
  }

  visitors(): Int32Array[] {
    return this.problem.patients.map(({ first, last }, patient) =>
      this.booked
        .slice(this.origin[patient] + first, this.origin[patient] + last + 1)
        .map((physician) => (physician === this.nobody ? NOBODY : physician)),
    );
  }

  private markDaysAway(physician: number): void {
    const { dates, dayShifts, shifts, physicians } = this.problem;
    dates.forEach((_, day) => {
      const isAway = !dayShifts.some((shift) => physicians[physician]?.available[day * shifts.length + shift]);
      const at = physician * this.stride + day;
      this.daysAway[at + 1] = this.daysAway[at] + Number(isAway);
      // Paid for in full here, such bookings must not count as overbooked as well.
      if (isAway) this.seats.change(physician, day, 2 * this.problem.patients.length);
    });
  }

  private awayDuring(physician: number, first: number, last: number): number {
    return this.daysAway[physician * this.stride + last + 1] - this.daysAway[physician * this.stride + first];
  }

  private count(patient: number, day: number, step: number): void {
    const cell = this.origin[patient] + day;
    const physician = this.booked[cell];
    const pair = patient * (this.nobody + 1) + physician;
    const wasPair = this.visits[pair] > 0;
    this.visits[pair] += step;
    if (physician !== this.nobody && wasPair !== this.visits[pair] > 0) this.points += step;
    if (this.earlier[cell] === physician) this.points -= step * this.visitPrice;
    this.points += step * this.fullPrice * this.awayDuring(physician, day, day);
    this.seats.change(physician, day, -step);
  }
}
