import { DUST, emptyGrid } from '../problem.ts';
import type { Grid, Problem } from '../problem.ts';
import { Shelf } from './shelf.ts';

/** Hears that some units of the order placed in one period must last through another. */
type Listener = (placed: number, needed: number, units: number) => void;

/** How fresh the units of a centre's orders must be: each order serves the next demand that its own stock does not. */
export class Requests {
  private readonly problem: Problem;
  /** In whole units. */
  private readonly need: Grid;
  private readonly closingNeed: Float64Array;

  constructor(problem: Problem) {
    const { lines, products, periods, demand, incoming } = problem;
    this.problem = problem;
    this.need = emptyGrid(problem);
    this.closingNeed = new Float64Array(lines.length);
    const shelf = new Shelf();
    for (let line = products.length; line < lines.length; line++) {
      shelf.open(lines[line]);
      let uncovered = 0;
      const wholeUnitsFor = (units: number): number =>
        -Math.ceil(uncovered - DUST) + Math.ceil((uncovered += units) - DUST);
      for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
        shelf.add(Infinity, incoming[cell]);
        this.need[cell] = wholeUnitsFor(demand[cell] - shelf.take(demand[cell]));
        shelf.expire(period);
      }
      this.closingNeed[line] = wholeUnitsFor(Math.max(0, lines[line].closing - shelf.total));
    }
  }

  /** Units that no demand can use within their shelf life need only be good on arrival. */
  forEach(line: number, orders: Grid, listener: Listener): void {
    const { lines, sites, products, periods } = this.problem;
    const { lead } = sites[lines[line].site];
    const { shelfLife } = products[lines[line].product];
    let [period, served] = [0, 0];
    for (let placed = 0; placed + lead < periods; placed++) {
      let left = orders[line * periods + placed];
      if (left === 0) continue;
      if (period < placed + lead) [period, served] = [placed + lead, 0];
      while (left > 0 && period <= periods && period < placed + shelfLife) {
        const open = (period < periods ? this.need[line * periods + period] : this.closingNeed[line]) - served;
        const units = Math.min(left, open);
        if (units > 0) listener(placed, period, units);
        left -= units;
        served = units < open ? served + units : 0;
        if (served === 0) period++;
      }
      if (left > 0) listener(placed, placed + lead, left);
    }
  }
}

const known = new WeakMap<Problem, Requests>();

export function requestsOf(problem: Problem): Requests {
  const requests = known.get(problem) ?? new Requests(problem);
  known.set(problem, requests);
  return requests;
}
