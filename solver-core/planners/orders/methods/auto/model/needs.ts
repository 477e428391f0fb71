import { range } from '../../../../../search/numbers.ts';
import { DEPOT, shipmentsOf } from '../../../problem.ts';
import type { Grid, Problem } from '../../../problem.ts';
import type { Brief } from './replan-terms.ts';

/**
 * What is left to plan once opening stock, incoming stock and locked orders are used first. Units are
 * interchangeable, so this loses nothing. The centres' part never changes; the depot's follows their orders.
 */
export class Needs {
  /** Demand, or shipments, that the given stock does not cover. */
  readonly need: Grid;
  /** The given stock at the end of each period. */
  readonly given: Grid;
  /** Free storage just after the arrivals, per site and period. */
  readonly room: Float64Array;
  /** Per site and period; nothing where a locked order already pays for the delivery. */
  readonly shipmentCost: Float64Array;
  /** For each site, the periods in which given stock arrives. */
  readonly givenArrivals: readonly (readonly number[])[];
  /** The cost that no open decision changes. */
  readonly fixedCost: number;
  /** What the depot ships for locked orders. */
  readonly lockedShipments: Float64Array;
  private readonly problem: Problem;
  private readonly supply: Grid;

  constructor({ problem, locked }: Brief) {
    const { sites, lines, products, periods, incoming } = problem;
    this.problem = problem;
    this.need = locked.short.slice();
    this.given = locked.stock.slice();
    this.room = locked.volume.map((volume, slot) => sites[Math.floor(slot / periods)].capacity - volume);
    this.shipmentCost = this.room.map((_, slot) => sites[Math.floor(slot / periods)].shipmentCost);
    this.lockedShipments = shipmentsOf(problem, locked.orders);
    this.supply = incoming.slice();
    let fixedCost = locked.cost - locked.costs.shortage - locked.costs.closing;
    lines.forEach(({ site, product, closing, holdingCost }, line) => {
      // Closing stock is planned like demand in the last period.
      const end = (line + 1) * periods - 1;
      this.need[end] += Math.max(0, closing - locked.stock[end]);
      for (let period = 0, cell = line * periods; period < periods; period++, cell++) {
        if (site === DEPOT)
          fixedCost -= holdingCost * locked.stock[cell] + products[product].wasteCost * locked.expired[cell];
        if (locked.orders[cell] === 0) continue;
        this.shipmentCost[site * periods + period] = 0;
        this.supply[cell + sites[site].lead] += locked.orders[cell];
      }
    });
    this.fixedCost = fixedCost;
    this.givenArrivals = sites.map((_, site) =>
      range(periods).filter((period) =>
        products.some((_, product) => this.supply[(site * products.length + product) * periods + period] > 0),
      ),
    );
  }

  /** Nets the depot's given stock against these shipments, and returns the cost of holding it. */
  netDepot(shipments: Float64Array): number {
    const { sites, lines, products, periods } = this.problem;
    const { need, given, room, supply } = this;
    let holding = 0;
    room.fill(sites[DEPOT].capacity, 0, periods);
    for (let product = 0; product < products.length; product++) {
      const { volume } = products[product];
      let held = lines[product].opening;
      let heldInAll = 0;
      for (let period = 0, cell = product * periods; period < periods; period++, cell++) {
        held += supply[cell];
        room[period] -= held * volume;
        held -= shipments[cell];
        need[cell] = held < 0 ? -held : 0;
        if (held < 0) held = 0;
        given[cell] = held;
        heldInAll += held;
      }
      holding += heldInAll * lines[product].holdingCost;
    }
    return holding;
  }
}
