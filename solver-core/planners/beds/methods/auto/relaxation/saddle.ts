import { clamp, sum, sumOf } from '../../../../../search/numbers.ts';
import { censusOf } from '../../../accounts/ledger.ts';
import type { Daily } from '../../../problem.ts';
import type { Brief } from '../model/replan-terms.ts';
import type { Pool } from '../model/pools.ts';
import { bedPrice, priceAdmissions, worthOn } from '../bound/prices.ts';
import type { Prices, Weights } from '../bound/prices.ts';
import { projectFlows, projectRising } from './projections.ts';

/** Decisions and prices in one array, so that points can be averaged, with a view on each part. */
export interface Point extends Prices {
  readonly all: Float64Array;
  readonly flows: Float64Array;
  readonly beds: readonly Daily[];
  /** By hospital: of a bed more than in the earlier plan. */
  readonly changed: readonly Daily[];
}

/** The LP as a game between decisions and prices, and one move of the primal-dual hybrid gradient method in it. */
export class Saddle {
  /** How far each entry of a point moves for a unit of gradient. */
  readonly steps: Point;
  /** The entries before this are decisions, and the rest prices. */
  readonly decisionCount: number;
  private readonly brief: Brief;
  private readonly pools: readonly Pool[];
  private readonly days: number;
  /** For each flow: its hospital × days + day. */
  private readonly cells: Int32Array;
  private readonly firstFlows: Int32Array;
  private readonly patients: Float64Array;
  private readonly costs: Float64Array;
  private readonly byCell: Float64Array;
  private readonly byHospital: readonly Daily[];
  private readonly moneyLimits: readonly [Daily, Daily];
  private overflowWeight = 0;

  constructor(brief: Brief, pools: readonly Pool[]) {
    const { hospitals, dates } = brief.problem;
    const days = dates.length;
    [this.brief, this.pools, this.days] = [brief, pools, days];
    this.cells = Int32Array.from(pools.flatMap((pool) => pool.hospitals.map((at) => at * days + pool.day)));
    this.firstFlows = new Int32Array(pools.length + 1);
    pools.forEach((pool, at) => (this.firstFlows[at + 1] = this.firstFlows[at] + pool.hospitals.length));
    this.patients = Float64Array.from(pools, (pool) => pool.patients);
    this.costs = new Float64Array(this.cells.length);
    this.byCell = new Float64Array(hospitals.length * days);
    this.byHospital = hospitals.map((_, at) => this.byCell.subarray(at * days, (at + 1) * days));
    this.moneyLimits = [new Float64Array(days), new Float64Array(days).fill(Infinity)];
    this.decisionCount = this.cells.length + this.byCell.length;
    this.steps = this.safeSteps();
  }

  point(): Point {
    const all = new Float64Array(this.decisionCount + 3 * this.byCell.length + this.days);
    let used = 0;
    const take = (count: number): Float64Array => all.subarray(used, (used += count));
    const table = (): Daily[] => this.byHospital.map(() => take(this.days));
    return {
      all,
      flows: take(this.cells.length),
      beds: table(),
      full: table(),
      crowded: table(),
      changed: table(),
      money: take(this.days),
    };
  }

  weigh({ unserved, care, overflow, coverage = 0 }: Weights): void {
    const moved = 2 * this.brief.changePrice.patient;
    this.overflowWeight = overflow;
    this.pools.forEach(({ hospitals, losses, earlier, day }, pool) =>
      hospitals.forEach((hospital, at) => {
        this.costs[this.firstFlows[pool] + at] =
          coverage * losses[at] - worthOn(this.brief.problem, day, unserved, care) - (hospital === earlier ? moved : 0);
      }),
    );
  }

  /** By hospital. */
  admitted({ flows }: Point): Daily[] {
    this.byCell.fill(0);
    this.cells.forEach((cell, at) => (this.byCell[cell] += flows[at]));
    return this.byHospital.map((daily) => daily.slice());
  }

  /** Decisions answer the prices, then prices answer the decisions. A larger `balance` favours the prices. */
  move(from: Point, to: Point, balance: number): void {
    this.moveFlows(from, to, 1 / balance);
    this.moveBeds(from, to, 1 / balance);
    this.movePrices(from, to, balance);
  }

  /** Leaves in `byCell` the admissions that the move is heading for. */
  private moveFlows(from: Point, { flows }: Point, pace: number): void {
    const { cells, costs, byCell, firstFlows, patients } = this;
    const [before, steps] = [from.flows, this.steps.flows];
    this.byHospital.forEach((daily, at) =>
      priceAdmissions(from.full[at], from.crowded[at], this.brief.problem.stay, daily),
    );
    for (let at = 0; at < flows.length; at++)
      flows[at] = before[at] - pace * steps[at] * (costs[at] + byCell[cells[at]]);
    for (let pool = 0; pool < patients.length; pool++)
      projectFlows(flows, firstFlows[pool], firstFlows[pool + 1], patients[pool]);
    byCell.fill(0);
    for (let at = 0; at < flows.length; at++) byCell[cells[at]] += 2 * flows[at] - before[at];
  }

  private moveBeds(from: Point, to: Point, pace: number): void {
    const { problem, fewestBeds, mostBeds } = this.brief;
    problem.hospitals.forEach((hospital, at) => {
      const [beds, step] = [to.beds[at], pace * this.steps.beds[at][0]];
      for (let day = 0; day < this.days; day++) {
        const price = bedPrice(hospital, from.full[at], from.crowded[at], from.money, day) + from.changed[at][day];
        beds[day] = from.beds[at][day] - step * price;
      }
      projectRising(beds, fewestBeds[at], mostBeds[at]);
    });
  }

  private movePrices(from: Point, to: Point, pace: number): void {
    const { problem, committed, earlierBeds, changePrice } = this.brief;
    const { steps, days } = this;
    const moneyStep = pace * steps.money[0];
    for (let day = 0; day < days; day++)
      to.money[day] = from.money[day] - moneyStep * (problem.funds[day] - (day > 0 ? problem.funds[day - 1] : 0));
    problem.hospitals.forEach((hospital, at) => {
      const arrivals = this.byHospital[at];
      let inBed = 0;
      let yesterday = hospital.beds;
      for (let day = 0; day < days; day++) {
        inBed += arrivals[day] - (day >= problem.stay ? arrivals[day - problem.stay] : 0);
        const occupied = inBed + committed[at][day];
        const beds = 2 * to.beds[at][day] - from.beds[at][day];
        const step = pace * steps.full[at][day];
        to.full[at][day] = Math.max(0, from.full[at][day] + step * (occupied - beds));
        to.crowded[at][day] = clamp(
          from.crowded[at][day] + step * (occupied - hospital.safeShare * beds),
          0,
          this.overflowWeight,
        );
        to.money[day] +=
          moneyStep * (hospital.operatingCost[day] * beds + hospital.expansionCost[day] * (beds - yesterday));
        yesterday = beds;
        if (!earlierBeds) continue;
        const changed = from.changed[at][day] + pace * steps.changed[at][day] * (beds - earlierBeds[at][day]);
        to.changed[at][day] = clamp(changed, -changePrice.bedDay, changePrice.bedDay);
      }
    });
    projectRising(to.money.reverse(), ...this.moneyLimits);
    to.money.reverse();
  }

  /** Pock and Chambolle's diagonal steps, which always converge, with each decision scaled to its likely size. */
  private safeSteps(): Point {
    const { problem, earlierBeds } = this.brief;
    const steps = this.point();
    this.pools.forEach(({ patients, hospitals }, pool) =>
      steps.flows.fill(
        Math.sqrt(patients / hospitals.length) / (2 * problem.stay),
        this.firstFlows[pool],
        this.firstFlows[pool + 1],
      ),
    );
    const reaching = this.admitted(steps).map((daily) =>
      censusOf(daily, problem.stay).map((size) => 2 * problem.stay * size),
    );
    const swing = problem.hospitals.map(
      ({ operatingCost, expansionCost }) => Math.max(...operatingCost) + 2 * Math.max(...expansionCost),
    );
    const moneyScale = 1 / (sum(swing) / swing.length || 1);
    const bedSizes = reaching.map((daily) => Math.max(1e-3, sum(daily) / (2 * this.days)));
    bedSizes.forEach((size, at) => {
      steps.beds[at].fill(size / (2 + moneyScale * swing[at] + (earlierBeds ? 1 : 0)));
      steps.full[at].set(reaching[at].map((flows) => 1 / (flows + size)));
      steps.crowded[at].set(steps.full[at]);
      steps.changed[at].fill(1 / size);
    });
    steps.money.fill(moneyScale / (sumOf(bedSizes, (size, at) => size * swing[at]) || 1));
    return steps;
  }
}
