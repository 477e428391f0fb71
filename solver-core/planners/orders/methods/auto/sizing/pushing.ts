import type { Ledger } from '../../../stock/ledger.ts';
import { DEPOT } from '../../../problem.ts';
import type { Grid, Problem } from '../../../problem.ts';
import { Sizing } from './sizing.ts';

/** From one of the depot's arrivals to the next. */
interface Cycle {
  /** Room that its purchase leaves. */
  spare: number;
  /** The volume that did not fit, and what losing it costs. */
  missing: number;
  loss: number;
  /** The part of that which earlier purchases can bring, and what it costs to hold at the centres. */
  pushed: number;
  holding: number;
}

export const isDepotTight = ({ sites, periods }: Problem, { volume }: Ledger): boolean =>
  volume.subarray(0, periods).some((taken) => taken > 0.9 * sites[DEPOT].capacity);

/**
 * A hopeful sizing for a tight depot: what does not fit in one purchase is taken to come with an earlier one that has
 * room, and to go out with a centre's previous delivery. Only `resizeOrders` can make that true.
 */
export class PushingSizing extends Sizing {
  override size(site: number, pattern: Uint8Array, orders: Grid): number {
    const cost = super.size(site, pattern, orders);
    if (site !== DEPOT) return cost;
    const byPeriod = this.cycles(orders);
    const short = byPeriod.filter((cycle, period) => cycle !== byPeriod[period - 1] && cycle.missing > 0);
    if (short.length === 0) return cost;
    for (let centre = 1; centre < this.brief.problem.sites.length; centre++) this.push(centre, orders, byPeriod);
    return short.reduce(
      (total, { missing, loss, pushed, holding }) => total - Math.max(0, (loss * pushed) / missing - holding),
      cost,
    );
  }

  /** The cycle of each period. Nothing can be pushed into, or out of, the time before the first purchase. */
  private cycles(orders: Grid): Cycle[] {
    const { products, lines, periods, sites } = this.brief.problem;
    const { lead } = sites[DEPOT];
    const byPeriod: Cycle[] = [];
    let cycle: Cycle = { spare: 0, missing: 0, loss: 0, pushed: 0, holding: 0 };
    for (let period = 0; period < periods; period++) {
      let spare = this.needs.room[period];
      let [missing, loss, isArrival] = [0, 0, false];
      for (let product = 0, cell = period; product < products.length; product++, cell += periods) {
        isArrival ||= period >= lead && orders[cell - lead] > 0;
        spare -= products[product].volume * (this.stock[cell] + this.needs.need[cell] - this.unmet[cell]);
        missing += products[product].volume * this.unmet[cell];
        loss += (this.lossPrices[product] - lines[product].unitCost) * this.unmet[cell];
      }
      if (isArrival) cycle = { spare: Math.max(0, spare), missing: 0, loss: 0, pushed: 0, holding: 0 };
      cycle.missing += missing;
      cycle.loss += loss;
      byPeriod.push(cycle);
    }
    return byPeriod;
  }

  /** Moves part of each of a centre's deliveries to the one before, as far as that helps and fits. */
  private push(site: number, orders: Grid, byPeriod: readonly Cycle[]): void {
    const { products, lines, periods, sites } = this.brief.problem;
    let [previous, free] = [0, 0];
    for (let period = 0; period + sites[site].lead < periods; period++) {
      let [volume, holding] = [0, 0];
      for (let product = 0, line = site * products.length; product < products.length; product++, line++) {
        volume += orders[line * periods + period] * products[product].volume;
        holding += orders[line * periods + period] * lines[line].holdingCost;
      }
      if (volume === 0) continue;
      const [from, to] = [byPeriod[previous], byPeriod[period]];
      const moved = from === to ? 0 : Math.max(0, Math.min(free, volume, from.spare, to.missing - to.pushed));
      from.spare -= moved;
      to.pushed += moved;
      to.holding += (moved / volume) * holding * (period - previous);
      previous = period;
      free = this.needs.room[site * periods + period + sites[site].lead] - volume;
    }
  }
}
