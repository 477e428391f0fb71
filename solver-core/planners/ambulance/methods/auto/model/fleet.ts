import { WAITING } from '../../../shuttle/timetable.ts';
import { SLACK } from './packing.ts';
import type { Packing } from './packing.ts';

export const NOBODY = -1;

/** An assignment being changed, in which vehicles may run over. Waiting is one more place, with endless room. */
export class Fleet {
  value = 0;
  /** How many vehicles run over. */
  overloaded = 0;
  readonly waiting: number;
  readonly placeOf: Int32Array;
  readonly members: number[][];
  /** The minutes by which each place runs over; negative when it has some to spare. */
  readonly over: Float64Array;
  /** What a minute over costs in each place. */
  readonly fines: Float64Array;
  private readonly minutes: Float64Array[];
  private readonly values: Float64Array[];
  private readonly seatOf: Int32Array;
  private readonly reachable: number;

  constructor({ vehicles, patientCount, groups }: Packing, vehicleOf: Int32Array, fine: number) {
    const nothing = new Float64Array(patientCount);
    this.waiting = vehicles.length;
    this.minutes = [...vehicles.map(({ minutes }) => minutes), nothing];
    this.values = [...vehicles.map(({ values }) => values), nothing];
    this.over = Float64Array.from([...vehicles.map(({ room }) => -room - SLACK), -1]);
    this.fines = this.over.map(() => fine);
    this.members = this.values.map(() => []);
    this.placeOf = new Int32Array(patientCount).fill(this.waiting);
    this.seatOf = new Int32Array(patientCount);
    const patients = groups.flat();
    this.reachable = patients.length;
    for (const patient of patients)
      this.enter(patient, vehicleOf[patient] === WAITING ? this.waiting : vehicleOf[patient]);
  }

  get count(): number {
    return this.reachable - this.members[this.waiting].length;
  }

  /** The change in value less fines if `patient` goes to `place`, and `first` and `second` come from there in return. */
  gainOf(patient: number, place: number, first: number, second: number): number {
    const home = this.placeOf[patient];
    const homeMinutes = this.minutes[home];
    const awayMinutes = this.minutes[place];
    const homeValues = this.values[home];
    const awayValues = this.values[place];
    let atHome = -homeMinutes[patient];
    let away = awayMinutes[patient];
    let gain = awayValues[patient] - homeValues[patient];
    if (first !== NOBODY) {
      atHome += homeMinutes[first];
      away -= awayMinutes[first];
      gain += homeValues[first] - awayValues[first];
    }
    if (second !== NOBODY) {
      atHome += homeMinutes[second];
      away -= awayMinutes[second];
      gain += homeValues[second] - awayValues[second];
    }
    return gain - this.addedFine(home, atHome) - this.addedFine(place, away);
  }

  exchange(patient: number, place: number, first: number, second: number): void {
    const home = this.placeOf[patient];
    this.move(patient, place);
    if (first !== NOBODY) this.move(first, home);
    if (second !== NOBODY) this.move(second, home);
  }

  vehicleOf(): Int32Array {
    return this.placeOf.map((place) => (place === this.waiting ? WAITING : place));
  }

  private addedFine(place: number, minutes: number): number {
    const before = this.over[place];
    const after = before + minutes;
    return this.fines[place] * ((after > 0 ? after : 0) - (before > 0 ? before : 0));
  }

  private move(patient: number, place: number): void {
    const home = this.placeOf[patient];
    const last = this.members[home].pop() as number;
    if (last !== patient) this.members[home][(this.seatOf[last] = this.seatOf[patient])] = last;
    this.book(patient, home, -1);
    this.enter(patient, place);
  }

  private enter(patient: number, place: number): void {
    this.placeOf[patient] = place;
    this.seatOf[patient] = this.members[place].push(patient) - 1;
    this.book(patient, place, 1);
  }

  private book(patient: number, place: number, sign: number): void {
    if (this.over[place] > 0) this.overloaded--;
    this.over[place] += sign * this.minutes[place][patient];
    if (this.over[place] > 0) this.overloaded++;
    this.value += sign * this.values[place][patient];
  }
}
