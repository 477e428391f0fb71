import { range, sumOf } from '../../../../../search/numbers.ts';
import { giverCount } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import type { Move } from '../model/ledger.ts';
import type { Scope } from '../model/open-decisions.ts';
import { legsOf } from './channel.ts';
import type { Channel } from './channel.ts';
import { Market } from './market.ts';
import { Shipping } from './shipping.ts';

/** With more givers than this, a hospital draws only on its nearest ones and on the best stocked. */
export const MOST_DEPOTS = 16;
const NEAREST_DEPOTS = 7;

/** Each hospital places two orders: its whole units, and the last one that is needed in part. */
function marketOf({ hospitals }: Problem, { supply, stock, cheapest }: Channel): Market {
  const largest = stock.indexOf(Math.max(...stock));
  const stocked = range(stock.length).filter((depot) => stock[depot] > 0);
  const offers = hospitals.map(({ usable }, to) => {
    // Below a reserve the first units would serve nobody, which an order cannot express.
    if (usable[supply] < 0) return [];
    const all = stocked.map((depot) => ({ depot, cost: cheapest[to * stock.length + depot] }));
    if (all.length <= MOST_DEPOTS) return all;
    const reach = Float64Array.from(all, ({ cost }) => cost).sort()[NEAREST_DEPOTS - 1];
    return all.filter(({ depot, cost }) => cost <= reach || depot === largest);
  });
  return new Market(stock, 2 * hospitals.length, (order) => offers[order >> 1]);
}

/** For satisfaction, where every unit of a need is worth the same. It stays solved while people move. */
export class MarketShipping extends Shipping {
  private readonly markets: readonly Market[];

  constructor(scope: Scope) {
    super(scope);
    this.markets = this.channels.map((channel) => marketOf(scope.problem, channel));
  }

  /**
   * Ships anew after the people at some hospitals changed, one supply after another, and returns by how much the
   * outcome falls short of `worthAtPrices`. It gives up once that exceeds `margin`; the caller then changes back.
   */
  settle(hospitals: readonly number[], margin = Infinity): number {
    let slippage = 0;
    const isLevelled = giverCount(this.problem) > MOST_DEPOTS && hospitals.length === this.problem.hospitals.length;
    this.version++;
    for (let channel = 0; channel < this.markets.length; channel++) {
      const market = this.markets[channel];
      const { supply } = this.channels[channel];
      let expected = market.surplus;
      for (const hospital of hospitals) {
        const at = hospital * this.supplies + supply;
        const need = this.need(hospital, supply);
        const lacking = Math.max(0, need - this.held[at]);
        const whole = Math.floor(lacking);
        const worth = lacking > 0 ? this.stakes[at] / need / this.rate : 0;
        expected += market.setOrder(2 * hospital, whole, worth);
        expected += market.setOrder(2 * hospital + 1, lacking > whole ? 1 : 0, worth * (lacking - whole));
      }
      if (isLevelled) market.levelPrices();
      market.clear();
      slippage += this.rate * (expected - market.surplus);
      if (slippage > margin) break;
    }
    return slippage;
  }

  settleAll(): void {
    this.settle(range(this.problem.hospitals.length));
  }

  cost(): number {
    return Math.max(
      0,
      sumOf(this.markets, (market) => market.spent),
    );
  }

  score(): number {
    return this.scoreUnaided() + this.rate * sumOf(this.markets, (market) => market.surplus + market.spent);
  }

  moves(): Move[] {
    const moves: Move[] = [];
    this.markets.forEach((market, channel) =>
      market.forEachDelivery((order, giver, units) =>
        moves.push(...legsOf(this.problem, this.channels[channel], { giver, to: order >> 1, units })),
      ),
    );
    return moves;
  }

  price(channel: number, giver: number): number {
    return this.markets[channel].prices[giver];
  }

  protected quote(channel: number, hospital: number): number {
    return this.markets[channel].quote(2 * hospital);
  }
}
