import { clamp, sum, sumOf } from '../../../../../search/numbers.ts';
import { censusOf, isOpenOn } from '../../../accounts/ledger.ts';
import { hasBudget } from '../../../problem.ts';
import type { Daily, Window } from '../../../problem.ts';
import { bedPrice, priceAdmissions, worthOn } from '../bound/prices.ts';
import type { Prices, Weights } from '../bound/prices.ts';
import type { Pool } from '../model/pools.ts';
import type { Terms } from '../model/replan-terms.ts';
import { projectFlows, projectRising } from './projections.ts';

/** Decisions and prices in one array, so that points can be averaged, with a view on each part. */
export interface Point extends Prices {
  readonly all: Float64Array;
  readonly flows: Float64Array;
  /** By department. */
  readonly own: readonly Daily[];
  /** By ward: its beds that have opened by each day, and those that have closed again. */
  readonly opened: readonly Daily[];
  readonly closed: readonly Daily[];
  /** By department: of a bed more than in the earlier plan. */
  readonly changed: readonly Daily[];
  /** By ward: of closing a bed that has not opened. */
  readonly premature: readonly Daily[];
}

/** Wards' opening costs swell the sums that steps are scaled by, and would leave the price of money slow to rise. */
const MONEY_EMPHASIS = 5;

type Range = readonly [lower: Daily, upper: Daily];

/** The LP as a game between decisions and prices, and one move of the primal-dual hybrid gradient method in it. */
export class Saddle {
  /** How far each entry of a point moves for a unit of gradient. */
  readonly steps: Point;
  /** The entries before this are decisions, and the rest prices. */
  readonly decisionCount: number;
  private readonly terms: Terms;
  private readonly pools: readonly Pool[];
  private readonly days: number;
  /** For each flow: its department × days + day. */
  private readonly cells: Int32Array;
  private readonly firstFlows: Int32Array;
  private readonly patients: Float64Array;
  private readonly costs: Float64Array;
  /** One pool's flows before they are projected, and by pool what the last projection cut. */
  private readonly wanted: Float64Array;
  private readonly cuts: Float64Array;
  private readonly byCell: Float64Array;
  private readonly byDepartment: readonly Daily[];
  private readonly wardBeds: Daily;
  private readonly moneyLimits: Range;
  private wardLimits: readonly { opened: Range; closed: Range }[] = [];
  private overflowWeight = 0;

  constructor(terms: Terms, pools: readonly Pool[]) {
    const { departments, wards, dates } = terms.problem;
    const days = dates.length;
    [this.terms, this.pools, this.days] = [terms, pools, days];
    this.firstFlows = new Int32Array(pools.length + 1);
    pools.forEach((pool, at) => (this.firstFlows[at + 1] = this.firstFlows[at] + pool.departments.length));
    this.cells = new Int32Array(this.firstFlows[pools.length]);
    pools.forEach((pool, at) =>
      this.cells.set(
        pool.departments.map((to) => to * days + pool.day),
        this.firstFlows[at],
      ),
    );
    this.patients = Float64Array.from(pools, (pool) => pool.patients);
    this.costs = new Float64Array(this.cells.length);
    [this.wanted, this.cuts] = [new Float64Array(departments.length), new Float64Array(pools.length)];
    this.byCell = new Float64Array(departments.length * days);
    this.byDepartment = departments.map((_, at) => this.byCell.subarray(at * days, (at + 1) * days));
    this.wardBeds = new Float64Array(days);
    this.moneyLimits = [new Float64Array(days), new Float64Array(days).fill(Infinity)];
    this.decisionCount = this.cells.length + this.byCell.length + 2 * wards.length * days;
    this.steps = this.safeSteps();
    this.confine(terms.windows);
  }

  point(): Point {
    const { departments, wards } = this.terms.problem;
    const all = new Float64Array(this.decisionCount + 3 * this.byCell.length + (wards.length + 1) * this.days);
    let used = 0;
    const take = (count: number): Float64Array => all.subarray(used, (used += count));
    const table = (rows: readonly unknown[]): Daily[] => rows.map(() => take(this.days));
    return {
      all,
      flows: take(this.cells.length),
      own: table(departments),
      opened: table(wards),
      closed: table(wards),
      full: table(departments),
      crowded: table(departments),
      changed: table(departments),
      premature: table(wards),
      money: take(this.days),
    };
  }

  weigh(weights: Weights): void {
    const { problem, changePrice } = this.terms;
    const { coverage = 0 } = weights;
    this.overflowWeight = weights.overflow;
    this.pools.forEach((pool, position) => {
      const [worth, moved] = [worthOn(problem, pool, weights), 2 * changePrice.patientDay * pool.kind.stay];
      pool.departments.forEach((department, at) => {
        this.costs[this.firstFlows[position] + at] =
          coverage * pool.losses[at] - worth - (department === pool.earlier ? moved : 0);
      });
    });
  }

  confine(windows: readonly Window[]): void {
    this.wardLimits = this.terms.problem.wards.map(({ beds }, at) => {
      const since = (first: number): Daily => new Float64Array(this.days).fill(beds, first);
      const { firstOpening, lastOpening, firstClosing, lastClosing } = windows[at];
      return { opened: [since(lastOpening), since(firstOpening)], closed: [since(lastClosing), since(firstClosing)] };
    });
  }

  /** By department. */
  admitted({ flows }: Point): Daily[] {
    const { cells, byCell } = this;
    byCell.fill(0);
    for (let at = 0; at < flows.length; at++) byCell[cells[at]] += flows[at];
    return this.byDepartment.map((daily) => daily.slice());
  }

  /** Decisions answer the prices, then prices answer the decisions. A larger `balance` favours the prices. */
  move(from: Point, to: Point, balance: number): void {
    this.moveFlows(from, to, 1 / balance);
    this.moveBeds(from, to, 1 / balance);
    this.moveWards(from, to, 1 / balance);
    this.movePrices(from, to, balance);
  }

  /** Leaves in `byCell` the admissions that the move is heading for. */
  private moveFlows(from: Point, { flows }: Point, pace: number): void {
    const { cells, costs, byCell, firstFlows, patients, wanted, cuts } = this;
    const [before, steps] = [from.flows, this.steps.flows];
    this.terms.problem.departments.forEach(({ kind }, at) =>
      priceAdmissions(from.full[at], from.crowded[at], kind.stay, this.byDepartment[at]),
    );
    for (let pool = 0; pool < patients.length; pool++) {
      const first = firstFlows[pool];
      const count = firstFlows[pool + 1] - first;
      const step = pace * steps[first];
      let total = 0;
      let least = Infinity;
      for (let at = 0; at < count; at++) {
        const flow = before[first + at] - step * (costs[first + at] + byCell[cells[first + at]]);
        wanted[at] = flow;
        total += flow;
        if (flow < least) least = flow;
      }
      // Most pools use every department within reach, and then an even cut is the projection.
      const even = Math.max(0, (total - patients[pool]) / count);
      if (least >= even) for (let at = 0; at < count; at++) flows[first + at] = wanted[at] - even;
      cuts[pool] = least >= even ? even : projectFlows(wanted, count, patients[pool], cuts[pool], flows, first);
    }
    byCell.fill(0);
    for (let at = 0; at < flows.length; at++) byCell[cells[at]] += 2 * flows[at] - before[at];
  }

  private moveBeds(from: Point, to: Point, pace: number): void {
    const { problem, fewestBeds, mostBeds } = this.terms;
    problem.departments.forEach((department, at) => {
      const [own, step] = [to.own[at], pace * this.steps.own[at][0]];
      for (let day = 0; day < this.days; day++) {
        const price = bedPrice(department, from.full[at], from.crowded[at], from.money, day) + from.changed[at][day];
        own[day] = from.own[at][day] - step * price;
      }
      projectRising(own, fewestBeds[at], mostBeds[at]);
    });
  }

  private moveWards(from: Point, to: Point, pace: number): void {
    const { problem, earlier, changePrice } = this.terms;
    const { money } = from;
    problem.wards.forEach(({ department, beds, dailyCost, openingCost }, at) => {
      const [full, crowded, { safeShare }] = [
        from.full[department],
        from.crowded[department],
        problem.departments[department],
      ];
      const step = pace * this.steps.opened[at][0];
      for (let day = 0; day < this.days; day++) {
        const change = !earlier ? 0 : isOpenOn(earlier.spans[at], day) ? -changePrice.bedDay : changePrice.bedDay;
        const earnings = full[day] + safeShare * crowded[day] + from.premature[at][day];
        const price = (money[day] * dailyCost) / (beds || 1) + change - earnings;
        const opening = ((money[day] - (day + 1 < this.days ? money[day + 1] : 0)) * openingCost) / (beds || 1);
        to.opened[at][day] = from.opened[at][day] - step * (price + opening);
        to.closed[at][day] = from.closed[at][day] + step * price;
      }
      projectRising(to.opened[at], ...this.wardLimits[at].opened);
      projectRising(to.closed[at], ...this.wardLimits[at].closed);
    });
  }

  private movePrices(from: Point, to: Point, pace: number): void {
    const { problem, committed, claimed, earlier, changePrice } = this.terms;
    const { steps, days, wardBeds } = this;
    const spent = to.money.fill(0);
    problem.departments.forEach((department, at) => {
      const [arrivals, { stay }] = [this.byDepartment[at], department.kind];
      let [inBed, yesterday] = [0, department.beds];
      wardBeds.fill(0);
      for (const ward of department.wards) this.priceWard(ward, from, to, pace);
      for (let day = 0; day < days; day++) {
        inBed += arrivals[day] - (day >= stay ? arrivals[day - stay] : 0);
        const own = 2 * to.own[at][day] - from.own[at][day];
        const beds = own + wardBeds[day];
        const step = pace * steps.full[at][day];
        to.full[at][day] = Math.max(0, from.full[at][day] + step * (inBed + claimed[at][day] - beds));
        const crowded = from.crowded[at][day] + step * (inBed + committed[at][day] - department.safeShare * beds);
        to.crowded[at][day] = clamp(crowded, 0, this.overflowWeight);
        spent[day] += department.operatingCost[day] * own + department.expansionCost[day] * (own - yesterday);
        yesterday = own;
        if (!earlier) continue;
        const changed = from.changed[at][day] + pace * steps.changed[at][day] * (own - earlier.own[at][day]);
        to.changed[at][day] = clamp(changed, -changePrice.bedDay, changePrice.bedDay);
      }
    });
    if (!hasBudget(problem)) return void to.money.fill(0);
    for (let day = 0; day < days; day++) {
      const arrived = problem.funds[day] - (day > 0 ? problem.funds[day - 1] : 0);
      to.money[day] = from.money[day] + pace * steps.money[0] * (spent[day] - arrived);
    }
    projectRising(to.money.reverse(), ...this.moneyLimits);
    to.money.reverse();
  }

  /** Also adds the beds that a ward is heading for to `wardBeds`, and their cost to `to.money`. */
  private priceWard(at: number, from: Point, to: Point, pace: number): void {
    const { beds, dailyCost, openingCost } = this.terms.problem.wards[at];
    const step = pace * this.steps.premature[at][0];
    for (let day = 0, yesterday = 0; day < this.days; day++) {
      const opened = 2 * to.opened[at][day] - from.opened[at][day];
      const open = opened - (2 * to.closed[at][day] - from.closed[at][day]);
      to.premature[at][day] = Math.max(0, from.premature[at][day] - step * open);
      to.money[day] += (dailyCost * open + openingCost * (opened - yesterday)) / (beds || 1);
      this.wardBeds[day] += open;
      yesterday = opened;
    }
  }

  /** Pock and Chambolle's diagonal steps, which always converge, with each decision scaled to its likely size. */
  private safeSteps(): Point {
    const { problem, earlier } = this.terms;
    const { departments, wards } = problem;
    const steps = this.point();
    this.pools.forEach(({ patients, departments: reach, kind }, pool) =>
      steps.flows.fill(
        Math.sqrt(patients / reach.length) / (2 * kind.stay),
        this.firstFlows[pool],
        this.firstFlows[pool + 1],
      ),
    );
    const reaching = this.admitted(steps).map((daily, at) => {
      const { stay } = departments[at].kind;
      return censusOf(daily, stay).map((size) => 2 * stay * size);
    });
    const swing = departments.map(
      ({ operatingCost, expansionCost }) => Math.max(...operatingCost) + 2 * Math.max(...expansionCost),
    );
    const wardSwing = wards.map(({ beds, dailyCost, openingCost }) => (dailyCost + 2 * openingCost) / (beds || 1));
    const moneyScale =
      ((wards.length > 0 ? MONEY_EMPHASIS : 1) * (swing.length + wards.length)) / (sum(swing) + sum(wardSwing) || 1);
    const sizes = reaching.map((daily) => Math.max(1e-3, sum(daily) / (2 * this.days)));
    sizes.forEach((size, at) => {
      steps.own[at].fill(size / (2 + moneyScale * swing[at] + (earlier ? 1 : 0)));
      steps.full[at].set(reaching[at].map((flows) => 1 / (flows + size * (1 + 2 * departments[at].wards.length))));
      steps.crowded[at].set(steps.full[at]);
      steps.changed[at].fill(1 / size);
    });
    wards.forEach(({ department }, at) => {
      steps.opened[at].fill(sizes[department] / (3 + moneyScale * wardSwing[at]));
      steps.closed[at].set(steps.opened[at]);
      steps.premature[at].fill(1 / (2 * sizes[department]));
    });
    const spending =
      sumOf(sizes, (size, at) => size * swing[at]) +
      sumOf(
        wards,
        ({ department, beds, dailyCost }, at) => sizes[department] * (wardSwing[at] + dailyCost / (beds || 1)),
      );
    steps.money.fill(moneyScale / (spending || 1));
    return steps;
  }
}
