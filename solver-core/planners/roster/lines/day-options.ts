import { range } from '../../../search/numbers.ts';
import type { Problem } from '../problem.ts';

/** One person's whole roster: a day option for each day. */
export type Line = Uint16Array;

export const OFF = 0;

/** Days of many short shifts can be put together in millions of ways. Those with fewest duties are kept. */
const MOST_OPTIONS = 2000;

/** The ways to spend a day: off, on one shift, or on several that may share a day. */
export class DayOptions {
  /** By option: its shifts, in order. */
  readonly shifts: readonly (readonly number[])[];
  /** False when some were left out, so that nothing can be proven from these. */
  readonly areAll: boolean;
  /** By option and a later shift: the option with that shift as well, or −1. */
  private readonly extended: number[][] = [];
  private readonly perDay: number;

  constructor({ shifts, maxPerDay }: Problem) {
    const options: number[][] = [[]];
    let areAll = true;
    for (const own of options) {
      const last = own.at(-1);
      const earliest = last === undefined ? 0 : last + shifts[last].gap;
      this.extended.push(
        range(shifts.length).map((shift) => {
          if (shift < earliest || own.length >= maxPerDay) return -1;
          areAll &&= options.length < MOST_OPTIONS;
          return areAll ? options.push([...own, shift]) - 1 : -1;
        }),
      );
    }
    this.shifts = options;
    this.areAll = areAll;
    this.perDay = shifts.length;
  }

  get count(): number {
    return this.shifts.length;
  }

  /** The option that the duties from this index on make for one day; −1 if they make none. */
  at(duties: Uint8Array, dawn: number): number {
    let option = OFF;
    for (let shift = 0; shift < this.perDay && option >= 0; shift++)
      if (duties[dawn + shift]) option = this.extended[option][shift];
    return option;
  }

  /** A day that is no option becomes a day off. */
  lineOf(duties: Uint8Array): Line {
    return new Uint16Array(duties.length / this.perDay).map((_, day) =>
      Math.max(OFF, this.at(duties, day * this.perDay)),
    );
  }

  dutiesOf(line: Line): Uint8Array {
    const duties = new Uint8Array(line.length * this.perDay);
    line.forEach((option, day) => {
      for (const shift of this.shifts[option]) duties[day * this.perDay + shift] = 1;
    });
    return duties;
  }
}
