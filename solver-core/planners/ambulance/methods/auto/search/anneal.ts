import { allowanceAt, cooled } from '../../../../../search/annealing.ts';
import { clamp, range, sumOf } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { fill, trimmed } from './first-plans.ts';
import { Fleet, NOBODY } from '../model/fleet.ts';
import type { Front } from '../model/front.ts';
import { bestValues, shortestTrips } from '../model/packing.ts';

const BATCH = 500;
/** How far apart in the order of trip lengths two patients usually are when they change places. */
const REACH = 6;
const RIVALS = 3;
const STEPS = 1024;
const COOLING = 0.25;
/** From this share of a run on, no fine falls, so that even a large fleet ends with no vehicle over. */
const CLOSING = 0.75;
const FINE_RISE = 1.08;
/** The fines settle where about this many vehicles at a time run over. */
const RUNNING_OVER = 3;

export interface Annealing {
  readonly least: number;
  readonly start: Int32Array;
  readonly moves: number;
  /** The first temperature, as a share of a patient's mean value. */
  readonly heat: number;
}

/**
 * Simulated annealing over exchanges of one patient for none, one or two. A vehicle may run over at a fine, which
 * rises while it does; that is how the search gets from one tight packing to another.
 */
export class Annealer {
  private readonly front: Front;
  private readonly random: Random;
  private readonly minutes: Float64Array;
  private readonly values: Float64Array;
  private readonly byLength: Int32Array;
  private readonly byYield: number[];
  /** The patients whom this run may move, shortest trip first. */
  private core: Int32Array = new Int32Array();
  /** For each of some equal steps of minutes, the first position in `core` with a trip that long. */
  private readonly positionAt = new Int32Array(STEPS + 1);
  private readonly stepsPerMinute: number;
  private readonly meanValue: number;
  private readonly firstFine: number;

  constructor(front: Front, random: Random) {
    const [minutes, values] = [shortestTrips(front.packing), bestValues(front.packing)];
    const byLength = Int32Array.from(front.packing.groups.flat()).sort(
      (a, b) => minutes[a] - minutes[b] || values[b] - values[a],
    );
    this.front = front;
    this.random = random;
    this.minutes = minutes;
    this.values = values;
    this.byLength = byLength;
    this.byYield = [...byLength].sort((a, b) => values[b] * minutes[a] - values[a] * minutes[b]);
    this.meanValue = sumOf(byLength, (patient) => values[patient]) / byLength.length || 1;
    this.firstFine = this.meanValue / (sumOf(byLength, (patient) => minutes[patient]) / byLength.length || 1);
    this.stepsPerMinute = STEPS / (minutes[byLength[byLength.length - 1]] || 1);
  }

  run({ least, start, moves, heat }: Annealing, stop: StopRule): void {
    const { front } = this;
    this.offerTrimmed(start);
    const fleet = new Fleet(front.packing, start, 2 * this.firstFine);
    if (!this.reachCount(fleet, least)) return;
    this.chooseCore(fleet);
    const batches = Math.ceil(moves / BATCH);
    for (let batch = 0; batch < batches && !front.isSettled(least); batch++) {
      if (batch % 64 === 0 && stop.secondsLeft() === 0) return;
      this.tryMoves(fleet, least, this.meanValue * cooled(heat, heat * COOLING, batch / batches));
      this.adjustFines(fleet, batch > CLOSING * batches);
    }
    this.offerTrimmed(fleet.vehicleOf());
  }

  private offerTrimmed(vehicleOf: Int32Array): void {
    const { packing } = this.front;
    this.front.offer(fill(packing, trimmed(packing.vehicles, vehicleOf, this.byYield), this.byYield));
  }

  /** Adds the shortest waiting trips where they cost least, until there are enough. */
  private reachCount(fleet: Fleet, least: number): boolean {
    for (const patient of this.byLength) {
      if (fleet.count >= least) break;
      if (fleet.placeOf[patient] !== fleet.waiting) continue;
      const gains = range(fleet.waiting).map((vehicle) => fleet.gainOf(patient, vehicle, NOBODY, NOBODY));
      fleet.exchange(patient, gains.indexOf(Math.max(...gains)), NOBODY, NOBODY);
    }
    return fleet.count >= least;
  }

  /** Leaves out each waiting patient who has several others ahead that are both nearer and worth as much. */
  private chooseCore({ placeOf, waiting }: Fleet): void {
    const { minutes, values, positionAt } = this;
    const rivals = new Float64Array(RIVALS + (this.byLength.length >> 6)).fill(-1);
    const core = (this.core = this.byLength.filter((patient) => {
      if (placeOf[patient] !== waiting) return true;
      if (values[patient] <= rivals[0]) return false;
      rivals[0] = values[patient];
      rivals.sort();
      return true;
    }));
    for (let step = 0, position = 0; step <= STEPS; step++) {
      while (position < core.length - 1 && minutes[core[position]] * this.stepsPerMinute < step) position++;
      positionAt[step] = position;
    }
  }

  private patientOfAbout(minutes: number): number {
    const { core, random } = this;
    const reach = REACH + (core.length >> 4);
    const near = this.positionAt[Math.min(STEPS, Math.floor(minutes * this.stepsPerMinute))];
    const position = near + random.below(2 * reach + 1) - reach;
    return core[position >= 0 && position < core.length ? position : random.below(core.length)];
  }

  private tryMoves(fleet: Fleet, least: number, temperature: number): void {
    const { front, random, minutes, core } = this;
    const { placeOf, members, waiting } = fleet;
    for (let move = 0; move < BATCH; move++) {
      let patient = core[random.below(core.length)];
      let first = NOBODY;
      let second = NOBODY;
      let place = placeOf[patient];
      const sort = random.next();
      if (sort < 0.05) place = random.below(waiting + 1);
      else if (sort < 0.6) {
        first = patient;
        patient = this.patientOfAbout(minutes[first]);
      } else {
        first = patient;
        second = members[place][random.below(members[place].length)];
        if (first === second) continue;
        patient = this.patientOfAbout(minutes[first] + minutes[second]);
      }
      const home = placeOf[patient];
      if (home === place) continue;
      const joinsHome = (first === NOBODY ? -1 : 0) + (second === NOBODY ? 0 : 1);
      const joinsWaiting = home === waiting ? joinsHome : place === waiting ? -joinsHome : 0;
      if (joinsWaiting > 0 && fleet.count <= least) continue;
      const gain = fleet.gainOf(patient, place, first, second);
      if (gain < 0 && (gain < -12 * temperature || -gain > allowanceAt(temperature, random))) continue;
      fleet.exchange(patient, place, first, second);
      if (fleet.overloaded === 0 && fleet.value > front.valueFrom(fleet.count) + 1e-6) front.offer(fleet.vehicleOf());
    }
  }

  private adjustFines({ fines, over, waiting }: Fleet, isClosing: boolean): void {
    const fall = isClosing ? 1 : FINE_RISE ** -Math.min(0.3, RUNNING_OVER / waiting);
    for (let vehicle = 0; vehicle < waiting; vehicle++) {
      const fine = fines[vehicle] * (over[vehicle] > 0 ? FINE_RISE : fall);
      fines[vehicle] = clamp(fine, 1e-3 * this.firstFine, 1e4 * this.firstFine);
    }
  }
}
