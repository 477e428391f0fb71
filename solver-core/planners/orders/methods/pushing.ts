import { mean } from 'simple-statistics';
import { range } from '../../../search/numbers.ts';
import type { Ledger } from '../ledger.ts';
import { DEPOT } from '../problem.ts';
import type { Grid, Problem } from '../problem.ts';
import type { Brief } from './brief.ts';
import { Sizing } from './sizing.ts';

/** Room that is two or more purchases back is harder to use. */
const CARRIED_ROOM = 0.6;

export const isDepotTight = ({ sites, periods }: Problem, { volume }: Ledger): boolean =>
  volume.subarray(0, periods).some((taken) => taken > 0.9 * sites[DEPOT].capacity);

/**
 * A hopeful sizing for a tight depot: what does not fit in one purchase is taken to come with an earlier one that has
 * room, and to wait at the centres. Only `resizeOrders` can make that true.
 */
export class PushingSizing extends Sizing {
  private readonly centreHolding: readonly number[];

  constructor(brief: Brief) {
    super(brief);
    const { products, lines, sites } = brief.problem;
    this.centreHolding = products.map((_, product) =>
      mean(range(sites.length - 1).map((centre) => lines[(centre + 1) * products.length + product].holdingCost)),
    );
  }

  override size(site: number, pattern: Uint8Array, orders: Grid): number {
    const cost = super.size(site, pattern, orders);
    return site === DEPOT ? cost - this.rebate(orders) : cost;
  }

  private rebate(orders: Grid): number {
    const { products, lines, periods, sites } = this.brief.problem;
    const { lead } = sites[DEPOT];
    let [rebate, usable, spare, latest, wait] = [0, 0, 0, 0, 0];
    for (let period = lead; period < periods; period++) {
      let free = this.needs.room[period];
      let isArrival = false;
      for (let product = 0, cell = period; product < products.length; product++, cell += periods) {
        isArrival ||= orders[cell - lead] > 0;
        free -= products[product].volume * (this.stock[cell] + this.needs.need[cell] - this.unmet[cell]);
      }
      if (isArrival) {
        usable = CARRIED_ROOM * usable + spare;
        spare = Math.max(0, free);
        wait = period - latest;
        latest = period;
      }
      for (let product = 0, cell = period; product < products.length && usable > 0; product++, cell += periods) {
        if (this.unmet[cell] === 0 || products[product].volume === 0) continue;
        const pushed = Math.min(this.unmet[cell], usable / products[product].volume);
        usable -= pushed * products[product].volume;
        rebate +=
          pushed * Math.max(0, this.lossPrices[product] - lines[product].unitCost - this.centreHolding[product] * wait);
      }
    }
    return rebate;
  }
}
