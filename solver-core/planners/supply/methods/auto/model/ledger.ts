import { sumOf, zeros } from '../../../../../search/numbers.ts';
import { DUST, metShare, needOf, roomFor, routeOf } from '../../../problem.ts';
import type { Problem } from '../../../problem.ts';
import { GROUPS } from '../../../tables.ts';
import type { SupplyPlan } from '../../../tables.ts';

/** One decision's amount. The items are the supplies, then the groups; `route` is as in `routeOf`. */
export interface Move {
  readonly item: number;
  readonly route: number;
  readonly amount: number;
}

export interface Point {
  readonly satisfaction: number;
  readonly cost: number;
}

export interface Candidate extends Point {
  readonly moves: readonly Move[];
}

export const militaryCount = (problem: Problem): number => problem.hospitals.length - problem.civilians;

export const militaryEnd = (problem: Problem, route: number): number =>
  problem.civilians + (route % militaryCount(problem));

export const otherEnd = (problem: Problem, route: number): number => Math.floor(route / militaryCount(problem));

export const unitCostOf = ({ supplies, freight, fares }: Problem, item: number, route: number): number =>
  (item < supplies.length ? freight[item][route] : fares[item - supplies.length][route]) ?? Infinity;

/** Shipments and transfers that fall on the same decision are added up. */
export function planOf(problem: Problem, moves: readonly Move[]): SupplyPlan {
  const { hospitals, supplies } = problem;
  const sorted = [...moves].sort(
    (a, b) => militaryEnd(problem, a.route) - militaryEnd(problem, b.route) || a.route - b.route || a.item - b.item,
  );
  const Shipments: SupplyPlan['Shipments'][number][] = [];
  const Transfers: SupplyPlan['Transfers'][number][] = [];
  let total = 0;
  sorted.forEach(({ item, route, amount }, at) => {
    total += amount;
    if (total === 0 || (sorted[at + 1]?.item === item && sorted[at + 1].route === route)) return;
    const [military, other] = [hospitals[militaryEnd(problem, route)].name, hospitals[otherEnd(problem, route)].name];
    if (item < supplies.length)
      Shipments.push({ From: military, To: other, Supply: supplies[item].name, Quantity: total });
    else Transfers.push({ From: other, To: military, Group: GROUPS[item - supplies.length], People: total });
    total = 0;
  });
  return { Shipments, Transfers };
}

export function movesOf(problem: Problem, { Shipments, Transfers }: SupplyPlan): Move[] {
  const route = (military: string, other: string): number =>
    routeOf(problem, problem.hospitalAt.get(military)!, problem.hospitalAt.get(other)!);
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
  satisfaction: number;
  cost = 0;
  /** By hospital and group. */
  readonly people: Float64Array[];
  /** By hospital and supply: received less sent. */
  readonly gained: Float64Array[];
  private readonly problem: Problem;
  private readonly amounts = new Map<number, number>();
  private readonly items: number;

  constructor(problem: Problem, moves: readonly Move[] = []) {
    this.problem = problem;
    this.items = problem.supplies.length + GROUPS.length;
    this.people = problem.hospitals.map((hospital) => Float64Array.from(hospital.people));
    this.gained = zeros(problem.hospitals.length, problem.supplies.length);
    this.satisfaction = sumOf(problem.hospitals, (_, hospital) => this.worth(hospital));
    for (const { item, route, amount } of moves) this.add(item, route, amount);
  }

  amount(item: number, route: number): number {
    return this.amounts.get(route * this.items + item) ?? 0;
  }

  add(item: number, route: number, amount: number): void {
    if (amount === 0) return;
    const { problem } = this;
    const [military, other] = [militaryEnd(problem, route), otherEnd(problem, route)];
    const group = item - problem.supplies.length;
    this.satisfaction -= this.worthOfItem(military, item) + this.worthOfItem(other, item);
    if (group < 0) {
      this.gained[military][item] -= amount;
      this.gained[other][item] += amount;
    } else {
      this.people[other][group] -= amount;
      this.people[military][group] += amount;
    }
    this.satisfaction += this.worthOfItem(military, item) + this.worthOfItem(other, item);
    this.cost += amount * unitCostOf(problem, item, route);
    const total = this.amount(item, route) + amount;
    if (total === 0) this.amounts.delete(route * this.items + item);
    else this.amounts.set(route * this.items + item, total);
  }

  /** How much more the rules allow on a decision, the budget aside. Negative where they are broken already. */
  headroom(item: number, route: number): number {
    const { problem } = this;
    const [military, other] = [militaryEnd(problem, route), otherEnd(problem, route)];
    const group = item - problem.supplies.length;
    if (group < 0) return this.spare(military, item);
    return Math.min(this.people[other][group], roomFor(problem, military, this.people[military], group));
  }

  /** How much of a decision can be taken back: a delivery that is passed on cannot. */
  slack(item: number, route: number): number {
    const to = otherEnd(this.problem, route);
    const amount = this.amount(item, route);
    return to < this.problem.civilians ? amount : Math.min(amount, this.spare(to, item));
  }

  /** Whole units that a military hospital can still send. */
  spare(hospital: number, supply: number): number {
    return Math.floor(this.problem.hospitals[hospital].spare[supply] + this.gained[hospital][supply] + DUST);
  }

  /** Need less stock. Negative where there is more than enough. */
  shortfall(hospital: number, supply: number): number {
    const { hospitals, supplies } = this.problem;
    return (
      needOf(supplies[supply], this.people[hospital]) -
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
    const moves = this.moves();
    const cost = sumOf(moves, ({ item, route, amount }) => amount * unitCostOf(this.problem, item, route));
    return { satisfaction: this.satisfaction, cost, moves };
  }

  /** The part of overall satisfaction at a hospital that an item bears on. */
  private worthOfItem(hospital: number, item: number): number {
    if (item >= this.problem.supplies.length) return this.worth(hospital);
    const { share, usable } = this.problem.hospitals[hospital];
    const supply = this.problem.supplies[item];
    return (
      share *
      supply.weight *
      metShare(usable[item] + this.gained[hospital][item], needOf(supply, this.people[hospital]))
    );
  }

  private worth(hospital: number): number {
    let worth = 0;
    for (let supply = 0; supply < this.problem.supplies.length; supply++) worth += this.worthOfItem(hospital, supply);
    return worth;
  }
}
