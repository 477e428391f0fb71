import { range } from '../../../../search/numbers.ts';
import type { Random } from '../../../../search/random.ts';
import type { StopRule } from '../../../../search/stop.ts';
import { isWithin, lengthOf } from '../../problem.ts';
import type { Encoding, Position } from './encoding.ts';

/** Two elements of the encoding whose values change places. */
type Swap = readonly [physician: number, slot: number, otherPhysician: number, otherSlot: number];

/** Draws allowed for each neighbour wanted, since swapping two equal values changes nothing. */
const DRAWS_PER_NEIGHBOUR = 8;

/** Algorithm 3 of Lan et al. Each neighbourhood is searched by taking the best of a sample. */
export class Descent {
  private readonly encoding: Encoding;
  private readonly random: Random;
  private readonly neighbours: number;
  private readonly working: readonly number[];
  /** Two_days_One_phy, One_day_Two_phys and Two_days_Two_phys. */
  private readonly neighbourhoods: readonly ((physician: number, slot: number) => Swap | undefined)[];

  constructor(encoding: Encoding, random: Random, neighbours: number) {
    const { physicians, shifts } = encoding.problem;
    const dayOf = (slot: number): number => Math.floor(slot / shifts.length);
    this.encoding = encoding;
    this.random = random;
    this.neighbours = neighbours;
    this.working = range(physicians.length).filter((physician) => lengthOf(physicians[physician]) > 0);
    const onAnotherDay = (physician: number, slot: number, other: number): Swap | undefined => {
      const otherSlot = this.drawSlot(other);
      return dayOf(otherSlot) === dayOf(slot) ? undefined : [physician, slot, other, otherSlot];
    };
    this.neighbourhoods = [
      (physician, slot) => onAnotherDay(physician, slot, physician),
      (physician, slot) => {
        const other = random.pick(this.working);
        return isWithin(physicians[other], dayOf(slot)) ? [physician, slot, other, slot] : undefined;
      },
      (physician, slot) => {
        const other = random.pick(this.working);
        return other === physician ? undefined : onAnotherDay(physician, slot, other);
      },
    ];
  }

  /** It ends at a local optimum, or after searching so many neighbourhoods. */
  descend(start: Position, stop: StopRule, searches = Infinity): Position {
    let left = searches;
    let current = start;
    let before: Position;
    do {
      before = current;
      for (let neighbourhood = 0; neighbourhood < this.neighbourhoods.length && left-- > 0 && stop.another();) {
        const better = this.search(current, neighbourhood);
        neighbourhood = better ? 0 : neighbourhood + 1;
        current = better ?? current;
      }
    } while (current !== before);
    return current;
  }

  /** A random swap of one kind, unless it changes nothing. */
  neighbourOf(from: Position, neighbourhood: number): Position | undefined {
    if (this.working.length === 0) return undefined;
    const physician = this.random.pick(this.working);
    const swap = this.neighbourhoods[neighbourhood](physician, this.drawSlot(physician));
    return swap && this.swapped(from, swap);
  }

  private drawSlot(physician: number): number {
    const { physicians, shifts } = this.encoding.problem;
    const { first, last } = physicians[physician];
    return this.random.integer(first * shifts.length, (last + 1) * shifts.length - 1);
  }

  private search(from: Position, neighbourhood: number): Position | undefined {
    let best = from;
    for (let draws = 0, tried = 0; tried < this.neighbours && draws < DRAWS_PER_NEIGHBOUR * this.neighbours; draws++) {
      const neighbour = this.neighbourOf(from, neighbourhood);
      if (!neighbour) continue;
      if (neighbour.fitness < best.fitness - 1e-9) best = neighbour;
      tried++;
    }
    return best === from ? undefined : best;
  }

  private swapped(from: Position, [physician, slot, other, otherSlot]: Swap): Position | undefined {
    const { slotCount, shifts } = this.encoding.problem;
    const [one, two] = [physician * slotCount + slot, other * slotCount + otherSlot];
    if (from.bits[one] === from.bits[two]) return undefined;
    const bits = from.bits.slice();
    bits[one] ^= 1;
    bits[two] ^= 1;
    let keepsDayDuties = true;
    for (const changed of [physician, other]) {
      this.encoding.correct(bits, changed);
      for (let at = changed * slotCount; at < (changed + 1) * slotCount; at++)
        if (bits[at] !== from.bits[at] && !shifts[at % shifts.length].isNight) keepsDayDuties = false;
    }
    return this.encoding.score(bits, keepsDayDuties ? from.visitPoints : undefined);
  }
}
