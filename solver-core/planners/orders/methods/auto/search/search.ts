import { allowanceAt, cooled } from '../../../../../search/annealing.ts';
import { range } from '../../../../../search/numbers.ts';
import type { Random } from '../../../../../search/random.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import { DEPOT } from '../../../problem.ts';
import { depotFreshness, depotPrices, replan } from './lot-sizing.ts';
import type { Replanning } from './lot-sizing.ts';
import { moveDeliveries, moveOrder } from './moves.ts';
import { Schedule } from '../model/schedule.ts';
import type { Sizing } from '../sizing/sizing.ts';

/** The share of a run that goes to leaps. */
const LEAPING = 0.8;
/** First temperatures: of leaps as a share of the costs at stake, and of steps as a share of one delivery's. */
const LEAP_HEAT = 0.01;
const STEP_HEAT = 0.045;
/** A leap is tidied up only if it lands within this share of being accepted. */
const NEAR = 0.06;
const STEPS_PER_SITE = 4;
const STEPS_PER_ITERATION = 30;
const SPLICE_POINTS = 26;
const LONGEST_RHYTHM = 6;

/**
 * Annealing over ordering periods, on two scales. A leap moves the depot's deliveries and lets every centre re-plan
 * around them; a step changes one site.
 */
export class Search {
  readonly best: Schedule;
  private readonly current: Schedule;
  /** Equal to `current` between moves. */
  private readonly trial: Schedule;
  private readonly beforeLeap: Schedule;
  private readonly random: Random;
  private readonly products: number[];
  private readonly siteCount: number;

  constructor(sizing: Sizing, random: Random, start?: Uint8Array) {
    [this.best, this.current, this.trial, this.beforeLeap] = range(4).map(() => new Schedule(sizing, start));
    this.random = random;
    this.products = range(sizing.brief.problem.products.length);
    this.siteCount = sizing.brief.problem.sites.length;
    if (!start) this.construct();
  }

  /** `heat` below 1 stays closer to the pattern in hand. */
  run(stop: StopRule, heat = 1): void {
    const { current, trial, beforeLeap, best, random } = this;
    const leaping = stop.share(LEAPING);
    const atStake = this.operatingCost();
    const scale = heat * atStake;
    while (leaping.another()) {
      beforeLeap.copy(current);
      const temperature = scale * cooled(LEAP_HEAT, LEAP_HEAT / 10, leaping.progress());
      const threshold = current.cost + allowanceAt(temperature, random);
      this.leap();
      for (
        let pass = 1;
        pass <= 3 && stop.secondsLeft() > 0 && current.cost < threshold + (NEAR * atStake) / pass ** 2;
        pass++
      )
        for (let move = 0; move < STEPS_PER_SITE * this.siteCount; move++) this.step(random.below(this.siteCount), 0);
      if (current.cost < threshold) continue;
      current.copy(beforeLeap);
      trial.copy(beforeLeap);
    }
    current.copy(best);
    trial.copy(best);
    const stepping = stop.share(1);
    const perDelivery = scale / (1 + range(this.siteCount).flatMap((site) => best.deliveries(site)).length);
    while (stepping.another()) {
      const temperature = perDelivery * cooled(STEP_HEAT, STEP_HEAT / 50, stepping.progress());
      for (let move = 0; move < STEPS_PER_ITERATION; move++) this.step(random.below(this.siteCount), temperature);
    }
  }

  /** Takes over each stretch of periods from another pattern wherever that lowers the cost. */
  splice(other: Uint8Array, stop: StopRule): void {
    const { trial, current, best } = this;
    const { periods, lines, sites } = best.problem;
    const stride = Math.ceil(periods / SPLICE_POINTS);
    for (let from = 0; from < periods && stop.secondsLeft() > 0; from += stride)
      for (let to = from + stride; to < periods + stride; to += stride) {
        trial.copy(best);
        // Stretches are of shipping periods, so a purchase goes with the shipments that it feeds.
        lines.forEach(({ site }, line) => {
          const lead = site === DEPOT ? sites[DEPOT].lead : 0;
          for (let period = Math.max(0, from - lead); period < Math.min(to, periods) - lead; period++)
            trial.pattern[line * periods + period] = other[line * periods + period];
        });
        trial.resizeAll();
        if (trial.cost < best.cost) best.copy(trial);
      }
    trial.copy(best);
    current.copy(best);
  }

  /** A measure of the costs at stake that unavoidable shortages do not inflate. */
  private operatingCost(): number {
    const { problem, orders } = this.best;
    let fixed = 0;
    orders.forEach(
      (quantity, cell) => (fixed += quantity > 0 ? problem.lines[Math.floor(cell / problem.periods)].orderCost : 0),
    );
    problem.sites.forEach(({ shipmentCost }, site) => (fixed += shipmentCost * this.best.deliveries(site).length));
    return 2 * fixed;
  }

  /** Each centre on its own, then the depot for what they order. */
  private construct(): void {
    const { trial, products } = this;
    for (let site = this.siteCount - 1; site >= DEPOT; site--) {
      if (site === DEPOT) trial.resize(site);
      replan(trial, { site, products });
      trial.resize(site);
    }
    this.current.copy(trial);
    this.best.copy(trial);
    if (trial.sizing.purchasing) this.tryRhythms();
    for (let site = this.siteCount - 1; site >= DEPOT; site--)
      for (const product of products) {
        this.replanOne(site, product);
        this.judge(site, 0);
      }
  }

  /** Fresh stock needs the centres in step with the depot, so it tries buying at each interval with them following. */
  private tryRhythms(): void {
    const { trial, current, best, products } = this;
    const { periods } = trial.problem;
    for (let interval = 1; interval <= LONGEST_RHYTHM; interval++) {
      for (const product of products)
        for (let period = 0; period < periods; period++) trial.set(product, period, period % interval === 0);
      trial.resize(DEPOT);
      const freshness = range(this.siteCount - 1).map((centre) => depotFreshness(trial, centre + 1));
      const prices = depotPrices(trial, 0);
      freshness.forEach((freshest, centre) => replan(trial, { site: centre + 1, products, prices, freshest }));
      trial.resizeAll();
      if (trial.cost < best.cost) best.copy(trial);
    }
    trial.copy(best);
    current.copy(best);
  }

  private leap(): void {
    const { trial, current, random, siteCount } = this;
    const { periods, sites } = trial.problem;
    const product = this.products.length > 1 && random.chance(0.2) ? random.pick(this.products) : undefined;
    const around =
      sites[DEPOT].lead +
      (product === undefined ? moveDeliveries(trial, DEPOT, random) : moveOrder(trial, DEPOT, product, random));
    trial.resize(DEPOT);
    current.copy(trial, DEPOT);
    const reach = random.between(0.1, 0.7) * periods;
    for (const centre of random.shuffle(range(siteCount - 1))) {
      if (product === undefined || random.chance(0.3)) this.replanAll(centre + 1, around - reach, around + reach);
      else this.replanOne(centre + 1, product);
      this.judge(centre + 1, 0);
    }
  }

  private step(site: number, temperature: number): void {
    const { trial, random } = this;
    const kind = random.next();
    if (kind < 0.55) moveDeliveries(trial, site, random);
    else if (kind < 0.85) moveOrder(trial, site, random.pick(this.products), random);
    else if (kind < 0.92) this.replanOne(site, random.pick(this.products));
    else {
      const from = random.between(-0.3, 0.8) * trial.problem.periods;
      this.replanAll(site, from, from + random.between(0.3, 1) * trial.problem.periods);
    }
    this.judge(site, temperature);
  }

  /** Sizes the depot afresh, since the scratch arrays may be those of a rejected move. */
  private pricesFor(site: number): Pick<Replanning, 'prices' | 'freshest'> {
    this.trial.resize(DEPOT);
    if (site === DEPOT) return {};
    return { prices: depotPrices(this.trial, 0.001 ** this.random.next()), freshest: depotFreshness(this.trial, site) };
  }

  private replanOne(site: number, product: number, priced = this.pricesFor(site)): void {
    this.trial.resize(site);
    replan(this.trial, { site, products: [product], ...priced });
  }

  /** Re-plans the deliveries between two periods, then lets the products that skip deliveries choose again. */
  private replanAll(site: number, from: number, to: number): void {
    const { trial, products } = this;
    const deliveries = trial.deliveries(site);
    const [first] = trial.linesOf(site);
    const shares = products.map(
      (product) => deliveries.filter((period) => trial.has(first + product, period)).length / (deliveries.length || 1),
    );
    const priced = this.pricesFor(site);
    const [after, before] = [
      deliveries.findLast((period) => period <= from),
      deliveries.find((period) => period >= to),
    ];
    replan(trial, { site, products, after, before, shares, ...priced });
    for (const product of products) if (shares[product] < 0.8) this.replanOne(site, product, priced);
  }

  /** Keeps or undoes a change to one site. */
  private judge(site: number, temperature: number): void {
    const { trial, current, best } = this;
    if (site !== DEPOT) trial.resize(site);
    trial.resize(DEPOT);
    const allowance = temperature > 0 ? allowanceAt(temperature, this.random) : 0;
    if (trial.cost >= current.cost + allowance) return trial.copy(current, site);
    current.copy(trial, site);
    if (current.cost < best.cost) best.copy(current);
  }
}
