import { sumOf } from '../../../search/numbers.ts';
import { centreLines, DEPOT, DUST, incomingAt, lastOfArrival } from '../problem.ts';
import type { Batch, Grid, Problem } from '../problem.ts';
import { requestsOf } from './requests.ts';
import { Shelf } from './shelf.ts';

/** The dated units in each of the centres' orders, by the order's cell, oldest first. The rest of an order is undated. */
export type Picks = ReadonlyMap<number, readonly Batch[]>;

export const NO_PICKS: Picks = new Map();

export const unitsOf = (batches: readonly Batch[] = []): number => sumOf(batches, ({ units }) => units);

/** Adds to the picks of one order. */
export function addPick(picks: Map<number, Batch[]>, cell: number, last: number, units: number): void {
  if (last === Infinity || units <= 0) return;
  const batches = picks.get(cell) ?? [];
  const same = batches.findIndex((batch) => batch.last >= last);
  if (batches[same]?.last === last) batches[same] = { last, units: batches[same].units + units };
  else batches.splice(same < 0 ? batches.length : same, 0, { last, units });
  picks.set(cell, batches);
}

/** Stock that is at the depot from some period on. */
export interface Source {
  readonly arrives: number;
  readonly last: number;
  left: number;
}

/** The depot's opening and incoming stock of a product, with these purchases, the first to expire first. */
export function sourcesOf(problem: Problem, product: number, orders?: Grid): Source[] {
  const { lines, products, periods, sites } = problem;
  const { lead } = sites[DEPOT];
  const opening = new Shelf().open(lines[product]).batches();
  const sources = opening.map(({ last, units }) => ({ arrives: 0, last, left: units }));
  for (let period = 0, cell = product * periods; period < periods; period++, cell++) {
    for (const { last, units } of incomingAt(problem, product, period))
      sources.push({ arrives: period, last, left: units });
    const left = orders && period >= lead ? orders[cell - lead] : 0;
    if (left > 0) sources.push({ arrives: period, last: lastOfArrival(products[product], period), left });
  }
  return sources.sort((a, b) => (a.last === b.last ? a.arrives - b.arrives : a.last - b.last));
}

/** Fills the centres' orders of one product from the depot's lots. */
class Picker {
  readonly picks = new Map<number, Batch[]>();
  /** What each order still lacks. */
  readonly open = new Map<number, number>();
  private readonly problem: Problem;
  private readonly sources: Source[];

  /** Each wish takes the oldest units that last as long as it asks. */
  constructor(problem: Problem, product: number, orders: Grid, wishes: Picks) {
    const { periods } = problem;
    this.problem = problem;
    this.sources = sourcesOf(problem, product, orders);
    const lines = centreLines(problem, product);
    for (let period = 0; period < periods; period++)
      for (const line of lines)
        if (orders[line * periods + period] > 0)
          this.open.set(line * periods + period, orders[line * periods + period]);
    for (const cell of this.open.keys())
      for (const { last, units } of wishes.get(cell) ?? []) this.take(cell, last, units);
  }

  get isComplete(): boolean {
    return [...this.open.values()].every((units) => units <= DUST);
  }

  /** Gives each request the oldest units that outlast it; failing that, the freshest there are. */
  meet(requests: ReadonlyMap<number, readonly Batch[]>): this {
    for (const [cell, open] of this.open) {
      // What was wished for serves the first of the order's requests.
      let wished = unitsOf(requests.get(cell)) - open;
      for (const { last, units } of requests.get(cell) ?? []) {
        if (units > wished) this.take(cell, last, units - Math.max(0, wished));
        wished -= units;
      }
      for (let at = this.sources.length - 1; at >= 0 && (this.open.get(cell) ?? 0) > DUST; at--)
        this.take(cell, this.sources[at].last, Infinity);
    }
    return this;
  }

  oldestFirst(): this {
    for (const cell of this.open.keys()) this.take(cell, 0, Infinity);
    return this;
  }

  private take(cell: number, through: number, wanted: number): void {
    const { periods, lines, sites } = this.problem;
    const period = cell % periods;
    const least = Math.max(through, period + sites[lines[Math.floor(cell / periods)].site].lead);
    const open = this.open.get(cell) ?? 0;
    let found = 0;
    for (const source of this.sources) {
      if (source.left <= DUST || source.last < least || source.arrives > period) continue;
      const units = Math.min(source.left, Math.min(open, wanted) - found);
      addPick(this.picks, cell, source.last, units);
      source.left -= units;
      found += units;
      if (source.left > DUST) break;
    }
    this.open.set(cell, open - found);
  }
}

/**
 * Which lots the depot sends. The oldest is not always right, since it may expire at the centre, so each unit gets
 * the oldest lot that lasts until it is used. If that leaves an order unfilled, the oldest go first after all.
 */
export function choosePicks(problem: Problem, orders: Grid, wishes: Picks = NO_PICKS): Picks {
  const picks = new Map<number, readonly Batch[]>();
  problem.products.forEach(({ isDated }, product) => {
    if (!isDated) return;
    const requests = new Map<number, Batch[]>();
    for (const line of centreLines(problem, product))
      requestsOf(problem).forEach(line, orders, (placed, last, units) =>
        addPick(requests, line * problem.periods + placed, last, units),
      );
    const careful = new Picker(problem, product, orders, wishes).meet(requests);
    const picker = careful.isComplete ? careful : new Picker(problem, product, orders, wishes).oldestFirst();
    for (const [cell, batches] of picker.picks) picks.set(cell, batches);
  });
  return picks;
}

/** These picks as wishes, which also ask for the undated rest of each order. */
export function asWishes(picks: Picks, orders: Grid, isWanted: (cell: number) => boolean): Picks {
  const wishes = new Map<number, readonly Batch[]>();
  orders.forEach((quantity, cell) => {
    if (quantity === 0 || !isWanted(cell)) return;
    const dated = picks.get(cell) ?? [];
    wishes.set(cell, [...dated, { last: Infinity, units: Math.max(0, quantity - unitsOf(dated)) }]);
  });
  return wishes;
}
