import { TOLERANCE } from '../../problem.ts';
import { BASE } from '../problem.ts';
import { isPickUp, NONE, patientOf } from './network.ts';
import type { Network, Outset } from './network.ts';

/** Less than `evaluate` allows, so that rounding never makes it refuse a plan. */
export const SLACK = TOLERANCE / 2;

/** What is known of each position of a route: 0 is the outset, then come the stops, and last the base. */
class Positions {
  readonly nodes: Int32Array;
  readonly place: Int32Array;
  readonly drives: Float64Array[] = [];
  /** The position of the other end of the ride; 0 for the drop-off of one who was aboard at the outset. */
  readonly partner: Int32Array;
  /** Seats taken on leaving, and by which group. */
  readonly load: Int32Array;
  readonly group: Int32Array;
  /** Boarding or handover, and any cleaning. */
  readonly dwell: Float64Array;
  /** The drive to the next position. */
  readonly leg: Float64Array;
  /** Minutes since the outset, were there no waiting. */
  readonly busy: Float64Array;
  readonly closes: Float64Array;
  /** The earliest times that keep every rule. They also give the least waiting. */
  readonly times: Float64Array;

  // The rest is filled by `prepare`, for the insertion test.
  /** No insertion makes a stop earlier or later than these, unless it saves a cleaning. */
  readonly early: Float64Array;
  readonly late: Float64Array;
  /** How much longer the leg may take before the ride of someone aboard is too long. */
  readonly give: Float64Array;
  /** Over the pick-ups from here on: their weight, and their weight times the minutes waited on the way to them. */
  readonly weightFrom: Float64Array;
  readonly idleFrom: Float64Array;

  constructor(capacity: number) {
    const [whole, real] = [(): Int32Array => new Int32Array(capacity), (): Float64Array => new Float64Array(capacity)];
    this.nodes = whole();
    this.place = whole();
    this.partner = whole();
    this.load = whole();
    this.group = whole();
    this.dwell = real();
    this.leg = real();
    this.busy = real();
    this.closes = real();
    this.times = real();
    this.early = real();
    this.late = real();
    this.give = real();
    this.weightFrom = real();
    this.idleFrom = real();
  }
}

/** Where each patient boarded, in the route that is being timed. */
let boardedAt = new Int32Array();

/** One vehicle's open stops. Fill it with `begin`, `add` and `copy`, then `time` it. */
export class Route {
  readonly network: Network;
  outset: Outset;
  size = 0;
  at = new Positions(8);
  isFeasible = true;
  /** Its effort, with the price of patients promised to other vehicles. */
  cost = 0;
  private isPrepared = false;
  private isHeldBack = false;

  constructor(network: Network, outset: Outset) {
    this.network = network;
    this.outset = outset;
    if (boardedAt.length < network.patientCount) boardedAt = new Int32Array(network.patientCount);
  }

  static of(network: Network, outset: Outset, nodes: readonly number[]): Route {
    const route = new Route(network, outset).begin(outset, nodes.length);
    for (const node of nodes) route.add(node);
    route.time();
    return route;
  }

  get nodes(): number[] {
    const nodes: number[] = [];
    for (let position = 1; position <= this.size; position++) nodes.push(this.at.nodes[position]);
    return nodes;
  }

  begin(outset: Outset, mostStops: number): this {
    if (this.at.nodes.length < mostStops + 3) this.at = new Positions(2 * mostStops + 3);
    this.outset = outset;
    this.size = 0;
    return this;
  }

  add(node: number): this {
    this.at.nodes[++this.size] = node;
    return this;
  }

  /** Adds another route's stops that follow position `after`, up to position `last`. */
  copy(other: Route, after: number, last: number): this {
    const [own, source] = [this.at.nodes, other.at.nodes];
    let { size } = this;
    for (let position = after + 1; position <= last; position++) own[++size] = source[position];
    this.size = size;
    return this;
  }

  /** Works out the times and the cost. A route that breaks a rule is still timed so that it can be driven. */
  time(): boolean {
    this.isPrepared = this.isHeldBack = false;
    this.isFeasible = this.follow();
    const { weight, since } = this.network;
    const { nodes, times } = this.at;
    for (let position = 1; position <= this.size; position++) {
      const node = nodes[position];
      if (isPickUp(node)) this.cost += weight[patientOf(node)] * (times[position] - since[patientOf(node)]);
    }
    return this.isFeasible;
  }

  prepare(): void {
    if (this.isPrepared) return;
    this.isPrepared = true;
    const { size, outset } = this;
    const { opens, span, weight } = this.network;
    const { nodes, partner, busy, times, early, give, weightFrom, idleFrom } = this.at;
    // A cleaning that is saved shortens the day, and with it a late start that only the duty limit forced.
    const ignoresDuty = outset.cleaning > 0;
    this.findLatest(ignoresDuty ? Infinity : outset.duty);
    for (let position = 0; position <= size + 1; position++) {
      early[position] = times[position];
      give[position] = Infinity;
    }
    if (ignoresDuty && this.isHeldBack) {
      early[0] = outset.ready;
      for (let position = 1; position <= size; position++)
        early[position] = Math.max(opens[nodes[position]], early[position - 1] + busy[position] - busy[position - 1]);
    }
    weightFrom[size + 1] = idleFrom[size + 1] = 0;
    for (let position = size; position > 0; position--) {
      const patient = patientOf(nodes[position]);
      const own = isPickUp(nodes[position]) ? weight[patient] : 0;
      weightFrom[position] = weightFrom[position + 1] + own;
      idleFrom[position] = idleFrom[position + 1] + own * (times[position] - busy[position]);
      if (!isPickUp(nodes[position])) continue;
      const spare = span[patient] + SLACK - (busy[partner[position]] - busy[position]);
      for (let leg = position; leg < partner[position]; leg++) if (spare < give[leg]) give[leg] = spare;
    }
  }

  /** Drives the route, starting everything as early as possible, and then delays what that starts too early. */
  private follow(): boolean {
    const { network, outset, size } = this;
    const { nodes, place, drives, partner, load, group, dwell, leg, busy, closes, times } = this.at;
    const { span, opens, service, seats, promised } = network;
    let isKept = true;
    let needsDelay = false;
    let cost = 0;
    drives[0] = outset.drives;
    load[0] = outset.load;
    group[0] = outset.group;
    times[0] = outset.ready;
    closes[0] = outset.backBy;
    for (let position = 1; position <= size; position++) {
      const before = position - 1;
      const node = nodes[position];
      const patient = patientOf(node);
      const here = network.place[node] === BASE ? outset.base : network.place[node];
      place[position] = here;
      drives[position] = network.drivesFrom(here);
      cost += leg[before] = drives[before][here];
      const step = dwell[before] + leg[before];
      busy[position] = busy[before] + step;
      times[position] = Math.max(times[before] + step, opens[node]);
      closes[position] = network.closes[node];
      group[position] = network.group[patient];
      dwell[position] = service[node];
      if (times[position] > closes[position] + SLACK) isKept = false;
      if (isPickUp(node)) {
        load[position] = load[before] + seats[patient];
        if (load[position] > outset.seats || (load[before] > 0 && group[before] !== group[position])) isKept = false;
        if (promised[patient] !== NONE && promised[patient] !== outset.vehicle) cost += network.movePrice;
        boardedAt[patient] = position;
        continue;
      }
      load[position] = load[before] - seats[patient];
      if (load[position] === 0) dwell[position] += outset.cleaning;
      const boarded = boardedAt[patient] < position && nodes[boardedAt[patient]] === node - 1 ? boardedAt[patient] : 0;
      partner[position] = boarded;
      if (boarded === 0) continue;
      partner[boarded] = position;
      if (busy[position] - busy[boarded] > span[patient] + SLACK) isKept = false;
      if (times[position] - times[boarded] > span[patient]) needsDelay = true;
    }
    const end = size + 1;
    place[end] = outset.base;
    closes[end] = outset.backBy;
    this.cost = cost + (leg[size] = drives[size][outset.base]);
    busy[end] = busy[size] + dwell[size] + leg[size];
    times[end] = times[size] + dwell[size] + leg[size];
    if (size === 0) return true;
    if (!isKept || times[end] > outset.backBy + SLACK || busy[end] > outset.duty + SLACK) return false;
    return needsDelay || times[end] - times[0] > outset.duty ? this.delay() : true;
  }

  /**
   * Boards each patient late enough for the ride to be short, and leaves late enough for the duty to be. Going
   * backwards, one pass finds every such delay, since no ride is too long without its waiting.
   */
  private delay(): boolean {
    const { size, outset } = this;
    const { span } = this.network;
    const { nodes, partner, busy, closes, times } = this.at;
    let mostIdle = times[size + 1] - busy[size + 1];
    for (let position = size; position > 0; position--) {
      if (!isPickUp(nodes[position])) continue;
      const last = partner[position];
      let idle = -Infinity;
      for (let next = position + 1; next <= last; next++) idle = Math.max(idle, times[next] - busy[next]);
      times[position] = Math.max(times[position], idle + busy[last] - span[patientOf(nodes[position])]);
      mostIdle = Math.max(mostIdle, times[position] - busy[position]);
    }
    const leaves = mostIdle + busy[size + 1] - outset.duty;
    this.isHeldBack = leaves > times[0];
    if (this.isHeldBack) times[0] = leaves;
    let isKept = true;
    for (let position = 1; position <= size + 1; position++) {
      times[position] = Math.max(times[position], times[position - 1] + busy[position] - busy[position - 1]);
      if (times[position] > closes[position] + SLACK) isKept = false;
    }
    return isKept;
  }

  /** The mirror image of `follow` and `delay`. */
  private findLatest(duty: number): void {
    const { size } = this;
    const { span } = this.network;
    const { nodes, partner, busy, closes, late } = this.at;
    late[size + 1] = closes[size + 1];
    for (let position = size; position >= 0; position--)
      late[position] = Math.min(closes[position], late[position + 1] - busy[position + 1] + busy[position]);
    let leastIdle = late[0];
    for (let position = 1; position <= size; position++) {
      const first = partner[position];
      if (isPickUp(nodes[position]) || first === 0) continue;
      let idle = Infinity;
      for (let before = first; before < position; before++) idle = Math.min(idle, late[before] - busy[before]);
      late[position] = Math.min(late[position], idle + busy[first] + span[patientOf(nodes[position])]);
      leastIdle = Math.min(leastIdle, late[position] - busy[position]);
    }
    late[size + 1] = Math.min(late[size + 1], leastIdle + duty);
    for (let position = size; position >= 0; position--)
      late[position] = Math.min(late[position], late[position + 1] - busy[position + 1] + busy[position]);
  }
}
