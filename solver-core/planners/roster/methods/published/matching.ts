import { lengthOf } from '../../problem.ts';
import type { Problem } from '../../problem.ts';

export type OnVisit = (patient: number, physician: number, day: number) => void;

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Algorithm 2 of Lan et al.: again and again, the physician and patient with the most open days in common are matched
 * on all of those days. Sets of days are bit masks.
 */
export class Matcher {
  private readonly problem: Problem;
  private readonly words: number;
  private readonly stays: Int32Array;
  private readonly stayLengths: Int32Array;
  private readonly longestStay: number;
  private readonly waiting: Int32Array;
  private readonly open: Int32Array;
  private readonly room: Int32Array;
  /** By patient: no physician has more days in common with them than this. */
  private readonly ceiling: Int32Array;
  private readonly onRounds: number[] = [];
  private untreated = 0;

  constructor(problem: Problem) {
    const { patients, physicians, dates } = problem;
    this.problem = problem;
    this.words = Math.ceil(dates.length / 32);
    this.stays = new Int32Array(patients.length * this.words);
    patients.forEach(({ first, last }, patient) => {
      for (let day = first; day <= last; day++) this.stays[patient * this.words + (day >> 5)] |= 1 << (day & 31);
    });
    this.stayLengths = Int32Array.from(patients, lengthOf);
    this.longestStay = this.stayLengths.reduce((longest, days) => Math.max(longest, days), 0);
    this.waiting = this.stays.slice();
    this.ceiling = this.stayLengths.slice();
    this.open = new Int32Array(physicians.length * this.words);
    this.room = new Int32Array(physicians.length * dates.length);
  }

  /** The points for pairs and missed visits under these duties. */
  match(duties: Uint8Array, onVisit?: OnVisit): number {
    const { ceiling, onRounds } = this;
    this.reset(duties);
    let pairs = 0;
    // Days in common only ever shrink, so one pass for each count finds the best matches in order.
    for (let level = this.longestStay; level > 0; level--)
      for (let patient = 0; patient < ceiling.length; patient++) {
        if (ceiling[patient] < level) continue;
        let most = 0;
        for (let position = 0; position < onRounds.length; position++) {
          const common = this.daysInCommon(patient, onRounds[position]);
          if (common < level) most = Math.max(most, common);
          else {
            this.assign(patient, onRounds[position], onVisit);
            pairs++;
            if (this.stayLengths[patient] === level) {
              most = 0;
              break;
            }
          }
        }
        ceiling[patient] = most;
      }
    return pairs + this.problem.penalty * this.untreated;
  }

  private reset(duties: Uint8Array): void {
    const { physicians, dates, dayShifts, shifts, slotCount, patientsPerDuty, census } = this.problem;
    this.waiting.set(this.stays);
    this.ceiling.set(this.stayLengths);
    this.open.fill(0);
    this.onRounds.length = 0;
    this.untreated = census.reduce((visits, patients) => visits + patients, 0);
    physicians.forEach(({ first, last }, physician) => {
      for (let day = first; day <= last; day++) {
        let rounds = 0;
        for (const shift of dayShifts) rounds += duties[physician * slotCount + day * shifts.length + shift];
        this.room[physician * dates.length + day] = rounds * patientsPerDuty;
        if (rounds === 0) continue;
        this.open[physician * this.words + (day >> 5)] |= 1 << (day & 31);
        if (this.onRounds.at(-1) !== physician) this.onRounds.push(physician);
      }
    });
  }

  private daysInCommon(patient: number, physician: number): number {
    const { words, waiting, open } = this;
    let days = 0;
    for (let word = 0; word < words; word++)
      days += bitCount(waiting[patient * words + word] & open[physician * words + word]);
    return days;
  }

  private assign(patient: number, physician: number, onVisit?: OnVisit): void {
    const { words, waiting, open, room } = this;
    const days = this.problem.dates.length;
    for (let word = 0; word < words; word++) {
      let common = waiting[patient * words + word] & open[physician * words + word];
      waiting[patient * words + word] ^= common;
      for (; common !== 0; common &= common - 1) {
        const bit = common & -common;
        const day = 32 * word + 31 - Math.clz32(bit);
        if (--room[physician * days + day] === 0) open[physician * words + word] ^= bit;
        this.untreated--;
        onVisit?.(patient, physician, day);
      }
    }
  }
}
