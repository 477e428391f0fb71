import { range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import { daysOf, lengthOf } from '../../../problem.ts';
import type { Caseloads } from './caseloads.ts';
import type { Staffing } from './staffing.ts';

/** Consecutive days of one patient, all booked with one physician. */
class Stretch {
  patient = 0;
  physician = 0;
  first = 0;
  last = 0;
}

/** Moves that rebook visits. Each is priced first, and made only if it costs less than `allowance`. */
export class VisitMoves {
  private readonly staffing: Staffing;
  private readonly caseloads: Caseloads;
  private readonly random: Random;
  private readonly firstDay: Int32Array;
  private readonly lastDay: Int32Array;
  /** The patients with a day in the roster, then by day: in hospital, admitted and discharged. */
  private readonly staying: Int32Array;
  private readonly inHospital: number[][];
  private readonly admitted: number[][];
  private readonly discharged: number[][];
  private readonly one = new Stretch();
  private readonly other = new Stretch();

  constructor(staffing: Staffing, caseloads: Caseloads, random: Random) {
    const { patients, dates } = staffing.problem;
    this.staffing = staffing;
    this.caseloads = caseloads;
    this.random = random;
    this.firstDay = Int32Array.from(patients, ({ first }) => first);
    this.lastDay = Int32Array.from(patients, ({ last }) => last);
    this.staying = Int32Array.from(range(patients.length).filter((patient) => lengthOf(patients[patient]) > 0));
    [this.inHospital, this.admitted, this.discharged] = range(3).map(() => dates.map((): number[] => []));
    for (const patient of this.staying) {
      for (const day of daysOf(patients[patient])) this.inHospital[day].push(patient);
      this.admitted[this.firstDay[patient]].push(patient);
      this.discharged[this.lastDay[patient]].push(patient);
    }
  }

  /** The physician booked for a random patient on that day, so the busier the likelier. */
  drawBooked(day: number): number {
    const patients = this.inHospital[day];
    if (patients.length === 0) return this.caseloads.nobody;
    return this.caseloads.booked[this.caseloads.origin[this.random.pick(patients)] + day];
  }

  /** Gives a stretch, or its beginning or end, to another physician. */
  rebook(allowance: number, overbookingPrice: number): void {
    const { one, random, caseloads } = this;
    const day = this.drawStretch();
    if (day < 0) return;
    const kind = random.next();
    let to: number;
    if (kind < 0.35) {
      const isBefore = kind < 0.175;
      const beside = isBefore ? one.first - 1 : one.last + 1;
      if (beside < this.firstDay[one.patient] || beside > this.lastDay[one.patient]) return;
      to = caseloads.booked[caseloads.origin[one.patient] + beside];
      if (isBefore) one.last = day;
      else one.first = day;
    } else {
      to = kind > 0.98 ? caseloads.nobody : this.drawOnRound(day);
      if (kind < 0.5) one.last = day;
      else if (kind < 0.65) one.first = day;
    }
    if (to === one.physician) return;
    if (to !== caseloads.nobody) {
      const tour = this.staffing.problem.physicians[to];
      one.first = Math.max(one.first, tour.first);
      one.last = Math.min(one.last, tour.last);
      if (one.first > one.last) return;
    }
    const change =
      caseloads.priceMove(one.patient, one.first, one.last, to) +
      overbookingPrice * this.staffing.seats.priceMove(one.physician, to, one.first, one.last);
    if (change <= allowance) caseloads.move(one.patient, one.first, one.last, to);
  }

  /** Two patients change physicians: for whole stretches, or up to a day, or from a day on. */
  exchange(allowance: number, overbookingPrice: number): void {
    const { one, other, random, caseloads } = this;
    let day = this.drawStretch();
    if (day < 0) return;
    const kind = random.next();
    let partners = this.inHospital[day];
    if (kind < 0.25) partners = this.admitted[(day = one.first)];
    else if (kind < 0.5) partners = this.discharged[(day = one.last)];
    if (partners.length === 0 || !this.findStretch(other, random.pick(partners), day)) return;
    if (other.physician === one.physician) return;
    if (kind > 0.9) one.first = other.first = Math.max(one.first, other.first);
    else if (kind > 0.8) one.last = other.last = Math.min(one.last, other.last);
    else if (kind > 0.75) one.first = other.first = day;
    else if (kind > 0.7) one.last = other.last = day;
    const { seats } = this.staffing;
    // On the days that both stretches cover, neither physician's load changes.
    const overbooking =
      seats.priceMove(one.physician, other.physician, one.first, other.first - 1) +
      seats.priceMove(one.physician, other.physician, other.last + 1, one.last) +
      seats.priceMove(other.physician, one.physician, other.first, one.first - 1) +
      seats.priceMove(other.physician, one.physician, one.last + 1, other.last);
    const change =
      caseloads.priceMove(one.patient, one.first, one.last, other.physician) +
      caseloads.priceMove(other.patient, other.first, other.last, one.physician) +
      overbookingPrice * overbooking;
    if (change > allowance) return;
    caseloads.move(one.patient, one.first, one.last, other.physician);
    caseloads.move(other.patient, other.first, other.last, one.physician);
  }

  private drawOnRound(day: number): number {
    const { roundsOn, perDay } = this.staffing;
    return roundsOn.size(day) > 0 ? Math.floor(roundsOn.draw(day, this.random) / perDay) : this.caseloads.nobody;
  }

  /** Sets `one` to the stretch around a random day of a random patient, and returns that day; −1 if it is locked. */
  private drawStretch(): number {
    if (this.staying.length === 0) return -1;
    const patient = this.staying[this.random.below(this.staying.length)];
    const day = this.random.integer(this.firstDay[patient], this.lastDay[patient]);
    return this.findStretch(this.one, patient, day) ? day : -1;
  }

  private findStretch(stretch: Stretch, patient: number, day: number): boolean {
    const { booked, isPinned } = this.caseloads;
    const origin = this.caseloads.origin[patient];
    if (isPinned[origin + day]) return false;
    const physician = booked[origin + day];
    let first = day;
    let last = day;
    while (first > this.firstDay[patient] && booked[origin + first - 1] === physician && !isPinned[origin + first - 1])
      first--;
    while (last < this.lastDay[patient] && booked[origin + last + 1] === physician && !isPinned[origin + last + 1])
      last++;
    stretch.patient = patient;
    stretch.physician = physician;
    stretch.first = first;
    stretch.last = last;
    return true;
  }
}
