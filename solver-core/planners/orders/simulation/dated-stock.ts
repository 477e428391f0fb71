import { DEPOT, lastOfArrival } from '../problem.ts';
import type { Batch, Problem } from '../problem.ts';
import { addPick } from '../stock/picks.ts';
import type { Picks } from '../stock/picks.ts';
import { Shelf } from '../stock/shelf.ts';

/** The dates on a playout's stock. Lines that hold none have no shelf. */
export class DatedStock {
  readonly shelves: readonly (Shelf | undefined)[];
  private readonly problem: Problem;
  /** By the cell of a centre's order: the lots planned for it, and those sent in this run. */
  private readonly planned: readonly (readonly Batch[] | undefined)[];
  private readonly boxes: (Shelf | undefined)[];

  constructor(problem: Problem, planned: Picks) {
    this.problem = problem;
    this.shelves = problem.lines.map(({ hasDates }) => (hasDates ? new Shelf() : undefined));
    const cells = { length: problem.products.some(({ isDated }) => isDated) ? problem.demand.length : 0 };
    this.planned = Array.from(cells, (_, cell) => planned.get(cell));
    this.boxes = Array.from(cells, () => undefined);
  }

  open(): void {
    for (const box of this.boxes) box?.empty();
    this.shelves.forEach((shelf, line) => shelf?.open(this.problem.lines[line]));
  }

  /** What the depot has sent in this run. */
  sent(): Picks {
    const picks = new Map<number, Batch[]>();
    this.boxes.forEach((box, cell) => box?.batches().forEach(({ last, units }) => addPick(picks, cell, last, units)));
    return picks;
  }

  /**
   * Sends the planned lots as far as they go. The rest comes from lots at least as fresh as those, and then from any
   * that is good on arrival.
   */
  send(depot: Shelf, cell: number, quantity: number, arrival: number): void {
    const box = (this.boxes[cell] ??= new Shelf());
    let freshest = arrival;
    for (const { last, units } of this.planned[cell] ?? []) {
      if (last < arrival || units === 0) continue;
      depot.take(Math.min(quantity - box.total, units), last, last, box);
      freshest = last;
    }
    if (box.total < quantity) depot.take(quantity - box.total, freshest, Infinity, box);
    if (box.total < quantity) depot.take(quantity - box.total, arrival, Infinity, box);
  }

  /** Shelves the units that were kept of those that arrive. */
  receive(shelf: Shelf, line: number, period: number, arriving: number, kept: number): void {
    const { lines, sites, products, periods, datedIncoming } = this.problem;
    const { site, product } = lines[line];
    const cell = line * periods + period;
    const share = kept / arriving;
    const before = shelf.total;
    if (period >= sites[site].lead) this.boxes[cell - sites[site].lead]?.copyTo(shelf, share);
    if (datedIncoming.size > 0)
      for (const { last, units } of datedIncoming.get(cell) ?? []) shelf.add(last, units * share);
    shelf.add(site === DEPOT ? lastOfArrival(products[product], period) : Infinity, kept - (shelf.total - before));
  }
}
