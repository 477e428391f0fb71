import { DEPOT, lastOfArrival } from '../problem.ts';
import type { Batch, Problem } from '../problem.ts';
import { addPick } from '../stock/picks.ts';
import { Shelf } from '../stock/shelf.ts';

/** The dates on a playout's stock. Lines that hold none have no shelf. */
export class DatedStock {
  readonly shelves: readonly (Shelf | undefined)[];
  /** What the depot has sent in this run, by the order's cell. */
  readonly sent = new Map<number, Batch[]>();
  private readonly problem: Problem;

  constructor(problem: Problem) {
    this.problem = problem;
    this.shelves = problem.lines.map(({ hasDates }) => (hasDates ? new Shelf() : undefined));
  }

  open(): void {
    this.sent.clear();
    this.shelves.forEach((shelf, line) => shelf?.open(this.problem.lines[line]));
  }

  /**
   * Sends the planned lots as far as they go. The rest comes from lots at least as fresh as those, and then from any
   * that is good on arrival.
   */
  send(depot: Shelf, cell: number, quantity: number, arrival: number, planned: readonly Batch[] = []): void {
    const note = (last: number, units: number): void => addPick(this.sent, cell, last, units);
    let left = quantity;
    for (const { last, units } of planned)
      if (last >= arrival) left -= depot.take(Math.min(left, units), last, last, note);
    const freshest = planned.findLast(({ units }) => units > 0)?.last ?? arrival;
    if (left > 0 && freshest > arrival) left -= depot.take(left, freshest, Infinity, note);
    if (left > 0) depot.take(left, arrival, Infinity, note);
  }

  /** Shelves the units that were kept of those that arrive. */
  receive(shelf: Shelf, line: number, period: number, arriving: number, kept: number): void {
    const { lines, sites, products, periods } = this.problem;
    const { site, product } = lines[line];
    const { lead } = sites[site];
    const cell = line * periods + period;
    let rest = arriving;
    for (const dated of [period >= lead ? this.sent.get(cell - lead) : undefined, this.problem.datedIncoming.get(cell)])
      for (const { last, units } of dated ?? []) {
        shelf.add(last, (units * kept) / arriving);
        rest -= units;
      }
    shelf.add(site === DEPOT ? lastOfArrival(products[product], period) : Infinity, (rest * kept) / arriving);
  }
}
