import { range, sumOf } from '../../../../../search/numbers.ts';
import { WAITING } from '../../../shuttle/timetable.ts';
import { howManyFit, mostTripsIn, shortestTrips, SLACK, totalRoom } from './packing.ts';
import type { Packing } from './packing.ts';

/** What floating-point error may take off a bound, in the packing's values. */
const ROUNDING = 1e-4;
/** Values without a common step are told apart down to this. */
const RESOLUTION = 3 * ROUNDING;
/** A proof may overlook this share of the least value, and no more. */
const NEGLIGIBLE = 1e-6;

export interface Assignment {
  readonly vehicleOf: Int32Array;
  readonly count: number;
  readonly value: number;
}

/** For each number of patients: the best assignment known with at least that many, and a bound on any other. */
export class Front {
  /** No assignment fetches more. */
  most: number;
  readonly packing: Packing;
  private readonly best: (Assignment | undefined)[] = [];
  private readonly ceilings: Float64Array;

  constructor(packing: Packing) {
    this.packing = packing;
    const pooled = howManyFit(
      shortestTrips(packing).sort(),
      totalRoom(packing.kinds) + SLACK * packing.vehicles.length,
    );
    this.most = Math.min(pooled, sumOf(packing.pools, mostTripsIn));
    this.ceilings = new Float64Array(this.most + 1).fill(Infinity);
    this.offer(new Int32Array(packing.patientCount).fill(WAITING));
  }

  /** Keeps a copy of the assignment if it fits the vehicles and nothing known is as good. */
  offer(vehicleOf: Int32Array): void {
    const { vehicles } = this.packing;
    const loads = new Float64Array(vehicles.length);
    let count = 0;
    let value = 0;
    for (let patient = 0; patient < vehicleOf.length; patient++) {
      const vehicle = vehicleOf[patient];
      if (vehicle === WAITING) continue;
      loads[vehicle] += vehicles[vehicle].minutes[patient];
      value += vehicles[vehicle].values[patient];
      count++;
    }
    if (value <= this.valueFrom(count) || vehicles.some(({ room }, at) => loads[at] > room + SLACK)) return;
    const assignment = { vehicleOf: vehicleOf.slice(), count, value };
    for (let least = count; least >= 0 && this.valueFrom(least) <= value + 1e-9; least--) this.best[least] = assignment;
  }

  bestFrom(least: number): Assignment | undefined {
    return this.best[least];
  }

  /** The best from `least` patients, or else the assignment that comes closest to that many. */
  nearest(least: number): Assignment {
    return this.best[Math.min(least, this.best.length - 1)] as Assignment;
  }

  valueFrom(least: number): number {
    return this.best[least]?.value ?? -Infinity;
  }

  /** The least value that would be news with this many patients. */
  wanted(least: number): number {
    return Math.max(0, this.valueFrom(least) + (this.packing.isWhole ? 1 : RESOLUTION));
  }

  /** Whether nothing under this bound can be news. */
  rulesOut(least: number, bound: number): boolean {
    return bound + ROUNDING < this.wanted(least);
  }

  /** Records a proof that no assignment of at least `least` patients beats both `bound` and the best known. */
  limit(least: number, bound: number): void {
    if (bound + ROUNDING < 0 && !this.best[least]) this.most = Math.min(this.most, least - 1);
    const ceiling = Math.max(this.valueFrom(least), this.packing.isWhole ? Math.floor(bound + ROUNDING) : bound);
    for (let count = least; count <= this.most; count++) this.ceilings[count] = Math.min(this.ceilings[count], ceiling);
  }

  ceiling(least: number): number {
    if (!this.isSettled(least)) return this.ceilings[least];
    return this.valueFrom(least) + (this.isExact ? 0 : RESOLUTION);
  }

  /** Whether a settled count is a proof: beside a huge value, the resolution may hide a small one. */
  get isExact(): boolean {
    return this.packing.isWhole || RESOLUTION <= NEGLIGIBLE * this.packing.finest;
  }

  isSettled(least: number): boolean {
    return least > this.most || this.rulesOut(least, this.ceilings[least]);
  }

  /** The efficient assignments, fewest patients first. */
  assignments(): Assignment[] {
    return this.best.filter((best, least): best is Assignment => best?.count === least);
  }

  /** The counts still in doubt. A count that the most valuable assignment reaches is asked about as 0. */
  unsettled(): number[] {
    const { count } = this.nearest(0);
    return range(this.most + 1).filter((least) => (least === 0 || least > count) && !this.isSettled(least));
  }
}
