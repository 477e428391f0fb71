import { sumOf } from '../../../../../search/numbers.ts';
import { WAITING } from '../../../shuttle/timetable.ts';
import { SLACK } from '../model/packing.ts';
import type { Kind, Packing, Pool } from '../model/packing.ts';

/** A table that cannot be exact gains little from being fine. */
const COARSE_CELLS = 1000;
const MOST_TABLE_ENTRIES = 2e6;
const BEST_LOAD_STEPS = 20_000;

/** What one vehicle carries: a patient group for each trip. */
export type Load = readonly number[];

/** A load on a kind of vehicle. */
export interface Column {
  readonly kind: Kind;
  readonly load: Load;
  readonly value: number;
}

export const columnOf = ({ groups, vehicles }: Packing, kind: Kind, load: Load): Column => ({
  kind,
  load: [...load].sort((a, b) => a - b),
  value: sumOf(load, (group) => vehicles[kind.vehicles[0]].values[groups[group][0]]),
});

export function columnsIn(packing: Packing, vehicleOf: Int32Array): Column[] {
  const loads = packing.vehicles.map((): number[] => []);
  packing.groups.forEach((patients, group) => {
    for (const patient of patients) if (vehicleOf[patient] !== WAITING) loads[vehicleOf[patient]].push(group);
  });
  return packing.kinds.flatMap((kind) => kind.vehicles.map((vehicle) => columnOf(packing, kind, loads[vehicle])));
}

/** Hands each column to a vehicle of its kind, and its trips to the patients of each group who called first. */
export function assignmentOf({ patientCount, groups, kinds }: Packing, columns: readonly Column[]): Int32Array {
  const vehicleOf = new Int32Array(patientCount).fill(WAITING);
  const [fetched, sent] = [new Int32Array(groups.length), new Int32Array(kinds.length)];
  for (const { kind, load } of columns) {
    const vehicle = kind.vehicles[sent[kind.index]++];
    for (const group of load) vehicleOf[groups[group][fetched[group]++]] = vehicle;
  }
  return vehicleOf;
}

interface Item {
  readonly group: number;
  readonly minutes: number;
  readonly gain: number;
}

// Tables are made thousands of times a second, one after the other, so they share their memory.
let scratch = new Float64Array();

/**
 * Finds the loads that gain most for the vehicles of one pool. A knapsack table over rounded-down minutes bounds a
 * depth-first search over the true ones, so fractional minutes stay exact. Only the latest finder may be used.
 */
export class LoadFinder {
  private readonly items: Item[] = [];
  private readonly cell: number;
  private readonly width: number;
  /** `table[item * width + cells]` bounds what the items from `item` on can gain in that many cells. */
  private readonly table: Float64Array;

  /** `left` is how many of each group may be taken. The table is at most `cells` wide. */
  constructor({ groups }: Packing, pool: Pool, gains: ArrayLike<number>, left: ArrayLike<number>, cells: number) {
    const room = pool.kinds[pool.kinds.length - 1].room + SLACK;
    groups.forEach(([first], group) => {
      const item = { group, minutes: pool.minutes[first], gain: gains[group] };
      const copies = item.gain <= 1e-9 ? 0 : Math.min(left[group], Math.floor(room / item.minutes));
      for (let copy = 0; copy < copies; copy++) this.items.push(item);
    });
    this.items.sort((a, b) => b.gain / (b.minutes + 1e-9) - a.gain / (a.minutes + 1e-9) || a.group - b.group);
    const affordable = Math.min(cells, Math.max(50, MOST_TABLE_ENTRIES / (this.items.length + 1)));
    this.cell =
      room <= pool.grain * affordable ? pool.grain : Math.max(room / Math.min(COARSE_CELLS, affordable), 1e-6);
    this.width = this.cellsIn(room) + 1;
    const size = (this.items.length + 1) * this.width;
    if (scratch.length < size) scratch = new Float64Array(2 * size);
    this.table = scratch;
    this.fillTable();
  }

  /** Ever better loads that gain more than `floor`, and a bound on the gain of any load. */
  best(room: number, floor: number): { loads: Load[]; bound: number } {
    const { items, table, width } = this;
    const loads: Load[] = [];
    const load: number[] = [];
    let steps = BEST_LOAD_STEPS;
    const extend = (from: number, spare: number, gained: number): void => {
      const cells = this.cellsIn(spare);
      for (let item = from; item < items.length && gained + table[item * width + cells] > floor; item++) {
        const { group, minutes, gain } = items[item];
        if (minutes > spare || (item > from && items[item - 1] === items[item])) continue;
        if (gained + gain + table[(item + 1) * width + this.cellsIn(spare - minutes)] <= floor) continue;
        if (steps-- <= 0) return;
        load.push(group);
        extend(item + 1, spare - minutes, gained + gain);
        if (gained + gain > floor) {
          loads.push([...load]);
          floor = gained + gain + 1e-9;
        }
        load.pop();
      }
    };
    extend(0, room + SLACK, 0);
    const hoped = table[this.cellsIn(room + SLACK)];
    return { loads, bound: steps >= 0 ? Math.min(hoped, floor) : hoped };
  }

  private cellsIn(minutes: number): number {
    return Math.floor(minutes / this.cell + 1e-9);
  }

  private fillTable(): void {
    const { items, table, width } = this;
    table.fill(0, items.length * width, (items.length + 1) * width);
    for (let item = items.length - 1; item >= 0; item--) {
      const { gain, minutes } = items[item];
      const size = this.cellsIn(minutes);
      const own = item * width;
      const next = own + width;
      table.copyWithin(own, next, next + width);
      for (let cells = size; cells < width; cells++) {
        const taken = table[next + cells - size] + gain;
        if (taken > table[own + cells]) table[own + cells] = taken;
      }
    }
  }
}
