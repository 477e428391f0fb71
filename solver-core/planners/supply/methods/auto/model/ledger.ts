import { sumOf, zeros } from '../../../../../search/numbers.ts';
import { DUST, giverCount, needIn, placeOfGiver, roomFor, routeOf } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import { GROUPS } from '../../../tables.ts';
import type { SupplyPlan } from '../../../tables.ts';
import { measureOf, stakesOf } from './measures.ts';
import type { Measure } from './measures.ts';

/** One decision's amount. The items are the supplies, then the groups; `route` is as in `routeOf`. */
export interface Move {
  readonly item: number;
  readonly route: number;
  readonly amount: number;
}

export interface Point {
  /** The main objective: satisfaction or fairness. */
  readonly score: number;
  readonly cost: number;
}

export interface Candidate extends Point {
  readonly moves: readonly Move[];
}

export const giverEnd = (problem: Problem, route: number): number => placeOfGiver(problem, route % giverCount(problem));

export const otherEnd = (problem: Problem, route: number): number => Math.floor(route / giverCount(problem));

export const unitCostOf = ({ supplies, freight, fares }: Problem, item: number, route: number): number =>
  (item < supplies.length ? freight[item][route] : fares[item - supplies.length][route]) ?? Infinity;

export const candidateOf = (problem: Problem, score: number, moves: readonly Move[]): Candidate => ({
  score,
  cost: sumOf(moves, ({ item, route, amount }) => amount * unitCostOf(problem, item, route)),
  moves,
});

/** Shipments and transfers that fall on the same decision are added up. */
export function planOf(problem: Problem, moves: readonly Move[]): SupplyPlan {
  const { hospitals, supplies } = problem;
  const givers = giverCount(problem);
  const sorted = [...moves].sort(
    (a, b) => (a.route % givers) - (b.route % givers) || a.route - b.route || a.item - b.item,
  );
  const Shipments: SupplyPlan['Shipments'][number][] = [];
  const Transfers: SupplyPlan['Transfers'][number][] = [];
  let total = 0;
  sorted.forEach(({ item, route, amount }, at) => {
    total += amount;
    if (total === 0 || (sorted[at + 1]?.item === item && sorted[at + 1].route === route)) return;
    const [giver, other] = [hospitals[giverEnd(problem, route)].name, hospitals[otherEnd(problem, route)].name];
    if (item < supplies.length)
      Shipments.push({ From: giver, To: other, Supply: supplies[item].name, Quantity: total });
    else Transfers.push({ From: other, To: giver, Group: GROUPS[item - supplies.length], People: total });
    total = 0;
  });
  return { Shipments, Transfers };
}

export function movesOf(problem: Problem, { Shipments, Transfers }: SupplyPlan): Move[] {
  const route = (giver: string, other: string): number =>
    routeOf(problem, problem.hospitalAt.get(giver)!, problem.hospitalAt.get(other)!);
  return [
    ...Shipments.map((row) => ({
      item: problem.supplyAt.get(row.Supply)!,
      route: route(row.From, row.To),
      amount: row.Quantity,
    })),
    ...Transfers.map((row) => ({
      item: problem.supplies.length + GROUPS.indexOf(row.Group),
      route: route(row.To, row.From),
      amount: row.People,
    })),
  ].filter((move) => move.amount > 0);
}

/** A plan that is changed one decision at a time, with its two objectives kept up to date. */
export class Ledger implements Point {
  score: number;
  cost = 0;
  /** By hospital and group. */
  readonly people: Float64Array[];
  /** By hospital and supply: received less sent. */
  readonly gained: Float64Array[];
  /** By hospital and supply: what counts against its spare stock. */
  private readonly drawn: Float64Array[];
  private readonly problem: Problem;
  private readonly measure: Measure;
  private readonly stakes: Float64Array;
  private readonly amounts = new Map<number, number>();
  private readonly items: number;

  constructor(problem: Problem, moves: readonly Move[] = []) {
    this.problem = problem;
    this.items = problem.supplies.length + GROUPS.length;
    this.people = problem.hospitals.map((hospital) => Float64Array.from(hospital.people));
    this.gained = zeros(problem.hospitals.length, problem.supplies.length);
    this.drawn = zeros(problem.hospitals.length, problem.supplies.length);
    this.measure = measureOf(problem);
    this.stakes = stakesOf(problem);
    this.score = this.measure.base + sumOf(problem.hospitals, (_, hospital) => this.worth(hospital));
    for (const { item, route, amount } of moves) this.add(item, route, amount);
  }

  amount(item: number, route: number): number {
    return this.amounts.get(route * this.items + item) ?? 0;
  }

  add(item: number, route: number, amount: number): void {
    if (amount === 0) return;
    const { problem } = this;
    const [giver, other] = [giverEnd(problem, route), otherEnd(problem, route)];
    const group = item - problem.supplies.length;
    this.score -= this.worthOfItem(giver, item) + this.worthOfItem(other, item);
    if (group < 0) {
      this.gained[giver][item] -= amount;
      this.gained[other][item] += amount;
      this.drawn[giver][item] += amount;
      if (other >= problem.civilians) this.drawn[other][item] -= amount;
    } else {
      this.people[other][group] -= amount;
      this.people[giver][group] += amount;
    }
    this.score += this.worthOfItem(giver, item) + this.worthOfItem(other, item);
    this.cost += amount * unitCostOf(problem, item, route);
    const total = this.amount(item, route) + amount;
    if (total === 0) this.amounts.delete(route * this.items + item);
    else this.amounts.set(route * this.items + item, total);
  }

  /** How much more the rules allow on a decision, the budget aside. Negative where they are broken already. */
  headroom(item: number, route: number): number {
    const { problem } = this;
    const [giver, other] = [giverEnd(problem, route), otherEnd(problem, route)];
    const group = item - problem.supplies.length;
    if (group < 0) return this.spare(giver, item);
    return Math.min(this.people[other][group], roomFor(problem, giver, this.people[giver], group));
  }

  /** How much of a decision can be taken back: a delivery that is passed on cannot. */
  slack(item: number, route: number): number {
    const to = otherEnd(this.problem, route);
    const amount = this.amount(item, route);
    return to < this.problem.civilians ? amount : Math.min(amount, this.spare(to, item));
  }

  /** Whole units that a giver can still send. */
  spare(hospital: number, supply: number): number {
    return Math.floor(this.problem.hospitals[hospital].spare[supply] - this.drawn[hospital][supply] + DUST);
  }

  /** Need less stock. Negative where there is more than enough. */
  shortfall(hospital: number, supply: number): number {
    const { hospitals } = this.problem;
    return (
      needIn(this.problem, hospital, supply, this.people[hospital]) -
      hospitals[hospital].usable[supply] -
      this.gained[hospital][supply]
    );
  }

  moves(): Move[] {
    return Array.from(this.amounts, ([key, amount]) => ({
      item: key % this.items,
      route: Math.floor(key / this.items),
      amount,
    }));
  }

  candidate(): Candidate {
    return candidateOf(this.problem, this.score, this.moves());
  }

  /** The part of the score at a hospital that an item bears on. */
  private worthOfItem(hospital: number, item: number): number {
    if (item >= this.problem.supplies.length) return this.worth(hospital);
    const { problem } = this;
    return this.measure.worth(
      this.stakes[hospital * problem.supplies.length + item],
      problem.hospitals[hospital].usable[item] + this.gained[hospital][item],
      needIn(problem, hospital, item, this.people[hospital]),
    );
  }

  private worth(hospital: number): number {
    let worth = 0;
    for (let supply = 0; supply < this.problem.supplies.length; supply++) worth += this.worthOfItem(hospital, supply);
    return worth;
  }
}
