import type { LinearModel, Term, Variable, VariableOptions } from '../../../../../mip/model.ts';
import { groupBy, range } from '../../../../../search/numbers.ts';
import { centreLines, DEPOT, incomingAt, lastOfArrival } from '../../../problem.ts';
import type { Batch, Problem } from '../../../problem.ts';
import type { Ledger } from '../../../stock/ledger.ts';
import { sourcesOf, unitsOf } from '../../../stock/picks.ts';
import type { Picks } from '../../../stock/picks.ts';
import { Shelf } from '../../../stock/shelf.ts';

/** The network that the lots are added to. */
export interface Network {
  readonly problem: Problem;
  readonly model: LinearModel;
  readonly known: Ledger;
  /** Adds a variable with its value in the known plan. */
  variable(value: number, options: VariableOptions): Variable;
  /** No terms where the order is fixed. */
  ordered(cell: number, factor: number): Term[];
  held(cell: number, factor: number): Term[];
}

/** Units with one last period that arrive or leave: so many, plus a sum of variables. */
interface Flow extends Batch {
  readonly terms: readonly Term[];
}

const scaled = (terms: readonly Term[], factor: number): Term[] =>
  terms.map(([variable, own]) => [variable, own * factor]);

/**
 * Splits a line's stock by its last period of use, with all that outlasts the plan as one. A centre may use its lots
 * in any order here, which can only lower the cost, unless `useOldestFirst` is called.
 */
export class LotFlows {
  /** By cell. */
  readonly expired = new Map<number, Variable>();
  private readonly network: Network;
  /** By the centres' cells: what is used of each last period, as units plus terms, and what is left of it. */
  private readonly uses = new Map<number, (Flow & { readonly left: Variable })[]>();
  private readonly picks = new Map<number, Flow[]>();
  /** By product: the first period in which the depot can hold each last period. */
  private readonly firstHeld: readonly Map<number, number>[];

  constructor(network: Network) {
    const { problem, known } = network;
    const { products, periods, sites } = problem;
    this.network = network;
    this.firstHeld = products.map((own, product) => {
      const open = range(periods - sites[DEPOT].lead)
        .filter((placed) => network.ordered(product * periods + placed, 1).length > 0)
        .map((placed) => ({
          arrives: placed + sites[DEPOT].lead,
          last: lastOfArrival(own, placed + sites[DEPOT].lead),
        }));
      const latestFirst = [...sourcesOf(problem, product, known.orders), ...open].sort((a, b) => b.arrives - a.arrives);
      return new Map(latestFirst.map(({ arrives, last }) => [Math.min(last, periods), arrives]));
    });
  }

  add(line: number): void {
    const { network } = this;
    const { problem, model, known } = network;
    const { periods, lines, products } = problem;
    const { site, product } = lines[line];
    let before = new Shelf()
      .open(lines[line])
      .batches()
      .map((batch): Flow => ({ ...batch, terms: [] }));
    for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
      const flows = [
        ...before,
        ...this.arriving(line, period),
        ...(site === DEPOT ? this.leaving(product, period) : []),
      ];
      const uses = [];
      before = [];
      for (const [last, own] of groupBy(flows, (flow) => Math.min(flow.last, periods))) {
        const isExpiring = last === period;
        const left = isExpiring
          ? network.variable(known.expired[cell], { cost: products[product].wasteCost })
          : network.variable(0, {});
        if (isExpiring) this.expired.set(cell, left);
        else before.push({ last, units: 0, terms: [[left, 1]] });
        const terms = [[left, 1] as const, ...own.flatMap((flow) => scaled(flow.terms, -1))];
        model.between(terms, site === DEPOT ? unitsOf(own) : -Infinity, unitsOf(own));
        uses.push({ last, left, units: unitsOf(own), terms: scaled(terms, -1) });
      }
      if (site !== DEPOT) this.uses.set(cell, uses);
      model.equal([...before.flatMap(({ terms }) => terms), ...network.held(cell, -1)], 0);
    }
  }

  /** Adds that a centre with any of a lot left over has used nothing fresher, and has turned nobody away. */
  useOldestFirst(lostAt: (cell: number) => Term[], mostHeld: (line: number) => number): void {
    const { problem, model } = this.network;
    for (const [cell, uses] of this.uses)
      for (const { last, left } of uses) {
        const demand = problem.demand[cell];
        const fresher = uses.filter((use) => use.last > last);
        const isLeft = this.network.variable(0, { upper: 1, integer: true });
        model.atMost(
          [
            [left, 1],
            [isLeft, -mostHeld(Math.floor(cell / problem.periods))],
          ],
          0,
        );
        model.atMost(
          [...fresher.flatMap(({ terms }) => terms), ...lostAt(cell), [isLeft, demand]],
          demand - unitsOf(fresher),
        );
      }
  }

  /** The lots of a solution, as wishes. */
  picksOf(values: Float64Array): Picks {
    const picks = new Map(this.network.known.picks);
    for (const [cell, flows] of this.picks)
      picks.set(
        cell,
        flows
          .map(({ last, terms }) => ({ last, units: Math.round(values[terms[0][0]]) }))
          .sort((a, b) => a.last - b.last),
      );
    return picks;
  }

  private arriving(line: number, period: number): Flow[] {
    const { problem, known } = this.network;
    const { periods, lines, products, sites } = problem;
    const { site, product } = lines[line];
    const cell = line * periods + period;
    const order = period >= sites[site].lead ? cell - sites[site].lead : undefined;
    const last = site === DEPOT ? lastOfArrival(products[product], period) : Infinity;
    const given = incomingAt(problem, line, period).map((batch) => ({ ...batch, terms: [] }));
    if (order === undefined) return given;
    if (site !== DEPOT && products[product].isDated) return [...given, ...this.shipped(order)];
    const terms = this.network.ordered(order, 1);
    return terms.length + known.orders[order] > 0
      ? [...given, { last, units: terms.length > 0 ? 0 : known.orders[order], terms }]
      : given;
  }

  private leaving(product: number, period: number): Flow[] {
    const { problem } = this.network;
    return centreLines(problem, product)
      .flatMap((line) => this.shipped(line * problem.periods + period))
      .map(({ last, units, terms }) => ({ last, units: -units, terms: scaled(terms, -1) }));
  }

  /** The lots in a centre's order: those of the known plan if it is fixed, else a variable for each that is good on arrival. */
  private shipped(cell: number): Flow[] {
    const { network } = this;
    const { problem, model, known } = network;
    const ordered = network.ordered(cell, -1);
    if (ordered.length === 0) {
      const dated = known.picks.get(cell) ?? [];
      const all = [...dated, { last: Infinity, units: known.orders[cell] - unitsOf(dated) }];
      return all.filter(({ units }) => units > 0).map((batch) => ({ ...batch, terms: [] }));
    }
    const made = this.picks.get(cell);
    if (made) return made;
    const period = cell % problem.periods;
    const { site, product } = problem.lines[Math.floor(cell / problem.periods)];
    const flows = [...this.firstHeld[product]]
      .filter(([last, first]) => first <= period && last >= period + problem.sites[site].lead)
      .map(([last]): Flow => ({ last, units: 0, terms: [[network.variable(0, {}), 1]] }));
    model.equal([...ordered, ...flows.flatMap(({ terms }) => terms)], 0);
    this.picks.set(cell, flows);
    return flows;
  }
}
