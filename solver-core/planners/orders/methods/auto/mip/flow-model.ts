import { LinearModel } from '../../../../../mip/model.ts';
import type { Term, Variable, VariableOptions } from '../../../../../mip/model.ts';
import { range, sum, sumOf } from '../../../../../search/numbers.ts';
import type { Ledger } from '../../../stock/ledger.ts';
import type { Picks } from '../../../stock/picks.ts';
import { LotFlows } from './lot-flows.ts';
import type { Network } from './lot-flows.ts';
import {
  centreLines,
  CLOSING_SHARE,
  DEPOT,
  mostOrdered,
  packsDown,
  packsUp,
  rowOf,
  shipmentsOf,
} from '../../../problem.ts';
import type { Grid, Problem } from '../../../problem.ts';
import { scoreOf } from '../model/replan-terms.ts';
import type { Brief } from '../model/replan-terms.ts';

/** What a model may change in one order: nothing, its size alone, or also whether it is placed. */
export type Freedom = 'fixed' | 'size' | 'free';

/** How many periods ahead the strengthening rows look. */
const LOOKAHEAD = 6;

/**
 * The time-space network as an integer programme around known orders: ordering, shipment and holding arcs for each
 * product, joined by shared storage and deliveries. Its objective is the score.
 */
export class FlowModel implements Network {
  readonly model = new LinearModel();
  readonly problem: Problem;
  readonly known: Ledger;
  private readonly brief: Brief;
  private readonly lots: LotFlows;
  private readonly start: number[] = [];
  private readonly packs = new Map<number, Variable>();
  private readonly setups = new Map<number, Variable>();
  private readonly stocks = new Map<number, Variable>();
  private readonly losses = new Map<number, Variable>();

  constructor(brief: Brief, known: Ledger, freedomOf: (cell: number) => Freedom) {
    const { problem, isOpen } = brief;
    const { lines, sites, periods } = problem;
    this.brief = brief;
    this.problem = problem;
    this.known = known;
    const { orders } = known;
    // Each variable takes its known share back out, which leaves the cost of all that is fixed.
    this.model.offset = scoreOf(brief, known);
    const touched = new Set<number>();
    isOpen.forEach((flag, cell) => {
      const freedom = flag ? freedomOf(cell) : 'fixed';
      if (freedom === 'fixed' || (freedom === 'size' && orders[cell] === 0)) return;
      const line = Math.floor(cell / periods);
      this.addOrder(line, cell, freedom);
      touched.add(line).add(lines[line].product);
    });
    const fixedShipments = shipmentsOf(
      problem,
      orders.map((quantity, cell) => (this.packs.has(cell) ? 0 : quantity)),
    );
    this.lots = new LotFlows(this);
    for (const line of touched) this.addBalance(line, fixedShipments);
    for (let site = 0; site < sites.length; site++)
      for (let period = 0; period < periods; period++) {
        this.addDelivery(site, period);
        this.addStorage(site, period, fixedShipments);
      }
  }

  /** The known orders as a solution to start from. */
  startingPoint(): Float64Array {
    return Float64Array.from(this.start);
  }

  ordersOf(values: Float64Array): Grid {
    const orders = this.known.orders.slice();
    for (const [cell, packs] of this.packs) orders[cell] = Math.max(0, Math.round(values[packs])) * this.packAt(cell);
    return orders;
  }

  picksOf(values: Float64Array): Picks {
    return this.lots.picksOf(values);
  }

  /** Adds that a centre's order is at most the demand up to a later period, plus what has expired or is left then. */
  strengthen(): this {
    const { lines, sites, periods, demand } = this.brief.problem;
    for (const [cell, setup] of this.setups) {
      const { site } = lines[Math.floor(cell / periods)];
      const end = Math.min(cell - (cell % periods) + periods, cell + sites[site].lead + LOOKAHEAD);
      let demanded = 0;
      const expired: Term[] = [];
      for (let later = cell + sites[site].lead; later < end && site !== DEPOT; later++) {
        demanded += demand[later];
        expired.push(...this.expired(later, -1));
        this.model.atMost([...this.ordered(cell, 1), [setup, -demanded], ...expired, ...this.held(later, -1)], 0);
      }
    }
    return this;
  }

  /** Makes the model exact where a centre could gain by letting its oldest stock expire. It is then much harder. */
  useOldestFirst(): this {
    const { lines, periods, incoming } = this.problem;
    const mostIn = (line: number, cell: number): number =>
      incoming[cell] +
      (this.packs.has(cell) ? this.mostPacks(line, cell) * this.packAt(cell) : this.known.orders[cell]);
    this.lots.useOldestFirst(
      (cell) => [this.losses.get(cell) ?? []].flat().map((lost) => [lost, 1]),
      (line) => lines[line].opening + sumOf(range(periods), (period) => mostIn(line, line * periods + period)),
    );
    return this;
  }

  variable(value: number, options: VariableOptions): Variable {
    this.start.push(value);
    this.model.offset -= value * (options.cost ?? 0);
    return this.model.variable(options);
  }

  private packAt(cell: number): number {
    const { lines, products, periods } = this.brief.problem;
    return products[lines[Math.floor(cell / periods)].product].pack;
  }

  ordered(cell: number, factor: number): Term[] {
    const packs = this.packs.get(cell);
    return packs === undefined ? [] : [[packs, factor * this.packAt(cell)]];
  }

  private expired(cell: number, factor: number): Term[] {
    const units = this.lots.expired.get(cell);
    return units === undefined ? [] : [[units, factor]];
  }

  held(cell: number, factor: number): Term[] {
    const stock = this.stocks.get(cell);
    return stock === undefined ? [] : [[stock, factor]];
  }

  /** No best plan orders more than fits, or buys a pack that nobody uses. */
  private mostPacks(line: number, cell: number): number {
    const { problem, locked } = this.brief;
    const { lines, sites, products, periods } = problem;
    const { site, product, minimum } = lines[line];
    const { pack, volume, shelfLife } = products[product];
    const period = cell % periods;
    const from = period + sites[site].lead;
    const to = (site === DEPOT ? from : period) + shelfLife;
    // A minimum can force a surplus on every order that one purchase feeds, or on every purchase that feeds one order.
    const forced = (of: number): number =>
      Math.min(periods, shelfLife) * (lines[of].minimum + (shelfLife < Infinity ? pack : 0));
    const toCome = (of: number): number =>
      packsUp(sum(rowOf(problem, problem.demand, of).subarray(from, Math.min(to, periods))) + lines[of].closing, pack) +
      sum(rowOf(problem, locked.orders, of));
    const useful =
      site === DEPOT
        ? pack + sumOf(centreLines(problem, product), (centre) => toCome(centre) + forced(centre))
        : toCome(line) +
          forced(product) +
          packsUp(lines[product].opening + sum(rowOf(problem, problem.incoming, product)), pack);
    const fitting = volume > 0 ? packsDown(sites[site].capacity / volume, pack) : Infinity;
    const most = Math.min(Math.max(useful, minimum), fitting, mostOrdered(problem, line, period));
    return Math.max(most, this.known.orders[cell], this.brief.reusable[cell]) / pack;
  }

  private addOrder(line: number, cell: number, freedom: Freedom): void {
    const { problem, earlier, changePrice } = this.brief;
    const { orderCost, unitCost, minimum } = problem.lines[line];
    const [pack, most, quantity, before] = [
      this.packAt(cell),
      this.mostPacks(line, cell),
      this.known.orders[cell],
      earlier.orders[cell],
    ];
    const packs = this.variable(quantity / pack, {
      cost: unitCost * pack,
      lower: freedom === 'free' ? 0 : minimum / pack,
      upper: most,
      integer: true,
    });
    this.packs.set(cell, packs);
    if (freedom === 'free') {
      const setup = this.variable(Number(quantity > 0), { cost: orderCost, upper: 1, integer: true });
      this.setups.set(cell, setup);
      this.model.atMost(
        [
          [packs, 1],
          [setup, -most],
        ],
        0,
      );
      if (minimum > 0)
        this.model.atLeast(
          [
            [packs, 1],
            [setup, -minimum / pack],
          ],
          0,
        );
    }
    if (changePrice === 0) return;
    const changed = this.variable(Number(quantity !== before), { cost: changePrice, upper: 1, integer: true });
    this.model.atMost(
      [
        [packs, 1],
        [changed, Math.min(0, before / pack - most)],
      ],
      before / pack,
    );
    this.model.atLeast(
      [
        [packs, 1],
        [changed, before / pack],
      ],
      before / pack,
    );
  }

  /** What the depot ships of a product in a period, as far as it is open. */
  private shipped(cell: number, factor: number): Term[] {
    const { sites, products, periods } = this.brief.problem;
    return range(sites.length - 1).flatMap((centre) =>
      this.ordered(cell + (centre + 1) * products.length * periods, factor),
    );
  }

  private addBalance(line: number, fixedShipments: Float64Array): void {
    const { problem, shortageWeight } = this.brief;
    const { periods, demand, incoming } = problem;
    const { site, product, opening, closing, hasDates, holdingCost } = problem.lines[line];
    const { shortageCost } = problem.products[product];
    const { lead } = problem.sites[site];
    const end = (line + 1) * periods - 1;
    for (let cell = line * periods; cell <= end; cell++)
      this.stocks.set(cell, this.variable(this.known.stock[cell], { cost: holdingCost }));
    if (hasDates) this.lots.add(line);
    if (closing > 0) {
      const lacking = this.variable(Math.max(0, closing - this.known.stock[end]), {
        cost: CLOSING_SHARE * shortageCost,
      });
      this.model.atLeast([...this.held(end, 1), [lacking, 1]], closing);
    }
    for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
      const terms = [
        ...this.expired(cell, 1),
        ...this.held(cell, 1),
        ...(period > 0 ? this.held(cell - 1, -1) : []),
        ...(period >= lead ? this.ordered(cell - lead, -1) : []),
      ];
      const arriving = period >= lead && !this.packs.has(cell - lead) ? this.known.orders[cell - lead] : 0;
      const supply = (period === 0 ? opening : 0) + incoming[cell] + arriving;
      if (site === DEPOT) this.model.equal([...terms, ...this.shipped(cell, 1)], supply - fixedShipments[cell]);
      else {
        const cost = shortageCost * shortageWeight;
        const lost = this.variable(this.known.short[cell], { cost, upper: demand[cell] });
        this.losses.set(cell, lost);
        this.model.equal([...terms, [lost, -1]], supply - demand[cell]);
      }
    }
  }

  private cellsOf(site: number, period: number): number[] {
    const { products, periods } = this.brief.problem;
    return products.map((_, product) => (site * products.length + product) * periods + period);
  }

  private addDelivery(site: number, period: number): void {
    const cells = this.cellsOf(site, period);
    const setups = cells.flatMap((cell) => this.setups.get(cell) ?? []);
    const placed = cells.filter((cell) => this.known.orders[cell] > 0);
    if (setups.length === 0 || placed.some((cell) => !this.setups.has(cell))) return;
    const cost = this.brief.problem.sites[site].shipmentCost;
    const delivery = this.variable(Number(placed.length > 0), { cost, upper: 1, integer: true });
    for (const setup of setups)
      this.model.atMost(
        [
          [setup, 1],
          [delivery, -1],
        ],
        0,
      );
  }

  /** Stock after the arrivals is what is left at the end, plus what went out or expired. */
  private addStorage(site: number, period: number, fixedShipments: Float64Array): void {
    const { sites, products, demand } = this.brief.problem;
    const terms: Term[] = [];
    let room = sites[site].capacity;
    if (room === Infinity) return;
    this.cellsOf(site, period).forEach((cell, product) => {
      const { volume } = products[product];
      const lost = this.losses.get(cell);
      room -= volume * (site === DEPOT ? fixedShipments[cell] : demand[cell]);
      if (!this.stocks.has(cell))
        room -= volume * (this.known.stock[cell] + this.known.expired[cell] - this.known.short[cell]);
      else
        terms.push(
          ...this.held(cell, volume),
          ...this.expired(cell, volume),
          ...(lost === undefined ? this.shipped(cell, volume) : [[lost, -volume] as const]),
        );
    });
    if (terms.length > 0) this.model.atMost(terms, room);
  }
}
