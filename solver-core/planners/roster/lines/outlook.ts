import { Extent } from './network.ts';
import type { Network } from './network.ts';
import type { LineRules } from './rulebook.ts';

/** By morning: the load and the weekends so far, near which a search stays. */
export interface Corridor {
  readonly load: Int32Array;
  readonly weekends: Int32Array;
  readonly loadMargin: number;
  readonly weekendMargin: number;
}

/** 200 MB. */
const MOST_CELLS = 25e6;

/** The cheapest way on from each node, for each load and number of weekends so far: a dynamic programme. */
export class Outlook {
  readonly network: Network;
  /** Whether the corridor shut out any line. */
  isNarrowed = false;
  private readonly loads: Extent;
  private readonly weekends: Extent;
  private readonly firstCell: Int32Array;
  private cells = new Float64Array(0);

  constructor(network: Network) {
    this.network = network;
    this.loads = new Extent(network.nodeRoom);
    this.weekends = new Extent(network.nodeRoom);
    this.firstCell = new Int32Array(network.nodeRoom + 1);
  }

  /** False if the table would be too large. */
  work(rules: LineRules, corridor: Corridor): boolean {
    const { firstNode, firstArc } = this.network;
    const size = this.allot(rules, corridor);
    if (size > MOST_CELLS) return false;
    if (size > this.cells.length) this.cells = new Float64Array(Math.min(MOST_CELLS, 2 * size));
    const ends = this.firstCell[firstNode[rules.days]];
    this.cells.fill(Infinity, 0, ends).fill(0, ends, size);
    for (let node = firstNode[rules.days] - 1; node >= 0; node--)
      if (this.firstCell[node] < this.firstCell[node + 1])
        for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) this.follow(node, arc);
    return true;
  }

  from(node: number, load: number, weekends: number): number {
    const { least, most } = this.loads;
    const row = weekends - this.weekends.least[node];
    if (load < least[node] || load > most[node] || row < 0 || weekends > this.weekends.most[node]) return Infinity;
    return this.cells[this.firstCell[node] + row * (most[node] - least[node] + 1) + load - least[node]];
  }

  /** Gives each node the totals with which a line can pass it and still keep its limits. */
  private allot({ days, load, maxWeekends }: LineRules, corridor: Corridor): number {
    const { firstNode, loadBefore, loadAfter, weekendsBefore, weekendsAfter } = this.network;
    let size = 0;
    this.isNarrowed = false;
    for (let day = 0; day <= days; day++)
      for (let node = firstNode[day]; node < firstNode[day + 1]; node++) {
        const leastLoad = Math.max(loadBefore.least[node], load.least - loadAfter.most[node]);
        const mostLoad = Math.min(loadBefore.most[node], load.most - loadAfter.least[node]);
        const mostWeekends = Math.min(weekendsBefore.most[node], maxWeekends - weekendsAfter.least[node]);
        const loads = this.narrow(this.loads, node, leastLoad, mostLoad, corridor.load[day], corridor.loadMargin);
        const rows = this.narrow(
          this.weekends,
          node,
          weekendsBefore.least[node],
          mostWeekends,
          corridor.weekends[day],
          corridor.weekendMargin,
        );
        this.firstCell[node] = size;
        size += loads * rows;
      }
    this.firstCell[firstNode[days + 1]] = size;
    return size;
  }

  private narrow(extent: Extent, node: number, least: number, most: number, middle: number, margin: number): number {
    const from = Math.max(least, middle - margin);
    const to = Math.min(most, middle + margin);
    if (least <= most && (from > least || to < most)) this.isNarrowed = true;
    extent.set(node, from, to);
    return Math.max(0, to - from + 1);
  }

  private follow(node: number, arc: number): void {
    const { cells, loads, weekends, firstCell, network } = this;
    const head = network.head[arc];
    const load = network.load[arc];
    const weekend = network.weekend[arc];
    const cost = network.cost[arc];
    const first = Math.max(loads.least[node], loads.least[head] - load);
    const count = Math.min(loads.most[node], loads.most[head] - load) - first + 1;
    if (count <= 0) return;
    const firstRow = Math.max(weekends.least[node], weekends.least[head] - weekend);
    const lastRow = Math.min(weekends.most[node], weekends.most[head] - weekend);
    const width = loads.most[node] - loads.least[node] + 1;
    const headWidth = loads.most[head] - loads.least[head] + 1;
    let here = firstCell[node] + (firstRow - weekends.least[node]) * width + first - loads.least[node];
    let there =
      firstCell[head] + (firstRow + weekend - weekends.least[head]) * headWidth + first + load - loads.least[head];
    for (let row = firstRow; row <= lastRow; row++, here += width, there += headWidth)
      for (let step = 0; step < count; step++) {
        const through = cost + cells[there + step];
        if (through < cells[here + step]) cells[here + step] = through;
      }
  }
}
