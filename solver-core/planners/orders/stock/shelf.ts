import { DUST } from '../problem.ts';
import type { Batch, Line } from '../problem.ts';

/** One line's stock by its last period of use, the first to expire first. */
export class Shelf {
  total = 0;
  private readonly lasts: number[] = [];
  private readonly units: number[] = [];
  private count = 0;

  empty(): void {
    this.total = this.count = 0;
  }

  /** Back to the line's opening stock. */
  open({ opening, lots }: Line): this {
    this.empty();
    for (const { last, units } of lots) if (last >= 0) this.add(last, units);
    this.add(Infinity, opening - this.total);
    return this;
  }

  batches(): Batch[] {
    return this.lasts.slice(0, this.count).map((last, at) => ({ last, units: this.units[at] }));
  }

  add(last: number, added: number): void {
    if (added <= DUST) return;
    const { lasts, units } = this;
    this.total += added;
    const at = this.firstFrom(last);
    if (at < this.count && lasts[at] === last) {
      units[at] += added;
      return;
    }
    for (let to = this.count++; to > at; to--) {
      lasts[to] = lasts[to - 1];
      units[to] = units[to - 1];
    }
    lasts[at] = last;
    units[at] = added;
  }

  copyTo(other: Shelf, share: number): void {
    for (let at = 0; at < this.count; at++) other.add(this.lasts[at], share * this.units[at]);
  }

  /** The units that can be used in this period or later. */
  goodThrough(period: number): number {
    let good = 0;
    for (let at = this.firstFrom(period); at < this.count; at++) good += this.units[at];
    return good;
  }

  /** Takes the first to expire among the units whose last period lies in this span, and returns how many it found. */
  take(wanted: number, from = -Infinity, to = Infinity, into?: Pick<Shelf, 'add'>): number {
    const { lasts, units } = this;
    let found = 0;
    let kept = this.firstFrom(from);
    for (let at = kept; at < this.count; at++) {
      const taken = lasts[at] <= to ? Math.min(units[at], wanted - found) : 0;
      if (taken > 0) into?.add(lasts[at], taken);
      found += taken;
      if (units[at] - taken <= DUST) continue;
      lasts[kept] = lasts[at];
      units[kept++] = units[at] - taken;
    }
    this.count = kept;
    this.total = kept > 0 ? this.total - found : 0;
    return found;
  }

  /** The same for any units, and quick where the first lot has enough. */
  use(wanted: number): void {
    if (this.count > 0 && this.units[0] > wanted + DUST) {
      this.units[0] -= wanted;
      this.total -= wanted;
    } else if (this.count > 0) this.take(wanted, -Infinity, Infinity);
  }

  /** Throws out what cannot be used after this period, and returns how much that is. */
  expire(period: number): number {
    return this.count > 0 && this.lasts[0] <= period ? this.take(Infinity, -Infinity, period) : 0;
  }

  private firstFrom(last: number): number {
    let at = 0;
    while (at < this.count && this.lasts[at] < last) at++;
    return at;
  }
}

/** The opening units that are out of date before they can be used. */
export const staleUnits = ({ lots }: Line): number =>
  lots.reduce((total, { last, units }) => total + (last < 0 ? units : 0), 0);
