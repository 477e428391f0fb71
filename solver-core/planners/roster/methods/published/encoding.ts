import type { Random } from '../../../../search/random.ts';
import type { Problem } from '../../problem.ts';
import { settleVisits } from '../../schedule/rounds.ts';
import { emptySchedule, planOf } from '../../schedule/schedule.ts';
import type { Plan } from '../../tables.ts';
import { Matcher } from './matching.ts';

/** A solution of Lan et al.: a bit for each physician and slot. */
export interface Position {
  readonly bits: Uint8Array;
  readonly fitness: number;
  /** The part of the fitness that Algorithm 2 decides, which only day duties can change. */
  readonly visitPoints: number;
}

export class Encoding {
  readonly problem: Problem;
  private readonly matcher: Matcher;
  private readonly cover: Int32Array;

  constructor(problem: Problem) {
    this.problem = problem;
    this.matcher = new Matcher(problem);
    this.cover = new Int32Array(problem.slotCount);
  }

  /** Algorithm 1 for one physician, in place: a duty that breaks a rule, given those before it, is removed. */
  correct(bits: Uint8Array, physician: number): void {
    const { slotCount, shifts, maxPerDay, physicians } = this.problem;
    const { available, maxShifts, first, last } = physicians[physician];
    const row = physician * slotCount;
    const perDay = shifts.length;
    let rested = 0;
    let total = 0;
    for (let day = first; day <= last; day++) {
      // As published, of the two duties on either side of the working day's end, the earlier gives way.
      const dusk = (day + 1) * perDay - 1;
      if (day < last && shifts[perDay - 1].gap > 1 && bits[row + dusk + 1] && available[dusk + 1]) bits[row + dusk] = 0;
      for (let shift = 0, today = 0; shift < perDay; shift++) {
        const slot = day * perDay + shift;
        if (!bits[row + slot]) continue;
        if (!available[slot] || slot < rested || today >= maxPerDay || total >= maxShifts) bits[row + slot] = 0;
        else [rested, today, total] = [slot + shifts[shift].gap, today + 1, total + 1];
      }
    }
  }

  /** Draws each bit within a tour, the others being 0 in any case, then corrects and scores them. */
  draw(bitAt: (element: number) => boolean): Position {
    const { physicians, slotCount, shifts } = this.problem;
    const bits = new Uint8Array(physicians.length * slotCount);
    physicians.forEach(({ first, last }, physician) => {
      const end = physician * slotCount + (last + 1) * shifts.length;
      for (let element = physician * slotCount + first * shifts.length; element < end; element++)
        bits[element] = Number(bitAt(element));
      this.correct(bits, physician);
    });
    return this.score(bits);
  }

  atRandom(random: Random, density: number): Position {
    return this.draw(() => random.chance(density));
  }

  score(bits: Uint8Array, visitPoints = this.matcher.match(bits)): Position {
    const { physicians, slotCount, shifts, nightShifts, need, penalty, emptyNightPenalty } = this.problem;
    const cover = this.cover.fill(0);
    let fitness = visitPoints;
    physicians.forEach(({ first, last }, physician) => {
      for (let slot = first * shifts.length; slot < (last + 1) * shifts.length; slot++)
        cover[slot] += bits[physician * slotCount + slot];
    });
    for (let slot = 0; slot < slotCount; slot++) fitness += cover[slot];
    for (let day = 0; day < need.length; day++)
      for (const shift of nightShifts) {
        const onDuty = cover[day * shifts.length + shift];
        if (onDuty < need[day]) fitness += penalty * (need[day] - onDuty) + (onDuty === 0 ? emptyNightPenalty : 0);
      }
    return { bits, fitness, visitPoints };
  }

  planOf({ bits }: Position): Plan {
    const { problem } = this;
    const schedule = emptySchedule(problem);
    schedule.duties.forEach((own, physician) =>
      own.set(bits.subarray(physician * own.length, (physician + 1) * own.length)),
    );
    this.matcher.match(bits, (patient, physician, day) => {
      schedule.visitor[patient][day - problem.patients[patient].first] = physician;
    });
    // The matching leaves no room unused where a patient waits, so this only deals each physician's visits to shifts.
    return planOf(problem, settleVisits(problem, schedule));
  }
}
