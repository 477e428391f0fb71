import type { Random } from '../../../../../search/random.ts';
import { DUST, roomFor } from '../../../accounts/ledger.ts';
import type { Allocation } from './allocation.ts';

const NONE = -1;
const WORTHWHILE = 1e-7;
/** Bounds a round, since chains that only look good can keep lowering the labels. */
const VISITS_PER_NODE = 12;

/**
 * Improves the flows for fixed beds by chains of referrals: a patient takes another's place, who takes another's, and
 * so on until a bed is free. A place may also be traded for one a few days earlier or later in the same hospital.
 *
 * It is Bellman–Ford over cells and groups; a node's label is the price of having one patient too many there. Stays
 * overlap, so a chain's price is an estimate, and each is tried on the allocation before it is kept.
 */
export class Chains {
  /** The patients that a chain moves at a time. */
  step = 1;
  private readonly allocation: Allocation;
  private readonly random: Random;
  private readonly cellCount: number;
  private readonly labels: Float64Array;
  private readonly parents: Int32Array;
  /** The arc between a node and its parent, if any. */
  private readonly arcs: Int32Array;
  private readonly isQueued: Uint8Array;
  private readonly isUsed: Uint8Array;
  /** The visit in which a node was last seen on the way to the visited one. */
  private readonly seenIn: Float64Array;
  /** By cell: the price of a step more, and a step fewer, in the beds of that day. */
  private readonly more: Float64Array;
  private readonly fewer: Float64Array;
  private queue: number[] = [];
  private visit = 0;
  private gained = 0;

  constructor(allocation: Allocation, random: Random) {
    [this.allocation, this.random] = [allocation, random];
    this.cellCount = allocation.admitted.length;
    const nodes = this.cellCount + allocation.waiting.length;
    [this.labels, this.seenIn] = [new Float64Array(nodes), new Float64Array(nodes)];
    [this.parents, this.arcs] = [new Int32Array(nodes), new Int32Array(nodes)];
    [this.isQueued, this.isUsed] = [new Uint8Array(nodes), new Uint8Array(nodes)];
    [this.more, this.fewer] = [new Float64Array(this.cellCount), new Float64Array(this.cellCount)];
  }

  /** Looks once for chains among the admissions of the days from `from` to `to`, and returns what they gained. */
  round(from: number, to: number): number {
    this.begin(from, to);
    const { queue } = this;
    const most =
      VISITS_PER_NODE *
      (queue.length + this.allocation.network.firstGroup[to] - this.allocation.network.firstGroup[from]);
    for (let next = 0; next < queue.length && next < most; next++) {
      const node = queue[next];
      this.isQueued[node] = 0;
      if (!this.traceBack(node)) continue;
      if (node < this.cellCount) this.visitCell(node, from, to);
      else this.visitGroup(node);
    }
    return this.gained;
  }

  /** A chain starts with a patient who has no bed, or with one who gives a bed up. */
  private begin(from: number, to: number): void {
    const { allocation, step, more, fewer } = this;
    const { days, firstGroup, stays } = allocation.network;
    this.queue = [];
    this.gained = 0;
    allocation.beds.forEach((beds, at) => {
      for (let day = from; day < Math.min(days, to + stays[at] - 1); day++) {
        const fits = allocation.occupied[at][day] + step <= beds[day] + DUST / 2;
        more[at * days + day] = fits ? allocation.crowdingPrice(at, day, step) : Infinity;
        fewer[at * days + day] = allocation.crowdingPrice(at, day, -step);
      }
      for (let day = from; day < to; day++) {
        const cell = at * days + day;
        const hasPatient = allocation.admitted[cell] >= step - 1e-9;
        this.reset(cell, hasPatient ? this.overStay(fewer, cell) + allocation.targetPrice(cell, -step) : Infinity);
      }
    });
    for (let group = firstGroup[from]; group < firstGroup[to]; group++)
      this.reset(this.cellCount + group, allocation.waiting[group] >= step - 1e-9 ? -this.worthOf(group) : Infinity);
    this.random.shuffle(this.queue);
  }

  private reset(node: number, label: number): void {
    this.labels[node] = label;
    this.parents[node] = this.arcs[node] = NONE;
    this.isUsed[node] = 0;
    this.isQueued[node] = Number(label < Infinity);
    if (label < Infinity) this.queue.push(node);
  }

  private worthOf(group: number): number {
    return this.allocation.worthOf(group) * this.step;
  }

  private overStay(prices: Float64Array, cell: number): number {
    const { days, stays } = this.allocation.network;
    const end = cell + Math.min(stays[Math.floor(cell / days)], days - (cell % days));
    let total = 0;
    for (let on = cell; on < end; on++) total += prices[on];
    return total;
  }

  /** Marks the way to a node, unless a chain that was kept has spoilt it. */
  private traceBack(node: number): boolean {
    this.visit++;
    for (let on = node; on !== NONE; on = this.parents[on]) {
      if (this.isUsed[on]) return false;
      this.seenIn[on] = this.visit;
    }
    return true;
  }

  private visitGroup(node: number): void {
    const { allocation, step } = this;
    const { firstArc, cellOf } = allocation.network;
    const group = node - this.cellCount;
    if (this.labels[node] + this.worthOf(group) < -WORTHWHILE && this.keep(node, NONE, NONE)) return;
    for (let arc = firstArc[group]; arc < firstArc[group + 1]; arc++)
      if (this.offer(node, cellOf[arc], arc, allocation.arcPrice(arc, step))) return;
  }

  private visitCell(cell: number, from: number, to: number): void {
    const { allocation, step, more, fewer } = this;
    const { arcsInto, groupOf, days, stays } = allocation.network;
    const stay = stays[Math.floor(cell / days)];
    const housed = this.labels[cell] + this.overStay(more, cell) + allocation.targetPrice(cell, step);
    if (housed < -WORTHWHILE && this.keep(cell, NONE, NONE)) return;
    for (const arc of arcsInto[cell]) {
      if (allocation.flows[arc] < step - 1e-9) continue;
      if (this.offer(cell, this.cellCount + groupOf[arc], arc, allocation.arcPrice(arc, -step))) return;
    }
    // Trading places changes only the days that the two stays do not share.
    const day = cell % days;
    for (let ahead = 1, price = 0; ahead < stay && day + ahead < to && price < Infinity; ahead++) {
      price += more[cell + ahead - 1] + (day + stay + ahead - 1 < days ? fewer[cell + stay + ahead - 1] : 0);
      if (allocation.admitted[cell + ahead] > 0 && this.offer(cell, cell + ahead, NONE, price)) return;
    }
    for (let back = 1, price = 0; back < stay && day - back >= from && price < Infinity; back++) {
      price += fewer[cell - back] + (day + stay - back < days ? more[cell + stay - back] : 0);
      if (allocation.admitted[cell - back] > 0 && this.offer(cell, cell - back, NONE, price)) return;
    }
  }

  /** Lowers a label, or tries the loop that this step would close. True if a loop was kept. */
  private offer(node: number, next: number, arc: number, price: number): boolean {
    const label = this.labels[node] + price;
    if (!(label < this.labels[next] - WORTHWHILE) || this.isUsed[next]) return false;
    if (this.seenIn[next] === this.visit) return this.keep(node, next, arc);
    this.labels[next] = label;
    this.parents[next] = node;
    this.arcs[next] = arc;
    if (!this.isQueued[next]) this.queue.push(next);
    this.isQueued[next] = 1;
    return false;
  }

  /** Applies the chain that ends at `last`, as often as it pays. A loop returns to `first` along `closingArc`. */
  private keep(last: number, first: number, closingArc: number): boolean {
    const links: Link[] = closingArc === NONE ? [] : [{ arc: closingArc, sign: first < this.cellCount ? 1 : -1 }];
    for (let on = last; on !== first; on = this.parents[on])
      if (this.arcs[on] !== NONE) links.push({ arc: this.arcs[on], sign: on < this.cellCount ? 1 : -1 });
    const before = this.gained;
    for (let times = 1; times >= 1;) {
      const gain = tryChain(this.allocation, links, times * this.step);
      this.gained += gain;
      times *= gain > 0 ? 2 : 0.25;
    }
    if (this.gained === before) return false;
    for (let on = last; on !== first; on = this.parents[on]) this.isUsed[on] = 1;
    return true;
  }
}

export interface Link {
  readonly arc: number;
  readonly sign: 1 | -1;
}

/** Moves patients along the links, and moves them back unless they fit and it pays. Returns the gain. */
export function tryChain(allocation: Allocation, links: readonly Link[], patients: number): number {
  const { cellOf, groupOf, days, stays } = allocation.network;
  const fits = ({ arc, sign }: Link): boolean => {
    if (sign < 0) return allocation.flows[arc] > -1e-9;
    const at = Math.floor(cellOf[arc] / days);
    const room = roomFor(allocation.beds[at], allocation.occupied[at], cellOf[arc] % days, stays[at]);
    return room > -DUST / 2 && allocation.waiting[groupOf[arc]] > -1e-9;
  };
  let price = 0;
  for (const { arc, sign } of links) price += allocation.send(arc, sign * patients);
  if (price < -WORTHWHILE * Math.max(1, patients) && links.every(fits)) return -price;
  for (const { arc, sign } of links) allocation.send(arc, -sign * patients);
  return 0;
}
