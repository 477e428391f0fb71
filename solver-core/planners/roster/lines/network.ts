import type { Line } from './day-options.ts';
import type { LineRules } from './rulebook.ts';
import { BROKEN } from './sequences.ts';

/** The least and the most of a total on the ways to each node, or on from it. */
export class Extent {
  readonly least: Int32Array;
  readonly most: Int32Array;

  constructor(nodes: number) {
    this.least = new Int32Array(nodes);
    this.most = new Int32Array(nodes);
  }

  set(node: number, least: number, most: number): void {
    this.least[node] = least;
    this.most[node] = most;
  }

  widen(node: number, other: number, added: number): void {
    const { least, most } = this;
    if (least[other] + added < least[node]) least[node] = least[other] + added;
    if (most[other] + added > most[node]) most[node] = most[other] + added;
  }
}

const FAR = 1e9;

/**
 * Every line that keeps the rules on rest and runs is a path here. A node is a state on a morning and an arc is a
 * day option; both are numbered day by day. One network is laid out again for each search, to spare its memory.
 */
export class Network {
  readonly nodeRoom: number;
  readonly arcRoom: number;
  /** By day, with one more for the morning after the last and one to end it. */
  readonly firstNode: Int32Array;
  /** By node. */
  readonly firstArc: Int32Array;
  readonly loadBefore: Extent;
  readonly loadAfter: Extent;
  readonly weekendsBefore: Extent;
  readonly weekendsAfter: Extent;
  /** By node: the cheapest way on, heedless of totals. */
  readonly freeCost: Float64Array;
  /** By arc. */
  readonly head: Int32Array;
  readonly option: Uint16Array;
  readonly cost: Float64Array;
  readonly load: Int32Array;
  readonly weekend: Uint8Array;
  private readonly state: Int32Array;
  private readonly nodeOfState: Int32Array;
  private readonly cheapest: number[] = [];

  constructor(nodeRoom: number, arcRoom: number) {
    this.nodeRoom = nodeRoom;
    this.arcRoom = arcRoom;
    this.firstNode = new Int32Array(nodeRoom + 2);
    this.firstArc = new Int32Array(nodeRoom + 1);
    this.loadBefore = new Extent(nodeRoom);
    this.loadAfter = new Extent(nodeRoom);
    this.weekendsBefore = new Extent(nodeRoom);
    this.weekendsAfter = new Extent(nodeRoom);
    this.freeCost = new Float64Array(nodeRoom);
    this.state = new Int32Array(nodeRoom);
    this.nodeOfState = new Int32Array(nodeRoom);
    this.head = new Int32Array(arcRoom);
    this.option = new Uint16Array(arcRoom);
    this.cost = new Float64Array(arcRoom);
    this.load = new Int32Array(arcRoom);
    this.weekend = new Uint8Array(arcRoom);
  }

  /** `costs` are by day and option, and `surcharges` by option. */
  layOut(rules: LineRules, costs: Float64Array, surcharges: Float64Array): void {
    const { days, optionCount, next, hasWorked, weekendMate } = rules;
    const { firstNode, firstArc, state, nodeOfState, loadBefore, weekendsBefore, cheapest } = this;
    let nodes = 1;
    let arcs = 0;
    nodeOfState.fill(0, 0, rules.stateCount);
    firstNode[1] = 1;
    for (let day = 0; day < days; day++) {
      const row = day * optionCount;
      const choices = this.chooseAmongAlike(rules, costs, row);
      const mate = rules.maxWeekends < Infinity ? weekendMate[day] : day;
      const tomorrow = firstNode[day + 1];
      for (let node = firstNode[day]; node < tomorrow; node++) {
        const opensWeekend = mate > day || (mate < day && hasWorked[state[node]] === 0);
        firstArc[node] = arcs;
        for (let choice = 0; choice < choices; choice++) {
          const option = cheapest[choice];
          const then = next[state[node] * optionCount + option];
          if (then === BROKEN) continue;
          if (nodeOfState[then] < tomorrow) {
            loadBefore.set(nodes, FAR, -FAR);
            weekendsBefore.set(nodes, FAR, -FAR);
            state[nodes] = then;
            nodeOfState[then] = nodes++;
          }
          const head = (this.head[arcs] = nodeOfState[then]);
          this.option[arcs] = option;
          this.cost[arcs] = costs[row + option] + surcharges[option];
          loadBefore.widen(head, node, (this.load[arcs] = rules.load.adds[option]));
          weekendsBefore.widen(head, node, (this.weekend[arcs++] = opensWeekend && option > 0 ? 1 : 0));
        }
      }
      firstNode[day + 2] = nodes;
    }
    firstArc.fill(arcs, firstNode[days], nodes + 1);
    this.lookBack(firstNode[days], nodes);
  }

  /** The cheapest line, heedless of totals. There must be one. */
  freeLine(days: number): Line {
    const { firstArc, head, cost, freeCost } = this;
    const line = new Uint16Array(days);
    for (let day = 0, node = 0; day < days; day++) {
      let arc = firstArc[node];
      while (cost[arc] + freeCost[head[arc]] > freeCost[node]) arc++;
      line[day] = this.option[arc];
      node = head[arc];
    }
    return line;
  }

  private chooseAmongAlike({ alike }: LineRules, costs: Float64Array, row: number): number {
    let choices = 0;
    for (const group of alike) {
      let best = group[0];
      for (let at = 1; at < group.length; at++) if (costs[row + group[at]] < costs[row + best]) best = group[at];
      if (costs[row + best] < Infinity) this.cheapest[choices++] = best;
    }
    return choices;
  }

  private lookBack(firstEnd: number, nodes: number): void {
    const { firstArc, head, cost, load, weekend, freeCost, loadAfter, weekendsAfter } = this;
    for (let node = nodes - 1; node >= 0; node--) {
      const far = node < firstEnd ? FAR : 0;
      let least = node < firstEnd ? Infinity : 0;
      loadAfter.set(node, far, -far);
      weekendsAfter.set(node, far, -far);
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (cost[arc] + freeCost[head[arc]] < least) least = cost[arc] + freeCost[head[arc]];
        loadAfter.widen(node, head[arc], load[arc]);
        weekendsAfter.widen(node, head[arc], weekend[arc]);
      }
      freeCost[node] = least;
    }
  }
}
