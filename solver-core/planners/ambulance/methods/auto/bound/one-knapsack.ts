import { range } from '../../../../../search/numbers.ts';
import type { Front } from '../model/front.ts';
import { SLACK, totalRoom } from '../model/packing.ts';
import type { Shares } from './pooled.ts';

/** Patients × counts × steps of room that are worth a second of work, and as many bits of memory. */
const CELLS_A_SECOND = 2e8;
const MOST_CELLS = 4e8;

/**
 * Where all vehicles are one pool, a table over count and minutes solves the pooled knapsack for every count at once.
 * Records those bounds and returns the best choice of patients from each count on; nothing if the table is too large.
 */
export function boundByOneKnapsack(front: Front, seconds: number): (Shares | undefined)[] | undefined {
  const { pools, groups } = front.packing;
  const [{ minutes, values, grain, kinds }] = pools;
  const { most } = front;
  const width = Math.floor((totalRoom(kinds) + SLACK) / grain) + 1;
  const items = groups
    .flatMap((patients, group) =>
      patients.map((patient) => ({ group, size: Math.round(minutes[patient] / grain), value: values[patient] })),
    )
    .sort((a, b) => a.size - b.size);
  const cells = items.length * (most + 1) * width;
  if (pools.length > 1 || !(cells <= Math.min(MOST_CELLS, seconds * CELLS_A_SECOND))) return undefined;

  const best = range(most + 1).map((count) => new Float64Array(width).fill(count === 0 ? 0 : -Infinity));
  const isTaken = new Uint8Array((cells >> 3) + 1);
  const rowOf = (item: number, count: number): number => (item * (most + 1) + count) * width;
  const shortest = [0];
  items.forEach(({ size, value }, item) => {
    shortest.push(shortest[item] + size);
    for (let count = Math.min(most, item + 1); count > 0; count--) {
      const [own, fewer, row] = [best[count], best[count - 1], rowOf(item, count)];
      for (let room = shortest[count - 1] + size; room < width; room++) {
        const taken = fewer[room - size] + value;
        if (taken <= own[room]) continue;
        own[room] = taken;
        isTaken[(row + room) >> 3] |= 1 << ((row + room) & 7);
      }
    }
  });

  const choiceOf = (wanted: number): Shares => {
    const chosen = groups.map(() => 0);
    for (let item = items.length - 1, count = wanted, room = width - 1; item >= 0 && count > 0; item--) {
      const cell = rowOf(item, count) + room;
      if (((isTaken[cell >> 3] >> (cell & 7)) & 1) === 0) continue;
      chosen[items[item].group]++;
      room -= items[item].size;
      count--;
    }
    return [chosen];
  };
  const shares: (Shares | undefined)[] = [];
  for (let count = most, highest = -Infinity; count >= 0; count--) {
    shares[count] = best[count][width - 1] > highest ? choiceOf(count) : shares[count + 1];
    highest = Math.max(highest, best[count][width - 1]);
    front.limit(count, highest);
  }
  return shares;
}
