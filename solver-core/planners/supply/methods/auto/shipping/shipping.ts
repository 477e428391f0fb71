import { range, sumOf } from '../../../../../search/numbers.ts';
import { routeOf } from '../../../problem.ts';
import { Ledger, militaryCount } from '../model/ledger.ts';
import type { Move } from '../model/ledger.ts';
import { Market } from './market.ts';
import type { Scope } from '../model/open-decisions.ts';

/** With more military hospitals than this, a hospital draws only on its nearest ones and on the best stocked. */
export const MOST_DEPOTS = 16;
const NEAREST_DEPOTS = 7;

/** One movable supply. Each hospital places two orders: its whole units, and the last one that is needed in part. */
interface Channel {
  readonly supply: number;
  readonly market: Market;
  /** By depot: the whole units that it can give. */
  readonly stock: readonly number[];
  /** By route: the least that a unit costs, directly or through a relay. */
  readonly cheapest: Float64Array;
  /** By route: the open hospital through which a closed one delivers more cheaply, or −1. */
  readonly relays: Int32Array;
}

function channelOf({ problem, costs }: Scope, start: Ledger, supply: number): Channel {
  const { hospitals, civilians } = problem;
  const depots = militaryCount(problem);
  const direct = costs[supply];
  const cheapest = direct.slice();
  const relays = new Int32Array(direct.length).fill(-1);
  for (let hub = 0; hub < depots; hub++) {
    if (hospitals[civilians + hub].kind !== 'open') continue;
    // What an open hospital keeps for its own people, it delivers to itself for nothing.
    cheapest[(civilians + hub) * depots + hub] = 0;
    for (let depot = 0; depot < depots; depot++) {
      const firstLeg = direct[(civilians + hub) * depots + depot];
      for (let to = 0; to < civilians && firstLeg < Infinity; to++) {
        const cost = firstLeg + direct[to * depots + hub];
        if (cost >= cheapest[to * depots + depot]) continue;
        cheapest[to * depots + depot] = cost;
        relays[to * depots + depot] = civilians + hub;
      }
    }
  }
  const stock = range(depots).map((depot) => start.spare(civilians + depot, supply));
  const largest = stock.indexOf(Math.max(...stock));
  const stocked = range(depots).filter((depot) => stock[depot] > 0);
  const offers = hospitals.map(({ usable }, to) => {
    // Below a reserve the first units would serve nobody, which an order cannot express.
    if (usable[supply] < 0) return [];
    const all = stocked.map((depot) => ({ depot, cost: cheapest[to * depots + depot] }));
    if (all.length <= MOST_DEPOTS) return all;
    const reach = Float64Array.from(all, ({ cost }) => cost).sort()[NEAREST_DEPOTS - 1];
    return all.filter(({ depot, cost }) => cost <= reach || depot === largest);
  });
  const market = new Market(stock, 2 * hospitals.length, (order) => offers[order >> 1]);
  return { supply, market, stock, cheapest, relays };
}

/** The best that a hospital can make of one supply, buying whole units at `price`. */
export function bestWorth(full: number, held: number, need: number, price: number): number {
  if (need <= held) return full;
  const perUnit = full / need;
  if (perUnit <= price) return perUnit * held;
  const whole = Math.floor(need - held);
  const last = perUnit * (need - held - whole) - price;
  return perUnit * held + whole * (perUnit - price) + (last > 0 ? last : 0);
}

/**
 * The shipments that maximise satisfaction − `rate` × cost for the people at each hospital. The rate is the
 * satisfaction that a unit of money must buy, and so picks a place on the front.
 */
export class Shipping {
  rate = 1;
  /** By hospital, then group. After a change, call `settle` or `settleAll`. */
  readonly people: Float64Array;
  /** By hospital, then supply: the satisfaction at stake, and the units there without any shipment. */
  readonly full: Float64Array;
  readonly held: Float64Array;
  /** By supply, then group. */
  readonly perPerson: Float64Array;
  readonly channels: readonly Channel[];
  /** Counts the changes of price, so that what was worked out from older prices can be told. */
  version = 0;
  private readonly scope: Scope;
  private readonly supplies: number;
  private readonly quotes: Float64Array;
  private readonly quotedAt: Int32Array;

  constructor(scope: Scope) {
    const { hospitals, supplies, civilians } = scope.problem;
    const start = new Ledger(scope.problem, scope.committed);
    const table = (cell: (hospital: number, supply: number) => number): Float64Array =>
      Float64Array.from(hospitals.flatMap((_, hospital) => supplies.map((_item, supply) => cell(hospital, supply))));
    this.scope = scope;
    this.supplies = supplies.length;
    this.people = Float64Array.from(start.people.flatMap((groups) => [...groups]));
    this.perPerson = Float64Array.from(supplies.flatMap((supply) => supply.perPerson));
    this.full = table((hospital, supply) => hospitals[hospital].share * supplies[supply].weight);
    this.held = table((hospital, supply) => {
      const held = hospitals[hospital].usable[supply] + start.gained[hospital][supply];
      if (hospital < civilians) return held;
      // The rules see to it that a military hospital's fixed supplies suffice.
      return supplies[supply].isMovable ? Math.max(0, held - start.spare(hospital, supply)) : Infinity;
    });
    this.quotes = table(() => Infinity);
    this.quotedAt = new Int32Array(hospitals.length).fill(-1);
    this.channels = supplies.flatMap(({ isMovable }, supply) => (isMovable ? channelOf(scope, start, supply) : []));
  }

  need(hospital: number, supply: number): number {
    const { perPerson: use, people } = this;
    const [by, at] = [4 * supply, 4 * hospital];
    return (
      use[by] * people[at] + use[by + 1] * people[at + 1] + use[by + 2] * people[at + 2] + use[by + 3] * people[at + 3]
    );
  }

  /** A hospital's satisfaction less its purchases, if it could buy any amount at the present prices. */
  worthAtPrices(hospital: number, people: Float64Array): number {
    const { full, held, quotes, supplies, perPerson: use } = this;
    if (this.quotedAt[hospital] !== this.version) {
      for (const { supply, market } of this.channels)
        quotes[hospital * supplies + supply] = this.rate * market.quote(2 * hospital);
      this.quotedAt[hospital] = this.version;
    }
    const residents = people[4 * hospital];
    const suspected = people[4 * hospital + 1];
    const mild = people[4 * hospital + 2];
    const severe = people[4 * hospital + 3];
    let worth = 0;
    for (let at = hospital * supplies, by = 0; by < use.length; at++, by += 4) {
      const need = use[by] * residents + use[by + 1] * suspected + use[by + 2] * mild + use[by + 3] * severe;
      worth += bestWorth(full[at], held[at], need, quotes[at]);
    }
    return worth;
  }

  /**
   * Ships anew after the people at some hospitals changed, one supply after another, and returns by how much the
   * outcome falls short of `worthAtPrices`. It gives up once that exceeds `margin`; the caller then changes back.
   */
  settle(hospitals: readonly number[], margin = Infinity): number {
    let slippage = 0;
    const isLevelled = militaryCount(this.scope.problem) > MOST_DEPOTS && hospitals.length === this.quotedAt.length;
    this.version++;
    for (const { supply, market } of this.channels) {
      let expected = market.surplus;
      for (const hospital of hospitals) {
        const at = hospital * this.supplies + supply;
        const need = this.need(hospital, supply);
        const lacking = Math.max(0, need - this.held[at]);
        const whole = Math.floor(lacking);
        const worth = lacking > 0 ? this.full[at] / need / this.rate : 0;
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
    this.settle(range(this.scope.problem.hospitals.length));
  }

  cost(): number {
    return Math.max(
      0,
      sumOf(this.channels, ({ market }) => market.spent),
    );
  }

  satisfaction(): number {
    const { full, held, supplies } = this;
    let total = this.rate * sumOf(this.channels, ({ market }) => market.surplus + market.spent);
    for (let at = 0; at < full.length; at++) {
      const need = this.need(Math.floor(at / supplies), at % supplies);
      total += need <= held[at] ? full[at] : (full[at] * held[at]) / need;
    }
    return total;
  }

  moves(): Move[] {
    const { problem } = this.scope;
    const moves: Move[] = [];
    for (const { supply: item, market, relays } of this.channels)
      market.forEachDelivery((order, depot, amount) => {
        const [from, to] = [problem.civilians + depot, order >> 1];
        if (from === to) return;
        const hub = relays[routeOf(problem, from, to)];
        if (hub >= 0) moves.push({ item, route: routeOf(problem, from, hub), amount });
        moves.push({ item, route: routeOf(problem, hub >= 0 ? hub : from, to), amount });
      });
    return moves;
  }
}
