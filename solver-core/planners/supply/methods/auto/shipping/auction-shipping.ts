import { range, sum, sumOf } from '../../../../../search/numbers.ts';
import { DUST, needIn } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import type { Move } from '../model/ledger.ts';
import { isFree } from '../model/open-decisions.ts';
import type { Scope } from '../model/open-decisions.ts';
import { arcsOf, Auction } from './auction.ts';
import type { Bids } from './auction.ts';
import { legsOf } from './channel.ts';
import type { Channel, Delivery } from './channel.ts';
import { pairUp } from './pairing.ts';
import { Shipping } from './shipping.ts';

/** One supply's auction. Where it moves for nothing, all the givers' stock is one pool, which is far quicker. */
class Sale {
  deliveries: readonly Delivery[] = [];
  auction: Auction;
  private readonly pool?: Auction;
  private separate?: Auction;
  private readonly problem: Problem;
  private readonly channel: Channel;
  private readonly stocked: readonly number[];

  constructor(problem: Problem, channel: Channel) {
    const { stock, cheapest } = channel;
    this.problem = problem;
    this.channel = channel;
    this.stocked = range(stock.length).filter((giver) => stock[giver] > 0);
    const reach = (to: number): number => (this.stocked.some((giver) => this.costOf(to, giver) === 0) ? 0 : Infinity);
    if (isFree(cheapest)) this.pool = new Auction([sum(stock)], arcsOf(problem.hospitals.length, [0], reach));
    this.auction = this.pool ?? this.separately();
  }

  /** Adds its routes to those `taken`. */
  hold(bids: Bids, taken: Set<number>): void {
    const paired = (auction: Auction): Delivery[] | undefined => {
      (this.auction = auction).run(bids);
      return this.pool && pairUp(this.problem, this.channel, auction.received, taken);
    };
    this.deliveries = (this.pool && paired(this.pool)) ?? paired(this.separately()) ?? this.auction.deliveries();
    for (const { giver, to } of this.deliveries) taken.add(to * this.channel.stock.length + giver);
  }

  price(giver: number): number {
    return this.auction.prices[this.auction === this.pool ? 0 : giver];
  }

  cost(): number {
    return sumOf(this.deliveries, ({ giver, to, units }) => units * this.costOf(to, giver));
  }

  private costOf(to: number, giver: number): number {
    const { supply, stock, cheapest } = this.channel;
    const { kind, usable } = this.problem.hospitals[to];
    // Below a reserve the first units would serve nobody, which a bid cannot express.
    const mayLack = kind === 'civilian' ? needIn(this.problem, to, supply) > usable[supply] : usable[supply] >= 0;
    return mayLack ? cheapest[to * stock.length + giver] : Infinity;
  }

  private separately(): Auction {
    const { problem, stocked, channel } = this;
    return (this.separate ??= new Auction(
      channel.stock,
      arcsOf(problem.hospitals.length, stocked, (to, giver) => this.costOf(to, giver)),
    ));
  }
}

/** For either objective and any number of givers. It starts afresh each time. */
export class AuctionShipping extends Shipping {
  private readonly sales: readonly Sale[];
  private gain = 0;

  constructor(scope: Scope) {
    super(scope);
    this.sales = this.channels.map((channel) => new Sale(scope.problem, channel));
  }

  settleAll(): void {
    const { measure, stakes, held, supplies, rate } = this;
    this.version++;
    const taken = new Set<number>();
    this.gain = sumOf(this.sales, (sale, channel) => {
      const { supply } = this.channels[channel];
      const needs = Float64Array.from(this.problem.hospitals, (_, to) => Math.max(0, this.need(to, supply)));
      const worthWith = (to: number, units: number): number =>
        measure.worth(stakes[to * supplies + supply], held[to * supplies + supply] + units, needs[to]);
      sale.hold(
        {
          wanted: needs.map((need, to) => Math.max(0, Math.ceil(need - held[to * supplies + supply] - DUST))),
          worthOf: (to, unit) => (worthWith(to, unit) - worthWith(to, unit - 1)) / rate,
        },
        taken,
      );
      return sumOf(sale.auction.received, (units, to) => worthWith(to, units) - worthWith(to, 0));
    });
  }

  cost(): number {
    return sumOf(this.sales, (sale) => sale.cost());
  }

  score(): number {
    return this.scoreUnaided() + this.gain;
  }

  moves(): Move[] {
    return this.sales.flatMap(({ deliveries }, channel) =>
      deliveries.flatMap((delivery) => legsOf(this.problem, this.channels[channel], delivery)),
    );
  }

  price(channel: number, giver: number): number {
    return this.sales[channel].price(giver);
  }

  protected quote(channel: number, hospital: number): number {
    return this.sales[channel].auction.quote(hospital);
  }
}
