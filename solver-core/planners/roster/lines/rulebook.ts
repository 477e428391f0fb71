import { groupBy, range, sumOf } from '../../../search/numbers.ts';
import type { Physician, Problem } from '../problem.ts';
import { DayOptions } from './day-options.ts';
import { sequencesFrom, situationAtStart } from './sequences.ts';
import type { Sequences } from './sequences.ts';

/** A sum over a line that must stay within limits. */
export interface Total {
  /** By option. */
  readonly adds: Int32Array;
  readonly least: number;
  readonly most: number;
}

/** All the rules on one person, in the form that a search over lines needs. */
export interface LineRules extends Sequences {
  readonly days: number;
  readonly optionCount: number;
  /** By day and option: 0 where the person can take it, else infinite. */
  readonly open: Float64Array;
  /** Hours, in the largest unit that measures every shift; duties where only those are limited. */
  readonly load: Total;
  readonly weekendMate: Int32Array;
  readonly maxWeekends: number;
  /** Further totals, with no minimum. */
  readonly quotas: readonly Total[];
  /** The options that the person can ever take, in groups that no rule tells apart. */
  readonly alike: readonly (readonly number[])[];
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** Makes each person's rules, sharing what people with the same limits have in common. */
export class Rulebook {
  readonly options: DayOptions;
  private readonly problem: Problem;
  private readonly known = new Map<string, Sequences>();

  constructor(problem: Problem) {
    this.problem = problem;
    this.options = new DayOptions(problem);
  }

  rulesFor(person: Physician): LineRules {
    const { dates, shifts, weekendMate } = this.problem;
    const { count } = this.options;
    const sequences = this.sequencesFor(person);
    const { load, quotas } = this.totalsOf(person);
    const usable = range(count).filter((option) =>
      this.options.shifts[option].every((shift) => person.quotas[shift] > 0),
    );
    const open = new Float64Array(dates.length * count).fill(Infinity);
    for (const option of usable)
      for (let day = 0; day < dates.length; day++)
        if (this.options.shifts[option].every((shift) => person.available[day * shifts.length + shift]))
          open[day * count + option] = 0;
    const effectOf = (option: number): string =>
      [load, ...quotas]
        .map(({ adds }) => adds[option])
        .concat(range(sequences.stateCount).map((state) => sequences.next[state * count + option]))
        .join();
    const weekends = sumOf(weekendMate, (mate, day) => Number(mate > day || mate < 0));
    return {
      ...sequences,
      days: dates.length,
      optionCount: count,
      open,
      load,
      weekendMate,
      maxWeekends: person.limits['Max weekends'] < weekends ? person.limits['Max weekends'] : Infinity,
      quotas,
      alike: [...groupBy(usable, effectOf).values()],
    };
  }

  private sequencesFor(person: Physician): Sequences {
    const start = situationAtStart(this.problem, person);
    const key = JSON.stringify([{ ...person.limits, 'Min hours': 0, 'Max hours': 0, 'Max weekends': 0 }, start]);
    const sequences = this.known.get(key) ?? sequencesFrom(this.problem, this.options, person.limits, start);
    this.known.set(key, sequences);
    return sequences;
  }

  /** Leaves out the totals that cannot bind, since each one multiplies the work of finding a line. */
  private totalsOf({ limits, quotas, maxShifts }: Physician): Pick<LineRules, 'load' | 'quotas'> {
    const { shifts, dates, maxPerDay } = this.problem;
    const total = (ofShift: (shift: number) => number, least: number, most: number): Total => ({
      adds: Int32Array.from(this.options.shifts, (own) => sumOf(own, ofShift)),
      least,
      most,
    });
    const lengths = shifts.filter((_, shift) => quotas[shift] > 0).map(({ minutes }) => minutes);
    const unit = lengths.reduce(greatestDivisor, 0) || 1;
    const [least, most] = [
      Math.ceil((60 * limits['Min hours']) / unit - 1e-9),
      Math.floor((60 * limits['Max hours']) / unit + 1e-9),
    ];
    const mostDays = dates.length - Math.floor(dates.length / (limits['Max days in a row'] + 1));
    const dutiesWithin = (minutes: number, perDay: number): number =>
      Math.min(perDay * mostDays, Math.floor((most * unit) / minutes) || 0);
    const limitsDuties = maxShifts < dutiesWithin(Math.min(...lengths), maxPerDay);
    const ofShifts = shifts.flatMap(({ minutes }, shift) =>
      quotas[shift] > 0 && quotas[shift] < Math.min(maxShifts, dutiesWithin(minutes, 1))
        ? total((other) => Number(other === shift), 0, quotas[shift])
        : [],
    );
    const isHoursFree =
      least === 0 && most * unit >= Math.min(maxShifts, maxPerDay * mostDays) * Math.max(0, ...lengths);
    if (isHoursFree)
      return { load: total(() => Number(limitsDuties), 0, limitsDuties ? maxShifts : 0), quotas: ofShifts };
    if (lengths.every((minutes) => minutes === unit))
      return { load: total(() => 1, least, Math.min(most, maxShifts)), quotas: ofShifts };
    return {
      load: total((shift) => Math.round(shifts[shift].minutes / unit), least, most),
      quotas: limitsDuties ? [...ofShifts, total(() => 1, 0, maxShifts)] : ofShifts,
    };
  }
}
