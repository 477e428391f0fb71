import { clamp, range, sum, sumOf } from '../../../../../search/numbers.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { giverCount, needIn, needOf, placeOfGiver, roomFor, serves } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import { needAt, ResponseSearch, worthOf } from './hospital-choice.ts';
import type { Headcounts, Outlook } from './hospital-choice.ts';
import { PriceStepper } from './stepper.ts';
import type { Shipping } from '../shipping/shipping.ts';

/** No plan has a score above `height` + `rate` × its cost. */
export interface Tangent {
  readonly rate: number;
  readonly height: number;
}

interface Site extends Outlook {
  readonly hospital: number;
  /** The headcounts that have been worth trying, and those of them that were best since the last search. */
  pool: Headcounts[];
  readonly chosen: Set<Headcounts>;
  /** By item: the depot that it buys from or sends to. */
  readonly partners: Int32Array;
}

/** Steps on the prices between two searches, and how far the first goes in a price's own scale. */
const ROUNDS = [
  { steps: 80, stride: 0.05, tolerance: 4e-3 },
  { steps: 60, stride: 0.025, tolerance: 2e-3 },
  { steps: 60, stride: 0.012, tolerance: 1e-3 },
  { steps: 60, stride: 0.006, tolerance: 2e-4 },
];

/** These headcounts, within a site's range. Where the worth is smooth, those nearby are needed to tell its slope. */
function around({ fewest, most, measure }: Site, people: ArrayLike<number>): Headcounts[] {
  const shifted = (moved: number, share: number): Headcounts =>
    range(4).map((group) => {
      const step = group === moved ? Math.sign(share) * Math.ceil(Math.abs(share) * (most[group] - fewest[group])) : 0;
      return clamp(people[group] + step, fewest[group], most[group]);
    });
  const groups = measure.slope ? range(4).filter((group) => fewest[group] < most[group]) : [];
  return [
    shifted(-1, 0),
    ...groups.flatMap((group) => [-0.15, -0.03, 0.03, 0.15].map((share) => shifted(group, share))),
  ];
}

/**
 * The Lagrangian relaxation. A price on each giver's supplies and places leaves every hospital to choose
 * alone, and the sum of their best choices is a bound whatever the prices. Subgradient steps lower it.
 */
export class Relaxation {
  private readonly problem: Problem;
  private readonly shipping: Shipping;
  private readonly depots: number;
  private readonly sites: Site[];
  /** These four are by item, then depot. A group's price is what a host is paid for a place. */
  private readonly prices: Float64Array;
  private readonly stock: Float64Array;
  private readonly scales: Float64Array;
  private readonly unsold: Float64Array;
  private readonly pricesByRate = new Map<number, Float64Array>();

  /** `shipping` must be free of locks. */
  constructor(problem: Problem, shipping: Shipping) {
    const { hospitals, supplies } = problem;
    const depots = (this.depots = giverCount(problem));
    this.problem = problem;
    this.shipping = shipping;
    this.prices = new Float64Array((supplies.length + 4) * depots);
    [this.stock, this.scales, this.unsold] = range(3).map(() => this.prices.slice());
    const places = range(depots).map((depot) =>
      range(4).map((group) => roomFor(problem, placeOfGiver(problem, depot), [0, 0, 0, 0], group)),
    );
    this.sites = range(hospitals.length).flatMap((at) => (serves(hospitals[at]) ? this.siteOf(at, places) : []));

    const unitWorths = supplies.map((supply, at) => {
      const need = sumOf(hospitals, (_, hospital) => needIn(problem, hospital, at));
      return need > 0 ? supply.weight / need : 0;
    });
    for (const { supply, stock } of shipping.channels) this.stock.set(stock, supply * depots);
    places.forEach((most, depot) => {
      supplies.forEach((supply, at) => {
        const spare = hospitals[placeOfGiver(problem, depot)].spare[at];
        if (!supply.isMovable) this.stock[at * depots + depot] = spare + 1e-9 * (1 + spare);
        if (supply.isMovable || needOf(supply, most) > spare) this.scales[at * depots + depot] = unitWorths[at];
      });
      most.forEach((count, group) => {
        const perHead = sumOf(supplies, ({ perPerson }, at) => perPerson[group] * unitWorths[at]);
        if (count > 0) this.scales[(supplies.length + group) * depots + depot] = perHead;
      });
    });
  }

  /** Starts from the headcounts and the supplies' prices in `shipping`, and from the other prices at the nearest rate. A rough one has one round. */
  tangent(stop: StopRule, isRough = false): Tangent {
    const { rate, channels, people } = this.shipping;
    for (const site of this.sites) site.pool.push(...around(site, people.subarray(4 * site.hospital)));
    const distanceTo = (other: number): number => Math.abs(Math.log(other / rate));
    const [nearest] = [...this.pricesByRate].sort(([a], [b]) => distanceTo(a) - distanceTo(b));
    if (nearest) this.prices.set(nearest[1]);
    for (const [channel, { supply }] of channels.entries())
      for (let depot = 0; depot < this.depots; depot++)
        this.prices[supply * this.depots + depot] = rate * this.shipping.price(channel, depot);
    let height = Infinity;
    for (const [round, { steps, stride, tolerance }] of ROUNDS.entries()) {
      this.descend(
        rate,
        steps,
        nearest || round > 0 ? stride : 3 * stride,
        stop.share(round === 0 && !isRough ? 0.35 : 0.5),
      );
      height = Math.min(height, this.respond(rate, tolerance / this.sites.length));
      if (isRough || stop.secondsLeft() === 0) break;
    }
    this.pricesByRate.set(rate, this.prices.slice());
    return { rate, height };
  }

  private siteOf(hospital: number, places: readonly number[][]): Site {
    const { problem, shipping, depots } = this;
    const supplies = problem.supplies.length;
    const { people } = problem.hospitals[hospital];
    const isHost = hospital >= problem.civilians;
    const movable = (group: number): number =>
      sumOf(places, (most, depot) => {
        const fare = problem.fares[group][hospital * depots + depot];
        return fare === 0 ? most[group] : Math.min(most[group], Math.floor((problem.budget * (1 + 2e-9)) / fare));
      });
    const fewest = people.map((count, group) => (isHost ? 0 : Math.max(0, count - movable(group))));
    const most = isHost ? places[hospital - problem.civilians] : people;
    return {
      hospital,
      measure: shipping.measure,
      stakes: shipping.stakes.subarray(hospital * supplies, (hospital + 1) * supplies),
      extraNeed: shipping.extraNeed.subarray(hospital * supplies, (hospital + 1) * supplies),
      held: shipping.held.subarray(hospital * supplies, (hospital + 1) * supplies),
      prices: new Float64Array(supplies).fill(Infinity),
      perPerson: shipping.perPerson,
      perHead: new Float64Array(4),
      fewest,
      most,
      pool: range(16).map((corner) => range(4).map((group) => (corner & (1 << group) ? fewest : most)[group])),
      chosen: new Set(),
      partners: new Int32Array(supplies + 4),
    };
  }

  /** Sets a site's outlook from the prices, and returns the part of its worth that no choice changes. */
  private quote(site: Site, rate: number): number {
    const { problem, prices, depots } = this;
    const { hospital, partners, perHead } = site;
    const supplies = problem.supplies.length;
    const cheapestOf = (item: number, costs: Float64Array, limits: Float64Array): number => {
      let best = Infinity;
      for (let depot = 0, at = item * depots; depot < depots; depot++, at++) {
        const price = rate * costs[hospital * depots + depot] + prices[at];
        if (price >= best || limits[at] === 0) continue;
        best = price;
        partners[item] = depot;
      }
      return best;
    };
    for (const { supply, cheapest } of this.shipping.channels)
      site.prices[supply] = cheapestOf(supply, cheapest, this.stock);
    const depot = hospital - problem.civilians;
    for (let group = 0; group < 4; group++) {
      if (site.fewest[group] === site.most[group]) perHead[group] = 0;
      // A group that needs nothing has no price anywhere; 1 is more than moving anybody can gain.
      else if (depot < 0) perHead[group] = Math.min(1, cheapestOf(supplies + group, problem.fares[group], this.scales));
      else {
        const fixed = sumOf(problem.supplies, (supply, at) =>
          supply.isMovable ? 0 : supply.perPerson[group] * prices[at * depots + depot],
        );
        perHead[group] = prices[(supplies + group) * depots + depot] - fixed;
      }
    }
    return depot < 0 ? -sumOf(perHead, (price, group) => price * site.most[group]) : 0;
  }

  private bestInPool(site: Site): { people: Headcounts; worth: number } {
    let people = site.pool[0];
    let worth = -Infinity;
    for (const other of site.pool) {
      const otherWorth = worthOf(site, other);
      if (otherWorth <= worth) continue;
      people = other;
      worth = otherWorth;
    }
    site.chosen.add(people);
    return { people, worth };
  }

  /** Takes what a site's choice uses out of `unsold`. */
  private book(site: Site, people: Headcounts): void {
    const { problem, unsold, depots } = this;
    const supplies = problem.supplies.length;
    const depot = site.hospital - problem.civilians;
    for (let supply = 0; supply < supplies; supply++) {
      const need = needAt(site, supply, people);
      if (depot >= 0 && !problem.supplies[supply].isMovable) unsold[supply * depots + depot] -= need;
      else if (site.prices[supply] < Infinity)
        unsold[supply * depots + site.partners[supply]] -= site.measure.bought(
          site.stakes[supply],
          site.held[supply],
          need,
          site.prices[supply],
        );
    }
    for (let group = 0; group < 4; group++) {
      if (depot >= 0) unsold[(supplies + group) * depots + depot] += people[group];
      else unsold[(supplies + group) * depots + site.partners[supplies + group]] -= site.most[group] - people[group];
    }
  }

  private worthOfStock(): number {
    return sumOf(this.prices, (price, at) => price * this.stock[at]);
  }

  /** Lowers the bound as the pools see it. */
  private descend(rate: number, steps: number, stride: number, stop: StopRule): void {
    const { prices, unsold, scales } = this;
    const stepper = new PriceStepper(scales, this.depots);
    let [best, lowest] = [prices.slice(), Infinity];
    for (let step = 0; step < steps && stop.secondsLeft() > 0; step++) {
      unsold.set(this.stock);
      let total = this.worthOfStock();
      for (const site of this.sites) {
        total += this.quote(site, rate);
        const { people, worth } = this.bestInPool(site);
        total += worth;
        this.book(site, people);
      }
      if (total < lowest) [best, lowest] = [prices.slice(), total];
      const length = stride * 0.05 ** Math.max(step / steps, stop.elapsed() / (stop.elapsed() + stop.secondsLeft()));
      stepper.step(prices, unsold, length);
    }
    prices.set(best);
  }

  /** The proven bound at the present prices. Each site's best choice joins its pool. */
  private respond(rate: number, tolerance: number): number {
    const ceilings = this.sites.map((site) => {
      const constant = this.quote(site, rate);
      const { best, ceiling } = new ResponseSearch(site, this.bestInPool(site).people, tolerance);
      site.pool = [...site.chosen].filter((people) => people !== best).concat(around(site, best));
      site.chosen.clear();
      return constant + ceiling;
    });
    return this.shipping.measure.base + this.worthOfStock() + sum(ceilings);
  }
}
