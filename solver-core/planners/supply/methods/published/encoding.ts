import { range, zeros } from '../../../../search/numbers.ts';
import type { Random } from '../../../../search/random.ts';
import { DUST, giverCount, metShare, needIn, needOf } from '../../problem.ts';
import type { Problem } from '../../problem.ts';
import { Archive } from '../auto/model/archive.ts';
import type { Candidate, Move, Point } from '../auto/model/ledger.ts';

/** The paper's x, x′ and y: an amount by item and route. */
export type Genes = readonly Int32Array[];

export interface Solution extends Point {
  readonly genes: Genes;
}

export const MOST_PER_GENE = 2 ** 31 - 1;
/** A depot divides a supply among at most so many hospitals: all of them at the paper's sizes. */
const MOST_RECIPIENTS = 64;

export const copyOf = (genes: Genes): Genes => genes.map((amounts) => amounts.slice());

/** What the two published methods share: the encoding, the first population (section 4.1) and the repair (4.2). */
export class Encoding {
  readonly problem: Problem;
  readonly depots: number;
  /** By item and route. */
  readonly costs: readonly Float64Array[];
  /** Depots, the closed ones first. */
  readonly senders: readonly number[];
  readonly hosts: readonly number[];
  /** The items that are movable supplies, and those that are groups. */
  readonly movables: readonly number[];
  readonly groups: readonly number[];
  /** By item: the routes that it can take. */
  readonly routes: readonly Int32Array[];
  /** A population forgets; the non-dominated set of all that was scored does not. */
  readonly archive: Archive<Solution>;
  private readonly random: Random;
  private readonly people: Float64Array[];
  private readonly gained: Float64Array;

  constructor(problem: Problem, random: Random, mostKept = Infinity) {
    const { hospitals, supplies, civilians } = problem;
    const ofKind = (kind: string): number[] =>
      range(this.depots).filter((depot) => hospitals[civilians + depot].kind === kind);
    this.problem = problem;
    this.random = random;
    this.archive = new Archive(mostKept);
    this.depots = giverCount(problem);
    this.costs = [...problem.freight, ...problem.fares];
    this.hosts = ofKind('open');
    this.senders = [...ofKind('depot'), ...ofKind('closed'), ...this.hosts];
    this.movables = range(supplies.length).filter((supply) => supplies[supply].isMovable);
    this.groups = range(4).map((group) => supplies.length + group);
    this.routes = this.costs.map((costs) =>
      Int32Array.from(range(costs.length).filter((route) => costs[route] < Infinity)),
    );
    this.people = zeros(hospitals.length, 4);
    this.gained = new Float64Array(hospitals.length);
  }

  /** Steps 1 to 8. One that is over budget is cut to a random part of it, so that the population starts spread out. */
  initial(): Solution {
    const { problem, random, depots } = this;
    const genes = this.costs.map((costs) => new Int32Array(costs.length));
    problem.hospitals.slice(0, problem.civilians).forEach(({ people, usable }, home) => {
      const served = Math.min(...problem.supplies.map((_, at) => metShare(usable[at], needIn(problem, home, at))));
      this.groups.forEach((item, group) => {
        const routes = this.hosts
          .map((host) => home * depots + host)
          .filter((route) => this.costs[item][route] < Infinity);
        const parts = this.divide(Math.floor((1 - served) * random.next() * people[group]), routes.length);
        routes.forEach((route, at) => (genes[item][route] = parts[at]));
      });
    });
    this.repairTransfers(genes);
    this.resetShipments(genes);
    return this.finish(genes, random.next() ** 2);
  }

  /** Steps 4 to 8: open hospitals divide what their own people do not need, then closed ones all that they can spare. */
  resetShipments(genes: Genes): void {
    const { problem, depots, random } = this;
    const { hospitals, civilians } = problem;
    const people = this.countPeople(genes);
    const lacking = this.gained;
    for (const supply of this.movables) {
      const [amounts, costs] = [genes[supply].fill(0), this.costs[supply]];
      for (let at = 0; at < hospitals.length; at++)
        lacking[at] = needIn(problem, at, supply, people[at]) - hospitals[at].usable[supply];
      for (const depot of this.senders.toReversed()) {
        const spare = Math.floor(
          Math.min(hospitals[civilians + depot].spare[supply], -lacking[civilians + depot]) + DUST,
        );
        if (spare <= 0) continue;
        const short: number[] = [];
        for (let at = 0; at < hospitals.length; at++)
          if (lacking[at] > 0 && costs[at * depots + depot] < Infinity) short.push(at);
        const recipients = short.length > MOST_RECIPIENTS ? random.shuffle(short).slice(0, MOST_RECIPIENTS) : short;
        const parts = this.divide(spare, recipients.length);
        for (let at = 0; at < parts.length; at++) {
          const to = recipients[at];
          lacking[to] -= amounts[to * depots + depot] = Math.min(parts[at], Math.ceil(lacking[to]), MOST_PER_GENE);
        }
      }
    }
  }

  /** Equations 20 to 28. */
  repairTransfers(genes: Genes): void {
    const { problem, depots } = this;
    const { hospitals, civilians } = problem;
    const sentBy = (item: number, first: number, step: number, count: number): number => {
      let sent = 0;
      for (let at = 0; at < count; at++) sent += genes[item][first + at * step];
      return sent;
    };
    this.groups.forEach((item, group) => {
      for (let home = 0; home < civilians; home++)
        this.cut(
          genes[item],
          home * depots,
          1,
          depots,
          sentBy(item, home * depots, 1, depots) - hospitals[home].people[group],
        );
    });
    for (const host of this.hosts) {
      const { intake, spare } = hospitals[civilians + host];
      const admitted = this.groups.map((item) => sentBy(item, host, depots, civilians));
      const limits = admitted.map((count, group) => Math.min(count, intake[group]));
      problem.supplies.forEach((supply, at) => {
        const share = supply.isMovable ? 1 : metShare(spare[at], needOf(supply, limits));
        for (let group = 0; group < 4; group++)
          if (supply.perPerson[group] > 0) limits[group] = Math.floor(limits[group] * share);
      });
      this.groups.forEach((item, group) =>
        this.cut(genes[item], host, depots, civilians, admitted[group] - limits[group]),
      );
    }
  }

  /** Repairs and scores. A solution over budget is cut down to `share` of it, its transfers before its shipments. */
  finish(genes: Genes, share = 1): Solution {
    this.repairTransfers(genes);
    this.repairShipments(genes);
    const { budget } = this.problem;
    const [onPeople, onSupplies] = [this.spentOn(genes, this.groups), this.spentOn(genes, this.movables)];
    if (onPeople + onSupplies > budget) {
      const limit = share * budget * (1 - DUST);
      this.economise(genes, this.groups, onPeople, Math.max(0, limit - onSupplies));
      if (onSupplies > limit) {
        this.economise(genes, this.movables, onSupplies, limit);
        this.repairShipments(genes);
      }
    }
    const solution = { ...this.pointOf(genes), genes };
    this.archive.add(solution);
    return solution;
  }

  private spentOn(genes: Genes, items: readonly number[]): number {
    let spent = 0;
    for (const item of items) {
      const [amounts, costs, routes] = [genes[item], this.costs[item], this.routes[item]];
      for (let at = 0; at < routes.length; at++) spent += amounts[routes[at]] * costs[routes[at]];
    }
    return spent;
  }

  /** Takes back the decisions that cost most, until those of these items cost no more than `limit`. */
  private economise(genes: Genes, items: readonly number[], spent: number, limit: number): void {
    const used: { item: number; route: number; cost: number }[] = [];
    for (const item of items)
      for (const route of this.routes[item])
        if (genes[item][route] > 0) used.push({ item, route, cost: genes[item][route] * this.costs[item][route] });
    for (const { item, route, cost } of used.sort((a, b) => b.cost - a.cost)) {
      if (spent <= limit || cost === 0) break;
      const taken = Math.min(genes[item][route], Math.ceil((spent - limit) / this.costs[item][route]));
      genes[item][route] -= taken;
      spent -= taken * this.costs[item][route];
    }
  }

  candidateOf({ genes, score, cost }: Solution): Candidate {
    const moves: Move[] = [];
    this.routes.forEach((routes, item) => {
      for (const route of routes) if (genes[item][route] > 0) moves.push({ item, route, amount: genes[item][route] });
    });
    return { score, cost, moves };
  }

  /** Equations 18 and 19. */
  private repairShipments(genes: Genes): void {
    const { depots } = this;
    const { hospitals, civilians } = this.problem;
    for (const supply of this.movables)
      for (const depot of this.senders) {
        const amounts = genes[supply];
        let excess = -Math.floor(hospitals[civilians + depot].spare[supply] + DUST);
        for (let route = depot; route < amounts.length; route += depots) excess += amounts[route];
        for (let from = 0; from < depots; from++) excess -= amounts[(civilians + depot) * depots + from];
        this.cut(amounts, depot, depots, hospitals.length, excess);
      }
  }

  /** Takes `excess` at random from evenly spaced genes. The paper takes one at a time; lots do the same sooner. */
  private cut(amounts: Int32Array, first: number, step: number, count: number, excess: number): void {
    if (excess <= 0) return;
    const positive: number[] = [];
    for (let route = first; route < first + count * step; route += step) if (amounts[route] > 0) positive.push(route);
    const lot = Math.ceil(excess / (2 * positive.length));
    while (excess > 0) {
      const at = this.random.below(positive.length);
      const taken = Math.min(lot, excess, amounts[positive[at]]);
      excess -= taken;
      amounts[positive[at]] -= taken;
      if (amounts[positive[at]] > 0) continue;
      positive[at] = positive[positive.length - 1];
      positive.pop();
    }
  }

  /** Whole parts that add up to `total`, every division as likely. */
  private divide(total: number, count: number): number[] {
    const parts: number[] = [];
    let whole = 0;
    for (let at = 0; at < count; at++) parts.push((whole += Number.MIN_VALUE - Math.log(1 - this.random.next())));
    for (let at = 0, given = 0; at < count; given += parts[at++])
      parts[at] = Math.round((total * parts[at]) / whole) - given;
    return parts;
  }

  private countPeople(genes: Genes): Float64Array[] {
    const { people, depots, problem } = this;
    problem.hospitals.forEach((hospital, at) => people[at].set(hospital.people));
    this.groups.forEach((item, group) => {
      for (let home = 0; home < problem.civilians; home++)
        for (const host of this.hosts) {
          people[home][group] -= genes[item][home * depots + host];
          people[problem.civilians + host][group] += genes[item][home * depots + host];
        }
    });
    return people;
  }

  private pointOf(genes: Genes): Point {
    const { gained, depots } = this;
    const { hospitals, supplies, civilians } = this.problem;
    const people = this.countPeople(genes);
    let [score, cost] = [0, 0];
    genes.forEach((amounts, item) => {
      const costs = this.costs[item];
      let spent = 0;
      gained.fill(0);
      for (let to = 0, route = 0; route < amounts.length; to++)
        for (let from = civilians; from < civilians + depots; from++, route++) {
          if (amounts[route] === 0) continue;
          spent += amounts[route] * costs[route];
          gained[to] += amounts[route];
          gained[from] -= amounts[route];
        }
      cost += spent;
      if (item >= supplies.length) return;
      let met = 0;
      for (let at = 0; at < hospitals.length; at++) {
        const { share, usable, extraNeed } = hospitals[at];
        met += share * metShare(usable[item] + gained[at], extraNeed[item] + needOf(supplies[item], people[at]));
      }
      score += supplies[item].weight * met;
    });
    return { score, cost };
  }
}
