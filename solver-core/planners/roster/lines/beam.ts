import type { Line } from './day-options.ts';
import type { Outlook } from './outlook.ts';
import type { Total } from './rulebook.ts';

/** The first days of a line. */
interface Label {
  readonly node: number;
  readonly load: number;
  readonly weekends: number;
  /** By quota. */
  readonly used: readonly number[];
  readonly cost: number;
  /** With the cheapest way on. */
  readonly promise: number;
  readonly option: number;
  readonly earlier?: Label;
}

export interface Beam {
  readonly lines: readonly Line[];
  /** No line that was passed over costs less. */
  readonly leastDropped: number;
}

const isSamePlace = (a: Label, b: Label): boolean =>
  a.node === b.node &&
  a.load === b.load &&
  a.weekends === b.weekends &&
  a.used.every((count, quota) => count === b.used[quota]);

/** Keeps the labels in order of promise, and of two in the same place only the cheaper. */
function insert(labels: Label[], label: Label): void {
  let at = 0;
  for (; at < labels.length && labels[at].promise <= label.promise; at++) if (isSamePlace(labels[at], label)) return;
  let moving = label;
  for (; at < labels.length; at++) {
    const displaced = labels[at];
    labels[at] = moving;
    if (isSamePlace(displaced, label)) return;
    moving = displaced;
  }
  labels.push(moving);
}

function usedAfter(quotas: readonly Total[], used: readonly number[], option: number): readonly number[] | undefined {
  let after: number[] | undefined;
  for (let quota = 0; quota < quotas.length; quota++) {
    const { adds, most } = quotas[quota];
    if (adds[option] === 0) continue;
    if (used[quota] + adds[option] > most) return undefined;
    (after ??= used.slice())[quota] += adds[option];
  }
  return after ?? used;
}

function lineOf(last: Label, days: number): Line {
  const line = new Uint16Array(days);
  for (let label = last, day = days - 1; label.earlier; label = label.earlier) line[day--] = label.option;
  return line;
}

/** Follows the `width` most promising lines that keep the quotas and may cost less than `cutoff`. */
export function beamThrough(
  outlook: Outlook,
  days: number,
  quotas: readonly Total[],
  width: number,
  cutoff: number,
): Beam {
  const { network } = outlook;
  let leastDropped = cutoff;
  let labels: Label[] = [
    { node: 0, load: 0, weekends: 0, used: quotas.map(() => 0), cost: 0, promise: 0, option: 0, earlier: undefined },
  ];
  for (let day = 0; day < days; day++) {
    const longer: Label[] = [];
    for (const earlier of labels)
      for (let arc = network.firstArc[earlier.node]; arc < network.firstArc[earlier.node + 1]; arc++) {
        const node = network.head[arc];
        const load = earlier.load + network.load[arc];
        const weekends = earlier.weekends + network.weekend[arc];
        const cost = earlier.cost + network.cost[arc];
        const promise = cost + outlook.from(node, load, weekends);
        if (promise >= cutoff) continue;
        if (longer.length === width && promise >= longer[width - 1].promise) {
          leastDropped = Math.min(leastDropped, promise);
          continue;
        }
        const option = network.option[arc];
        const used = usedAfter(quotas, earlier.used, option);
        if (used) insert(longer, { node, load, weekends, used, cost, promise, option, earlier });
        if (longer.length > width) leastDropped = Math.min(leastDropped, longer.pop()?.promise ?? Infinity);
      }
    labels = longer;
  }
  return { lines: labels.map((label) => lineOf(label, days)), leastDropped };
}
