/** The room for visits that each physician has left on each day. The search lets it go below zero, at a price. */
export class Seats {
  /** By physician and day. */
  readonly free: Int32Array;
  /** Visits beyond the room, over all physicians and days. */
  overbooked = 0;
  private readonly days: number;

  constructor(physicians: number, days: number) {
    this.free = new Int32Array(physicians * days);
    this.days = days;
  }

  change(physician: number, day: number, seats: number): void {
    const before = this.free[physician * this.days + day];
    this.free[physician * this.days + day] = before + seats;
    this.overbooked += Math.min(0, before) - Math.min(0, before + seats);
  }

  /** How `overbooked` would change if one visit a day went from one physician to another. */
  priceMove(from: number, to: number, first: number, last: number): number {
    const { free, days } = this;
    let change = 0;
    // The sign bit says whether a count is below zero, without a branch.
    for (let day = first; day <= last; day++)
      change += ((free[to * days + day] - 1) >>> 31) - (free[from * days + day] >>> 31);
    return change;
  }
}
